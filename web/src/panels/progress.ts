// The live charts of fitness and diversity.

import { Chart } from "../chart";
import { byId } from "../dom";
import type { Curves, Frame, Method } from "../engine/types";

const NO_CURVES: Curves = { iteration: [], bestSoFar: [], best: [], mean: [], worst: [], diversity: [] };
const DIVERSITY = { title: "Diversity (%)", lines: ["diversity"], most: 100, firstColour: 3 };

export class Progress {
  private readonly diversityFigure = byId("diversity");
  private readonly fitness = new Chart(byId("fitness"));
  private readonly diversity = new Chart(this.diversityFigure);

  show(frame: Frame | undefined, { iteration, isMetaheuristic }: Method): void {
    const curves = frame?.curves ?? NO_CURVES;
    const marks = (frame?.changes ?? []).map((change) => ({
      at: change.iteration,
      label: `${change.name} ${change.value}`,
    }));
    const { bestSoFar, best, mean, worst } = curves;
    // An exact method does not keep its best state, as it looks only for a solution.
    const lines: Record<string, number[]> = {
      ...(isMetaheuristic ? { "best so far": bestSoFar } : {}),
      ...(frame?.individuals === 1 || !isMetaheuristic
        ? { present: mean }
        : { "present best": best, mean, worst }),
    };
    const layout = { title: "Fitness (0 is best)", lines: Object.keys(lines), across: iteration };
    this.fitness.show(layout, [curves.iteration, ...Object.values(lines)], marks);

    this.diversityFigure.hidden = frame !== undefined && curves.diversity.length === 0;
    const percent = curves.iteration.map((_, index) => 100 * (curves.diversity[index] ?? 0));
    const unlabelled = marks.map(({ at }) => ({ at, label: "" }));
    this.diversity.show({ ...DIVERSITY, across: iteration }, [curves.iteration, percent], unlabelled);
  }

  /** `subject` names the puzzle, the setting and the seed. */
  pictures(subject: string): Promise<HTMLCanvasElement | undefined>[] {
    return [
      this.fitness.picture(subject),
      ...(this.diversityFigure.hidden ? [] : [this.diversity.picture()]),
    ];
  }
}
