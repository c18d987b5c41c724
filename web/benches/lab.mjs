// Measures the page's lab in Chromium, beside the program: `EVODOKU=… node benches/lab.mjs`.
// EVODOKU is a release build. BASELINE may be the path of an earlier page, whose start is then timed too.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

import { chromium } from "@playwright/test";

import { LAUNCH_OPTIONS, PAGE } from "../chromium.mjs";

const PROGRAM = resolve(process.env.EVODOKU ?? "../target/release/evodoku");
const folder = mkdtempSync(join(tmpdir(), "evodoku-"));
const evodoku = (words) =>
  execFileSync(PROGRAM, words.split(" "), { cwd: folder, encoding: "utf8", stdio: "pipe" });

const CLASSIC = `[[run]]\nmethod = "ga"\npreset = "classic"\n`;
const STUDIES = [
  {
    name: "the tutorial's sweep",
    command: "bench",
    generate: "--count 5 --seed 1",
    plan: `seeds = 10\nmax_evals = 20_000\n${CLASSIC}sweep = { selection = ["roulette", "tournament"], crossover = ["uniform", "none", "pmx"] }`,
    rounds: 5,
  },
  {
    name: "the tutorial's tuning",
    command: "tune",
    generate: "--count 30 --seed 100",
    plan: `tuning_runs = 400\nmax_evals = 20_000\n${CLASSIC}tune = ["population", "mutation", "tournament", "restart"]`,
    rounds: 3,
  },
  {
    name: "20,000 runs",
    command: "bench",
    generate: "--count 20 --seed 1",
    plan: `seeds = 100\nmax_evals = 5000\n${CLASSIC}sweep = { tournament = [2, 3, 4, 6, 8], mutation = [0.4, 0.8] }`,
    rounds: 1,
  },
];

function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}

async function secondsOf(work) {
  const began = performance.now();
  await work();
  return (performance.now() - began) / 1000;
}

/** The most that the process with the page and its workers has ever held, in MiB. This needs Linux. */
async function peakMemory(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const peakOf = ({ id }) =>
    Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1]) / 1024;
  return Math.round(Math.max(...processInfo.filter(({ type }) => type === "renderer").map(peakOf)));
}

/** From the press of Run until the report is there, in a new browser. */
async function inThePage(plan, puzzles) {
  const browser = await chromium.launch(LAUNCH_OPTIONS);
  const page = await browser.newPage();
  page.setDefaultTimeout(600_000);
  await page.goto(`${PAGE}#${new URLSearchParams({ plan, "file.puzzles.txt": puzzles })}`);
  await page.waitForSelector("#lab-summary:not(:empty)");
  await page.evaluate(() => {
    let last = performance.now();
    window.longestWait = 0;
    setInterval(() => {
      window.longestWait = Math.max(window.longestWait, performance.now() - last);
      last = performance.now();
    }, 20);
  });
  const seconds = await secondsOf(async () => {
    await page.click("#lab-run");
    await page.waitForSelector("#lab[data-done]");
  });
  const wait = await page.evaluate(() => window.longestWait);
  const zip = await secondsOf(() =>
    Promise.all([page.waitForEvent("download"), page.click("#lab-download")]),
  );
  const memory = await peakMemory(browser);
  await browser.close();
  return { seconds, wait, zip, memory };
}

for (const { name, command, generate, plan: rest, rounds } of STUDIES) {
  const plan = `puzzles = ["puzzles.txt"]\n${rest}\n`;
  const puzzles = evodoku(`generate --level easy ${generate} --format line`);
  writeFileSync(join(folder, "puzzles.txt"), puzzles);
  writeFileSync(join(folder, "plan.toml"), plan);
  const all = [];
  for (let round = 0; round < rounds; round++) {
    rmSync(join(folder, "out"), { recursive: true, force: true });
    const native = await secondsOf(() => evodoku(`${command} plan.toml --out out`));
    all.push({ native, ...(await inThePage(plan, puzzles)) });
  }
  const typical = (of) => median(all.map(of)).toFixed(2);
  const slowest = Math.max(...all.map(({ seconds }) => seconds)).toFixed(2);
  console.log(
    `${name}: ${typical(({ seconds }) => seconds)} s (at most ${slowest}), ` +
      `${typical(({ native, seconds }) => native / seconds)}× the native rate; ` +
      `the page stands still for up to ${typical(({ wait }) => wait)} ms; ` +
      `the zip takes ${typical(({ zip }) => zip)} s; ${Math.max(...all.map(({ memory }) => memory))} MiB at most`,
  );
}
rmSync(folder, { recursive: true });

/** The milliseconds until a board is first drawn, and until Run can be pressed. */
async function start(browser, address) {
  const page = await browser.newPage();
  await page.addInitScript(() => {
    const fillText = CanvasRenderingContext2D.prototype.fillText;
    CanvasRenderingContext2D.prototype.fillText = function (...values) {
      window.drawnAt ??= this.canvas.id === "board" ? performance.now() : undefined;
      fillText.apply(this, values);
    };
    window.ready = new Promise((resolve) => {
      const look = () => document.querySelector("#run:enabled") && resolve(performance.now());
      new MutationObserver(look).observe(document, { subtree: true, attributeFilter: ["disabled"] });
    });
  });
  await page.goto(address);
  const times = await page.evaluate(async () => ({ ready: await window.ready, board: window.drawnAt }));
  await page.close();
  return times;
}

const browser = await chromium.launch(LAUNCH_OPTIONS);
const pages = [PAGE, ...(process.env.BASELINE ? [pathToFileURL(process.env.BASELINE).href] : [])];
const starts = new Map(
  pages.flatMap((page) => [page, `${page}#puzzle=sample:hard`]).map((address) => [address, []]),
);
for (let round = 0; round < 15; round++) {
  for (const [address, times] of starts) {
    times.push(await start(browser, address));
  }
}
for (const [address, times] of starts) {
  const [board, ready] = ["board", "ready"].map((key) => Math.round(median(times.map((one) => one[key]))));
  console.log(`${address}: a board after ${board} ms, and Run after ${ready} ms`);
}
await browser.close();
