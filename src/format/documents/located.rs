//! Cells that say where they lie, as a table of coordinates. They may be written
//! `{"row": 0, "col": 2, "value": 4}`, `{(0, 2): 4}` or `"r1c3": 4`.

use super::arrays::as_cell;
use super::node::{Node, Value};
use super::scope::Scope;
use crate::format::cells::{Cell, cell_name, is_area, numbered};
use crate::format::entries::Entry;
use crate::format::table::coordinates::{self, COLUMN_KEYS, LABEL_KEYS, ROW_KEYS};
use crate::format::table::{Row, Table};

/// A row and a column, or `None` for a cell that does not say where it lies as the others do.
type Place = Option<[usize; 2]>;

pub fn read(group: &Node, items: &[&Node], scope: &Scope<'_>) -> Option<Vec<Entry>> {
    let records = from_keys(group)
        .or_else(|| from_pairs(items))
        .or_else(|| from_triples(items))
        .or_else(|| from_objects(items, scope))?;
    let header =
        Row::new(group.line, 0).with_texts(["row", "col", "value", "region", "cage", "sum"]);
    let table = Table::new([header].into_iter().chain(records).collect());
    let mut entries = coordinates::read(&table, scope.known())?.entries;
    for entry in entries.iter_mut().filter(|entry| !entry.finding.is_fault()) {
        entry.line = group.line;
    }
    Some(entries)
}

fn record(place: Place, node: &Node) -> Row {
    let index = |index: usize| Cell::Number(u32::try_from(index).unwrap_or(u32::MAX));
    let [row, column] = place.map_or([Cell::Mark('?'); 2], |place| place.map(index));
    let value = as_cell(node).unwrap_or(Cell::Empty);
    let labels = LABEL_KEYS.map(|keys| node.get(keys).and_then(Node::label).unwrap_or_default());
    Row::of_cells(node.line, &[row, column, value]).with_texts(labels)
}

fn from_objects(items: &[&Node], scope: &Scope<'_>) -> Option<Vec<Row>> {
    // The cells may be grouped, by rows, columns or boxes.
    let first = items.iter().find(|item| !item.members().is_empty())?;
    let has_a_place = |member: &Node| place_of(member).is_some();
    let is_grouped = !first.is_record() && first.members().iter().any(has_a_place);
    let cells: Vec<&Node> = match is_grouped {
        true => items.iter().flat_map(|item| item.items()).collect(),
        false => items.to_vec(),
    };
    let places = Vec::from_iter(cells.iter().map(|cell| place_of(cell)));
    let mut distinct = Vec::from_iter(places.iter().flatten());
    let found = distinct.len();
    if found * 2 <= cells.len() {
        return from_indices(&cells);
    }
    // A list of lists of them is a collection of puzzles.
    distinct.sort_unstable();
    distinct.dedup();
    let least = if scope.is_named { 1 } else { 4 };
    if found < least || is_grouped && distinct.len() < found {
        return None;
    }
    let placed = places.into_iter().zip(cells);
    Some(placed.map(|(place, cell)| record(place, cell)).collect())
}

fn place_of(node: &Node) -> Place {
    match node.get(&["position", "pos", "cell", "at"]) {
        Some(at) => at.text().and_then(cell_name).or_else(|| coordinates(at)),
        // In a row with the keys `a` to `i`, the keys `i` and `c` are no coordinates.
        None => coordinates(node).filter(|_| node.is_record() && node.items().len() < 4),
    }
}

/// `[0, 2]` or `{"row": 0, "col": 2}`.
pub fn coordinates(node: &Node) -> Place {
    let [row, column] = match node.members() {
        [row, column] if !node.is_record() => [row, column],
        _ => [node.get(ROW_KEYS)?, node.get(COLUMN_KEYS)?],
    };
    Some([row.number()?, column.number()?])
}

/// Cells with one index each, in row order. Only a full list shows whether that counts from 0.
fn from_indices(cells: &[&Node]) -> Option<Vec<Row>> {
    let index = |cell: &&Node| {
        let is_a_cell = cell.members().len() <= 4 && as_cell(cell).is_some();
        cell.get(&["index", "idx"]).filter(|_| is_a_cell)?.number()
    };
    let indices: Vec<usize> = cells.iter().map(index).collect::<Option<_>>()?;
    let least = *indices.iter().min()?;
    let most = *indices.iter().max()?;
    let is_full = is_area(cells.len()) && most - least + 1 == cells.len();
    if !is_full && (least > 0 || !(36..81).contains(&most)) {
        return (cells.len() > 9).then(|| vec![record(None, cells[0])]);
    }
    let side = if is_full { cells.len().isqrt() } else { 9 };
    let place = |index: usize| Some([(index - least) / side, (index - least) % side]);
    let placed = indices.into_iter().map(place).zip(cells);
    let mut records = Vec::from_iter(placed.map(|(place, cell)| record(place, cell)));
    if !is_full {
        // A blank last cell shows the size of the board.
        let blank = cells[0].with(Value::Cell(Cell::Empty));
        records.push(record(place(side * side - 1), &blank));
    }
    Some(records)
}

/// Python's `{(0, 2): 4}` comes as places and values by turns.
fn from_pairs(items: &[&Node]) -> Option<Vec<Row>> {
    let (pairs @ [_, _, _, _, ..], []) = items.as_chunks::<2>() else {
        return None;
    };
    let record_of = |[place, value]: &[&Node; 2]| {
        let place = coordinates(place).filter(|_| matches!(value.value, Value::Cell(_)))?;
        Some(record(Some(place), value))
    };
    pairs.iter().map(record_of).collect()
}

/// `[[0, 2, 4], …]`
fn from_triples(items: &[&Node]) -> Option<Vec<Row>> {
    let record_of = |item: &&Node| match item.items()[..] {
        [row, column, value] if !value.is_group() => {
            Some(record(Some([row.number()?, column.number()?]), value))
        }
        _ => None,
    };
    let found = items.iter().filter_map(record_of).count();
    let or_a_fault = |item| record_of(item).unwrap_or_else(|| record(None, item));
    (found >= 4 && found * 2 > items.len()).then(|| items.iter().map(or_a_fault).collect())
}

/// Keys like `r1c3`, `a3` (row A) or `0,2`.
fn from_keys(group: &Node) -> Option<Vec<Row>> {
    let place = |member: &Node| {
        let place = cell_name(&member.key).or_else(|| place_in_key(&member.key))?;
        as_cell(member).map(|_| place)
    };
    let places: Vec<[usize; 2]> = group.members().iter().map(place).collect::<Option<_>>()?;
    let spans_rows = places.iter().any(|place| place[0] != places[0][0]);
    let records = group.members().iter().map(|one| record(place(one), one));
    (places.len() >= 4 && spans_rows).then(|| records.collect())
}

fn place_in_key(key: &str) -> Place {
    if let Some((row, column)) = key.trim_matches(['(', ')']).split_once([',', '-', '_']) {
        return Some([row.trim().parse().ok()?, column.trim().parse().ok()?]);
    }
    let (stem, column) = numbered(key)?;
    match *stem.as_bytes() {
        [letter @ b'a'..=b'y'] if column > 0 => Some([usize::from(letter - b'a') + 1, column]),
        _ => None,
    }
}
