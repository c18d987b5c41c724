// The panels of the page, tied to its state. A panel says what the visitor wants, the state changes in
// its turn, and the panels are shown the result.

import { AddressBar, readLink, writeLink, type Link } from "./address";
import { Cursor } from "./board/cursor";
import { Drafts } from "./code/drafts";
import { SLOTS, slotsUsedBy, YOURS, type Slot } from "./code/slots";
import { Control } from "./control";
import { byId, setText, showError } from "./dom";
import { Engine } from "./engine/client";
import type { Board, Catalogue, Replay, Request } from "./engine/types";
import { Evolver } from "./evolver/evolver";
import { keepFocus } from "./focus";
import { LabDoor, type Tools } from "./lab/door";
import { NO_PLAN } from "./lab/tree";
import { Lessons } from "./lessons/lessons";
import { Diagnosis } from "./panels/diagnosis";
import { Knobs } from "./panels/knobs";
import { Microscope } from "./panels/microscope";
import { Progress } from "./panels/progress";
import { Puzzles } from "./panels/puzzles";
import { Stage } from "./panels/stage";
import { Takeaway } from "./panels/takeaway";
import { Transport } from "./panels/transport";
import { Workbench } from "./panels/workbench";
import { Player } from "./player";
import { Race } from "./race/race";
import { inWords, withoutParam, withParam, withParams } from "./request";
import { linkOf, methodOf, named, slotsOf } from "./sharing";
import { Store, type State } from "./state";

export class App {
  /** A link that is to start by itself, once its code is agreed to. */
  private awaitingConsent: Link | undefined;
  private isDrawDue = false;

  private readonly error = byId("error");
  private readonly addressBar = new AddressBar();
  private readonly drafts = new Drafts();
  private readonly progress = new Progress();
  private readonly catalogue: Catalogue;
  /** The engine for quick questions. Whatever may take long has one of its own. */
  private readonly desk: Engine;
  private readonly store: Store;
  private readonly microscope: Microscope;
  private readonly stage: Stage;
  private readonly player: Player;
  private readonly control: Control;
  private readonly transport: Transport;
  private readonly diagnosis: Diagnosis;
  private readonly knobs: Knobs;
  private readonly puzzles: Puzzles;
  private readonly cursor: Cursor;
  private readonly takeaway: Takeaway;
  private readonly race: Race;
  private readonly workbench: Workbench;
  private readonly lessons: Lessons;
  private readonly labDoor: LabDoor;

  constructor(tools: Tools) {
    const { catalogue, program, desk } = tools;
    this.catalogue = catalogue;
    this.desk = desk;
    const fail = (error: unknown): void => this.fail(error);
    const store = new Store(desk, (state) => this.show(state), fail);
    const use = (board: Board): void => store.act((state) => this.use(state, board));
    this.store = store;
    this.stage = new Stage(new Engine(program));
    this.player = new Player(new Engine(program), () => this.drawSoon(), fail);
    this.control = new Control(store, this.player, this.drafts, desk, {
      record: (state, activity) => this.record(state, activity),
      complain: (field, message) => this.knobs.complain(field, message),
      fail,
    });
    this.transport = new Transport(this.player, {
      withRun: (go) => store.act((state) => this.control.withRun(state, go)),
      reset: () => store.act((state) => this.control.startAgain(state, {}, "reset")),
      setSpeed: () => store.act((state) => this.record(state, "speed")),
    });
    this.microscope = new Microscope(() => this.puzzles.choose("sample:extreme"));
    this.diagnosis = new Diagnosis(this.player, ({ params, presolve }) =>
      store.act((state) => {
        const request = withParams(this.control.inForce(state), params);
        return this.control.run(state, { ...request, presolve: presolve || request.presolve });
      }),
    );
    this.knobs = new Knobs(catalogue, {
      change: (part) => store.act((state) => this.control.change(state, part)),
      setParam: (name, value, isRate) =>
        store.act((state) => this.control.setParam(state, name, value, isRate)),
    });
    this.puzzles = new Puzzles(catalogue, desk, new Engine(program), {
      use,
      startTyping: () => store.act(() => this.cursor.focus()),
      takes: async (file) =>
        (await this.lessons.takes(file)) ||
        this.labDoor.lab.bringing.takes(file, store.state?.lab.isShown ?? false),
    });
    new Evolver(catalogue, new Engine(program), use);
    this.cursor = new Cursor({
      describe: (cell) => this.stage.describe(cell),
      setGivens: (board, givens) => store.act((state) => this.setGivens(state, board, givens)),
    });
    this.takeaway = new Takeaway({
      trace: () => this.player.ask("trace"),
      pictures: () => this.progress.pictures(this.subject()),
      settle: () =>
        store.inTurn(() => {
          this.drafts.rememberOwn();
          this.draw();
        }),
    });
    this.race = new Race(catalogue, program, desk, {
      addPresent: () => store.act((state) => this.race.enter([...this.race.settings(), this.present(state)])),
      start: () => store.act(({ board }) => this.race.start(board)),
      code: (slots) => this.drafts.forRunning(slots),
      changed: (race) => store.act((state) => this.control.choose(state, { race }, "race")),
      ended: () => this.drawSoon(),
      explain: (error) => this.workbench.explain(error),
    });
    this.workbench = new Workbench(this.drafts, {
      use: (slot) =>
        store.act((state) => this.control.run(state, withParam(this.takingCode(state, slot), slot, YOURS))),
      race: (slot) => store.act((state) => this.raceCode(state, slot)),
      edited: (slot) => store.act((state) => this.control.codeEdited(state, slot)),
      agreed: () => store.act((state) => this.startBy(state, this.awaitingConsent, true)),
    });
    this.lessons = new Lessons(desk, {
      go: (hash) => void store.inTurn(() => this.go(readLink(hash))),
      closed: () => store.act((state) => this.control.closeLesson(state)),
    });
    this.labDoor = new LabDoor(tools, store, this.drafts, {
      choose: (state, part, activity) => this.control.choose(state, part, activity),
      open: (lab, code) => store.act((state) => this.go({ ...this.link(state), lab, code })),
      request: (state) => this.present(state),
      racePlan: ({ board }) => this.race.plan(board),
      replay: (state, run) => this.replay(state, run),
      explain: (error) => this.workbench.explain(error),
      settle: () => store.inTurn(() => this.drafts.rememberOwn()),
      link: (state) => writeLink(this.link(state)),
    });
  }

