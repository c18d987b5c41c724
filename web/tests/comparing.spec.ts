// The race, and what can be taken away.

import { expect } from "@playwright/test";

import { downloaded, open, press, result, resultOf, setField, shell, test } from "./support";

test("a race gives each setting the runs of the command line", async ({ page }) => {
  await open(page, "method=anneal&p.cooling=0.9");
  await press(page, "Add the present settings");
  await page.fill("#race-seeds", "5");
  await page.fill("#race-budget", "20,000");
  await press(page, "Race");
  await expect(page.locator("#race-status")).toHaveText("Finished after 5 seeds.");

  const settings = ["-m ga --preset classic", "-m ga", "-m anneal -p cooling=0.9"];
  const solved = settings.map((setting) => {
    const records = shell(
      `evodoku solve sample:hard ${setting} --seed 1 --repeat 5 --max-evals 20000 --format json`,
    );
    return `${records.split('"status":"solved"').length - 1} of 5`;
  });
  await expect(page.locator("#race-rows td:first-of-type")).toHaveText(solved.sort().reverse());
  await expect(page.locator("#race-verdict")).toContainText(/wins|too close to call/);
  await expect(page.locator("#race-chart figcaption")).toContainText("anneal tuned cooling=0.9");
  await press(page, "Add the present settings");
  await expect(page.locator("#add-entrant")).toBeDisabled();
});

test("a long race can be stopped, and a wrong setting is named", async ({ page }) => {
  await open(page, "puzzle=sample:25x25");
  await page.fill("#race-budget", "1000000000");
  await press(page, "Race");
  await press(page, "Stop");
  await expect(page.locator("#race-status")).toContainText("Stopped");
  await page.getByLabel("Parameters").first().fill("mutaton=0.1");
  await press(page, "Race");
  await expect(page.locator("#race-error")).toHaveText(/^Setting 1.*did you mean “mutation”\?$/);
  await expect(page.locator(".entrant .error").first()).not.toBeEmpty();
});

test("a link gives the status and evaluations of the command line, for every method", async ({ page }) => {
  await open(page);
  const methods = await page.locator("#method option").allTextContents();
  expect(methods.length).toBeGreaterThan(10);
  for (const method of methods) {
    await open(page, `puzzle=sample:extreme&method=${method}&seed=7&max_evals=30000&run=1`);
    const command = `evodoku solve sample:extreme -m ${method} --seed 7 --max-evals 30000`;
    expect(await result(page), method).toEqual(resultOf(command));
  }
});

test("the link, the command, the trace and the picture are those of the run", async ({ page }) => {
  await open(page, "preset=boxes&p.islands=2&p.migrate_every=7&presolve=singles&seed=3&max_iters=10&run=1");
  const ended = await result(page);
  const command = await page.inputValue("#command");
  expect(ended).toEqual(resultOf(command));

  const rowsWithoutTimes = (csv) =>
    csv
      .split("\n")
      .filter((line) => /^(iteration|\d)/.test(line))
      .map((line) => line.split(",").toSpliced(2, 1));
  const trace = rowsWithoutTimes(String(await downloaded(page, "Trace as CSV")));
  const file = test.info().outputPath("trace.csv");
  expect(trace).toHaveLength(12);
  expect(trace).toEqual(rowsWithoutTimes(shell(`${command} --trace '${file}' >/dev/null; cat '${file}'`)));

  const picture = await downloaded(page, "Charts as PNG");
  expect(picture.subarray(1, 4).toString()).toBe("PNG");
  expect(picture.length).toBeGreaterThan(10_000);

  await open(page, (await page.inputValue("#link")).split("#")[1]);
  expect(await result(page)).toEqual(ended);
});

test("a race ranks unsolved settings, travels in a link, and goes with its puzzle", async ({ page }) => {
  await open(page, "race=ga+classic+tournament=1&race=ga+classic&race_seeds=3&race_evals=2000&race_run=1");
  await expect(page.locator("#race-status")).toContainText("Finished");
  await expect(page.locator("#race-verdict")).toContainText(/too close to call.*ga classic comes closest/);
  await expect(page.locator("#race-rows th")).toHaveText(["ga classic", "ga classic tournament=1"]);

  await expect(page.locator("#link")).toHaveValue(/race_run=1/);
  await open(page, (await page.inputValue("#link")).split("#")[1]);
  await expect(page.locator("#race-status")).toHaveText("Finished after 3 seeds.");
  await page.fill("#race-budget", "3000");
  await expect(page.locator("#race-results")).toBeHidden();
  await press(page, "Race");
  await expect(page.locator("#race-results")).toBeVisible();
  await page.selectOption("#puzzle", "sample:easy");
  await expect(page.locator("#race-results")).toBeHidden();
});

test("noise wins no race, and the table has the figures of the verdict", async ({ page }) => {
  await open(page, "puzzle=sample:gentle&race=ga+tuned&race=aco+tuned&race_run=1");
  await expect(page.locator("#race-status")).toContainText("Finished");
  await expect(page.locator("#race-verdict")).toContainText("too close to call");
  await expect(page.locator("#race-caveat")).toContainText("the ranking is by time");

  await open(page, "puzzle=sample:hard&race=ga+classic&race=ga+tuned&race_evals=50000&race_run=1");
  await expect(page.locator("#race-status")).toContainText("Finished");
  const verdict = await page.textContent("#race-verdict");
  expect(verdict).toMatch(/^ga tuned wins\./);
  await expect(page.locator("#race-rows th").first()).toHaveText("ga tuned");
  for (const figure of [/\d+ of 10/, /(?<=about )[\d,]+/, /Â₁₂ = [^)]*/]) {
    await expect(page.locator("#race-table")).toContainText(verdict.match(figure)[0]);
  }
});

test("a link with too many settings says which are left out", async ({ page }) => {
  const settings = ["ga", "ep", "gpso", "tabu", "hill", "anneal"];
  await open(page, settings.map((setting) => `race=${setting}`).join("&"));
  await expect(page.locator("#race-note")).toContainText("leaves out “hill” and “anneal”");
});

test("Back keeps a race whose settings have not changed", async ({ page }) => {
  await open(page, "race_seeds=2&race_evals=2000");
  await setField(page, "#seed", "7");
  await press(page, "Race");
  await expect(page.locator("#race-status")).toContainText("Finished");
  await page.goBack();
  await expect(page.locator("#seed")).toHaveValue("1");
  await expect(page.locator("#race-results")).toBeVisible();
});
