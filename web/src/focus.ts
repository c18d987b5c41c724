// A control that is disabled or hidden drops the keyboard's focus. This hands it to the nearest other one.

const CONTROLS = "button, input, select, textarea, summary";

let last: { control: HTMLElement; around: HTMLElement[] } | undefined;

document.addEventListener("focusin", ({ target }) => {
  if (target instanceof HTMLElement) {
    const around = [];
    for (let parent = target.parentElement; parent !== null; parent = parent.parentElement) {
      around.push(parent);
    }
    last = { control: target, around };
  }
});

// After a click elsewhere, the focus is meant to be gone.
document.addEventListener("pointerdown", () => (last = undefined));

function canHoldFocus(control: HTMLElement): boolean {
  return control.getClientRects().length > 0 && !control.matches(":disabled");
}

/** Call it after the page has changed. */
export function keepFocus(): void {
  const isDropped = [document.body, last?.control].some((holder) => holder === document.activeElement);
  if (last === undefined || !isDropped || canHoldFocus(last.control)) {
    return;
  }
  for (const parent of last.around) {
    const other = [...parent.querySelectorAll<HTMLElement>(CONTROLS)].find(canHoldFocus);
    if (other !== undefined) {
      other.focus({ preventScroll: true });
      return;
    }
  }
}
