//! A grid somewhere on a sheet, among padding, titles and notes.
//!
//! Its [`Window`] must hold the cells that no note could explain. If several windows do, the givens
//! choose: in all but one, they mostly clash in a box.

use std::cmp::Reverse;

use super::context::Context;
use super::proposal::{EVERYTHING, Proposal};
use super::sheet::{MOST_STRAYS, REACH, Sheet, is_data};
use super::window::Window;
use crate::format::cells::{Finding, Square, is_area, is_side, likely_sides};
use crate::format::entries::{Entry, UNCLEAR_PLACE};
use crate::format::lines::Lines;

#[derive(Clone, Copy)]
struct Candidate {
    window: Window,
    /// The data cells above it and beside it.
    left_over: usize,
}

pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let first_row = lines.peek(0)?.content().row();
    if first_row.is_some_and(|row| is_area(row.width()) && Square::is_surely_a_board(&row.cells)) {
        return None;
    }
    read(Sheet::gather(lines, context)?, lines, context)
}

/// Many editors take the tabs or commas off the end of each line. The rows are then as on a sheet.
pub fn trimmed(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let proposal = read(Sheet::gather_trimmed(lines, context)?, lines, context)?;
    // A fault is final. Any other layout would drop an empty first row, and so shift the grid.
    let has_found_the_grid = proposal.unexplained <= 1;
    Some(if has_found_the_grid {
        proposal.leaving(0)
    } else {
        proposal
    })
}

fn read(mut sheet: Sheet, lines: &Lines<'_>, context: &Context) -> Option<Proposal> {
    let is_row = lines.seen(0).content().row().is_some();
    let first_data = (0..=REACH).find(|&row| sheet.has_data_in_row(row))?;
    let first_line = sheet.line_number(first_data, lines);
    let mut entries = Vec::new();
    let mut bottom = 0;

    // Grids may stand side by side: each turn takes one off the sheet.
    while entries.is_empty() || sheet.data_above(bottom) > MOST_STRAYS {
        let candidates = best_candidates(&sheet, first_data, context);
        let Some(last) = candidates.last() else {
            break;
        };
        let Some(Candidate { window, left_over }) = choose(&candidates, &sheet, lines, context)
        else {
            let mut fault = Entry::fault(first_line, UNCLEAR_PLACE);
            if entries.is_empty() && last.left_over <= MOST_STRAYS {
                fault.places = places(&candidates, &sheet, context);
            }
            let count = sheet.lines_used(last.window.rows().end);
            return Some(Proposal::grids(lines, count, vec![fault]).open_ended());
        };
        // What stands above the grid comes first, as it may be a title.
        let is_above_every_window = candidates.iter().all(|candidate| candidate.window.top > 0);
        if entries.is_empty() && is_above_every_window && left_over <= MOST_STRAYS {
            return is_row.then(|| Proposal::remark().open_ended());
        }
        let mut entry = window.read(&sheet, lines, context);
        entry.places = places(&candidates, &sheet, context);
        entries.push((window.left, entry));
        window.clear(&mut sheet);
        bottom = bottom.max(window.rows().end);
    }
    if entries.is_empty() {
        return unplaced(&sheet, lines).filter(|_| is_row);
    }

    entries.sort_by_key(|&(left, _)| left);
    let entries = entries.into_iter().map(|(_, entry)| entry).collect();
    let count = sheet.lines_used(bottom);
    let left_over = sheet.data_above(bottom);
    if left_over <= MOST_STRAYS {
        return Some(Proposal::grids(lines, count, entries).open_ended());
    }
    let reason = format!("{left_over} cells beside or above the grid belong to no grid");
    let fault = Entry::fault(first_line, reason);
    Some(
        Proposal::grids(lines, count, vec![fault])
            .leaving(left_over)
            .open_ended(),
    )
}

/// How the grid reads in each window, if a workbook leaves more than one.
fn places(candidates: &[Candidate], sheet: &Sheet, context: &Context) -> Vec<Finding> {
    if candidates.len() == 1 || !sheet.is_boundless {
        return Vec::new();
    }
    let read = |candidate: &Candidate| context.decode(&candidate.window.cells(sheet), None);
    candidates.iter().map(read).collect()
}

