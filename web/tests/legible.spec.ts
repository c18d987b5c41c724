// What matters is in sight, and large enough to read.

import { expect } from "@playwright/test";

import { downloaded, open, press, result, setField, shell, stepTimes, test } from "./support";

/** From here on, `window.drawn` has each text that a canvas draws, with its height in the page's pixels. */
function watchText() {
  window.drawn = [];
  const fillText = CanvasRenderingContext2D.prototype.fillText;
  CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
    const { a, b } = this.getTransform();
    const height = (parseFloat(/[\d.]+px/.exec(this.font)[0]) * Math.hypot(a, b)) / devicePixelRatio;
    window.drawn.push({ text: String(text), height, canvas: this.canvas.id });
    fillText.call(this, text, ...rest);
  };
}

for (const deviceScaleFactor of [1, 2, 3]) {
  test.describe(`at a pixel ratio of ${deviceScaleFactor}`, () => {
    test.use({ deviceScaleFactor });
    test("a chart has legible text, and a saved one names its run", async ({ page }) => {
      await page.addInitScript(watchText);
      await open(page);
      await stepTimes(page, 1);
      await downloaded(page, "Charts as PNG");
      const drawn = await page.evaluate(() => window.drawn);
      const labels = drawn.filter(({ text }) => text === "generation" || text === "100");
      expect(Math.min(...labels.map(({ height }) => height))).toBeGreaterThan(11);
      expect(drawn.map(({ text }) => text).join(" ")).toContain("sample:gentle · ga classic · seed 1");
    });
  });
}

test("an enlarged 49×49 has legible values", async ({ page }) => {
  await page.addInitScript(watchText);
  await open(
    page,
    `puzzle=${encodeURIComponent(shell("evodoku generate --size 49 --fill 40 --seed 1 --format line"))}`,
  );
  await press(page, "Enlarge");
  const lastHeight = () =>
    page.evaluate(() => window.drawn.findLast(({ canvas }) => canvas === "board")?.height ?? 0);
  await expect.poll(lastHeight).toBeGreaterThan(14);
});

test("at 1280×720, the board and the whole microscope are in sight, and legible", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.addInitScript(watchText);
  const settings = [
    "",
    "method=ep",
    "method=ep&preset=classic",
    "method=gpso&preset=sorting",
    "preset=memetic",
    "preset=backbone&seed=2",
  ];
  for (const setting of settings) {
    await open(page, setting && `puzzle=sample:extreme&${setting}`);
    await stepTimes(page, 1);
    for (const part of ["#board", ".exhibits", ".findings", "#fitness"]) {
      await expect(page.locator(part), setting).toBeInViewport({ ratio: 0.999 });
    }
    const heights = await page.evaluate(() => window.drawn.map(({ height }) => height));
    expect(Math.min(...heights), setting).toBeGreaterThan(11);
  }
});

test("a counter never breaks, and the focus stays in sight", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await open(page, "method=tabu&preset=classic&puzzle=sample:extreme&max_evals=120000000&run=1");
  await result(page);
  const heights = await page.locator(".figures dd").evaluateAll((all) => all.map((one) => one.offsetHeight));
  expect(new Set(heights).size).toBe(1);

  await page.press("#enlarge", "Enter");
  await expect(page.locator("#enlarge")).toBeFocused();
  await expect(page.locator("#enlarge")).toBeInViewport();
  await setField(page, "#knob-tenure", "7");
  await page.press("#as-preset", "Enter");
  await expect(page.locator("#knobs :focus")).toBeEnabled();
});

test("saved charts are large, and have no hole in the dark theme", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await open(page, "max_iters=5&run=1");
  await result(page);
  const png = await downloaded(page, "Charts as PNG");
  const { width, isOpaque } = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
      pen.drawImage(image, 0, 0);
      const { data } = pen.getImageData(0, 0, image.width, image.height);
      return { width: image.width, isOpaque: data.every((value, index) => index % 4 < 3 || value === 255) };
    },
    [...png],
  );
  expect({ width, isOpaque }).toEqual({ width: 1200, isOpaque: true });
});

test("on a phone, the result is in sight, and Next step stays under the finger", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 640 });
  await open(page, "method=anneal");
  await expect(page.locator("#result")).toBeInViewport();
  const button = page.locator("#step-here");
  await button.scrollIntoViewIfNeeded();
  const { y } = await button.boundingBox();
  await button.click();
  await expect(page.locator(".findings")).toBeVisible();
  await expect.poll(async () => Math.abs((await button.boundingBox()).y - y)).toBeLessThan(2);
});

test("a word of the glossary is explained in place", async ({ page }) => {
  await open(page);
  await press(page, "Explain elitism");
  await expect(page.locator("#term-text")).toContainText("so that the best is never lost");
  await press(page, "The whole glossary");
  expect(await page.locator("#term-text h3").count()).toBeGreaterThan(40);

  await open(page, "lesson=4");
  for (const [word, entry] of [
    ["local optimum", "Local optimum"],
    ["candidates", "Candidate"],
    ["Diversity", "Diversity"],
  ]) {
    await page.getByRole("button", { name: word, exact: true }).first().click();
    await expect(page.locator("#term-title")).toHaveText(entry);
    await page.keyboard.press("Escape");
  }
});
