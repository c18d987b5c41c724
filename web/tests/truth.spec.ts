// What the page says is what the engine did.

import { expect } from "@playwright/test";

import { count, open, press, result, resultOf, setField, shell, stepTimes, test } from "./support";

const findings = (page) => page.locator(".findings");

test("the microscope names each step as the engine does", async ({ page }) => {
  await open(page, "method=gpso&p.inertia=0");
  await stepTimes(page, 3);
  await expect(findings(page)).toHaveText(/takes 0 cells from the position.*The particle moves here/);

  await open(page, "method=ep&p.mutation=0");
  await stepTimes(page, 1);
  await expect(findings(page)).toHaveText(/Adaptation\d+ cells, framed.*MutationIt changes nothing/);

  await open(page, "preset=memetic&p.mutation=0");
  await stepTimes(page, 1);
  await expect(findings(page)).toHaveText(/MutationIt changes nothing.*Local search/);

  await open(page, "preset=classic&p.crossover-rate=0");
  await stepTimes(page, 1);
  await expect(findings(page)).toContainText("a copy of the mother");
  await expect(page.locator(".exhibits figcaption")).toHaveText(["Mother", "Father", "Child"]);

  await open(page, "preset=backbone&puzzle=sample:extreme&seed=2&p.population=2");
  await stepTimes(page, 1);
  await expect(findings(page)).toHaveText(/Of \d+ values, it places.*singles.*guessed/);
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

test("a run that is solved before any breeding says so, and offers a way on", async ({ page }) => {
  for (const preset of ["tuned", "backbone"]) {
    await open(page, `puzzle=sample:gentle&preset=${preset}`);
    await press(page, "Step");
    await expect(page.locator("#slide")).toContainText(/so there is no.* to look at/);
    await press(page, "Take a harder puzzle");
    await expect(page.locator("#puzzle-name")).toHaveText("sample:extreme");
  }
});

test("the counters of exact methods and of hyper make sense", async ({ page }) => {
  for (const method of ["sat", "dlx"]) {
    await open(page, `method=${method}&puzzle=sample:extreme`);
    await stepTimes(page, 1);
    expect(await count(page, "#best-fitness")).toBeLessThan(1000);
    await expect(page.locator("#fitness .plot")).toHaveAccessibleName(/: present \d+$/);
  }
  await open(page, "method=hyper&puzzle=sample:gentle&run=1");
  expect((await result(page)).evaluations).toBe(1);
  await expect(page.locator("#result")).toContainText("The first solution took 1 evaluation");
  expect(await count(page, "#iterations")).toBe(10);
});

test("“Why stuck?” agrees with the chart, and advises no budget where there is none", async ({ page }) => {
  await open(page, "preset=classic&puzzle=sample:extreme");
  await stepTimes(page, 2);
  await press(page, "Why stuck?");
  await expect(page.locator("#story")).toContainText("Let it go on");
  await expect(page.locator("#try-advice")).toBeHidden();

  // Large tournaments lose the diversity, and a restart then brings it back.
  const stalling = "preset=classic&puzzle=sample:extreme&p.tournament=30&p.mutation=0&p.restart=60";
  await open(page, `${stalling}&max_iters=60&run=1`);
  await result(page);
  await press(page, "Why stuck?");
  await expect(page.locator("#story")).toContainText("nearly all alike");
  const trace = test.info().outputPath("trace.csv");
  shell(
    `${(await page.inputValue("#command")).replace("--max-iters 60", "--max-iters 100")} --trace '${trace}'`,
  );
  const restart = shell(
    `awk -F, '/^iteration/ { for (i = 1; i <= NF; i++) if ($i == "restarts") c = i } c && $c == 1 { print $1; exit }' '${trace}'`,
  );
  await open(page, `${stalling}&max_iters=${Number(restart) + 1}&run=1`);
  await result(page);
  await press(page, "Why stuck?");
  await expect(page.locator("#story")).toContainText("differs from the solution");
  await expect(page.locator("#story")).not.toContainText("nearly all alike");
  await press(page, "Try that");
  await expect(page.locator("#run")).toBeFocused();
});

test("the command keeps a puzzle's symbols", async ({ page }) => {
  await open(page, "puzzle=1..4.4..2......1&symbols=0123&max_evals=1000&run=1");
  const command = await page.inputValue("#command");
  expect(command).toMatch(/"0\.\.3\.3\.\.1\.{6}0".*--symbols 0123$/);
  expect(await result(page)).toEqual(resultOf(command));
});

test("a new puzzle has a level or a share of givens, and the form shows which", async ({ page }) => {
  await open(page);
  await press(page, "Your own…");
  await page.fill("#new-fill", "90");
  await page.selectOption("#new-level", "hard");
  await expect(page.locator("#new-fill")).toBeEmpty();
  await page.fill("#new-fill", "90");
  await expect(page.locator("#new-level")).toHaveValue("");
});
