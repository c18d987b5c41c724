// Two to four settings on the same puzzle, with the same seeds and the same budget.

import { Chart } from "../chart";
import { attempt, byId, make, onClick, setText } from "../dom";
import type { Engine } from "../engine/client";
import type { Catalogue, Lap, Request, Setting } from "../engine/types";
import { savePictures } from "../panels/takeaway";
import { counted, duration, inFull } from "../words";
import { Entrant } from "./entrant";
import { curves, median } from "./standings";

const FEWEST = 2;
const MOST = 4;

export class Race {
  private readonly entrants: Entrant[] = [];
  private readonly chart = new Chart(byId("race-chart", HTMLElement));
  private readonly button = byId("race", HTMLButtonElement);
  private readonly status = byId("race-status", HTMLElement);
  private isRunning = false;

  /** `present` gives the puzzle and the settings of the page. */
  constructor(
    private readonly catalogue: Catalogue,
    private readonly engine: Engine,
    private readonly present: () => Request,
  ) {
    const method = catalogue.methods.find(({ name }) => name === present().method);
    for (const preset of method?.presets.slice(0, FEWEST) ?? []) {
      this.add({ ...present(), preset: preset.name });
    }
    onClick("add-entrant", () => this.add(present()));
    onClick("save-race", () => savePictures("evodoku-race.png", [this.chart.picture()]));
    this.button.addEventListener("click", () => {
      if (this.isRunning) {
        engine.cancel();
      } else if (byId("race-form", HTMLFormElement).reportValidity()) {
        attempt(byId("race-error", HTMLElement), () => this.run());
      }
    });
  }

  private add(setting: Setting): void {
    const entrant = new Entrant(this.catalogue, setting);
    entrant.remove.addEventListener("click", () => {
      this.entrants.splice(this.entrants.indexOf(entrant), 1);
      this.showEntrants();
      byId("add-entrant", HTMLElement).focus();
    });
    this.entrants.push(entrant);
    this.showEntrants();
  }

  private showEntrants(): void {
    this.entrants.forEach((entrant, index) => {
      entrant.setNumber(index + 1);
      entrant.remove.disabled = this.entrants.length <= FEWEST;
    });
    byId("entrants", HTMLElement).replaceChildren(...this.entrants.map((entrant) => entrant.element));
    byId("add-entrant", HTMLButtonElement).disabled = this.entrants.length >= MOST;
  }

  /** The settings take turns, so that a race that is stopped has still been fair. */
  private async run(): Promise<void> {
    const seeds = byId("race-seeds", HTMLInputElement).valueAsNumber;
    const maxEvals = String(byId("race-budget", HTMLInputElement).valueAsNumber);
    const common = { puzzle: this.present().puzzle, maxEvals, maxIters: "" };
    const field = this.entrants.map((entrant) => ({
      label: entrant.label(),
      setting: entrant.setting(),
      laps: [] as Lap[],
    }));
    let done = 0;
    this.setRunning(true);
    byId("race-results", HTMLElement).hidden = true;
    try {
      for (let seed = 1; seed <= seeds; seed++) {
        setText(this.status, `Seed ${seed} of ${seeds}…`);
        for (const { setting, laps } of field) {
          laps.push(await this.engine.ask("lap", { ...setting, ...common, seed: String(seed) }));
        }
        done = seed;
        this.showResults(field);
      }
    } finally {
      this.setRunning(false);
      setText(this.status, `${done === seeds ? "Finished" : "Stopped"} after ${counted(done, "seed")}.`);
    }
  }

  private setRunning(isRunning: boolean): void {
    this.isRunning = isRunning;
    setText(this.button, isRunning ? "Stop" : "Race");
  }

  private showResults(field: { label: string; laps: Lap[] }[]): void {
    byId("race-results", HTMLElement).hidden = false;
    const layout = {
      title: "Conflicts left, median of the seeds",
      lines: field.map(({ label }) => label),
      across: "evaluations",
      isLogarithmic: true,
    };
    this.chart.show(layout, curves(field.map(({ laps }) => laps)));
    byId("race-rows", HTMLElement).replaceChildren(...field.map(({ label, laps }) => row(label, laps)));

    const meanings = new Set(field.map(({ laps }) => laps[0]?.evaluation));
    const caveat = `These count different things as an evaluation (${[...meanings].join("; ")}), so compare their times too.`;
    setText(byId("race-caveat", HTMLElement), meanings.size > 1 ? caveat : "");
  }
}

function row(label: string, laps: Lap[]): HTMLElement {
  const solved = laps.filter((lap) => lap.isSolved);
  const evaluations = median(solved.map((lap) => lap.evaluations));
  const seconds = median(solved.map((lap) => lap.seconds));
  return make(
    "tr",
    {},
    make("th", { scope: "row" }, label),
    make("td", {}, `${solved.length} of ${laps.length}`),
    make("td", {}, evaluations === null ? "–" : inFull(Math.round(evaluations))),
    make("td", {}, seconds === null ? "–" : duration(seconds)),
  );
}
