//! CSV: which dialect a block has, and its records, each as soon as its last line has come.

use std::io::{Cursor, SeekFrom};

use crate::format::cells::Cell;
use crate::format::entries::leftover::may_be_data;
use crate::format::lines::{Line, Lines, Spacing, delimiter, names_columns, parts};
use crate::format::table::Row;

/// The lines that one quoted field may run over.
const TALLEST_RECORD: usize = 250;

/// A reader takes long to build, so it is kept and given one record after another.
pub struct Csv {
    pub delimiter: char,
    reader: csv::Reader<Cursor<Vec<u8>>>,
    record: csv::StringRecord,
}

impl Csv {
    pub fn new(delimiter: char) -> Self {
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter as u8)
            .from_reader(Cursor::default());
        let record = csv::StringRecord::new();
        Self {
            delimiter,
            reader,
            record,
        }
    }

    /// The record that starts at `distance`, and its number of lines.
    pub fn row(&mut self, lines: &mut Lines<'_>, distance: usize) -> (Row, usize) {
        let Line { text, number, .. } = lines.seen(distance);
        let mut row = Row::new(*number, 0);
        row.text.reserve(text.len());
        // Without quotes, a record has nothing for the reader to undo.
        if !text.contains('"') {
            return (row.with_texts(text.split(self.delimiter)), 1);
        }
        let count = self.lines_of_record(lines, distance);
        let bytes = self.reader.get_mut().get_mut();
        bytes.clear();
        for line in (distance..distance + count).map(|distance| lines.seen(distance)) {
            bytes.extend_from_slice(line.text.as_bytes());
            bytes.push(b'\n');
        }
        // The text is in memory and is UTF-8, so neither call can fail.
        let start = csv::Position::new();
        let _ = self.reader.seek_raw(SeekFrom::Start(0), start);
        let _ = self.reader.read_record(&mut self.record);
        (row.with_texts(&self.record), count)
    }

    /// A quote that is never closed costs only its own line.
    fn lines_of_record(&self, lines: &mut Lines<'_>, start: usize) -> usize {
        let first = &lines.seen(start).text;
        let is_opening = |field: &str| field.starts_with('"');
        if !has_odd_quotes(first) || !first.split(self.delimiter).any(is_opening) {
            return 1;
        }
        let closes = |line: &Line| has_odd_quotes(&line.text);
        let is_last = |count: &usize| lines.peek(start + count - 1).is_some_and(closes);
        (2..TALLEST_RECORD).find(is_last).unwrap_or(1)
    }
}

/// The dialect of a block of CSV.
#[derive(Clone, Copy)]
pub struct Dialect {
    pub delimiter: char,
    /// An editor has taken the delimiters off the end of each line. A row may then be an empty line.
    pub is_trimmed: bool,
}

impl Dialect {
    /// Whether `line` is one of its records.
    pub fn fits(&self, line: &Line) -> bool {
        let has_fields = line.text.contains(self.delimiter) && !line.text.contains(" #");
        has_fields || self.is_trimmed && line.text.len() <= 2
    }
}

/// The dialect of the block that starts at the present line, if that is CSV.
pub fn dialect(lines: &mut Lines<'_>) -> Option<Dialect> {
    let is_long = |&distance: &usize| lines.peek(distance).is_none_or(|line| line.text.len() > 2);
    let first_long = (0..6).find(is_long)?;
    let text = &lines.peek(first_long)?.text;
    let delimiter = delimiter(text).or(text.contains('|').then_some('|'))?;
    let is_trimmed = delimiter != '|' && is_trimmed(lines, delimiter);
    let line = lines.seen(0);
    let has_fields = line.row().is_some_and(|row| row.spacing == Spacing::Fields);
    let is_decorated =
        line.text.starts_with(['[', '(', '{', '>']) || line.text.contains(['&', '|']);
    let is_a_row = has_fields && !is_decorated || line.text.starts_with(",,");
    let is_csv = is_trimmed || first_long == 0 && (is_a_row || heads_a_table(lines, delimiter));
    is_csv.then_some(Dialect {
        delimiter,
        is_trimmed,
    })
}

/// Whether the present line is a header, or a title in a row of a sheet.
fn heads_a_table(lines: &mut Lines<'_>, delimiter: char) -> bool {
    let first = lines.seen(0);
    let width = parts(&first.text, delimiter).count();
    if !first.is_prose() || delimiter == '|' && width < 81 && names_columns(&first.text) {
        return false;
    }
    let is_padded = width > 3 && first.text.ends_with(&String::from_iter([delimiter; 2]));
    let is_a_record = |line: &Line| {
        let has_cells = line.text.contains(|symbol: char| symbol.is_ascii_digit());
        let has_its_width = || (width..=width + 1).contains(&parts(&line.text, delimiter).count());
        !line.is_sentence() && has_cells && (has_its_width() || has_odd_quotes(&line.text))
    };
    let may_be_a_header = first.is_sentence() || !may_be_data(&first.text);
    is_padded
        || may_be_a_header && (1..=2).any(|distance| lines.peek(distance).is_some_and(is_a_record))
}

fn has_odd_quotes(text: &str) -> bool {
    memchr::memchr_iter(b'"', text.as_bytes()).count() % 2 == 1
}

/// Whether the blanks are empty fields, and no row has kept those at its end.
fn is_trimmed(lines: &mut Lines<'_>, delimiter: char) -> bool {
    let mut widths_with_holes = Vec::new();
    let mut widest = 0;
    for distance in 0..130 {
        let is_short = |line: &&Line| line.text.split(delimiter).all(|field| field.len() <= 2);
        let Some(Line { text, .. }) = lines.peek(distance).filter(is_short) else {
            break;
        };
        let cells = Vec::from_iter(text.split(delimiter).map(Cell::of_word));
        let has_a_mark = cells.iter().any(|cell| cell.marks_a_blank());
        let is_solid_so_far = distance == 6 && widths_with_holes.is_empty();
        if has_a_mark || text.ends_with(delimiter) || is_solid_so_far {
            return false;
        }
        widest = widest.max(cells.len());
        if cells.len() > 1 && cells.contains(&Cell::Empty) {
            widths_with_holes.push(cells.len());
        }
    }
    widths_with_holes.retain(|&width| width < widest);
    widths_with_holes.len() >= 2
}
