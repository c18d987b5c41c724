// The parts that lie packed at the end of the page: its script, and its two WebAssembly modules.

import type { Order } from "./unpacker";

export type PartName = "app" | "engine" | "press";

// `bundle.mjs` fills these in.
declare const UNPACKER_SOURCE: string;
declare const PARTS: { name: PartName; length: number }[];

const FAILURE = "The page cannot unpack itself. Load it again, or try a newer browser.";

/** Unpacks the parts up to the `last`. Returns the way to wait for each. */
export function unpackUpTo(last: PartName): (name: PartName) => Promise<ArrayBuffer> {
  const wanted = PARTS.slice(0, PARTS.findIndex(({ name }) => name === last) + 1);
  const worker = new Worker(URL.createObjectURL(new Blob([UNPACKER_SOURCE], { type: "text/javascript" })));
  const send = (): void => {
    const packed = document.getElementById("packed")?.textContent ?? "";
    worker.postMessage({ packed, lengths: wanted.map(({ length }) => length) } satisfies Order);
  };
  if (document.readyState === "loading") {
    document.addEventListener("DOMContentLoaded", send);
  } else {
    send();
  }
  return (name) =>
    new Promise((resolve, reject) => {
      const length = PARTS.find((part) => part.name === name)?.length;
      worker.addEventListener("error", () => reject(new Error(FAILURE)));
      worker.addEventListener("message", ({ data }: MessageEvent<ArrayBuffer>) => {
        if (data.byteLength === length) {
          resolve(data);
        }
        if (data.byteLength === wanted.at(-1)?.length) {
          worker.terminate();
        }
      });
    });
}
