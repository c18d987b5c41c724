// A visitor's own operators.

import { readFileSync } from "node:fs";

import { expect, test as withRequests } from "@playwright/test";

import { PAGE } from "../chromium.mjs";
import { prying, serve } from "./reaching.mjs";
import { goFlatOut, open, press, result, stepTimes, test, write } from "./support";

const linkWith = (source) =>
  `puzzle=sample:gentle&preset=classic&max_iters=30&code.mutator=${encodeURIComponent(source)}&run=1`;

for (const slot of ["mutator", "crossover", "fitness", "selection"]) {
  test(`the example of ${slot} solves, and its link replays it`, async ({ page }) => {
    await open(page, "puzzle=sample:gentle&preset=classic&p.restart=30");
    await goFlatOut(page);
    await page.selectOption("#slot", slot);
    await press(page, "Run with it");
    const first = await result(page);
    expect(first.status).toBe("solved");
    const link = await page.inputValue("#link");
    expect(link).toContain(`code.${slot}=`);
    await open(page, link.split("#")[1]);
    expect(await result(page)).toEqual(first);
  });
}

test("a mutation shows in the microscope", async ({ page }) => {
  await open(page, "preset=classic&p.mutator=yours&p.mutation=1&p.encoding=cells");
  await write(page, "(grid) => { grid[0][0] = 1 + (grid[0][0] % 9); }");
  await stepTimes(page, 1);
  await expect(page.locator(".findings")).toContainText("1 cell, ringed: r1c1");
});

test("each kind of mistake is explained at the editor", async ({ page }) => {
  await open(page, "preset=classic");
  const mistakes = [
    ["function mutate(grid) {\n  let a = ;\n  return grid;\n}", /^Line 2: SyntaxError/],
    ["function mutate(grid) {\n\n  return grid[99][0];\n}", /^Line 3: TypeError/],
    ["function mutate(grid) { grid[0][3] = 1; return grid; }", /given.*r1c4|r1c4.*given/],
    ["function mutate(grid) { grid[0][0] = grid[0][1]; return grid; }", /repeats \d in box 1/],
    ["function mutate(grid) { grid[0][0] = undefined; return grid; }", /undefined at r1c1/],
    ["function mutate(a) {\n  [a[0], a[1]] = [a[1], a[0]];\n\n  let b = ;\n}", /^Line 4: SyntaxError/],
    ["function (a) {\n  [a[0], a[1]] = [a[1], a[0]];\n  if (a {}\n}", /^Line 3: SyntaxError/],
    ["function mutate(a) {\n  if (a) {\n  return a;\n}", /^Line 4: SyntaxError: the code ends too early/],
    ["const rate = 1;", /no function called mutate/],
  ];
  for (const [source, message] of mistakes) {
    await write(page, source);
    await press(page, "Run with it");
    await expect(page.locator("#code-error")).toHaveText(message);
  }
});

test("an endless loop can be stopped, and the code outlives it and a reload", async ({ page }) => {
  const source = "function mutate() { while (true) {} }";
  await open(page);
  await write(page, source);
  await press(page, "Run with it");
  await expect(page.locator("#result")).toContainText("endless loop");
  await press(page, "Pause");
  await expect(page.locator("#result")).toHaveText("Paused.");
  await page.reload();
  await expect(page.locator("#code")).toHaveText(source);
  await expect(page.locator("#trust")).toBeHidden();
});

