//! A board that follows each placement through to its naked and hidden singles, and can take it back.
//!
//! There are four kinds of constraint, each met by exactly one placement: a cell has a value; a row, a
//! column, a box has a value somewhere. Constraint `cell` is the first kind, and constraint
//! `area + unit * size + value - 1` the others.

use crate::board::{Candidates, Grid, Values};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placement {
    pub cell: u16,
    pub value: u8,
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
    unit_cells: Vec<u16>,
    /// What has been ruled out (`false`) or placed (`true`), oldest first.
    trail: Vec<(Placement, bool)>,
    /// Constraints that are down to one placement, or none.
    pending: Vec<u32>,
}

impl Propagator {
    /// The board with its singles placed, and whether that met no contradiction.
    pub fn new(mut board: Candidates) -> (Self, bool) {
        board.restrict();
        let (shape, grid) = (board.shape(), board.grid().clone());
        let (size, area) = (shape.size(), shape.area());
        let mut this = Self {
            size,
            blanks: grid.blanks() as u32,
            candidates: (0..area)
                .map(|cell| board.of(cell) | Values::only(grid.cells()[cell]))
                .collect(),
            counts: vec![0; 4 * area],
            bases: (0..area)
                .map(|cell| shape.units_of(cell).map(|unit| (area + unit * size) as u32))
                .collect(),
            unit_cells: shape
                .units()
                .flat_map(|unit| shape.cells_of(unit))
                .map(|cell| cell as u16)
                .collect(),
            trail: Vec::new(),
            pending: Vec::new(),
            grid,
        };
        for cell in 0..area {
            let weight = if this.grid.cells()[cell] == 0 {
                1
            } else {
                MET + 1
            };
            for value in this.candidates[cell].iter() {
                for constraint in this.met_by(Placement {
                    cell: cell as u16,
                    value,
                }) {
                    this.counts[constraint] += weight;
                }
            }
        }
        this.pending.extend(
            (0..4 * area as u32).filter(|&constraint| this.counts[constraint as usize] <= 1),
        );
        let sound = this.settle().is_ok();
        (this, sound)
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
        let (mut tightest, mut fewest, mut heaviest) = (0, u64::from(MET), 0);
        for (constraint, (&count, &weight)) in self.counts.iter().zip(weights).enumerate() {
            let (count, weight) = (u64::from(count), u64::from(weight));
            if (count < u64::from(MET)) & (count * heaviest < fewest * weight) {
                (tightest, fewest, heaviest) = (constraint, count, weight);
            }
        }
        tightest
    }

    /// Whether `constraint` is not met, and still can be.
    pub fn is_open(&self, constraint: usize) -> bool {
        (1..MET).contains(&self.counts[constraint])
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

    /// Makes a placement and all that follows. The error is a constraint that can no longer be met.
    pub fn place(&mut self, placement: Placement) -> Result<(), usize> {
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
    pub fn rule_out(&mut self, placement: Placement) -> Result<(), usize> {
        self.remove(placement);
        self.settle()
    }

    /// A point to [`undo`](Self::undo) to.
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo(&mut self, mark: usize) {
        self.pending.clear();
        for index in (mark..self.trail.len()).rev() {
            let (placement, placed) = self.trail[index];
            for constraint in self.met_by(placement) {
                self.counts[constraint] = if placed {
                    self.counts[constraint] - MET
                } else {
                    self.counts[constraint] + 1
                };
            }
            if placed {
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
        let (cell, offset) = (
            usize::from(placement.cell),
            usize::from(placement.value - 1),
        );
        let [row, column, in_box] = self.bases[cell].map(|base| base as usize + offset);
        [cell, row, column, in_box]
    }

    fn remove(&mut self, placement: Placement) {
        self.candidates[usize::from(placement.cell)] -= Values::only(placement.value);
        self.trail.push((placement, false));
        for constraint in self.met_by(placement) {
            self.counts[constraint] -= 1;
            if self.counts[constraint] == 1 {
                self.pending.push(constraint as u32);
            }
        }
    }

    fn put(&mut self, placement: Placement) {
        let Placement { cell, value } = placement;
        let constraints = self.met_by(placement);
        constraints
            .iter()
            .for_each(|&constraint| self.counts[constraint] += MET);
        self.grid.cells_mut()[usize::from(cell)] = value;
        self.blanks -= 1;
        self.trail.push((placement, true));
        for value in (self.candidates[usize::from(cell)] - Values::only(value)).iter() {
            self.remove(Placement { cell, value });
        }
        for &constraint in &constraints[1..] {
            let mut index = constraint - self.candidates.len() - usize::from(value - 1);
            while self.counts[constraint] > MET + 1 {
                let rival = Placement {
                    cell: self.unit_cells[index],
                    value,
                };
                if rival.cell != cell && self.allows(rival) {
                    self.remove(rival);
                }
                index += 1;
            }
        }
    }

    fn settle(&mut self) -> Result<(), usize> {
        while let Some(constraint) = self.pending.pop().map(|constraint| constraint as usize) {
            if self.counts[constraint] < MET {
                let option = self.options(constraint).first().ok_or(constraint)?;
                self.put(self.placement(constraint, option));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{candidates, grid};

    #[test]
    fn a_placement_brings_its_singles_and_undo_takes_them_back() {
        let (mut board, sound) = Propagator::new(candidates("12.............."));
        let (mark, counts) = (board.mark(), board.counts.clone());
        assert!(sound && board.place(Placement { cell: 2, value: 3 }).is_ok());
        assert_eq!(*board.grid(), grid("1234............"));
        board.undo(mark);
        assert_eq!(
            (board.grid(), &board.counts, board.blanks()),
            (&grid("12.............."), &counts, 14)
        );
    }

    #[test]
    fn a_value_with_no_place_is_a_contradiction() {
        assert!(!Propagator::new(candidates("12....4.........")).1);
    }
}
