//! Tables that belong to puzzles which evodoku lacks. They are refused by name.

use itertools::Itertools;

use super::answer::Answer;
use super::row::Row;
use super::sparse::Table;
use crate::format::cells::{MANY_REPEATS, Statement, distinct_values, repeats};
use crate::format::entries::Entry;

/// A samurai is five 9×9 boards that share their corner boxes. These of its boxes have cells.
const SAMURAI: [&str; 7] = [
    "###.###", "###.###", "#######", "..###..", "#######", "###.###", "###.###",
];

pub fn samurai(table: &Table<'_>) -> Option<Answer> {
    let first = table.rows.first().filter(|_| table.width >= 18)?;
    let rows = table.rows_at(first.position..first.position + 21);
    // Where the spaces between the boards are lost, only the widths of the bands show it.
    let widths = rows.iter().step_by(3).map(|row| row.body().len());
    let reason = "this looks like a samurai, five boards that overlap; evodoku lacks those rules";
    let is_one = widths.take(4).eq([18, 18, 21, 9]) || has_its_boxes(rows);
    let refusal = is_one.then(|| Entry::fault(first.line, reason))?;
    Some(Answer::sure("a samurai", rows.len(), vec![refusal]))
}

fn has_its_boxes(rows: &[Row]) -> bool {
    let columns = rows.iter().flat_map(Row::data).map(|field| field.column);
    let left = columns.min().unwrap_or(0);
    let mut filled = Vec::new();
    for row in rows {
        let band = (row.position - rows[0].position) / 3;
        for field in row.data().filter(|field| field.cell.is_value()) {
            let stack = (field.column - left) / 3;
            if SAMURAI[band].get(stack..=stack) != Some("#") || field.cell.least_side() > 9 {
                return false;
            }
            filled.push([band, stack]);
        }
    }
    filled.contains(&[3, 3]) && filled.iter().unique().count() > 30
}

/// Rows that repeat two or three symbols are no damaged puzzle. They mark the borders of its cells.
pub fn marks_between_cells(rows: &[Row]) -> Option<Answer> {
    let lines = rows.iter().map(Row::cells).collect_vec();
    let repeated: usize = lines.iter().map(|line| repeats(line)).sum();
    let symbols = distinct_values(&lines.concat()).len();
    // A square of ones is a mask.
    let is_a_mask = symbols == 1 && lines[0].len() == lines.len();
    let line = rows[0].line;
    let reason = format!(
        "line {line} starts what looks like the dots of a kropki; evodoku lacks those rules"
    );
    let entry = Entry::new(line, Statement::of_fault(reason));
    let are_marks = repeated >= MANY_REPEATS && symbols <= 3 && !is_a_mask;
    are_marks.then(|| Answer::sure("marks between cells", rows.len(), vec![entry]))
}
