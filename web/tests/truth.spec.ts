// What the page says is what the engine did.

import { expect } from "@playwright/test";

import { count, open, press, result, setField, shell, stepTimes, test } from "./support";

const findings = (page) => page.locator(".findings");

test("the microscope names each step as the engine does", async ({ page }) => {
  await open(page, "method=gpso&p.inertia=0");
  await stepTimes(page, 3);
  await expect(findings(page)).toHaveText(/takes 0 cells from the position.*The particle moves here/);

  await open(page, "method=ep&p.mutation=0");
  await stepTimes(page, 1);
  await expect(findings(page)).toHaveText(/^Adaptation\d+ cells, framed.*MutationIt changes nothing/);

  await open(page, "preset=memetic&p.mutation=0");
  await stepTimes(page, 1);
  await expect(findings(page)).toHaveText(/MutationIt changes nothing.*Local search/);

  await open(page, "preset=classic&p.crossover-rate=0");
  await stepTimes(page, 1);
  await expect(findings(page)).toContainText("a copy of the mother");
  await expect(page.locator(".exhibits figcaption")).toHaveText(["Mother", "Father", "Child"]);

  await open(page, "preset=backbone&puzzle=sample:extreme&seed=2&p.population=2");
  await stepTimes(page, 1);
  await expect(findings(page)).toHaveText(/inherited.*forced.*guessed/);
});

test("a restart, a spent budget and a method without a microscope are told apart", async ({ page }) => {
  await open(page, "preset=classic&p.restart=1&p.tournament=1&p.mutation=0&p.crossover=none");
  await stepTimes(page, 2);
  await expect(page.locator("#slide")).toContainText("This is a restart");

  await open(page, "preset=boxes&max_evals=410");
  await press(page, "Step");
  await expect(page.locator("#slide")).toContainText("The run ended before");

  await open(page, "method=backtrack");
  await stepTimes(page, 1);
  await expect(page.locator("#result")).toHaveText("Paused.");
  expect(await count(page, "#conflicts")).toBe(0);
  expect(await count(page, "#blanks")).toBeGreaterThan(40);
});

test("the last step shows the solution, and one more wipes nothing", async ({ page }) => {
  await open(page, "puzzle=sample:6x6&preset=classic");
  const { iterations } = JSON.parse(
    shell("evodoku solve sample:6x6 -m ga --preset classic --seed 1 --format json"),
  );
  await stepTimes(page, iterations);
  await expect(findings(page)).toContainText("it is the solution");
  await press(page, "Step");
  await expect(page.locator("#step-note")).toContainText("The run has ended");
  expect((await result(page)).status).toBe("solved");
});

test("the conflicts can be counted, and the chart has the line of the board", async ({ page }) => {
  await open(page, "method=gpso&preset=rows&p.fitness=collisions&max_iters=30&run=1");
  await result(page);
  await page.click("#counting summary");
  await expect(page.locator("#conflict-list li")).toHaveCount(await count(page, "#conflicts"));
  const fitness = await count(page, "#best-fitness");
  expect(fitness).toBeGreaterThan(await count(page, "#conflicts"));
  await expect(page.locator("#fitness .plot")).toHaveAccessibleName(new RegExp(`best so far ${fitness},`));
});

test("a temperature that cannot be applied during a run is not recorded as moved", async ({ page }) => {
  await open(page, "method=anneal");
  await stepTimes(page, 1);
  await setField(page, "#knob-temperature", "0");
  await expect(page.locator("#result")).toContainText("Ready");
  await expect(page.locator("#link")).toHaveValue(/&p\.temperature=0&/);
});

test("Pause stops an iteration that would take minutes", async ({ page }) => {
  const puzzle = shell("evodoku generate --size 49 --fill 40 --seed 1 --format line");
  await open(page, `method=hyper&p.population=10000&puzzle=${encodeURIComponent(puzzle)}&run=1`);
  await expect(page.locator("#result")).toContainText("Working on one long generation");
  const working = page.workers().length;
  await press(page, "Pause");
  await expect(page.locator("#result")).toHaveText("Paused.");
  await expect.poll(() => page.workers().length).toBeLessThan(working);
});

test("a puzzle with no solution, or several, is said to be so", async ({ page }) => {
  await open(page, "puzzle=12..........3...");
  await expect(page.locator("#solutions")).toHaveText("several solutions");
  await open(page, "puzzle=12....3...4.....");
  await expect(page.locator("#no-solution")).toContainText("no solution");
});

test("no message speaks of flags or commands", async ({ page }) => {
  for (const hash of [
    "p.crossover=optimal",
    "p.mutator=forget",
    "p.generations=5",
    "preset=nope",
    "puzzle=sample:killer&preset=partial",
  ]) {
    await open(page, `${hash}&run=1`);
    await expect(page.locator("#error")).toHaveText(/\w/);
    await expect(page.locator("#error")).not.toHaveText(/`|--|evodoku /);
  }
});
