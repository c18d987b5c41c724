import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

import { test as base, expect, type Page } from "@playwright/test";

import { PAGE } from "../chromium.mjs";

const PROGRAM = resolve(process.env.EVODOKU ?? "../target/debug/evodoku");

/** Every test fails if the page throws, logs an error or makes a request. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => {
      const isOwn = [PAGE, "blob:", "data:"].some((start) => request.url().startsWith(start));
      if (!isOwn) faults.push(request.url());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

export async function open(page: Page, hash = "") {
  await page.goto("about:blank");
  await page.goto(`${PAGE}#${hash}`);
  await expect(page.locator("#method-help")).not.toBeEmpty();
}

export async function press(page: Page, name: string) {
  await page.getByRole("button", { name, exact: true }).click();
}

export async function setField(page: Page, id: string, value: string) {
  await page.fill(id, value);
  await page.press(id, "Enter");
}

export async function goFlatOut(page: Page) {
  await page.press("#speed", "End");
}

export async function count(page: Page, id: string) {
  return Number((await page.textContent(id)).replaceAll(",", ""));
}

/** Waits for the run to end. */
export async function result(page: Page) {
  const ended = page.locator("#result[data-status]");
  const status = await ended.getAttribute("data-status");
  return { status, evaluations: Number(await ended.getAttribute("data-evaluations")) };
}

export function shell(command: string) {
  const env = { ...process.env, PATH: `${dirname(PROGRAM)}:${process.env.PATH}` };
  return spawnSync("sh", ["-c", command], { env, encoding: "utf8" }).stdout;
}

export function resultOf(command: string) {
  const { status, evaluations } = JSON.parse(shell(`${command} --format json`));
  return { status, evaluations };
}

export async function downloaded(page: Page, button: string) {
  const download = page.waitForEvent("download");
  await press(page, button);
  return readFileSync(await (await download).path());
}

export async function drop(page: Page, name: string, contents: string | Buffer) {
  const makeTransfer = ([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(bytes)], name));
    return transfer;
  };
  const dataTransfer = await page.evaluateHandle(makeTransfer, [name, [...Buffer.from(contents)]]);
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/** Replaces all the code in the editor. */
export async function write(page: Page, source: string) {
  await page.click("#code");
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(source);
}

export async function stepTimes(page: Page, times: number) {
  for (let step = 0; step < times; step++) {
    const before = await count(page, "#iterations");
    await press(page, "Step");
    await expect.poll(() => count(page, "#iterations"), { intervals: [20] }).toBeGreaterThan(before);
  }
}
