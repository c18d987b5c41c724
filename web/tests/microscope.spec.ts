// Every mark and count of the microscope matches its grids, under every preset.
// These tests call the engine and the wording directly, with no browser between them.

import { readFileSync } from "node:fs";

import { expect, test } from "@playwright/test";

import { catalogue, initSync, read, Session } from "../generated/evodoku_engine.js";
import { ofBreeding } from "../src/panels/findings";

initSync({ module: readFileSync("generated/evodoku_engine_bg.wasm") });

const PUZZLE = "sample:extreme";
const [board] = read(Buffer.from(PUZZLE), "").boards;
const SHAPES = ["●", "■", "▲"];

function childrenOf(method, preset) {
  const blank = { presolve: "", params: [], max_evals: "", max_iters: "" };
  const children = [];
  for (const seed of ["1", "2", "3"]) {
    const session = new Session({ ...blank, puzzle: PUZZLE, method, preset, seed }, []);
    for (let step = 0; step < 4; step++) {
      const frame = session.examine();
      children.push(...(frame.slide.children ?? []));
      if (frame.result !== null) break;
    }
  }
  return children;
}

const numbersIn = (words = "") => (words.match(/\d+/g) ?? []).map(Number);
const marked = ({ sources = [] }, mark) => [...sources.keys()].filter((cell) => sources[cell] === mark);

function checkCrossed(child, { exhibits, findings }) {
  const words = new Map(findings);
  const { picture } = exhibits.at(-1);
  child.parents.forEach(({ role, cells }, parent) => {
    const own = marked(picture, parent);
    expect(own.map((cell) => picture.cells[cell])).toEqual(own.map((cell) => cells[cell]));

    const handed = marked(exhibits[parent].picture, parent);
    const stated = new RegExp(`(\\d+) cells? [a-z ]*the ${role}\\s${SHAPES[parent]}`).exec(
      words.get("Crossover"),
    );
    expect(handed.length).toBe(Number(stated?.[1] ?? 0));
    const isChanged = (cell) => picture.ringed?.[cell] || picture.framed?.[cell];
    expect(handed.filter((cell) => !isChanged(cell))).toEqual(own);
  });
  for (const [, text] of findings) {
    const [, count, mark] = /(\d+) cells?, (ringed|framed)/.exec(text) ?? [];
    expect(picture[mark]?.filter(Boolean).length).toBe(count && Number(count));
  }
}

function checkBuilt(child, { exhibits, findings }) {
  const words = new Map(findings);
  const { picture } = exhibits.at(-1);
  const [handed, placed, forced, dropped, singles, guessed, blank] = numbersIn(words.get("Build"));
  expect(placed + forced + dropped).toBe(handed);
  expect(Math.min(forced, dropped)).toBeGreaterThanOrEqual(0);
  expect([0, 1, 2].map((mark) => marked(picture, mark).length)).toEqual([placed, singles, guessed]);
  expect(picture.cells.filter((value) => value === 0)).toHaveLength(blank);

  const [crossed] = numbersIn(words.get("Crossover"));
  const left = numbersIn(words.get("Mutation")).at(-1) ?? crossed ?? handed;
  expect(left).toBe(handed);
}

for (const { name, presets } of catalogue().methods.filter(({ name }) =>
  ["ga", "ep", "gpso"].includes(name),
)) {
  for (const preset of presets) {
    test(`the marks and counts of ${name} ${preset.name} match its grids`, () => {
      const children = childrenOf(name, preset.name);
      expect(children.length).toBeGreaterThan(0);
      for (const child of children) {
        const showing = ofBreeding(board, child);
        (child.origins.length > 0 ? checkBuilt : checkCrossed)(child, showing);
        for (const { fitness, rank } of child.parents) {
          expect(showing.findings[0][1]).toContain(
            `fitness ${fitness}${rank === null ? "." : `, rank ${rank}`}`,
          );
        }
      }
    });
  }
}
