// Writing an operator, and agreeing to the code of a link.

import type { Drafts, Version } from "../code/drafts";
import type { Editor } from "../code/editor";
import { EXAMPLES, IN_PYTHON } from "../code/examples";
import { SLOTS, type Slot } from "../code/slots";
import { explainSyntaxError } from "../code/syntax";
import { byId, make, onClick, setText } from "../dom";
import { Refusal } from "../engine/client";
import type { Frame } from "../engine/types";
import { counted } from "../words";

interface Owner {
  use(slot: Slot): void;
  race(slot: Slot): void;
  edited(slot: Slot): void;
  agreed(): void;
}

/** Letters that cannot be seen, or that turn the direction of the text, could hide code from its reader. */
function withNothingHidden(source: string): string {
  const spelledOut = (letter: string): string => `\\u{${letter.codePointAt(0)?.toString(16)}}`;
  const lines = source.split(/\r\n|[\n\r\u2028\u2029]/);
  return lines
    .map((line) => line.replace(/(?!\t)[\p{C}\p{Default_Ignorable_Code_Point}]/gu, spelledOut))
    .join("\n");
}

function useInWords(slot: Slot, frame: Frame | undefined): string {
  if (frame === undefined) {
    return "The settings name this code.";
  }
  if (frame.called.includes(slot)) {
    return "The run uses this code.";
  }
  return frame.result === null
    ? "The run has not called this code so far."
    : "The run has ended without calling this code. Presolve may have done all the work, or the settings skip this step.";
}

function labelOf({ source, time }: Version): string {
  const when =
    time === undefined
      ? "earlier"
      : new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "medium" });
  return `${when}, ${counted(source.length, "character")}`;
}

export class Workbench {
  private readonly menu = byId("slot", HTMLSelectElement);
  private readonly error = byId("code-error");
  private readonly versions = byId("versions", HTMLSelectElement);
  private editor: Editor | undefined;
  private used: Slot[] = [];
  private frame: Frame | undefined;

  constructor(
    private readonly drafts: Drafts,
    private readonly owner: Owner,
  ) {
    const replaceBy = (source: string | undefined): void => {
      drafts.replace(this.slot(), source ?? EXAMPLES[this.slot()]);
      this.edited();
    };
    this.menu.addEventListener("change", () => {
      setText(this.error, "");
      this.draw();
    });
    onClick("use-code", () => owner.use(this.slot()));
    onClick("race-code", () => owner.race(this.slot()));
    onClick("example-code", () => replaceBy(undefined));
    onClick("earlier-code", () => replaceBy(drafts.earlier(this.slot())[0]?.source));
    this.versions.addEventListener("change", () => replaceBy(this.versions.value));
    onClick("read-code", () => {
      byId("workbench").scrollIntoView();
      byId("trust").focus({ preventScroll: true });
    });
    onClick("trust", () => {
      drafts.agree();
      this.draw();
      owner.agreed();
    });
  }

  /** Setting up the editor takes a while, so the page does that only once its board is there. */
  async openEditor(): Promise<void> {
    const { Editor } = await import("../code/editor");
    this.editor = new Editor(byId("editor"), (source) => {
      this.drafts.write(this.slot(), source);
      this.edited();
    });
    this.draw();
  }

  /** `used` are the slots that the run fills with the visitor's code. */
  showUse(used: Slot[], frame: Frame | undefined): void {
    this.used = used;
    this.frame = frame;
    setText(byId("code-status"), used.includes(this.slot()) ? useInWords(this.slot(), frame) : "");
  }

  /** Turns to the code of a link that has just been opened. */
  turnTo(slot: Slot | undefined, mayScroll: boolean): void {
    this.menu.value = slot ?? this.menu.value;
    setText(this.error, "");
    this.draw();
    if (mayScroll && this.drafts.unagreed().length > 0) {
      byId("workbench").scrollIntoView();
    }
  }

  /** Explains an error at the editor, if the visitor's code is to blame for it. */
  explain(error: unknown): void {
    const slot = SLOTS.find((slot) => error instanceof Refusal && error.fault.slot === slot);
    if (slot === undefined || !(error instanceof Refusal)) {
      return;
    }
    const { message, fault } = error;
    const withLine = fault.line === undefined ? message : `Line ${fault.line}: ${message}`;
    const isOfSyntax = message.startsWith("SyntaxError");
    this.menu.value = slot;
    this.draw();
    setText(
      this.error,
      (isOfSyntax ? explainSyntaxError(this.drafts.source(slot), message) : undefined) ?? withLine,
    );
    this.error.scrollIntoView({ block: "nearest" });
  }

  private edited(): void {
    setText(this.error, "");
    this.owner.edited(this.slot());
    this.draw();
  }

  private slot(): Slot {
    return SLOTS.find((slot) => slot === this.menu.value) ?? "mutator";
  }

  draw(): void {
    const slot = this.slot();
    const unagreed = this.drafts.unagreed();
    // Typing into a link's code would make it the visitor's own, so it is locked until they agree.
    this.editor?.show(this.drafts.source(slot), unagreed.includes(slot));
    byId("editor").hidden = unagreed.includes(slot);
    byId("consent").hidden = unagreed.length === 0;
    const listing = (slot: Slot): HTMLElement[] => [
      make("h3", {}, `Its ${slot}`),
      make("pre", {}, withNothingHidden(this.drafts.source(slot))),
    ];
    byId("linked-code").replaceChildren(...unagreed.flatMap(listing));
    byId("lesson-consent").hidden = unagreed.length === 0;
    const earlier = this.drafts.earlier(slot);
    byId("earlier-code").hidden = earlier.length === 0;
    this.versions.hidden = earlier.length < 2;
    const prompt = Object.assign(new Option("Other versions…", "", true, true), { disabled: true });
    this.versions.replaceChildren(
      prompt,
      ...earlier.map((version) => new Option(labelOf(version), version.source)),
    );
    this.showUse(this.used, this.frame);
    setText(byId("python"), IN_PYTHON[slot]);
  }
}
