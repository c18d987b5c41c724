//! LaTeX's `\setrow` commands. With a number, as in `\setrow{9}{5,3,{},…}`, rows count from the
//! bottom. Without one, as in `\setrow{5}{3}{ }…`, they come from the top.

use super::found::Found;
use crate::format::cells::{Cell, Finding, Known, decode};
use crate::format::entries::Entry;
use crate::format::lines::Lines;

struct SetRow {
    from_bottom: Option<usize>,
    cells: Vec<Cell>,
}

pub fn read(lines: &mut Lines<'_>, known: Known<'_>) -> Option<Found> {
    let mut rows = vec![set_row(&lines.peek(0)?.text)?];
    let side = rows[0].cells.len();
    let mut count = 1;
    for distance in 1..3 * side {
        let Some(line) = (rows.len() < side).then(|| lines.peek(distance)).flatten() else {
            break;
        };
        if let Some(row) = set_row(&line.text) {
            rows.push(row);
            count = distance + 1;
        } else if !line.is_gap() {
            break;
        }
    }
    rows.sort_by_key(|row| std::cmp::Reverse(row.from_bottom));
    let is_in_place = |(index, row): (usize, &SetRow)| {
        row.cells.len() == side && row.from_bottom.is_none_or(|number| number == side - index)
    };
    let finding = if rows.len() == side && rows.iter().enumerate().all(is_in_place) {
        let cells = rows.into_iter().flat_map(|row| row.cells);
        decode(&Vec::from_iter(cells), known)
    } else {
        Finding::fault(format!(
            "these \\setrow commands are not {side} rows of {side} cells"
        ))
    };
    let entry = Entry::new(lines.seen(0).number, finding);
    Some(Found::new("LaTeX \\setrow commands", count, entry))
}

fn set_row(text: &str) -> Option<SetRow> {
    let without_comment = text.split('%').next()?.trim();
    let arguments = without_comment.strip_prefix("\\setrow")?.trim();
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
