// Measures the built page in Chromium: `EVODOKU=… node benches/page.mjs [MINUTES]`.
// EVODOKU is a release build, and MINUTES is the length of the run whose memory is watched.

import { execFileSync, spawnSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";

import { chromium } from "@playwright/test";

import { LAUNCH_OPTIONS, PAGE } from "../chromium.mjs";

const PROGRAM = process.env.EVODOKU ?? "../target/release/evodoku";
const MINUTES = Number(process.argv[2] ?? 10);

/** A 9×9 that takes long. With this `upset`, selection is too weak to solve it, and the work is the same. */
const ENDLESS = { link: "puzzle=sample:extreme&p.upset=0.5", flags: "sample:extreme -p upset=0.5" };
const EVALUATIONS = 60_000_000;

const browser = await chromium.launch(LAUNCH_OPTIONS);

async function open(hash) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`${PAGE}#${hash}`);
  await page.waitForSelector("#run:enabled");
  return page;
}

function median(numbers) {
  return numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];
}

function nativeRate() {
  const flags = `solve ${ENDLESS.flags} -m ga --seed 1 --max-evals ${EVALUATIONS} --format json`;
  const env = { ...process.env, EVODOKU_SIMD: "avx2" };
  const record = JSON.parse(spawnSync(PROGRAM, flags.split(" "), { env }).stdout);
  return record.evaluations / record.seconds;
}

/** By the wall clock, from the click to the result, with all drawing. */
async function pageRate(link = `${ENDLESS.link}&max_evals=${EVALUATIONS}`) {
  const page = await open(link);
  await page.press("#speed", "End");
  const rate = await page.evaluate(async () => {
    const result = document.getElementById("result");
    const began = performance.now();
    document.getElementById("run").click();
    await new Promise((done) =>
      new MutationObserver(done).observe(result, { attributeFilter: ["data-status"] }),
    );
    return (1000 * Number(result.dataset.evaluations)) / (performance.now() - began);
  });
  await page.close();
  return rate;
}

/** The longest that a timer of the page has to wait during 5 s flat out, in milliseconds. */
async function longestWait(hash) {
  const page = await open(`${hash}&run=1`);
  await page.waitForSelector("#save-trace:enabled");
  const longest = await page.evaluate(async () => {
    let longest = 0;
    for (const end = performance.now() + 5000; performance.now() < end;) {
      const asked = performance.now();
      await new Promise((wake) => setTimeout(wake));
      longest = Math.max(longest, performance.now() - asked);
    }
    return longest;
  });
  await page.close();
  return Math.round(longest);
}

/** That of the processes that hold the page and its workers, in megabytes. */
async function memory(session) {
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
  const sizes = execFileSync("ps", ["-o", "rss=", "-p", ids.join()], { encoding: "utf8" });
  return Math.round(Math.max(...sizes.trim().split(/\s+/).map(Number)) / 1024);
}

const rounds = [];
for (let round = 0; round < 5; round++) {
  rounds.push({ native: nativeRate(), page: await pageRate() });
}
const ratio = median(rounds.map(({ native, page }) => page / native));
const millions = median(rounds.map(({ page }) => page)) / 1e6;
console.log(`tuned ga: ${ratio.toFixed(2)}× the native AVX2 rate (${millions.toFixed(1)} million a second)`);

// The editor's example is a mutation of one swap. Every child gets it.
for (const engine of ["plain", "vector"]) {
  const link = `puzzle=sample:extreme&preset=classic&p.engine=${engine}&p.mutation=1&p.tournament=1&max_evals=4000000`;
  const builtIn = await pageRate(link);
  const own = await pageRate(`${link}&p.mutator=yours`);
  console.log(
    `classic, ${engine}: ${Math.round(own)} evaluations a second with a swap in JavaScript, ${Math.round(builtIn)} with the built-in one`,
  );
}

const generate = "generate --size 49 --fill 55 --seed 1 --format line".split(" ");
const large = `puzzle=${encodeURIComponent(execFileSync(PROGRAM, generate))}`;
console.log(`longest wait, 9×9: ${await longestWait(ENDLESS.link)} ms`);
console.log(`longest wait, 49×49: ${await longestWait(large)} ms`);

const session = await browser.newBrowserCDPSession();
const page = await open(`${ENDLESS.link}&run=1`);
const sizes = [];
for (let minute = 0; minute < MINUTES; minute++) {
  await sleep(60_000);
  sizes.push(await memory(session));
}
console.log(`memory after each minute: ${sizes.join(", ")} MB; ${await page.textContent("#result")}`);
await browser.close();
