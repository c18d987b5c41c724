// Drawing a pattern of givens: a button over each cell of the board.

import { make } from "../dom";
import { cellName } from "../words";

/** What a first visitor finds drawn on a 9×9. */
const HEART = ".xx...xx.x..x.x..xx...x...xx.......xx.......x.x.....x...x...x.....x.x.......x....";

export class PatternPad {
  private buttons: HTMLButtonElement[] = [];
  private size = 0;
  /** While the pointer is down: whether it marks the cells that it passes, or clears them. */
  private isMarking: boolean | undefined;

  constructor(
    private readonly place: HTMLElement,
    private readonly changed: () => void,
  ) {
    place.addEventListener("pointerdown", (event) => this.drag(event, true));
    place.addEventListener("pointermove", (event) => this.drag(event, false));
    addEventListener("pointerup", () => (this.isMarking = undefined));
    place.addEventListener("keydown", (event) => this.takeKey(event));
  }

  /** A board of another size starts afresh. */
  resize(size: number): void {
    if (size === this.size) {
      return;
    }
    this.size = size;
    this.buttons = Array.from({ length: size * size }, (_, cell) => this.buttonFor(cell));
    this.place.style.gridTemplateColumns = `repeat(${size}, 1fr)`;
    this.place.replaceChildren(...this.buttons);
  }

  clear(): void {
    this.buttons.forEach((button) => this.mark(button, false));
  }

  /** On one line, as the engine reads it. */
  drawing(): string {
    return this.buttons.map((button) => (button.ariaPressed === "true" ? "x" : ".")).join("");
  }

  private buttonFor(cell: number): HTMLButtonElement {
    const button = make("button", {
      type: "button",
      tabIndex: cell === 0 ? 0 : -1,
      ariaLabel: cellName(cell, this.size),
      ariaPressed: String(this.size === 9 && HEART[cell] === "x"),
    });
    button.addEventListener("click", (event) => {
      // A pointer has marked the cell already, when it went down.
      const isFromAKey = event.detail === 0;
      if (isFromAKey) {
        this.mark(button, button.ariaPressed !== "true");
      }
    });
    return button;
  }

  private mark(button: HTMLButtonElement, isMarked: boolean): void {
    if (button.ariaPressed !== String(isMarked)) {
      button.ariaPressed = String(isMarked);
      this.changed();
    }
  }

  private drag(event: PointerEvent, isStart: boolean): void {
    const under = document.elementFromPoint(event.clientX, event.clientY);
    const button = this.buttons.find((button) => button === under);
    if (button !== undefined && isStart) {
      this.isMarking = button.ariaPressed !== "true";
    }
    if (button !== undefined && this.isMarking !== undefined) {
      this.mark(button, this.isMarking);
    }
  }

  /** The whole pad is one stop for the Tab key, and the arrows move within it. */
  private takeKey(event: KeyboardEvent): void {
    const steps: Record<string, number> = {
      ArrowLeft: -1,
      ArrowRight: 1,
      ArrowUp: -this.size,
      ArrowDown: this.size,
    };
    const step = steps[event.key];
    if (step === undefined) {
      return;
    }
    event.preventDefault();
    const next = this.buttons[this.buttons.findIndex((button) => button === event.target) + step];
    if (next !== undefined) {
      this.buttons.forEach((button) => (button.tabIndex = button === next ? 0 : -1));
      next.focus();
    }
  }
}
