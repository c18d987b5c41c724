//! A board that follows each placement through to its naked and hidden singles, and can take it back.
//!
//! There are two kinds of constraint, each met by exactly one placement: a cell has a value, and a unit
//! has a value somewhere. Constraint `cell` is the first kind, and `area + unit * size + value - 1` the
//! second. A cage is no constraint: a placement in it rules out what its other cells have no use for.

use super::exact_cover::Placement;
use crate::board::{Candidates, Grid, Values};

/// A contradiction: a constraint that no placement is left to meet.
#[derive(Clone, Copy, Debug)]
pub struct Unmeetable {
    pub constraint: usize,
}

/// How following a change through has ended.
pub type Propagation = Result<(), Unmeetable>;

#[derive(Clone, Copy)]
struct Change {
    placement: Placement,
    /// If not, it was ruled out.
    is_placed: bool,
}

/// Added to the count of a constraint that is met, which takes it out of every comparison.
const MET: u8 = 128;

#[derive(Clone)]
pub struct Propagator {
    size: usize,
    grid: Grid,
    blanks: u32,
    /// A filled cell keeps its own value as a candidate.
    candidates: Vec<Values>,
    /// The placements that could still meet each constraint.
    counts: Vec<u8>,
    /// For each cell, the constraints of its row, column and box for the value 1.
    bases: Vec<[u32; 3]>,
    /// The same for its extra units. It is empty on a board with neither those nor cages.
    extra_bases: Vec<Vec<usize>>,
    unit_cells: Vec<u16>,
    /// Oldest first.
    trail: Vec<Change>,
    /// Constraints that are down to one placement, or none.
    pending: Vec<u32>,
}

impl Propagator {
    /// The board with its singles placed, and whether that met a contradiction.
    pub fn new(mut board: Candidates) -> (Self, Propagation) {
        board.restrict();
        let shape = board.shape();
        let grid = board.grid().clone();
        let cells = 0..shape.area();
        let base = |unit: usize| (shape.area() + unit * shape.size()) as u32;
        let rules = board.rules();
        let unit_cells = rules.unit_numbers().flat_map(|unit| rules.cells_of(unit));
        let extra_bases_of = |cell| {
            let units = rules.extra_units_of(cell).iter();
            units.map(|&unit| base(unit) as usize).collect()
        };
        let cells_with_extras = 0..if rules.has_extras() { shape.area() } else { 0 };
        let mut propagator = Self {
            size: shape.size(),
            blanks: grid.blanks() as u32,
            candidates: cells
                .clone()
                .map(|cell| board.of(cell) | Values::only(grid[cell]))
                .collect(),
            counts: vec![0; base(rules.unit_numbers().end) as usize],
            extra_bases: cells_with_extras.map(extra_bases_of).collect(),
            bases: cells
                .map(|cell| rules.main_units_of(cell).map(base))
                .collect(),
            unit_cells: unit_cells.map(|cell| cell as u16).collect(),
            trail: Vec::new(),
            pending: Vec::new(),
            grid,
        };
        propagator.count_placements();
        let propagation = propagator.settle();
        (propagator, propagation)
    }

    fn count_placements(&mut self) {
        for cell in 0..self.candidates.len() {
            let is_given = self.grid[cell] != 0;
            let count = if is_given { MET + 1 } else { 1 };
            for value in self.candidates[cell].iter() {
                let placement = Placement {
                    cell: cell as u16,
                    value,
                };
                for constraint in self.met_by(placement) {
                    self.counts[constraint] += count;
                }
                for constraint in also_met_by(placement, &self.extra_bases) {
                    self.counts[constraint] += count;
                }
            }
        }
        let constraints = 0..self.counts.len() as u32;
        self.pending
            .extend(constraints.filter(|&constraint| self.counts[constraint as usize] <= 1));
    }

    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    pub fn blanks(&self) -> u32 {
        self.blanks
    }

    pub fn constraints(&self) -> usize {
        self.counts.len()
    }

    /// The unmet constraint with the fewest placements for its weight.
    pub fn tightest(&self, weights: &[u32]) -> usize {
        let mut tightest = 0;
        let mut its_count = u64::from(MET);
        let mut its_weight = 0;
        for (constraint, (&count, &weight)) in self.counts.iter().zip(weights).enumerate() {
            let count = u64::from(count);
            let weight = u64::from(weight);
            let is_unmet = count < u64::from(MET);
            // It compares count / weight, without dividing.
            let is_tighter = count * its_weight < its_count * weight;
            if is_unmet & is_tighter {
                tightest = constraint;
                its_count = count;
                its_weight = weight;
            }
        }
        tightest
    }

