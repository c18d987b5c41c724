// The worker that keeps the books of the lab: it checks the plan, and holds its runs.

import type { Sources } from "../code/slots";
import { Engine } from "../engine/client";
import type { Checked, Opened, Program } from "../engine/types";
import type { Keeper } from "./keeper";
import type { LabFile, LabSetup } from "./setup";

/** The shelves that are brought back at once. All of a large study would take much memory. */
const SHELVES_AT_ONCE = 8;

export class Books {
  readonly engine: Engine;
  /** The files and the zip that the worker has been given. */
  private files: LabFile[] = [];
  private zip = "";

  constructor(
    program: Promise<Program>,
    private readonly keeper: Keeper,
  ) {
    this.engine = new Engine(program);
  }

  /** After a crash, a new worker starts with nothing. */
  forget(): void {
    this.files = [];
    this.zip = "";
  }

  async openZip(checksum: string, contents: Uint8Array): Promise<Opened> {
    const opened = await this.engine.ask("openZip", contents);
    this.zip = checksum;
    return opened;
  }

  /** Turns to the plan of `setup`, and brings back the runs that the browser has kept of it. */
  async follow({ plan = "", files, zip }: LabSetup, code: Sources): Promise<Checked> {
    await this.give(files);
    const contents = zip === this.zip || zip === "" ? undefined : await this.keeper.file(zip);
    if (contents !== undefined) {
      await this.openZip(zip, contents);
    } else if (zip !== this.zip) {
      await this.engine.ask("closeZip");
      this.zip = "";
    }
    const checked = await this.engine.ask("follow", plan, Object.entries(code));
    if (zip !== this.zip) {
      checked.outline?.warnings.push(
        "this link goes on from a zip that this browser does not have; open that zip, or run the plan anew",
      );
    }
    await this.restore();
    return checked;
  }

  /** A tuning comes to further shelves as it goes on. */
  async restore(): Promise<void> {
    const shelves = await this.engine.ask("shelvesToRestore");
    for (let first = 0; first < shelves.length; first += SHELVES_AT_ONCE) {
      await this.engine.ask("add", await this.keeper.runsOn(shelves.slice(first, first + SHELVES_AT_ONCE)));
    }
    if (shelves.length > 0) {
      await this.restore();
    }
  }

  private async give(files: LabFile[]): Promise<void> {
    for (const { name } of this.files.filter((file) => !files.includes(file))) {
      await this.engine.ask("setFile", name, undefined);
    }
    for (const file of files.filter((file) => !this.files.includes(file))) {
      const contents =
        "text" in file ? new TextEncoder().encode(file.text) : await this.keeper.file(file.kept);
      await this.engine.ask("setFile", file.name, contents);
    }
    this.files = files;
  }
}
