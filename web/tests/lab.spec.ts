// The lab: its runs, tests and figures are the command line's, and it keeps the visitor's work.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";

import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";

import {
  contentsOf,
  field,
  filesIn,
  finished,
  inFolder,
  openLab,
  recordsOf,
  report,
  save,
  unpack,
} from "./lab-support";
import { downloaded, drop, goFlatOut, open, press, result, shell, test, write } from "./support";

const PLAN = `# A comment of the teacher's.
title = "Pamięć"
puzzles = ["set:gentle", "sample:killer"]
seeds = 3
max_evals = 4000

[[run]]
method = "ga"
preset = "classic"
sweep = { population = [20, 50], crossover = ["none", "pmx"] } # And another.

[[figure]]
name = "bars"
x = "population"
series = "crossover"
y = "conflicts"

[[table]]
name = "all"
rows = ["population", "crossover"]
values = ["success", "evaluations"]
`;

const SLOW = `puzzles = ["sample:extreme"]
seeds = 150
max_evals = 30_000
run = [{ method = "ga", preset = "classic" }]
`;

const runsDone = async (page) => parseInt((await page.textContent("#lab-status")).replace("All ", "")) || 0;

test("its zip is the folder that bench writes, and the command line goes on from it", async ({ page }) => {
  await openLab(page, PLAN, "&lab_run=1");
  await finished(page);
  await expect(page.locator("#lab-summary")).toHaveText("132 runs: 11 puzzles × 4 settings × 3 seeds.");
  await unpack(page, "own");
  save("plan.toml", PLAN);
  const printed = inFolder("evodoku bench plan.toml --out theirs");

  expect(filesIn("own")).toEqual(filesIn("theirs"));
  expect(recordsOf("own", "runs.jsonl")).toEqual(recordsOf("theirs", "runs.jsonl"));
  // The objects of a PDF are numbered in no fixed order, even at the command line.
  const mayDiffer = /^(summary|puzzles|method|report|runs|manifest|evodoku-files|tables.results)|pdf$/;
  for (const name of filesIn("theirs").filter((name) => !mayDiffer.test(name))) {
    expect(contentsOf("own", name) === contentsOf("theirs", name), name).toBe(true);
  }
  const answer = await report(page).locator("#answer li").first().textContent();
  expect(printed).toContain(answer.split("But it is slower")[0].trim());

  expect(inFolder("cp own.zip copy.zip; evodoku report copy.zip")).toMatch(
    /unpacked into copy.*the report is/s,
  );
  expect(inFolder("evodoku report copy.zip")).toContain("is there already");
  save("plan.toml", PLAN.replace("seeds = 3", "seeds = 4"));
  const extended = inFolder("evodoku bench plan.toml --out own");
  expect(extended).toContain("132 of 176 runs are stored already");
  expect(extended).not.toContain("changes");
});

test("the command line's zip opens whole, and more seeds extend it", async ({ page }) => {
  save("mine.txt", shell("evodoku generate --level easy --count 2 --seed 5"));
  save("plan.toml", PLAN.replace("set:gentle", "mine.txt").replace("Pamięć", "<img src=x id=planted>"));
  inFolder("evodoku bench plan.toml --out store; python3 -m zipfile -c store.zip store");
  await open(page);
  await drop(page, "store.zip", readFileSync(test.info().outputPath("store.zip")));
  await finished(page);
  await expect(report(page).locator("h1")).toHaveText("<img src=x id=planted>");
  await expect(report(page).locator("body")).not.toContainText("different machines");

  await page.reload();
  await finished(page);
  await field(page, "Seeds").fill("4");
  await expect(page.locator("#lab-status")).toHaveText("36 of 48 runs are done.");
  await press(page, "Go on");
  await finished(page);
  await expect(report(page).locator("body")).toContainText("different machines");
  await expect(page.locator("#planted")).toHaveCount(0);
  save("mine.txt", await downloaded(page, "Save mine.txt"));
  expect(inFolder("evodoku bench plan.toml --out store")).toContain("36 of 36 runs are stored already");

  await drop(page, "broken.zip", "PK and no more");
  await expect(page.locator("#bring-error")).toContainText("broken.zip: it is no zip");
});

for (const store of ["format-1/store", "revision-0/store", "revision-0/tuning"]) {
  test(`the ${store} of an earlier release opens whole`, async ({ page }) => {
    inFolder(`cp -r '${resolve("../tests/files", store)}' old; python3 -m zipfile -c old.zip old`);
    await open(page, "lab");
    await page.setInputFiles("#lab-file", test.info().outputPath("old.zip"));
    const stored = recordsOf("old", "runs.jsonl");
    await expect(report(page).locator("dl")).toContainText(`Runs${stored.length} (`);
    await unpack(page, "own");
    expect(recordsOf("own", "runs.jsonl")).toEqual(stored);
  });
}

