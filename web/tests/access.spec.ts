// The page on every screen, in both themes, and without a mouse.

import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";

import { open, press, result, test } from "./support";

async function expectNoBarrier(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

for (const [colorScheme, width] of [
  ["light", 360],
  ["dark", 800],
  ["light", 1280],
  ["dark", 1920],
]) {
  test(`it passes axe and fits, ${colorScheme} at ${width} pixels`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    await open(page, "p.keep=0.3");
    await expectNoBarrier(page);

    await press(page, "Step");
    await page.fill("#race-seeds", "2");
    await press(page, "Race");
    await expect(page.locator("#race-status")).toContainText("Finished");
    await expectNoBarrier(page);

    await open(page, "lesson=1&code.fitness=grid=>1");
    await expectNoBarrier(page);

    await press(page, "Your own…");
    await page.fill("#pasted", "no puzzle");
    await press(page, "Read it");
    await expect(page.locator("#read-error")).not.toBeEmpty();
    await expectNoBarrier(page);
  });
}

test("a run is made with the keyboard alone", async ({ page }) => {
  await open(page);
  const tabTo = async (id, key) => {
    while ((await page.evaluate(() => document.activeElement.id)) !== id) {
      await page.keyboard.press(key);
    }
  };
  await tabTo("speed", "Tab");
  await page.keyboard.press("End");
  await tabTo("run", "Shift+Tab");
  await page.keyboard.press("Enter");
  expect((await result(page)).status).toBe("solved");
});
