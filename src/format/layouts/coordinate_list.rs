//! The givens alone, each with its row and column: `1,3,4`, `r1c3=4` or `cell(1,3,4).`

use super::context::Context;
use super::proposal::Proposal;
use crate::board::Shape;
use crate::format::cells::{Cell, Located, Stated, cell_name, place_on_board};
use crate::format::entries::Entry;
use crate::format::lines::{Content, Lines, delimiter, fields};

const MOST_CELLS: usize = Shape::MAX_SIZE * Shape::MAX_SIZE;

/// Which field of a record is which.
#[derive(Clone, Copy)]
struct Columns {
    count: usize,
    row: usize,
    column: usize,
    value: usize,
    /// The field that says which puzzle the cell belongs to.
    puzzle: Option<usize>,
}

const UNNAMED: Columns = Columns {
    count: 3,
    row: 0,
    column: 1,
    value: 2,
    puzzle: None,
};

pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let first = lines.peek(0)?;
    if first.content().row().is_some_and(|row| row.width() > 9)
        && !first.text.contains(['c', 'C', '='])
    {
        return None;
    }
    let header = Columns::of_header(&first.text)
        .filter(|_| *first.content() == Content::Prose || first.text.len() < 8);
    let columns = header.unwrap_or(UNNAMED);
    let mut count = usize::from(header.is_some());
    let mut puzzles: Vec<Listed> = Vec::new();
    let mut fault = None;
    while let Some(line) = lines.peek(count).filter(|line| !line.content().is_gap()) {
        let record = columns
            .record(&line.text)
            .or_else(|| named_cells(&line.text).map(|cells| ("", cells)));
        match (record, puzzles.last_mut()) {
            (Some((name, cells)), Some(last))
                if last.name == name && last.cells.len() < MOST_CELLS =>
            {
                last.cells.extend(cells)
            }
            (Some((name, cells)), _) => puzzles.push(Listed {
                line: line.number,
                name: name.to_owned(),
                cells,
            }),
            // Without that line, the rest would be another puzzle.
            (None, Some(_))
                if line.content().row().is_some_and(|row| row.width() < 8)
                    || header.is_some() && line.text.contains([',', ';', '\t']) =>
            {
                fault.get_or_insert(Entry::fault(
                    line.number,
                    "this line is not a row, a column and a value",
                ));
            }
            (None, _) => break,
        }
        count += 1;
    }
    if puzzles
        .iter()
        .map(|listed| listed.cells.len())
        .sum::<usize>()
        < if header.is_some() { 1 } else { 4 }
    {
        return None;
    }
    if lines.is_full() {
        fault = Some(Entry::fault(
            puzzles[0].line,
            "this list of cells is longer than 1 MiB; split it",
        ));
    }
    let entries = match fault {
        Some(fault) => vec![fault],
        None => puzzles
            .into_iter()
            .map(|listed| listed.read(context))
            .collect(),
    };
    let proposal = Proposal::grids(lines, count, entries).open_ended();
    // Under a header, the layout is stated. Without one, three numbers a line may be wrapped cells.
    Some(if header.is_some() {
        proposal.leaving(0)
    } else {
        proposal
    })
}

struct Listed {
    line: usize,
    name: String,
    cells: Vec<Located>,
}

impl Listed {
    fn read(self, context: &Context) -> Entry {
        let reach = self
            .cells
            .iter()
            .map(|cell| cell.row.max(cell.column))
            .max()
            .unwrap_or(0);
        // A line like `9 9` before the list gives the size of the board, not of a box.
        let shape = context
            .stated_box()
            .filter(|shape| shape.size().abs_diff(reach) <= 2);
        let finding = place_on_board(
            &self.cells,
            None,
            &context.hints,
            Stated {
                shape,
                alphabet: None,
            },
        );
        Entry::new(self.line, finding).named(Some(self.name).filter(|name| !name.is_empty()))
    }
}

impl Columns {
    fn of_header(text: &str) -> Option<Self> {
        if text.len() > 80 {
            return None;
        }
        let names = fields(text, delimiter(text).unwrap_or(' '));
        if !(3..=6).contains(&names.len()) {
            return None;
        }
        // pandas gives a stacked frame no names for its rows and columns.
        if let [row, column, _] = &names[..]
            && row.is_empty()
            && column.is_empty()
            && text.ends_with('0')
        {
            return Some(UNNAMED);
        }
        let find = |known: &[&str]| {
            names.iter().position(|name| {
                known
                    .iter()
                    .any(|known| name.trim().eq_ignore_ascii_case(known))
            })
        };
        Some(Self {
            count: names.len(),
            row: find(&["row", "r", "y", "i"])?,
            column: find(&["col", "column", "c", "x", "j"])?,
            value: find(&[
                "value", "val", "v", "digit", "number", "num", "n", "given", "clue", "k",
            ])?,
            puzzle: find(&["puzzle", "puzzle_id", "grid", "board", "sudoku", "name"]),
        })
    }

    /// The name of the puzzle, and the one cell.
    fn record<'t>(&self, text: &'t str) -> Option<(&'t str, Vec<Located>)> {
        // Prolog's `cell(1, 3, 4).`
        let text = text
            .split_once('(')
            .map_or(text, |(_, inside)| inside)
            .trim_end_matches([')', '.', ',', ' ']);
        let mut parts = [""; 6];
        let mut count = 0;
        let separator = delimiter(text).unwrap_or(' ');
        for part in text
            .split(separator)
            .filter(|part| separator != ' ' || !part.is_empty())
        {
            *parts[..self.count].get_mut(count)? = part.trim().trim_matches('"');
            count += 1;
        }
        let located = Located {
            row: parts[self.row].parse().ok()?,
            column: parts[self.column].parse().ok()?,
            cell: Cell::of_word(parts[self.value]),
        };
        let is_whole =
            count == self.count && located.cell != Cell::Word && parts[self.row].len() <= 3;
        let has_padded_digits = parts[self.row].len() == 3 && located.row < 100;
        (is_whole && !has_padded_digits).then(|| {
            (
                self.puzzle.map_or("", |puzzle| parts[puzzle]),
                vec![located],
            )
        })
    }
}

/// `A3`, with a letter for the row.
fn lettered_name(name: &str) -> Option<[usize; 2]> {
    match *name.as_bytes() {
        [row @ b'A'..=b'I', column @ b'1'..=b'9'] => {
            Some([row - b'A' + 1, column - b'0'].map(usize::from))
        }
        _ => None,
    }
}

/// `r1c3=4 r1c6=5`, or `A3=4`.
fn named_cells(text: &str) -> Option<Vec<Located>> {
    let mut words = text
        .split([' ', '\t', ',', ';', '=', ':'])
        .filter(|word| !word.is_empty());
    let mut cells = Vec::new();
    while let Some(name) = words.next() {
        let [row, column] = cell_name(name)
            .or_else(|| lettered_name(name).filter(|_| text.contains(['=', ':'])))?;
        let cell = Some(Cell::of_word(words.next()?)).filter(|&cell| cell != Cell::Word)?;
        cells.push(Located { row, column, cell });
    }
    (!cells.is_empty()).then_some(cells)
}
