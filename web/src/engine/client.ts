// The page's side of the engine, which runs in workers so that the page always answers.

import type { Sources } from "../code/slots";
import { capitalised, inPageWords } from "../words";
import { Cancelled } from "./cancelled";
import type { Fault, ModuleName, Program, Question, Reply, Setup } from "./types";
import type { Calls } from "./worker";

/** `bundle.mjs` fills this in. */
declare const WORKER_SOURCE: string;

const workerAddress = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** A worker from a `data:` address has an origin of its own, which shares no storage with the page. */
const sandboxAddress = `data:text/javascript,${encodeURIComponent(WORKER_SOURCE)}`;

export async function compile(name: ModuleName, unpacked: Promise<ArrayBuffer>): Promise<Program> {
  const bytes = await unpacked;
  const module = await WebAssembly.compile(bytes).catch(() => {
    throw new Error(
      "This browser cannot run the engine, which needs WebAssembly with SIMD. Try a newer one.",
    );
  });
  return { name, module, bytes };
}

export class Refusal extends Error {
  constructor(readonly fault: Fault) {
    super(fault.slot === undefined ? inPageWords(fault.error) : capitalised(fault.error));
  }
}

interface Waiting {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** One worker. It starts at the first question, and answers in order. */
export class Engine {
  /** Once it is closed, every question is dropped. */
  isOpen = true;
  private worker: Worker | undefined;
  private waiting: Waiting[] = [];
  private code: Sources = {};

  constructor(private readonly program: Promise<Program>) {}

  get isBusy(): boolean {
    return this.waiting.length > 0;
  }

  /** Starts afresh, with the visitor's operators. They must have been agreed to. */
  restartWith(code: Sources): void {
    this.cancel();
    this.code = code;
  }

  ask<Name extends keyof Calls>(
    name: Name,
    ...values: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    if (!this.isOpen) {
      return Promise.reject(new Cancelled());
    }
    this.worker ??= this.startWorker();
    this.worker.postMessage({ name, values } satisfies Question);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  /** The same as `cancel`, but for good. */
  close(): void {
    this.isOpen = false;
    this.cancel();
  }

  /** Stops whatever the worker is doing, and frees its memory. */
  cancel(): void {
    if (this.worker !== undefined) {
      this.worker.onmessage = null;
      this.worker.terminate();
      this.worker = undefined;
    }
    for (const waiting of this.waiting.splice(0)) {
      waiting.reject(new Cancelled());
    }
  }

  private startWorker(): Worker {
    const hasCode = Object.keys(this.code).length > 0;
    const worker = new Worker(hasCode ? sandboxAddress : workerAddress);
    const code = this.code;
    const setUp = ({ name, module, bytes }: Program): void => {
      const setup: Setup = hasCode ? { moduleName: name, module: bytes, code } : { moduleName: name, module };
      worker.postMessage(setup);
    };
    this.program.then(setUp, (error: Error) => this.receive({ error: error.message, isCrash: true }));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.receive(data);
    worker.onerror = () => this.receive({ error: "this browser cannot start the engine", isCrash: true });
    return worker;
  }

  private receive(reply: Reply): void {
    const waiting = this.waiting.shift();
    if ("value" in reply) {
      waiting?.resolve(reply.value);
      return;
    }
    waiting?.reject(new Refusal(reply));
    if (reply.isCrash) {
      this.cancel();
    }
  }
}
