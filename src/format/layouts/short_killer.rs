//! A 9×9 killer in 81 characters: `G<<L<K<L<^G>^…`.
//!
//! Each cell has either the sum of its cage, or an arrow to another cell of it. Sums are `1` to `9`,
//! then `A` to `Z` for 10 to 35, and `a` to `j` for 36 to 45. `0` is a cell without a cage.

use super::partition::Partition;
use crate::board::Shape;
use crate::format::cells::{Finding, ListedCage, Statement};
use crate::format::entries::Entry;

const SIDE: usize = 9;

pub fn read(text: &str, line: usize) -> Option<Entry> {
    let (word, name) = text.split_once([' ', '\t']).unwrap_or((text, ""));
    if !(60..=100).contains(&word.len()) {
        return None;
    }
    let arrows = word.bytes().filter(|byte| b"<>^v`'".contains(byte)).count();
    let is_known = |byte: u8| sum_of(byte).is_some() || step_of(byte).is_some();
    let strays = word.bytes().filter(|&byte| !is_known(byte)).count();
    if arrows < 20 || strays > 2 || !word.contains(['<', '^', '`']) {
        return None;
    }
    let finding = match cages_of(word.as_bytes()) {
        Ok(listed) => Finding::from(Statement {
            shape: Shape::of_size(SIDE).ok(),
            ..Statement::of_cages(listed)
        }),
        Err(reason) => Finding::fault(reason),
    };
    let name = name.trim_start_matches(['#', ' ', '\t']);
    let mut entry = Entry::new(line, finding);
    entry.name = (!name.is_empty()).then(|| name.to_owned());
    entry.stands_alone = true;
    Some(entry)
}

fn sum_of(symbol: u8) -> Option<u32> {
    match symbol {
        b'a'..=b'j' => Some(36 + u32::from(symbol - b'a')),
        b'0'..=b'9' | b'A'..=b'Z' => char::from(symbol).to_digit(36),
        _ => None,
    }
}

/// The rows and the columns that an arrow moves by.
fn step_of(symbol: u8) -> Option<[isize; 2]> {
    Some(match symbol {
        b'<' => [0, -1],
        b'>' => [0, 1],
        b'^' => [-1, 0],
        b'v' => [1, 0],
        b'`' => [-1, -1],
        b'\'' => [-1, 1],
        b',' => [1, -1],
        b'.' => [1, 1],
        _ => return None,
    })
}

fn cages_of(symbols: &[u8]) -> Result<Vec<ListedCage>, String> {
    if symbols.len() != SIDE * SIDE {
        return Err(format!("this killer has {} cells, not 81", symbols.len()));
    }
    let name = |cell: usize| format!("r{}c{}", cell / SIDE + 1, cell % SIDE + 1);
    let mut partition = Partition::new(symbols.len());
    for (cell, &symbol) in symbols.iter().enumerate() {
        if sum_of(symbol).is_some() {
            continue;
        }
        let [down, across] = step_of(symbol)
            .ok_or_else(|| format!("{} is neither a sum nor an arrow", name(cell)))?;
        let moved = |line: usize, by| line.checked_add_signed(by).filter(|&line| line < SIDE);
        match moved(cell / SIDE, down).zip(moved(cell % SIDE, across)) {
            Some((row, column)) => partition.join(cell, row * SIDE + column),
            None => return Err(format!("the arrow at {} points off the board", name(cell))),
        }
    }
    let mut cages = partition.with_sums(|cell| sum_of(symbols[cell]))?;
    cages.retain(|cage| cage.sum > 0 || cage.places.len() > 1);
    Ok(cages)
}
