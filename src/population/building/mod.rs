//! The encoding `built`: an individual is made by placing values one at a time, and following singles.
//!
//! Crossover and mutation hand over some values. A *build* places each of those that is still a
//! candidate, and then guesses the other cells. It never takes a value back: a cell that runs out of
//! candidates stays blank. So the result has no clash, and its fitness is its blank cells.

// Each imports only from those above it.
mod table;

mod builder;

use self::builder::Builder;
use self::table::Table;
use super::block::Block;
use super::space::Space;
use crate::search::{Origin, Rng, Score};

/// A cell, three units, two diagonals and a window.
const MOST_DEMANDS: usize = 7;

/// A bound on the size of a builder's tables, for each candidate of a blank cell.
pub const BYTES_A_PLACEMENT: u64 = 190;

enum AnyBuilder {
    /// For three units a cell, and up to 32 candidates. Most boards are such.
    Narrow(Builder<u32, 4>),
    Wide(Builder<u128, MOST_DEMANDS>),
}

pub struct Building {
    builder: AnyBuilder,
    genome: Vec<u8>,
}

impl Building {
    pub fn new(space: &Space) -> Self {
        let narrow = (!space.rules().has_extra_units()).then(|| Table::new(space));
        let builder = match narrow.filter(|table| table.lists().all(|list| list.len() <= 32)) {
            Some(table) => AnyBuilder::Narrow(Builder::new(table, space)),
            None => AnyBuilder::Wide(Builder::new(Table::new(space), space)),
        };
        Self {
            builder,
            genome: Vec::new(),
        }
    }

    /// Builds the individual in `lane` from the values that it has. Returns how each gene came by its value.
    pub fn build(
        &mut self,
        block: &mut Block,
        lane: usize,
        space: &Space,
        rng: &mut Rng,
    ) -> &[Origin] {
        self.genome.clear();
        self.genome.extend(block.genome(lane));
        let origins = match &mut self.builder {
            AnyBuilder::Narrow(builder) => {
                builder.build(&mut self.genome, space, rng);
                &builder.origins
            }
            AnyBuilder::Wide(builder) => {
                builder.build(&mut self.genome, space, rng);
                &builder.origins
            }
        };
        block.set(lane, self.genome.iter().copied(), Score::UNSCORED);
        origins
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::board::{Grid, Shape};
    use crate::population::Encoding;
    use crate::testing::{plant, under_other_rules};

    /// The grid that is built from `handed`, and the origin of each free cell.
    fn built(givens: &Grid, handed: &Grid, seed: u64) -> (Grid, Vec<Origin>) {
        let space = Space::new(givens, Encoding::Built).unwrap();
        let mut block = Block::new(&space);
        block.set(0, space.genome_of(handed), Score::UNSCORED);
        let origins = Building::new(&space)
            .build(&mut block, 0, &space, &mut Rng::new(seed))
            .to_vec();
        (space.grid_of(block.genome(0)), origins)
    }

    fn boards() -> Vec<(Grid, Grid)> {
        let sides = [(2, 2, 0.0), (2, 3, 0.2), (4, 4, 0.3), (6, 6, 0.0)];
        let mut boards = Vec::from(
            sides.map(|(rows, columns, fill)| plant(Shape::new(rows, columns).unwrap(), fill, 1)),
        );
        boards.extend(
            under_other_rules()
                .iter()
                .map(|(puzzle, solution)| (puzzle.givens().clone(), solution.clone())),
        );
        boards
    }

    #[test]
    fn a_solution_builds_itself() {
        for (givens, solution) in boards() {
            let (grid, origins) = built(&givens, &solution, 1);
            assert_eq!(grid.cells(), solution.cells());
            assert!(!origins.contains(&Origin::Guessed));
        }
    }

    #[test]
    fn any_values_build_a_grid_without_a_clash_whose_origins_are_true() {
        for (givens, _) in boards() {
            for seed in 0..10 {
                let mut handed = givens.clone();
                let rng = &mut Rng::new(seed);
                for cell in givens.blank_cells() {
                    handed.set(cell, rng.below(givens.shape().size() + 1) as u8);
                }
                let (grid, origins) = built(&givens, &handed, seed);
                assert!(!grid.has_clash());
                assert_eq!(grid.blanks() == 0, grid.conflicts() == 0);
                for (cell, origin) in givens.blank_cells().zip(origins) {
                    assert_eq!(origin == Origin::Blank, grid[cell] == 0);
                    assert!(origin != Origin::Inherited || grid[cell] == handed[cell]);
                }
            }
        }
    }
}
