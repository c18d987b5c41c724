//! The givens alone, each with its row and column: `1,3,4`, `r1c3=4` or `cell(1,3,4).`

use super::context::Context;
use super::proposal::Proposal;
use crate::board::Shape;
use crate::format::cells::memberships::{self, CAGE_KEYS, Membership, REGION_KEYS, SUM_KEYS};
use crate::format::cells::{
    Cell, Finding, Located, Stated, UNCLEAR_COUNTING, cell_name, numbered, place_on_board,
};
use crate::format::entries::Entry;
use crate::format::lines::{Content, Line, Lines, delimiter, fields};

const MOST_CELLS: usize = Shape::MAX_SIZE * Shape::MAX_SIZE;
const MOST_FIELDS: usize = 8;

/// Which field of a record is which.
#[derive(Clone, Copy)]
struct Columns {
    count: usize,
    row: usize,
    column: usize,
    /// A list of only the regions or the cages has no values.
    value: Option<usize>,
    region: Option<usize>,
    cage: Option<usize>,
    sum: Option<usize>,
    /// The field that says which puzzle the cell belongs to.
    puzzle: Option<usize>,
    /// pandas wrote it, so a column may have a name such as `A` or `c1`.
    is_a_frame: bool,
}

const UNNAMED: Columns = Columns {
    count: 3,
    row: 0,
    column: 1,
    value: Some(2),
    region: None,
    cage: None,
    sum: None,
    puzzle: None,
    is_a_frame: false,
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
            .record(line)
            .or_else(|| named_cells(&line.text).map(|cells| Listed::of(line, cells)));
        match (record, puzzles.last_mut()) {
            (Some(record), Some(last))
                if last.name == record.name && last.cells.len() < MOST_CELLS =>
            {
                last.cells.extend(record.cells);
                last.memberships.extend(record.memberships);
            }
            (Some(record), _) => puzzles.push(record),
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
            .map(|listed| listed.read(columns, context))
            .collect(),
    };
    let mut proposal = Proposal::grids(lines, count, entries).open_ended();
    if columns.may_end_empty() {
        // A line such as `0,D,` passes for prose, but it has been read as a blank cell.
        proposal.unused.clear();
    }
    // Under a header, the layout is stated. Without one, three numbers a line may be wrapped cells.
    Some(if header.is_some() {
        proposal.leaving(0)
    } else {
        proposal
    })
}

/// The cells of one puzzle, or those of one line.
struct Listed {
    line: usize,
    name: String,
    cells: Vec<Located>,
    memberships: Vec<Membership>,
}

impl Listed {
    fn of(line: &Line, cells: Vec<Located>) -> Self {
        Self {
            line: line.number,
            name: String::new(),
            cells,
            memberships: Vec::new(),
        }
    }

    fn read(mut self, columns: Columns, context: &Context) -> Entry {
        let rules = memberships::stated_by(std::mem::take(&mut self.memberships));
        if columns.value.is_none() {
            return match rules {
                Some(rules) => Entry::new(self.line, Finding::OtherRules(Box::new(rules))),
                None => Entry::fault(self.line, "this list has no values, and no whole map"),
            };
        }
        if columns.is_a_frame && !self.count_from_zero() {
            return Entry::fault(self.line, UNCLEAR_COUNTING);
        }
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
        let mut entry = Entry::new(self.line, finding);
        if let Some(rules) = rules {
            entry.state(rules);
        }
        entry.named(Some(self.name).filter(|name| !name.is_empty()))
    }

    /// A frame may count its rows from 0 and its columns from 1. Returns false if that is unclear.
    fn count_from_zero(&mut self) -> bool {
        let rows = Vec::from_iter(self.cells.iter().map(|cell| cell.row));
        let columns = Vec::from_iter(self.cells.iter().map(|cell| cell.column));
        let reach = |indices: &[usize]| {
            let last = indices.iter().max().unwrap_or(&0);
            last.saturating_add(indices.contains(&0).into())
        };
        let values = self.cells.iter().map(|cell| cell.cell.least_side());
        let side = values.fold(reach(&rows).max(reach(&columns)), usize::max);

        // An empty first row is often left out, but the rows of a frame seldom count from 1.
        let first_row = usize::from(rows.contains(&side));
        let first_column = usize::from(columns.contains(&side));
        if first_column == 0 && !columns.contains(&0) || side > Shape::MAX_SIZE {
            return false;
        }
        for cell in &mut self.cells {
            cell.row -= first_row;
            cell.column -= first_column;
        }
        true
    }
}

