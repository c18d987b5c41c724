// Bringing something into the lab: a plan to start from, a zip of results, or a set of puzzles.

import type { Sources } from "../code/slots";
import { attempt, byId, make, onClick, onFile, options, setText, textOf } from "../dom";
import { Engine, Refusal } from "../engine/client";
import type { Board, Catalogue, Node, Opened, Program, Request, Study } from "../engine/types";
import { groupOf, OWN_PUZZLE } from "../race/race";
import { codeIn } from "./exports";
import type { Keeper } from "./keeper";
import type { LabFile, LabSetup } from "./setup";
import { groupsOf, listOf, nodeAt, textsOf } from "./tree";

const LARGEST_PUZZLE_FILE = 16 * 2 ** 20;
const LARGEST_ZIP = 200 * 2 ** 20;
/** A longer text makes a link too long to send. */
const LONGEST_IN_A_LINK = 30_000;

/** What the rest of the page offers to start from. */
export interface Present {
  board: Board;
  request: Request;
  racePlan(): Promise<string>;
}

interface Owner {
  /** `change` gets the setup, and its plan as a tree. */
  change(change: (setup: LabSetup, plan: Node, present: Present) => Promise<LabSetup>): void;
  openZip(checksum: string, contents: Uint8Array): Promise<Opened>;
  /** Shows the lab on `setup`, which brings this code. */
  open(setup: LabSetup, code: Sources): void;
}

/** The sweep or the tuning of the setting on the board, with enough of a plan round it to run. */
export async function planAround(desk: Engine, request: Request, isTuning: boolean): Promise<string> {
  const hasBudget = request.max_evals + request.max_iters !== "";
  const plan = await desk.ask(
    "planFor",
    [hasBudget ? request : { ...request, max_evals: "20000" }],
    "set:easy",
    "10",
  );
  return isTuning ? plan.replace("seeds = 10", "tuning_runs = 400") : plan;
}

export class Bringing {
  private readonly menu = byId("plan-start", HTMLSelectElement);
  private readonly error = byId("bring-error");
  private readonly generator: Engine;
  private studies: Study[] = [];

  constructor(
    catalogue: Catalogue,
    program: Promise<Program>,
    private readonly desk: Engine,
    private readonly keeper: Keeper,
    private readonly owner: Owner,
  ) {
    this.generator = new Engine(program);
    byId("set-level", HTMLSelectElement).append(...options(catalogue.levels));
    byId("set-rule", HTMLSelectElement).append(...options(catalogue.rules));
    attempt(this.error, async () => {
      this.studies = await desk.ask("studies");
      this.menu.append(
        make("optgroup", { label: "Our studies" }, ...options(this.studies.map(({ name }) => name))),
      );
    });
    this.menu.addEventListener("change", () => {
      this.startFrom(this.menu.value);
      this.menu.value = "";
    });
    onClick("open-in-lab", () => byId("lab-file").click());
    onClick("add-file", () => byId("puzzle-files").click());
    onFile("puzzle-files", (file) => void this.takes(file, true));
    onFile("lab-file", (file) =>
      attempt(this.error, async () => {
        if (!(await this.takes(file, false))) {
          throw new Error(
            `${file.name} is neither a plan nor a zip of results. For puzzles, press “Add a file…”.`,
          );
        }
      }),
    );
    onClick("add-board", () => owner.change((setup, plan, { board }) => this.withBoard(setup, plan, board)));
    byId("set-form").addEventListener("submit", (event) => {
      event.preventDefault();
      if (this.generator.isBusy) {
        this.generator.cancel();
      } else {
        attempt(this.error, () =>
          this.generate().finally(() => setText(byId("generate-set"), "Generate the set")),
        );
      }
    });
  }

  /** Takes a plan or a store, and any other file too if `isForTheLab`. Returns whether it has. */
  async takes(file: File, isForTheLab: boolean): Promise<boolean> {
    try {
      setText(this.error, "");
      if (/\.toml$/i.test(file.name)) {
        const plan = (await textOf(file)).replace(/\r\n?/g, "\n");
        this.owner.change((setup) => Promise.resolve({ ...setup, plan, isShown: true }));
      } else if (!(/\.zip$/i.test(file.name) && (await this.takesStore(file)))) {
        if (!isForTheLab) {
          return false;
        }
        await this.addPuzzles(file);
      }
    } catch (error) {
      setText(byId("lab").hidden ? byId("error") : this.error, `${file.name}: ${(error as Error).message}`);
    }
    return true;
  }