/// Rows of cells that no window fits.
fn unplaced(sheet: &Sheet, lines: &Lines<'_>) -> Option<Proposal> {
    let end = (0..).find(|&row| !sheet.has_data_in_row(row))?;
    if end <= 1 || sheet.data_above(end) <= MOST_STRAYS {
        return None;
    }
    let fault = Entry::fault(sheet.line_number(0, lines), UNCLEAR_PLACE);
    Some(Proposal::grids(lines, sheet.lines_used(end), vec![fault]).leaving(EVERYTHING - 1))
}

/// The windows on the leftmost grid that leave the least over, and of those the smallest.
fn best_candidates(sheet: &Sheet, first_data: usize, context: &Context) -> Vec<Candidate> {
    let mut candidates = all_candidates(sheet, first_data, context);
    let Some(first_grid) = leftmost_grid(&candidates) else {
        return Vec::new();
    };
    candidates.retain(|candidate| candidate.window.left < first_grid.columns().end);
    let rank = |candidate: &Candidate| (candidate.left_over, candidate.window.side);
    let best = candidates.iter().map(rank).min();
    candidates.retain(|candidate| Some(rank(candidate)) == best);
    candidates
}

/// For each size, the top left comes first.
fn all_candidates(sheet: &Sheet, first_data: usize, context: &Context) -> Vec<Candidate> {
    let largest_side = likely_sides(sheet.cells()).last().copied().unwrap_or(9);
    let stated_side = context.hints.shape.map(|shape| shape.size());
    let sides: Vec<usize> = match stated_side {
        Some(side) => vec![side],
        None => (4..=largest_side).filter(|&side| is_side(side)).collect(),
    };
    let mut candidates = Vec::new();
    for side in sides {
        // The first rows with data may be a heading.
        for top in 0..=first_data + 3 {
            let data_so_far = sheet.data_above(top + side);
            let windows = (0..sheet.width).map(|left| Window { top, left, side });
            for window in windows.filter(|window| window.stands_apart(sheet)) {
                let cells = window.cells(sheet);
                let held = cells.iter().filter(|&&cell| is_data(cell)).count();
                if held > MOST_STRAYS && (stated_side.is_some() || window.suits(&cells, sheet)) {
                    let left_over = data_so_far - held;
                    candidates.push(Candidate { window, left_over });
                }
            }
        }
    }
    candidates
}

/// Of the largest windows, the one furthest to the left.
fn leftmost_grid(candidates: &[Candidate]) -> Option<Window> {
    let least_left_over = candidates
        .iter()
        .map(|candidate| candidate.left_over)
        .min()?;
    let has_several_grids = least_left_over > MOST_STRAYS;
    candidates
        .iter()
        .filter(|candidate| has_several_grids || candidate.left_over == least_left_over)
        .map(|candidate| candidate.window)
        .min_by_key(|window| (Reverse(window.side), window.left))
}

/// The only window, or the only one whose givens fit together. A text file's grid may also be taken
/// to lie in its corner, since empty fields before a grid are seldom saved.
fn choose(
    candidates: &[Candidate],
    sheet: &Sheet,
    lines: &Lines<'_>,
    context: &Context,
) -> Option<Candidate> {
    if let [only] = candidates {
        return Some(*only);
    }
    let finding = |candidate: &Candidate| context.decode(&candidate.window.cells(sheet), None);
    let mut sound = candidates.to_vec();
    if !context.expects_no_boxes() {
        sound.retain(|candidate| finding(candidate).is_sound());
    }
    let has_rivals = sound.len() > 1;
    if has_rivals && !context.expects_no_boxes() {
        sound.retain(|candidate| finding(candidate).survives_singles());
    }
    let first = sound.first().or(candidates.first())?;
    let is_in_corner = first.window.top == 0 && first.window.left == 0 && lines.seen(0).number == 1;
    let is_in_doubt = has_rivals && sheet.is_boundless;
    (sound.len() == 1 || is_in_corner && !is_in_doubt).then_some(*first)
}
