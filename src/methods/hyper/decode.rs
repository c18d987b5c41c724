//! From an order of techniques and guessing rules to a grid.

use crate::kernel::Rng;
use crate::logic::{Board, FAMILIES, Family, Finds, deduce};

/// Techniques harder than this take too long for a search that tries them thousands of times.
const HARDEST: u32 = 70;

#[derive(Clone, Copy)]
pub enum Gene {
    Technique(&'static Family),
    Guess(Rule),
}

#[derive(Clone, Copy)]
pub enum Rule {
    FewestCandidates,
    FewestPlaces,
    FirstCell,
}

pub fn genes() -> Vec<Gene> {
    let techniques = FAMILIES
        .iter()
        .filter(|family| family.plain && family.easiest <= HARDEST)
        .map(Gene::Technique);
    techniques
        .chain([Rule::FewestCandidates, Rule::FewestPlaces, Rule::FirstCell].map(Gene::Guess))
        .collect()
}

impl Gene {
    pub fn name(self) -> &'static str {
        match self {
            Self::Technique(family) => family.name,
            Self::Guess(rule) => [
                "guess by fewest candidates",
                "guess by fewest places",
                "guess at the first cell",
            ][rule as usize],
        }
    }
}

impl Rule {
    /// The cells and values that it would choose among.
    fn options(self, board: &Board) -> Option<Vec<(usize, u8)>> {
        let cell = match self {
            Self::FewestCandidates => board
                .open_cells()
                .min_by_key(|&cell| board.of(cell).len())?,
            Self::FirstCell => board.open_cells().next()?,
            Self::FewestPlaces => {
                let pairs = board
                    .shape()
                    .units()
                    .flat_map(|unit| board.values().map(move |value| (unit, value)));
                let open = pairs.filter(|&(unit, value)| !board.places(unit, value).is_empty());
                let (unit, value) =
                    open.min_by_key(|&(unit, value)| board.places(unit, value).len())?;
                return Some(
                    board
                        .holders(unit, value)
                        .map(|cell| (cell, value))
                        .collect(),
                );
            }
        };
        Some(board.of(cell).iter().map(|value| (cell, value)).collect())
    }
}

/// Applies the first technique that makes progress, again and again. Only when none does, it guesses by
/// the first rule, and never goes back. Returns the effort: each try of a technique costs its easiest
/// rating, in tenths, and a guess costs 100.
pub fn decode(order: &[Gene], board: &mut Board, rng: &mut Rng, halted: &dyn Fn() -> bool) -> u64 {
    let mut effort = 0;
    while board.grid().blanks() > 0 && !board.is_broken() && !halted() {
        let progress = order.iter().any(|gene| {
            let Gene::Technique(family) = *gene else {
                return false;
            };
            effort += u64::from(family.easiest);
            !deduce(board, [family], Finds::new(u32::MAX, None, halted)).is_empty()
        });
        if !progress {
            let Some(options) = order.iter().find_map(|gene| {
                if let Gene::Guess(rule) = gene {
                    rule.options(board)
                } else {
                    None
                }
            }) else {
                break;
            };
            let (cell, value) = options[rng.below(options.len())];
            board.candidates.place(cell, value);
            board.refresh();
            effort += 100;
        }
    }
    effort
}
