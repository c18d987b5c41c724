//! `backtrack`: cells in order, values in order, undo on a clash. Deliberately plain.

use crate::board::{Candidates, Grid, Values};
use crate::logic::Presolve;
use crate::search::{Approach, Config, Ledger, Method, MethodInfo, Preset, Problem, Sample, Stop};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "backtrack",
    "Plain backtracking, the baseline to compare against",
    Approach::Baseline,
    "step",
    &[Preset::as_declared(
        "The baseline for comparisons. It has nothing to tune.",
        Presolve::None,
    )],
);

parameters! {
    struct Settings {}
}

impl Config for Settings {
    fn evaluation(&self) -> &'static str {
        "a value tried"
    }

    fn start(&self, problem: Problem, _: &mut Ledger) -> Box<dyn Method> {
        let board = problem.board;
        let grid = board.grid().clone();
        let with_units = |cell| Blank {
            cell,
            units: grid.rules().main_units_of(cell),
        };
        Box::new(Backtrack {
            blanks: grid.blank_cells().map(with_units).collect(),
            used: grid.unit_values(),
            has_extras: grid.rules().has_extras(),
            depth: 0,
            last_tried: 0,
            grid,
            board,
        })
    }
}

#[derive(Clone, Copy)]
struct Blank {
    cell: usize,
    units: [usize; 3],
}

struct Backtrack {
    board: Candidates,
    grid: Grid,
    /// The first `depth` of them are filled.
    blanks: Vec<Blank>,
    depth: usize,
    /// The values in each main unit.
    used: Vec<Values>,
    has_extras: bool,
    /// The last value tried in the cell at `depth`.
    last_tried: u8,
}

impl Backtrack {
    fn blanks_left(&self) -> u32 {
        (self.blanks.len() - self.depth) as u32
    }

    #[inline(never)]
    fn search<const HAS_EXTRAS: bool>(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.advance(HAS_EXTRAS, ledger);
        }
    }

    /// Tries the next values of the present cell, and places the first that fits.
    #[inline(always)]
    fn advance(&mut self, has_extras: bool, ledger: &mut Ledger) {
        let blank = self.blanks[self.depth];
        let untried = self.board.of(blank.cell) - Values::all(self.last_tried.into());
        let [row, column, in_box] = blank.units;
        let used = self.used[row] | self.used[column] | self.used[in_box];
        for value in untried.iter() {
            if ledger.spend(1) == 0 {
                return;
            }
            if !used.contains(value) && (!has_extras || self.fits_extras(blank.cell, value)) {
                self.place(blank, value);
                return ledger.offer(self.blanks_left(), |best| best.clone_from(&self.grid));
            }
        }
        if self.depth == 0 {
            ledger.end(Stop::Exhausted);
        } else {
            self.undo();
        }
    }

    /// Whether `value` is new to the extra units of `cell`, and leaves its cage a way to make its sum.
    #[inline(never)]
    fn fits_extras(&self, cell: usize, value: u8) -> bool {
        let rules = self.grid.rules();
        let lacks_it = |&unit: &usize| !self.grid.values_in(unit).contains(value);
        let fits_cage = rules.cage_of(cell).is_none_or(|cage| {
            let due = self.grid.due_in(cage);
            due.pool.contains(value) && due.after(value).can_be_met()
        });
        fits_cage && rules.extra_units_of(cell).iter().all(lacks_it)
    }

    #[inline(always)]
    fn place(&mut self, blank: Blank, value: u8) {
        for unit in blank.units {
            self.used[unit] |= Values::only(value);
        }
        self.grid.cells_mut()[blank.cell] = value;
        self.depth += 1;
        self.last_tried = 0;
    }

    #[inline(always)]
    fn undo(&mut self) {
        self.depth -= 1;
        let blank = self.blanks[self.depth];
        self.last_tried = std::mem::take(&mut self.grid.cells_mut()[blank.cell]);
        for unit in blank.units {
            self.used[unit] -= Values::only(self.last_tried);
        }
    }
}

impl Method for Backtrack {
    fn step(&mut self, ledger: &mut Ledger) {
        // Each loop is compiled for its own kind of board.
        if self.has_extras {
            self.search::<true>(ledger);
        } else {
            self.search::<false>(ledger);
        }
    }

    fn sample(&self) -> Sample {
        Sample::of_one(self.blanks_left(), &[])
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