  async start(): Promise<void> {
    addEventListener("hashchange", () => void this.openAddress());
    await this.openAddress();
    await new Promise((painted) => setTimeout(painted, 50));
    await this.workbench.openEditor();
  }

  /** Takes up all that the address holds. */
  private openAddress(): Promise<void> {
    const link = readLink(location.hash);
    return this.store.inTurn(() => this.open(link, link.lesson === ""));
  }

  /** Follows a link of the page's own. The code in the editor and the lab's plan come along, unless it has its own. */
  private async go(link: Link): Promise<void> {
    this.drafts.rememberOwn();
    const present = this.store.state?.lab ?? link.lab;
    const lab =
      link.lab.plan === undefined ? { ...present, isShown: link.lab.isShown, runs: false } : link.lab;
    const plan = (await this.store.treeOf(lab)) ?? NO_PLAN;
    const code = { ...this.drafts.forALink(slotsOf(link, plan)), ...link.code };
    history.pushState(null, "", writeLink({ ...link, lab, code }));
    await this.open({ ...link, lab, code }, true);
  }

  /** A link with a lesson must show that first, so it may not scroll to what it starts. */
  private async open(link: Link, mayScroll: boolean): Promise<void> {
    this.addressBar.forget();
    this.awaitingConsent = undefined;
    this.player.reset();
    this.draw();
    setText(this.error, "");
    const opening = readLink("").request;
    const linked = await this.puzzles.open(link.request.puzzle, link.name, link.symbols);
    const board = linked ?? this.store.state?.board ?? (await this.puzzles.open(opening.puzzle));
    if (board === undefined) {
      return;
    }
    this.player.speed = link.speed ?? (link.runs ? Infinity : this.player.speed);
    this.cursor.startOn(board);
    this.drafts.rememberOwn();
    this.drafts.open(link.code);
    const { changes, race, lesson } = link;
    const lab = { ...(await this.labDoor.withPlan(link.lab, opening)), runs: false };
    const setUp = (request: Request): Promise<State> =>
      this.store.set(
        { board, request: { ...request, puzzle: board.source }, changes, race, lab, lesson },
        [],
      );
    const state = await setUp(link.request).catch(async (refusal: unknown) => {
      await setUp(opening);
      throw refusal;
    });
    this.workbench.turnTo(
      SLOTS.find((slot) => slot in link.code),
      mayScroll,
    );
    if (this.drafts.unagreed().length > 0) {
      this.awaitingConsent = link;
    } else if (linked !== undefined) {
      this.startBy(state, link, mayScroll);
    }
    if (!mayScroll) {
      byId("lesson").scrollIntoView({ block: "nearest" });
    }
  }

  private startBy(state: State, link: Link | undefined, mayScroll: boolean): void {
    this.awaitingConsent = undefined;
    setText(this.error, "");
    if (link?.race.runs) {
      this.race.start(state.board);
    }
    if (link?.lab.runs && state.lab.plan !== undefined) {
      this.labDoor.lab.start();
    }
    if (link?.runs) {
      this.control.play(state);
    }
    if (mayScroll && (link?.runs || link?.race.runs)) {
      byId(link.runs ? "stage" : "racing").scrollIntoView({ block: link.runs ? "nearest" : "start" });
    }
  }

