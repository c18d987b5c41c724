// What the browser keeps for the lab: runs, and files that are too large for a link.
//
// Nothing here is ever changed, only added to. So two tabs cannot harm each other's work.

import { openDB, type DBSchema, type IDBPDatabase } from "idb";

import type { DoneRuns } from "../engine/types";

interface Schema extends DBSchema {
  /** Some records of one shelf, which ended at about the same time. */
  runs: { key: number; value: { shelf: string; records: string[] }; indexes: { shelf: string } };
  /** By their checksums. */
  files: { key: string; value: Uint8Array };
}

const FULL =
  "The browser's storage is full, so new runs are kept only until this tab is closed. Download the zip before then.";
const BLOCKED =
  "The browser does not let this page keep anything, so the runs last only until this tab is closed. Download the zip before then.";

async function open(): Promise<IDBPDatabase<Schema>> {
  return openDB<Schema>("evodoku", 1, {
    upgrade(database) {
      database.createObjectStore("runs", { autoIncrement: true }).createIndex("shelf", "shelf");
      database.createObjectStore("files");
    },
  });
}

export class Keeper {
  private database: Promise<IDBPDatabase<Schema>> | undefined;
  /** The files of this visit, which must be at hand even if the browser keeps nothing. */
  private readonly files = new Map<string, Uint8Array>();

  constructor(private readonly warn: (message: string) => void) {}

  /** A failure is no reason to stop the work. It gets a warning, and the answer is `undefined`. */
  private async use<Result>(
    work: (database: IDBPDatabase<Schema>) => Promise<Result>,
  ): Promise<Result | undefined> {
    try {
      return await work(await (this.database ??= open()));
    } catch (error) {
      this.warn(error instanceof DOMException && error.name === "QuotaExceededError" ? FULL : BLOCKED);
      return undefined;
    }
  }

  async keepRuns(runs: DoneRuns): Promise<void> {
    await this.use((database) => {
      const { store, done } = database.transaction("runs", "readwrite", { durability: "relaxed" });
      done.catch(() => undefined);
      const recordsOn = (shelf: string): string[] =>
        runs.filter((run) => run.shelf === shelf).map(({ record }) => record);
      const shelves = [...new Set(runs.map(({ shelf }) => shelf))];
      return Promise.all([...shelves.map((shelf) => store.add({ shelf, records: recordsOn(shelf) })), done]);
    });
  }

  async runsOn(shelves: string[]): Promise<DoneRuns> {
    const found = await this.use((database) => {
      const index = database.transaction("runs").store.index("shelf");
      return Promise.all(shelves.map((shelf) => index.getAll(shelf)));
    });
    return (found ?? []).flat().flatMap(({ shelf, records }) => records.map((record) => ({ shelf, record })));
  }

  async keepFile(checksum: string, contents: Uint8Array): Promise<void> {
    this.files.set(checksum, contents);
    await this.use((database) => database.put("files", contents, checksum));
  }

  async file(checksum: string): Promise<Uint8Array | undefined> {
    return this.files.get(checksum) ?? this.use((database) => database.get("files", checksum));
  }

  async forgetAll(): Promise<void> {
    await this.use((database) => Promise.all([database.clear("runs"), database.clear("files")]));
  }
}
