// Two to four settings on the same puzzle, with the same seeds and the same budget.

import type { RaceSetup } from "../address";
import { Chart } from "../chart";
import { slotsUsedBy, type Slot, type Sources } from "../code/slots";
import { attempt, byId, make, onClick, setText, showError } from "../dom";
import { Refusal, type Engine } from "../engine/client";
import type { Board, Catalogue, Lap, Request, Setting } from "../engine/types";
import { savePictures } from "../panels/takeaway";
import { fromWords } from "../request";
import { counted, duration, inFull } from "../words";
import { Entrant } from "./entrant";
import { costOf, curves, meanConflicts, median, ranked, solvedOf, verdict, type Standing } from "./standings";

const FEWEST = 2;
const MOST = 4;
const OPENING: RaceSetup = {
  settings: ["ga classic", "ga tuned"],
  seeds: "10",
  budget: "300000",
  runs: false,
};

interface Owner {
  /** The puzzle and the settings of the page. */
  present(): Request;
  /** The visitor's code. It throws if they have not agreed to it. */
  code(slots: Slot[]): Sources;
  changed(): void;
  explain(error: unknown): void;
}

export class Race {
  hasResults = false;
  private entrants: Entrant[] = [];
  private readonly chart = new Chart(byId("race-chart"));
  private readonly button = byId("race", HTMLButtonElement);
  private readonly status = byId("race-status");
  private readonly error = byId("race-error");
  private readonly seeds = byId("race-seeds", HTMLInputElement);
  private readonly budget = byId("race-budget", HTMLInputElement);
  private board: Board | undefined;
  private subject = "";
  /** It stands for the race that is being run, if one is. */
  private running: object | undefined;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly engine: Engine,
    private readonly owner: Owner,
  ) {
    this.open(OPENING);
    onClick("add-entrant", () => this.enter([...this.settings(), owner.present()]));
    onClick("save-race", () => savePictures("evodoku-race.png", [this.chart.picture(this.subject)]));
    this.button.addEventListener("click", () => (this.running ? engine.cancel() : this.start(false)));
    const form = byId("race-form", HTMLFormElement);
    form.addEventListener("submit", (event) => event.preventDefault());
    form.addEventListener("input", () => this.discard());
    form.addEventListener("change", () => owner.changed());
  }

  /** What a link says. Whatever it leaves out is as on opening. */
  open(setup: RaceSetup): void {
    this.discard();
    this.seeds.value = setup.seeds || OPENING.seeds;
    this.budget.value = setup.budget || OPENING.budget;
    const settings = [...setup.settings, ...OPENING.settings.slice(setup.settings.length)];
    this.list(settings.slice(0, MOST).map(fromWords));
  }

  /** For a link. It is empty while the race is as on opening. */
  setup(): RaceSetup {
    const setup = {
      settings: this.entrants.map((entrant) => entrant.label()),
      seeds: this.seeds.value,
      budget: this.budget.value,
      runs: false,
    };
    const isUntouched = JSON.stringify(setup) === JSON.stringify(OPENING) && !this.hasResults;
    return isUntouched ? { settings: [], seeds: "", budget: "", runs: false } : setup;
  }

  settings(): Setting[] {
    return this.entrants.map((entrant) => entrant.setting());
  }

  enter(settings: Setting[]): void {
    this.discard();
    this.list(settings);
    this.owner.changed();
  }

  follow(board: Board): void {
    if (board.source !== this.board?.source) {
      this.discard();
    }
    this.board = board;
  }

  codeEdited(slot: Slot): void {
    if (slotsUsedBy(this.settings()).includes(slot)) {
      this.discard();
    }
  }

  start(comesIntoSight: boolean): void {
    if (byId("race-form", HTMLFormElement).reportValidity()) {
      attempt(this.error, () => this.run());
    }
    if (comesIntoSight) {
      byId("racing").scrollIntoView();
    }
  }

  /** Results that no longer belong to what the page shows must go. */
  private discard(): void {
    this.setRunning(undefined);
    this.engine.cancel();
    this.hasResults = false;
    byId("race-results").hidden = true;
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

  /** The settings take turns, so that a race that is stopped has still been fair. */
  private async run(): Promise<void> {
    this.discard();
    const seeds = this.seeds.valueAsNumber;
    const field = this.entrants.map((entrant) => ({ entrant, label: entrant.label(), laps: [] as Lap[] }));
    const race = {};
    let done = 0;
    this.engine.restartWith(this.owner.code(slotsUsedBy(this.settings())));
    this.setRunning(race);
    try {
      for (let seed = 1; seed <= seeds; seed++) {
        setText(this.status, `Seed ${seed} of ${seeds}…`);
        for (const { entrant, laps } of field) {
          laps.push(await this.lap(entrant, seed));
        }
        done = seed;
        this.showResults(field);
      }
    } finally {
      if (this.running === race) {
        this.setRunning(undefined);
        setText(this.status, `${done === seeds ? "Finished" : "Stopped"} after ${counted(done, "seed")}.`);
        this.owner.changed();
      }
    }
  }

  private async lap(entrant: Entrant, seed: number): Promise<Lap> {
    const common = { puzzle: this.owner.present().puzzle, max_evals: this.budget.value, max_iters: "" };
    try {
      return await this.engine.ask("lap", { ...entrant.setting(), ...common, seed: String(seed) });
    } catch (error) {
      const isOwnFault = error instanceof Refusal && !/^the (budget|givens)/.test(error.message);
      if (!isOwnFault) {
        throw error;
      }
      showError(entrant.error, error);
      this.owner.explain(error);
      throw new Error(`Setting ${entrant.number} cannot run: ${error.message}`);
    }
  }

  private setRunning(race: object | undefined): void {
    this.running = race;
    setText(this.button, race ? "Stop" : "Race");
  }

  private showResults(field: Standing[]): void {
    const laps = field[0]?.laps ?? [];
    this.hasResults = true;
    this.subject = `${this.board?.name}, seeds 1 to ${laps.length}, ${counted(laps[0]?.budget ?? 0, "evaluation")} a run`;
    byId("race-results").hidden = false;
    const layout = {
      title: "Conflicts left, median of the seeds",
      lines: field.map(({ label }) => label),
      across: "evaluations",
      isLogarithmic: true,
    };
    this.chart.show(layout, curves(field.map(({ laps }) => laps)));
    byId("race-rows").replaceChildren(...ranked(field).map(row));
    setText(byId("race-verdict"), verdict(field));
    setText(byId("race-subject"), `${this.subject}. A small lead may be chance: try more seeds.`);

    const meanings = new Set(field.map(({ laps }) => laps[0]?.evaluation));
    const caveat = `These count different things as an evaluation (${[...meanings].join("; ")}), so they are ranked by time.`;
    setText(byId("race-caveat"), costOf(field) === "seconds" ? caveat : "");
  }
}

function row(standing: Standing): HTMLElement {
  const solved = solvedOf(standing);
  const evaluations = median(solved.map((lap) => lap.evaluations));
  const seconds = median(solved.map((lap) => lap.seconds));
  return make(
    "tr",
    {},
    make("th", { scope: "row" }, standing.label),
    make("td", {}, `${solved.length} of ${standing.laps.length}`),
    make("td", {}, evaluations === null ? "–" : inFull(Math.round(evaluations))),
    make("td", {}, seconds === null ? "–" : duration(seconds)),
    make("td", {}, meanConflicts(standing).toFixed(1)),
  );
}
