// The page's state, and the panels that show it. A panel tells the app what the visitor wants, and is
// then shown the result.

import { readLink, writeLink } from "./address";
import { Cursor } from "./board/cursor";
import { attempt, byId, setText, showError } from "./dom";
import { Engine } from "./engine/client";
import type { Board, Catalogue, Change, Method, Request } from "./engine/types";
import { Knobs } from "./panels/knobs";
import { Microscope } from "./panels/microscope";
import { Progress } from "./panels/progress";
import { Puzzles } from "./panels/puzzles";
import { Stage } from "./panels/stage";
import { Takeaway } from "./panels/takeaway";
import { Transport } from "./panels/transport";
import { Player } from "./player";
import { Race } from "./race/race";

function withParam(request: Request, name: string, value: string): Request {
  const others = request.params.filter(([other]) => other !== name);
  return { ...request, params: [...others, [name, value]] };
}

export class App {
  /** The settings that the controls show, and that the next run gets. */
  private request: Request = readLink("").request;
  private board: Board | undefined;
  /** The moves of rates that a link has brought, for the next run. */
  private planned: Change[] = [];
  private command = "";
  private describedChanges = 0;
  private isDrawDue = false;
  private edits = 0;

  private readonly error = byId("error", HTMLElement);
  private readonly stage = new Stage();
  private readonly progress = new Progress();
  private readonly microscope = new Microscope();
  private readonly player: Player;
  private readonly transport: Transport;
  private readonly knobs: Knobs;
  private readonly puzzles: Puzzles;
  private readonly cursor: Cursor;
  private readonly takeaway: Takeaway;

  /** `desk` is the engine for quick questions. Whatever may take long has one of its own. */
  constructor(
    module: WebAssembly.Module,
    private readonly desk: Engine,
    private readonly catalogue: Catalogue,
  ) {
    const redraw = (): void => this.drawSoon();
    this.player = new Player(new Engine(module), redraw, (error) => showError(this.error, error));
    this.transport = new Transport(this.player, () => this.begin(), redraw);
    this.knobs = new Knobs(catalogue, {
      change: (part) => this.change(part),
      setParam: (name, value, isRate) => this.setParam(name, value, isRate),
    });
    this.puzzles = new Puzzles(catalogue, new Engine(module), {
      use: (board) => this.use(board),
      startTyping: () => this.cursor.focus(),
    });
    this.cursor = new Cursor({
      describe: (cell) => this.stage.describe(cell),
      setGiven: (cell, value) => this.setGiven(cell, value),
      complain: (message) => setText(this.error, message),
    });
    this.takeaway = new Takeaway({
      trace: () => this.player.trace(),
      pictures: () => this.progress.pictures(),
    });
    new Race(catalogue, new Engine(module), () => this.request);
  }

  /** Takes up the run that the address holds. */
  openAddress(): void {
    this.player.reset();
    this.draw();
    attempt(this.error, async () => {
      const link = readLink(location.hash);
      const opening = readLink("").request;
      const board = await this.puzzles.open(link.request.puzzle);
      const shown = board ?? this.board ?? (await this.puzzles.open(opening.puzzle));
      const refusal = await this.desk.ask("describe", link.request).then(
        () => undefined,
        (error: Error) => error,
      );
      this.request = refusal === undefined ? link.request : opening;
      if (shown !== undefined) {
        this.use(shown);
      }
      if (refusal !== undefined) {
        throw refusal;
      }
      if (link.unknown.length > 0) {
        throw new Error(`The link has keys that mean nothing here: ${link.unknown.join(", ")}.`);
      }
      this.planned = link.changes;
      this.player.speed = link.speed ?? (link.runs ? Infinity : this.player.speed);
      if (link.runs && board !== undefined) {
        this.begin();
        this.player.play();
      }
    });
  }

  private method(): Method | undefined {
    return this.catalogue.methods.find(({ name }) => name === this.request.method);
  }

  /** The settings, with the rates that a link has moved so far. */
  private inForce(): Request {
    const moved = this.planned.length > 0 ? (this.player.frame?.changes ?? []) : [];
    return moved.reduce((request, { name, value }) => withParam(request, name, value), this.request);
  }

  private begin(): void {
    setText(this.error, "");
    this.player.start(this.request, this.planned);
    this.describe();
  }

  private use(board: Board): void {
    this.board = board;
    this.puzzles.show(board);
    this.cursor.follow(board);
    this.player.reset();
    this.change({ puzzle: board.source });
  }

  private setGiven(cell: number, value: number): void {
    const board = this.board;
    if (board === undefined) {
      return;
    }
    // The next key may come before the engine's answer, and must build on this one.
    this.board = { ...board, givens: board.givens.with(cell, value) };
    const givens = this.board.givens;
    const edit = ++this.edits;
    attempt(this.error, async () => {
      const edited = await this.desk.ask("edit", board.source, givens);
      if (edit === this.edits) {
        const typed = { ...edited, symbols: board.symbols };
        this.puzzles.keepTyped(typed);
        this.use(typed);
      }
    });
  }

  /** A run that was under way starts again with the new settings. */
  private change(part: Partial<Request>): void {
    const wasRunning = this.player.phase === "running";
    this.request = { ...this.request, ...part };
    this.planned = [];
    this.player.reset();
    setText(this.error, "");
    if (wasRunning) {
      this.begin();
      this.player.play();
    } else {
      this.describe();
    }
  }

  private setParam(name: string, value: string, isRate: boolean): void {
    const { params } = withParam(this.inForce(), name, value);
    const isUnderWay = this.player.phase === "running" || this.player.phase === "paused";
    if (!isRate || !isUnderWay) {
      this.change({ params });
      return;
    }
    this.request = { ...this.request, params };
    this.planned = [];
    this.describe();
    attempt(this.error, () => this.player.retune(name, value));
  }

  /** Asks which parameters apply, and for the command that makes this run. */
  private describe(): void {
    const request = this.request;
    const inForce = this.inForce();
    const work = async (): Promise<void> => {
      const description = await this.desk.ask("describe", inForce);
      const atTheStart = await this.desk.ask("describe", this.player.request ?? request);
      const method = this.method();
      if (request === this.request && method !== undefined) {
        this.knobs.show(inForce, method, description);
        this.command = atTheStart.command ?? "";
        this.drawSoon();
      }
    };
    work().catch((error: unknown) => showError(this.error, error));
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
    const { frame, phase, speed, request } = this.player;
    this.stage.show(this.board, frame, phase, method);
    this.transport.show(method.iteration);
    this.progress.show(frame, method.iteration);
    this.microscope.show(this.board, phase === "running" ? null : (frame?.slide ?? null));

    if (this.describedChanges !== (frame?.changes.length ?? 0)) {
      this.describedChanges = frame?.changes.length ?? 0;
      this.describe();
    }

    const changes = this.planned.length > 0 ? this.planned : (frame?.changes ?? []);
    const atTheStart = request ?? this.request;
    const preset = atTheStart.preset || (method.presets[0]?.name ?? "");
    const link = writeLink({ ...atTheStart, preset }, changes, speed);
    this.takeaway.show(link, this.command, frame !== undefined, changes.length > 0);
  }
}
