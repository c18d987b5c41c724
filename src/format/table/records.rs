//! Reading a table as records, with a puzzle in each.

use itertools::Itertools;

use super::answer::Answer;
use super::cage_list::cages_in_a_field;
use super::header::{Header, cells_of, grid_in};
use super::labels::column_labels;
use super::row::{Field, Row};
use super::sparse::Table;
use crate::board::Rule;
use crate::format::cells::{
    Finding, Known, Statement, decode, is_surely_a_board, packed, region_labels, repeats,
};
use crate::format::entries::{
    Entry, puzzle_name_rank, rules_in_key, rules_in_value, spoilt_number, without_companions,
};
use crate::format::layouts::{digit_line, one_line};

/// The first records may lack their puzzles.
const RECORDS_SEARCHED: usize = 20;
const NO_GRID: &str = "this record has no grid";

pub fn read(table: &Table<'_>, known: Known<'_>) -> Option<Answer> {
    under_a_header(table)
        .or_else(|| in_a_field(table, known))
        .or_else(|| spread(table, known))
}

/// Whether `row` has a whole puzzle: in one field, or with a field for each cell.
pub fn holds_a_puzzle(row: &Row) -> bool {
    let is_a_grid = |field: &Field| field.is_word() && grid_in(row.text_of(field)).is_some();
    let end = row.width.max(row.end());
    let last_cells = || Vec::from_iter((end - 81..end).map(|column| row.cell_at(column)));
    row.fields.iter().any(is_a_grid) || (81..100).contains(&end) && is_surely_a_board(&last_cells())
}

/// The answer is the header alone. It then reads the records one by one, as they come.
fn under_a_header(table: &Table<'_>) -> Option<Answer> {
    let (first, rest) = table.rows.split_first()?;
    let numbers_the_cells = first.fields.len() >= 81 && column_labels(first).is_some();
    let is_a_title = first.fields.len() == 1 && first.width != 2;
    if !numbers_the_cells && (is_a_title || first.notes().next().is_none()) || holds_a_puzzle(first)
    {
        return None;
    }
    let is_a_header = |row: &&Row| row.fields.len() >= first.fields.len() && row.body().is_empty();
    let records = || rest.iter().take(RECORDS_SEARCHED);
    let record = records().find(|row| holds_a_puzzle(row) || is_a_header(row))?;
    if !holds_a_puzzle(record) || !records().any(|record| has_width(record, first.width)) {
        return None;
    }
    let mut answer = Answer::sure("a header", 1, Vec::new());
    answer.header = Some(Box::new(Header::new(first, record)?));
    Some(answer)
}

/// Without a header, the fields of a row are read as the words of a line are.
fn in_a_field(table: &Table<'_>, known: Known<'_>) -> Option<Answer> {
    let has_text = |row: &Row| row.has_long_text() || row.text.contains("E+");
    let row = table.rows.first().filter(|row| has_text(row))?;
    let entry = one_line::in_words(&row.text.replace('\n', " "), row.line, known)?;
    // The first row of a grid may have the same puzzle beside it.
    let is_a_row = |row: &Row| row.data().next().is_some() && !has_text(row);
    let heads_a_grid = !row.body().is_empty() && table.paragraph().nth(1).is_some_and(is_a_row);
    Some(Answer::sure(one_line::LAYOUT, 1, vec![entry]).only_if(!heads_a_grid))
}

/// Rows with a field for each cell of a board. Short ones could also be the rows of grids side by side.
fn spread(table: &Table<'_>, known: Known<'_>) -> Option<Answer> {
    let board_in = |row: &Row| {
        let fields = Vec::from_iter((0..table.width).map(|column| row.cell_at(column)));
        Some((row.line, one_line::whole_board(&fields)?.to_vec()))
    };
    if !(16..1300).contains(&table.width) {
        return None;
    }
    let mut boards = table.paragraph().map_while(board_in).peekable();
    let (_, first) = boards.peek()?;
    let is_sure = first.len() >= 81 && is_surely_a_board(first);
    let mut entries = Vec::new();
    let mut has_repeats = false;
    for (line, cells) in boards {
        let mut entry = Entry::new(line, decode(&cells, known));
        if !is_sure && !entry.finding.is_sound() {
            break;
        }
        has_repeats |= repeats(&cells) > 0;
        entry.is_on_one_line = true;
        entries.push(entry);
    }
    has_repeats.then(|| Answer::sure(one_line::LAYOUT, entries.len(), entries).only_if(is_sure))
}