    /// Whether `constraint` is not met, and still can be.
    pub fn is_open(&self, constraint: usize) -> bool {
        (1..MET).contains(&self.counts[constraint])
    }

    /// The placements that could still meet `constraint`. For one that is met, it is more than any other has.
    pub fn count(&self, constraint: usize) -> u8 {
        self.counts[constraint]
    }

    /// Whether its cell is blank, and may still hold its value.
    pub fn is_candidate(&self, placement: Placement) -> bool {
        self.grid[usize::from(placement.cell)] == 0 && self.allows(placement)
    }

    pub fn placements(&self, constraint: usize) -> impl Iterator<Item = Placement> {
        let options = self.options(constraint).iter();
        options.map(move |option| self.placement(constraint, option))
    }

    /// The ways to meet `constraint`: values of its cell, or places in its unit, counted from 1.
    pub fn options(&self, constraint: usize) -> Values {
        if let Some(&values) = self.candidates.get(constraint) {
            return values;
        }
        (1..=self.size as u8)
            .filter(|&option| self.allows(self.placement(constraint, option)))
            .collect()
    }

    pub fn placement(&self, constraint: usize, option: u8) -> Placement {
        let Some(index) = constraint.checked_sub(self.candidates.len()) else {
            return Placement {
                cell: constraint as u16,
                value: option,
            };
        };
        let value = index % self.size;
        Placement {
            cell: self.unit_cells[index - value + usize::from(option - 1)],
            value: value as u8 + 1,
        }
    }

    /// Makes a placement and all that follows.
    pub fn place(&mut self, placement: Placement) -> Propagation {
        self.put(placement);
        self.settle()
    }

    /// Makes a placement and all that follows, passing over constraints that can no longer be met.
    pub fn place_regardless(&mut self, placement: Placement) {
        self.put(placement);
        while self.settle().is_err() {}
    }

    /// Goes back to `origin`, a clone of this board. After many placements it is faster than `undo`.
    pub fn reset(&mut self, origin: &Self) {
        self.grid.cells_mut().copy_from_slice(origin.grid.cells());
        self.candidates.copy_from_slice(&origin.candidates);
        self.counts.copy_from_slice(&origin.counts);
        self.trail.truncate(origin.trail.len());
        self.blanks = origin.blanks;
    }

    /// Rules out a placement, with all that follows.
    pub fn rule_out(&mut self, placement: Placement) -> Propagation {
        if self.extra_bases.is_empty() {
            self.remove::<false>(placement);
        } else {
            self.remove::<true>(placement);
        }
        self.settle()
    }

