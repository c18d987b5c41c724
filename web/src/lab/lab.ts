// The lab: a plan as a form and as TOML, its runs, and its results. `docs/lab.md` says what it does.

import type { Slot, Sources } from "../code/slots";
import { attempt, byId, download, onClick, setText, showError } from "../dom";
import { Refusal, type Engine } from "../engine/client";
import type { Catalogue, Checked, Node, Program, Replay, Status } from "../engine/types";
import { keepFocus } from "../focus";
import { Turns } from "../turns";
import { inPageWords, listed } from "../words";
import { showMistake, showOutline, showStatus, type Start } from "./bar";
import { Books } from "./books";
import { Bringing, type Present } from "./bringing";
import { Crew, whileShowing } from "./crew";
import { Exports } from "./exports";
import { Fields } from "./fields";
import { Forecaster } from "./forecast";
import { OrdersForm } from "./forms/orders";
import { PlanForm } from "./forms/plan";
import { Keeper } from "./keeper";
import { Results } from "./results";
import type { LabSetup } from "./setup";
import { groupsOf, isATuning, slotsOfPlan, termsOf, type Edit } from "./tree";

export interface Owner {
  /** Changes the setup, in the page's turn. */
  change(
    change: (setup: LabSetup, plan: Node, present: Present) => Promise<LabSetup>,
    activity?: string,
  ): void;
  open(setup: LabSetup, code: Sources): void;
  /** The visitor's code. It throws if they have not agreed to it. */
  code(slots: Slot[]): Sources;
  explain(error: unknown): void;
  replay(run: Replay): void;
  /** Waits until the page has taken up all that was typed. */
  settle(): Promise<void>;
  /** A link to the lab with this setup. */
  link(setup: LabSetup): string;
}

/** What the page's state says of the lab. */
export interface Shown {
  setup: LabSetup;
  /** The last plan that was TOML, and whether the present one is. */
  plan: Node;
  isToml: boolean;
  /** The code that the plan names. */
  code: Sources;
}

/** It is equal for two plans that make the same runs. */
function runsOf({ setup, plan, code }: Shown): string {
  return JSON.stringify([termsOf(plan), setup.files, setup.zip, code]);
}

export class Lab {
  readonly bringing: Bringing;
  private shown: Shown | undefined;
  /** What the books say of it. There is nothing while they are still checking it. */
  private checked: Checked | undefined;
  private crew: Crew | undefined;
  /** It is settled once that crew has gone. */
  private running: Promise<void> | undefined;
  /** The TOML that was typed last. Until the page has taken it up, the field is ahead of the state. */
  private typed: string | undefined;
  /** The books answer one piece of work at a time. */
  private readonly turns = new Turns();

  private readonly element = byId("lab");
  private readonly toml = byId("plan-text", HTMLTextAreaElement);
  private readonly button = byId("lab-run", HTMLButtonElement);
  private readonly error = byId("lab-error");
  private readonly keeper = new Keeper((message) => setText(byId("storage-warning"), message));
  private readonly fields = new Fields((edits, activity) => this.edit(edits, activity));
  private readonly orders = new OrdersForm(this.fields);
  private readonly form: PlanForm;
  private readonly books: Books;
  private readonly forecaster: Forecaster;
  private readonly exports: Exports;
  private readonly results: Results;

  constructor(
    catalogue: Catalogue,
    private readonly program: Promise<Program>,
    unpackPress: () => Promise<ArrayBuffer>,
    private readonly desk: Engine,
    private readonly owner: Owner,
  ) {
    this.form = new PlanForm(this.fields, catalogue, desk, () => this.drawForm());
    this.books = new Books(program, this.keeper);
    this.forecaster = new Forecaster(program);
    this.exports = new Exports(unpackPress);
    this.results = new Results(this.books.engine, this.exports, {
      turned: () => this.soon("results", () => this.drawResults()),
      replay: (run) => owner.replay(run),
    });
    this.bringing = new Bringing(catalogue, program, desk, this.keeper, {
      change: (change) => owner.change(change),
      openZip: (checksum, contents) => {
        this.crew?.stop();
        return this.turns.take(() => this.books.openZip(checksum, contents));
      },
      open: (setup, code) => {
        // The books show the zip as it is, and must turn to its plan even if that has not changed.
        this.shown = undefined;
        owner.open(setup, code);
      },
    });

    this.toml.addEventListener("input", () => {
      const plan = this.toml.value;
      this.typed = plan;
      owner.change((setup) => Promise.resolve({ ...setup, plan }), "typing the plan");
    });
    this.button.addEventListener("click", () => (this.crew ? this.crew.stop() : this.start()));
    onClick("lab-download", () => attempt(this.error, () => this.download()));
    onClick("test-as-plan", () =>
      attempt(this.error, async () => void (await this.bringing.takesStore(await this.zip()))),
    );
    onClick("save-plan", () =>
      download("plan.toml", new Blob([this.toml.value], { type: "application/toml" })),
    );
    onClick("copy-lab-link", () => attempt(this.error, () => this.copyLink()));
    onClick("forget-runs", () => attempt(this.error, () => this.forgetAll()));
  }

