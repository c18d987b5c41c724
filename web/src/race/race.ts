// Two to four settings on the same puzzle, with the same seeds and the same budget.
//
// A race is a small plan. The lab's engine runs it, and the report's test judges it.

import type { RaceSetup } from "../address";
import { slotsUsedBy, type Slot, type Sources } from "../code/slots";
import { attempt, byId, onClick, setText } from "../dom";
import { Engine } from "../engine/client";
import type { Board, Catalogue, Program, Request, Setting } from "../engine/types";
import { Crew, whileShowing } from "../lab/crew";
import { fromWords } from "../request";
import { counted, inPageWords, listed } from "../words";
import { Entrant } from "./entrant";
import { Scoreboard } from "./scoreboard";

const FEWEST = 2;
const MOST = 4;
/** To win five seeds of five is a chance of 1 in 16, for one side or the other. */
const FEWEST_TELLING_SEEDS = 6;
const OPENING: RaceSetup = {
  settings: ["ga classic", "ga tuned"],
  seeds: "10",
  budget: "300000",
  runs: false,
};

/** What a plan calls a puzzle that is no sample. */
export const OWN_PUZZLE = "puzzle.txt";

/** What a plan lists for this board. */
export function groupOf({ source }: Board): string {
  return source.startsWith("sample:") ? source : OWN_PUZZLE;
}

interface Owner {
  /** Adds the settings of the page to the race. */
  addPresent(): void;
  start(): void;
  /** The visitor's code. It throws if they have not agreed to it. */
  code(slots: Slot[]): Sources;
  changed(setup: RaceSetup): void;
  ended(): void;
  explain(error: unknown): void;
}

