// A lesson as a file, which `docs/playground.md` describes, and the check of its links.

import { readLink, unknownKeys } from "../address";
import type { Sources } from "../code/slots";
import type { Engine } from "../engine/client";
import type { Request } from "../engine/types";
import type { LabSetup } from "../lab/setup";
import { NO_PLAN, slotsOfPlan } from "../lab/tree";
import { readingOf } from "../panels/puzzles";
import { fromWords } from "../request";
import { inPageWords } from "../words";

export interface Lesson {
  title: string;
  question: string;
  /** Prepared runs or races. */
  setups: { label: string; link: string }[];
  change: string;
  lookFor: string;
}

export function parse(text: string): Lesson {
  let lesson: Partial<Record<keyof Lesson, unknown>> | null;
  try {
    lesson = JSON.parse(text) as typeof lesson;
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

/** The part after `#`. A teacher may paste a whole address as a link. */
export function hashOf(link: string): string {
  return link.slice(link.indexOf("#") + 1);
}

async function problemsOfPlan({ plan, files }: LabSetup, code: Sources, desk: Engine): Promise<string[]> {
  if (plan === undefined) {
    return [];
  }
  for (const file of files) {
    await desk.ask("setFile", file.name, "text" in file ? new TextEncoder().encode(file.text) : undefined);
  }
  const slots = slotsOfPlan((await desk.ask("readPlan", plan)) ?? NO_PLAN);
  const { mistake } = await desk.ask(
    "follow",
    plan,
    slots.map((slot): [string, string] => [slot, code[slot] ?? ""]),
  );
  return mistake === null ? [] : [`line ${mistake.line} of its plan: ${mistake.message}`];
}

async function problemsOfLink(hash: string, desk: Engine): Promise<string[]> {
  const { request, race, lab, code } = readLink(hash);
  const refusalOf = (setting: Request): Promise<string | null> =>
    desk.ask("describe", setting, "").then(
      ({ refusal }) => refusal,
      (error: Error) => error.message,
    );
  const raced = race.settings.map((words) => ({ ...request, ...fromWords(words), max_evals: race.budget }));
  const refusals = await Promise.all([request, ...raced].map(refusalOf));
  const { boards, errors } = await readingOf(new File([request.puzzle], "its puzzle"), desk);
  return [
    ...(await problemsOfPlan(lab, code, desk)),
    ...unknownKeys(hash).map((key) => `the key “${key}” means nothing, and is ignored`),
    ...(boards.length > 0 ? [] : [errors[0] ?? "it has no puzzle"]),
    ...refusals.filter((refusal) => refusal !== null),
  ];
}

/** A sentence for each thing that is wrong with a link of the lesson. */
export async function problemsOf({ setups }: Lesson, desk: Engine): Promise<string[]> {
  const sentences = [];
  for (const { label, link } of setups) {
    const problems = await problemsOfLink(hashOf(link), desk);
    sentences.push(...problems.map((problem) => `In the link of “${label}”: ${inPageWords(problem)}`));
  }
  return sentences;
}