  private fail(error: unknown): void {
    showError(this.error, error);
    this.workbench.explain(error);
  }

  private async use(state: State, board: Board): Promise<void> {
    this.cursor.startOn(board);
    await this.control.startAgain(state, { board });
  }

  /** Puts a run of the lab on the board, one step in. */
  private async replay(state: State, { request, name }: Replay): Promise<void> {
    const board = (await this.puzzles.open(request.puzzle, name)) ?? state.board;
    this.cursor.startOn(board);
    await this.control.startAgain(state, { board, request, lab: { ...state.lab, isShown: false } });
    this.control.withRun(this.store.state ?? state, () => this.player.step());
    byId("run").focus();
  }

  /** `typedInto` is the board that the typing began on. */
  private async setGivens(state: State, typedInto: Board, givens: number[]): Promise<void> {
    const edited = await this.desk.ask("edit", typedInto.source, Uint8Array.from(givens));
    const board = { ...edited, symbols: typedInto.symbols };
    this.puzzles.menu.keepTyped(board);
    await this.control.startAgain(state, { board }, "typing");
  }

  /** The present settings, or those of `ga classic` if the method has no such operator. */
  private takingCode(state: State, slot: Slot): Request {
    const textbook = { method: "ga", preset: "classic", presolve: "", params: [] };
    return this.knobs.offers(slot) ? this.present(state) : { ...state.request, ...textbook };
  }

  private raceCode(state: State, slot: Slot): void {
    const present = this.takingCode(state, slot);
    const builtIn = slotsUsedBy([present]).includes(slot) ? withoutParam(present, slot) : present;
    this.race.enter([builtIn, withParam(present, slot, YOURS)]);
    this.race.start(state.board);
    byId("racing").scrollIntoView();
  }

  /** The puzzle, the setting and the seed, for a saved chart. */
  private subject(): string {
    const state = this.store.state;
    return state
      ? `${state.board.name} · ${inWords(named(state.request, this.catalogue))} · seed ${state.request.seed}`
      : "";
  }

  /** The settings in force, with their preset spelled out. */
  private present(state: State): Request {
    return named(this.control.inForce(state), this.catalogue);
  }

  private link(state: State): Link {
    return linkOf(state, this.player.speed, this.drafts, this.catalogue);
  }

  /** Puts the state into the address. */
  private record(state: State, activity?: string): void {
    if (activity !== "coding") {
      this.drafts.rememberOwn();
    }
    this.addressBar.show(writeLink(this.link(state)), activity);
    this.drawSoon();
  }

  private show(state: State): void {
    this.labDoor.show(state);
    this.draw();
    const method = methodOf(state.request, this.catalogue);
    if (method !== undefined) {
      this.knobs.show(state.inForce, method, state.description);
    }
    this.puzzles.menu.show(state.board);
    this.race.show(state.race, state.board, this.drafts.forALink([...SLOTS]));
    this.lessons.show(state.lesson);
    this.workbench.draw();
    this.drawSoon();
  }

  private drawSoon(): void {
    if (this.isDrawDue) {
      return;
    }
    this.isDrawDue = true;
    // A tab that is out of sight gets no animation frames, but its run must still be seen to end.
    const schedule = document.hidden ? setTimeout : requestAnimationFrame;
    schedule(() => this.draw());
  }

  /** Shows the run. */
  private draw(): void {
    this.isDrawDue = false;
    const state = this.store.state;
    const method = state && methodOf(state.request, this.catalogue);
    if (state === undefined || method === undefined) {
      return;
    }
    const { frame, speed } = this.player;
    const slots = slotsUsedBy([state.request]);
    this.stage.show(state.board, this.player, method, slots.length > 0);
    this.transport.show(method);
    this.progress.show(frame, method);
    this.diagnosis.show(method);
    this.microscope.show(state.board, this.player, method);
    this.workbench.showUse(slots, frame);

    this.store.followRun(() => this.control.moved());

    // The link that replays a run has no use for the lab.
    const link = this.link({ ...state, lab: { ...state.lab, plan: undefined }, plan: NO_PLAN });
    const race = this.race.hasResults ? { ...this.race.setup(), runs: true } : link.race;
    const replay = writeLink({
      ...link,
      race,
      runs: true,
      speed: speed < Infinity ? speed : undefined,
    });
    this.takeaway.show(
      replay,
      slots.length > 0 ? "" : state.command,
      frame !== undefined,
      state.changes.length > 0,
    );
    keepFocus();
  }
}