/// The entries of one record, or `None` if `row` has left the table.
pub fn read_record(row: &Row, header: &Header, mut known: Known<'_>) -> Option<Vec<Entry>> {
    let shape = header.shape.map(|column| row.text_at(column).parse());
    known.shape = shape.and_then(Result::ok).or(known.shape);
    let width = header.names.len();
    let is_regular = has_width(row, width);
    let mut finding = match header.puzzle[..] {
        [column] => read_field(row.text_at(column), known),
        _ if !is_regular => Finding::fault(NO_GRID),
        ref columns => {
            let cells = columns.iter().map(|&column| row.cell_at(column));
            decode(&cells.collect_vec(), known)
        }
    };
    if row.fields.is_empty() || finding.grid().is_none_or(|grid| grid.blanks() == 0) {
        if is_no_record(row, is_regular) {
            return None;
        }
        if row.text.to_lowercase().starts_with("total") {
            return Some(Vec::new());
        }
        // With a field too few or too many, the column may now hold the solution.
        if !is_regular {
            finding = Finding::fault(format!("this record has {} fields, not {width}", row.width));
        }
    }
    let mut entries = with_other_grids(Entry::new(row.line, finding), row, header, known);
    let name = header.name.map(|column| row.text_at(column));
    let stated_in = |&column: &usize| stated_rules(row, column, header);
    let rules = Statement::of_all(header.rules.iter().filter_map(stated_in));
    for entry in &mut entries {
        entry.stands_alone = true;
        entry.is_on_one_line = true;
        entry.name = name.filter(|name| !name.is_empty()).map(str::to_owned);
        rules.iter().for_each(|rules| entry.state(rules.clone()));
    }
    Some(entries)
}

/// Some programs end each record with a delimiter. The rows of a workbook have any width.
fn has_width(record: &Row, width: usize) -> bool {
    record.width == 0 || record.width == width || record.width == width + 1 && record.end() <= width
}

/// A rule, a comment, another header, or a row of a grid.
fn is_no_record(row: &Row, is_regular: bool) -> bool {
    let digits = row.text.bytes().filter(u8::is_ascii_digit).count();
    let is_a_bare_line = row.width == 1 && row.text.contains(['.', '0']);
    let has_left = digits < 16
        || !row.has_long_text() && row.width < 64
        || is_a_bare_line
        || row.text.starts_with('#');
    digits == 0 || !is_regular && has_left
}

fn read_field(field: &str, known: Known<'_>) -> Finding {
    digit_line::read(field, known.hints)
        .or_else(|| spoilt_number(field).map(Finding::fault))
        .or_else(|| Some(decode(&cells_of(field)?, known)))
        .unwrap_or_else(|| Finding::fault(NO_GRID))
}

/// A further grid in the record is a solution, a mask or a map. If it is none of these, and the
/// header does not say which is the puzzle, both are.
fn with_other_grids(entry: Entry, row: &Row, header: &Header, known: Known<'_>) -> Vec<Entry> {
    let mut entries = vec![entry];
    let fields = header.other_grids.iter().map(|&column| row.text_at(column));
    for field in fields.filter(|field| field.len() >= 16) {
        let finding = read_field(field, known);
        if finding.is_map() || finding.grid().is_some_and(|grid| grid.blanks() > 0) {
            entries.push(Entry::new(row.line, finding));
        }
    }
    let mut entries = without_companions(entries);
    if entries.len() > 1 && puzzle_name_rank(&header.names[header.puzzle[0]]).is_some() {
        entries.truncate(1);
    }
    entries
}

fn stated_rules(row: &Row, column: usize, header: &Header) -> Option<Statement> {
    let value = row.text_at(column);
    // pandas and R write an empty field as `NaN` or `NA`.
    let is_off = |off: &&str| value.eq_ignore_ascii_case(off);
    if row.cell_at(column).marks_a_blank() || ["", "false", "no", "[]"].iter().any(is_off) {
        return None;
    }
    let is_name = Some(column) == header.name;
    let key = if is_name {
        "name"
    } else {
        header.names[column].as_str()
    };
    if let Some(named) = rules_in_value(key, value) {
        return Some(named);
    }
    let mut statement = rules_in_key(key)?;
    if statement.named == [Rule::Jigsaw] {
        let labels = region_labels(&cells_of(value).unwrap_or_else(|| packed(value)));
        statement.regions = Some(labels).filter(|labels| labels.len() >= 16);
    }
    if statement.named == [Rule::Killer] {
        statement.cages.listed = cages_in_a_field(value).unwrap_or_default();
    }
    Some(statement)
}