test("the form and the TOML are one plan, and an error stands at its field", async ({ page }) => {
  await openLab(page, PLAN);
  await expect(page.locator("#lab-forecast")).toContainText("likely to take");
  await field(page, "Values of population").fill("20, 2oo");
  await expect(page.locator('[data-path$="sweep/population"] > .error')).toContainText("2oo");
  await expect(page.locator("#plan-error")).toContainText("Line 10");
  await field(page, "Values of population").fill("20 1,000");
  await field(page, "Evaluations a run").fill("5,000");
  await expect(page.locator("#plan-text")).toHaveValue(PLAN.replace("50]", "1000]").replace("4000", "5000"));
  await expect(page.locator("#plan-error")).toBeEmpty();

  await page.click("#plan-toml summary");
  await page.fill("#plan-text", PLAN.replace("seeds = 3", "seeds = 3 4"));
  await expect(page.locator("#plan-error")).toContainText("Line 4 of the plan: this is not TOML");
  await expect(field(page, "Seeds")).toBeDisabled();
  await page.fill("#plan-text", PLAN.replace("seeds = 3", "seeds = 7").replace("set:gentle", "gone.txt"));
  await expect(field(page, "Seeds")).toHaveValue("7");
  await expect(page.locator('[data-path="plan/puzzles"] > .error')).toContainText(
    "“gone.txt” is not at hand",
  );
  await drop(page, "gone.txt", Buffer.from("\ufeff1..4.4..2......1\r\n", "utf16le"));
  await expect(page.locator("#lab-summary")).toContainText("2 puzzles");
  await page.reload();
  await expect(page.locator("#lab-summary")).toContainText("2 puzzles");
});

test("every study opens in the form with no error", async ({ page }) => {
  await open(page, "lab");
  await expect(page.locator("#plan-start optgroup option").first()).toBeAttached();
  for (const name of await page.locator("#plan-start optgroup option").allTextContents()) {
    await page.selectOption("#plan-start", name);
    await expect(field(page, "Title").first()).toHaveValue(name.replace(/^\d+\. /, ""));
    await expect(page.locator("#lab-summary")).toContainText("runs");
    await expect(page.locator("#plan-error")).toBeEmpty();
  }
});

test("runs outlive a pause and a reload, and two tabs share them", async ({ page, context }) => {
  await openLab(page, SLOW);
  await press(page, "Run");
  await expect.poll(() => runsDone(page), { intervals: [20] }).toBeGreaterThan(3);
  await press(page, "Pause");
  await expect(page.locator("#lab-run")).toHaveText("Go on");
  await expect(report(page).locator("body")).toContainText("these results are partial");
  const paused = await runsDone(page);

  const other = await context.newPage();
  await open(other);
  await press(other, "Lab");
  await expect.poll(() => runsDone(other)).toBe(paused);
  await page.reload();
  await expect.poll(() => runsDone(page)).toBe(paused);
  await Promise.all([press(page, "Go on"), press(other, "Go on")]);
  await Promise.all([finished(page), finished(other)]);
  await page.reload();
  await finished(page);
  await unpack(page, "own");
  expect(recordsOf("own", "runs.jsonl")).toHaveLength(150);
});

for (const [words, sabotage] of [
  ["does not let this page keep", () => Object.defineProperty(window, "indexedDB", { value: undefined })],
  [
    "storage is full",
    () =>
      (IDBObjectStore.prototype.add = () => {
        throw new DOMException("", "QuotaExceededError");
      }),
  ],
]) {
  test(`where the browser says “${words}”, the download still works`, async ({ page }) => {
    await page.addInitScript(sabotage);
    await openLab(page, PLAN, "&lab_run=1");
    await finished(page);
    await expect(page.locator("#storage-warning")).toContainText(words);
    await unpack(page, "own");
    expect(recordsOf("own", "runs.jsonl")).toHaveLength(132);
  });
}

test("a figure is drawn as its labels are typed, and comes in every format", async ({ page }) => {
  await openLab(page, PLAN, "&lab_run=1");
  await finished(page);
  await press(page, "Figures and tables");
  await field(page, "Label of x").pressSequentially("<b>wielkość");
  const svg = async () => decodeURIComponent(await page.getAttribute(".frame img", "src"));
  await expect.poll(svg).toContain("&lt;b&gt;wielkość");
  for (const kind of ["lines", "boxes", "heat-map", "curves", "ecdf", "bars"]) {
    const before = await svg();
    await field(page, "Kind").selectOption(kind);
    await expect.poll(svg).not.toBe(before);
  }
  const starts = { SVG: "<svg", PNG: "\x89PNG", PDF: "%PDF", CSV: "x,series" };
  for (const [format, start] of Object.entries(starts)) {
    const contents = await downloaded(page, `${format} of figures/bars`);
    expect(contents.toString("latin1").startsWith(start), format).toBe(true);
  }
  expect(String(await downloaded(page, "LaTeX of tables/all"))).toContain("\\toprule");
  await expect(page.locator("#lab-status")).toHaveText("All 132 runs are done.");

  await field(page, "Width in cm").fill("400");
  await expect(page.locator(".frame").first()).toHaveAttribute("inert");
  await press(page, "Download all as a zip");
  await expect(page.locator("#lab-error")).toContainText("Mend the error");
});