  /** A zip that is no store may hold puzzles. */
  async takesStore(file: Blob): Promise<boolean> {
    if (file.size > LARGEST_ZIP) {
      throw new Error("it is over 200 MiB, which is too large for this page");
    }
    const contents = new Uint8Array(await file.arrayBuffer());
    const zip = await this.desk.ask("checksum", contents);
    try {
      const { plan, puzzles, scripts } = await this.owner.openZip(zip, contents);
      await this.keeper.keepFile(zip, contents);
      const files = await Promise.all(
        puzzles.map(([name, text]) => this.fileOf(name, new TextEncoder().encode(text))),
      );
      this.owner.open({ plan, files, zip, isShown: true, runs: false }, codeIn(scripts));
      return true;
    } catch (error) {
      if (error instanceof Refusal && error.message.startsWith("it is no store")) {
        return false;
      }
      throw error;
    }
  }

  startFrom(choice: string): void {
    setText(this.error, "");
    this.owner.change(async (setup, _, present) => {
      const { board, request } = present;
      // The files stay, so that a plan which was saved can be opened again.
      const fresh = { ...setup, zip: "", isShown: true };
      if (choice === "race") {
        const others = setup.files.filter(({ name }) => name !== groupOf(board));
        const own = groupOf(board) === OWN_PUZZLE ? [{ name: OWN_PUZZLE, text: board.source }] : [];
        return { ...fresh, plan: await present.racePlan(), files: [...others, ...own] };
      }
      const study = this.studies.find(({ name }) => name === choice);
      return { ...fresh, plan: study?.text ?? (await planAround(this.desk, request, choice === "tuning")) };
    });
  }

  private async addPuzzles(file: File): Promise<void> {
    if (file.size > LARGEST_PUZZLE_FILE) {
      throw new Error("it is over 16 MiB, which is too large for this page");
    }
    const own = await this.fileOf(file.name, new Uint8Array(await file.arrayBuffer()));
    this.owner.change((setup, plan) => this.withFile(setup, plan, own));
  }

  private async fileOf(name: string, contents: Uint8Array): Promise<LabFile> {
    const text = new TextDecoder().decode(contents.subarray(0, LONGEST_IN_A_LINK));
    if (contents.length <= LONGEST_IN_A_LINK && !/[\0\ufffd]/.test(text)) {
      return { name, text };
    }
    const kept = await this.desk.ask("checksum", contents);
    await this.keeper.keepFile(kept, contents);
    return { name, kept };
  }

  /** A plan may list the file already, perhaps within a folder. */
  private async withFile(setup: LabSetup, plan: Node, file: LabFile): Promise<LabSetup> {
    const listed = groupsOf(plan).find((name) => name.split(/[/\\]/).at(-1) === file.name);
    const name = listed ?? file.name;
    const files = [...setup.files.filter((other) => other.name !== name), { ...file, name }];
    return listed === undefined ? this.withGroup({ ...setup, files }, plan, name) : { ...setup, files };
  }

  private async withGroup(setup: LabSetup, plan: Node, name: string): Promise<LabSetup> {
    const names = new Set([...textsOf(nodeAt(plan, ["puzzles"])), name]);
    return {
      ...setup,
      plan: await this.desk.ask("editPlan", setup.plan ?? "", ["puzzles"], listOf([...names])),
    };
  }

  private withBoard(setup: LabSetup, plan: Node, board: Board): Promise<LabSetup> {
    const name = groupOf(board);
    return name === OWN_PUZZLE
      ? this.withFile(setup, plan, { name, text: board.source })
      : this.withGroup(setup, plan, name);
  }

  /** The puzzles are those of `evodoku generate` with the same level, count and seed. */
  private async generate(): Promise<void> {
    const number = (id: string): number => byId(id, HTMLInputElement).valueAsNumber;
    const level = byId("set-level", HTMLSelectElement).value;
    const order = {
      size: number("set-size"),
      rule: byId("set-rule", HTMLSelectElement).value,
      level,
      fill: null,
    };
    const [count, first] = [number("set-count"), number("set-seed")];
    const name = byId("set-name", HTMLInputElement).value.trim();
    const lines = [];
    for (let index = 0; index < count; index++) {
      setText(byId("generate-set"), `Stop (${index} of ${count})`);
      lines.push((await this.generator.ask("generate", { ...order, seed: first + index })).source);
    }
    await this.addPuzzles(new File([`${lines.join("\n")}\n`], name));
  }
}
