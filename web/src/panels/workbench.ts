// Writing an operator, and agreeing to the code of a link.

import type { Drafts } from "../code/drafts";
import { Editor, lineOfSyntaxError } from "../code/editor";
import { EXAMPLES, IN_PYTHON } from "../code/examples";
import { SLOTS, type Slot } from "../code/slots";
import { byId, make, onClick, setText } from "../dom";
import { Refusal } from "../engine/client";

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

export class Workbench {
  private readonly menu = byId("slot", HTMLSelectElement);
  private readonly error = byId("code-error");
  private readonly editor: Editor;
  private used: Slot[] = [];

  constructor(
    private readonly drafts: Drafts,
    owner: Owner,
  ) {
    const edited = (): void => {
      setText(this.error, "");
      owner.edited(this.slot());
      this.draw();
    };
    this.editor = new Editor(byId("editor"), (source) => {
      drafts.write(this.slot(), source);
      edited();
    });
    const replaceBy = (source: string | undefined): void => {
      drafts.replace(this.slot(), source ?? EXAMPLES[this.slot()]);
      edited();
    };
    this.menu.addEventListener("change", () => {
      setText(this.error, "");
      this.draw();
    });
    onClick("use-code", () => owner.use(this.slot()));
    onClick("race-code", () => owner.race(this.slot()));
    onClick("example-code", () => replaceBy(undefined));
    onClick("earlier-code", () => replaceBy(drafts.earlier(this.slot())));
    onClick("trust", () => {
      drafts.agree();
      this.draw();
      owner.agreed();
    });
  }

  /** `used` are the slots that the run fills with the visitor's code. */
  show(used: Slot[]): void {
    this.used = used;
    this.draw();
  }

  /** Turns to the code of a link that has just been opened. */
  turnTo(slot: Slot | undefined): void {
    this.menu.value = slot ?? this.menu.value;
    setText(this.error, "");
    this.draw();
    if (this.drafts.unagreed().length > 0) {
      byId("workbench").scrollIntoView();
    }
  }

  /** Explains an error at the editor, if the visitor's code is to blame for it. */
  explain(error: unknown): void {
    const slot = SLOTS.find((slot) => error instanceof Refusal && error.fault.slot === slot);
    if (slot === undefined || !(error instanceof Refusal)) {
      return;
    }
    const isOfSyntax = error.message.startsWith("SyntaxError");
    const line = (isOfSyntax ? lineOfSyntaxError(this.drafts.source(slot)) : undefined) ?? error.fault.line;
    this.menu.value = slot;
    this.draw();
    setText(this.error, line === undefined ? error.message : `Line ${line}: ${error.message}`);
    this.error.scrollIntoView({ block: "nearest" });
  }

  private slot(): Slot {
    return SLOTS.find((slot) => slot === this.menu.value) ?? "mutator";
  }

  private draw(): void {
    const slot = this.slot();
    const unagreed = this.drafts.unagreed();
    // Typing into a link's code would make it the visitor's own, so it is locked until they agree.
    this.editor.show(this.drafts.source(slot), unagreed.includes(slot));
    byId("editor").hidden = unagreed.includes(slot);
    byId("consent").hidden = unagreed.length === 0;
    const listing = (slot: Slot): HTMLElement[] => [
      make("h3", {}, `Its ${slot}`),
      make("pre", {}, withNothingHidden(this.drafts.source(slot))),
    ];
    byId("linked-code").replaceChildren(...unagreed.flatMap(listing));
    byId("earlier-code").hidden = this.drafts.earlier(slot) === undefined;
    setText(byId("code-status"), this.used.includes(slot) ? "The run uses this code." : "");
    setText(byId("python"), IN_PYTHON[slot]);
  }
}
