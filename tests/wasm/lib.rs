//! The tests that `.ci/check-platforms` runs as WebAssembly, where `cargo test` has no runner.

#![cfg(not(test))]

// The back ends are private to the library, so their source is compiled again here.
#[allow(dead_code, unused_imports)]
#[path = "../../src/simd/mod.rs"]
mod simd;

#[path = "../../src/simd/tests/comparison.rs"]
mod comparison;

#[path = "../replays/table.rs"]
mod table;

use std::time::Duration;

use evodoku::{Error, Rng, Stop};
use wasm_bindgen::prelude::*;

use self::simd::{Lanes, Simd};

/// Throws at the first failure.
#[wasm_bindgen]
pub fn run_tests() -> Result<(), JsError> {
    if evodoku::Simd::detect()? != evodoku::Simd::Simd128 {
        return Err(JsError::new("this build has no SIMD"));
    }
    vectors_agree_with_the_portable_ones()?;
    runs_are_as_expected(evodoku::Simd::Simd128)?;
    runs_are_as_expected(evodoku::Simd::Scalar)?;
    islands_run_without_threads_until_the_time_limit()
}

fn vectors_agree_with_the_portable_ones() -> Result<(), JsError> {
    let mut rng = Rng::new(1);
    for _ in 0..1000 {
        let inputs = [(); 4].map(|()| Lanes::from_words([(); 8].map(|()| rng.bits())));
        let results = |simd| comparison::results(simd, inputs);
        if results(Simd::Simd128) != results(Simd::Scalar) {
            return Err(JsError::new(&format!("the back ends differ on {inputs:?}")));
        }
    }
    Ok(())
}

fn runs_are_as_expected(cap: evodoku::Simd) -> Result<(), JsError> {
    for (found, expected) in table::table(cap).lines().zip(table::EXPECTED.lines()) {
        if found != expected {
            return Err(JsError::new(&format!(
                "{cap:?}: `{found}`, not `{expected}`"
            )));
        }
    }
    Ok(())
}

fn islands_run_without_threads_until_the_time_limit() -> Result<(), JsError> {
    let builder = evodoku::method("ga")?.solver().param("islands", 3);
    let solver = builder.time_limit(Duration::from_millis(200)).build()?;
    let outcome = solver.solve(&evodoku::format::sample("25x25")?, 1)?;
    match outcome.stop {
        Stop::Time => Ok(()),
        other => Err(JsError::new(&format!("it ended with {other:?}"))),
    }
}
