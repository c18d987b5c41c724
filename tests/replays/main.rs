//! A seed gives the same run on every platform and at every vector level.
//!
//! After a change that is meant to alter runs, `UPDATE_DOCS=1 cargo test --test replays` rewrites the table.

mod table;

use evodoku::Simd;

fn assert_as_expected(found: &str) {
    for (found, expected) in found.lines().zip(table::EXPECTED.lines()) {
        assert_eq!(found, expected);
    }
    assert_eq!(found.lines().count(), table::EXPECTED.lines().count());
}

#[test]
fn runs_are_as_expected_at_the_best_level_and_the_portable_one() {
    let portable = table::table(Simd::Scalar);
    if std::env::var_os("UPDATE_DOCS").is_some() {
        return std::fs::write("tests/replays/expected.txt", portable).unwrap();
    }
    assert_as_expected(&portable);
    assert_as_expected(&table::table(Simd::detect().unwrap()));
}
