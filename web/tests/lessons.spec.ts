// Each lesson runs, and what it says does happen.

import { readdirSync, readFileSync } from "node:fs";

import { expect } from "@playwright/test";

import { downloaded, goFlatOut, open, press, result, shell, stepTimes, test } from "./support";

const SEEDS = 20;
const lessons = readdirSync("lessons")
  .sort()
  .map((name) => JSON.parse(readFileSync(`lessons/${name}`, "utf8")));

/** The flags of `solve` that make the run of a link. */
function flagsOf(link) {
  const pairs = new Map(new URLSearchParams(link));
  const flag = ([key, value]) =>
    key.startsWith("p.") ? `-p ${key.slice(2)}=${value}` : `--${key.replace("_", "-")} ${value}`;
  const puzzle = pairs.get("puzzle");
  pairs.delete("puzzle");
  return `'${puzzle}' -m ga ${[...pairs].map(flag).join(" ")} --format json`;
}

function measure(name, link) {
  if (typeof link === "number") {
    return link;
  }
  const records = shell(`evodoku solve ${flagsOf(link)} --seed 1 --repeat ${SEEDS} --diagnose`)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const mean = (of) => records.reduce((sum, record) => sum + of(record), 0) / SEEDS;
  const lastMean = ({ seed }) => {
    const file = test.info().outputPath("trace.csv");
    return Number(
      shell(
        `evodoku solve ${flagsOf(link)} --seed ${seed} --trace '${file}' >/dev/null; tail -1 '${file}'`,
      ).split(",")[4],
    );
  };
  const solved = mean(({ status }) => Number(status === "solved"));
  const measures = {
    solved: () => solved,
    cost: () => mean(({ evaluations }) => evaluations) / solved,
    conflicts: () => mean(({ conflicts }) => conflicts),
    distance: () => mean(({ diagnosis }) => diagnosis.distance),
    "diversity lost": () => mean(({ diagnosis, iterations }) => diagnosis.diversity_lost ?? iterations),
    "mean fitness": () => mean(lastMean),
  };
  return measures[name]();
}

lessons.forEach((lesson, index) => {
  test(`lesson ${index + 1} runs, and its claims hold`, async ({ page }) => {
    await open(page);
    await page.selectOption("#lessons", String(index + 1));
    await expect(page.locator("#lesson-question")).toHaveText(lesson.question);
    for (const { label, link } of lesson.setups) {
      await press(page, label);
      if (link.includes("race_run=1")) {
        await expect(page.locator("#race-status")).toContainText("Seed");
        await expect(page.locator("#race-status")).toContainText("Finished");
      } else if (link.includes("run=1")) {
        await expect(page.locator("#run")).toHaveText("Pause");
        await goFlatOut(page);
        await result(page);
      } else {
        await stepTimes(page, 1);
        await expect(page.locator(".findings")).toHaveText(/from the mother.*Mutation/);
      }
      await expect(page.locator("#error")).toBeEmpty();
    }
    for (const { measure: name, lower, higher, by } of lesson.claims) {
      expect(by * measure(name, lower), `${name}: ${lower}`).toBeLessThan(measure(name, higher));
    }
  });
});

test("in lesson 6, the example is level with the built-in swap, and the change beats it", async ({
  page,
}) => {
  const cost = async () => {
    await expect(page.locator("#race-status")).toContainText("Finished");
    const median = async (name) =>
      Number(
        (await page.locator(`#race-rows tr:has(th:text-is("${name}")) td`).nth(1).textContent()).replace(
          ",",
          "",
        ),
      );
    return (await median("ga classic mutator=yours")) / (await median("ga classic"));
  };
  await open(page, lessons[5].setups[0].link);
  expect(Math.abs(Math.log(await cost()))).toBeLessThan(Math.log(1.5));

  await page.click("#code");
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(`function mutate(grid, free, rng) {
  const repeats = ([r, c]) => grid.some((row, i) => (i !== r && row[c] === grid[r][c]) || (i !== c && grid[r][i] === grid[r][c]));
  const units = free.units.map((cells) => cells.filter(repeats)).filter((cells) => cells.length > 1);
  const cells = units.length > 0 ? units[rng.integer(units.length)] : free.units[rng.integer(free.units.length)];
  const first = rng.integer(cells.length);
  const [[a, b], [c, d]] = [cells[first], cells[(first + 1 + rng.integer(cells.length - 1)) % cells.length]];
  [grid[a][b], grid[c][d]] = [grid[c][d], grid[a][b]];
}`);
  await press(page, "Race");
  expect(await cost()).toBeLessThan(0.8);
});

test("lesson 4's run is explained, and a teacher's copy of a lesson opens and outlives a reload", async ({
  page,
}) => {
  await open(page, `${lessons[3].setups[0].link}&speed=Infinity&lesson=4`.replace("speed=100&", ""));
  await result(page);
  await expect(page.locator("#conflicts")).toHaveText("2");
  await press(page, "Why stuck?");
  await expect(page.locator("#story")).toContainText(/differs from the solution in \d\d cells/);

  await page.click("#lesson summary");
  const copy = { ...JSON.parse(String(await downloaded(page, "Save the lesson"))), title: "<b>Week 3</b>" };
  const choose = (text) =>
    page.setInputFiles("#lesson-file", {
      name: "mine.json",
      mimeType: "application/json",
      buffer: Buffer.from(text),
    });
  await choose("{}");
  await expect(page.locator("#lesson-error")).toContainText("title");
  await choose(JSON.stringify(copy));
  await expect(page.locator("#lesson-title")).toHaveText(copy.title);
  await page.reload();
  await expect(page.locator("#lesson-title")).toHaveText(copy.title);
});
