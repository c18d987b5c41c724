//! What each blank cell may still hold.

use super::cage::Cage;
use super::grid::Grid;
use super::rules::Rules;
use super::shape::Shape;
use super::values::Values;

/// A partly filled grid, with the values that each blank cell may still take.
#[derive(Clone, Debug)]
pub(crate) struct Candidates {
    grid: Grid,
    /// Empty for a filled cell. The list itself is empty until something is ruled out, which the quickest
    /// runs never do here.
    values: Vec<Values>,
}

impl Candidates {
    /// Every blank cell may take every value.
    pub fn unrestricted(grid: Grid) -> Self {
        Self {
            grid,
            values: Vec::new(),
        }
    }

    /// `values` has those of each blank cell, and none for a filled one.
    pub fn with_values(grid: Grid, values: Vec<Values>) -> Self {
        Self { grid, values }
    }

    fn spell_out(&mut self) {
        if self.values.is_empty() {
            self.values = (0..self.shape().area()).map(|cell| self.of(cell)).collect();
        }
    }

    /// Rules out the values that filled cells hold in each blank cell's units, and those that its cage
    /// has no use for.
    pub fn restrict(&mut self) {
        self.spell_out();
        let rules = self.grid.rules();
        for (unit, held) in self.grid.unit_values().into_iter().enumerate() {
            rules
                .cells_of(unit)
                .for_each(|cell| self.values[cell] -= held);
        }
        for cage in rules.cages() {
            narrow_to_combinations(cage, &self.grid, &mut self.values);
        }
    }

    pub fn rules(&self) -> &Rules {
        self.grid.rules()
    }

    pub fn shape(&self) -> Shape {
        self.grid.shape()
    }

    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    pub fn of(&self, cell: usize) -> Values {
        let unrestricted = || {
            if self.grid.cells()[cell] == 0 {
                Values::all(self.shape().size())
            } else {
                Values::NONE
            }
        };
        self.values.get(cell).copied().unwrap_or_else(unrestricted)
    }

    /// The candidates of all cells, counted together.
    pub fn placements(&self) -> usize {
        let cells = 0..self.shape().area();
        cells.map(|cell| self.of(cell).len()).sum()
    }

    /// The blank cells of `unit`.
    pub fn free_cells(&self, unit: usize) -> impl Iterator<Item = usize> + Clone {
        self.rules()
            .cells_of(unit)
            .filter(|&cell| self.grid.cells()[cell] == 0)
    }

    /// The values that `unit` lacks.
    pub fn missing(&self, unit: usize) -> Values {
        Values::all(self.shape().size()) - self.grid.values_in(unit)
    }

    /// Fills `cell`, and rules its value out for the cells that see it.
    pub fn place(&mut self, cell: usize, value: u8) {
        self.spell_out();
        self.grid.cells_mut()[cell] = value;
        self.values[cell] = Values::NONE;
        let rules = self.grid.rules();
        let values = &mut self.values[..];
        rules.units_of(cell).for_each(|unit| {
            let peers = rules.cells_of(unit);
            peers.for_each(|peer| values[peer] -= Values::only(value));
        });
        if let Some(cage) = rules.cage_of(cell) {
            narrow_to_combinations(cage, &self.grid, values);
        }
    }

    /// Rules out `values` for `cell`, and says whether that was news.
    pub fn remove(&mut self, cell: usize, values: Values) -> bool {
        let news = !(self.of(cell) & values).is_empty();
        self.spell_out();
        self.values[cell] -= values;
        news
    }

    /// One way to hand the missing values of `unit` to its blank cells within their candidates,
    /// in the order of [`free_cells`](Self::free_cells). `None` proves the puzzle unsolvable.
    pub fn arrange(&self, unit: usize) -> Option<Vec<u8>> {
        let missing = self.missing(unit);
        let options: Vec<Values> = self
            .free_cells(unit)
            .map(|cell| self.of(cell) & missing)
            .collect();
        let mut matching = Matching {
            options,
            holder: [None; Shape::MAX_SIZE + 1],
            unheld: missing,
        };
        let mut arrangement = vec![0; matching.options.len()];
        for slot in 0..arrangement.len() {
            let mut unvisited = missing;
            if !matching.seat(slot, &mut unvisited) {
                return None;
            }
        }
        for value in missing.iter() {
            arrangement[usize::from(matching.holder[usize::from(value)]?)] = value;
        }
        Some(arrangement)
    }
}

impl Grid {
    /// For each blank cell, the values that none of its units holds, and that its cage has a use for.
    pub fn candidates(&self) -> Vec<Vec<u8>> {
        let mut board = Candidates::unrestricted(self.clone());
        board.restrict();
        Vec::from_iter(board.values.iter().map(|values| values.iter().collect()))
    }
}

fn narrow_to_combinations(cage: &Cage, grid: &Grid, candidates: &mut [Values]) {
    let possible = grid.due_in(cage).possible_values();
    for &cell in &cage.cells {
        candidates[cell] = candidates[cell] & possible;
    }
}

/// Bipartite matching of one unit's cells to values, by augmenting paths.
struct Matching {
    options: Vec<Values>,
    holder: [Option<u8>; Shape::MAX_SIZE + 1],
    unheld: Values,
}

impl Matching {
    /// Gives `slot` a value, moving other cells along if need be.
    fn seat(&mut self, slot: usize, unvisited: &mut Values) -> bool {
        let options = self.options[slot];
        // A value that no cell holds goes first.
        while let Some(value) = (options & self.unheld)
            .first()
            .or((options & *unvisited).first())
        {
            *unvisited -= Values::only(value);
            let holder = self.holder[usize::from(value)];
            if holder.is_none_or(|other| self.seat(other.into(), unvisited)) {
                self.holder[usize::from(value)] = Some(slot as u8);
                self.unheld -= Values::only(value);
                return true;
            }
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::candidates;

    #[test]
    fn givens_limit_the_cells_that_see_them() {
        let board = candidates("1......2........");
        assert!(board.of(3).iter().eq([3, 4]));
        assert!(board.of(10).iter().eq([1, 2, 3, 4]));
        assert_eq!(board.of(0), Values::NONE);
    }

    #[test]
    fn an_arrangement_moves_earlier_cells_aside() {
        // Only 1 fits r1c4, so r1c1 must give it up.
        let board = candidates(".......2...3...4");
        assert_eq!(board.arrange(0).unwrap()[3], 1);
        // Row 1 lacks 3 and 4, and 4 fits neither of its blanks.
        assert_eq!(candidates("12....4.........").arrange(0), None);
    }
}
