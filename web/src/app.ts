// The page's state, and the panels that show it. A panel tells the app what the visitor wants, and is
// then shown the result.

import { AddressBar, readLink, writeLink, type Link } from "./address";
import { Cursor } from "./board/cursor";
import { Drafts } from "./code/drafts";
import { SLOTS, slotsUsedBy, YOURS, type Slot } from "./code/slots";
import { attempt, byId, setText, showError } from "./dom";
import { Engine, type Program } from "./engine/client";
import type { Board, Catalogue, Change, Method, Request } from "./engine/types";
import { Evolver } from "./evolver/evolver";
import { Diagnosis } from "./panels/diagnosis";
import { Knobs } from "./panels/knobs";
import { Lessons } from "./panels/lessons";
import { Microscope } from "./panels/microscope";
import { Progress } from "./panels/progress";
import { ownSymbols, Puzzles } from "./panels/puzzles";
import { Stage } from "./panels/stage";
import { Takeaway } from "./panels/takeaway";
import { Transport } from "./panels/transport";
import { Workbench } from "./panels/workbench";
import { Player } from "./player";
import { Race } from "./race/race";
import { inWords, withoutParam, withParam, withParams, type Param } from "./request";

export class App {
  /** The settings that a run starts with. */
  private request: Request = readLink("").request;
  /** The rates that move during it: those of a link, or those that the visitor has moved. */
  private changes: Change[] = [];
  private board: Board | undefined;
  /** A link that is to start by itself, once its code is agreed to. */
  private awaitingConsent: Link | undefined;
  private command = "";
  private describedChanges = 0;
  private isDrawDue = false;
  /** It is settled once the engine has answered for every change so far. */
  private settling: Promise<unknown> = Promise.resolve();

  private readonly error = byId("error");
  private readonly addressBar = new AddressBar();
  private readonly drafts = new Drafts();
  private readonly progress = new Progress();
  private readonly microscope = new Microscope();
  private readonly stage: Stage;
  private readonly player: Player;
  private readonly transport: Transport;
  private readonly diagnosis: Diagnosis;
  private readonly knobs: Knobs;
  private readonly puzzles: Puzzles;
  private readonly cursor: Cursor;
  private readonly takeaway: Takeaway;
  private readonly race: Race;
  private readonly workbench: Workbench;
  private readonly lessons: Lessons;

  /** `desk` is the engine for quick questions. Whatever may take long has one of its own. */
  constructor(
    program: Program,
    private readonly desk: Engine,
    private readonly catalogue: Catalogue,
  ) {
    this.stage = new Stage(new Engine(program));
    this.player = new Player(
      new Engine(program),
      () => this.drawSoon(),
      (error) => this.fail(error),
    );
    this.transport = new Transport(this.player, {
      begin: () => this.begin(),
      reset: () => this.change({}, "reset"),
      setSpeed: () => this.record("speed"),
    });
    this.diagnosis = new Diagnosis(this.player, ({ params, presolve }) => {
      this.change({ ...withParams(this.inForce(), params), presolve: presolve || this.request.presolve });
      this.play();
    });
    this.knobs = new Knobs(catalogue, {
      change: (part) => this.change(part),
      setParam: (name, value, isRate) => this.setParam(name, value, isRate),
    });
    this.puzzles = new Puzzles(catalogue, new Engine(program), {
      use: (board) => this.use(board),
      startTyping: () => this.cursor.focus(),
    });
    new Evolver(catalogue, new Engine(program), (board) => this.use(board));
    this.cursor = new Cursor({
      describe: (cell) => this.stage.describe(cell),
      given: (cell) => this.board?.givens[cell] ?? 0,
      setGiven: (cell, value) => this.setGiven(cell, value),
      complain: (message) => setText(byId("typing-error"), message),
    });
    this.takeaway = new Takeaway({
      trace: () => this.player.ask("trace"),
      pictures: () =>
        this.progress.pictures(`${this.board?.name} · ${inWords(this.named())} · seed ${this.request.seed}`),
      settle: async () => {
        this.drafts.rememberOwn();
        await this.settling;
        this.draw();
      },
    });
    this.race = new Race(catalogue, new Engine(program), {
      present: () => this.named(this.inForce()),
      code: (slots) => this.drafts.forRunning(slots),
      changed: () => this.record("race"),
      explain: (error) => this.workbench.explain(error),
    });
    this.workbench = new Workbench(this.drafts, {
      use: (slot) => this.useCode(slot),
      race: (slot) => this.raceCode(slot),
      edited: (slot) => this.codeEdited(slot),
      agreed: () => this.startBy(this.awaitingConsent),
    });
    this.lessons = new Lessons({
      go: (hash) => {
        this.drafts.rememberOwn();
        history.pushState(null, "", `#${hash}`);
        this.openAddress();
      },
      closed: () => this.record(),
    });
  }

