//! What no reading explains: the lines between puzzles, and the notes beside them.

use itertools::Itertools;

use super::statements;
use crate::format::cells::{Cell, Finding, Hints, Known, Statement, count_cells, decode, packed};
use crate::format::entries::leftover::{self, Likeness, Unused, may_be_data};
use crate::format::entries::{Entry, names_a_solution, rules_in_text};
use crate::format::lines::{self, Line, Spacing};
use crate::format::table::{Answer, Row, Table};

pub const UNREADABLE: &str = "none that fits";
/// So many rows are enough to tell what a list is.
const ROWS_JUDGED: usize = 24;

/// If `table` starts with cages or a map, they are rules that cannot be read. The puzzle beside them is
/// then refused with them. Bare numbers count too, unless they `may_be_a_grid`.
pub fn unreadable_list(table: &Table<'_>, may_be_a_grid: bool) -> Option<Answer> {
    // Numbers among empty fields are a grid, however ragged they are.
    let is_of_a_sheet =
        |row: &Row| row.has_holes() && row.notes().next().is_none() && !row.text.contains('|');
    let is_listed = |row: &&Row| may_be_data(&row.text) && !is_of_a_sheet(row);
    let listed = table.rows.iter().take_while(is_listed);
    let texts = listed.clone().map(|row| Unused::new(row.line, &row.text));
    let (likeness, line) = leftover::judge(&texts.take(ROWS_JUDGED).collect_vec())?;
    let first = &table.rows[0];
    let is_a_row = |row: &Row| row.body().len() >= 4 && row.has_blanks();
    let starts_here = line == first.line || !is_a_row(first) || first.text.contains([':', '=']);
    // A row of a grid has no field like `0,1,2`.
    let may_be_a_grid = may_be_a_grid && first.notes().next().is_none();
    let heads_a_grid = may_be_a_grid || listed.clone().take(4).any(is_a_row);
    let entry = Entry::new(first.line, Statement::of_fault(likeness.reason(first.line)));
    let is_a_list = starts_here && (likeness != Likeness::Numbers || !heads_a_grid);
    is_a_list.then(|| Answer::sure(UNREADABLE, listed.count(), vec![entry]))
}

/// The fault of a line that cannot be passed over, since it may be part of a damaged puzzle.
pub fn fault_of(line: &Line, known: Known<'_>, has_entries: bool) -> Option<Finding> {
    let Some(row) = line.row() else {
        let is_out_of_place = known.is_in_a_list && line.is_prose() && !is_title(&line.text);
        let reason = "this line is no puzzle; start a comment with #";
        return is_out_of_place.then(|| Finding::fault(reason));
    };
    let is_in_a_list = known.is_in_a_list && row.spacing != Spacing::Fields;
    let is_a_size = statements::sizes(line.text.trim()).is_some();
    if row.is_dashes() || !is_in_a_list && (is_a_size || !looks_like_cells(row, has_entries)) {
        return None;
    }
    let reason = format!("these {} cells are a row of no whole grid", row.width());
    let fault = Some(decode(&row.cells, known)).filter(Finding::is_fault);
    fault.or(Some(Finding::fault(reason)))
}

/// In the middle of a list of puzzles, only these pass for titles.
fn is_title(text: &str) -> bool {
    text.trim_end().ends_with([':', ',', ';'])
        || text.contains(|symbol: char| symbol.is_ascii_digit())
        || text.starts_with(['[', '"'])
        || names_a_solution(text)
        || rules_in_text(text, None).is_some()
}

/// Whether a row that makes no puzzle is part of a damaged one, and no mere number.
fn looks_like_cells(row: &lines::Row, has_entries: bool) -> bool {
    let count = |test: fn(Cell) -> bool| count_cells(&row.cells, test);
    let dots = count(|cell| matches!(cell, Cell::Mark('.' | '_')));
    let blanks = dots + count(|cell| cell == Cell::Number(0));
    let digits = count(Cell::is_number);
    // The more blanks it has, the fewer cells it takes to be no mere remark.
    let least = match blanks {
        0 => 31,
        1 | 2 => 13,
        _ if has_entries => 8,
        _ => 6,
    };
    let is_spaced_row = row.spacing != Spacing::Packed && blanks > 0;
    let is_packed_row = dots >= 2 && digits > 0 && digits + dots == row.width();
    let is_a_row = row.note.is_none() && digits + dots >= 4 && (is_spaced_row || is_packed_row);
    row.width() >= least || is_a_row
}

/// Gives `entry` the rules that its notes state: by name, or as the rows of a map.
pub fn read_notes(entry: &mut Entry, hints: &Hints) {
    let notes = std::mem::take(&mut entry.unused);
    // `530070000 AAABBBCCC`: the notes beside the rows of a grid may be the rows of its map.
    if notes.len() >= 4 {
        let text = notes.iter().map(|note| &note.text).join("");
        let text = text.replace(['|', ','], "");
        if let Finding::OtherRules(map) = decode(&packed(&text), Known::new(hints))
            && map.regions.is_some()
        {
            return entry.state(*map);
        }
    }
    for Unused { line, text } in &notes {
        if !entry.is_on_one_line {
            tracing::info!("line {line}: passed over the note {text:?}");
        }
        if let Some(rules) = rules_in_text(text, Some(*line)) {
            entry.state(rules);
        }
    }
    entry.unused = notes;
}
