//! Lines that no layout wants: titles, counts, frames, and puzzles too damaged to recognise.

use super::context::{Context, Previous};
use super::proposal::{Kind, Proposal};
use super::statements;
use crate::format::cells::{Cell, Finding};
use crate::format::entries::{Entry, names_a_solution, rules_in_text};
use crate::format::lines::{Content, Line, Lines, Row, Spacing};

/// An empty line, a comment or a rule. On a sheet, though, an empty line may be a grid's first row.
pub fn gap(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let content = lines.peek(0)?.content();
    let may_be_a_row = context.is_sheet && *content == Content::Blank;
    (content.is_gap() && !may_be_a_row).then(Proposal::remark)
}

/// The line is passed over, unless that would drop what may be puzzle data.
pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Proposal {
    let line = lines.seen(0);
    let is_in_list = matches!(context.previous, Previous::Line(_));
    let finding = match line.content() {
        Content::Row(row) if row.is_void() || row.is_dashes() => None,
        Content::Row(row)
            if looks_like_cells(line, context) || is_in_list && row.spacing != Spacing::Fields =>
        {
            Some(miscount(row, context))
        }
        Content::Prose if is_in_list && !is_title(&line.text) => Some(Finding::fault(
            "this line is no puzzle; start a comment with #",
        )),
        _ => None,
    };
    match finding {
        Some(finding) => {
            let kind = if is_in_list { Kind::Line } else { Kind::Grid };
            Proposal::of(kind, 1, vec![Entry::new(line.number, finding)])
        }
        // On a pipe, a short row may be the start of a grid, and a line of words a header.
        None if line.content().is_gap() => Proposal::remark(),
        None => Proposal::remark().open_ended(),
    }
}

fn miscount(row: &Row, context: &Context) -> Finding {
    match context.decode(&row.cells, None) {
        fault @ Finding::Fault(_) => fault,
        _ => Finding::fault(format!(
            "these {} cells are a row of no whole grid",
            row.width()
        )),
    }
}

/// In the middle of a list of puzzles, only these pass for titles.
fn is_title(text: &str) -> bool {
    text.trim_end().ends_with(':')
        || text.contains(|symbol: char| symbol.is_ascii_digit())
        || text.starts_with(['[', '"'])
        || text.trim_end().ends_with([',', ';'])
        || text.ends_with('\t')
        || names_a_solution(text)
        || rules_in_text(text).is_some()
}

/// Whether a line that makes no puzzle is part of a damaged one, and not a number or a saved move.
pub fn looks_like_cells(line: &Line, context: &Context) -> bool {
    let Some(row) = line.content().row() else {
        return false;
    };
    let count = |test: fn(&Cell) -> bool| row.cells.iter().filter(|cell| test(cell)).count();
    let dots = count(|cell| matches!(cell, Cell::Mark('.' | '_')));
    let blanks = dots + count(|cell| *cell == Cell::Number(0));
    let digits = count(|cell| matches!(cell, Cell::Number(_)));
    let filled = count(|cell| !matches!(cell, Cell::Empty | Cell::Word));
    let has_empty_blanks = count(|cell| *cell == Cell::Empty) > 0 && digits >= 3;
    let is_spaced_row =
        row.spacing != Spacing::Packed && row.note.is_none() && digits + dots >= 4 && blanks > 0;
    let least = if context.has_entries { 8 } else { 6 };
    // The more blanks it has, the fewer cells it takes to be no mere remark.
    let has_many_cells = match blanks {
        0 => filled > 30,
        1 | 2 => filled > 12,
        _ => filled >= least,
    };
    let is_short_row = dots >= 2
        && digits > 0
        && digits + dots == row.width()
        && row.note.is_none()
        && row.width() >= 4;
    let is_stated_size = !has_empty_blanks && statements::sizes(line.text.trim()).is_some();
    !row.is_dashes()
        && !is_stated_size
        && (has_many_cells || has_empty_blanks || is_spaced_row || is_short_row)
}
