// The results of a race: its verdict, its table and its chart.

import { Chart, type Data } from "../chart";
import { attempt, byId, make, onClick, setText, tableOf } from "../dom";
import type { Results } from "../engine/types";
import { explained } from "../panels/glossary";
import { savePictures } from "../panels/takeaway";
import { inPageWords } from "../words";

/** Each course has points of its own. A chart needs a height for every line at every point. */
function sideBySide(courses: Results["courses"]): Data {
  const places = [...new Set(courses.flat().map(([place]) => place))].sort((a, b) => a - b);
  const heights = courses.map((course) =>
    places.map((place) => course.findLast(([reached]) => reached <= place)?.[1] ?? null),
  );
  return [places, ...heights];
}

export class Scoreboard {
  private readonly element = byId("race-results");
  private readonly chart = new Chart(byId("race-chart"));
  private readonly subject = byId("race-subject");

  constructor() {
    const save = (): Promise<void> =>
      savePictures("evodoku-race.png", [this.chart.picture(this.subject.textContent)]);
    onClick("save-race", () => attempt(byId("race-error"), save));
  }

  get isShown(): boolean {
    return !this.element.hidden;
  }

  hide(): void {
    this.element.hidden = true;
  }

  show({ standings, courses }: Results, settings: string[], subject: string): void {
    const [group] = standings.groups;
    if (group === undefined) {
      return;
    }
    this.element.hidden = false;
    const layout = {
      title: "Conflicts left, median of the seeds",
      lines: settings,
      across: "evaluations",
      isLogarithmic: true,
    };
    this.chart.show(layout, sideBySide(courses));
    byId("race-verdict").replaceChildren(make("strong", {}, group.outcome), " ", ...explained(group.verdict));
    setText(this.subject, subject);
    const table = tableOf(group.table, "The results of the race");
    table.querySelector("tbody")?.setAttribute("id", "race-rows");
    byId("race-table").replaceChildren(table);
    setText(byId("race-caveat"), standings.warnings.map(inPageWords).join(" "));
  }
}
