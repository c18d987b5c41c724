mod comparison;

use proptest::prelude::*;

use super::{Lanes, Simd};

proptest! {
    #![proptest_config(crate::testing::cases(256))]
    #[test]
    fn every_level_agrees_with_the_portable_one(bytes in any::<[[u8; 64]; 4]>()) {
        let results = |simd| comparison::results(simd, bytes.map(Lanes));
        for &simd in Simd::ALL {
            prop_assert_eq!(results(simd), results(Simd::Scalar), "{:?}", simd);
        }
    }
}

#[test]
fn a_cap_gives_the_best_level_that_is_no_wider() {
    assert_eq!(Simd::Avx512.capped(Simd::Avx2), Simd::Avx2);
    assert_eq!(Simd::Avx2.capped(Simd::Avx512), Simd::Avx2);
    assert_eq!(Simd::Avx2.capped(Simd::Neon), Simd::Scalar);
    assert_eq!(Simd::Neon.capped(Simd::Avx2), Simd::Neon);
    assert_eq!(Simd::Neon.capped(Simd::Scalar), Simd::Scalar);
    assert_eq!("NEON".parse(), Ok(Simd::Neon));
}

#[test]
#[cfg(target_arch = "aarch64")]
fn every_arm_processor_has_neon() {
    assert_eq!(Simd::supported(), Simd::Neon);
}