    /// A point to [`undo`](Self::undo) to.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        self.pending.clear();
        for index in (mark..self.trail.len()).rev() {
            let Change {
                placement,
                is_placed,
            } = self.trail[index];
            for constraint in self.met_by(placement) {
                let count = &mut self.counts[constraint];
                *count = if is_placed { *count - MET } else { *count + 1 };
            }
            for constraint in also_met_by(placement, &self.extra_bases) {
                let count = &mut self.counts[constraint];
                *count = if is_placed { *count - MET } else { *count + 1 };
            }
            if is_placed {
                self.grid.cells_mut()[usize::from(placement.cell)] = 0;
                self.blanks += 1;
            } else {
                self.candidates[usize::from(placement.cell)] |= Values::only(placement.value);
            }
        }
        self.trail.truncate(mark);
    }

    fn allows(&self, placement: Placement) -> bool {
        self.candidates[usize::from(placement.cell)].contains(placement.value)
    }

    fn met_by(&self, placement: Placement) -> [usize; 4] {
        let cell = usize::from(placement.cell);
        let offset = usize::from(placement.value - 1);
        let [row, column, in_box] = self.bases[cell].map(|base| base as usize + offset);
        [cell, row, column, in_box]
    }

    /// `HAS_EXTRAS` says whether the board has extra units or cages. Most have not, and get loops that
    /// do not ask.
    #[inline]
    fn remove<const HAS_EXTRAS: bool>(&mut self, placement: Placement) {
        self.candidates[usize::from(placement.cell)] -= Values::only(placement.value);
        self.trail.push(Change {
            placement,
            is_placed: false,
        });
        for constraint in self.met_by(placement) {
            self.count_down(constraint);
        }
        if HAS_EXTRAS {
            let offset = usize::from(placement.value - 1);
            for index in 0..self.extra_bases[usize::from(placement.cell)].len() {
                self.count_down(self.extra_bases[usize::from(placement.cell)][index] + offset);
            }
        }
    }

    #[inline(always)]
    fn count_down(&mut self, constraint: usize) {
        self.counts[constraint] -= 1;
        if self.counts[constraint] == 1 {
            self.pending.push(constraint as u32);
        }
    }

    #[inline]
    fn put(&mut self, placement: Placement) {
        if self.extra_bases.is_empty() {
            self.put_in_main_units::<false>(placement);
        } else {
            self.put_with_extras(placement);
        }
    }

    fn put_in_main_units<const HAS_EXTRAS: bool>(&mut self, placement: Placement) {
        let Placement { cell, value } = placement;
        let constraints = self.met_by(placement);
        for constraint in constraints {
            self.counts[constraint] += MET;
        }
        self.grid.cells_mut()[usize::from(cell)] = value;
        self.blanks -= 1;
        self.trail.push(Change {
            placement,
            is_placed: true,
        });
        for value in (self.candidates[usize::from(cell)] - Values::only(value)).iter() {
            self.remove::<HAS_EXTRAS>(Placement { cell, value });
        }
        for &constraint in &constraints[1..] {
            self.remove_rivals::<HAS_EXTRAS>(placement, constraint);
        }
    }

    #[inline(never)]
    fn put_with_extras(&mut self, placement: Placement) {
        let extra_constraints: Vec<usize> = also_met_by(placement, &self.extra_bases).collect();
        for &constraint in &extra_constraints {
            self.counts[constraint] += MET;
        }
        self.put_in_main_units::<true>(placement);
        for constraint in extra_constraints {
            self.remove_rivals::<true>(placement, constraint);
        }

        let Some(cage) = self.grid.rules().cage_of(placement.cell.into()) else {
            return;
        };
        let possible = self.grid.due_in(cage).possible_values();
        for cell in cage.cells.clone() {
            if self.grid[cell] == 0 {
                for value in (self.candidates[cell] - possible).iter() {
                    let cell = cell as u16;
                    self.remove::<true>(Placement { cell, value });
                }
            }
        }
    }

    /// The unit of `constraint` is searched only until all its rivals for the value are gone.
    #[inline(always)]
    fn remove_rivals<const HAS_EXTRAS: bool>(&mut self, placed: Placement, constraint: usize) {
        let Placement { cell, value } = placed;
        let mut index = constraint - self.candidates.len() - usize::from(value - 1);
        while self.counts[constraint] > MET + 1 {
            let rival = Placement {
                cell: self.unit_cells[index],
                value,
            };
            if rival.cell != cell && self.allows(rival) {
                self.remove::<HAS_EXTRAS>(rival);
            }
            index += 1;
        }
    }

    fn settle(&mut self) -> Propagation {
        while let Some(constraint) = self.pending.pop().map(|constraint| constraint as usize) {
            if self.counts[constraint] < MET {
                let option = self
                    .options(constraint)
                    .first()
                    .ok_or(Unmeetable { constraint })?;
                self.put(self.placement(constraint, option));
            }
        }
        Ok(())
    }
}

/// The constraints of its extra units.
#[inline(always)]
fn also_met_by(placement: Placement, extra_bases: &[Vec<usize>]) -> impl Iterator<Item = usize> {
    let bases = extra_bases.get(usize::from(placement.cell));
    let offset = usize::from(placement.value - 1);
    let bases = bases.map_or(&[][..], Vec::as_slice);
    bases.iter().map(move |base| base + offset)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{candidates, grid};

    #[test]
    fn a_placement_brings_its_singles_and_undo_takes_them_back() {
        let (mut board, propagation) = Propagator::new(candidates("12.............."));
        let mark = board.mark();
        let counts = board.counts.clone();
        assert!(propagation.is_ok() && board.place(Placement { cell: 2, value: 3 }).is_ok());
        assert_eq!(*board.grid(), grid("1234............"));
        board.undo(mark);
        assert_eq!(
            (board.grid(), &board.counts, board.blanks()),
            (&grid("12.............."), &counts, 14)
        );
    }

    #[test]
    fn a_value_with_no_place_is_a_contradiction() {
        let (_, propagation) = Propagator::new(candidates("12....4........."));
        assert!(propagation.is_err());
    }
}
