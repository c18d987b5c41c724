//! The commonest line of all, 81 digits and dots, which needs none of the general rules.

use crate::board::{Grid, Shape};
use crate::format::cells::{BoxOrigin, Finding, Hints, Reading};

/// What a line is made of, if it has only digits and at most one kind of blank.
struct Counts {
    dots: u8,
    zeros: u8,
    above_one: u8,
}

impl Counts {
    #[inline]
    fn of(line: &[u8; 81]) -> Option<Self> {
        // Counting without an early exit lets the compiler use vectors.
        let count =
            |test: fn(u8) -> bool| line.iter().map(|&byte| u8::from(test(byte))).sum::<u8>();
        let dots = count(|byte| byte == b'.');
        let zeros = count(|byte| byte == b'0');
        let ones = count(|byte| byte == b'1');
        let above_one = count(|byte| (b'2'..=b'9').contains(&byte));
        (dots.max(zeros) + ones + above_one == 81).then_some(Self {
            dots,
            zeros,
            above_one,
        })
    }
}

#[inline]
fn values_on(line: &[u8; 81]) -> [u8; 81] {
    line.map(|byte| byte.saturating_sub(b'0'))
}

/// The values of `line`, if it is surely a puzzle: no solution, no mask and no map.
#[inline]
pub fn sure_givens(line: &[u8; 81]) -> Option<[u8; 81]> {
    let counts = Counts::of(line)?;
    let is_a_puzzle = counts.dots + counts.zeros > 9 && counts.above_one > 0;
    is_a_puzzle.then(|| values_on(line))
}

/// `None` for any text about which there could be a doubt.
pub fn read(text: &str, hints: &Hints) -> Option<Finding> {
    let bytes: &[u8; 81] = text.as_bytes().try_into().ok()?;
    let Counts { dots, zeros, .. } = Counts::of(bytes)?;
    if hints.symbols.is_some() {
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
    let grid = Grid::new(shape, values_on(bytes).to_vec()).ok()?;
    Some(Finding::Puzzle(Reading::new(grid, BoxOrigin::Usual)))
}
