//! A header, and then a puzzle in each record.

use std::borrow::Cow;

use super::context::Context;
use super::proposal::{Kind, Proposal};
use super::table::{PuzzleColumns, Record, Table, cells_of};
use super::{cage_lines, digit_line, labels};
use crate::board::{Rule, Shape};
use crate::format::cells::{Cell, Finding, Square, Stated, Statement, decode, region_labels};
use crate::format::entries::{
    Entry, RulesNamed, rules_in_key, rules_in_value, spoilt_number, without_companions,
};
use crate::format::lines::{Content, Lines, delimiter, fields};

/// The records that are looked at to settle the columns.
const SAMPLED: usize = 20;
/// The lines that one quoted field may run over.
const TALLEST_RECORD: usize = 250;

pub fn header(lines: &mut Lines<'_>, _: &Context) -> Option<Proposal> {
    let line = lines.peek(0)?;
    let numbers_the_cells = line
        .content()
        .row()
        .is_some_and(|row| labels::of_columns(&row.cells) == Some(81));
    if *line.content() != Content::Prose && !numbers_the_cells {
        return None;
    }
    let delimiter = delimiter(&line.text).or(line.text.contains('|').then_some('|'))?;
    let names_a_grid = line.text.split(delimiter).any(|name| name == "grid");
    if !names_a_grid && !has_cells_ahead(lines) {
        return None;
    }
    let names = fields(&lines.seen(0).text, delimiter);
    let names: Vec<String> = names
        .iter()
        .map(|name| name.trim().to_lowercase())
        .collect();
    let is_a_grid = |name: &String| name.len() >= 16 && cells_of(name).is_some();
    if names.iter().filter(|name| !name.is_empty()).count() < 2 || names.iter().any(is_a_grid) {
        return None;
    }

    let texts = sample(lines);
    let records: Vec<Record<'_>> = texts.iter().map(|text| fields(text, delimiter)).collect();
    let has_its_width = records.iter().any(|record| has_width(record, names.len()));
    let is_small_board = |text: &String| {
        cells_of(text).is_some_and(|cells| {
            Square::is_surely_a_board(&cells[cells.len().saturating_sub(81)..])
        })
    };
    if !has_its_width || numbers_the_cells && !texts.iter().any(is_small_board) {
        return None;
    }
    let table = Table::new(delimiter, names, &records)?;
    Some(Proposal::of(Kind::Header(Box::new(table)), 1, Vec::new()))
}

/// A quick test that lets prose through cheaply.
fn has_cells_ahead(lines: &mut Lines<'_>) -> bool {
    let has_cells = |text: &str| {
        let cell_bytes = text
            .bytes()
            .filter(|byte| byte.is_ascii_digit() || *byte == b'.')
            .count();
        cell_bytes >= 14
            || text.ends_with(|symbol: char| symbol.is_ascii_digit()) && text.contains("E+")
            || text.contains(",\"")
    };
    has_cells(lines.peek(1).map_or("", |line| &line.text))
        || has_cells(lines.peek(2).map_or("", |line| &line.text))
}

fn sample(lines: &mut Lines<'_>) -> Vec<String> {
    let mut texts = Vec::new();
    let mut distance = 1;
    while texts.len() < SAMPLED && lines.peek(distance).is_some() {
        let (text, count) = record_text(lines, distance);
        texts.push(text.into_owned());
        distance += count;
    }
    texts
}

/// The record that starts at `distance`, and its number of lines: a quoted field may have several.
fn record_text<'l>(lines: &'l mut Lines<'_>, distance: usize) -> (Cow<'l, str>, usize) {
    let has_odd_quotes = |text: &str| memchr::memchr_iter(b'"', text.as_bytes()).count() % 2 == 1;
    let opens_field = |text: &str| {
        text.starts_with('"')
            || [",\"", ";\"", "\t\""]
                .iter()
                .any(|opening| text.contains(opening))
    };
    let first = &lines.seen(distance).text;
    if has_odd_quotes(first) && opens_field(first) {
        let mut text = first.clone();
        for count in 1..TALLEST_RECORD {
            let Some(next) = lines.peek(distance + count) else {
                break;
            };
            text = text + "\n" + &next.text;
            if has_odd_quotes(&next.text) {
                return (text.into(), count + 1);
            }
        }
    }
    (Cow::Borrowed(&lines.seen(distance).text), 1)
}

