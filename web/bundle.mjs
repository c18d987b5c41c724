// Puts the page, its styles, its two scripts and the engine into one file. `build` runs this last.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const MOST_GZIPPED_BYTES = 1_000_000;

function bundle(entry, constants = {}) {
  const pairs = Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]);
  const result = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    define: Object.fromEntries(pairs),
  });
  return result.outputFiles[0].text;
}

// xz packs the engine a third smaller than a server's gzip would, and gzip then takes back what base64 adds.
const engine = execFileSync(
  "xz",
  ["--lzma2=preset=9e,dict=4MiB,pb=0", "--check=crc32", "--stdout", "generated/evodoku_engine_bg.wasm"],
  {
    maxBuffer: Infinity,
  },
);
const script = bundle("src/main.ts", {
  WORKER_SOURCE: bundle("src/engine/worker.ts"),
  PACKED_ENGINE: engine.toString("base64"),
});
const style = bundle("src/styles/all.css");
const chartLicence = readFileSync("node_modules/uplot/LICENSE", "utf8");

const page = readFileSync("src/index.html", "utf8")
  .replace("<!-- style -->", () => `<style>${style}</style>`)
  .replace("<!-- script -->", () => `<!-- uPlot:\n${chartLicence}-->\n<script>${script}</script>`);

const gzippedBytes = gzipSync(page).length;
mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.html", page);
console.log(`web/dist/index.html: ${page.length} bytes, ${gzippedBytes} gzipped`);
if (gzippedBytes > MOST_GZIPPED_BYTES) {
  throw new Error(`the page is over ${MOST_GZIPPED_BYTES} bytes gzipped`);
}
