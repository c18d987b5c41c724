//! A grid whose rows start with labels, perhaps under a line of column labels.
//!
//! ```text
//!     1 2 3 4
//! A | 1 . . 4
//! B | . 4 . .
//! ```

use super::context::Context;
use super::labels;
use super::proposal::Proposal;
use crate::board::Shape;
use crate::format::cells::{Cell, is_side};
use crate::format::entries::Entry;
use crate::format::lines::{Content, Lines, Row};

pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let first = lines.peek(0)?.content().row()?;
    if let Some(columns) = labels::of_columns(&first.cells)
        && let Some(body) = Body::gather(lines, 1)
        && let Some(proposal) = body.read(Some(columns), lines, context)
    {
        return Some(proposal);
    }
    Body::gather(lines, 0)?.read(None, lines, context)
}

/// The rows whose labels count up.
struct Body {
    distances: Vec<usize>,
    /// Where the labels stand.
    column: usize,
    /// The row after them, unless a gap or the end comes first.
    next: Option<usize>,
    /// There is a row too many, and both the first and the last are empty.
    is_in_doubt: bool,
}

fn is_last_row(distance: usize, lines: &mut Lines<'_>) -> bool {
    let next = lines
        .peek(distance + 1)
        .and_then(|line| line.content().row());
    next.is_none_or(Row::is_void)
}

impl Body {
    fn gather(lines: &mut Lines<'_>, start: usize) -> Option<Self> {
        let mut body = Self {
            distances: Vec::new(),
            column: 0,
            next: None,
            is_in_doubt: false,
        };
        let mut label = None;
        let mut follows_gap = false;
        let mut starts_empty = false;
        for distance in start..start + 3 * Shape::MAX_SIZE {
            let row = match lines.peek(distance).map(|line| line.content()) {
                Some(Content::Row(row)) if !row.is_dashes() && !row.is_void() => row,
                None | Some(Content::Prose) => break,
                Some(_) => {
                    follows_gap = true;
                    continue;
                }
            };
            if label.is_none() {
                body.column = row.cells.iter().position(|&cell| cell != Cell::Empty)?;
            }
            let cell = row.cells.get(body.column).copied().unwrap_or(Cell::Empty);
            // Words do not count up, so only the width says where they end.
            let is_past_the_end =
                cell == Cell::Word && body.distances.len() + body.column + 1 == row.width();
            let is_empty = row.unpadded().len() == body.column + 1;
            // An empty first row may be a spare one, which this row makes up for.
            if is_past_the_end && starts_empty && is_last_row(distance, lines) {
                body.distances.remove(0);
                body.distances.push(distance);
                body.is_in_doubt = is_empty;
                break;
            }
            starts_empty |= body.distances.is_empty() && is_empty;
            if is_past_the_end || !labels::follows(label.replace(cell), cell) {
                body.next = Some(distance).filter(|_| !follows_gap);
                break;
            }
            body.distances.push(distance);
            follows_gap = false;
        }
        (body.distances.len() >= 3).then_some(body)
    }

    fn row<'l>(&self, distance: usize, lines: &'l Lines<'_>) -> &'l Row {
        lines
            .seen(distance)
            .content()
            .row()
            .expect("only rows are gathered")
    }

    /// The cells after the label, if they are `side` and then only padding, notes or the label again.
    fn cells_of<'l>(&self, row: &'l Row, side: usize) -> Option<&'l [Cell]> {
        let (cells, rest) = row.cells[self.column + 1..].split_at_checked(side)?;
        let is_extra = |&cell: &Cell| {
            matches!(cell, Cell::Empty | Cell::Word) || cell == row.cells[self.column]
        };
        let starts_with_label = row.cells[..self.column]
            .iter()
            .all(|&cell| cell == Cell::Empty);
        (starts_with_label && rest.iter().all(is_extra)).then_some(cells)
    }

    fn read(
        &self,
        column_labels: Option<usize>,
        lines: &Lines<'_>,
        context: &Context,
    ) -> Option<Proposal> {
        let height = self.distances.len();
        let side = column_labels.unwrap_or(height);
        let rows: Vec<&Row> = self
            .distances
            .iter()
            .map(|&distance| self.row(distance, lines))
            .collect();
        let fitting = rows
            .iter()
            .filter(|row| self.cells_of(row, side).is_some())
            .count();
        let next = self.next.map(|distance| self.row(distance, lines));
        let is_labels = |row: &Row| labels::of_columns(&row.cells).is_some();
        let starts_anew = |row: &Row| row.cells.get(self.column) == rows[0].cells.get(self.column);
        let is_closed = next.is_none_or(|next| is_labels(next) || starts_anew(next));
        let most_rows_fit = fitting * 2 > height;
        let has_known_end = column_labels.is_some() || is_closed;
        if !is_side(side) || !most_rows_fit || !has_known_end {
            return None;
        }

        // A first column that happens to count up is no labels, if what follows the grid is padding.
        let ends_empty = |row: &&Row| row.cells.get(self.column + side) == Some(&Cell::Empty);
        let starts_as_value = matches!(rows[0].cells[self.column], Cell::Number(_));
        if column_labels.is_none() && starts_as_value && rows.iter().all(ends_empty) {
            return None;
        }

        let number = |index: usize| lines.seen(self.distances[index]).number;
        let entry = if let Some(index) = rows
            .iter()
            .position(|row| self.cells_of(row, side).is_none())
        {
            let found = rows[index].width() - self.column - 1;
            Entry::fault(
                number(index),
                format!("row {} has {found} cells, not {side}", index + 1),
            )
        } else if self.is_in_doubt {
            Entry::fault(
                number(0),
                "there is an empty row too many; delete the one that is not the grid's",
            )
        } else if height != side {
            Entry::fault(
                number(0),
                format!("there are {height} labelled rows under {side} columns"),
            )
        } else {
            let cells: Vec<Cell> = rows
                .iter()
                .filter_map(|row| self.cells_of(row, side))
                .flatten()
                .copied()
                .collect();
            let box_width = rows.iter().find_map(|row| row.box_width);
            let finding = context.decode(
                &cells,
                box_width.and_then(|width| Shape::new(side / width, width).ok()),
            );
            let row = finding.row_at_fault(side);
            Entry::new(number(row), finding)
        };
        // No other layout could explain the labels, so a fault here is final.
        let proposal = Proposal::grids(lines, self.distances[height - 1] + 1, vec![entry]);
        let has_fault = !proposal.explains_everything();
        Some(
            if has_fault && (column_labels.is_some() || self.is_in_doubt) {
                proposal.leaving(0).open_ended()
            } else {
                proposal
            },
        )
    }
}
