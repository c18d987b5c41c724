// Sealing a worker before it runs a visitor's code. This is the third of three walls.
//
// The page's content security policy lets no request out, and a worker inherits it. The worker's origin
// is its own, so it shares no storage with the page. And here it loses all but the language itself.

const KEPT = new Set(
  `Array ArrayBuffer BigInt BigInt64Array BigUint64Array Boolean DataView Date Error EvalError
FinalizationRegistry Float32Array Float64Array Function Infinity Int16Array Int32Array Int8Array Intl
Iterator JSON Map Math NaN Number Object Promise Proxy RangeError ReferenceError Reflect RegExp Set String
Symbol SyntaxError TextDecoder TextEncoder TypeError Uint16Array Uint32Array Uint8Array Uint8ClampedArray
WeakMap WeakRef WeakSet WebAssembly console eval globalThis isFinite isNaN parseFloat parseInt
performance self structuredClone undefined`.split(/\s+/),
);

export function seal(): void {
  let holder: unknown = self;
  while (holder !== Object.prototype && holder instanceof Object) {
    for (const name of Object.getOwnPropertyNames(holder)) {
      if (!KEPT.has(name)) {
        Reflect.deleteProperty(holder, name);
      }
    }
    holder = Object.getPrototypeOf(holder);
  }
}