  show(shown: Shown): void {
    const before = this.shown;
    this.shown = shown;
    this.typed = this.typed === shown.setup.plan ? undefined : this.typed;
    const hasOtherRuns = before === undefined || runsOf(before) !== runsOf(shown);
    if (!hasOtherRuns && before.setup.plan === shown.setup.plan) {
      return;
    }
    if (hasOtherRuns) {
      this.crew?.stop();
      this.forecaster.stop();
      setText(byId("lab-forecast"), "");
    }
    this.checked = undefined;
    delete this.element.dataset.done;
    setText(this.error, "");
    setText(byId("lab-note"), "");
    this.drawForm();
    this.soon("check", () => this.check());
  }

  /** Runs the plan, once all that was typed has been checked. */
  start(): void {
    attempt(this.error, async () => {
      await this.owner.settle();
      if (this.crew?.isStopped) {
        await this.running;
      }
      if (this.checked === undefined) {
        this.soon("check", () => this.check());
      }
      const crew = await this.turns.take(() => this.hire());
      if (crew !== undefined) {
        this.running = this.run(crew);
        await this.running;
      }
    });
  }

  /** Does `work` in its turn, unless the same is waiting already. */
  private soon(name: string, work: () => Promise<void>): void {
    this.turns.takeOnce(name, work)?.catch((error: unknown) => this.fail(error));
  }

  private fail(error: unknown): void {
    if (error instanceof Refusal && error.fault.isCrash && error.fault.slot === undefined) {
      this.books.forget();
      this.checked = undefined;
    }
    const slot = error instanceof Refusal ? error.fault.slot : undefined;
    showError(
      this.error,
      slot === undefined ? error : `Your ${slot} has failed. Its editor, under the lab, says where.`,
    );
    this.owner.explain(error);
  }

  private edit(edits: Edit[], activity?: string): void {
    this.owner.change(async (setup) => {
      let plan = setup.plan ?? "";
      for (const [path, node] of edits) {
        plan = await this.desk.ask("editPlan", plan, path, node);
      }
      return { ...setup, plan };
    }, activity);
  }

  private drawForm(): void {
    if (this.shown === undefined) {
      return;
    }
    const { setup, plan, isToml } = this.shown;
    this.fields.begin(plan);
    this.form.draw(setup.files);
    this.orders.draw();
    // The form changes the TOML, and cannot while that is broken.
    ["plan-fields", "order-fields"].forEach((id) => (byId(id, HTMLFieldSetElement).disabled = !isToml));
    if (this.typed === undefined && this.toml.value !== setup.plan) {
      this.toml.value = setup.plan ?? "";
    }
    if (this.checked !== undefined) {
      this.drawCheck(this.checked);
    }
    keepFocus();
  }

  private async check(): Promise<void> {
    const shown = this.shown;
    if (shown === undefined) {
      return;
    }
    const checked = await this.books.follow(shown.setup, shown.code);
    if (this.turns.isWaiting("check")) {
      return;
    }
    this.checked = checked;
    this.drawCheck(checked);
    const { done, total } = await this.drawStatus();
    if (checked.outline !== null && done < total && this.crew === undefined) {
      this.forecast(total - done, shown);
    }
    this.soon("results", () => this.drawResults());
  }

  private drawCheck({ outline, mistake }: Checked): void {
    const hasAField = this.fields.blame(mistake?.path ?? "", inPageWords(mistake?.message ?? ""));
    if (mistake !== null && !hasAField) {
      byId("plan-toml", HTMLDetailsElement).open = true;
    }
    // What the figures show is that of the last plan without an error.
    this.element.classList.toggle("has-mistake", mistake !== null);
    this.orders.frames.forEach((frame) => (frame.inert = mistake !== null));
    showMistake(mistake, this.shown?.isToml ?? true);
    showOutline(outline);
  }

