//! Filling an empty board at random.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::Error;
use crate::board::{Candidates, Grid, Puzzle, Rule, Rules, Shape};
use crate::logic::Presolve;
use crate::search::{Outcome, Rng, Solver};
use crate::simd::Simd;

/// Not all regions can be filled, so the filler gives up after this many sweeps, and others are drawn.
const SWEEPS_TO_FILL: u64 = 3000;
/// On a windoku with a longer side than this, `guided` is faster than `cover`.
const LARGEST_WINDOKU_FOR_COVER: usize = 16;

#[derive(Clone, Debug)]
pub struct Filler(Solver);

impl Filler {
    pub fn new(shape: Shape, rules: &[Rule]) -> Result<Self, Error> {
        let is_large_windoku =
            rules.contains(&Rule::Windoku) && shape.size() > LARGEST_WINDOKU_FOR_COVER;
        let builder = if is_large_windoku {
            let placements = (shape.area() * shape.size()) as u64;
            let guided = crate::methods::method("guided")?.solver();
            guided.max_evals(SWEEPS_TO_FILL * placements)
        } else {
            let cover = crate::methods::method("cover")?.solver();
            let cover = cover.presolve(Presolve::None).param("sweeps", 0);
            // A classic board can always be filled.
            if rules.is_empty() && shape.has_boxes() {
                cover
            } else {
                cover.max_iters(SWEEPS_TO_FILL)
            }
        };
        builder.time_limit(Duration::MAX).build().map(Self)
    }

    pub fn simd(&self) -> Simd {
        self.0.simd()
    }

    /// One try. The outcome is solved if the board was filled.
    pub fn fill(
        &self,
        rules: Rules,
        rng: &mut Rng,
        stop: &Arc<AtomicBool>,
    ) -> Result<Outcome, Error> {
        let blanks = vec![0; rules.shape().area()];
        let mut start = Grid::with_rules(rules, blanks)?;
        if !self.0.method().is_metaheuristic() {
            start = with_random_givens(start, rng);
        }
        let puzzle = Puzzle::new("", start);
        self.0.run(&puzzle, rng.bits()).stop_on(stop).finish()
    }
}

/// An exact method takes no notice of the seed, so a given in each row makes its answer differ.
fn with_random_givens(empty: Grid, rng: &mut Rng) -> Grid {
    let size = empty.shape().size();
    let mut board = Candidates::unrestricted(empty);
    for row in 0..size {
        let cell = row * size + rng.below(size);
        let values = board.of(cell);
        if let Some(value) = values.iter().nth(rng.below(values.len())) {
            board.place(cell, value);
        }
    }
    board.grid().clone()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Generator;

    #[test]
    fn each_seed_fills_a_large_windoku_in_another_way() {
        let generator = Generator::for_board(Some(25), None, &[Rule::Windoku]).unwrap();
        let generator = generator.fill(100.0);
        let [one, other] = [1, 2].map(|seed| generator.generate(seed).unwrap().givens().clone());
        assert_eq!([one.blanks(), one.conflicts()], [0, 0]);
        let pairs = one.cells().iter().zip(other.cells());
        let in_common = pairs.filter(|(one, other)| one == other).count();
        // By chance alone, about 25 cells agree.
        assert!(in_common < 60, "{in_common}");
    }
}
