//! The labels of rows and columns: `1 2 3 …`, `0 1 2 …` or `A B C …`.
//!
//! ```text
//!     1 2 3 4
//! A | 1 . . 4
//! B | . 4 . .
//! ```

use super::row::{Field, Row};
use super::sparse::Table;
use crate::board::Shape;
use crate::format::cells::{Cell, is_side};
use crate::format::lines::names_columns;

/// Whether `label` can come after `previous`, or first of all. Letters may leave out I.
fn follows(previous: Option<Cell>, label: Cell) -> bool {
    match (previous, label) {
        (None, label) => matches!(label, Cell::Number(0 | 1) | Cell::Letter('A') | Cell::Word),
        (Some(Cell::Number(9)), Cell::Letter('A')) => true,
        (Some(Cell::Letter('H')), Cell::Letter('J')) => true,
        (Some(Cell::Number(previous)), Cell::Number(number)) => number == previous + 1,
        (Some(Cell::Letter(previous)), Cell::Letter(letter)) => letter as u8 == previous as u8 + 1,
        (Some(previous), label) => previous == Cell::Word && label == Cell::Word,
    }
}

/// The labels in `row`, if it has nothing else. A name may stand in the corner.
pub fn column_labels(row: &Row) -> Option<&[Field]> {
    let count_up = |labels: &&[Field]| {
        let mut previous = None;
        let follows_previous = |label: &Field| follows(previous.replace(label.cell), label.cell);
        labels.iter().all(follows_previous)
            && is_side(labels.len())
            && (labels.len() >= 9 || !row.has_holes())
            && (!labels[0].is_word() || names_columns(&row.text))
    };
    let (corner, rest) = row.fields.split_first()?;
    let after_corner = Some(rest).filter(|_| !corner.cell.is_number());
    Some(&row.fields[..])
        .filter(count_up)
        .or(after_corner.filter(count_up))
}

/// A grid whose rows start with labels.
pub struct Labelled {
    /// The rows without their labels. It ends where they do.
    pub table: Table<'static>,
    /// How many rows it had, with the labels of its columns.
    pub rows: usize,
    /// The labels could not as well be a first column that happens to count up.
    pub is_plain: bool,
}

pub fn labelled(table: &Table<'_>) -> Option<Labelled> {
    let header = column_labels(table.rows.first()?);
    let start = usize::from(header.is_some());
    let first_label = &table.rows.get(start)?.fields[0];
    let mut previous = None;
    let has_next_label = |row: &&Row| {
        let label = &row.fields[0];
        let is_in_place = label.column == first_label.column && !row.has_long_text();
        is_in_place && follows(previous.replace(label.cell), label.cell)
    };
    let reach = table.rows[start..].iter().take(2 * Shape::MAX_SIZE);
    let rows = Vec::from_iter(reach.take_while(has_next_label));
    let height = rows.len();
    let starts_anew = |row: &Row| row.gap > 0 || follows(None, row.fields[0].cell);
    let has_known_end = header.is_some() || table.rows.get(height).is_none_or(starts_anew);
    if height < 4 || !has_known_end {
        return None;
    }

    let side = header.map_or(height, <[Field]>::len);
    let mut bare = Vec::from_iter(rows.iter().map(|row| without_label(row, side)));
    bare.retain(|row| !row.fields.is_empty());
    let columns = match header {
        // In a line of text, the corner has no field, and so the labels do not stand over their columns.
        Some([first, .., last]) if first.column > first_label.column => {
            first.column..last.column + 1
        }
        _ => first_label.column + 1..table.bounds[1].end,
    };
    let bounds = [rows[0].position..rows[height - 1].position + 1, columns];
    let width = table.width;
    (bare.len() * 2 >= height).then(|| Labelled {
        table: Table {
            rows: bare.into(),
            bounds,
            width,
        },
        rows: start + height,
        is_plain: header.is_some() || first_label.is_word(),
    })
}

/// The label may stand again after the `side` cells.
fn without_label(row: &Row, side: usize) -> Row {
    let mut bare = row.clone();
    let label = bare.fields.remove(0);
    let again = (label.column + side + 1, label.cell);
    bare.fields.pop_if(|last| (last.column, last.cell) == again);
    if row.is_solid() {
        bare.width = bare.fields.len();
    }
    bare
}
