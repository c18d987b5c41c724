// Run, step, reset, and the speed.

import { byId, holdInPlace, onClick, setText } from "../dom";
import type { Method } from "../engine/types";
import type { Player } from "../player";
import { counted } from "../words";

/** The stops of the slider, in iterations a second. */
const SPEEDS = [1, 3, 10, 30, 100, 300, 1000, 10_000, 100_000, Infinity];

interface Owner {
  /** Calls `go` with a run under way. It begins one if there is none. */
  withRun(go: () => void): void;
  reset(): void;
  setSpeed(): void;
}

export class Transport {
  private readonly run = byId("run", HTMLButtonElement);
  private readonly slider = byId("speed", HTMLInputElement);
  private hasMicroscope = false;

  constructor(
    private readonly player: Player,
    owner: Owner,
  ) {
    this.run.addEventListener("click", () => {
      if (this.canPause()) {
        player.pause(this.hasMicroscope);
      } else {
        owner.withRun(() => player.play());
      }
    });
    for (const id of ["step", "step-here"]) {
      onClick(id, () => {
        holdInPlace(byId(id));
        if (player.phase !== "ended") {
          owner.withRun(() => player.step());
        } else if (player.frame?.iteration === 0) {
          setText(byId(`${id}-note`), "This run has no step to show. The microscope says why.");
        } else {
          setText(byId(`${id}-note`), "The run has ended. Press Reset to step through it from the start.");
        }
      });
    }
    onClick("reset", () => owner.reset());
    this.slider.max = String(SPEEDS.length - 1);
    this.slider.addEventListener("input", () => {
      player.speed = SPEEDS[this.slider.valueAsNumber] ?? Infinity;
      owner.setSpeed();
    });
  }

  private canPause(): boolean {
    return this.player.phase === "running" || (this.player.phase === "paused" && this.player.isBusy);
  }

  show({ iteration, hasMicroscope }: Method): void {
    this.hasMicroscope = hasMicroscope;
    const { phase, speed } = this.player;
    const labels = { ready: "Run", running: "Pause", paused: "Go on", ended: "Run again" };
    setText(this.run, this.canPause() ? labels.running : labels[phase]);
    if (phase !== "ended") {
      ["step-note", "step-here-note"].forEach((id) => setText(byId(id), ""));
    }
    // They wait for the first puzzle, and so for the first call of this.
    for (const id of ["run", "step", "step-here"]) {
      byId(id, HTMLButtonElement).disabled = false;
    }
    const inWords = speed === Infinity ? "flat out" : `${counted(speed, iteration)} a second`;
    this.slider.valueAsNumber = SPEEDS.findIndex((stop) => stop >= speed);
    this.slider.ariaValueText = inWords;
    setText(byId("speed-words"), inWords);
  }
}
