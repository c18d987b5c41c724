// Taking results away: one figure or table in any of its formats, or the whole folder as a zip.

import { SLOTS, type Slot, type Sources } from "../code/slots";
import { attempt, byId, download, make, setText } from "../dom";
import { compile, Engine } from "../engine/client";
import { inPageWords } from "../words";

const FORMATS = [
  { ending: "svg", label: "SVG", type: "image/svg+xml" },
  { ending: "png", label: "PNG", type: "image/png" },
  { ending: "pdf", label: "PDF", type: "application/pdf" },
  { ending: "tex", label: "LaTeX", type: "text/x-tex" },
  { ending: "csv", label: "CSV", type: "text/csv" },
  { ending: "txt", label: "Text", type: "text/plain" },
  { ending: "html", label: "HTML", type: "text/html" },
];

/** The press draws these from a chart's SVG. */
const PICTURES = ["pdf", "png"];

/** The file of a zip that holds the visitor's code. */
function fileOf(slot: Slot): string {
  return `yours-${slot}.js`;
}

export function codeIn(scripts: [string, string][]): Sources {
  const byName = new Map(scripts);
  const slots = SLOTS.filter((slot) => byName.has(fileOf(slot)));
  return Object.fromEntries(slots.map((slot) => [slot, byName.get(fileOf(slot))]));
}

export class Exports {
  private press: Engine | undefined;

  constructor(private readonly unpackPress: () => Promise<ArrayBuffer>) {}

  /** A button for each format of `file`, which has no ending. `read` gives its text for one of the `endings`. */
  buttons(file: string, endings: string[], read: (ending: string) => Promise<string>): HTMLElement[] {
    const all = endings.includes("svg") ? [...endings, ...PICTURES] : endings;
    return FORMATS.filter(({ ending }) => all.includes(ending)).map(({ ending, label, type }) => {
      const save = async (): Promise<void> => {
        const contents = PICTURES.includes(ending)
          ? await this.draw(await read("svg"), ending)
          : await read(ending);
        download(`${file.split("/").at(-1)}.${ending}`, new Blob([contents as BlobPart], { type }));
      };
      const onclick = (): void => attempt(byId("lab-error"), save);
      return make("button", { type: "button", ariaLabel: `${label} of ${file}`, onclick }, label);
    });
  }

  /** As at the command line, the figures that the plan orders come as PDF and PNG too. */
  async zip(books: Engine, code: Sources): Promise<Blob> {
    const names = await books.ask("report");
    if (names.length === 0 && (await books.ask("status")).done === 0) {
      throw new Error("There is nothing to download yet. Press Run first.");
    }
    for (const name of names.filter((name) => /^figures\/.*\.svg$/.test(name))) {
      const svg = await books.ask("file", name);
      for (const ending of PICTURES) {
        await books.ask("attach", name.replace(/svg$/, ending), await this.draw(svg, ending));
      }
    }
    for (const slot of SLOTS.filter((slot) => slot in code)) {
      await books.ask("attach", fileOf(slot), new TextEncoder().encode(code[slot]));
    }
    return new Blob([(await books.ask("zip")) as BlobPart], { type: "application/zip" });
  }

  private async draw(svg: string, format: string): Promise<Uint8Array> {
    this.press ??= new Engine(compile("press", this.unpackPress()));
    const warning = await this.press.ask("missingLetters", svg);
    if (warning !== undefined) {
      setText(byId("lab-error"), inPageWords(warning));
    }
    return this.press.ask("render", svg, format);
  }
}
