import { expect } from "@playwright/test";

import { open, press, shell, test } from "./support";

async function order(page, kind: string) {
  await open(page);
  await press(page, "Evolve…");
  await page.selectOption("#order-kind", kind);
  await page.fill("#order-seed", "1");
}

async function used(page) {
  await press(page, "Use this puzzle");
  await expect(page.locator("#puzzle-name")).toContainText("evolved");
  await expect(page.locator("#solutions")).toContainText("one solution");
  return new URLSearchParams(new URL(page.url()).hash.slice(1)).get("puzzle");
}

test("the command that it shows makes the same puzzle", async ({ page }) => {
  await order(page, "givens");
  await page.fill("#order-givens", "19");
  await page.press("#order-givens", "Enter");
  await expect(page.locator("#evolve-result")).toContainText("It has 19 givens");
  await expect(page.locator("#evolve-chart")).toContainText("Givens");
  const command = await page.textContent("#evolve-command");
  expect(await used(page)).toBe(shell(`${command} --format line`).trim());
});

test("a pattern that is drawn by pointer and keyboard gets its givens", async ({ page }) => {
  await order(page, "pattern");
  await page.getByRole("button", { name: "r1c1" }).click();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Space");
  const marks = await page
    .locator("#pattern button")
    .evaluateAll((all) => all.map((one) => one.ariaPressed === "true"));
  expect(marks.slice(0, 3)).toEqual([true, false, true]);
  await page.uncheck("#evolve-slowly");
  await press(page, "Evolve");
  expect([...(await used(page))].map((cell) => cell !== ".")).toEqual(marks);
});

test("an impossible order gets its reason, and Stop gives the best so far", async ({ page }) => {
  await order(page, "givens");
  await page.fill("#order-givens", "16");
  await press(page, "Evolve");
  await expect(page.locator("#evolve-error")).toContainText("at least 17 givens");
  await page.fill("#order-givens", "17");
  await page.selectOption("#order-symmetry", "rotate90");
  await press(page, "Evolve");
  await expect(page.locator("#evolve-count")).toContainText("generations");
  await press(page, "Stop");
  await expect(page.locator("#evolve-result")).toContainText("The order is not met");
  await expect(page.locator("#evolve-error")).toBeEmpty();
});

test("a change to the order ends the evolution under way", async ({ page }) => {
  await order(page, "hardest");
  await press(page, "Evolve");
  await expect(page.locator("#evolve-count")).toContainText("generations");
  await page.selectOption("#order-size", "6");
  await expect(page.locator("#evolve")).toHaveText("Evolve");
  await expect(page.locator("#evolve-count")).toBeEmpty();
  await expect(page.locator("#take-evolved")).toBeDisabled();
});
