// The live charts of fitness and diversity.

import { Chart } from "../chart";
import { byId } from "../dom";
import type { Frame } from "../engine/types";

export class Progress {
  private readonly diversityFigure = byId("diversity", HTMLElement);
  private readonly fitness = new Chart(byId("fitness", HTMLElement));
  private readonly diversity = new Chart(this.diversityFigure);

  /** `iteration` is the method's word for one. */
  show(frame: Frame | undefined, iteration: string): void {
    const curves = frame?.curves ?? {
      iteration: [],
      bestSoFar: [],
      best: [],
      mean: [],
      worst: [],
      diversity: [],
    };
    const marks = (frame?.changes ?? []).map((change) => ({
      at: change.iteration,
      label: `${change.name} ${change.value}`,
    }));
    const title = "Fitness (0 is best)";
    const hasOneState = frame !== undefined && frame.individuals === 1;
    if (hasOneState) {
      const layout = { title, lines: ["best so far", "present"], across: iteration };
      this.fitness.show(layout, [curves.iteration, curves.bestSoFar, curves.mean], marks);
    } else {
      const layout = { title, lines: ["best so far", "present best", "mean", "worst"], across: iteration };
      this.fitness.show(
        layout,
        [curves.iteration, curves.bestSoFar, curves.best, curves.mean, curves.worst],
        marks,
      );
    }

    this.diversityFigure.hidden = frame !== undefined && curves.diversity.length === 0;
    const layout = {
      title: "Diversity (%)",
      lines: ["diversity"],
      across: iteration,
      most: 100,
      firstColour: 3,
    };
    const percent = curves.iteration.map((_, index) => 100 * (curves.diversity[index] ?? 0));
    const unlabelled = marks.map(({ at }) => ({ at, label: "" }));
    this.diversity.show(layout, [curves.iteration, percent], unlabelled);
  }

  /** `subject` names the puzzle, the setting and the seed. */
  pictures(subject: string): (HTMLCanvasElement | undefined)[] {
    return [this.fitness.picture(subject), this.diversity.picture()];
  }
}
