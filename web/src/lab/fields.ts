// The fields of a form over a plan. Each shows one value of the plan, changes it, and has room for an error.
//
// The form is drawn again after every change. An element is made only once, so it keeps the focus.

import { make, setText, withCode } from "../dom";
import type { Node } from "../engine/types";
import { nodeAt, listOf, NO_PLAN, plainNumber, textsOf, valuesIn, type Edit, type Path } from "./tree";

/** Several changes in a row that are one `activity` make one step of the history. */
export type Editor = (edits: Edit[], activity?: string) => void;

interface Extras {
  help?: string;
  /** With this, the field has a button that removes it. */
  remove?: () => void;
}

interface TextExtras extends Extras {
  placeholder?: string;
  /** What the field shows, if not the value at its path. */
  shown?: string;
}

/** A value, or a value with its label. */
export type Choice = string | [value: string, label: string];

function setChoices(menu: HTMLSelectElement, choices: Choice[]): void {
  const pairs = choices.map((choice) => (typeof choice === "string" ? [choice, choice] : choice));
  if (menu.dataset.choices !== JSON.stringify(pairs)) {
    menu.dataset.choices = JSON.stringify(pairs);
    menu.replaceChildren(...pairs.map(([value, label]) => new Option(label, value)));
  }
}

// An arrow key would choose the next entry of a closed menu, and so would act at once. It opens the menu instead.
document.addEventListener("keydown", (event) => {
  const menu = event.target;
  if (
    menu instanceof HTMLSelectElement &&
    menu.matches(".menu") &&
    /^Arrow/.test(event.key) &&
    "showPicker" in menu
  ) {
    event.preventDefault();
    menu.showPicker();
  }
});

/** It moves no child that can stay where it is. */
export function setChildren(parent: HTMLElement, children: HTMLElement[]): void {
  [...parent.children]
    .filter((child) => !children.some((kept) => kept === child))
    .forEach((child) => child.remove());
  children.forEach((child, index) => {
    if (parent.children[index] !== child) {
      parent.insertBefore(child, parent.children[index] ?? null);
    }
  });
}

export class Fields {
  plan = NO_PLAN;
  private made = new Map<string, HTMLElement>();
  private earlier = new Map<string, HTMLElement>();

  /** While it has the focus, it keeps what was typed, even if the plan spells that in another way. */
  private typedInto: HTMLElement | undefined;

  constructor(readonly edit: Editor) {
    addEventListener("popstate", () => (this.typedInto = undefined));
  }

  /** Starts a drawing of the form. What the last one did not use is forgotten. */
  begin(plan: Node): void {
    this.plan = plan;
    this.earlier = this.made;
    this.made = new Map();
  }

  at(path: Path): Node | undefined {
    return nodeAt(this.plan, path);
  }

  textsAt(path: Path): string[] {
    return textsOf(this.at(path));
  }

  /** Shows `message` at the field that is nearest to `path`. Returns whether there is one. */
  blame(path: string, message: string): boolean {
    const fields = [...this.made.values()].filter(({ dataset }) => dataset.path !== undefined);
    const around = fields.filter(({ dataset }) => `${path}/`.startsWith(`${dataset.path}/`));
    const [nearest] = around.sort((a, b) => (b.dataset.path ?? "").length - (a.dataset.path ?? "").length);
    for (const field of fields) {
      setText(field.lastElementChild as HTMLElement, field === nearest ? message : "");
      field
        .querySelector(":scope > label > :last-child")
        ?.setAttribute("aria-invalid", String(field === nearest));
    }
    return nearest !== undefined;
  }

  /** The element of this `key`, as the last drawing left it. */
  element<Tag extends keyof HTMLElementTagNameMap>(
    tag: Tag,
    key: string,
    properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ): HTMLElementTagNameMap[Tag] {
    const fullKey = `${tag} ${key}`;
    const element = (this.earlier.get(fullKey) as HTMLElementTagNameMap[Tag] | undefined) ?? make(tag);
    this.made.set(fullKey, element);
    return Object.assign(element, properties);
  }

  row(key: string, children: HTMLElement[], className = "row"): HTMLElement {
    const row = this.element("div", `row ${key}`, { className });
    setChildren(row, children);
    return row;
  }

  help(key: string, text: string): HTMLElement {
    const help = this.element("p", `help ${key}`, { className: "help", hidden: text === "" });
    help.replaceChildren(...withCode(text));
    return help;
  }

  button(key: string, label: string, onclick: () => void, ariaLabel: string | null = null): HTMLElement {
    const button = this.element("button", key, { type: "button", onclick, ariaLabel });
    setText(button, label);
    return button;
  }

  /** A menu that does something with each choice, and then shows its `prompt` again. */
  menu(key: string, prompt: string, choices: Choice[], choose: (value: string) => void): HTMLElement {
    const menu = this.element("select", `menu ${key}`, { ariaLabel: prompt, className: "menu" });
    setChoices(menu, [["", prompt], ...choices]);
    menu.onchange = (): void => {
      choose(menu.value);
      menu.value = "";
    };
    return menu;
  }

  /** Several fields under a heading. An error that fits none of them stands at its end. */
  group(path: Path, heading: string, children: HTMLElement[], className = "group-of-fields"): HTMLElement {
    const key = path.join("/");
    const group = this.element("fieldset", key, { className });
    const legend = this.element("legend", key);
    setText(legend, heading);
    return this.withError(group, path, [legend, ...children]);
  }

