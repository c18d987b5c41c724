// The random numbers of a visitor's operator.

export interface Random {
  /** From 0 up to, but not including, 1. */
  random(): number;
  /** One of the whole numbers from 0 to `bound` − 1. */
  integer(bound: number): number;
}

/** Chris Doty-Humphrey's generator SFC32. A seed gives the same numbers in every browser. */
export function randomOf(seed: number): Random {
  // A typed array wraps each sum round at 32 bits.
  const state = Int32Array.of(0, seed, 0, 1);
  const random = (): number => {
    const a = state[0] ?? 0;
    const b = state[1] ?? 0;
    const c = state[2] ?? 0;
    const counter = state[3] ?? 0;
    const result = (a + b + counter) | 0;
    state[0] = b ^ (b >>> 9);
    state[1] = c + (c << 3);
    state[2] = ((c << 21) | (c >>> 11)) + result;
    state[3] = counter + 1;
    return (result >>> 0) / 2 ** 32;
  };
  // The first numbers would still show the seed.
  for (let warmUp = 0; warmUp < 12; warmUp++) {
    random();
  }
  const integer = (bound: number): number => {
    if (!Number.isInteger(bound) || bound < 1) {
      throw new RangeError(`rng.integer needs a whole number from 1 up, not ${bound}`);
    }
    return Math.floor(random() * bound);
  };
  return { random, integer };
}
