// What the runs show, on three pages: the report, the figures and tables to order, and the single runs.

import { attempt, byId, make, options, setText, tableOf } from "../dom";
import type { Engine } from "../engine/client";
import type { Exhibits, Replay } from "../engine/types";
import { explained } from "../panels/glossary";
import { counted, inFull, inPageWords } from "../words";
import type { Exports } from "./exports";

const PAGES = ["report", "figures", "runs"] as const;
type Page = (typeof PAGES)[number];

/** The runs of one setting on one puzzle that are listed at once. */
const MOST_LISTED = 200;

interface Owner {
  /** Another page has been chosen, which must now be drawn. */
  turned(): void;
  replay(run: Replay): void;
}

/** Each entry stands for its place in the list. The choice stays. */
function fill(menu: HTMLSelectElement, names: string[]): void {
  if (String([...menu.options].map(({ text }) => text)) !== String(names)) {
    const chosen = menu.value;
    menu.replaceChildren(...options(names));
    menu.selectedIndex = Math.max(0, names.indexOf(chosen));
  }
}

export class Results {
  private page: Page = "report";
  private readonly report = byId("lab-report", HTMLIFrameElement);
  private readonly setting = byId("runs-setting", HTMLSelectElement);
  private readonly puzzle = byId("runs-puzzle", HTMLSelectElement);
  private readonly firstSeed = byId("runs-from", HTMLInputElement);

  constructor(
    private readonly books: Engine,
    private readonly exports: Exports,
    private readonly owner: Owner,
  ) {
    PAGES.forEach((page) => byId(`show-${page}`).addEventListener("click", () => this.turnTo(page)));
    [this.setting, this.puzzle, this.firstSeed].forEach((field) =>
      field.addEventListener("change", () => owner.turned()),
    );
    const fit = (): void => {
      const root = this.report.contentDocument?.body?.parentElement;
      if (root && this.report.contentDocument?.readyState === "complete") {
        this.report.style.height = `${root.offsetHeight + 2}px`;
      }
    };
    this.report.addEventListener("load", fit);
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(byId("lab-results"));
  }

  turnTo(chosen: Page): void {
    this.page = chosen;
    for (const page of PAGES) {
      byId(`show-${page}`).ariaPressed = String(page === chosen);
      byId(`page-${page}`).hidden = page !== chosen;
    }
    this.owner.turned();
  }

  /** Draws the page that is in sight. `frames` are where the ordered figures and tables go, if the plan is sound. */
  async draw(isRunning: boolean, frames: HTMLElement[]): Promise<void> {
    if (this.page === "figures") {
      const exhibits = await this.books.ask("exhibits");
      frames.forEach((frame, index) => this.hang(frame, exhibits[index]));
    } else if (this.page === "runs") {
      await this.drawRuns();
    } else if (isRunning) {
      await this.drawStandings();
    } else {
      await this.drawReport();
    }
  }

  private showReport(isShown: boolean): void {
    this.report.hidden = !isShown;
    byId("report-files").hidden = !isShown;
  }

  /** The whole report would take too long while the runs come in. */
  private async drawStandings(): Promise<void> {
    const { groups } = (await this.books.ask("results", false)).standings;
    const parts = groups.flatMap(({ name, outcome, table }) => [
      make("h3", {}, `So far on ${name}`),
      make("p", {}, outcome),
      tableOf(table, `The results so far on ${name}`),
    ]);
    this.showReport(false);
    byId("lab-standings").replaceChildren(...parts);
  }

  private async drawReport(): Promise<void> {
    const names = await this.books.ask("report");
    const { winners } = await this.books.ask("contents");
    const html = names.length > 0 ? await this.books.ask("file", "report.html") : "";
    this.showReport(html !== "");
    if (this.report.srcdoc !== html) {
      this.report.srcdoc = html;
    }
    const invitation = make(
      "p",
      { className: "help" },
      ...explained("Press Run. The report then ranks the settings, and says whether a lead is significant."),
    );
    const commands = winners.flatMap((command) => [
      make("p", {}, "The winner, as a command:"),
      make("pre", {}, command),
    ]);
    byId("lab-standings").replaceChildren(...(html === "" ? [invitation] : commands));

    const endingsOf = new Map<string, string[]>();
    for (const name of names) {
      const [, file = "", ending = ""] = /^(.*)\.(\w+)$/.exec(name) ?? [];
      endingsOf.set(file, [...(endingsOf.get(file) ?? []), ending]);
    }
    const rows = [...endingsOf].map(([file, endings]) => {
      const buttons = this.exports.buttons(file, endings, (ending) =>
        this.books.ask("file", `${file}.${ending}`),
      );
      return make("div", { className: "listed" }, make("span", {}, file), ...buttons);
    });
    byId("report-file-list").replaceChildren(...rows);
  }

  private hang(frame: HTMLElement, exhibit: Exhibits[number] | undefined): void {
    const contents = JSON.stringify(exhibit ?? null);
    if (frame.dataset.contents === contents) {
      return;
    }
    frame.dataset.contents = contents;
    if (exhibit === undefined) {
      frame.replaceChildren(make("p", { className: "help" }, "It is drawn once the plan has runs."));
      return;
    }
    const { file, rows, warnings } = exhibit;
    const texts = new Map(exhibit.texts);
    const svg = texts.get("svg");
    const buttons = this.exports.buttons(file, [...texts.keys()], (ending) =>
      Promise.resolve(texts.get(ending) ?? ""),
    );
    frame.replaceChildren(
      ...(svg === undefined
        ? []
        : [make("img", { alt: file, src: `data:image/svg+xml,${encodeURIComponent(svg)}` })]),
      ...(rows.length > 0 ? [tableOf(rows, file)] : []),
      ...warnings.map((warning) => make("p", { className: "warning" }, inPageWords(warning))),
      make("div", { className: "row" }, ...buttons),
    );
  }

  private async drawRuns(): Promise<void> {
    const { settings, puzzles } = await this.books.ask("contents");
    fill(this.setting, settings);
    fill(this.puzzle, puzzles);
    const [setting, puzzle] = [
      Math.max(0, this.setting.selectedIndex),
      Math.max(0, this.puzzle.selectedIndex),
    ];
    const endings = await this.books.ask("endings", setting, puzzle);
    const isLong = endings.length > MOST_LISTED;
    const listed = endings
      .filter(({ seed }) => !isLong || seed >= Number(this.firstSeed.value))
      .slice(0, MOST_LISTED);
    const buttons = listed.map(({ seed, solved, evaluations, conflicts }) => {
      const replay = async (): Promise<void> =>
        this.owner.replay(await this.books.ask("replay", setting, puzzle, seed));
      const ending = solved
        ? `solved in ${counted(evaluations, "evaluation")}`
        : `${counted(conflicts, "conflict")} left`;
      const onclick = (): void => attempt(byId("lab-error"), replay);
      return make(
        "button",
        { type: "button", className: solved ? "solved" : "", onclick },
        `Seed ${inFull(seed)}: ${ending}`,
      );
    });
    byId("runs-from-label").hidden = !isLong;
    setText(
      byId("runs-note"),
      endings.length > 0
        ? "Press a run to replay it on the board, under the microscope."
        : "There are no such runs yet.",
    );
    byId("runs").ariaLabel = `The runs of ${settings[setting] ?? ""} on ${puzzles[puzzle] ?? ""}`;
    byId("runs").replaceChildren(...buttons);
  }
}
