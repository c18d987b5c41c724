//! Reading a table as grids.

use super::answer::{Answer, Certainty};
use super::labels::{Labelled, column_labels, labelled};
use super::row::Row;
use super::sparse::Table;
use super::{lacked, placement, stack, wrapped};
use crate::format::cells::{Cell, Known, count_cells};

/// The layout of a first row that is no part of the grid under it.
pub const HEADING: &str = "a heading";

pub fn read(table: &Table<'_>, known: Known<'_>, least: Certainty) -> Option<Answer> {
    let labelled = labelled(table);
    let without_labels = |labelled: &Labelled| {
        let mut answer = unlabelled(&labelled.table, known, Certainty::Maybe)?;
        if labelled.is_plain && answer.is_sound() {
            answer.certainty = Certainty::Sure;
        }
        let is_whole = answer.rows == labelled.table.rows.len();
        answer.rows = labelled.rows;
        is_whole.then_some(answer)
    };
    let plain = labelled.as_ref().filter(|labelled| labelled.is_plain);
    if let Some(answer) = lacked::samurai(table).or_else(|| without_labels(plain?)) {
        return Some(answer);
    }
    // A first row or column may happen to count up.
    match unlabelled(table, known, least) {
        Some(answer) if answer.is_sound() => Some(answer),
        as_it_is => {
            let without_labels = labelled.as_ref().and_then(without_labels);
            Answer::best([as_it_is, without_labels, heading(table, known, least)])
        }
    }
}

/// A first row that is none of the grid's: the labels of its columns, its alphabet, or a number.
fn heading(table: &Table<'_>, known: Known<'_>, least: Certainty) -> Option<Answer> {
    let first = table.rows.first()?;
    let is_a_heading = match column_labels(first) {
        // Labels from 1 up could be a row, until a reading of the whole sheet has shown otherwise.
        Some(labels) => labels[0].cell != Cell::Number(1) || least == Certainty::Maybe,
        None => {
            let cells = first.cells();
            let is_an_alphabet = cells.iter().all(|cell| matches!(cell, Cell::Letter(_)));
            let has_only_digits = cells.iter().all(|cell| cell.is_number());
            let is_a_number = has_only_digits && count_cells(&cells, Cell::marks_a_blank) <= 3;
            let rest = stack::read(&table.after(1), known).filter(Answer::is_sure)?;
            first.is_solid()
                && (is_an_alphabet || is_a_number && cells.len() != table.rows[1].body().len())
                && rest.rows == table.rows[1].body().len()
        }
    };
    is_a_heading.then(|| Answer::sure(HEADING, 1, Vec::new()))
}

fn unlabelled(table: &Table<'_>, known: Known<'_>, least: Certainty) -> Option<Answer> {
    let stacked = stack::read(table, known);
    let is_settled = |answer: &Answer| answer.is_sure() && answer.is_sound();
    if least == Certainty::Sure || stacked.as_ref().is_some_and(is_settled) {
        return stacked;
    }
    let wrapped = wrapped::read(table, known);
    let height = stacked.as_ref().map_or(0, |answer| answer.rows);
    if table.rows.iter().take(height.max(9)).all(Row::is_solid) {
        // Two or three grids may share their lines, such as a puzzle and its solution.
        let width = table.rows.first()?.body().len();
        let across = width.checked_div(height).filter(|&across| across > 1);
        let side_by_side = across.and_then(|_| placement::read(&table.part(0..height), known));
        let side_by_side = side_by_side.filter(|answer| Some(answer.entries.len()) == across);
        return side_by_side.or(Answer::best([stacked, wrapped]));
    }
    let placed = placement::read(table, known);
    let has_a_grid = |answer: &Answer| answer.entries.iter().any(|entry| !entry.finding.is_fault());
    if placed.as_ref().is_some_and(has_a_grid) {
        return placed;
    }
    // Where blanks have a mark, counting the rows names the fault better.
    let rows = table.rows.len();
    wrapped
        .or(stacked.map(|stacked| Answer { rows, ..stacked }))
        .or(placed)
}