test("a range for one tuned parameter leaves the others their usual ones", async ({ page }) => {
  await openLab(page, 'puzzles = ["set:easy"]\n[[run]]\nmethod = "ga"\ntune = ["population", "mutation"]');
  await expect(field(page, "Range of population")).toHaveAttribute("placeholder", /\d+\.\.\d+ log/);
  await field(page, "Range of mutation").fill("0,2..0,9");
  await expect(page.locator("#plan-text")).toHaveValue(
    /population = { from = \d+, to = \d+, log = true }, mutation = { from = 0.2, to = 0.9 }/,
  );
  await expect(page.locator("#lab-summary")).toContainText("Tuning population, mutation");
});

test("one click replays a run on the board", async ({ page }) => {
  await openLab(page, PLAN, "&lab_run=1");
  await finished(page);
  await press(page, "Single runs");
  await page.selectOption("#runs-setting", { index: 2 });
  await page.selectOption("#runs-puzzle", "set:gentle:2");
  await expect(page.locator("#runs")).toHaveAccessibleName(/population=50 crossover=none on set:gentle:2$/);
  const run = page.locator("#runs .solved").first();
  const [, seed, evaluations] = (await run.textContent()).match(/Seed (\d): solved in ([\d,]+)/);
  await run.click();
  await expect(page.locator(".findings")).toBeVisible();
  await expect(page.locator("#puzzle-name")).toHaveText("set:gentle:2");
  await expect(page.locator("#seed")).toHaveValue(seed);
  await goFlatOut(page);
  await press(page, "Go on");
  expect(await result(page)).toEqual({ status: "solved", evaluations: Number(evaluations.replace(",", "")) });
  await page.goBack();
  await page.goBack();
  await finished(page);
});

test("a visitor's operator is swept and tuned, once it is agreed to", async ({ page }) => {
  const plan = `puzzles = ["set:gentle"]\nmax_evals = 1000\n[[run]]\nmethod = "ga"\npreset = "classic"\n`;
  const code = `&p.mutator=&code.mutator=${encodeURIComponent("function mutate() { throw new Error('it ran'); }")}`;
  await openLab(page, `${plan}sweep = { mutator = ["swap", "yours"] }`, `${code}&lab_run=1`);
  await press(page, "Run");
  await expect(page.locator("#lab-error")).toContainText("agree");
  await press(page, "Run this code");
  await expect(page.locator("#code-error")).toContainText("Line 1: Error: it ran");

  await write(page, "(grid) => grid");
  await page.click("#lab-run");
  await finished(page);
  await expect(report(page).locator("#answer")).toContainText("mutator=yours");
  await unpack(page, "own");
  expect(contentsOf("own", "yours-mutator.js")).toBe("(grid) => grid");
  expect(inFolder("evodoku report own")).toContain("the report is");

  // Other code makes other runs.
  await press(page, "Back to the example");
  await expect(page.locator("#lab-status")).toHaveText("10 of 20 runs are done.");

  await openLab(
    page,
    `tuning_runs = 20\n${plan}params = { mutator = "yours" }\ntune = ["mutation"]`,
    "&lab_run=1",
  );
  await finished(page);
  await expect(page.locator("#lab-standings")).toContainText("mutator=yours");
  await press(page, "Figures and tables");
  await press(page, "Go on from its test");
  await press(page, "Add a figure");
  await expect(page.locator(".frame img")).toBeVisible();
});

test("the race goes on in the lab, with its own puzzle", async ({ page }) => {
  await open(
    page,
    "puzzle=1..4.4..2......1&race=ga+classic+mutation=0,5&race=hill&race_seeds=4&race_evals=2,000",
  );
  await press(page, "Go on in the lab");
  await expect(page.locator("#lab-summary")).toHaveText("8 runs: 1 puzzle × 2 settings × 4 seeds.");
  await expect(field(page, "mutation")).toHaveValue("0.5");
});

for (const [colorScheme, width] of [
  ["light", 360],
  ["dark", 1280],
]) {
  test(`the lab passes axe and fits, ${colorScheme} at ${width} pixels`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await openLab(page, PLAN, "&lab_run=1");
    await finished(page);
    for (const [name, part] of [
      ["Report", "#lab-report"],
      ["Figures and tables", ".frame img"],
      ["Single runs", "#runs button"],
    ]) {
      await press(page, name);
      await expect(page.locator(part).first()).toBeVisible();
      // axe needs scripts, which the report's frame does not allow. `cargo test --test browser` looks at the report.
      const { violations } = await new AxeBuilder({ page })
        .setLegacyMode()
        .options({ iframes: false })
        .analyze();
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
      expect(
        await page.evaluate(() => document.documentElement.scrollWidth - innerWidth),
      ).toBeLessThanOrEqual(0);
    }
  });
}
