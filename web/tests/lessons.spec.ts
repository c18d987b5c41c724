// Each lesson runs, and what it says does happen.

import { readdirSync, readFileSync } from "node:fs";

import { expect } from "@playwright/test";

import { downloaded, drop, goFlatOut, open, press, result, shell, stepTimes, test, write } from "./support";
import { field, finished, report } from "./lab-support";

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

async function verdictOfRace(page, link) {
  const last = new URLSearchParams(link).getAll("race").at(-1);
  await expect(page.locator("#race-rows")).toContainText(last);
  await expect(page.locator("#race-status")).toContainText("Finished");
  return page.textContent("#race-verdict");
}

async function verdictOfLab(page, link) {
  const [sweep] = new URLSearchParams(link).get("plan").match(/sweep = .*/);
  await expect.poll(() => page.inputValue("#plan-text")).toContain(sweep);
  await finished(page);
  return report(page).locator("#answer").textContent();
}

/** What the page says of a setup, once the claim's `code` or `seeds` have been put in. */
async function verdictOn(page, { label, link }, { code, seeds }) {
  if (code !== undefined) {
    await write(page, code.join("\n"));
    await expect(page.locator("#race-results")).toBeHidden();
  }
  await press(page, label);
  if (link.includes("race_run=1")) {
    return verdictOfRace(page, link);
  }
  if (seeds !== undefined) {
    await verdictOfLab(page, link);
    await field(page, "Seeds").fill(String(seeds));
    await press(page, "Go on");
  }
  return verdictOfLab(page, link);
}

lessons.forEach((lesson, index) => {
  test(`lesson ${index + 1} runs, and its claims hold`, async ({ page }) => {
    await open(page);
    await page.selectOption("#lessons", String(index + 1));
    await expect(page.locator("#lesson-question")).toHaveText(lesson.question);
    for (const setup of lesson.setups) {
      if (/(race|lab)_run=1/.test(setup.link)) {
        await verdictOn(page, setup, {});
        continue;
      }
      await press(page, setup.label);
      if (setup.link.includes("run=1")) {
        await expect(page.locator("#run")).toHaveText("Pause");
        await goFlatOut(page);
        await result(page);
      } else {
        await stepTimes(page, 1);
        await expect(page.locator(".findings")).toHaveText(/rank.*from the mother.*Mutation/);
      }
      await expect(page.locator("#error")).toBeEmpty();
    }
    for (const claim of lesson.claims) {
      const setup = lesson.setups.find(({ label }) => label === claim.setup);
      const { measure: name, lower, higher, by } = claim;
      if (setup === undefined) {
        expect(by * measure(name, lower), `${name}: ${lower}`).toBeLessThan(measure(name, higher));
      } else {
        expect(await verdictOn(page, setup, claim)).toContain(claim.says);
      }
    }
  });
});

test("in a shared link of lesson 6, the shared code is what races", async ({ page }) => {
  const shared = "(grid) => grid // shared";
  await open(
    page,
    `${lessons[5].setups[0].link}&lesson=6&p.mutator=&code.mutator=${encodeURIComponent(shared)}`,
  );
  await press(page, "Read the code");
  await press(page, "Run this code");
  await press(page, "Race your code");
  await expect(page.locator("#race-status")).toContainText("Finished");
  await expect(page.locator("#code")).toHaveText(shared);
  await expect(page.locator("#race-verdict")).toContainText("ga classic wins");
});

test("a lesson's limit on iterations is shown, and ends with the lesson", async ({ page }) => {
  await open(page);
  await page.selectOption("#lessons", "2");
  await expect(page.locator("#most-iterations")).toHaveValue("100");
  await expect(page.locator("#budget")).not.toHaveAttribute("placeholder", "no limit");
  await press(page, "Close the lesson");
  await expect(page.locator("#most-iterations")).toBeEmpty();
  await expect(page.locator("#command")).not.toHaveValue(/max-iters/);
});

test("a teacher's lesson opens from the menu or by a drop, is checked, and saves as it came", async ({
  page,
}) => {
  const setups = [
    { label: "First", link: "p.mutaton=1&sed=2" },
    { label: "Second", link: "puzzle=sample:nope&race=gaa" },
  ];
  const text = JSON.stringify({ ...lessons[0], title: "Week 3", setups }, null, 4);
  await open(page);
  const choosing = page.waitForEvent("filechooser");
  await page.selectOption("#lessons", { label: "Open a file…" });
  await (
    await choosing
  ).setFiles({ name: "week3.json", mimeType: "application/json", buffer: Buffer.from(text) });
  await expect(page.locator("#lesson-error")).toHaveText(
    /First.*“sed”.*First.*“mutaton”.*Second.*nope.*Second.*gaa/s,
  );
  await page.click("#lesson summary");
  expect(String(await downloaded(page, "Save the lesson"))).toBe(text);

  await drop(page, "notepad.json", Buffer.from(`\ufeff${JSON.stringify(lessons[1])}`, "utf16le"));
  await expect(page.locator("#lesson-title")).toHaveText(lessons[1].title);
  await expect(page.locator("#lesson-error")).toBeEmpty();
});

test("on a phone, a lesson's link shows the lesson first", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  for (const number of [2, 5]) {
    await open(page, `${lessons[number - 1].setups[0].link}&lesson=${number}`);
    await expect(page.locator("#result[data-status], #race-results:visible")).toBeAttached();
    await expect(page.locator("#lesson-question")).toBeInViewport();
  }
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
