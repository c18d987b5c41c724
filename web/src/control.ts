// Changing the settings, and what that does to the run. Each of these methods is called in the store's turn.

import type { Drafts } from "./code/drafts";
import { slotsUsedBy, type Slot } from "./code/slots";
import { byId, setText } from "./dom";
import type { Engine } from "./engine/client";
import type { Change, Request } from "./engine/types";
import type { Player } from "./player";
import { withParam } from "./request";
import { withChanges, type Choices, type State, type Store } from "./state";

interface Owner {
  /** Puts the state into the address. */
  record(state: State, activity?: string): void;
  /** Shows a message under the field of this name. */
  complain(field: string | null, message: string): void;
  fail(error: unknown): void;
}

export class Control {
  private readonly error = byId("error");

  constructor(
    private readonly store: Store,
    private readonly player: Player,
    private readonly drafts: Drafts,
    private readonly desk: Engine,
    private readonly owner: Owner,
  ) {}

  moved(): Change[] {
    return this.player.frame?.changes ?? [];
  }

  /** The settings, with the rates that have moved up to this very moment. */
  inForce({ request }: State): Request {
    return withChanges(request, this.moved());
  }

  /** Returns whether a run has begun. */
  private begin({ request, changes }: State): boolean {
    setText(this.error, "");
    try {
      this.player.start({ request, changes, code: this.drafts.forRunning(slotsUsedBy([request])) });
      return true;
    } catch (error) {
      this.owner.fail(error);
      return false;
    }
  }

  withRun(state: State, go: () => void): void {
    if (this.player.isUnderWay || this.begin(state)) {
      go();
    }
  }

  play(state: State): void {
    if (this.begin(state)) {
      this.player.play();
    }
  }

  /** A choice that leaves the run as it is. */
  async choose(state: State, part: Partial<Choices>, activity?: string): Promise<void> {
    this.owner.record(await this.store.set({ ...state, ...part }, this.moved()), activity);
  }

  /** A choice that ends the run. Rates that have moved stay where they are. */
  async startAgain(state: State, part: Partial<Choices>, activity?: string): Promise<void> {
    const request = part.request ?? this.inForce(state);
    const puzzle = (part.board ?? state.board).source;
    this.player.reset();
    setText(this.error, "");
    await this.choose(state, { ...part, request: { ...request, puzzle }, changes: [] }, activity);
  }

  /** Runs these settings from the start. */
  async run(state: State, request: Request): Promise<void> {
    await this.startAgain(state, { request });
    this.play(this.store.state ?? state);
    byId("stage").scrollIntoView({ block: "nearest" });
  }

  /** A run that was going starts again. But a slip in a field is only pointed out, and costs no run. */
  async change(state: State, part: Partial<Request>): Promise<void> {
    const request = { ...this.inForce(state), ...part };
    const { isASlip, culprit, refusal } = await this.desk.ask("describe", request, "");
    if (isASlip && !state.description.isASlip) {
      this.owner.complain(culprit, refusal ?? "");
      return;
    }
    const goesOn = this.player.phase === "running";
    await this.startAgain(state, { request });
    if (goesOn) {
      this.play(this.store.state ?? state);
    }
  }

  async setParam(state: State, name: string, value: string, isRate: boolean): Promise<void> {
    const request = withParam(this.inForce(state), name, value);
    if (!isRate || !this.player.isUnderWay) {
      return this.change(state, request);
    }
    const { refusal } = await this.desk.ask("describe", request, "");
    if (refusal !== null) {
      this.owner.complain(name, refusal);
      return;
    }
    // The run may be in a long iteration, so the turn does not wait for it.
    const takeUp = (changes: Change[] | undefined): void =>
      this.store.act((later) =>
        changes === undefined
          ? this.change(later, withParam(this.inForce(later), name, value))
          : this.choose(later, { changes: this.moved() }, `moving ${name}`),
      );
    this.player.retune(name, value).then(takeUp, (error: unknown) => this.owner.fail(error));
  }

  codeEdited(state: State, slot: Slot): Promise<void> {
    const isInUse = slotsUsedBy([state.request]).includes(slot);
    return isInUse ? this.startAgain(state, {}, "coding") : this.choose(state, {}, "coding");
  }

  /** A lesson's limit on iterations ends with it. */
  closeLesson(state: State): Promise<void> {
    if (state.request.max_iters === "") {
      return this.choose(state, { lesson: "" });
    }
    return this.startAgain(state, { lesson: "", request: { ...this.inForce(state), max_iters: "" } });
  }
}
