import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { expect, type Page } from "@playwright/test";

import { downloaded, open, shell, test } from "./support";

export const field = (page: Page, label: string) => page.locator("#lab").getByLabel(label, { exact: true });

export const report = (page: Page) => page.frameLocator("#lab-report");

export async function openLab(page: Page, plan: string, more = "") {
  await open(page, `plan=${encodeURIComponent(plan)}${more}`);
}

export async function finished(page: Page) {
  await expect(page.locator("#lab[data-done]")).toBeVisible({ timeout: 100_000 });
}

/** Runs `commands` in the test's own folder, and gives all that they print. */
export function inFolder(commands: string) {
  const folder = test.info().outputPath();
  mkdirSync(folder, { recursive: true });
  return shell(`cd '${folder}' && { ${commands}\n} 2>&1`);
}

export function save(name: string, contents: string | Buffer) {
  inFolder("true");
  writeFileSync(test.info().outputPath(name), contents);
}

/** Downloads the zip, and unpacks it into the folder `name`. */
export async function unpack(page: Page, name: string) {
  save(`${name}.zip`, await downloaded(page, "Download all as a zip"));
  inFolder(`python3 -m zipfile -e ${name}.zip ${name}`);
}

export function filesIn(name: string) {
  const entries = readdirSync(test.info().outputPath(name), { recursive: true });
  return entries.filter((entry) => entry.includes(".")).sort();
}

export function contentsOf(folder: string, name: string) {
  return readFileSync(join(test.info().outputPath(folder), name), "latin1");
}

/** The records of a file of runs, in order and without their times. `leftOut` are further keys to drop. */
export function recordsOf(folder: string, name: string, leftOut = []) {
  const timeless = (key, value) => (["seconds", ...leftOut].includes(key) ? undefined : value);
  const lines = contentsOf(folder, name).trim().split("\n");
  return lines.map((line) => JSON.stringify(JSON.parse(line), timeless)).sort();
}
