//! The layouts that only a board without boxes has.

use super::context::Context;
use super::proposal::{Kind, Proposal};
use super::statements::latin_order;
use crate::board::{Grid, Rule, Shape};
use crate::format::cells::{
    BoxOrigin, Cell, Finding, Reading, Statement, is_area, past_the_limit, repeats,
};
use crate::format::entries::Entry;
use crate::format::lines::{Content, Lines};

/// A `.pls` file: `order N`, and then N rows of values from 0, with -1 for a blank.
pub fn with_order(lines: &mut Lines<'_>, _: &Context) -> Option<Proposal> {
    let first = lines.peek(0)?;
    let order = latin_order(first.text.trim())?;
    let start = first.number;
    let mut rows: Vec<Row> = Vec::new();
    let mut used = 1;
    let mut distance = 1;
    while rows.len() < order
        && let Some(line) = lines.peek(distance)
    {
        distance += 1;
        if matches!(line.content(), Content::Blank | Content::Comment) {
            continue;
        }
        let values: Result<Vec<i64>, _> = line.text.split_whitespace().map(str::parse).collect();
        match values {
            Ok(values) if values.len() > 1 => rows.push(Row {
                line: line.number,
                values,
            }),
            _ if rows.is_empty() => return None,
            _ => break,
        }
        used = distance;
    }
    let is_short = rows.len() < order;
    let mut entry = read_rows(&rows, order, start);
    entry.state(Statement::of_rules(&[Rule::Latin]));
    let mut proposal = Proposal::of(Kind::SelfContained, used, vec![entry]).leaving(0);
    proposal.may_change = is_short;
    Some(proposal)
}

struct Row {
    line: usize,
    values: Vec<i64>,
}

fn read_rows(rows: &[Row], order: usize, start: usize) -> Entry {
    let Ok(shape) = Shape::without_boxes(order) else {
        return Entry::fault(start, past_the_limit(order));
    };
    // Some files count from 1 after all, and then have 0 for a blank.
    let values = || rows.iter().flat_map(|row| &row.values);
    let zeros = values().filter(|&&value| value == 0).count();
    let has_minus_one = values().any(|&value| value == -1);
    let has_last_value = values().any(|&value| value == order as i64);
    let counts_from_one = if has_minus_one {
        has_last_value && zeros == 0
    } else {
        has_last_value || zeros > order
    };
    let first = i64::from(counts_from_one);

    let mut cells = Vec::new();
    for (row, number) in rows.iter().zip(1..) {
        if row.values.len() != order {
            let count = row.values.len();
            return Entry::fault(
                row.line,
                format!("row {number} has {count} cells, not {order}"),
            );
        }
        for &value in &row.values {
            if !(-1..first + order as i64).contains(&value) {
                let place = shape.cell_name(cells.len());
                let last = first + order as i64 - 1;
                let reason =
                    format!("{place} holds {value}, but the values run from {first} to {last}");
                return Entry::fault(row.line, reason);
            }
            cells.push((value + 1 - first).max(0) as u8);
        }
    }
    let Ok(grid) = Grid::new(shape, cells) else {
        return Entry::fault(
            start,
            format!("the order is {order}, but there are {} rows", rows.len()),
        );
    };
    let reading = Reading {
        grid,
        symbols: None,
        box_origin: BoxOrigin::Stated,
    };
    Entry::new(start, Finding::Puzzle(reading))
}

/// A whole board with a prime side on one line, where it is known that there are no boxes. Otherwise
/// 25 cells are a row of a 25×25.
pub fn on_one_line(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    if !context.expects_no_boxes() {
        return None;
    }
    let line = lines.peek(0)?;
    let cells = &line.content().row()?.cells;
    let side = cells.len().isqrt();
    let has_prime_side = side >= 5 && side * side == cells.len() && !is_area(cells.len());
    let fits = cells
        .iter()
        .all(|cell| *cell != Cell::Word && cell.least_side() <= side);
    let is_no_row = repeats(cells) > 0 || cells.len() > Shape::MAX_SIZE;
    let entry = || Entry::new(line.number, context.decode(cells, None));
    (has_prime_side && fits && is_no_row).then(|| Proposal::line(entry()).leaving(0))
}
