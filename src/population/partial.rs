//! One individual of [`Encoding::Partial`](super::Encoding::Partial), while an operator works on it.
//!
//! `logic/exact_cover.rs` has the picture of placements and constraints. Here each constraint has an
//! *owner*, the placement that covers it, or else it is a *hole*. Two placements clash exactly when
//! they share a constraint, so what is in the way of a placement is the owners of its own.
//!
//! ```text
//!   1 . | . .      constraint        owner
//!   . . | 1 .      r1c1 has a value  r1c1=1
//!   …              row 2 has a 1     r2c3=1
//!                  row 2 has a 4     –          a hole
//! ```
//!
//! Gene g is the cell of constraint g, since both are numbered in row order.

use super::space::{BLANK, Space};
use crate::board::Grid;
use crate::logic::{Choice, Choices, Holes};
use crate::search::Rng;

const NO_OWNER: u32 = u32::MAX;
/// One for the cell, and one for each of its units.
pub const MOST_EVICTIONS: usize = 7;

/// A grid that may have blanks, and has no clash.
pub struct PartialGrid<'a> {
    pub choices: &'a Choices,
    /// By constraint.
    owners: Vec<u32>,
    pub holes: Holes,
}

impl<'a> PartialGrid<'a> {
    /// Only the givens.
    pub fn blank(space: &'a Space) -> Self {
        let choices = space.choices();
        let constraints = choices.table.constraints();
        Self {
            choices,
            owners: vec![NO_OWNER; constraints],
            holes: Holes::all(constraints),
        }
    }

    /// The free cells are visited in a random order. Each takes a random value that fits, if it has one.
    pub fn random(space: &'a Space, rng: &mut Rng) -> Self {
        let mut grid = Self::blank(space);
        let mut genes: Vec<u16> = (0..grid.genes() as u16).collect();
        rng.shuffle(&mut genes);
        let mut fitting: Vec<&Choice> = Vec::new();
        for gene in genes {
            fitting.clear();
            fitting.extend(
                grid.choices
                    .of(gene)
                    .iter()
                    .filter(|choice| grid.fits(choice)),
            );
            if !fitting.is_empty() {
                grid.insert(rng.choose(&fitting).placement);
            }
        }
        grid
    }

    /// From a value for each free cell in row order, counted from 0. One that is no candidate, or that
    /// clashes with an earlier one, is left out.
    pub fn of(values: impl Iterator<Item = u8>, space: &'a Space) -> Self {
        let mut grid = Self::blank(space);
        let choices = grid.choices;
        for (gene, value) in (0..).zip(values) {
            let has_value = |choice: &&Choice| grid.value_of(choice.placement) == value;
            if let Some(choice) = choices.of(gene).iter().find(has_value)
                && grid.fits(choice)
            {
                grid.insert(choice.placement);
            }
        }
        grid
    }

    /// The same from the free cells of a grid.
    pub fn of_grid(grid: &Grid, space: &'a Space) -> Self {
        let free_cells = space.givens().blank_cells();
        Self::of(free_cells.map(|cell| grid[cell].wrapping_sub(1)), space)
    }

    pub fn genes(&self) -> usize {
        self.choices.table.blanks
    }

    pub fn genome(&self) -> impl Iterator<Item = u8> {
        (0..self.genes()).map(|gene| match self.placement_at(gene) {
            Some(placement) => self.value_of(placement),
            None => BLANK,
        })
    }

    pub fn to_grid(&self) -> Grid {
        let table = &self.choices.table;
        let mut grid = table.grid.clone();
        let placed = (0..self.genes()).filter_map(|gene| self.placement_at(gene));
        table.write(placed, &mut grid);
        grid
    }

    /// Counted from 0.
    fn value_of(&self, placement: u32) -> u8 {
        self.choices.table.placements[placement as usize].value - 1
    }

    pub fn gene_of(&self, placement: u32) -> usize {
        self.choices.table.covers[placement as usize][0].into()
    }

