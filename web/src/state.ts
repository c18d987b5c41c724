// The state of the page. It changes only in its turn, and the panels are then shown the whole of it.

import type { RaceSetup } from "./address";
import type { Engine } from "./engine/client";
import type { Board, Change, Description, Node, Request } from "./engine/types";
import type { LabSetup } from "./lab/setup";
import { NO_PLAN } from "./lab/tree";
import { withParams, type Param } from "./request";
import { Turns } from "./turns";
import { ownSymbols } from "./words";

/** What the visitor has chosen. */
export interface Choices {
  board: Board;
  /** The settings that a run starts with. */
  request: Request;
  /** The rates that move during it: those of a link, or those that the visitor has moved. */
  changes: Change[];
  race: RaceSetup;
  lab: LabSetup;
  /** The number of a lesson, or the text of a teacher's own. */
  lesson: string;
}

/** With what the engine says of it. */
export interface State extends Choices {
  /** The changes that the run has made so far. */
  moved: Change[];
  /** The settings with those changes, and their parameters. */
  inForce: Request;
  description: Description;
  /** The one that makes the run. It is empty if the settings are refused. */
  command: string;
  /** The lab's plan as a tree. While its text is not TOML, this is the last one that was. */
  plan: Node;
  isToml: boolean;
}

export function withChanges(request: Request, changes: Change[]): Request {
  return withParams(
    request,
    changes.map(({ name, value }): Param => [name, value]),
  );
}

export class Store {
  /** There is none until the first address has been opened. */
  state: State | undefined;
  private readonly turns = new Turns();

  constructor(
    private readonly desk: Engine,
    private readonly onChange: (state: State) => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Does `work` after all that was asked for before it. Only such work may call `set`. */
  inTurn(work: () => void | Promise<void>): Promise<void> {
    return this.turns.take(work).catch(this.onError);
  }

  /** The same for work that needs a state to start from. */
  act(work: (state: State) => void | Promise<void>): void {
    void this.inTurn(() => this.state && work(this.state));
  }

  /** A run moves the rates of its link by itself. `moved` gives the changes that it has made so far. */
  followRun(moved: () => Change[]): void {
    const isBehind = (): boolean => this.state?.moved.length !== moved().length;
    if (isBehind()) {
      this.act(async (state) => {
        if (isBehind()) {
          await this.set(state, moved());
        }
      });
    }
  }

  /** `undefined` if its plan is not TOML. */
  async treeOf({ plan }: LabSetup): Promise<Node | undefined> {
    return plan === undefined ? NO_PLAN : this.desk.ask("readPlan", plan);
  }

  async set(choices: Choices, moved: Change[]): Promise<State> {
    const { request, board } = choices;
    const inForce = withChanges(request, moved);
    const description = await this.desk.ask("describe", inForce, ownSymbols(board));
    const atTheStart =
      moved.length === 0 ? description : await this.desk.ask("describe", request, ownSymbols(board));
    const tree = await this.treeOf(choices.lab);
    const plan = { plan: tree ?? this.state?.plan ?? NO_PLAN, isToml: tree !== undefined };
    this.state = { ...choices, ...plan, moved, inForce, description, command: atTheStart.command ?? "" };
    this.onChange(this.state);
    return this.state;
  }
}
