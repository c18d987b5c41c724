// The lessons. Each is a file in `web/lessons/`, which `docs/playground.md` describes.

import { attempt, byId, download, make, onClick, onFile, setText, withCode } from "../dom";

interface Lesson {
  title: string;
  question: string;
  /** Prepared runs or races. Each link is the part of an address after `#`. */
  setups: { label: string; link: string }[];
  change: string;
  lookFor: string;
}

/** `bundle.mjs` fills this in, with the text of each file. */
declare const LESSONS: string[];

const LARGEST_FILE = 100_000;

interface Owner {
  go(hash: string): void;
  closed(): void;
}

function parse(text: string): Lesson {
  let lesson: Partial<Record<keyof Lesson, unknown>> | null;
  try {
    lesson = JSON.parse(text.replace(/^\ufeff/, "")) as typeof lesson;
  } catch (error) {
    throw new Error(`This is not a lesson, since it is not JSON. ${(error as SyntaxError).message}`);
  }
  for (const key of ["title", "question", "change", "lookFor"] as const) {
    if (typeof lesson?.[key] !== "string") {
      throw new Error(`A lesson needs a text under “${key}”.`);
    }
  }
  const isSetup = (setup?: { label?: unknown; link?: unknown } | null): boolean =>
    typeof setup?.label === "string" && typeof setup.link === "string";
  if (!Array.isArray(lesson?.setups) || lesson.setups.length === 0 || !lesson.setups.every(isSetup)) {
    throw new Error("A lesson needs a list under “setups”, each with a “label” and a “link”.");
  }
  return lesson as Lesson;
}

/** `key` is the number of a built-in lesson, or the text of another. */
function textOf(key: string): string {
  return LESSONS[Number(key) - 1] ?? key;
}

export class Lessons {
  /** That of the open lesson, as a link has it. */
  key = "";
  private readonly menu = byId("lessons", HTMLSelectElement);
  private readonly error = byId("lesson-error");

  constructor(private readonly owner: Owner) {
    this.menu.append(
      ...LESSONS.map((text, index) => new Option(`${index + 1}. ${parse(text).title}`, String(index + 1))),
    );
    this.menu.addEventListener("change", () =>
      this.menu.value === "" ? this.close() : this.begin(this.menu.value),
    );
    onClick("close-lesson", () => this.close());
    onClick("save-lesson", () =>
      download("lesson.json", new Blob([textOf(this.key)], { type: "application/json" })),
    );
    onFile("lesson-file", (file) =>
      attempt(this.error, async () => {
        const text = await file.slice(0, LARGEST_FILE).text();
        this.begin(JSON.stringify(parse(text)));
      }),
    );
  }

  open(key: string): void {
    this.key = "";
    this.menu.value = /^\d+$/.test(key) ? key : "";
    byId("lesson").hidden = true;
    if (key === "") {
      return;
    }
    if (/^\d+$/.test(textOf(key))) {
      throw new Error(`There is no lesson ${key}. They run from 1 to ${LESSONS.length}.`);
    }
    const lesson = parse(textOf(key));
    this.key = key;
    byId("lesson").hidden = false;
    setText(this.error, "");
    setText(byId("lesson-title"), lesson.title);
    for (const part of ["question", "change", "lookFor"] as const) {
      byId(`lesson-${part}`).replaceChildren(...withCode(lesson[part]));
    }
    const setups = byId("setups");
    const focused = [...setups.children].findIndex((button) => button === document.activeElement);
    const buttons = lesson.setups.map(({ label, link }) =>
      make("button", { type: "button", onclick: () => this.go(link, key) }, label),
    );
    setups.replaceChildren(...buttons);
    buttons[focused]?.focus({ preventScroll: true });
  }

  /** Opens a lesson on its first setup, which waits for its button. */
  private begin(key: string): void {
    const link = parse(textOf(key)).setups[0]?.link ?? "";
    this.go(link.replace(/&(race_)?run=1/g, ""), key);
  }

  /** A teacher may paste a whole address as the link. */
  private go(link: string, key: string): void {
    const pairs = new URLSearchParams(link.slice(link.indexOf("#") + 1));
    pairs.set("lesson", key);
    this.owner.go(pairs.toString());
  }

  private close(): void {
    this.open("");
    this.owner.closed();
  }
}