test("a link's code is shown, and runs only once it is agreed to", async ({ page }) => {
  await open(page);
  await write(page, "(grid) => grid // my own");
  const source = "throw new Error('it ran'); function mutate() {}";
  await open(page, `${linkWith(source)}&race=ga+classic+mutator=yours&race_run=1`);
  await expect(page.locator("#linked-code")).toContainText(source);
  for (const button of ["Run", "Step", "Run with it", "Race", "Race it"]) {
    await press(page, button);
  }
  await expect(page.locator("#race-error")).toContainText("agree");
  await page.reload();
  await expect(page.locator("#trust")).toBeVisible();
  await expect(page.locator("#code-error")).toBeEmpty();

  await open(page, linkWith(source));
  await page.click("#trust");
  await expect(page.locator("#code-error")).toContainText("it ran");
  await page.reload();
  await expect(page.locator("#code-error")).toContainText("it ran");
  await press(page, "Bring back my own code");
  await expect(page.locator("#code")).toContainText("my own");
});

withRequests("code reaches neither a server, nor the page, nor stored data", async ({ page }) => {
  const server = await serve(readFileSync(new URL(PAGE)));
  await page.goto(`${server.address}#${linkWith(prying(server.address))}`);
  await page.click("#trust");
  expect((await result(page)).status).toBe("limit");
  const sandbox = page.workers().filter((worker) => worker.url().startsWith("data:"));
  expect(sandbox).toHaveLength(1);

  // Whatever the code had sent would arrive before this does.
  await page.waitForTimeout(500);
  await fetch(`${server.address}last`);
  server.close();
  expect(server.reached).toEqual(["/last"]);
});

test("a mutation is given the candidates, and a race says when it ignores them", async ({ page }) => {
  await open(
    page,
    "puzzle=sample:hard&race=ga+tuned&race=ga+tuned+mutator=yours&race_seeds=2&race_evals=3000",
  );
  const verdict = async () => {
    await press(page, "Race");
    await expect(page.locator("#race-status")).toHaveText("Finished after 2 seeds.");
    return page.locator("#race-verdict");
  };
  await expect(await verdict()).not.toContainText("unequal");

  await write(
    page,
    `(grid, free, rng) => {
      const [[a, b], [c, d]] = free.units[rng.integer(free.units.length)];
      [grid[a][b], grid[c][d]] = [grid[c][d], grid[a][b]];
    }`,
  );
  await expect(await verdict()).toContainText(
    "in ga tuned mutator=yours the mutator does not keep to the candidates",
  );
});

test("code is said to be in use only once it has been called", async ({ page }) => {
  await open(page, "preset=classic&p.crossover=yours&p.crossover-rate=0&max_iters=3&run=1");
  await page.selectOption("#slot", "crossover");
  await result(page);
  await expect(page.locator("#code-status")).toContainText("without calling this code");
  await open(page, "preset=classic&p.crossover=yours&max_iters=3&run=1");
  await page.selectOption("#slot", "crossover");
  await expect(page.locator("#code-status")).toHaveText("The run uses this code.");
});

test("an endless loop in a race gets a hint, and Stop ends it", async ({ page }) => {
  await open(page);
  await write(page, "function mutate() { while (true) {} }");
  await press(page, "Race it");
  await expect(page.locator("#race-status")).toContainText("endless loop");
  await press(page, "Stop");
  await expect(page.locator("#race-status")).toHaveText("Stopped after 0 seeds.");
});

test("neither a second tab nor the example takes away any code", async ({ page, context }) => {
  await open(page);
  const other = await context.newPage();
  await open(other);
  await write(page, "(grid) => grid // first tab");
  await write(other, "x");
  await page.reload();
  await expect(page.locator("#code")).toContainText("first tab");

  await press(page, "Back to the example");
  await write(page, "(grid) => grid // later");
  await press(page, "Back to the example");
  await press(page, "Back to the example");
  await open(other);
  await other.evaluate(() => localStorage.setItem("evodoku.earlier.mutator", "// of an earlier release"));
  await other.reload();
  await press(other, "Bring back my own code");
  await expect(other.locator("#code")).toContainText("later");
  const versions = await other
    .locator("#versions option")
    .evaluateAll((all) => all.map(({ value }) => value));
  expect(versions).toEqual(["", "x", "(grid) => grid // first tab", "// of an earlier release"]);
});