pub fn record(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let table = context.table.as_ref()?;
    let line = lines.peek(0)?.number;
    let (text, count) = record_text(lines, 0);
    let record = fields(&text, table.delimiter);
    let finding = puzzle_of(&record, table, context);
    let has_blanks = finding
        .grid_under_any_rules()
        .is_some_and(|grid| grid.blanks() > 0);
    let is_regular = has_width(&record, table.names.len());
    let entry = match finding {
        _ if !has_blanks && is_no_record(&record, is_regular) => return None,
        _ if !has_blanks && record[0].to_lowercase().starts_with("total") => {
            return Some(Proposal::remark());
        }
        // With a field too few or too many, the column may now hold the solution.
        _ if !has_blanks && !is_regular => Entry::fault(
            line,
            format!(
                "this record has {} fields, not {}",
                record.len(),
                table.names.len()
            ),
        ),
        finding => Entry::new(line, finding),
    };
    let mut entries = with_other_grids(entry, &record, table, context);
    for entry in &mut entries {
        entry.stands_alone = true;
        entry.name = table
            .name
            .and_then(|column| field(&record, column))
            .map(str::to_owned);
        for &column in &table.rules {
            if let Some(stated) = stated_rules(&record, column, table) {
                entry.state(stated);
            }
        }
    }
    // The header has stated the layout, so no other gets to read a faulty record.
    let has_open_quote =
        record.iter().any(|field| field.len() < 16) && text.matches('"').count() % 2 == 1;
    let mut proposal = Proposal::of(Kind::Line, count, entries).leaving(0);
    proposal.may_change = has_open_quote;
    Some(proposal)
}

/// Some programs end each record with a delimiter.
fn has_width(record: &Record<'_>, width: usize) -> bool {
    record.len() == width || record.len() == width + 1 && record[width].is_empty()
}

/// An empty row, a rule, a comment, another header, or a line that has left the table.
fn is_no_record(record: &Record<'_>, is_regular: bool) -> bool {
    let digits: usize = record
        .iter()
        .map(|field| field.bytes().filter(u8::is_ascii_digit).count())
        .sum();
    let is_row_of_cells = record.iter().all(|field| field.len() <= 3);
    digits == 0
        || !is_regular
            && (digits < 16
                || is_row_of_cells
                || record[0].starts_with('#')
                || record.len() == 1 && record[0].contains(['.', '0']))
}

fn field<'r>(record: &'r Record<'_>, column: usize) -> Option<&'r str> {
    record
        .get(column)
        .map(|field| field.trim())
        .filter(|field| !field.is_empty())
}

fn puzzle_of(record: &Record<'_>, table: &Table, context: &Context) -> Finding {
    let shape = table
        .shape
        .and_then(|column| field(record, column)?.parse().ok());
    match &table.puzzle {
        PuzzleColumns::Named(column) | PuzzleColumns::Inferred(column) => {
            read_field(field(record, *column), shape, context)
        }
        PuzzleColumns::Spread(_) if record.len() != table.names.len() => {
            Finding::fault("this record has no grid")
        }
        PuzzleColumns::Spread(columns) => {
            let cells: Vec<Cell> = columns
                .iter()
                .map(|&column| Cell::of_word(&record[column]))
                .collect();
            context.decode(&cells, shape)
        }
    }
}

fn read_field(field: Option<&str>, shape: Option<Shape>, context: &Context) -> Finding {
    let field = field.unwrap_or_default();
    if let Some(finding) = digit_line::read(field, &context.hints) {
        return finding;
    }
    if let Some(reason) = spoilt_number(field) {
        return Finding::fault(reason);
    }
    let Some(cells) = cells_of(field) else {
        return Finding::fault("this record has no grid");
    };
    let stated = Stated {
        shape: shape.or(context.stated_box()),
        alphabet: None,
    };
    decode(&cells, &context.hints, stated)
}

/// A further grid in the record is a solution, a mask or a map. If it is none of these, and the
/// header does not say which is the puzzle, both are.
fn with_other_grids(
    entry: Entry,
    record: &Record<'_>,
    table: &Table,
    context: &Context,
) -> Vec<Entry> {
    let line = entry.line;
    let mut entries = vec![entry];
    if table.other_grids.is_empty() {
        return entries;
    }
    for &column in &table.other_grids {
        let finding = read_field(field(record, column), None, context);
        let is_full = finding.grid().is_some_and(|grid| grid.blanks() == 0);
        if !is_full && !finding.is_fault() {
            entries.push(Entry::new(line, finding));
        }
    }
    let mut entries = without_companions(entries);
    if matches!(table.puzzle, PuzzleColumns::Named(_)) {
        entries.truncate(1);
    }
    entries
}

fn stated_rules(record: &Record<'_>, column: usize, table: &Table) -> Option<Statement> {
    let key = if Some(column) == table.name {
        "name"
    } else {
        &table.names[column]
    };
    let value = field(record, column)?;
    // pandas and R write an empty field as `NaN` or `NA`.
    let off = [
        "0", "false", "no", "none", "null", "[]", "nan", "na", "<na>",
    ];
    if off.iter().any(|off| value.eq_ignore_ascii_case(off)) {
        return None;
    }
    if let Some(RulesNamed::Other(rules)) = rules_in_value(key, value) {
        return Some(*rules);
    }
    let mut statement = rules_in_key(key)?;
    if statement.named == [Rule::Jigsaw] {
        let packed = || value.chars().map(Cell::of_char).collect();
        let labels = region_labels(&cells_of(value).unwrap_or_else(packed));
        statement.regions = labels.filter(|labels| labels.len() >= 16);
    }
    if statement.named == [Rule::Killer] {
        statement.cages = cage_lines::cages_in_a_field(value).unwrap_or_default();
    }
    Some(statement)
}
