// Bringing a puzzle, and what must not be trusted.

import { expect } from "@playwright/test";

import { drop, goFlatOut, open, press, result, resultOf, shell, test } from "./support";

async function paste(page, text) {
  await press(page, "Your own…");
  await page.fill("#pasted", text);
  await press(page, "Read it");
}

async function expectTheRunOfItsCommand(page) {
  await goFlatOut(page);
  await press(page, "Run");
  expect(await result(page)).toEqual(resultOf(await page.inputValue("#command")));
}

test("a puzzle is typed into the grid", async ({ page }) => {
  await open(page);
  await press(page, "Your own…");
  await page.fill("#new-size", "4");
  await press(page, "Type into an empty grid");
  await expect(page.locator("#cell")).toBeFocused();
  await page.keyboard.type("1..4.4..2......1");
  await expect(page.locator("#command")).toHaveValue(/\[1,0,0,4,0,4,0,0,2,0,0,0,0,0,0,1\]/);
  await page.keyboard.type("7");
  await expect(page.locator("#typing-error")).toContainText("they run from 1 to 4");
  await expectTheRunOfItsCommand(page);
});

test("a value of two digits is typed into a large grid", async ({ page }) => {
  await open(page);
  await press(page, "Your own…");
  await page.fill("#new-size", "16");
  await press(page, "Type into an empty grid");
  await expect(page.locator("#cell")).toBeFocused();
  await page.keyboard.type("121 5");
  await expect(page.locator("#command")).toHaveValue(/\[12,1,5,0,/);
});

test("pasted and dropped text is read, with its rules", async ({ page }) => {
  await open(page, "method=tabu&max_evals=100000");
  await paste(page, shell("evodoku convert sample:killer --format grid"));
  await expect(page.locator("#puzzle-about")).toContainText("killer");
  await expectTheRunOfItsCommand(page);

  await drop(page, "week.csv", "name,puzzle\nMonday,1..4.4..2......1\nTuesday,1..4.4..2.......\n");
  await expect(page.locator("#puzzle-name")).toHaveText("Monday");
  await page.selectOption("#puzzle", { label: "3. Tuesday (4×4, 4 givens)" });
  await expect(page.locator("#puzzle-about")).toContainText("4 givens");
});

test("a sample is picked, and a puzzle is generated", async ({ page }) => {
  await open(page, "max_evals=50000");
  await page.selectOption("#puzzle", "sample:windoku");
  await expect(page.locator("#puzzle-about")).toContainText("windoku");
  await press(page, "Your own…");
  await page.fill("#new-size", "7");
  await press(page, "Generate");
  await expect(page.locator("#make-error")).toContainText("7");
  await page.selectOption("#new-rule", "jigsaw");
  await press(page, "Generate");
  await expect(page.locator("#puzzle-about")).toContainText("7×7, jigsaw");
  await expectTheRunOfItsCommand(page);
});

test("bad input gets the reader's message, and stays to be put right", async ({ page }) => {
  const short = "1..4.4..2.....1";
  await open(page);
  await paste(page, short);
  const message = shell(`echo ${short} | evodoku convert 2>&1 >/dev/null`).match(/stdin:1: (.*)/)[1];
  await expect(page.locator("#read-error")).toContainText(message.replace(/`(.*?)`/g, "“$1”"));
  await expect(page.locator("#pasted")).toHaveValue(short);
  await expect(page.locator("#puzzle-name")).toHaveText("sample:gentle");
});

test("names, files and the address stay text", async ({ page }) => {
  const markup = "<img src=x id=planted>";
  await open(page);
  await drop(page, `${markup}.json`, JSON.stringify({ name: markup, grid: "1..4.4..2......1" }));
  await expect(page.locator("#puzzle-name")).toHaveText(markup);
  await expect(page.locator("#planted")).toHaveCount(0);
  for (const key of ["method=", "preset=", "seed=", "max_evals=", "p.mutation=", "at.0.mutation=", "p."]) {
    await open(page, `${key}${encodeURIComponent(markup)}&run=1`);
    await expect(page.locator("#error")).toContainText(markup);
    await expect(page.locator("#planted")).toHaveCount(0);
  }
  await open(page, `puzzle=${encodeURIComponent(markup)}&run=1`);
  await expect(page.locator("#pasted")).toHaveValue(markup);
  await expect(page.locator("#read-error")).not.toBeEmpty();
});

test("a setting that is too large for a browser is refused, and the page goes on", async ({ page }) => {
  await open(page, "puzzle=sample:25x25&p.population=1000000&p.islands=4&run=1");
  await expect(page.locator("#error")).toContainText("the limit in a browser is 0.5 GiB");
  await press(page, "As preset");
  await press(page, "Step");
  await expect(page.locator("#iterations")).toHaveText("1");
});
