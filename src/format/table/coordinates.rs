//! Reading a table as coordinates: the givens alone, each with its row and column.
//! They may be written `1,3,4`, `r1c3=4` or `cell(1,3,4).`, or stand under a header.

use itertools::Itertools;

use super::answer::Answer;
use super::located::{Located, UNCLEAR_COUNTING, place_on_board, stated_by};
use super::row::Row;
use super::sparse::Table;
use crate::board::Shape;
use crate::format::cells::{Cell, Known, cell_name, numbered};
use crate::format::entries::Entry;
use crate::format::entries::leftover::may_be_data;

/// The names of the fields of a cell, in a header or in an object.
pub const ROW_KEYS: &[&str] = &["row", "r", "rowindex", "row_index", "y", "i"];
pub const COLUMN_KEYS: &[&str] = &["col", "column", "c", "colindex", "col_index", "x", "j"];
pub const VALUE_KEYS: &[&str] = &["value", "val", "v", "digit", "number", "num"];
/// The same for its region, its cage, and the sum of that cage.
pub const LABEL_KEYS: [&[&str]; 3] = [
    &["region", "region_id", "regionid", "zone", "box", "block"],
    &["cage", "cage_id", "cageid"],
    &["sum", "cage_sum", "cagesum", "total", "target"],
];

const LAYOUT: &str = "cells with their coordinates";
const NO_CELL: &str = "this is not a row, a column and a value, as the others are";

/// Which field of a record is which.
#[derive(Default)]
pub struct Columns {
    count: usize,
    place: [usize; 2],
    /// A list of only the regions or the cages has no values.
    value: Option<usize>,
    labels: [Option<usize>; 3],
    /// The field that says which puzzle the cell belongs to.
    puzzle: Option<usize>,
    /// pandas wrote it, so a column may have a name such as `A` or `c1`.
    is_a_frame: bool,
}

pub fn read(table: &Table<'_>, known: Known<'_>) -> Option<Answer> {
    let Some(columns) = Columns::of_header(table.rows.first()?) else {
        return without_a_header(table, known);
    };
    let records = table.after(1);
    let rows = Vec::from_iter(records.paragraph().take_while(|row| !row.body().is_empty()));
    let read_puzzle = |rows: &[&Row]| {
        let cells = rows.iter().map(|row| columns.cell_of(row).ok_or(row.line));
        let mut entry = match cells.collect() {
            Ok(cells) => columns.entry(cells, rows[0].line, known),
            // Without that line, the rest would be another puzzle.
            Err(line) => Entry::fault(line, NO_CELL),
        };
        entry.name = columns.name_in(rows[0]).map(str::to_owned);
        entry
    };
    let puzzles = rows.chunk_by(|one, next| columns.name_in(one) == columns.name_in(next));
    let entries = puzzles.map(read_puzzle).collect();
    (!rows.is_empty()).then(|| Answer::sure(LAYOUT, 1 + rows.len(), entries))
}

fn without_a_header(table: &Table<'_>, known: Known<'_>) -> Option<Answer> {
    let first = &table.rows[0];
    let is_in_line = |row: &Row| !row.has_holes() && row.fields[0].column == first.fields[0].column;
    let cells_in = |row: &Row| cells_in(&row.text).filter(|_| is_in_line(row));
    cells_in(first)?;
    let is_damaged = |row: &Row| (1..8).contains(&row.body().len()) || may_be_data(&row.text);
    let is_listed = |row: &&Row| cells_in(row).is_some() || is_damaged(row);
    let rows = table.paragraph().take_while(is_listed).collect_vec();
    let cells = rows.iter().filter_map(|row| cells_in(row)).concat();
    let entry = match rows.iter().find(|row| cells_in(row).is_none()) {
        _ if cells.len() < 4 || cells.len() * 2 <= rows.len() => return None,
        Some(row) => Entry::fault(row.line, NO_CELL),
        None => Entry::new(first.line, place_on_board(&cells, known)),
    };
    // Three numbers a line may also be wrapped cells.
    let is_read = !entry.finding.is_fault();
    Some(Answer::sure(LAYOUT, rows.len(), vec![entry]).only_if(is_read))
}

