//! Grids in rows and columns on a sheet, evenly spaced.
//!
//! ```text
//! 1 . . 4 │ │ . . 2 .      The second grid has an empty first column, so by itself it could lie
//! . 4 . . │ │ . 1 . .      one cell to the right. But all the grids share their gutters.
//! ```

use super::context::Context;
use super::proposal::Proposal;
use super::sheet::{REACH, Sheet, is_data};
use super::window::Window;
use crate::format::cells::{Cell, Finding, likely_sides};
use crate::format::entries::Entry;
use crate::format::lines::{Lines, Spacing};

/// A longer sheet is read one grid at a time.
const MOST_ROWS: usize = 1000;
const WIDEST_GUTTER: usize = 4;

pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let first = lines.peek(0)?;
    let has_empty_fields = first.content().row().is_some_and(|row| {
        row.spacing == Spacing::Fields && row.width() >= 9 && row.cells.contains(&Cell::Empty)
    });
    // It looks at the whole sheet, and so it tries only near the top.
    if first.number > REACH || !(has_empty_fields || context.is_sheet) {
        return None;
    }
    let sheet = Sheet::gather_up_to(MOST_ROWS, lines, context)?;
    let count = sheet.lines_used(sheet.rows.len());
    let starts_with_a_title = sheet.rows[0].cells.contains(&Cell::Word);
    if sheet.rows.len() == MOST_ROWS || lines.is_full() {
        return None;
    }

    let mut tilings = tilings(&sheet);
    tilings.retain(|tiles| !starts_with_a_title || tiles[0].top > 0);
    tilings.retain(|tiles| are_grids(tiles, &sheet, context));
    if tilings.len() > 1 {
        let survives = |tile: &Window| finding(*tile, &sheet, context).survives_singles();
        tilings.retain(|tiles| tiles.iter().all(survives));
    }
    let [tiles] = &tilings[..] else {
        return None;
    };
    // In one column of grids, the words between them are their titles, which other layouts read.
    let is_one_column = tiles.iter().all(|tile| tile.left == tiles[0].left);
    if is_one_column && sheet.cells().any(|cell| cell == Cell::Word) {
        return None;
    }
    // The title is taken in first. No other layout may take it for the empty top row of a grid.
    if starts_with_a_title {
        return Some(Proposal::remark());
    }
    let read = |tile: &Window| tile.read(&sheet, lines, context);
    let entries: Vec<Entry> = tiles.iter().map(read).collect();
    Some(Proposal::grids(lines, count, entries).open_ended())
}

/// Each way to cover all the data with two tiles or more. Tiles are in reading order.
fn tilings(sheet: &Sheet) -> Vec<Vec<Window>> {
    let height = sheet.rows.len();
    let has_data = |&column: &usize| (0..height).any(|row| is_data(sheet.cell(row, column)));
    let rows = Vec::from_iter((0..height).filter(|&row| sheet.has_data_in_row(row)));
    let columns = Vec::from_iter((0..sheet.width).filter(has_data));

    let mut tilings = Vec::new();
    for side in likely_sides(sheet.cells()) {
        for tops in spacings(&rows, side) {
            for lefts in spacings(&columns, side) {
                let in_row =
                    |&top: &usize| lefts.iter().map(move |&left| Window { top, left, side });
                let mut tiles: Vec<Window> = tops.iter().flat_map(in_row).collect();
                tiles.retain(|tile| tile.cells(sheet).into_iter().any(is_data));
                if tiles.len() > 1 && !tilings.contains(&tiles) {
                    tilings.push(tiles);
                }
            }
        }
    }
    tilings
}

/// Each way to lay tiles along one direction, so that they cover the `used` lines. A way is the
/// first line of each tile.
fn spacings(used: &[usize], side: usize) -> Vec<Vec<usize>> {
    let (Some(&first), Some(&last)) = (used.first(), used.last()) else {
        return Vec::new();
    };
    let mut spacings = Vec::new();
    for start in first.saturating_sub(side / 2)..=first {
        for step in side + 1..=side + WIDEST_GUTTER {
            let starts = Vec::from_iter((start..=last).step_by(step));
            let covers_all = used.iter().all(|line| (line - start) % step < side);
            if covers_all && !spacings.contains(&starts) {
                spacings.push(starts);
            }
        }
    }
    spacings
}

fn finding(tile: Window, sheet: &Sheet, context: &Context) -> Finding {
    context.decode(&tile.cells(sheet), None)
}

/// Whether each tile is a puzzle of just its size, and no mere piece of one.
fn are_grids(tiles: &[Window], sheet: &Sheet, context: &Context) -> bool {
    tiles.iter().all(|&tile| {
        let mut values = tile.cells(sheet);
        values.retain(|cell| cell.least_side() > 0);
        values.sort_unstable();
        values.dedup();
        // A puzzle with one solution shows all its values, or all but one.
        values.len() + 1 >= tile.side && finding(tile, sheet, context).is_sound()
    })
}