  /** Takes up all that the address holds. */
  openAddress(): void {
    const address = location.hash;
    const link = readLink(address);
    this.addressBar.forget();
    this.awaitingConsent = undefined;
    this.player.reset();
    this.draw();
    attempt(this.error, async () => {
      const opening = readLink("").request;
      const board = await this.puzzles.open(link.request.puzzle, link.name, link.symbols);
      const shown = board ?? this.board ?? (await this.puzzles.open(opening.puzzle));
      const refusal = await this.desk.ask("describe", link.request).then(
        () => undefined,
        (error: Error) => error,
      );
      if (shown === undefined || address !== location.hash) {
        return;
      }
      this.request = { ...(refusal === undefined ? link.request : opening), puzzle: shown.source };
      this.changes = link.changes;
      this.player.speed = link.speed ?? (link.runs ? Infinity : this.player.speed);
      this.cursor.startOn(shown);
      this.show(shown);
      this.drafts.rememberOwn();
      this.drafts.open(link.code);
      this.race.open(link.race);
      this.lessons.open(link.lesson);
      this.workbench.turnTo(SLOTS.find((slot) => slot in link.code));
      this.describe();
      if (refusal !== undefined) {
        throw refusal;
      }
      if (this.drafts.unagreed().length > 0) {
        this.awaitingConsent = link;
      } else if (board !== undefined) {
        this.startBy(link);
      }
    });
  }

  private startBy(link: Link | undefined): void {
    this.awaitingConsent = undefined;
    setText(this.error, "");
    if (link?.race.runs) {
      this.race.start(!link.runs);
    }
    if (link?.runs) {
      this.play();
    }
  }

  private method(): Method | undefined {
    return this.catalogue.methods.find(({ name }) => name === this.request.method);
  }

  /** With its preset spelled out. */
  private named(request = this.request): Request {
    return { ...request, preset: request.preset || (this.method()?.presets[0]?.name ?? "") };
  }

  /** The settings, with the rates that have moved so far. */
  private inForce(): Request {
    const moved = this.player.frame?.changes.map(({ name, value }): Param => [name, value]);
    return withParams(this.request, moved ?? []);
  }

  /** Returns whether a run has begun. */
  private begin(): boolean {
    setText(this.error, "");
    try {
      const code = this.drafts.forRunning(slotsUsedBy([this.request]));
      this.player.start({ request: this.request, changes: this.changes, code });
      return true;
    } catch (error) {
      this.fail(error);
      return false;
    }
  }

  private play(): void {
    if (this.begin()) {
      this.player.play();
      byId("stage").scrollIntoView({ block: "nearest" });
    }
  }

  private fail(error: unknown): void {
    showError(this.error, error);
    this.workbench.explain(error);
  }

  private show(board: Board): void {
    this.board = board;
    this.puzzles.show(board);
    this.race.follow(board);
  }

  private use(board: Board): void {
    this.cursor.startOn(board);
    this.show(board);
    this.change({ puzzle: board.source }, undefined, false);
  }

  private setGiven(cell: number, value: number): void {
    const board = this.board;
    if (board === undefined) {
      return;
    }
    // The next key may come before the engine's answer, and must build on this one.
    this.board = { ...board, givens: board.givens.with(cell, value) };
    const givens = this.board.givens;
    this.settle(async () => {
      const edited = await this.desk.ask("edit", board.source, Uint8Array.from(givens));
      if (this.board?.givens === givens) {
        const typed = { ...edited, symbols: board.symbols };
        this.puzzles.keepTyped(typed);
        this.show(typed);
        this.change({ puzzle: typed.source }, "typing", false);
      }
    });
  }

  /** Rates that have moved stay where they are. A run that was going starts again, if it `mayGoOn`. */
  private change(part: Partial<Request>, activity?: string, mayGoOn = activity === undefined): void {
    const goesOn = mayGoOn && this.player.phase === "running";
    this.request = { ...this.inForce(), ...part };
    this.changes = [];
    this.player.reset();
    setText(this.error, "");
    if (goesOn && this.begin()) {
      this.player.play();
    }
    this.describe();
    this.record(activity);
  }

