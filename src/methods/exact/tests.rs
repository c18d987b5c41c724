//! The complete methods agree.

use proptest::prelude::*;

use crate::board::{Grid, Puzzle, Shape};
use crate::search::{Rng, Status};
use crate::testing::{cases, grid, plant};
use crate::{Simd, method};

const MOST: u64 = 60;

fn count(name: &str, simd: Simd, givens: &Grid, most: u64) -> u64 {
    let solver = method(name).unwrap().solver().simd(simd).build().unwrap();
    let puzzle = Puzzle::new("test", givens.clone());
    solver
        .run(&puzzle, 0)
        .count_to(most)
        .finish()
        .unwrap()
        .solutions
}

/// A planted puzzle with a few more givens, which clash with nothing but often leave no solution.
fn doubtful() -> impl Strategy<Value = Grid> {
    let boxes = prop::sample::select(vec![(2, 2), (2, 3), (3, 3), (3, 3), (3, 3), (4, 2), (3, 4)]);
    (boxes, 0.25..0.5, 0..4_usize, any::<u64>()).prop_map(|((rows, columns), fill, extra, seed)| {
        let mut givens = plant(Shape::new(rows, columns).unwrap(), fill, seed).0;
        let mut rng = Rng::new(seed);
        for _ in 0..extra {
            let cell = rng.below(givens.cells().len());
            if let Some(&value) = givens.candidates()[cell].last() {
                givens.cells_mut()[cell] = value;
            }
        }
        givens
    })
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn exact_at_each_level_dlx_guided_sat_and_auto_agree(givens in doubtful()) {
        let expected = count("dlx", Simd::Scalar, &givens, MOST);
        for &simd in Simd::ALL {
            prop_assert_eq!(count("exact", simd, &givens, MOST), expected);
        }
        for name in ["guided", "sat", "auto"] {
            let outcome = method(name).unwrap().solver().build().unwrap().solve(&Puzzle::new("test", givens.clone()), 0).unwrap();
            prop_assert_eq!(outcome.status(), if expected > 0 { Status::Solved } else { Status::Unsolvable });
        }
        prop_assert_eq!(count("guided", Simd::Scalar, &givens, MOST), expected);
        prop_assert_eq!(count("sat", Simd::Scalar, &givens, 5), expected.min(5));
    }
}

#[test]
fn there_are_288_grids_of_four_by_four() {
    for name in ["exact", "dlx", "guided", "sat"] {
        assert_eq!(
            count(name, Simd::Scalar, &grid("................"), 1000),
            288,
            "{name}"
        );
    }
}
