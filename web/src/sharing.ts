// From the state of the page to a link.

import type { Link } from "./address";
import type { Drafts } from "./code/drafts";
import { slotsUsedBy, type Slot } from "./code/slots";
import type { Catalogue, Method, Node, Request } from "./engine/types";
import { slotsOfPlan } from "./lab/tree";
import { fromWords } from "./request";
import type { Choices, State } from "./state";
import { ownSymbols } from "./words";

export function methodOf({ method }: Request, { methods }: Catalogue): Method | undefined {
  return methods.find(({ name }) => name === method);
}

/** With its preset spelled out, so that it does not depend on which one is the default. */
export function named(request: Request, catalogue: Catalogue): Request {
  return { ...request, preset: request.preset || (methodOf(request, catalogue)?.presets[0]?.name ?? "") };
}

/** The slots that the run, the race or the lab's `plan` fills with the visitor's code. */
export function slotsOf({ request, race }: Pick<Choices, "request" | "race">, plan: Node): Slot[] {
  return [...new Set([...slotsUsedBy([request, ...race.settings.map(fromWords)]), ...slotsOfPlan(plan)])];
}

/** One that starts nothing by itself. */
export function linkOf(state: State, speed: number, drafts: Drafts, catalogue: Catalogue): Link {
  const { board, request, changes, race, lab, lesson } = state;
  return {
    request: named(request, catalogue),
    changes,
    runs: false,
    speed,
    name: board.source.startsWith("sample:") ? "" : board.name.slice(0, 80),
    symbols: ownSymbols(board),
    race: { ...race, runs: false },
    lab,
    code: drafts.forALink(slotsOf(state, state.plan)),
    lesson,
  };
}
