// The page keeps the visitor's work: in its address, and while they type.

import { expect } from "@playwright/test";

import { count, open, press, setField, shell, stepTimes, test } from "./support";

async function startEmpty(page, size, rule = "") {
  await press(page, "Your own…");
  await page.fill("#new-size", String(size));
  await page.selectOption("#new-rule", rule);
  await press(page, "Type into an empty grid");
  await expect(page.locator("#cell")).toBeFocused();
}

/** `keys` has ⌫, ⏎, ←, ⎀, ↶ and ↷ for Backspace, Enter, the left arrow, Insert, undoing and redoing. */
async function expectTyped(page, size, keys, start) {
  await startEmpty(page, size);
  const named = {
    "⌫": "Backspace",
    "⏎": "Enter",
    "←": "ArrowLeft",
    "⎀": "Insert",
    "↶": "Control+z",
    "↷": "Control+y",
  };
  for (const key of keys) {
    await page.keyboard.press(named[key] ?? key);
  }
  await expect(page.locator("#command"), keys).toHaveValue(new RegExp(`[[ ]${start}`));
}

test("typing behaves as in a text field and a spreadsheet", async ({ page }) => {
  await open(page);
  await expectTyped(page, 9, "54⌫3", "53\\.\\.");
  await expectTyped(page, 9, "123456789⏎4⏎5", "12345678945\\.");
  await expectTyped(page, 9, "123←←⌫", "1\\.3");
  await expectTyped(page, 9, "123⌫⌫⌫⌫4", "4\\.\\.");
  await expectTyped(page, 9, "12←7↶", "12\\.");
  await expectTyped(page, 9, "12←7↶↶↷↷", "17\\.");
  await expectTyped(page, 9, "53  7    6", "53\\.\\.7\\.{4}6\\.");
  await expectTyped(page, 9, "5 3 0  0 7 | 1", "53\\.\\.71\\.");
  await expectTyped(page, 9, "534 070 ⏎⏎1", "534\\.7\\.{4}1\\.");
  await expectTyped(page, 9, "1245←←⎀3", "12345\\.");
  await expectTyped(page, 9, "1245←←⎀↶", "1245\\.");
  await press(page, "Remove");
  await expect(page.locator("#command")).toHaveValue(/ 125\./);
  await expectTyped(page, 16, "12⏎3↶↶↷", "12,0,");
  await expectTyped(page, 16, "1.12 17 3", "1,0,12,1,7,3,0");
  await expectTyped(page, 4, "1..............23", "1(,0){14},2");
  await expect(page.locator("#typing-error")).toContainText("The grid is full");

  await startEmpty(page, 9, "diagonal");
  await expect(page.locator("#puzzle-about")).toContainText("diagonal");
});

test("Backspace on a searched cell keeps the run", async ({ page }) => {
  await open(page, "puzzle=sample:hard");
  await stepTimes(page, 2);
  await page.focus("#cell");
  await page.keyboard.press("Backspace");
  await stepTimes(page, 1);
  expect(await count(page, "#iterations")).toBe(3);
});

test("neither typing nor a reload drops a puzzle from the menu", async ({ page }) => {
  await open(page);
  await press(page, "Your own…");
  await page.fill("#pasted", shell("evodoku generate --count 50 --seed 1 --format line"));
  await press(page, "Read it");
  await expect(page.locator("#own-puzzles option")).toHaveCount(50);
  await page.focus("#cell");
  await page.keyboard.type("123");
  await expect(page.locator("#own-puzzles option")).toHaveCount(51);

  await page.reload();
  await expect(page.locator("#own-puzzles option")).toHaveCount(51);
  await page.selectOption("#puzzle", "49");
  await expect(page.locator("#puzzle-name")).toHaveText(/^pasted:\d+/);
});

test("a reload keeps the puzzle, its symbols, the settings and the theme, and Back goes back", async ({
  page,
}) => {
  await open(page, "utm_source=mail");
  await expect(page.locator("#error")).toBeEmpty();
  await press(page, "Dark");
  await press(page, "Your own…");
  await page.fill("#pasted", "A..D\n.D..\nB.C.\n...A");
  await press(page, "Read it");
  await expect(page.locator("#puzzle-about")).toContainText("4×4");
  await setField(page, "#knob-population", "1,000");
  await expect(page).toHaveURL(/population/);

  await page.reload();
  await expect(page.locator("#command")).toHaveValue(/population=1000 /);
  await page.focus("#cell");
  await expect(page.locator("#cell")).toHaveAccessibleName(/: A, given/);
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");

  await page.goBack();
  await expect(page.locator("#knob-population")).toHaveValue("100");
  await page.goBack();
  await expect(page.locator("#puzzle-name")).toHaveText("sample:gentle");
});

test("Copy takes a value that has only just been typed, and a paste stays in its field", async ({
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page);
  await page.fill("#knob-population", "77");
  await press(page, "Copy the command");
  await expect(page.locator("#takeaway-note")).toContainText("copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("population=77");

  await page.evaluate(() => navigator.clipboard.writeText("5000"));
  await page.fill("#race-budget", "");
  await page.keyboard.press("Control+v");
  await expect(page.locator("#race-budget")).toHaveValue("5000");
});

test("a slip in a field is pointed out, and costs no run", async ({ page }) => {
  await open(page);
  await stepTimes(page, 2);
  for (const field of ["#knob-population", "#knob-mutation", "#seed", "#budget", "#most-iterations"]) {
    await setField(page, field, "2oo");
    await expect(page.locator(`.knob:has(${field}) #settings-error`)).toContainText("2oo");
  }
  await stepTimes(page, 1);
  expect(await count(page, "#iterations")).toBe(3);
});
