//! Cells in row order, on lines that an editor or a mail program has broken anywhere.

use itertools::Itertools;

use super::answer::Answer;
use super::row::Row;
use super::sparse::Table;
use crate::board::Shape;
use crate::format::cells::{Cell, Known, decode, is_area, is_side, packed, plain};
use crate::format::entries::Entry;

const LAYOUT: &str = "cells wrapped over lines";

pub fn read(table: &Table<'_>, known: Known<'_>) -> Option<Answer> {
    // Only a few short headings may come before it in its paragraph.
    let starts_it = |row: &&Row| row.position < 4 || row.gap > 0;
    let first = table.rows.first().filter(starts_it)?;
    let has_only_cells = |row: &&Row| !row.has_holes() && row.notes().next().is_none();
    let rows = table.paragraph().take_while(has_only_cells).collect_vec();
    if rows.len() < 2 || rows.iter().all(|row| is_area(row.width)) {
        return None;
    }
    // A mail program may start each line with `>`, and end it with `=`.
    let cut = |cells_of: fn(&str) -> Vec<Cell>| {
        let cut_line = |row: &&Row| {
            let text = plain(&row.text);
            let words = text.split([' ', '\t', ',', ';', '|', '=', '>']);
            Vec::from_iter(words.filter(|word| !word.is_empty()).flat_map(cells_of))
        };
        rows.iter().map(cut_line).collect_vec()
    };
    let by_word = cut(|word| vec![Cell::of_word(word)]);
    // So many lines of one cell are meant as a puzzle, even if they make none.
    let is_a_column = rows.len() >= 16 && rows.iter().all(|row| (1..=2).contains(&row.text.len()));
    let as_a_column = || vec![Entry::new(first.line, decode(&by_word.concat(), known))];
    let entries = grids(&by_word, &rows, known)
        .or_else(|| grids(&cut(packed), &rows, known))
        .or_else(|| is_a_column.then(as_a_column))?;
    Some(Answer::maybe(LAYOUT, rows.len(), entries))
}

/// The lines must make sound puzzles of one size, each of which ends at the end of a line.
fn grids(lines: &[Vec<Cell>], rows: &[&Row], known: Known<'_>) -> Option<Vec<Entry>> {
    let cells = lines.concat();
    let once_for_each_cell = |index: usize| vec![index; lines[index].len()];
    let line_of_cell = (0..lines.len()).flat_map(once_for_each_cell).collect_vec();
    let starts_a_line = |cell: usize| cell == 0 || line_of_cell[cell - 1] != line_of_cell[cell];
    let of_side = |side: usize| {
        // If the lines are mostly rows already, one that runs into the next row is a fault.
        let are_rows = lines.iter().filter(|line| line.len() == side).count() * 2 > lines.len();
        let step = if are_rows { side } else { side * side };
        let grid = |(cells, start): (&[Cell], usize)| {
            let uses_its_values = cells.iter().any(|cell| cell.least_side() * 2 > side);
            let finding =
                Some(decode(cells, known)).filter(|found| uses_its_values && found.is_sound())?;
            Some(Entry::new(rows[line_of_cell[start]].line, finding))
        };
        let grids = cells.chunks(side * side).zip((0..).step_by(side * side));
        let is_in_step = (0..cells.len()).step_by(step).all(starts_a_line);
        is_in_step.then(|| grids.map(grid).collect())?
    };
    // Wrapping fills the first line, so a short one is a count or a title.
    let starts_short = lines[0].len() * 2 < lines[1].len();
    let divides =
        |&side: &usize| is_side(side) && cells.len().is_multiple_of(side * side) && !starts_short;
    let least_side = known.hints.shape.map_or(9, Shape::size);
    let sides = least_side..=cells.len().isqrt();
    sides.filter(divides).find_map(of_side)
}
