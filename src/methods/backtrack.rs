//! `backtrack`: cells in order, values in order, undo on a clash. Deliberately plain.

use crate::board::{Candidates, Grid, Values};
use crate::logic::Presolve;
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Preset, Problem, Sample, Stop};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "backtrack",
    "Plain backtracking, the baseline to compare against",
    Family::Baseline,
    "step",
    &[Preset {
        name: "tuned",
        summary: "There is nothing to tune",
        presolve: Presolve::None,
        settings: &[],
    }],
);

parameters! {
    struct Settings {}
}

impl Config for Settings {
    fn start(&self, problem: Problem, _: &mut Ledger) -> Box<dyn Method> {
        let (shape, board) = (problem.board.shape(), problem.board);
        let grid = board.grid().clone();
        let free = (0..shape.area())
            .filter(|&cell| grid.cells()[cell] == 0)
            .map(|cell| (cell, shape.units_of(cell)));
        Box::new(Backtrack {
            free: free.collect(),
            used: grid.unit_values(),
            depth: 0,
            tried: 0,
            grid,
            board,
        })
    }
}

struct Backtrack {
    board: Candidates,
    grid: Grid,
    /// The blank cells, with their units. The first `depth` are filled.
    free: Vec<(usize, [usize; 3])>,
    used: Vec<Values>,
    depth: usize,
    /// The last value tried in the cell at `depth`.
    tried: u8,
}

impl Backtrack {
    fn blanks(&self) -> u32 {
        (self.free.len() - self.depth) as u32
    }

    fn undo(&mut self) {
        self.depth -= 1;
        let (cell, units) = self.free[self.depth];
        self.tried = std::mem::take(&mut self.grid.cells_mut()[cell]);
        units
            .into_iter()
            .for_each(|unit| self.used[unit] -= Values::only(self.tried));
    }

    /// Tries the next values of the current cell, and places the first that fits.
    fn advance(&mut self, ledger: &mut Ledger) -> bool {
        let (cell, units) = self.free[self.depth];
        for value in (self.board.of(cell) - Values::all(self.tried.into())).iter() {
            if ledger.spend(1) == 0 {
                return true;
            }
            if units.iter().all(|&unit| !self.used[unit].contains(value)) {
                units
                    .into_iter()
                    .for_each(|unit| self.used[unit] |= Values::only(value));
                self.grid.cells_mut()[cell] = value;
                (self.depth, self.tried) = (self.depth + 1, 0);
                ledger.offer(self.blanks(), |best| best.clone_from(&self.grid));
                return true;
            }
        }
        false
    }
}

impl Method for Backtrack {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            match self.advance(ledger) {
                true => {}
                false if self.depth == 0 => ledger.end(Stop::Exhausted),
                false => self.undo(),
            }
        }
    }

    fn sample(&self) -> Sample {
        Sample {
            fitness: vec![self.blanks()],
            columns: Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::INFO;
    use crate::testing::{grid, puzzle};

    #[test]
    fn it_finds_the_first_solution_in_reading_order() {
        let outcome = INFO
            .solver()
            .build()
            .unwrap()
            .solve(&puzzle("................"), 0)
            .unwrap();
        assert_eq!(outcome.grid, grid("1234341221434321"));
        // No undo is needed, and a cell takes as many tries as its value.
        assert_eq!((outcome.iterations, outcome.evaluations), (16, 40));
    }
}
