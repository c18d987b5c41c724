//! The commonest line of all, 81 digits and dots, which needs none of the general rules.

use super::context::Context;
use super::proposal::Proposal;
use crate::board::{Grid, Shape};
use crate::format::cells::{BoxOrigin, Finding, Hints, Reading};
use crate::format::entries::Entry;
use crate::format::lines::Lines;

pub fn propose(lines: &mut Lines<'_>, context: &Context) -> Option<Proposal> {
    let line = lines.peek(0)?;
    let finding = read(&line.text, &context.hints)?;
    Some(Proposal::line(Entry::new(line.number, finding)))
}

/// `None` for any text about which there could be a doubt.
pub fn read(text: &str, hints: &Hints) -> Option<Finding> {
    let bytes: &[u8; 81] = text.as_bytes().try_into().ok()?;
    // Counting without an early exit lets the compiler use vectors.
    let count = |test: fn(u8) -> bool| bytes.iter().map(|&byte| u8::from(test(byte))).sum::<u8>();
    let dots = count(|byte| byte == b'.');
    let zeros = count(|byte| byte == b'0');
    let digits = count(|byte| byte.is_ascii_digit());
    let has_two_kinds_of_blank = dots > 0 && zeros > 0;
    if dots + digits < 81 || has_two_kinds_of_blank || hints.symbols.is_some() {
        return None;
    }
    let has_equal_neighbours = || {
        bytes
            .chunks(9)
            .any(|row| row.windows(2).any(|pair| pair[0] == pair[1]))
    };
    let may_be_a_map = dots == 0 && zeros <= 9 && has_equal_neighbours();
    if may_be_a_map {
        return None;
    }
    let shape = hints.shape.or(Shape::new(3, 3).ok())?;
    let values = bytes.map(|byte| byte.saturating_sub(b'0'));
    let grid = Grid::new(shape, values.to_vec()).ok()?;
    Some(Finding::Puzzle(Reading {
        grid,
        symbols: None,
        box_origin: BoxOrigin::Usual,
    }))
}
