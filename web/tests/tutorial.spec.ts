// `docs/tutorial.md` from start to end in the page, beside its commands.

import { readFileSync } from "node:fs";

import { expect } from "@playwright/test";

import { contentsOf, field, finished, inFolder, recordsOf, report, unpack } from "./lab-support";
import { count, downloaded, goFlatOut, open, press, result, setField, test } from "./support";

const TUTORIAL = readFileSync("../docs/tutorial.md", "utf8");

/** Every control that this test uses must be one that the tutorial names. */
function named(name) {
  expect(TUTORIAL).toContain(`**${name}**`);
  return name;
}

async function generate(page, name, count, seed) {
  if (await field(page, "First seed").isHidden()) {
    await page.getByText(named("Generate a set")).click();
  }
  await page.fill("#set-name", name);
  await page.selectOption("#set-level", "easy");
  await page.fill("#set-count", count);
  await page.fill("#set-seed", seed);
  await press(page, named("Generate the set"));
  await expect(page.getByRole("button", { name: `Remove ${name}` })).toBeVisible();
  await press(page, "Remove set:easy");
}

async function startFrom(page, choice) {
  await page.selectOption("#plan-start", { label: named(choice) });
  await expect(page.getByRole("button", { name: "Remove set:easy" })).toBeVisible();
}

test("the tutorial can be done in the page, and gives what its commands give", async ({ page }) => {
  // It makes every run twice: once in the page, and once with the program.
  test.slow();
  const commands = TUTORIAL.split("```sh\n")
    .slice(1)
    .map((block) => block.split("```")[0]);
  const printed = inFolder(commands.join(""));

  await open(page);
  await goFlatOut(page);
  await press(page, named("Run"));
  expect((await result(page)).status).toBe("solved");
  expect((await downloaded(page, named("Charts as PNG"))).length).toBeGreaterThan(10_000);

  await page.selectOption("#puzzle", "sample:medium");
  await setField(page, "#most-iterations", "400");
  await press(page, "Run");
  expect((await result(page)).status).toBe("limit");
  expect(await count(page, "#conflicts")).toBe(2);

  await press(page, named("Why stuck?"));
  await expect(page.locator("#story")).toHaveText(/nearly all alike.*in 27 cells/);
  await press(page, named("Try that"));
  await expect(page.locator("#command")).toHaveValue(/crowding/);
  expect((await result(page)).status).toBe("solved");

  await setField(page, "#most-iterations", "");
  await press(page, named("As preset"));
  await press(page, named("Lab"));
  await startFrom(page, "the setting on the board");
  await generate(page, "easy.txt", "5", "1");
  for (const [key, values] of [
    ["selection", ["roulette"]],
    ["crossover", ["none", "pmx"]],
  ]) {
    await field(page, named("Sweep a parameter…")).selectOption(key);
    for (const value of values) {
      await page
        .getByRole("group", { name: `Values of ${key}` })
        .getByLabel(value, { exact: true })
        .check();
    }
  }
  await press(page, "Run");
  await finished(page);
  expect(printed).toContain(
    (await report(page).locator("#answer li").textContent()).split(" But it is slower")[0],
  );

  await press(page, named("Figures and tables"));
  await press(page, named("Add a figure"));
  const figure = page.getByRole("group", { name: "Figure 1" });
  await figure.getByLabel(named("Across (x)")).selectOption("crossover");
  await expect(figure.getByLabel(named("Series"))).toHaveValue("selection");
  await figure.getByLabel(named("File name")).fill("operators");
  await field(page, "easy.txt").fill("easy puzzles");
  await page.getByRole("textbox", { name: "none", exact: true }).fill("no crossover");
  await press(page, named("Add a table"));
  const table = page.getByRole("group", { name: "Table 1" });
  await table.getByLabel("evaluations").uncheck();
  await table.getByLabel("iterations").check();
  await table.getByLabel("conflicts").check();
  await table.getByLabel(named("Average")).selectOption("mean");
  await table.getByLabel("File name").fill("operators");
  await table.getByLabel(named("Caption")).fill("The operators. Iterations are those of the solved runs.");
  named("Download all as a zip");
  await unpack(page, "own");
  // A puzzle is named after its line, and the two files are laid out differently.
  expect(recordsOf("own", "runs.jsonl", ["puzzle"])).toEqual(recordsOf("results", "runs.jsonl", ["puzzle"]));
  for (const name of ["pairs.csv", "factors.csv", "figures/operators.svg", "tables/operators.tex"]) {
    expect(contentsOf("own", name), name).toBe(contentsOf("results", name));
  }

  await startFrom(page, "a tuning of that setting");
  await generate(page, "train.txt", "30", "100");
  for (const name of ["population", "mutation", "tournament", "restart"]) {
    await field(page, named("Tune a parameter…")).selectOption(name);
    await expect(field(page, `Range of ${name}`)).toBeVisible();
  }
  await press(page, named("Report"));
  await press(page, "Run");
  await finished(page);
  await expect(report(page).locator("#tuning")).toContainText("Tuning");
  await unpack(page, "tuned");
  expect(recordsOf("tuned", "search.jsonl")).toEqual(recordsOf("tuning", "search.jsonl"));
  for (const name of ["tuning.json", "best.toml", "pairs.csv"]) {
    expect(contentsOf("tuned", name), name).toBe(contentsOf("tuning", name));
  }
});
