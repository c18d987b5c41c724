// The worker that unpacks the end of the page. It sends each part as soon as it has the whole of it.

import { XzReadableStream } from "xz-decompress";

export interface Order {
  /** In xz and base64. */
  packed: string;
  /** Those of the parts, as far as they are wanted. */
  lengths: number[];
}

/** Its bytes, a piece at a time, so that no more is decoded than is needed. */
function bytesOf(base64: string): ReadableStream<Uint8Array> {
  const PIECE = 2 ** 16;
  let start = 0;
  return new ReadableStream({
    pull(stream) {
      const text = atob(base64.slice(start, start + PIECE));
      const bytes = new Uint8Array(text.length);
      for (let index = 0; index < text.length; index++) {
        bytes[index] = text.charCodeAt(index);
      }
      stream.enqueue(bytes);
      start += PIECE;
      if (start >= base64.length) {
        stream.close();
      }
    },
  });
}

async function unpack({ packed, lengths }: Order): Promise<void> {
  const reader = new XzReadableStream(bytesOf(packed)).getReader();
  let rest: Uint8Array = new Uint8Array();
  for (const length of lengths) {
    const part = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      const piece = rest.length > 0 ? rest : (await reader.read()).value;
      if (piece === undefined) {
        throw new Error("the page is cut short");
      }
      const taken = Math.min(piece.length, length - filled);
      part.set(piece.subarray(0, taken), filled);
      rest = piece.subarray(taken);
      filled += taken;
    }
    self.postMessage(part.buffer, { transfer: [part.buffer] });
  }
}

self.onmessage = ({ data }: MessageEvent<Order>): void => {
  unpack(data).catch(reportError);
};
