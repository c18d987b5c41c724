//! A table under a header, with a puzzle in each record.

use super::cells::{Cell, Content, content, delimiter, fields};
use super::{Context, line, names_a_solution};
use crate::format::reader::Source;
use crate::format::symbols::{decode, is_area};

/// The names of a puzzle's column, the surest first.
const PUZZLE_NAMES: [&str; 9] = [
    "grid", "quiz", "question", "sudoku", "board", "givens", "puzzle", "problem", "mission",
];

pub struct Header {
    delimiter: char,
    names: Vec<String>,
    /// The column that puzzles have been found in.
    puzzles: Option<usize>,
}

impl Header {
    pub fn of(text: &str) -> Option<Self> {
        let delimiter = delimiter(text).or(text.contains('|').then_some('|'))?;
        let names: Vec<String> = fields(text, delimiter)
            .iter()
            .map(|name| name.trim().to_lowercase())
            .collect();
        (names.iter().filter(|name| !name.is_empty()).count() > 1).then_some(Self {
            delimiter,
            names,
            puzzles: None,
        })
    }

    /// Whether a line is plainly one of its records.
    pub fn fits(&self, text: &str) -> bool {
        self.names
            .iter()
            .any(|name| PUZZLE_NAMES.contains(&name.as_str()))
            && fields(text, self.delimiter).len() == self.names.len()
    }

    fn field<'a>(
        &self,
        record: &'a [String],
        names: &[&str],
        other_than: Option<usize>,
    ) -> Option<&'a str> {
        let column = names.iter().find_map(|name| {
            self.names
                .iter()
                .position(|other| other == name)
                .filter(|&column| Some(column) != other_than)
        })?;
        record
            .get(column)
            .map(|field| field.trim())
            .filter(|field| !field.is_empty())
    }

    /// The column that holds a board's worth of cells, or that should.
    fn column(&self, record: &[String]) -> Option<usize> {
        let usable =
            || (0..self.names.len()).filter(|&column| !names_a_solution(&self.names[column]));
        let rank = |column: usize| {
            PUZZLE_NAMES
                .iter()
                .position(|name| self.names[column].contains(name))
        };
        let count = |column: usize| {
            record
                .get(column)
                .and_then(|field| cells(field))
                .map_or(0, |cells| cells.len())
        };
        let whole = usable().filter(|&column| {
            is_area(count(column)) && (rank(column).is_some() || count(column) >= 81)
        });
        let is_damaged = |&column: &usize| {
            let (name, field) = (
                self.names[column].as_str(),
                record.get(column).map_or("", |field| field.trim()),
            );
            name == "grid"
                || field.is_empty()
                    && PUZZLE_NAMES.contains(&name)
                    && record.len() == self.names.len()
                || rank(column).is_some() && line::damage(field).is_some()
        };
        let damaged = || usable().filter(is_damaged);
        self.puzzles
            .or_else(|| whole.min_by_key(|&column| rank(column).unwrap_or(usize::MAX)))
            .or_else(|| damaged().min_by_key(|&column| rank(column)))
    }
}

fn cells(field: &str) -> Option<Vec<Cell>> {
    match content(
        &field
            .trim()
            .trim_start_matches(['=', '\''])
            .replace(['\n', '[', ']'], " "),
    ) {
        Content::Cells(row) => Some(row.cells),
        _ => None,
    }
}

pub fn read(source: &mut Source<'_>, context: &mut Context, held: &Content) -> bool {
    let Some(header) = &mut context.header else {
        return false;
    };
    let Some((number, mut text)) = source
        .lines
        .peek(0)
        .map(|line| (line.number, line.text.clone()))
    else {
        return false;
    };
    // A quoted field may run over several lines.
    let mut taken = 1;
    while text.matches('"').count() % 2 == 1 && taken < 250 {
        let Some(more) = source.lines.peek(taken) else {
            break;
        };
        (text, taken) = (format!("{text}\n{}", more.text), taken + 1);
    }
    if text.matches('"').count() % 2 == 1 {
        (text, taken) = (text.lines().next().unwrap_or_default().to_owned(), 1);
    }
    let record = fields(&text, header.delimiter);
    let filled = record
        .iter()
        .filter(|field| !field.trim().is_empty())
        .count();
    // A record may well start with `#`, but a comment has fewer fields.
    if filled < 2
        || *held == Content::Rule
        || *held == Content::Gap && record.len() < header.names.len()
    {
        return false;
    }
    let (column, spread) = (header.column(&record), spread(header, &record));
    let is_header = record
        .iter()
        .zip(&header.names)
        .all(|(field, name)| field.trim().to_lowercase() == *name);
    let is_footer = record[0].to_lowercase().starts_with("total")
        && column
            .and_then(|column| record.get(column))
            .is_none_or(|field| field.len() < 16);
    if is_header || is_footer {
        source.lines.skip(taken);
        return true;
    }
    if column.is_none() && spread.is_none() {
        return false;
    }
    let name = header
        .field(&record, &["name", "title", "puzzle"], column)
        .map(str::to_owned);
    let shape = header
        .field(&record, &["box"], None)
        .and_then(|text| text.parse().ok())
        .or(context.shape);
    let field = column
        .and_then(|column| record.get(column))
        .map_or("", String::as_str);
    let reading = spread
        .or_else(|| cells(field).filter(|_| line::spoilt_number(field).is_none()))
        .map(|cells| decode(&cells, &source.hints, shape));
    source.lines.skip(taken);
    match reading {
        Some(reading) => {
            header.puzzles = column.filter(|_| reading.is_ok()).or(header.puzzles);
            context.title = None;
            line::emit(
                source,
                context,
                number,
                name,
                reading.map_err(|fault| fault.1),
            );
        }
        None => source
            .found
            .push_back(line::missing(number, name, line::spoilt_number(field))),
    }
    true
}

/// A column for each cell, with names like `r1c1` or `cell_17`, among other columns.
fn spread(header: &Header, record: &[String]) -> Option<Vec<Cell>> {
    let columns = header.names.iter().zip(record).filter(|(name, _)| {
        name.ends_with(|symbol: char| symbol.is_ascii_digit()) && !name.starts_with("sol")
    });
    Some(
        columns
            .map(|(_, field)| Cell::of_word(field))
            .collect::<Vec<_>>(),
    )
    .filter(|cells| cells.len() == 81 && record.len() == header.names.len())
}
