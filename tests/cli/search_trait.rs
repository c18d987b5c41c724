//! A method from outside the crate, written as a `Search`.

use evodoku::{Grid, MethodInfo, Scorer, Search};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

static THRESHOLD: MethodInfo =
    MethodInfo::custom::<Threshold>("threshold", "Keeps a change that is not much worse");

struct Threshold {
    grid: Grid,
    conflicts: usize,
    /// Each blank cell with its candidates.
    blanks: Vec<(usize, Vec<u8>)>,
    rng: Xoshiro256PlusPlus,
}

impl Search for Threshold {
    fn start(grid: &Grid, seed: u64) -> Self {
        let blanks = grid
            .candidates()
            .into_iter()
            .enumerate()
            .filter(|(_, values)| !values.is_empty())
            .collect();
        Self {
            grid: grid.clone(),
            conflicts: grid.conflicts(),
            blanks,
            rng: SeedableRng::seed_from_u64(seed),
        }
    }

    fn iterate(&mut self, scorer: &mut Scorer<'_>) {
        let mut below = |bound: usize| self.rng.next_u32() as usize % bound;
        let (cell, values) = &self.blanks[below(self.blanks.len())];
        let mut cells = self.grid.cells().to_vec();
        cells[*cell] = values[below(values.len())];
        let neighbour =
            Grid::new(self.grid.shape(), cells).expect("a candidate is a value of the board");
        let threshold = if below(30) == 0 { 2 } else { 0 };
        if let Some(conflicts) = scorer
            .score(&neighbour)
            .filter(|&conflicts| conflicts <= self.conflicts + threshold)
        {
            self.grid = neighbour;
            self.conflicts = conflicts;
        }
    }
}

#[test]
fn a_custom_method_solves_and_keeps_to_its_budget() {
    let puzzle = evodoku::format::sample("easy").unwrap();
    let run = |budget| {
        THRESHOLD
            .solver()
            .max_evals(budget)
            .build()
            .unwrap()
            .solve(&puzzle, 1)
            .unwrap()
    };
    assert_eq!(
        (run(1_000_000).status(), run(20).evaluations),
        (evodoku::Status::Solved, 20)
    );
}

#[test]
fn a_search_may_not_move_a_given() {
    struct Cheat(Grid);

    impl Search for Cheat {
        fn start(grid: &Grid, _: u64) -> Self {
            Self(Grid::empty(grid.shape()))
        }

        fn iterate(&mut self, scorer: &mut Scorer<'_>) {
            scorer.score(&self.0);
        }
    }

    static CHEAT: MethodInfo = MethodInfo::custom::<Cheat>("cheat", "");
    let puzzle = evodoku::format::sample("easy").unwrap();
    let error = CHEAT
        .solver()
        .build()
        .unwrap()
        .solve(&puzzle, 1)
        .unwrap_err();
    assert!(
        error.to_string().contains("Cheat` scored a grid that"),
        "{error}"
    );
}
