//! A grid as one list of cells, or as a list of rows.

use super::node::{Node, Value};
use super::scope::{Scope, turned};
use crate::format::cells::{Cell, count_cells, is_area, is_side, is_surely_a_board, numbered};
use crate::format::entries::Entry;
use crate::format::lines::cells_in;
use crate::format::table::coordinates::VALUE_KEYS;
use crate::format::table::{self, Certainty, Row, Table};

const TAKEN_AS_COLUMNS: &str = "the outer keys were taken as the columns, as pandas writes them; \
                                to leave no doubt, write a list of rows, as in [[5, 3, 0, …], …]";

/// Keys that say whether a cell's value is a given, and keys that say the opposite.
const GIVEN_KEYS: [&str; 9] = [
    "given", "isgiven", "is_given", "fixed", "isfixed", "is_fixed", "locked", "readonly", "clue",
];
const OPEN_KEYS: [&str; 2] = ["editable", "iseditable"];
/// Keys that show an object without a value to be a cell.
const KEYS_OF_A_BLANK: [&str; 5] = ["candidates", "notes", "col", "column", "editable"];

/// The cell that a node stands for: `5`, `"."`, `{}`, `{"value": 5, "given": true}` or `<c>5</c>`.
pub fn as_cell(node: &Node) -> Option<Cell> {
    let members = match &node.value {
        Value::Cell(cell) => return Some(*cell),
        Value::Text(text) => {
            return (text.len() <= 12 && as_row(node).is_none()).then_some(Cell::Word);
        }
        Value::Group(members) => members,
    };
    let mut unkeyed = members.iter().filter(|member| member.key.is_empty());
    let only_item = unkeyed.next().filter(|_| unkeyed.next().is_none());
    let flag = node
        .get(&GIVEN_KEYS)
        .filter(|flag| flag.text().is_some() || node.get(VALUE_KEYS).is_some());
    // Where it is no flag, `given` is the value.
    let value = node
        .get(VALUE_KEYS)
        .or(node.get(&["given"]).filter(|_| flag.is_none()));
    let is_players =
        flag.is_some_and(Node::is_off) || node.get(&OPEN_KEYS).is_some_and(|flag| !flag.is_off());
    match value.or(only_item) {
        Some(value) if value.is_group() => None,
        Some(value) => as_cell(value).map(|cell| if is_players { Cell::Empty } else { cell }),
        None if members.is_empty() || flag.is_some() => Some(Cell::Empty),
        None => node.get(&KEYS_OF_A_BLANK).map(|_| Cell::Empty),
    }
}

/// The cells of a list, or of a string like `"53..7...."`.
pub fn as_row(node: &Node) -> Option<Vec<Cell>> {
    if let Some(text) = node.text() {
        let has_spaces_for_blanks = text.contains("  ") && text.len() <= 9 && is_side(text.len());
        if has_spaces_for_blanks {
            let cell = |index| Cell::of_word(text.get(index..=index).unwrap_or("?"));
            return Some((0..text.len()).map(cell).collect());
        }
        return cells_in(text).filter(|cells| cells.len() >= 4);
    }
    match node.items()[..] {
        [only] => as_row(only),
        ref items if items.len() >= 3 => items.iter().map(|item| as_cell(item)).collect(),
        _ => None,
    }
}

/// The grids that the `items` of a group make, if they are cells or rows.
pub fn read(items: &[&Node], line: usize, scope: &Scope<'_>) -> Option<Vec<Entry>> {
    if as_row(items.first()?).is_some_and(|cells| cells.len() > 36 && is_surely_a_board(&cells)) {
        return None;
    }
    let rows: Vec<Option<Vec<Cell>>> = items.iter().map(|item| as_row(item)).collect();
    if rows.iter().flatten().count() * 2 > items.len() {
        let rows = rows.into_iter().map(Option::unwrap_or_default);
        return from_rows(items, rows.collect(), line, scope);
    }
    let cells: Vec<Cell> = items.iter().copied().map(as_cell).collect::<Option<_>>()?;
    let words = count_cells(&cells, |cell| cell == Cell::Word);
    let blanks = cells.len() - words - count_cells(&cells, Cell::is_value);
    let too_large = count_cells(&cells, |cell| cell.least_side() > cells.len().isqrt());
    let fits = is_area(cells.len()) && words + too_large == 0;
    let is_damaged = cells.len() >= 60 && words <= 1 && blanks * 4 > cells.len();
    let is_meant = scope.is_named && cells.len() > 9 && words * 2 < cells.len();
    (fits || is_damaged || is_meant).then(|| vec![Entry::new(line, scope.decode(&cells))])
}

/// `None` if each row is a puzzle of its own, or if they are something else.
fn from_rows(
    items: &[&Node],
    mut rows: Vec<Vec<Cell>>,
    line: usize,
    scope: &Scope<'_>,
) -> Option<Vec<Entry>> {
    // A list shows each of its cells, even one that is `""` or `{}`.
    let is_empty = |cell: &&mut Cell| **cell == Cell::Empty;
    for cell in rows.iter_mut().flatten().filter(is_empty) {
        *cell = Cell::Mark('.');
    }
    let cells = rows.concat();
    let height = rows.len();
    let is_square = rows.iter().all(|row| row.len() == height);
    if count_cells(&cells, |cell| cell == Cell::Word) * 4 > cells.len() {
        return None;
    }
    if is_square && scope.by_columns != is_data_frame(items[0]) {
        rows = Vec::from_iter(turned(&cells, height).chunks(height).map(Vec::from));
    }
    // A member that is no row must still be counted as one.
    let row_of = |(cells, item): (&Vec<Cell>, &&Node)| match cells.is_empty() {
        true => Row::of_cells(item.line, &[Cell::Mark('.')]),
        false => Row::of_cells(item.line, cells),
    };
    let table = Table::new(rows.iter().zip(items).map(row_of).collect());
    let answer = table::read(&table, scope.known(), Certainty::Maybe)?;
    let mut entries = answer.entries;
    if entries.iter().any(|entry| entry.is_on_one_line) {
        return None;
    }
    if answer.rows < height && !entries.iter().any(|entry| entry.finding.is_fault()) {
        let reason = format!("these {height} rows make no grid");
        return Some(vec![Entry::fault(line, reason)]);
    }
    if let [entry] = &mut entries[..] {
        if let Some(fault) = scope.miscount(cells.len()).filter(|_| is_square) {
            entry.finding = fault;
        }
        if !entry.finding.is_fault() {
            entry.line = line;
        }
        let is_a_number = |node: &Node| node.key.parse::<usize>().is_ok();
        let may_be_either =
            is_a_number(items[0]) && items[0].members().first().is_some_and(is_a_number);
        entry.notice = may_be_either.then_some(TAKEN_AS_COLUMNS);
    }
    Some(entries)
}

/// pandas writes a frame as `{column: {row: value}}`. A key like `col1` says the same.
fn is_data_frame(first: &Node) -> bool {
    let stem = |node: &Node| {
        numbered(&node.key).map(|(stem, _)| stem.trim_end_matches(['_', ' ']).to_owned())
    };
    let inner_stem = first.members().first().and_then(stem);
    match stem(first).as_deref() {
        None | Some("r" | "row") => false,
        Some("col" | "column") => true,
        Some(_) => matches!(inner_stem.as_deref(), Some("" | "r" | "row")),
    }
}
