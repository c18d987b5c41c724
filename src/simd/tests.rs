use proptest::prelude::*;

use super::{Backend, Lanes, Simd, Vector, dispatch};

#[inline(always)]
fn every_operation<V: Vector>(inputs: [Lanes; 4]) -> (Vec<Lanes>, u64, bool) {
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
        a.add(b),
        a.sub(b),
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

proptest! {
    #![proptest_config(crate::testing::cases(256))]
    #[test]
    fn every_level_agrees_with_the_portable_one(bytes in any::<[[u8; 64]; 4]>()) {
        let results = |simd| dispatch!(Backend::best_up_to(simd), every_operation(bytes.map(Lanes)));
        for &simd in Simd::ALL {
            prop_assert_eq!(results(simd), results(Simd::Scalar), "{:?}", simd);
        }
    }
}
