// The way from the rest of the page into the lab. The lab is set up only when it is first wanted.

import type { Drafts } from "../code/drafts";
import type { Slot } from "../code/slots";
import { byId, onClick, setText, showError } from "../dom";
import type { Engine } from "../engine/client";
import type { Catalogue, Program, Replay, Request } from "../engine/types";
import type { Choices, State, Store } from "../state";
import { keep, recall } from "../storage";
import { planAround } from "./bringing";
import { Lab, type Owner as LabOwner } from "./lab";
import { labPairs, readLab, type LabSetup } from "./setup";
import { slotsOfPlan } from "./tree";

export interface Tools {
  catalogue: Catalogue;
  program: Promise<Program>;
  unpackPress: () => Promise<ArrayBuffer>;
  desk: Engine;
}

interface Owner extends Pick<LabOwner, "open" | "explain" | "settle"> {
  link(state: State): string;
  choose(state: State, part: Partial<Choices>, activity?: string): Promise<void>;
  /** The settings on the board. */
  request(state: State): Request;
  racePlan(state: State): Promise<string>;
  replay(state: State, run: Replay): Promise<void>;
}

export class LabDoor {
  private own: Lab | undefined;

  constructor(
    private readonly tools: Tools,
    private readonly store: Store,
    private readonly drafts: Drafts,
    private readonly owner: Owner,
  ) {
    onClick("switch-view", () => store.act((state) => this.switchView(state)));
    onClick("race-in-lab", () => this.lab.bringing.startFrom("race"));
  }

  get lab(): Lab {
    const { catalogue, program, unpackPress, desk } = this.tools;
    const { store, owner } = this;
    return (this.own ??= new Lab(catalogue, program, unpackPress, desk, {
      ...owner,
      change: (change, activity) =>
        store.act(async (state) => {
          const present = {
            board: state.board,
            request: owner.request(state),
            racePlan: () => owner.racePlan(state),
          };
          try {
            await owner.choose(state, { lab: await change(state.lab, state.plan, present) }, activity);
          } catch (error) {
            showError(byId(state.lab.isShown ? "lab-error" : "race-error"), error);
          }
        }),
      link: (lab) => (store.state ? owner.link({ ...store.state, lab }) : ""),
      code: (slots: Slot[]) => this.drafts.forRunning(slots),
      replay: (run) => store.act((state) => owner.replay(state, run)),
    }));
  }

  /** `setup` with a plan: its own, or the one that this browser has seen last, or one for the setting on the board. */
  async withPlan(setup: LabSetup, request: Request): Promise<LabSetup> {
    if (setup.plan !== undefined || !setup.isShown) {
      return setup;
    }
    const last = readLab(new URLSearchParams(recall("lab")));
    return {
      ...last,
      plan: last.plan ?? (await planAround(this.tools.desk, request, false)),
      isShown: true,
      runs: false,
    };
  }

  show({ lab: setup, plan, isToml }: State): void {
    const slots = slotsOfPlan(plan);
    if (byId("lab").hidden === setup.isShown) {
      scrollTo(0, 0);
    }
    byId("lab").hidden = !setup.isShown;
    document.body.classList.toggle("in-lab", setup.isShown);
    document.body.classList.toggle("lab-has-code", slots.length > 0 || this.drafts.unagreed().length > 0);
    setText(byId("switch-view"), setup.isShown ? "Board" : "Lab");
    if (setup.plan !== undefined) {
      keep("lab", new URLSearchParams(labPairs(setup)).toString());
      this.lab.show({ setup, plan, isToml, code: this.drafts.forALink(slots) });
    }
  }

  private async switchView(state: State): Promise<void> {
    const lab = await this.withPlan({ ...state.lab, isShown: !state.lab.isShown }, this.owner.request(state));
    await this.owner.choose(state, { lab });
  }
}