  private setParam(name: string, value: string, isRate: boolean): void {
    const startAgain = (): void => this.change(withParam(this.inForce(), name, value));
    const isUnderWay = this.player.phase === "running" || this.player.phase === "paused";
    if (!isRate || !isUnderWay) {
      startAgain();
      return;
    }
    this.settle(async () => {
      // A slip in a field must not cost the run.
      const wanted = withParam(this.inForce(), name, value);
      const description = await this.desk.ask("describe", wanted);
      if (description.refusal !== null) {
        this.knobs.complain(name, description.refusal);
        return;
      }
      const changes = await this.player.retune(name, value);
      if (changes === undefined) {
        startAgain();
      } else {
        this.changes = changes;
        this.describe();
        this.record(`moving ${name}`);
      }
    });
  }

  /** The present settings, or those of `ga classic` if the method has no such operator. */
  private takingCode(slot: Slot): Request {
    const textbook = { method: "ga", preset: "classic", presolve: "", params: [] };
    return this.named(this.knobs.offers(slot) ? this.inForce() : { ...this.request, ...textbook });
  }

  private useCode(slot: Slot): void {
    this.change(withParam(this.takingCode(slot), slot, YOURS), undefined, false);
    this.play();
  }

  private raceCode(slot: Slot): void {
    const present = this.takingCode(slot);
    const builtIn = slotsUsedBy([present]).includes(slot) ? withoutParam(present, slot) : present;
    this.race.enter([builtIn, withParam(present, slot, YOURS)]);
    this.race.start(true);
  }

  private codeEdited(slot: Slot): void {
    this.race.codeEdited(slot);
    if (slotsUsedBy([this.request]).includes(slot)) {
      this.change({}, "coding");
    } else {
      this.record("coding");
    }
  }

  private settle(work: () => Promise<void>): void {
    const done = work().catch((error: unknown) => showError(this.error, error));
    this.settling = Promise.all([this.settling, done]).then(() => undefined);
  }

  /** Asks which parameters apply, and for the command that makes this run. */
  private describe(): void {
    const request = this.request;
    const inForce = this.inForce();
    this.workbench.show(slotsUsedBy([request]));
    this.settle(async () => {
      const description = await this.desk.ask("describe", inForce);
      const atTheStart = inForce === request ? description : await this.desk.ask("describe", request);
      const method = this.method();
      if (request === this.request && method !== undefined) {
        this.knobs.show(inForce, method, description);
        this.command = atTheStart.command ?? "";
        this.drawSoon();
      }
    });
  }

  private link(): Link {
    const race = this.race.setup();
    const board = this.board;
    const isSample = this.request.puzzle.startsWith("sample:");
    return {
      request: this.named(),
      changes: this.changes,
      runs: false,
      speed: this.player.speed,
      name: isSample ? "" : (board?.name.slice(0, 80) ?? ""),
      symbols: board === undefined ? "" : ownSymbols(board),
      race,
      code: this.drafts.forALink(slotsUsedBy([this.request, ...this.race.settings()])),
      lesson: this.lessons.key,
    };
  }

  /** Puts the present state into the address. */
  private record(activity?: string): void {
    if (activity !== "coding") {
      this.drafts.rememberOwn();
    }
    this.addressBar.show(writeLink(this.link()), activity);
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

  private draw(): void {
    this.isDrawDue = false;
    const method = this.method();
    if (this.board === undefined || method === undefined) {
      return;
    }
    const { frame, speed } = this.player;
    const hasCode = slotsUsedBy([this.request]).length > 0;
    this.stage.show(this.board, this.player, method, hasCode);
    this.transport.show(method.iteration);
    this.progress.show(frame, method.iteration);
    this.diagnosis.show(method);
    this.microscope.show(this.board, this.player);

    if (this.describedChanges !== (frame?.changes.length ?? 0)) {
      this.describedChanges = frame?.changes.length ?? 0;
      this.describe();
    }

    const link = this.link();
    const race = { ...link.race, runs: this.race.hasResults };
    const replay = writeLink({ ...link, race, runs: true, speed: speed < Infinity ? speed : undefined });
    this.takeaway.show(replay, hasCode ? "" : this.command, frame !== undefined, this.changes.length > 0);
  }
}
