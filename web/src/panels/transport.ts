// Run, step, reset, and the speed.

import { byId, onClick, setText } from "../dom";
import type { Player } from "../player";
import { counted } from "../words";

/** The stops of the slider, in iterations a second. */
const SPEEDS = [1, 3, 10, 30, 100, 300, 1000, 10_000, 100_000, Infinity];

export class Transport {
  private readonly run = byId("run", HTMLButtonElement);
  private readonly slider = byId("speed", HTMLInputElement);

  /** `begin` starts a run with the present settings. */
  constructor(
    private readonly player: Player,
    begin: () => void,
    onSpeed: () => void,
  ) {
    const beginIfNone = (): void => {
      if (player.phase === "ready" || player.phase === "ended") {
        begin();
      }
    };
    this.run.addEventListener("click", () => {
      if (player.phase === "running") {
        player.pause();
      } else {
        beginIfNone();
        player.play();
      }
    });
    const step = (): void => {
      beginIfNone();
      player.pause();
    };
    onClick("step", step);
    onClick("step-here", step);
    onClick("reset", () => player.reset());
    this.slider.max = String(SPEEDS.length - 1);
    this.slider.addEventListener("input", () => {
      player.speed = SPEEDS[this.slider.valueAsNumber] ?? Infinity;
      onSpeed();
    });
  }

  show(iteration: string): void {
    const { phase, speed } = this.player;
    const labels = { ready: "Run", running: "Pause", paused: "Go on", ended: "Run again" };
    setText(this.run, labels[phase]);
    // They wait for the first puzzle, and so for the first call of this.
    for (const id of ["run", "step", "step-here"]) {
      byId(id, HTMLButtonElement).disabled = false;
    }
    const inWords = speed === Infinity ? "flat out" : `${counted(speed, iteration)} a second`;
    this.slider.valueAsNumber = SPEEDS.findIndex((stop) => stop >= speed);
    this.slider.ariaValueText = inWords;
    setText(byId("speed-words", HTMLElement), inWords);
  }
}
