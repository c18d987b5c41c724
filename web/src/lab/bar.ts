// The words at the top of the lab: what the plan comes to, what is wrong with it, and how far its runs are.

import { byId, make, setText } from "../dom";
import type { Checked, Status } from "../engine/types";
import { capitalised, counted, inFull, inPageWords, roughly } from "../words";
import type { Crew } from "./crew";

const MOST_WARNINGS = 10;

/** When the runs were started, and how many were done then. */
export interface Start {
  time: number;
  done: number;
}

export function showOutline(outline: Checked["outline"]): void {
  setText(byId("lab-summary"), outline === null ? "" : `${capitalised(outline.summary)}.`);
  const paragraph = (warning: string): HTMLElement =>
    make("p", { className: "warning" }, capitalised(inPageWords(warning)));
  byId("plan-warnings").replaceChildren(...(outline?.warnings ?? []).slice(0, MOST_WARNINGS).map(paragraph));
}

export function showMistake(mistake: Checked["mistake"], isToml: boolean): void {
  const isOfTheWholePlan = isToml && mistake?.path === "plan";
  const place = isOfTheWholePlan ? "" : `Line ${mistake?.line} of the plan: `;
  const message = mistake === null ? "" : capitalised(place + inPageWords(mistake.message));
  setText(byId("plan-error"), message);
  setText(byId("toml-error"), message);
}

function progressInWords({ done, total, stage, isComplete }: Status, since: Start | undefined): string[] {
  if (isComplete) {
    return [total === 1 ? "The run is done." : `All ${counted(total, "run")} are done.`];
  }
  const isATuning = stage !== "";
  const sentences = [`${inFull(done)} of ${isATuning ? "about " : ""}${counted(total, "run")} are done.`];
  if (since !== undefined && done > since.done) {
    const pace = (performance.now() - since.time) / 1000 / (done - since.done);
    sentences.push(`The rest takes ${roughly(pace * (total - done))}.`);
  }
  return since !== undefined && isATuning ? [...sentences, `Now: ${stage}.`] : sentences;
}

/** There is a `crew` while the plan runs. */
export function showStatus(status: Status, crew: Crew | undefined, since: Start | undefined): void {
  const { done, total, isComplete } = status;
  const sentences = done > 0 || crew !== undefined ? progressInWords(status, since) : [];
  if (crew?.mayBeInALoop) {
    sentences.push("Your code is slow, or in an endless loop. Pause stops it.");
  }
  setText(byId("lab-status"), sentences.join(" "));
  Object.assign(byId("lab-progress", HTMLProgressElement), { max: Math.max(1, total), value: done });
  const isPartlyDone = done > 0 && !isComplete;
  setText(byId("lab-run"), crew !== undefined ? "Pause" : isPartlyDone ? "Go on" : "Run");
}
