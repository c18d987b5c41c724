//! The whole of evodoku, with one more mutation:
//! `cargo run --example own_operator -- solve sample:hard -m ga -p mutator=rotate -p rotate-cells=2`

use evodoku::operators::{Mutation, Space};
use evodoku::{Grid, Plugin, Rng};

evodoku::parameters! {
    struct Rotate {
        /// With `rotate`: the cells that pass their values on
        cells: usize = 3, 2..=9;
    }
}

impl Mutation for Rotate {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        // A locus is the free cells of one row or box, so this keeps it a permutation.
        let locus = rng.below(space.loci().len());
        let cells = space.loci().nth(locus).unwrap_or_default();
        // The built-in swap keeps to the candidates, so a fair rival does too.
        for _ in 0..8 {
            let mut mutant = grid.clone();
            let first = *rng.choose(cells);
            for _ in 1..self.cells {
                mutant.swap(first, *rng.choose(cells));
            }
            if cells.iter().all(|&cell| space.allows(cell, mutant[cell])) {
                *grid = mutant;
                return;
            }
        }
    }
}

fn main() -> Result<std::process::ExitCode, evodoku::Error> {
    let summary = "A few cells of a unit pass their values on";
    evodoku::register(Plugin::mutation("rotate", summary, |rotate: Rotate| rotate))?;
    Ok(evodoku::cli::main())
}
