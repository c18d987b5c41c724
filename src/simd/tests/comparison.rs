//! Every operation of a back end, on the same bytes. `tests/wasm` runs this too.

use crate::simd::{Backend, Lanes, Simd, Vector, Words, dispatch, dispatch_words};

#[derive(Debug, PartialEq)]
pub struct Results {
    of_vectors: (Vec<Lanes>, u64, bool),
    of_words: (Vec<[u32; 8]>, [bool; 2]),
}

pub fn results(simd: Simd, inputs: [Lanes; 4]) -> Results {
    let backend = Backend::best_up_to(simd);
    let words = inputs.map(|lanes| lanes.words().map(|word| word as u32));
    Results {
        of_vectors: dispatch!(backend, of_vectors(inputs)),
        of_words: dispatch_words!(backend, W, of_words::<W>(words[0], words[1])),
    }
}

#[inline(always)]
fn of_vectors<V: Vector>(inputs: [Lanes; 4]) -> (Vec<Lanes>, u64, bool) {
    let a = V::load(&inputs[0]);
    let b = V::load(&inputs[1]);
    let c = V::load(&inputs[2]);
    let small = a.and(V::splat(0x9F));
    let mask = a.lt(b);
    let table = inputs[3].0.as_chunks::<16>().0;
    let mut state = inputs;
    let mut results = Vec::new();
    for result in [
        a.and(b),
        a.or(b),
        a.xor(b),
        a.without(b),
        a.add(b),
        a.sub(b),
        a.min(b),
        a.max(b),
        small.eq(a),
        mask,
        mask.select(b, c),
        a.count_ones(),
        c.count_equal(small, a),
        small.lookup16(&table[0]),
        a.lookup(table),
        b.shuffle(a.and(V::splat(63))),
        a.rotate(),
        a.scale(b, c),
        small.one_hot()[0],
        small.one_hot()[1],
        V::xoshiro(&mut state),
    ] {
        results.push(result.lanes());
    }
    results.extend(state);
    (results, mask.bits(), a.is(7).any())
}

#[inline(always)]
fn of_words<W: Words>(first: [u32; 8], second: [u32; 8]) -> (Vec<[u32; 8]>, [bool; 2]) {
    let a = W::new(first);
    let b = W::new(second);
    let mut results = Vec::new();
    for result in [
        a + b,
        a - b,
        a & b,
        a | b,
        a ^ b,
        a.without(b),
        a.up::<10>(),
        a.down::<9>(),
        a.pick::<0b01_00_11_10>(),
        a.pick::<0x55>(),
        a.zip(b)[0],
        a.zip(b)[1],
        a.zip_pairs(b)[0],
        a.zip_pairs(b)[1],
        a.swap_halves(),
    ] {
        results.push(result.words());
    }
    let one_bit = a & W::new([0, 0, 0, 0, 0, 0, 1 << 31, 0]);
    (results, [a.is_zero(), one_bit.is_zero()])
}
