// The menu of lessons, and the card of the one that is open.

import { attempt, byId, download, make, onClick, onFile, setText, textOf } from "../dom";
import type { Engine } from "../engine/client";
import { explained } from "../panels/glossary";
import { hashOf, parse, problemsOf, type Lesson } from "./lesson";

/** `bundle.mjs` fills this in, with the text of each file in `web/lessons/`. */
declare const LESSONS: string[];

const LARGEST_FILE = 100_000;
/** The entry of the menu that asks for a file. */
const FROM_A_FILE = "file";

interface Owner {
  go(hash: string): void;
  closed(): void;
}

/** `key` is the number of a built-in lesson, or the text of another. */
function fileOf(key: string): string {
  return LESSONS[Number(key) - 1] ?? key;
}

function lessonOf(key: string): Lesson {
  if (/^\d+$/.test(fileOf(key))) {
    throw new Error(`There is no lesson ${key}. They run from 1 to ${LESSONS.length}.`);
  }
  return parse(fileOf(key));
}

export class Lessons {
  /** That of the open lesson, as a link has it. */
  private key = "";
  private readonly menu = byId("lessons", HTMLSelectElement);
  private readonly error = byId("lesson-error");

  constructor(
    private readonly desk: Engine,
    private readonly owner: Owner,
  ) {
    this.menu.append(
      ...LESSONS.map((text, index) => new Option(`${index + 1}. ${parse(text).title}`, String(index + 1))),
      new Option("Open a file…", FROM_A_FILE),
    );
    this.menu.addEventListener("change", () => this.choose(this.menu.value));
    onClick("close-lesson", () => owner.closed());
    onClick("save-lesson", () => this.save());
    onClick("open-lesson", () => this.choose(FROM_A_FILE));
    onFile("lesson-file", (file) => this.read(file));
  }

  show(key: string): void {
    if (key === this.key) {
      return;
    }
    this.key = key;
    this.showInMenu();
    byId("lesson").hidden = true;
    attempt(this.error, async () => {
      if (key !== "") {
        const lesson = lessonOf(key);
        this.draw(lesson);
        byId("side").scrollTo(0, 0);
        const problems = fileOf(key) === key ? await problemsOf(lesson, this.desk) : [];
        setText(this.error, problems.join("\n"));
      }
    });
  }

  /** Opens a dropped file if it is meant as a lesson, and returns whether it is. */
  async takes(file: File): Promise<boolean> {
    const start = await textOf(file.slice(0, LARGEST_FILE)).catch(() => "");
    const isMeantAsOne = /"(setups|lookFor)"/.test(start);
    if (isMeantAsOne) {
      this.read(file);
    }
    return isMeantAsOne;
  }

  private showInMenu(): void {
    this.menu.value = fileOf(this.key) === this.key ? "" : this.key;
  }

  private choose(entry: string): void {
    if (entry === FROM_A_FILE) {
      this.showInMenu();
      byId("lesson-file").click();
    } else if (entry === "") {
      this.owner.closed();
    } else {
      this.begin(entry);
    }
  }

  private read(file: File): void {
    scrollTo(0, 0);
    attempt(this.error, async () => {
      if (file.size > LARGEST_FILE) {
        throw new Error(`${file.name} is over 100 kB, which is too large for a lesson's link.`);
      }
      this.begin(await textOf(file));
    });
  }

  /** The links of an earlier release have a lesson on one line. */
  private save(): void {
    const text = fileOf(this.key);
    const readable = text.trim().includes("\n") ? text : `${JSON.stringify(parse(text), null, 2)}\n`;
    download("lesson.json", new Blob([readable], { type: "application/json" }));
  }

  private draw(lesson: Lesson): void {
    byId("lesson").hidden = false;
    setText(byId("lesson-title"), lesson.title);
    for (const part of ["question", "change", "lookFor"] as const) {
      byId(`lesson-${part}`).replaceChildren(...explained(lesson[part]));
    }
    const buttons = lesson.setups.map(({ label, link }) =>
      make(
        "button",
        { type: "button", onclick: () => this.go(new URLSearchParams(hashOf(link)), this.key) },
        label,
      ),
    );
    byId("setups").replaceChildren(...buttons);
  }

  /** Opens a lesson on its first setup, which waits for its button. */
  private begin(key: string): void {
    const pairs = new URLSearchParams(hashOf(parse(fileOf(key)).setups[0]?.link ?? ""));
    ["run", "race_run", "lab_run"].forEach((start) => pairs.delete(start));
    this.go(pairs, key);
  }

  private go(pairs: URLSearchParams, key: string): void {
    pairs.set("lesson", key);
    this.owner.go(pairs.toString());
  }
}