    #[inline]
    pub fn constraints_of(&self, placement: u32) -> impl Iterator<Item = u16> + use<'a> {
        self.choices.table.constraints_of(placement)
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.holes.count() == 0
    }

    #[inline]
    pub fn owner(&self, constraint: u16) -> Option<u32> {
        let owner = self.owners[usize::from(constraint)];
        (owner != NO_OWNER).then_some(owner)
    }

    pub fn placement_at(&self, gene: usize) -> Option<u32> {
        self.owner(gene as u16)
    }

    fn fits(&self, choice: &Choice) -> bool {
        let extra = self.choices.table.extra_constraints_of(choice.placement);
        self.count_in_the_way(choice) == 0
            && extra
                .iter()
                .all(|&constraint| self.owner(constraint).is_none())
    }

    /// The placements that `placement` would evict, on any table.
    pub fn count_owners(&self, placement: u32) -> usize {
        let mut owners = [NO_OWNER; MOST_EVICTIONS];
        let mut count = 0;
        for owner in self
            .constraints_of(placement)
            .filter_map(|constraint| self.owner(constraint))
        {
            if !owners.contains(&owner) {
                owners[count] = owner;
                count += 1;
            }
        }
        count
    }

    /// The same, 0 to 3, in only the main constraints of a `choice` of a cell or a main unit.
    #[inline(always)]
    pub fn count_in_the_way(&self, choice: &Choice) -> usize {
        let [first, second, third] = choice.others.map(|other| self.owners[usize::from(other)]);
        // `&` has no branch, and the processor could predict none of these conditions.
        let third_is_another = (third != NO_OWNER) & (third != first) & (third != second);
        usize::from(first != NO_OWNER)
            + usize::from(second != NO_OWNER)
            + usize::from(third_is_another)
    }

    /// Nothing may be in its way.
    #[inline(always)]
    pub fn insert(&mut self, placement: u32) {
        self.cover_main_constraints(placement);
        for &constraint in self.choices.table.extra_constraints_of(placement) {
            self.cover(constraint, placement);
        }
    }

    #[inline(always)]
    pub fn evict(&mut self, placement: u32) {
        self.uncover_main_constraints(placement);
        for &constraint in self.choices.table.extra_constraints_of(placement) {
            self.uncover(constraint);
        }
    }

    /// On a uniform table, this is all of [`Self::insert`].
    #[inline(always)]
    pub fn cover_main_constraints(&mut self, placement: u32) {
        for constraint in self.choices.table.covers[placement as usize] {
            self.cover(constraint, placement);
        }
    }

    /// On a uniform table, this is all of [`Self::evict`].
    #[inline(always)]
    pub fn uncover_main_constraints(&mut self, placement: u32) {
        for constraint in self.choices.table.covers[placement as usize] {
            self.uncover(constraint);
        }
    }

    #[inline(always)]
    fn cover(&mut self, constraint: u16, placement: u32) {
        self.owners[usize::from(constraint)] = placement;
        self.holes.remove(constraint);
    }

    #[inline(always)]
    fn uncover(&mut self, constraint: u16) {
        self.owners[usize::from(constraint)] = NO_OWNER;
        self.holes.insert(constraint);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::Encoding;
    use crate::testing::grid;

    fn space() -> Space {
        Space::new(&grid("1..............."), Encoding::Partial).unwrap()
    }

    #[test]
    fn a_value_that_clashes_is_left_out() {
        let space = space();
        let partial = PartialGrid::of_grid(&grid("1122...3...3...4"), &space);
        assert_eq!(partial.to_grid(), grid("1.2....3.......4"));
    }

    #[test]
    fn a_random_grid_has_no_clash_and_no_room_for_another_value() {
        let space = space();
        let mut rng = Rng::new(1);
        for _ in 0..100 {
            let partial = PartialGrid::random(&space, &mut rng);
            assert!(!partial.to_grid().clashing().contains(&true));
            for &hole in partial.holes.as_slice() {
                let choices = partial.choices.of(hole);
                assert!(!choices.iter().any(|choice| partial.fits(choice)));
            }
        }
    }
}
