//! A game ID of Solo, from Simon Tatham's puzzle collection.
//!
//! ```text
//! 3x3:a3a8_9b2…            the box, and the grid: a letter is a run of blanks, and `_` parts two numbers
//! 9jx:a3h4c…,b_ea_aa…      a diagonal jigsaw: the grid, and the walls of its regions
//! 3x3k:zzzc,aaa_a…,4a9a…   a killer: the grid, the walls of its cages, and their sums as another grid
//! ```

use super::partition::Partition;
use crate::board::{Rule, Shape};
use crate::format::cells::{Cell, Known, Statement, decode};
use crate::format::entries::Entry;

pub fn read(word: &str, line: usize, known: Known<'_>) -> Option<Entry> {
    let (settings, description) = word.split_once(':')?;
    let is_described =
        |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit() || b"_,".contains(&byte);
    let has_run = description.contains(|symbol: char| symbol.is_ascii_lowercase() || symbol == '_');
    if !has_run || !description.bytes().all(is_described) {
        return None;
    }
    let (rows, rest) = leading_number(settings)?;
    let (columns, flags) = rest
        .strip_prefix('x')
        .and_then(leading_number)
        .unwrap_or((0, rest));
    // Neither the difficulty nor the symmetry is written with one of these letters.
    let letters = [
        ('j', Rule::Jigsaw),
        ('x', Rule::Diagonal),
        ('k', Rule::Killer),
    ];
    let is_flagged = |&(letter, rule): &(char, Rule)| flags.contains(letter).then_some(rule);
    let named: Vec<Rule> = letters.iter().filter_map(is_flagged).collect();
    let shape = match (flags.contains('j'), columns) {
        (true, _) => Shape::without_boxes(rows * columns.max(1)),
        (false, 0) if !flags.starts_with(['x', 'k']) => return None,
        (false, 0) => Shape::new(rows, rows),
        (false, _) => Shape::new(rows, columns),
    };
    let entry = shape.map_err(|error| error.to_string()).and_then(|shape| {
        let mut parts = description.split(',');
        let cells = grid_of(parts.next().unwrap_or_default(), shape)?;
        let known = Known {
            shape: Some(shape),
            ..known
        };
        let mut entry = Entry::new(line, decode(&cells, known));
        if !named.is_empty() {
            entry.state(rules_of(&named, parts, shape)?);
        }
        Ok(entry)
    });
    Some(entry.unwrap_or_else(|reason| Entry::fault(line, reason)))
}

fn rules_of<'t>(
    named: &[Rule],
    mut parts: impl Iterator<Item = &'t str>,
    shape: Shape,
) -> Result<Statement, String> {
    let mut statement = Statement::of_rules(named);
    let mut next_part = |what| {
        parts
            .next()
            .ok_or_else(|| format!("this game ID lacks its {what}"))
    };
    if named.contains(&Rule::Jigsaw) {
        statement.regions = Some(walls_of(next_part("regions")?, shape)?.labels());
    }
    if named.contains(&Rule::Killer) {
        let cages = walls_of(next_part("cages")?, shape)?;
        let sums = grid_of(next_part("sums")?, shape)?;
        statement.cages.listed = cages.with_sums(|cell| match sums[cell] {
            Cell::Number(sum) => Some(sum),
            _ => None,
        })?;
    }
    Ok(statement)
}

fn grid_of(mut rest: &str, shape: Shape) -> Result<Vec<Cell>, String> {
    let mut cells = Vec::new();
    while let Some(&byte) = rest.as_bytes().first() {
        if let Some((number, after)) = leading_number(rest) {
            cells.push(Cell::Number(number as u32));
            rest = after;
            continue;
        }
        if byte.is_ascii_lowercase() {
            let blanks = usize::from(byte - b'a') + 1;
            cells.resize(cells.len() + blanks, Cell::Mark('.'));
        }
        rest = &rest[1..];
    }
    let [count, area] = [cells.len(), shape.area()];
    if count != area {
        return Err(format!("this game ID has {count} cells, not {area}"));
    }
    Ok(cells)
}

/// The edges between cells are listed along each row, and then down each column, with one more at the
/// end. A letter is so many open edges and then a wall; `_` is none and a wall, and `z` is 25 and no wall.
fn walls_of(text: &str, shape: Shape) -> Result<Partition, String> {
    let size = shape.size();
    let in_rows = size * (size - 1);
    let mut partition = Partition::new(shape.area());
    let mut edge = 0;
    for byte in text.bytes() {
        let open_edges = match byte {
            b'z' => 25,
            b'a'..=b'y' => usize::from(byte - b'a') + 1,
            _ => 0,
        };
        for edge in (edge..edge + open_edges).filter(|&edge| edge < 2 * in_rows) {
            let line = edge % in_rows / (size - 1);
            let along = edge % (size - 1);
            if edge < in_rows {
                partition.join(line * size + along, line * size + along + 1);
            } else {
                partition.join(along * size + line, (along + 1) * size + line);
            }
        }
        edge += open_edges + usize::from(byte != b'z');
    }
    if edge != 2 * in_rows + 1 {
        return Err(format!(
            "the walls in this game ID do not fit a {size}×{size} board"
        ));
    }
    Ok(partition)
}

fn leading_number(text: &str) -> Option<(usize, &str)> {
    let rest = text.trim_start_matches(|symbol: char| symbol.is_ascii_digit());
    let digits = &text[..text.len() - rest.len()];
    (!digits.is_empty()).then(|| (digits.parse::<u16>().unwrap_or(u16::MAX).into(), rest))
}
