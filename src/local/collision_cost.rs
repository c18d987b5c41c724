//! What a repeated value costs under each fitness function.

use crate::population::fitness::Objective;

/// What rivals add to a price.
#[derive(Clone, Copy)]
pub struct CollisionCost {
    pub of_a_given: i32,
    /// The first rival in a unit costs this on top.
    of_the_first: i32,
    of_a_free_cell: i32,
}

impl CollisionCost {
    pub fn of(objective: Objective) -> Self {
        match objective {
            // On a full grid, a repeat is a missing value.
            Objective::Missing => Self {
                of_a_given: 1,
                of_the_first: 1,
                of_a_free_cell: 0,
            },
            Objective::Collisions(weights) => Self {
                of_a_given: weights.given as i32,
                of_the_first: 0,
                of_a_free_cell: 2 * weights.free as i32,
            },
            Objective::Sums => Self {
                of_a_given: 0,
                of_the_first: 0,
                of_a_free_cell: 0,
            },
        }
    }

    /// The cost of a value that so many free cells of a unit hold already, and perhaps a given.
    #[inline(always)]
    pub fn of_rivals(self, free_cells: u8, is_given: bool) -> i32 {
        let has_first = free_cells > 0 && !is_given;
        self.of_a_given * i32::from(is_given)
            + self.of_the_first * i32::from(has_first)
            + self.of_a_free_cell * i32::from(free_cells)
    }

    /// The cost of one rival, if there are `others` besides. It has no branch.
    #[inline(always)]
    pub fn of_rival(self, others: u8) -> i32 {
        self.of_a_free_cell + (self.of_the_first & -i32::from(others == 0))
    }
}
