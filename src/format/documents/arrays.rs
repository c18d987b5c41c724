//! A grid as one list of cells, or as a list of rows.

use super::node::{Node, Value};
use super::scope::Scope;
use crate::board::Shape;
use crate::format::cells::{Cell, Finding, Square, is_area, is_side, numbered, past_the_limit};
use crate::format::entries::Entry;
use crate::format::lines::{Content, content};

const VALUE_KEYS: [&str; 7] = ["value", "val", "v", "digit", "number", "num", "given"];
/// Keys that say whether a cell's value is a given, and keys that say the opposite.
const GIVEN_KEYS: [&str; 9] = [
    "given", "isgiven", "is_given", "fixed", "isfixed", "is_fixed", "locked", "readonly", "clue",
];
const OPEN_KEYS: [&str; 2] = ["editable", "iseditable"];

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
        .filter(|flag| flag.text().is_some() || node.get(&VALUE_KEYS[..6]).is_some());
    let value = node
        .get(&VALUE_KEYS)
        .filter(|value| !flag.is_some_and(|flag| std::ptr::eq(flag, *value)));
    let is_players =
        flag.is_some_and(Node::is_off) || node.get(&OPEN_KEYS).is_some_and(|flag| !flag.is_off());
    match value.or(only_item) {
        Some(value) if value.is_group() => None,
        Some(value) => as_cell(value).map(|cell| if is_players { Cell::Empty } else { cell }),
        None => {
            let has_cell_keys = flag.is_some()
                || node
                    .get(&["candidates", "notes", "col", "column", "editable"])
                    .is_some();
            (members.is_empty() || has_cell_keys).then_some(Cell::Empty)
        }
    }
}

/// The cells of a list, or of a string like `"53..7...."`.
pub fn as_row(node: &Node) -> Option<Vec<Cell>> {
    if let Some(text) = node.text() {
        let has_spaces_for_blanks = text.contains("  ") && text.len() <= 9 && is_side(text.len());
        if has_spaces_for_blanks {
            return Some(
                text.chars()
                    .map(|symbol| Cell::of_word(&symbol.to_string()))
                    .collect(),
            );
        }
        return match content(text) {
            Content::Row(row) if row.width() >= 4 && row.note.is_none() => Some(row.cells),
            _ => None,
        };
    }
    match node.items()[..] {
        [only] => as_row(only),
        ref items if items.len() >= 3 => items.iter().map(|item| as_cell(item)).collect(),
        _ => None,
    }
}

/// The grid that the `items` of a group make, if they are its cells or its rows.
pub fn propose(items: &[&Node], line: usize, scope: &Scope<'_>) -> Option<Entry> {
    let rows: Vec<Option<Vec<Cell>>> = items.iter().map(|item| as_row(item)).collect();
    if rows.iter().flatten().count() * 2 > items.len() {
        return from_rows(items, rows, line, scope);
    }
    let cells: Vec<Cell> = items
        .iter()
        .map(|item| as_cell(item))
        .collect::<Option<_>>()?;
    let count = |test: fn(&Cell) -> bool| cells.iter().filter(|cell| test(cell)).count();
    let blanks = count(|cell| cell.least_side() == 0 && *cell != Cell::Word);
    let words = count(|cell| *cell == Cell::Word);
    let fits = is_area(cells.len())
        && words == 0
        && cells
            .iter()
            .all(|cell| cell.least_side() <= cells.len().isqrt());
    let is_damaged = cells.len() >= 60 && words <= 1 && blanks * 4 > cells.len();
    let is_meant = scope.is_named && cells.len() > 9 && words * 2 < cells.len();
    (fits || is_damaged || is_meant).then(|| Entry::new(line, scope.decode(&cells)))
}

/// `None` if each row is a puzzle of its own, or if they are something else.
fn from_rows(
    items: &[&Node],
    rows: Vec<Option<Vec<Cell>>>,
    line: usize,
    scope: &Scope<'_>,
) -> Option<Entry> {
    let rows: Vec<Vec<Cell>> = rows.into_iter().map(Option::unwrap_or_default).collect();
    let height = rows.len();
    let mut widths: Vec<usize> = rows.iter().map(Vec::len).collect();
    widths.sort_unstable();
    let width = widths[height / 2];
    let cells = rows.concat();
    let words = cells.iter().filter(|&&cell| cell == Cell::Word).count();
    if width < 4 || height < 3 || words * 4 > cells.len() {
        return None;
    }
    let square = Square {
        lines: rows.iter().map(Vec::as_slice).collect(),
        is_framed: false,
        stands_alone: true,
    };
    let may_be_puzzles = (is_area(width) || width > 36) && !scope.hints.asks_for_side(width);
    if may_be_puzzles && (scope.hints.asks_for_side(width.isqrt()) || !square.is_one_board()) {
        return None;
    }
    if width > Shape::MAX_SIZE {
        return Some(Entry::fault(line, past_the_limit(width)));
    }
    if let Some(index) = rows.iter().position(|row| row.len() != height) {
        let reason = format!(
            "row {} has {} cells, but there are {height} rows",
            index + 1,
            rows[index].len()
        );
        return Some(Entry::fault(items[index].line, reason));
    }
    let mut scope = scope.clone();
    scope.by_columns ^= is_data_frame(items[0]);
    let finding = scope.decode(&cells);
    let line = match &finding {
        Finding::Fault(fault) if !scope.by_columns => {
            fault.cell.map_or(line, |cell| items[cell / height].line)
        }
        _ => line,
    };
    Some(Entry::new(line, finding))
}

/// pandas writes a frame as `{column: {row: value}}`. A key like `col1` says the same.
fn is_data_frame(first: &Node) -> bool {
    let stem = |node: &Node| {
        numbered(&node.key).map(|(stem, _)| stem.trim_end_matches(['_', ' ']).to_owned())
    };
    let has_numbered_members = first
        .members()
        .first()
        .and_then(stem)
        .is_some_and(|stem| ["", "r", "row"].contains(&&*stem));
    match stem(first).as_deref() {
        None | Some("r" | "row") => false,
        Some("col" | "column") => true,
        Some(_) => has_numbered_members,
    }
}
