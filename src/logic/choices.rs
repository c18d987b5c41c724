//! The ways to cover each constraint, laid out for a search that weighs them all.

use super::exact_cover::ExactCover;

/// A placement as seen from one of its constraints. Of the other three, only the last can have the
/// same owner as another: a box, which one placement can cover together with a row or a column.
/// `others` serves only a table that [is uniform](ExactCover::is_uniform).
#[derive(Clone, Copy)]
pub struct Choice {
    pub others: [u16; 3],
    pub placement: u32,
}

/// An exact-cover problem, with the choices of each constraint side by side in memory.
pub struct Choices {
    pub table: ExactCover,
    /// Parallel to `table.members`.
    list: Vec<Choice>,
}

impl Choices {
    pub fn new(table: ExactCover) -> Self {
        let mut list = Vec::with_capacity(table.members.len());
        // Each placement has one member in each of the four main kinds of constraint.
        let (main, extra) = table.members.split_at(4 * table.covers.len());
        for (kind, members) in main.chunks(table.covers.len().max(1)).enumerate() {
            list.extend(members.iter().map(|&placement| {
                let [cell, row, column, in_box] = table.covers[placement as usize];
                let others = match kind {
                    0 => [row, column, in_box],
                    1 => [cell, column, in_box],
                    2 => [cell, row, in_box],
                    _ => [cell, row, column],
                };
                Choice { others, placement }
            }));
        }
        let others = [0; 3];
        list.extend(extra.iter().map(|&placement| Choice { others, placement }));
        Self { table, list }
    }

    /// The placements that would cover `constraint`.
    #[inline]
    pub fn of(&self, constraint: u16) -> &[Choice] {
        &self.list[self.table.span(constraint.into())]
    }

    /// The one of two constraints that has fewer choices, and the first if they have as many.
    #[inline]
    pub fn tighter(&self, first: u16, second: u16) -> u16 {
        let count = |constraint: u16| self.table.span(constraint.into()).len();
        std::hint::select_unpredictable(count(second) < count(first), second, first)
    }
}
