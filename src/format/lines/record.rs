//! One row of a table as a line of JSON, as pandas writes it: `{"A":0,"B":5,"C":null,"D":2}`.

use super::row::{Row, Spacing};
use crate::format::cells::{Cell, is_area, numbered};

/// The row, if the keys count up and each has one cell.
pub fn record_as_row(text: &str) -> Option<Row> {
    let members = text.trim().strip_prefix('{')?.strip_suffix('}')?;
    let mut cells = Vec::new();
    let mut last_number = None;
    for member in members.split(',') {
        let (key, value) = member.split_once(':')?;
        let key = key.trim().trim_matches('"').to_lowercase();
        if cells.is_empty() && matches!(&*key, "index" | "row") {
            continue;
        }
        let (_, number) = numbered(&key)?;
        if last_number
            .replace(number)
            .is_some_and(|last| number.checked_sub(1) != Some(last))
        {
            return None;
        }
        cells.push(match Cell::of_word(value) {
            Cell::Word => return None,
            Cell::Empty => Cell::Mark('.'),
            cell => cell,
        });
    }
    let is_a_whole_board = is_area(cells.len()) && cells.len() > 36;
    (cells.len() >= 4 && !is_a_whole_board).then(|| Row::new(cells, Spacing::Spaced))
}
