//! A grid as cells that say where they lie: `{"row": 0, "col": 2, "value": 4}`, `[0, 2, 4]` or
//! `"r1c3": 4`.

use super::arrays::as_cell;
use super::node::{Node, Value};
use super::scope::Scope;
use crate::format::cells::memberships::{self, CAGE_KEYS, Membership, REGION_KEYS, SUM_KEYS};
use crate::format::cells::{Cell, Located, cell_name, is_area, numbered, place_on_board};
use crate::format::entries::Entry;

pub fn propose(group: &Node, items: &[&Node], scope: &Scope<'_>) -> Option<Entry> {
    let cells = from_keys(group)
        .or_else(|| from_pairs(items))
        .or_else(|| from_items(items, scope))?;
    let mut entry = match cells {
        Ok(cells) => Entry::new(
            group.line,
            place_on_board(&cells, scope.side, scope.hints, scope.stated()),
        ),
        Err(line) => Entry::fault(
            line,
            "this cell does not say where it lies, as the others do",
        ),
    };
    let cells = items
        .iter()
        .flat_map(|&item| std::iter::once(item).chain(item.members()));
    if let Some(rules) = memberships::stated_by(cells.filter_map(membership).collect()) {
        entry.state(rules);
    }
    Some(entry)
}

/// `None` unless `node` is a cell that names its region or its cage.
fn membership(node: &Node) -> Option<Membership> {
    node.get(REGION_KEYS).or(node.get(CAGE_KEYS))?;
    let Located { row, column, .. } = object(node)?;
    let text = |keys| match node.get(keys).map(|member| &member.value) {
        Some(Value::Cell(Cell::Empty)) | Some(Value::Group(_)) | None => String::new(),
        Some(Value::Cell(cell)) => cell.to_string(),
        Some(Value::Text(text)) => text.to_string(),
    };
    Some(Membership {
        place: [row, column],
        region: text(REGION_KEYS),
        cage: text(CAGE_KEYS),
        sum: text(SUM_KEYS),
    })
}

/// The cells, or the line of one that lacks its place.
type Cells = Result<Vec<Located>, usize>;

fn from_items(items: &[&Node], scope: &Scope<'_>) -> Option<Cells> {
    // The cells may be grouped, by rows, columns or boxes.
    let first = items.iter().find(|item| !item.members().is_empty())?;
    let is_grouped = !first.is_record()
        && first
            .members()
            .iter()
            .any(|member| object(member).is_some());
    let cells: Vec<&Node> = match is_grouped {
        true => items.iter().flat_map(|item| item.items()).collect(),
        false => items.to_vec(),
    };
    let is_triples = cells.iter().filter(|cell| triple(cell).is_some()).count() * 2 > cells.len();
    let locate = if is_triples { triple } else { object };
    let located: Vec<Option<Located>> = cells.iter().map(|cell| locate(cell)).collect();
    let found = located.iter().flatten().count();
    if found * 2 <= cells.len() {
        return from_indices(&cells);
    }
    // A list of lists of them is a collection of puzzles.
    let mut places: Vec<_> = located
        .iter()
        .flatten()
        .map(|cell| (cell.row, cell.column))
        .collect();
    places.sort_unstable();
    places.dedup();
    let least = if scope.is_named { 1 } else { 4 };
    if found < least || is_grouped && places.len() < found {
        return None;
    }
    Some(
        located
            .into_iter()
            .zip(cells)
            .map(|(located, cell)| located.ok_or(cell.line))
            .collect(),
    )
}

fn object(node: &Node) -> Option<Located> {
    let [row, column] = match node.get(&["position", "pos", "cell", "at"]) {
        Some(place) => place
            .text()
            .and_then(cell_name)
            .or_else(|| coordinates(place))?,
        // In a row with the keys `a` to `i`, the keys `i` and `c` are no coordinates.
        None => coordinates(node).filter(|_| node.is_record() && node.items().len() < 4)?,
    };
    Some(Located {
        row,
        column,
        cell: as_cell(node).unwrap_or(Cell::Empty),
    })
}

