//! The sets of different values that add up to a sum.

use std::ops::ControlFlow;

use super::values::Values;

/// What some cells still need: `count` different values from `pool`, which add up to `sum`. Each set
/// of values that does so is a *combination*.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Due {
    pub count: usize,
    pub sum: i32,
    pub pool: Values,
}

impl Due {
    /// What is left once one cell has taken `value`.
    pub fn after(self, value: u8) -> Self {
        Self {
            count: self.count - 1,
            sum: self.sum - i32::from(value),
            pool: self.pool - Values::only(value),
        }
    }

    pub fn least_sum(self) -> i32 {
        self.pool.iter().take(self.count).map(i32::from).sum()
    }

    pub fn greatest_sum(self) -> i32 {
        let spare = self.pool.len().saturating_sub(self.count);
        self.pool.iter().skip(spare).map(i32::from).sum()
    }

    pub fn can_be_met(self) -> bool {
        self.first_combination().is_some()
    }

    /// The values that stand in some combination.
    pub fn possible_values(self) -> Values {
        let mut possible = Values::NONE;
        for value in self.pool.iter() {
            if self.count > 0
                && !possible.contains(value)
                && let Some(others) = self.after(value).first_combination()
            {
                possible |= others | Values::only(value);
            }
        }
        possible
    }

    /// All of them, or `None` if there are more than `most`.
    pub fn combinations(self, most: usize) -> Option<Vec<Values>> {
        let mut found = Vec::new();
        let search = self.search(Values::NONE, &mut |combination| {
            found.push(combination);
            if found.len() > most {
                ControlFlow::Break(combination)
            } else {
                ControlFlow::Continue(())
            }
        });
        search.is_continue().then_some(found)
    }

    fn first_combination(self) -> Option<Values> {
        let search = self.search(Values::NONE, &mut ControlFlow::Break);
        search.break_value()
    }

    /// Calls `found` with `chosen` and each combination. The lowest value of the pool is either in a
    /// combination, or it is not.
    fn search(
        self,
        chosen: Values,
        found: &mut impl FnMut(Values) -> ControlFlow<Values>,
    ) -> ControlFlow<Values> {
        let is_in_reach = (self.least_sum()..=self.greatest_sum()).contains(&self.sum);
        if self.pool.len() < self.count || !is_in_reach {
            return ControlFlow::Continue(());
        }
        let Some(lowest) = self.pool.first().filter(|_| self.count > 0) else {
            return found(chosen);
        };
        let with_lowest = chosen | Values::only(lowest);
        self.after(lowest).search(with_lowest, found)?;
        let without_lowest = Self {
            pool: self.pool - Values::only(lowest),
            ..self
        };
        without_lowest.search(chosen, found)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of_nine(count: usize, sum: i32) -> Due {
        let pool = Values::all(9);
        Due { count, sum, pool }
    }

    #[test]
    fn three_cells_make_eight_in_two_ways() {
        let combinations = of_nine(3, 8).combinations(9).unwrap();
        assert_eq!(combinations, [[1, 2, 5], [1, 3, 4]].map(Values::from_iter));
        assert_eq!(of_nine(3, 8).combinations(1), None);
    }

    #[test]
    fn a_value_that_would_have_to_repeat_is_not_possible() {
        assert!(of_nine(2, 4).possible_values().iter().eq([1, 3]));
        assert!(of_nine(3, 8).after(5).possible_values().iter().eq([1, 2]));
        assert!(!of_nine(2, 18).can_be_met());
    }
}
