// The page's side of the engine, which runs in workers so that the page always answers.

import { XzReadableStream } from "xz-decompress";

import type { Sources } from "../code/slots";
import { capitalised, inPageWords } from "../words";
import type { Fault, Question, Reply, Setup } from "./types";
import type { Calls } from "./worker";

// `bundle.mjs` fills these in.
declare const WORKER_SOURCE: string;
declare const PACKED_ENGINE: string;

const workerAddress = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** A worker from a `data:` address has an origin of its own, which shares no storage with the page. */
const sandboxAddress = `data:text/javascript,${encodeURIComponent(WORKER_SOURCE)}`;

export interface Program {
  module: WebAssembly.Module;
  /** A compiled module cannot be sent to another origin, so a sandbox compiles these itself. */
  bytes: ArrayBuffer;
}

export async function compileEngine(): Promise<Program> {
  const text = atob(PACKED_ENGINE);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    packed[index] = text.charCodeAt(index);
  }
  const unpacked = new XzReadableStream(new Blob([packed]).stream());
  const bytes = await new Response(unpacked).arrayBuffer();
  return { module: await WebAssembly.compile(bytes), bytes };
}

/** The answer to a question that was dropped. It is no fault, and is shown to nobody. */
export class Cancelled extends Error {}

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
  private worker: Worker | undefined;
  private waiting: Waiting[] = [];
  private code: Sources = {};

  constructor(private readonly program: Program) {}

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
    this.worker ??= this.startWorker();
    this.worker.postMessage({ name, values } satisfies Question);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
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
    const setup: Setup = hasCode
      ? { engine: this.program.bytes, code: this.code }
      : { engine: this.program.module };
    worker.postMessage(setup);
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
