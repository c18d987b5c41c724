// Taking a run away: its link, its command line, its trace and its charts.

import { attempt, byId, download, make, onClick, setText } from "../dom";

/** Saves the pictures as one PNG, one under another. */
export async function savePictures(
  name: string,
  pictures: Promise<HTMLCanvasElement | undefined>[],
): Promise<void> {
  const parts = (await Promise.all(pictures)).filter((picture) => picture !== undefined);
  const width = Math.max(1, ...parts.map((part) => part.width));
  const height = parts.reduce((sum, part) => sum + part.height, 0);
  const whole = make("canvas", { width, height });
  let top = 0;
  for (const part of parts) {
    whole.getContext("2d")?.drawImage(part, 0, top);
    top += part.height;
  }
  whole.toBlob((png) => png && download(name, png));
}

interface Owner {
  /** Waits until the link and the command have caught up with what was typed last. */
  settle(): Promise<void>;
  trace(): Promise<string>;
  pictures(): Promise<HTMLCanvasElement | undefined>[];
}

export class Takeaway {
  private readonly link = byId("link", HTMLInputElement);
  private readonly command = byId("command", HTMLInputElement);
  private readonly note = byId("takeaway-note");

  constructor(private readonly owner: Owner) {
    onClick("copy-link", () => this.copy(this.link, "The link is copied."));
    onClick("copy-command", () => this.copy(this.command, "The command is copied."));
    onClick("save-chart", () =>
      attempt(this.note, () => savePictures("evodoku-chart.png", owner.pictures())),
    );
    onClick("save-trace", () =>
      attempt(this.note, async () => {
        download("evodoku-trace.csv", new Blob([await owner.trace()], { type: "text/csv" }));
      }),
    );
  }

  show(link: string, command: string, hasRun: boolean, hasChanges: boolean): void {
    // Writing the same text again would undo a selection.
    if (this.link.value !== link) {
      this.link.value = link;
      setText(this.note, "");
    }
    if (this.command.value !== command) {
      this.command.value = command;
    }
    byId("command-caveat").hidden = !hasChanges;
    byId("copy-command", HTMLButtonElement).disabled = command === "";
    byId("save-trace", HTMLButtonElement).disabled = !hasRun;
    byId("save-chart", HTMLButtonElement).disabled = !hasRun;
  }

  private copy(field: HTMLInputElement, done: string): void {
    const write = async (): Promise<void> => {
      await this.owner.settle();
      field.select();
      await navigator.clipboard.writeText(field.value);
    };
    write().then(
      () => setText(this.note, done),
      () => setText(this.note, "The browser does not let the page copy. The text is selected for you."),
    );
  }
}
