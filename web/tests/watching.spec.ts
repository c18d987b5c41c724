// Running, the population, the microscope and the knobs.

import { expect } from "@playwright/test";

import { count, goFlatOut, open, press, result, resultOf, setField, stepTimes, test } from "./support";

test("one click runs a genetic algorithm, which can be paused, stepped and sped up", async ({ page }) => {
  await open(page);
  await expect(page.locator("#method")).toHaveValue("ga");
  await press(page, "Run");
  await expect.poll(() => count(page, "#iterations")).toBeGreaterThan(3);
  await press(page, "Pause");
  await expect(page.locator(".findings")).toBeVisible();
  const paused = await count(page, "#iterations");
  await press(page, "Step");
  await expect.poll(() => count(page, "#iterations")).toBe(paused + 1);
  await goFlatOut(page);
  await press(page, "Go on");
  expect(await result(page)).toEqual(resultOf("evodoku solve sample:gentle -m ga --preset classic --seed 1"));
});

test("the board and the charts show the population", async ({ page }) => {
  await open(page, "max_iters=20&run=1");
  await result(page);
  expect(await count(page, "#conflicts")).toBeGreaterThan(0);
  await expect(page.locator("#fitness .plot")).toHaveAccessibleName(/best \d+, mean [\d.]+, worst \d+/);
  await expect(page.locator("#diversity .plot")).toHaveAccessibleName(/diversity [1-9]/);
  const cells = [];
  for (let cell = 0; cell < 81; cell++) {
    await page.focus("#cell");
    cells.push(await page.getAttribute("#cell", "aria-label"));
    await page.keyboard.press("ArrowRight");
  }
  expect(cells.filter((cell) => cell.includes("given"))).toHaveLength(29);
  expect(cells.filter((cell) => cell.includes("% agree"))).toHaveLength(52);
  expect(cells.some((cell) => cell.includes("in conflict"))).toBe(true);
});

const SLIDES = [
  [
    "ga",
    ["Mother ●", "Father ■", "Child"],
    /Mother: fitness \d+, rank \d+ of \d+.*Crossover.*Mutation.*Survival(Survives|Dies)/,
  ],
  ["ep", ["Parent", "Child"], /^Selection.*rank.*Adaptation.*Mutation/],
  ["gpso", ["Position ●", "Own best ■", "Guide ▲", "New position"], /for the own best/],
  ["tabu", ["Before", "After"], /r\dc\d.*tabu/],
  ["hill", ["Before", "After"], /no worse/],
  ["anneal", ["Before", "After"], /no worse|temperature/],
];

for (const [method, captions, words] of SLIDES) {
  test(`the microscope shows a step of ${method}, and does not change the run`, async ({ page }) => {
    await open(page, `method=${method}&seed=5&max_evals=200000`);
    await stepTimes(page, 3);
    await expect(page.locator(".exhibits figcaption")).toHaveText(captions);
    await expect(page.locator(".findings")).toHaveText(words);
    await goFlatOut(page);
    await press(page, "Go on");
    const command = `evodoku solve sample:hard -m ${method} --seed 5 --max-evals 200000`;
    expect(await result(page)).toEqual(resultOf(command));
  });
}

test("only the parameters that apply are shown, each with its help", async ({ page }) => {
  await open(page, "preset=tuned");
  await expect(page.locator("#knob-upset")).toHaveAccessibleDescription(/worse by 1/);
  await expect(page.locator("#knob-survival")).toBeHidden();
  await page.click("#others summary");
  await expect(page.locator("#knob-keep")).toBeHidden();
  await page.selectOption("#knob-survival", "shares");
  await expect(page.locator("#knob-keep")).toBeVisible();
  await expect(page.locator("#knob-upset")).toBeHidden();

  await setField(page, "#knob-population", "many");
  await expect(page.locator("#settings-error")).toHaveText(/“population” is a whole number.*many”\.$/);
  await expect(page.locator(".knob:has(#knob-population) #settings-error")).toBeInViewport();
  await expect(page.locator("#knob-population")).toHaveValue("many");
  await page.selectOption("#method", "tabu");
  await page.selectOption("#preset", "classic");
  await expect(page.locator("#command")).toHaveValue(/-m tabu --preset classic --seed/);
});

test("a rate moves during a run, the chart marks where, and the link replays it", async ({ page }) => {
  await open(page, "preset=tuned");
  await press(page, "Step");
  await expect.poll(() => count(page, "#iterations")).toBe(1);
  await setField(page, "#knob-upset", "0,02");
  await expect(page.locator("#fitness .plot")).toHaveAccessibleName(/upset 0.02 from 1/);
  await goFlatOut(page);
  await press(page, "Go on");
  const moved = await result(page);
  expect(moved).not.toEqual(resultOf("evodoku solve sample:hard -m ga --seed 1"));

  await press(page, "Run again");
  expect(await result(page)).toEqual(moved);

  await open(page, (await page.inputValue("#link")).split("#")[1]);
  expect(await result(page)).toEqual(moved);
  await expect(page.locator("#knob-upset")).toHaveValue("0.02");
});