  /** `change` makes the edits for what is typed. An emptied field counts only once it is left. */
  typed(path: Path, label: string, change: (text: string) => Edit[], extras: TextExtras = {}): HTMLElement {
    const key = path.join("/");
    const input = this.element("input", key, { type: "text", autocomplete: "off", spellcheck: false });
    const shown = extras.shown ?? this.textsAt(path).join(", ");
    input.placeholder = extras.placeholder ?? "";
    if (input !== document.activeElement || input !== this.typedInto) {
      input.value = shown;
    }
    input.oninput = (): void => {
      this.typedInto = input;
      if (input.value.trim() !== "") {
        this.edit(change(input.value), `typing ${key}`);
      }
    };
    input.onchange = (): void => this.edit(change(input.value), `typing ${key}`);
    return this.labelled(path, label, input, extras);
  }

  words(path: Path, label: string, extras: TextExtras = {}): HTMLElement {
    return this.typed(
      path,
      label,
      (text) => [[path, text.trim() === "" ? undefined : { text: text.trim() }]],
      extras,
    );
  }

  /** One that has a button to remove it stays when it is emptied. */
  number(path: Path, label: string, extras: TextExtras = {}): HTMLElement {
    const isGone = (text: string): boolean => text.trim() === "" && extras.remove === undefined;
    return this.typed(
      path,
      label,
      (text) => [[path, isGone(text) ? undefined : { text: plainNumber(text) }]],
      extras,
    );
  }

  values(path: Path, label: string, extras: TextExtras = {}): HTMLElement {
    return this.typed(path, label, (text) => [[path, listOf(valuesIn(text))]], extras);
  }

  /** The choice `""` leaves the key out. A value that is none of the `choices` is shown too. */
  choice(
    path: Path,
    label: string,
    choices: Choice[],
    extras: Extras & { also?: (value: string) => Edit[] } = {},
  ): HTMLElement {
    const menu = this.element("select", path.join("/"));
    const value = this.textsAt(path).join(", ");
    const isOffered = choices.some((choice) => (typeof choice === "string" ? choice : choice[0]) === value);
    setChoices(menu, isOffered ? choices : [value, ...choices]);
    menu.value = value;
    menu.onchange = (): void => {
      const text = menu.value;
      this.edit([[path, text === "" ? undefined : { text }], ...(extras.also?.(text) ?? [])]);
    };
    return this.labelled(path, label, menu, extras);
  }

  /** A list, with a box to tick for each of the `choices`. Without a tick, the key is left out.
   * The list is in the order of the ticking, unless it `keepsOrder` with the choices. */
  ticks(
    path: Path,
    label: string,
    choices: string[],
    extras: Extras & { keepsOrder?: boolean } = {},
  ): HTMLElement {
    const key = path.join("/");
    let ticked = this.textsAt(path);
    const all = [...new Set([...choices, ...ticked])];
    const boxes = all.map((choice) =>
      this.tick(`${key}=${choice}`, choice, ticked.includes(choice), (isTicked) => {
        ticked = isTicked ? [...ticked, choice] : ticked.filter((other) => other !== choice);
        ticked = extras.keepsOrder ? all.filter((one) => ticked.includes(one)) : ticked;
        this.edit([[path, ticked.length > 0 ? listOf(ticked) : undefined]]);
      }),
    );
    return this.group(path, label, [...boxes, ...this.extras(key, label, extras)], "ticks");
  }

  /** `usual` is what holds without the key. */
  flag(path: Path, label: string, usual: boolean): HTMLElement {
    const [text = String(usual)] = this.textsAt(path);
    const box = this.tick(path.join("/"), label, text === "true", (flag) =>
      this.edit([[path, flag === usual ? undefined : { flag }]]),
    );
    return this.withError(this.element("div", path.join("/"), { className: "field" }), path, [box]);
  }

  private tick(
    key: string,
    label: string,
    checked: boolean,
    change: (isTicked: boolean) => void,
  ): HTMLElement {
    const box = this.element("input", `tick ${key}`, { type: "checkbox", checked });
    box.onchange = (): void => change(box.checked);
    const tick = this.element("label", `tick ${key}`, { className: "tick" });
    setChildren(tick, [box, this.element("span", `tick ${key}`, { textContent: label })]);
    return tick;
  }

  private labelled(path: Path, label: string, control: HTMLElement, extras: Extras): HTMLElement {
    const key = path.join("/");
    const whole = this.element("label", key);
    control.ariaLabel = label;
    setChildren(whole, [this.element("span", key, { textContent: label }), control]);
    const field = this.element("div", key, {
      className: extras.remove === undefined ? "field" : "field wide",
    });
    return this.withError(field, path, [whole, ...this.extras(key, label, extras)]);
  }

  private extras(key: string, label: string, { help = "", remove }: Extras): HTMLElement[] {
    const buttons =
      remove === undefined ? [] : [this.button(`remove ${key}`, "✕", remove, `Remove ${label}`)];
    return [...buttons, this.help(key, help)];
  }

  private withError(field: HTMLElement, path: Path, children: HTMLElement[]): HTMLElement {
    field.dataset.path = ["plan", ...path].join("/");
    setChildren(field, [...children, this.element("p", `error ${path.join("/")}`, { className: "error" })]);
    return field;
  }
}
