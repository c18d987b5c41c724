//! The JSON and CSV records that evodoku itself writes.

use serde::Deserialize;

use super::cells::{Cell, Content, content, is_comment};
use super::reader::{Found, Source};
use super::symbols::grid_of;
use crate::board::Shape;

#[derive(Deserialize)]
struct Stored {
    puzzle: Option<String>,
    #[serde(rename = "box")]
    shape: Option<(usize, usize)>,
    grid: Option<Vec<u16>>,
}

const NO_GRID: &str = "this record has no grid";

pub(super) fn json(source: &mut Source<'_>) -> Option<Found> {
    source.lines.peek(0).filter(|line| line.text.trim_start().starts_with('{'))?;
    let line = source.lines.take()?;
    let (name, grid) = match serde_json::from_str::<Stored>(&line.text) {
        Ok(Stored { puzzle, shape, grid: Some(values) }) => {
            let cells: Vec<Cell> = values.into_iter().map(Cell::Number).collect();
            let hinted = shape.and_then(|(rows, columns)| Shape::new(rows, columns).ok());
            (puzzle, grid_of(&cells, source.shape, hinted))
        }
        Ok(_) => (None, Err(NO_GRID.to_owned())),
        Err(error) => (None, Err(format!("this is not a JSON record with a `grid` of numbers: {error}"))),
    };
    Some(Found::Entry { line: line.number, name, grid })
}

/// Where the fields that make a puzzle stand.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    name: usize,
    shape: usize,
    grid: usize,
}

fn fields(text: &str) -> csv::StringRecord {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .buffer_capacity(text.len() + 1)
        .from_reader(text.as_bytes());
    reader.records().next().and_then(Result::ok).unwrap_or_default()
}

pub(super) fn csv(source: &mut Source<'_>) -> Option<Found> {
    let text = &source.lines.peek(0)?.text;
    if text.starts_with("puzzle,") {
        let header = fields(text);
        let find = |name| header.iter().position(|field| field == name);
        source.columns = Some(Columns { name: 0, shape: find("box")?, grid: find("grid")? });
        source.lines.take();
        return Some(Found::Nothing);
    }
    let columns = source.columns?;
    let line = source.lines.take()?;
    let record = fields(&line.text);
    let grid = match record.get(columns.grid).map(content) {
        Some(Content::Cells(row)) => {
            grid_of(&row.cells, source.shape, record.get(columns.shape).and_then(|text| text.parse().ok()))
        }
        _ if is_comment(&line.text) => return Some(Found::Nothing),
        _ => Err(NO_GRID.to_owned()),
    };
    Some(Found::Entry { line: line.number, name: record.get(columns.name).map(str::to_owned), grid })
}
