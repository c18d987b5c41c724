//! A drawn grid in which a blank is a space, so that only its position says which cell a symbol is in.

use super::Context;
use super::cells::{Cell, Content, content};
use crate::board::Shape;
use crate::format::encoding::plain;
use crate::format::reader::Source;
use crate::format::symbols::{decode, is_side};

fn bars(text: &str) -> Vec<usize> {
    text.match_indices('|').map(|found| found.0).collect()
}

/// The stretches of a row between its bars. An unframed edge is as wide as the inner boxes.
fn boxes(text: &str, width: usize) -> Vec<&str> {
    let parts: Vec<&str> = text.split('|').collect();
    match parts[..] {
        // What stands before the frame is a margin or a label.
        [margin, ref inner @ .., ""]
            if inner.len() > 1 && (margin.len() + 1 < width || margin.is_empty()) =>
        {
            inner.to_vec()
        }
        _ => parts,
    }
}

pub fn read(source: &mut Source<'_>, context: &mut Context) -> bool {
    let mut rows: Vec<(usize, usize, String)> = Vec::new();
    let mut skipped = false;
    for distance in 0..3 * Shape::MAX_SIZE {
        let Some(line) = source.lines.peek(distance) else {
            break;
        };
        let (number, text) = (line.number, plain(&line.text));
        let text = if text.trim_end().ends_with('|') && text.len() - text.trim_end().len() < 2 {
            text.trim_end()
        } else {
            &text
        }
        .to_owned();
        let is_bare = text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b" |".contains(&byte));
        let is_like = rows.first().is_none_or(|first| {
            bars(&first.2) == bars(&text) && (text.contains('|') || text.len() == first.2.len())
        });
        let is_heading = distance == 0
            && !text.contains('|')
            && matches!(content(&text), Content::Cells(row) if !row.packed);
        if is_heading
            && source
                .lines
                .peek(1)
                .is_some_and(|next| content(&next.text) == Content::Rule)
        {
            skipped = true;
        } else if is_bare && is_like && !text.is_empty() {
            rows.push((distance, number, text));
        } else if rows.is_empty() && !skipped
            || !(content(&text) == Content::Rule || text.contains("--"))
        {
            break;
        }
    }
    let Some(first) = rows.first() else {
        return false;
    };
    let width = first.2.split('|').map(str::len).max().unwrap_or(0);
    let stacks = boxes(&first.2, width).len();
    // Framed grids may follow one another, so the size is the largest that the frame has room for.
    let fits = |size: &usize| {
        is_side(*size)
            && rows.len().is_multiple_of(*size)
            && size.is_multiple_of(stacks)
            && size / stacks <= width
            && *size <= stacks * (stacks + 2).max(if stacks == 1 { 9 } else { 0 })
    };
    let Some(size) = (4..=rows.len()).rev().find(fits).filter(|&size| {
        size > stacks && (stacks > 1 || [size, 2 * size - 1, 2 * size].contains(&width))
    }) else {
        return false;
    };
    let (per_box, rows) = (size / stacks, &rows[..size]);
    let mut cells = vec![Cell::Empty; size * size];
    for ((_, _, text), cells) in rows.iter().zip(cells.chunks_mut(size)) {
        for (stack, part) in boxes(text, width).into_iter().enumerate().take(stacks) {
            // A first box with no frame lacks the space that the others start with.
            let mut position = if stack == 0 {
                width - part.len().min(width)
            } else {
                0
            };
            for word in
                part.split_inclusive(|symbol| symbol == ' ' || width == per_box || size < 10)
            {
                let symbols = word.trim_end();
                let cell = &mut cells[stack * per_box
                    + ((2 * position + symbols.len()) * per_box / (2 * width)).min(per_box - 1)];
                position += word.len();
                match (*cell, Cell::of_word(symbols)) {
                    (_, Cell::Empty) => {}
                    (Cell::Empty, found) => *cell = found,
                    _ => return false,
                }
            }
        }
    }
    let count = |wanted: Cell| cells.iter().filter(|&&cell| cell == wanted).count();
    if count(Cell::Empty) < 4 || count(Cell::Number(0)).max(count(Cell::Letter('X'))) > size {
        return false;
    }
    let Ok(reading) = decode(&cells, &source.hints, Shape::new(stacks, per_box).ok()) else {
        return false;
    };
    let (line, taken) = (rows[0].1, rows[size - 1].0 + 1);
    source.lines.skip(taken);
    (context.in_list, context.after_grid) = (false, true);
    context.emit(source, line, None, Ok(reading));
    true
}