  /** A forecast is a help. If it fails, running the plan says why. */
  private forecast(runs: number, { plan }: Shown): void {
    const judge = async (): Promise<string> =>
      this.forecaster.forecast(this.books.engine, runs, this.owner.code(slotsOfPlan(plan)));
    judge().then(
      (sentence) => setText(byId("lab-forecast"), sentence),
      () => undefined,
    );
  }

  private async drawStatus(since?: Start): Promise<Status> {
    const status = await this.books.engine.ask("status");
    showStatus(status, this.crew, since);
    byId("test-as-plan", HTMLButtonElement).disabled = !(this.checked?.mistake === null && status.isComplete);
    return status;
  }

  private async drawResults(): Promise<void> {
    const isSound = (): boolean => this.checked?.mistake === null;
    if (this.turns.isWaiting("check")) {
      return;
    }
    await this.results.draw(this.crew !== undefined, isSound() ? this.orders.frames : []);
    const { isComplete } = await this.books.engine.ask("status");
    this.element.toggleAttribute("data-done", isComplete && isSound() && this.crew === undefined);
    keepFocus();
  }

  /** `undefined` if there is nothing to run. */
  private async hire(): Promise<Crew | undefined> {
    if (this.shown === undefined || this.crew !== undefined) {
      return undefined;
    }
    if (this.checked?.mistake !== null) {
      this.element.querySelector(".error:not(:empty)")?.scrollIntoView({ block: "nearest" });
      return undefined;
    }
    if ((await this.books.engine.ask("status")).isComplete) {
      setText(
        byId("lab-note"),
        "Every run of this plan is done already. More seeds or settings add to them.",
      );
      return undefined;
    }
    this.forecaster.stop();
    setText(byId("lab-forecast"), "");
    this.crew = new Crew(this.program, this.books.engine, this.owner.code(slotsOfPlan(this.shown.plan)), {
      prepare: () => this.books.restore(),
      keep: (runs) => void this.keeper.keepRuns(runs),
    });
    return this.crew;
  }

  private async run(crew: Crew): Promise<void> {
    const since = { time: performance.now(), done: (await this.drawStatus()).done };
    const work = crew.run();
    const showResults = (): Promise<void> => this.turns.take(() => this.drawResults());
    try {
      await Promise.all([
        whileShowing(work, 200, async () => void (await this.drawStatus(since))),
        whileShowing(work, 700, showResults),
      ]);
    } catch (error) {
      this.fail(error);
    } finally {
      crew.stop();
      this.crew = undefined;
      await this.drawStatus();
      this.soon("results", () => this.drawResults());
    }
  }

  private async zip(): Promise<Blob> {
    await this.owner.settle();
    return this.turns.take(() => {
      // The plan of an open zip may be one that cannot run here. Its results are whole all the same.
      if (this.checked?.mistake && this.shown?.setup.zip === "") {
        throw new Error(
          "Mend the error in the plan first, or undo it with Back. The zip would be out of date.",
        );
      }
      return this.exports.zip(this.books.engine, this.shown?.code ?? {});
    });
  }

  private async download(): Promise<void> {
    const name = this.shown !== undefined && isATuning(this.shown.plan) ? "tuning.zip" : "results.zip";
    setText(byId("lab-note"), "Packing…");
    download(name, await this.zip().finally(() => setText(byId("lab-note"), "")));
    if (this.checked?.mistake) {
      setText(byId("lab-note"), "The zip leaves out the plan's changes from its error on.");
    }
  }

  /** The link has the plan and the files that it lists, but no runs. */
  private async copyLink(): Promise<void> {
    await this.owner.settle();
    if (this.shown === undefined) {
      return;
    }
    const { setup, plan } = this.shown;
    const files = setup.files.filter(({ name }) => groupsOf(plan).includes(name));
    const leftOut = files.filter((file) => "kept" in file).map(({ name }) => name);
    const caveat = leftOut.length > 0 ? ` It cannot carry ${listed(leftOut)}, so send that along.` : "";
    const copy = async (): Promise<void> =>
      navigator.clipboard.writeText(this.owner.link({ ...setup, files, zip: "" }));
    const outcome = await copy().then(
      () => "The link is copied.",
      () => "The browser does not let the page copy. Take the link from its address bar.",
    );
    setText(byId("lab-note"), outcome + caveat);
  }

  private async forgetAll(): Promise<void> {
    if (confirm("Delete all the runs and files that this browser has kept for evodoku, of every plan?")) {
      this.crew?.stop();
      await this.keeper.forgetAll();
      location.reload();
    }
  }
}