/// `1,3,4`, Prolog's `cell(1, 3, 4).`, `r1c3=4 r1c6=5`, or `A3=4` with a letter for the row.
pub fn cells_in(text: &str) -> Option<Vec<Located<'static>>> {
    let inside = text.split_once('(').map_or(text, |(_, inside)| {
        inside.trim_end_matches([')', '.', ',', ' '])
    });
    let words = inside
        .split([' ', '\t', ',', ';', '=', ':'])
        .filter(|word| !word.is_empty());
    let located = |place, value| {
        let cell = Some(Cell::of_word(value)).filter(|&cell| cell != Cell::Word)?;
        Some(Located {
            place,
            cell,
            labels: [""; 3],
        })
    };
    // `003` is three cells of a wrapped grid.
    let index = |word: &str| word.parse().ok().filter(|&at| word.len() < 3 || at >= 100);
    if let Some((row, column, value)) = words.clone().collect_tuple() {
        return Some(vec![located([index(row)?, index(column)?], value)?]);
    }
    let place = |name: &str| match *name.as_bytes() {
        [row @ b'A'..=b'I', column @ b'1'..=b'9'] if text.contains(['=', ':']) => {
            Some([row - b'A' + 1, column - b'0'].map(usize::from))
        }
        _ => cell_name(name),
    };
    let named = |(name, value)| located(place(name)?, value);
    let cells: Vec<Located<'_>> = words.clone().tuples().map(named).collect::<Option<_>>()?;
    (!cells.is_empty() && words.count() == 2 * cells.len()).then_some(cells)
}

impl Columns {
    pub fn of_header(header: &Row) -> Option<Self> {
        if header.fields.len() > 8 || header.body().len() > 3 {
            return None;
        }
        // A header with spaces between its names is one field.
        let names = match header.width.max(header.end()) {
            1 => header.text.split_whitespace().take(9).collect_vec(),
            count => (0..count).map(|column| header.text_at(column)).collect(),
        };
        let find = |keys: &[&str]| {
            keys.iter()
                .find_map(|key| names.iter().position(|name| name.eq_ignore_ascii_case(key)))
        };
        let mut columns = Self {
            count: names.len(),
            ..Self::default()
        };
        // These are the headers of a frame that is stacked or melted.
        if let ["", "", "0"] | ["level_0", "level_1", _] | [_, "variable", "value"] = names[..] {
            (columns.place, columns.value, columns.is_a_frame) = ([0, 1], Some(2), true);
            return Some(columns).filter(|_| header.width <= 3);
        }
        columns.place = [find(ROW_KEYS)?, find(COLUMN_KEYS)?];
        columns.value = find(VALUE_KEYS).or(find(&["n", "given", "clue", "k"]));
        columns.labels = LABEL_KEYS.map(find);
        columns.puzzle = find(&["puzzle", "puzzle_id", "grid", "board", "sudoku", "name"]);
        let [region, cage, _] = columns.labels;
        columns.value.or(region).or(cage).and(Some(columns))
    }

    /// The name of the puzzle that `record` belongs to.
    pub fn name_in<'t>(&self, record: &'t Row) -> Option<&'t str> {
        self.puzzle.map(|column| record.text_at(column))
    }

    fn cell_of<'t>(&self, record: &'t Row) -> Option<Located<'t>> {
        let index = |column| match record.cell_at(column) {
            Cell::Number(number) => Some(number as usize),
            _ if self.is_a_frame => Some(numbered(&record.text_at(column).to_lowercase())?.1),
            _ => None,
        };
        let value = self.value.map(|column| record.cell_at(column));
        let label = |column: Option<usize>| column.map_or("", |column| record.text_at(column));
        let located = Located {
            place: [index(self.place[0])?, index(self.place[1])?],
            cell: value.unwrap_or(Cell::Empty),
            labels: self.labels.map(label),
        };
        [0, self.count].contains(&record.width).then_some(located)
    }

    fn entry(&self, mut cells: Vec<Located<'_>>, line: usize, known: Known<'_>) -> Entry {
        let rules = stated_by(&mut cells);
        if self.value.is_none() {
            let no_map = || Entry::fault(line, "this list has no values, and no whole map");
            return rules.map_or_else(no_map, |rules| Entry::new(line, rules));
        }
        if self.is_a_frame && !count_from_zero(&mut cells) {
            return Entry::fault(line, UNCLEAR_COUNTING);
        }
        let mut entry = Entry::new(line, place_on_board(&cells, known));
        entry.other_rules = rules.map(Box::new);
        entry
    }
}

/// A frame may count its rows from 0 and its columns from 1. Returns false if that is unclear.
fn count_from_zero(cells: &mut [Located<'_>]) -> bool {
    let has = |axis: usize, index| cells.iter().any(|cell| cell.place[axis] == index);
    let from_zero = [has(0, 0), has(1, 0)].map(usize::from);
    let reach = |cell: &Located<'_>| {
        let [row, column] = [0, 1].map(|axis| cell.place[axis].saturating_add(from_zero[axis]));
        row.max(column).max(cell.cell.least_side())
    };
    let side = cells.iter().map(reach).max().unwrap_or(0);
    // An empty first row is often left out, but the rows of a frame seldom count from 1.
    let first = [has(0, side), has(1, side)].map(usize::from);
    if first[1] + from_zero[1] == 0 || side > Shape::MAX_SIZE {
        return false;
    }
    for cell in cells {
        cell.place = [0, 1].map(|axis| cell.place[axis] - first[axis]);
    }
    true
}
