//! A row of cells on each line.

use super::cells::{Cell, Content, Row, content};
use super::window::{self, Block};
use super::{Context, line};
use crate::board::Shape;
use crate::format::reader::Source;
use crate::format::symbols::{decode, is_side};

/// A row, with its distance from the next line and its line number.
pub struct Placed {
    pub row: Row,
    pub distance: usize,
    pub line: usize,
    /// An empty line, a comment or a rule comes before it.
    pub after_break: bool,
}

/// The rows from the next line on: enough to see where one grid ends.
fn gather(source: &mut Source<'_>, keep_dashes: bool) -> Vec<Placed> {
    let (mut rows, mut after_break, mut width) = (Vec::<Placed>::new(), false, 0);
    for distance in 0.. {
        let Some(line) = source.lines.peek(distance).filter(|line| !line.cut) else {
            break;
        };
        match content(&line.text) {
            Content::Cells(row)
                if row.is_dashes()
                    && !(keep_dashes && (width == 0 || row.cells.len() == width)) =>
            {
                after_break = true
            }
            Content::Cells(row) => {
                let count = row.cells.len();
                let is_unlike = count * 2 < width || count > width * 2 && width > 0;
                if is_unlike && (rows.len() < 2 || after_break || rows.len() + 2 >= width)
                    || rows.len() > 2 * width + 24
                {
                    break;
                }
                width = if rows.len() < 3 {
                    width.max(count)
                } else {
                    width
                };
                rows.push(Placed {
                    row,
                    distance,
                    line: line.number,
                    after_break: std::mem::take(&mut after_break),
                });
            }
            Content::Gap | Content::Rule => after_break = true,
            Content::Prose => break,
        }
    }
    rows
}

pub fn read(source: &mut Source<'_>, context: &mut Context) -> bool {
    let rows = gather(source, false);
    // A saved game lists its moves after the grid, as in `I171`.
    let is_move = |placed: &Placed| matches!(placed.row.cells[..], [Cell::Letter('E'..='W'), Cell::Number(_), Cell::Number(_), Cell::Number(_), ..] if placed.row.packed && placed.row.cells.len() < 8);
    if context.after_grid && source.hints.symbols.is_none() && rows.first().is_some_and(is_move) {
        return source.lines.take().is_some();
    }
    // Where `-` marks a blank, a line of them may be a row.
    let dashed = rows
        .iter()
        .any(|placed| placed.row.cells.contains(&Cell::Mark('-')));
    let mut found = window::find(&rows, context.is_sheet, source.hints.shape);
    if dashed && !matches!(found, Some(Ok(Block { clean: true, .. }))) {
        found = window::find(&gather(source, true), context.is_sheet, source.hints.shape)
            .filter(Result::is_ok)
            .or(found);
    }
    if rows.first().is_none_or(|first| first.distance > 0)
        && !matches!(&found, Some(Ok(block)) if block.lines[0] == source.lines.peek(0).map_or(0, |line| line.number))
    {
        return false;
    }
    let (line, taken, reading) = match found {
        None => return false,
        Some(Ok(block)) => {
            let size = block.lines.len();
            let framed = block
                .box_width
                .filter(|&width| size.is_multiple_of(width))
                .and_then(|width| Shape::new(size / width, width).ok());
            match decode(
                &block.cells,
                &source.hints,
                context
                    .shape
                    .filter(|shape| shape.size() == size)
                    .or(framed),
            ) {
                Ok(reading) => (block.lines[0], block.taken, Ok(reading)),
                Err((cell, reason)) => (
                    block.lines[cell.unwrap_or(0) / size],
                    block.taken,
                    Err(reason),
                ),
            }
        }
        Some(Err(fault)) if source.lines.is_full() => {
            source.lines.abandon(
                fault.line,
                "the grid is longer than 1 MiB, the limit for one puzzle".into(),
            );
            return true;
        }
        // The first line is no part of it, if a whole grid follows.
        Some(Err(_)) if rows.len() > 1 && is_title(&rows, context.is_sheet) => return false,
        Some(Err(_))
            if !is_side(rows[0].row.cells.len())
                && rows[0].row.cells.len() > 36
                && rows[0].row.packed =>
        {
            return false;
        }
        Some(Err(fault)) => (fault.line, fault.taken, Err(fault.reason)),
    };
    source.lines.skip(taken);
    (context.in_list, context.after_grid) = (false, true);
    context.emit(source, line, None, reading);
    true
}

fn is_title(rows: &[Placed], is_sheet: bool) -> bool {
    let filled = |placed: &Placed| {
        placed
            .row
            .cells
            .iter()
            .filter(|&&cell| cell != Cell::Empty)
            .count()
    };
    let is_unlike = rows[0].row.cells.len() != rows[1].row.cells.len()
        || rows[0].row.packed != rows[1].row.packed;
    let is_heading = is_unlike && !line::looks_damaged(&rows[0].row, false)
        || filled(&rows[0]) <= 2 && rows[0].row.cells.contains(&Cell::Empty);
    is_heading
        && matches!(
            window::find(&rows[1..], is_sheet, None),
            Some(Ok(Block { clean: true, .. }))
        )
}
