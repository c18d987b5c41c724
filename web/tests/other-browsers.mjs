// The page in Firefox and WebKit, through their own WebDrivers. `.ci/check-platforms browsers` runs this.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

import { prying, serve } from "./reaching.mjs";

const PROGRAM = process.env.EVODOKU ?? "../target/debug/evodoku";

const BROWSERS = {
  firefox: (ratio, port) => ({
    driver: ["geckodriver", "--port", port],
    capabilities: {
      "moz:firefoxOptions": { args: ["-headless"], prefs: { "layout.css.devPixelsPerPx": String(ratio) } },
    },
  }),
  webkit: (ratio, port) => ({
    driver: ["WebKitWebDriver", `--port=${port}`],
    capabilities: {},
    environment: { GDK_SCALE: String(ratio) },
  }),
};

/** Code that is wrong, and how the message at the editor must start. */
const mistakesIn = (browser) => [
  ["function mutate(grid) {\n  return grid[99][0];\n}", "Line 2: TypeError"],
  ["(grid) => {\n\n  return missing;\n}", "Line 3: ReferenceError"],
  ["function mutate(a) {\n  [a[0], a[1]] = [a[1], a[0]];\n\n  let b = ;\n}", "Line 4: SyntaxError"],
  // WebKit tells only the line that throws, which here is not one of the visitor's.
  [
    "function mutate(grid, free, rng) {\n\n\n\n  rng.integer(0);\n}",
    browser === "webkit" ? "RangeError: rng.integer" : "Line 5: RangeError",
  ],
  ["const limit = 1;\nthrow new Error('early');\nfunction mutate() {}", "Line 2: Error"],
];

/** A port that nothing else is using. */
async function freePort() {
  const server = await serve("");
  server.close();
  return new URL(server.address).port;
}

async function eventually(work) {
  for (let tries = 300; ; tries--) {
    try {
      return await work();
    } catch (error) {
      if (tries === 0) {
        throw error;
      }
      await sleep(100);
    }
  }
}

async function check(name, ratio) {
  const port = await freePort();
  const { driver, capabilities, environment } = BROWSERS[name](ratio, port);
  const child = spawn(driver[0], driver.slice(1), {
    stdio: "ignore",
    env: { ...process.env, ...environment },
  });
  const server = await serve(readFileSync("dist/index.html"));
  let session = "";
  const send = async (path, body, method = body === undefined ? "GET" : "POST") => {
    const response = await fetch(`http://127.0.0.1:${port}${session}${path}`, {
      method,
      headers: { "content-type": "application/json" },
      body: JSON.stringify(body),
    });
    const { value } = await response.json();
    assert.ok(response.ok, value?.message);
    return value;
  };
  const run = (script) => send("/execute/sync", { script, args: [] });
  const click = (id) => run(`document.getElementById("${id}").click()`);
  const expectThat = (expression, wanted) =>
    eventually(async () => assert.equal(await run(`return ${expression}`), wanted));
  try {
    await eventually(() => send("/status"));
    session = `/session/${(await send("/session", { capabilities: { alwaysMatch: capabilities } })).sessionId}`;

    await send("/url", { url: `${server.address}#preset=tuned&seed=7&run=1` });
    const record = JSON.parse(
      execFileSync(PROGRAM, "solve sample:hard -m ga --seed 7 --format json".split(" ")),
    );
    await expectThat("document.getElementById('result').dataset.evaluations", String(record.evaluations));
    await expectThat("devicePixelRatio", ratio);

    // WebDriver cannot see a saved file in every browser, so this looks at what the page hands over.
    await run(
      "URL.createObjectURL = (blob) => { window.saved = blob; return 'data:,'; }; HTMLAnchorElement.prototype.click = () => {}",
    );
    await click("save-trace");
    await expectThat("window.saved?.type === 'text/csv' && saved.size > 1000", true);
    await click("save-chart");
    await expectThat("window.saved?.type === 'image/png' && saved.size > 5000", true);

    await run(
      "const seed = document.getElementById('seed'); seed.value = '42'; seed.dispatchEvent(new Event('change'))",
    );
    await expectThat("location.hash.includes('seed=42')", true);
    await send("/refresh", {});
    await expectThat("document.getElementById('command').value.includes('--seed 42')", true);

    const plan =
      'puzzles = "set:gentle"\nmax_evals = 2000\nrun = { method = "ga", preset = "classic" }\nfigure = { name = "f", x = "setting", y = "success" }';
    await send("/url", { url: `${server.address}#plan=${encodeURIComponent(plan)}&lab_run=1` });
    await expectThat("document.getElementById('lab').hasAttribute('data-done')", true);
    await send("/url", { url: `${server.address}#plan=${encodeURIComponent(plan)}` });
    await send("/refresh", {});
    await expectThat("document.getElementById('lab-status').textContent", "All 10 runs are done.");
    await expectThat("document.getElementById('lab-report').offsetHeight > 500", true);
    // The press needs a real address for its worker.
    await run(
      "const real = URL.createObjectURL; URL.createObjectURL = (blob) => { window.saved = blob; return real(blob); }; HTMLAnchorElement.prototype.click = () => {}",
    );
    await click("lab-download");
    await expectThat("window.saved?.type === 'application/zip' && saved.size > 20000", true);

    const withCode = (code) =>
      send("/url", {
        url: `${server.address}#preset=classic&max_iters=20&run=1&code.mutator=${encodeURIComponent(code)}`,
      });
    await withCode(prying(server.address));
    await expectThat("document.getElementById('consent').hidden", false);
    await click("trust");
    await expectThat(
      "document.getElementById('result').dataset.status ?? document.getElementById('error').textContent",
      "limit",
    );
    for (const [source, start] of mistakesIn(name)) {
      await withCode(source);
      await expectThat("document.getElementById('consent').hidden", false);
      await click("trust");
      await expectThat(`document.getElementById('code-error').textContent.slice(0, ${start.length})`, start);
    }
    assert.deepEqual(server.reached, []);
    console.log(`ok: ${name} at a pixel ratio of ${ratio}`);
  } catch (error) {
    console.log(await run("return document.getElementById('stage').innerText").catch(() => ""));
    throw error;
  } finally {
    await send("", undefined, "DELETE").catch(() => {});
    child.kill();
    server.close();
  }
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BROWSERS)) {
  for (const ratio of [1, 2, 3]) {
    await check(name, ratio);
  }
}
