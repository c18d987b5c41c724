//! A grid of one line a row, with or without a frame, under any titles and headers.

use super::cells::{Cell, Content, Row, content};
use super::reader::{Found, Source};
use super::{line, symbols};
use crate::board::{Grid, Shape};

/// The most titles, rules and empty lines that may stand between two things that belong together.
const REACH: usize = 16;

/// A line that says something of the grid below it: its boxes, its side or order, or a count of puzzles.
fn header(text: &str) -> Option<Option<Shape>> {
    let text = text.trim();
    let is_number = (1..=3).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    if is_number {
        Some(None)
    } else {
        text.parse()
            .ok()
            .filter(|_| !text.starts_with('0') && text.len() != 4 || text.contains(' '))
            .map(Some)
    }
}

pub(super) fn read(source: &mut Source<'_>) -> Option<Found> {
    let (first, first_text) = source.lines.peek(0).map(|line| (line.number, line.text.clone()))?;
    let is_count = !source.begun && first_text.trim().parse::<u32>().is_ok() && line::starts_at(source, 1);
    let (mut distance, mut hinted) = (0, None);
    let begins_grid = loop {
        if is_count || distance > REACH || distance > 0 && line::starts_at(source, distance) {
            break false;
        }
        let Some(next) = source.lines.peek(distance) else { break false };
        match (header(&next.text), content(&next.text)) {
            (Some(shape), _) => hinted = shape.or(hinted),
            (None, Content::Cells(row)) if !row.is_dashes() || dashes_are_blanks(source, distance, &row) => {
                break true;
            }
            _ => {}
        }
        distance += 1;
    };
    if begins_grid {
        (0..distance).for_each(|_| drop(source.lines.take()));
        return grid(source, hinted);
    }
    source.lines.take();
    // Words may head a file or a grid. Anywhere else they are an entry gone wrong, and are not passed over.
    let harmless = match content(&first_text) {
        Content::Gap | Content::Rule => true,
        Content::Cells(row) => row.is_dashes() || !source.begun,
        Content::Prose => {
            !source.begun
                && first_text.matches(|symbol: char| symbol.is_ascii_digit() || symbol == '.').count() < 16
        }
    };
    let start: String = first_text.trim().chars().take(24).collect();
    let grid = Err(format!("this is not a puzzle: {start:?}"));
    Some(if harmless { Found::Nothing } else { Found::Entry { line: first, name: None, grid } })
}

/// A line of dashes is a row of blanks if the next line with values is as wide, and has such blanks too.
fn dashes_are_blanks(source: &mut Source<'_>, distance: usize, dashes: &Row) -> bool {
    for ahead in distance + 1..distance + REACH {
        if let Some(Content::Cells(row)) = source.lines.peek(ahead).map(|line| content(&line.text))
            && !row.is_dashes()
        {
            return row.cells.len() == dashes.cells.len() && row.cells.contains(&Cell::Mark('-'));
        }
    }
    false
}

/// The width that most rows have; of two that tie, the greater.
fn usual_width(rows: &[(usize, Row)]) -> usize {
    let widths = || rows.iter().map(|(_, row)| row.cells.len());
    widths().max_by_key(|&width| (widths().filter(|&other| other == width).count(), width)).unwrap_or(0)
}

fn grid(source: &mut Source<'_>, hinted: Option<Shape>) -> Option<Found> {
    let mut rows: Vec<(usize, Row)> = Vec::new();
    let mut width = 0;
    // A side that no board has is a row too short or long, and is no reason to stop.
    while rows.len() < width.clamp(4, Shape::MAX_SIZE + 1)
        || rows.len() == width && one_row_is_left(source, width)
    {
        let Some(next) = source.lines.peek(0) else { break };
        let number = next.number;
        match content(&next.text) {
            Content::Cells(_) | Content::Prose if !rows.is_empty() && line::is_certain(&next.text) => break,
            Content::Cells(row) if row.is_dashes() => {
                let blanks = rows.iter().any(|(_, above)| above.cells.contains(&Cell::Mark('-')));
                if rows.is_empty()
                    || row.cells.len() == width && (blanks || dashes_are_blanks(source, 0, &row))
                {
                    rows.push((number, row));
                }
            }
            Content::Cells(row) => rows.push((number, row)),
            Content::Gap if next.text.trim().is_empty() && !gap_fits(&rows, width) => break,
            Content::Gap | Content::Rule => {}
            Content::Prose => break,
        }
        source.lines.take();
        width = usual_width(&rows);
    }
    let (line, grid) = match assemble(&rows, width, source.shape, hinted) {
        Ok(grid) => (rows.first()?.0, Ok(grid)),
        Err((row, reason)) => (rows.get(row)?.0, Err(reason)),
    };
    Some(Found::Entry { line, name: None, grid })
}

/// Whether exactly one more row follows a square of them: then a column is missing or a row is extra,
/// and the square is not to be trusted. It is not asked of a full band of boxes.
fn one_row_is_left(source: &mut Source<'_>, width: usize) -> bool {
    let mut is_row = |distance| {
        let text = source.lines.peek(distance).map(|line| content(&line.text));
        matches!(text, Some(Content::Cells(row)) if row.cells.len() == width && !row.is_dashes())
    };
    // Only the sides next to a common one are in doubt, so a 9×9 typed at a terminal is answered at once.
    [8, 15, 24].contains(&width) && is_row(0) && !is_row(1)
}

/// An empty line may fall between bands, or after every row. Elsewhere the grid has ended short.
fn gap_fits(rows: &[(usize, Row)], width: usize) -> bool {
    let double_spaced = rows.windows(2).all(|pair| pair[1].0 > pair[0].0 + 1);
    let between_bands = |shape: Shape| {
        rows.len().is_multiple_of(shape.box_rows()) || rows.len().is_multiple_of(shape.box_columns())
    };
    double_spaced || Shape::of_size(width).is_ok_and(between_bands)
}

/// The error has the index of the row at fault.
fn assemble(
    rows: &[(usize, Row)],
    width: usize,
    wanted: Option<Shape>,
    hinted: Option<Shape>,
) -> Result<Grid, (usize, String)> {
    if let Some(odd) = rows.iter().position(|(_, row)| row.cells.len() != width) {
        return Err((odd, format!("row {} has {} cells, not {width}", odd + 1, rows[odd].1.cells.len())));
    }
    if width > Shape::MAX_SIZE {
        return Err((0, format!("rows of {width} cells are past the limit of 121×121")));
    }
    if rows.len() != width {
        let count = if rows.len() == 1 { "is 1 row".to_owned() } else { format!("are {} rows", rows.len()) };
        return Err((
            0,
            format!("there {count} of {width} cells; a grid is square, and a 9×9 on one line has 81"),
        ));
    }
    let framed = rows[0].1.box_width.and_then(|columns| Shape::new(width / columns, columns).ok());
    let shape = symbols::shape_of(width * width, wanted, hinted.or(framed)).map_err(|reason| (0, reason))?;
    let cells: Vec<Cell> = rows.iter().flat_map(|(_, row)| row.cells.iter().copied()).collect();
    symbols::decode(&cells, shape).map_err(|(cell, reason)| (cell.unwrap_or(0) / width, reason))
}
