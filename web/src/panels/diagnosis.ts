// Why the run has stalled, and what to change.

import { attempt, byId, make, onClick } from "../dom";
import type { Frame, Method, Setting } from "../engine/types";
import type { Player } from "../player";
import { fromWords } from "../request";
import { inPageWords } from "../words";
import { explained } from "./glossary";

export class Diagnosis {
  private readonly story = byId("story");
  private readonly tryIt = byId("try-advice", HTMLButtonElement);
  private explained: Frame | undefined;
  private advice = "";

  constructor(
    private readonly player: Player,
    follow: (advice: Setting) => void,
  ) {
    onClick("why", () => attempt(byId("error"), () => this.explain()));
    onClick("try-advice", () => {
      byId("run").focus();
      follow(fromWords(`method ${this.advice}`));
    });
  }

  show(method: Method): void {
    const { frame, phase } = this.player;
    const hasStopped =
      phase === "paused" ||
      (phase === "ended" && frame?.result?.status === "limit") ||
      frame?.result?.stop === "stuck";
    byId("why", HTMLButtonElement).disabled = !method.isMetaheuristic || frame === undefined || !hasStopped;
    byId("diagnosis").hidden = frame === undefined || frame !== this.explained;
  }

  private async explain(): Promise<void> {
    const frame = this.player.frame;
    const { story, advice } = await this.player.ask("diagnose");
    this.explained = frame;
    this.advice = inPageWords(advice);
    this.story.replaceChildren(
      ...story.map((sentence) => make("li", {}, ...explained(inPageWords(sentence)))),
    );
    this.tryIt.hidden = advice === "";
    byId("diagnosis").hidden = frame !== this.player.frame;
  }
}
