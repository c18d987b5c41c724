//! From an order of techniques and guessing rules to a grid.

use crate::board::Rules;
use crate::logic::{Board, Candidate, Family, Finds, deduce, families_for};
use crate::search::Rng;

/// Techniques harder than this take too long for a search that tries them thousands of times.
const HARDEST: u32 = 70;
const EFFORT_OF_A_GUESS: u64 = 100;

/// One way to make progress on a board.
#[derive(Clone, Copy)]
pub enum Heuristic {
    Technique(&'static Family),
    Guess(GuessRule),
}

/// Where to guess.
#[derive(Clone, Copy)]
pub enum GuessRule {
    FewestCandidates,
    FewestPlaces,
    FirstCell,
}

impl Heuristic {
    pub fn all(rules: &Rules) -> Vec<Self> {
        let techniques =
            families_for(rules).filter(|family| family.is_plain && family.easiest <= HARDEST);
        let guesses = [
            GuessRule::FewestCandidates,
            GuessRule::FewestPlaces,
            GuessRule::FirstCell,
        ];
        techniques
            .map(Self::Technique)
            .chain(guesses.map(Self::Guess))
            .collect()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Technique(family) => family.name,
            Self::Guess(GuessRule::FewestCandidates) => "guess by fewest candidates",
            Self::Guess(GuessRule::FewestPlaces) => "guess by fewest places",
            Self::Guess(GuessRule::FirstCell) => "guess at the first cell",
        }
    }
}

impl GuessRule {
    /// What it would choose among.
    fn options(self, board: &Board) -> Option<Vec<Candidate>> {
        let in_cell = |cell| board.candidates_in(cell, board.of(cell)).collect();
        match self {
            Self::FirstCell => board.open_cells().next().map(in_cell),
            Self::FewestCandidates => board
                .open_cells()
                .min_by_key(|&cell| board.of(cell).len())
                .map(in_cell),
            Self::FewestPlaces => {
                let places = |&(unit, value): &(usize, u8)| board.places(unit, value).len();
                let (unit, value) = board
                    .units_and_values()
                    .filter(|pair| places(pair) > 0)
                    .min_by_key(places)?;
                Some(
                    board
                        .holders(unit, value)
                        .map(|cell| Candidate { cell, value })
                        .collect(),
                )
            }
        }
    }
}

/// Applies the first technique that makes progress, again and again. Only when none does, it guesses by
/// the first rule, and never goes back. Returns the effort: each try of a technique costs its easiest
/// rating, in tenths.
pub fn decode(
    order: &[Heuristic],
    board: &mut Board,
    rng: &mut Rng,
    halted: &dyn Fn() -> bool,
) -> u64 {
    let mut effort = 0;
    'rounds: while board.grid().blanks() > 0 && !board.is_broken() && !halted() {
        for &heuristic in order {
            if let Heuristic::Technique(family) = heuristic {
                effort += u64::from(family.easiest);
                let steps = deduce(board, [family], Finds::new(u32::MAX, None, halted));
                if !steps.is_empty() {
                    continue 'rounds;
                }
            }
        }
        let options_of = |heuristic: &Heuristic| match heuristic {
            Heuristic::Guess(rule) => rule.options(board),
            Heuristic::Technique(_) => None,
        };
        let Some(options) = order.iter().find_map(options_of) else {
            break;
        };
        let guess = rng.choose(&options);
        board.candidates.place(guess.cell, guess.value);
        board.refresh();
        effort += EFFORT_OF_A_GUESS;
    }
    effort
}