export class Race {
  private entrants: Entrant[] = [];
  private readonly scoreboard = new Scoreboard();
  private readonly form = byId("race-form", HTMLFormElement);
  private readonly button = byId("race", HTMLButtonElement);
  private readonly status = byId("race-status");
  private readonly error = byId("race-error");
  private readonly seeds = byId("race-seeds", HTMLInputElement);
  private readonly budget = byId("race-budget", HTMLInputElement);
  /** The setup that the form was last given, or has last given. */
  private shown = "";
  /** The race that the results belong to: all that they depend on, its books, and its workers while it runs. */
  private held: { terms: string; books: Engine; crew?: Crew } | undefined;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly program: Promise<Program>,
    private readonly desk: Engine,
    private readonly owner: Owner,
  ) {
    onClick("add-entrant", () => owner.addPresent());
    this.button.addEventListener("click", () => (this.held?.crew ? this.held.crew.stop() : owner.start()));
    this.form.addEventListener("submit", (event) => event.preventDefault());
    this.form.addEventListener("input", () => this.discard());
    this.form.addEventListener("change", () => this.announce());
  }

  get hasResults(): boolean {
    return this.scoreboard.isShown;
  }

  /** Whatever `setup` leaves out is as on opening. The results stay, unless something they depend on has changed. */
  show(setup: RaceSetup, board: Board, code: Sources): void {
    if (JSON.stringify(setup) !== this.shown) {
      this.shown = JSON.stringify(setup);
      this.seeds.value = setup.seeds || OPENING.seeds;
      this.budget.value = setup.budget || OPENING.budget;
      const settings = [...setup.settings, ...OPENING.settings.slice(setup.settings.length)];
      this.list(settings.slice(0, MOST).map(fromWords));
      const rest = settings.slice(MOST).map((words) => `“${words}”`);
      const note = `A race takes up to ${MOST} settings, so it leaves out ${listed(rest)}. The lab takes any number.`;
      setText(byId("race-note"), rest.length > 0 ? note : "");
    }
    if (this.held !== undefined && this.held.terms !== this.terms(board, code)) {
      this.discard();
    }
  }

  /** What the form holds. */
  setup(): RaceSetup {
    const settings = this.entrants.map((entrant) => entrant.label());
    return { settings, seeds: this.seeds.value, budget: this.budget.value, runs: false };
  }

  settings(): Setting[] {
    return this.entrants.map((entrant) => entrant.setting());
  }

  enter(settings: Setting[]): void {
    this.discard();
    this.list(settings);
    this.announce();
  }

  start(board: Board): void {
    if (this.form.reportValidity()) {
      this.discard();
      attempt(this.error, () => this.run(board));
    }
  }

  /** The race as a plan. It throws if a setting is refused. */
  async plan(board: Board): Promise<string> {
    const common = { puzzle: board.source, seed: "1", max_evals: this.budget.value, max_iters: "" };
    const requests = this.settings().map((setting): Request => ({ ...setting, ...common }));
    for (const [index, request] of requests.entries()) {
      const { refusal, culprit } = await this.desk
        .ask("describe", request, "")
        .catch((error: Error) => ({ refusal: error.message, culprit: null }));
      if (refusal !== null) {
        throw this.refusal(refusal, culprit === "max_evals" ? undefined : this.entrants[index]);
      }
    }
    return this.desk.ask("planFor", requests, groupOf(board), this.seeds.value);
  }

  private refusal(message: string, entrant: Entrant | undefined): Error {
    if (entrant === undefined) {
      return new Error(inPageWords(message));
    }
    setText(entrant.error, inPageWords(message));
    return new Error(`Setting ${entrant.number} cannot run: ${inPageWords(message)}`);
  }

  private announce(): void {
    this.shown = JSON.stringify(this.setup());
    setText(byId("race-note"), "");
    this.owner.changed(this.setup());
  }

  private terms(board: Board, code: Sources): string {
    return JSON.stringify([
      this.setup(),
      board.source,
      slotsUsedBy(this.settings()).map((slot) => code[slot]),
    ]);
  }

  private discard(): void {
    this.held?.crew?.stop();
    this.held?.books.close();
    this.held = undefined;
    setText(this.button, "Race");
    this.scoreboard.hide();
    [this.status, this.error, ...this.entrants.map((entrant) => entrant.error)].forEach((place) =>
      setText(place, ""),
    );
  }

  private list(settings: Setting[]): void {
    this.entrants = settings.map((setting, index) => {
      const entrant = new Entrant(this.catalogue, setting, index + 1);
      entrant.remove.disabled = settings.length <= FEWEST;
      entrant.remove.addEventListener("click", () => {
        this.enter(this.settings().toSpliced(index, 1));
        byId("add-entrant").focus();
      });
      return entrant;
    });
    byId("entrants").replaceChildren(...this.entrants.map((entrant) => entrant.element));
    byId("add-entrant", HTMLButtonElement).disabled = settings.length >= MOST;
  }

  private async run(board: Board): Promise<void> {
    const code = this.owner.code(slotsUsedBy(this.settings()));
    const seeds = this.seeds.valueAsNumber;
    const books = new Engine(this.program);
    const crew = new Crew(this.program, books, code);
    const held: typeof this.held = { terms: this.terms(board, code), books, crew };
    this.held = held;
    setText(this.button, "Stop");
    setText(this.status, `Seed 1 of ${seeds}…`);
    let done = 0;
    const show = async (): Promise<void> => {
      done = (await books.ask("status")).wholeSeeds;
      const hint = crew.mayBeInALoop ? " Your code is slow, or in an endless loop. Stop ends it." : "";
      setText(this.status, `Seed ${Math.min(done + 1, seeds)} of ${seeds}…${hint}`);
      if (done > 0) {
        const { settings } = await books.ask("contents");
        const caveat =
          seeds < FEWEST_TELLING_SEEDS
            ? ` With fewer than ${FEWEST_TELLING_SEEDS} seeds, no lead can be significant.`
            : "";
        const subject = `${board.name}, seeds 1 to ${done}, ${this.budget.value} evaluations a run.${caveat}`;
        this.scoreboard.show(await books.ask("results", true), settings, subject);
      }
    };
    try {
      await this.enterInto(books, board, code);
      await whileShowing(crew.run(), 200, show);
    } catch (error) {
      this.owner.explain(error);
      throw error;
    } finally {
      // Closing the books is how `discard` ends a race, and then there is nothing left to show.
      await show().catch(() => undefined);
      if (books.isOpen) {
        held.crew = undefined;
        books.close();
        setText(this.button, "Race");
        setText(this.status, `${done === seeds ? "Finished" : "Stopped"} after ${counted(done, "seed")}.`);
        this.owner.ended();
      }
    }
  }

  private async enterInto(books: Engine, board: Board, code: Sources): Promise<void> {
    const plan = await this.plan(board);
    await books.ask("setFile", OWN_PUZZLE, new TextEncoder().encode(board.source));
    const { mistake } = await books.ask("follow", plan, Object.entries(code));
    if (mistake !== null) {
      const [, key, number] = mistake.path.split("/");
      const message = mistake.message.replace(`${OWN_PUZZLE}:1: `, "");
      throw this.refusal(message, key === "run" ? this.entrants[Number(number)] : undefined);
    }
    const { settings } = await books.ask("contents");
    if (settings.length < FEWEST) {
      throw new Error("These settings are the same in every parameter, so there is nothing to race.");
    }
    if (settings.length < this.entrants.length) {
      setText(byId("race-note"), "Some of these settings are the same, and race as one.");
    }
  }
}