fn coordinates(node: &Node) -> Option<[usize; 2]> {
    if let [row, column] = node.members()
        && !node.is_record()
    {
        return Some([row.number()?, column.number()?]);
    }
    let row = node.get(&["row", "r", "rowindex", "row_index", "y", "i"])?;
    let column = node.get(&["col", "column", "c", "colindex", "col_index", "x", "j"])?;
    Some([row.number()?, column.number()?])
}

fn triple(node: &Node) -> Option<Located> {
    match node.items()[..] {
        [
            row,
            column,
            Node {
                value: Value::Cell(cell),
                ..
            },
        ] => Some(Located {
            row: row.number()?,
            column: column.number()?,
            cell: *cell,
        }),
        _ => None,
    }
}

/// Cells with one index each, in row order. Only a full list shows whether that counts from 0.
fn from_indices(cells: &[&Node]) -> Option<Cells> {
    let index = |cell: &&Node| {
        cell.get(&["index", "idx"])?
            .number()
            .filter(|_| cell.members().len() <= 4)
    };
    let indices: Vec<usize> = cells.iter().map(index).collect::<Option<_>>()?;
    let values: Vec<Cell> = cells
        .iter()
        .map(|cell| as_cell(cell))
        .collect::<Option<_>>()?;
    let least = *indices.iter().min()?;
    let most = *indices.iter().max()?;
    let is_full = is_area(cells.len()) && most - least + 1 == cells.len();
    if !is_full && (least > 0 || !(36..81).contains(&most)) {
        return (cells.len() > 9).then_some(Err(cells[0].line));
    }
    let side = if is_full { cells.len().isqrt() } else { 9 };
    let locate = |(index, cell): (usize, Cell)| Located {
        row: (index - least) / side,
        column: (index - least) % side,
        cell,
    };
    let mut located: Vec<Located> = indices.into_iter().zip(values).map(locate).collect();
    if most - least + 1 < side * side {
        located.push(Located {
            row: side - 1,
            column: side - 1,
            cell: Cell::Empty,
        });
    }
    Some(Ok(located))
}

/// Python's `{(0, 2): 4}` comes as places and values by turns.
fn from_pairs(items: &[&Node]) -> Option<Cells> {
    let locate = |pair: &[&Node]| match pair {
        [
            place,
            Node {
                value: Value::Cell(cell),
                ..
            },
        ] => {
            let [row, column] = coordinates(place)?;
            Some(Located {
                row,
                column,
                cell: *cell,
            })
        }
        _ => None,
    };
    let cells: Vec<Located> = items.chunks(2).map(locate).collect::<Option<_>>()?;
    (cells.len() >= 4).then_some(Ok(cells))
}

/// Keys like `r1c3`, `a3` (row A) or `0,2`.
fn from_keys(group: &Node) -> Option<Cells> {
    let locate = |member: &Node| {
        let [row, column] = cell_name(&member.key).or_else(|| place_in_key(&member.key))?;
        Some(Located {
            row,
            column,
            cell: as_cell(member)?,
        })
    };
    let cells: Vec<Located> = group.members().iter().map(locate).collect::<Option<_>>()?;
    let spans_rows = cells.iter().any(|cell| cell.row != cells[0].row);
    (cells.len() >= 4 && spans_rows).then_some(Ok(cells))
}

fn place_in_key(key: &str) -> Option<[usize; 2]> {
    if let Some((row, column)) = key.trim_matches(['(', ')']).split_once([',', '-', '_']) {
        return Some([row.trim().parse().ok()?, column.trim().parse().ok()?]);
    }
    let (stem, column) = numbered(key)?;
    match *stem.as_bytes() {
        [letter @ b'a'..=b'y'] if column > 0 => Some([usize::from(letter - b'a') + 1, column]),
        _ => None,
    }
}
