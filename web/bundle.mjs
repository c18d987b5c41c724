// Puts the page, its styles, its two scripts and the engine into one file. `build` runs this last.

import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const MOST_GZIPPED_BYTES = 1_400_000;

function bundle(entry, constants = {}) {
  const pairs = Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]);
  const result = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    loader: { ".py": "text" },
    define: Object.fromEntries(pairs),
  });
  return result.outputFiles[0].text;
}

/** Each `## Term` of the glossary, with its paragraphs as plain text. */
function glossary() {
  const plain = (paragraph) =>
    paragraph
      .replace(/\[(.*?)\]\(.*?\)/gs, "$1")
      .replace(/\*+/g, "")
      .replace(/\s+/g, " ");
  const entries = readFileSync("../docs/glossary.md", "utf8").split(/^## /m).slice(1);
  return entries.map((entry) => {
    const [term, ...paragraphs] = entry.trim().split(/\r?\n\r?\n/);
    return [term, paragraphs.map(plain)];
  });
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
  GLOSSARY: glossary(),
  LESSONS: readdirSync("lessons")
    .sort()
    .map((name) => readFileSync(`lessons/${name}`, "utf8")),
});
const style = bundle("src/styles/all.css");
const licenceOf = (name) => `${name}:\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`;
const licences = ["uplot", "@codemirror/view", "@lezer/common"].map(licenceOf).join("\n");

const page = readFileSync("src/index.html", "utf8")
  .replace("<!-- style -->", () => `<style>${style}</style>`)
  .replace("<!-- script -->", () => `<!-- ${licences}-->\n<script>${script}</script>`);

const gzippedBytes = gzipSync(page).length;
mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.html", page);
console.log(`web/dist/index.html: ${page.length} bytes, ${gzippedBytes} gzipped`);
if (gzippedBytes > MOST_GZIPPED_BYTES) {
  throw new Error(`the page is over ${MOST_GZIPPED_BYTES} bytes gzipped`);
}