impl Columns {
    fn of_header(text: &str) -> Option<Self> {
        if text.len() > 80 {
            return None;
        }
        let names = fields(text, delimiter(text).unwrap_or(' '));
        if !(3..=MOST_FIELDS).contains(&names.len()) {
            return None;
        }
        // These are the headers of a frame that is stacked or melted.
        let names: Vec<&str> = names.iter().map(|name| &**name).collect();
        if let ["", "", "0"] | ["level_0", "level_1", _] | [_, "variable", "value"] = names[..] {
            return Some(Self {
                is_a_frame: true,
                ..UNNAMED
            });
        }
        let find = |known: &[&str]| {
            names.iter().position(|name| {
                known
                    .iter()
                    .any(|known| name.trim().eq_ignore_ascii_case(known))
            })
        };
        let columns = Self {
            count: names.len(),
            row: find(&["row", "r", "y", "i"])?,
            column: find(&["col", "column", "c", "x", "j"])?,
            value: find(&[
                "value", "val", "v", "digit", "number", "num", "n", "given", "clue", "k",
            ]),
            region: find(REGION_KEYS),
            cage: find(CAGE_KEYS),
            sum: find(SUM_KEYS),
            puzzle: find(&["puzzle", "puzzle_id", "grid", "board", "sudoku", "name"]),
            is_a_frame: false,
        };
        (columns.value.is_some() || columns.has_rules()).then_some(columns)
    }

    fn has_rules(&self) -> bool {
        self.region.is_some() || self.cage.is_some()
    }

    /// Such a list writes nothing for a blank or a missing sum, so a line may end with a comma.
    fn may_end_empty(&self) -> bool {
        self.is_a_frame || self.has_rules()
    }

    /// The one cell on `line`.
    fn record(&self, line: &Line) -> Option<Listed> {
        let text = line.text.as_str();
        // Prolog's `cell(1, 3, 4).`
        let inside = text.split_once('(').map_or(text, |(_, inside)| inside);
        let text = if self.may_end_empty() {
            text
        } else {
            inside.trim_end_matches([')', '.', ',', ' '])
        };
        let mut parts = [""; MOST_FIELDS];
        let mut count = 0;
        let separator = delimiter(text).unwrap_or(' ');
        for part in text
            .split(separator)
            .filter(|part| separator != ' ' || !part.is_empty())
        {
            *parts[..self.count].get_mut(count)? = part.trim().trim_matches('"');
            count += 1;
        }
        let index = |label: &str| match label.parse() {
            Err(_) if self.is_a_frame => Some(numbered(&label.to_lowercase())?.1),
            number => number.ok(),
        };
        let field = |place: Option<usize>| place.map_or("", |place| parts[place]);
        let located = Located {
            row: index(parts[self.row])?,
            column: index(parts[self.column])?,
            cell: Cell::of_word(field(self.value)),
        };
        let is_whole = count == self.count && located.cell != Cell::Word;
        // `003` is three cells of a wrapped grid.
        let digits = parts[self.row].len();
        let is_an_index = digits < 3 || digits == 3 && located.row >= 100 || self.is_a_frame;
        if !is_whole || !is_an_index {
            return None;
        }
        let membership = self.has_rules().then(|| Membership {
            place: [located.row, located.column],
            region: field(self.region).to_owned(),
            cage: field(self.cage).to_owned(),
            sum: field(self.sum).to_owned(),
        });
        Some(Listed {
            name: field(self.puzzle).to_owned(),
            memberships: Vec::from_iter(membership),
            ..Listed::of(line, vec![located])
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
