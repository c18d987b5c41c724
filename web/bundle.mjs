// Puts the page, its styles, its scripts and its two modules into one file. `build` runs this last.

import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

import { catalogue, initSync, read } from "./generated/evodoku_engine.js";

const MOST_GZIPPED_BYTES = 2_500_000;

function bundle(entry, constants = {}) {
  const pairs = Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]);
  const result = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    globalName: "bundled",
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

const [engine, press] = ["engine", "press"].map((name) => readFileSync(`generated/evodoku_${name}_bg.wasm`));

// With two answers of the engine, the page can set itself up while the engine is still being unpacked.
initSync({ module: engine });
const [openingBoard] = read(Buffer.from("sample:gentle"), "").boards;
const app = bundle("src/main.ts", {
  WORKER_SOURCE: bundle("src/engine/worker.ts"),
  CATALOGUE: catalogue(),
  GLOSSARY: glossary(),
  LESSONS: readdirSync("lessons")
    .sort()
    .map((name) => readFileSync(`lessons/${name}`, "utf8")),
});

// xz packs these a third smaller than a server's gzip would, and gzip then takes back what base64 adds.
// They are one stream, since they have much in common, and in the order in which the page needs them.
const parts = { app: Buffer.from(app), engine, press };
const packed = execFileSync("xz", ["--lzma2=preset=9e,dict=8MiB,pb=0", "--check=none", "--threads=1"], {
  input: Buffer.concat(Object.values(parts)),
  maxBuffer: Infinity,
});
const script = bundle("src/boot/boot.ts", {
  UNPACKER_SOURCE: bundle("src/boot/unpacker.ts"),
  PARTS: Object.entries(parts).map(([name, { length }]) => ({ name, length })),
  OPENING_BOARD: openingBoard,
});
const style = bundle("src/styles/all.css");
const licenceOf = (name) => `${name}:\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}`;
const licences = ["uplot", "@codemirror/view", "@lezer/common", "acorn", "idb"].map(licenceOf).join("\n");

const page = readFileSync("src/index.html", "utf8")
  .replace("<!-- style -->", () => `<style>${style}</style>`)
  .replace(
    "<!-- packed -->",
    () => `<script type="text/plain" id="packed">${packed.toString("base64")}</script>`,
  )
  .replace("<!-- script -->", () => `<!-- ${licences}-->\n<script>${script}</script>`);

const gzippedBytes = gzipSync(page).length;
mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.html", page);
console.log(`web/dist/index.html: ${page.length} bytes, ${gzippedBytes} gzipped`);
if (gzippedBytes > MOST_GZIPPED_BYTES) {
  throw new Error(`the page is over ${MOST_GZIPPED_BYTES} bytes gzipped`);
}
