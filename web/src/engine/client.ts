// The page's side of the engine, which runs in workers so that the page always answers.

import { XzReadableStream } from "xz-decompress";

import type { Calls, Question, Reply } from "./types";

// `bundle.mjs` fills these in.
declare const WORKER_SOURCE: string;
declare const PACKED_ENGINE: string;

const workerAddress = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

export async function compileEngine(): Promise<WebAssembly.Module> {
  const text = atob(PACKED_ENGINE);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    packed[index] = text.charCodeAt(index);
  }
  const unpacked = new XzReadableStream(new Blob([packed]).stream());
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

/** The answer to a question that was dropped. It is no fault, and is shown to nobody. */
export class Cancelled extends Error {}

interface Waiting {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** One worker. It starts at the first question, and answers in order. */
export class Engine {
  private worker: Worker | undefined;
  private waiting: Waiting[] = [];

  constructor(private readonly module: WebAssembly.Module) {}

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
    const worker = new Worker(workerAddress);
    worker.postMessage(this.module);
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
    waiting?.reject(new Error(reply.error));
    if (reply.isCrash) {
      this.cancel();
    }
  }
}
