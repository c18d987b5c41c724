//! LaTeX's `\setrow` commands. With a number, as in `\setrow{9}{5,3,{},…}`, rows count from the
//! bottom. Without one, as in `\setrow{5}{3}{ }…`, they come from the top.

use super::context::Context;
use super::proposal::{Kind, Proposal};
use crate::format::cells::Cell;
use crate::format::entries::Entry;
use crate::format::lines::Lines;

struct SetRow {
    from_bottom: Option<usize>,
    cells: Vec<Cell>,
}

pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let mut rows = vec![set_row(&lines.peek(0)?.text)?];
    let side = rows[0].cells.len();
    let mut count = 1;
    for distance in 1..3 * side {
        let Some(line) = lines.peek(distance).filter(|_| rows.len() < side) else {
            break;
        };
        if let Some(row) = set_row(&line.text) {
            rows.push(row);
            count = distance + 1;
        } else if !line.content().is_gap() {
            break;
        }
    }
    rows.sort_by_key(|row| std::cmp::Reverse(row.from_bottom));
    let is_in_place = |(index, row): (usize, &SetRow)| {
        row.cells.len() == side && row.from_bottom.is_none_or(|number| number == side - index)
    };
    let number = lines.seen(0).number;
    let entry = if rows.len() == side && rows.iter().enumerate().all(is_in_place) {
        let cells: Vec<Cell> = rows.into_iter().flat_map(|row| row.cells).collect();
        Entry::new(number, context.decode(&cells, None))
    } else {
        Entry::fault(
            number,
            format!("these \\setrow commands are not {side} rows of {side} cells"),
        )
    };
    let has_fault = entry.finding.is_fault();
    let proposal = Proposal::of(Kind::Grid, count, vec![entry]).leaving(0);
    Some(if has_fault {
        proposal.open_ended()
    } else {
        proposal
    })
}

fn set_row(text: &str) -> Option<SetRow> {
    let arguments = text
        .trim_start()
        .strip_prefix("\\setrow")?
        .split('%')
        .next()?
        .trim();
    let arguments = arguments.strip_prefix('{')?.strip_suffix('}')?;
    let cell = |text: &str| Cell::of_word(text.trim_matches(['{', '}', ' ']));
    if arguments.contains(',') {
        let (number, cells) = arguments.split_once('}')?;
        return Some(SetRow {
            from_bottom: Some(number.trim().parse().ok()?),
            cells: cells.split(',').map(cell).collect(),
        });
    }
    Some(SetRow {
        from_bottom: None,
        cells: arguments.split('}').map(cell).collect(),
    })
}
