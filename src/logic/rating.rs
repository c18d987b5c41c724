//! Solving as a person would, always by the easiest step, and the rating that comes of it.

use std::ops::RangeInclusive;

use super::board::Board;
use super::step::{Finds, Names, Step};
use super::techniques::{Family, HARDEST, families_for};
use crate::board::{Candidates, Grid, Puzzle};

named_enum! {
    /// A band of ratings.
    pub enum Level as "level" {
        /// Under 1.5: hidden singles in boxes.
        Easy = "easy",
        /// Under 2.5: any singles, and what leads straight to one.
        Medium = "medium",
        /// Under 5.0: locked candidates, subsets, fish, wings and unique rectangles.
        Hard = "hard",
        /// The rest: mostly chains.
        Extreme = "extreme",
    }
}

/// The last rating of each level but the last, in tenths.
const CEILINGS: [u32; 3] = [14, 24, 49];

impl Level {
    /// `rating` is in tenths.
    fn of(rating: u32) -> Self {
        let passed = CEILINGS.iter().filter(|&&ceiling| rating > ceiling);
        Self::ALL[passed.count()]
    }

    /// Its ratings, in tenths.
    pub(crate) fn ratings(self) -> RangeInclusive<u32> {
        let before = (self as usize).checked_sub(1);
        let lowest = before.map_or(0, |before| CEILINGS[before] + 1);
        let highest = CEILINGS.get(self as usize).copied();
        lowest..=highest.unwrap_or(HARDEST)
    }
}

/// How hard a puzzle is.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Rating {
    /// The hardest step that it needs, on the Sudoku Explainer scale; 0 for a full grid. That scale is
    /// for classic boards: on others this is NaN, which JSON writes as `null`.
    pub rating: f64,
    /// The band of that rating.
    pub level: Level,
    /// That step's technique.
    pub hardest: &'static str,
    /// Every step, if they were asked for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<Step>,
}

/// Takes the easiest steps that `families` find. None is left if they find none.
pub(crate) fn deduce<'a>(
    board: &mut Board,
    families: impl IntoIterator<Item = &'a Family>,
    mut finds: Finds<'_>,
) -> Vec<Step> {
    for family in families {
        if finds.wants(family.easiest) {
            (family.find)(board, &mut finds);
        }
    }
    finds.apply(board)
}

/// How far the steps up to some rating get with a puzzle.
pub(crate) struct Attempt {
    pub steps: Vec<Step>,
    /// The board that they leave.
    pub left: Candidates,
}

impl Attempt {
    /// With steps up to `ceiling`, in tenths. The puzzle must have exactly one solution.
    pub fn up_to(ceiling: u32, givens: &Grid, halted: &dyn Fn() -> bool) -> Self {
        Self::from(
            Candidates::unrestricted(givens.clone()),
            ceiling,
            None,
            halted,
        )
    }

    /// The same, on a board that is solved in part.
    pub fn carry_on(ceiling: u32, board: Candidates, halted: &dyn Fn() -> bool) -> Self {
        Self::from(board, ceiling, None, halted)
    }

    fn from(
        start: Candidates,
        ceiling: u32,
        names: Option<Names<'_>>,
        halted: &dyn Fn() -> bool,
    ) -> Self {
        let families = Vec::from_iter(families_for(start.rules()));
        let mut board = Board::new(start);
        let mut steps = Vec::new();
        let mut hardest_so_far = 0;
        while board.grid().blanks() > 0 {
            let mut finds = Finds::new(ceiling, names, halted);
            finds.hardest_so_far = hardest_so_far;
            let taken = deduce(&mut board, families.iter().copied(), finds);
            let Some(hardest) = taken.iter().map(|step| tenths(step.rating)).max() else {
                break;
            };
            hardest_so_far = hardest_so_far.max(hardest);
            steps.extend(taken);
        }
        let left = board.candidates;
        Self { steps, left }
    }

    /// The first of the hardest steps.
    pub fn hardest(&self) -> Option<&Step> {
        let steps = self.steps.iter().rev();
        steps.max_by(|a, b| a.rating.total_cmp(&b.rating))
    }

    /// That of the hardest step, in tenths. `None` if the grid was not filled.
    pub fn rating(&self) -> Option<u32> {
        let rating = self.hardest().map_or(0, |step| tenths(step.rating));
        (self.left.grid().blanks() == 0).then_some(rating)
    }
}

pub(crate) fn tenths(rating: f64) -> u32 {
    (rating * 10.0).round() as u32
}

/// The puzzle must have exactly one solution. `None` if `halted`.
pub(crate) fn rate_unique(
    puzzle: &Puzzle,
    explain: bool,
    halted: &dyn Fn() -> bool,
) -> Option<Rating> {
    let names = explain.then(|| Names {
        rules: puzzle.givens().rules(),
        symbols: puzzle.symbols(),
    });
    let attempt = Attempt::from(
        Candidates::unrestricted(puzzle.givens().clone()),
        u32::MAX,
        names,
        halted,
    );
    let rating = attempt.rating()?;
    let mut found = Rating {
        rating: f64::from(rating) / 10.0,
        level: Level::of(rating),
        hardest: attempt.hardest().map_or("none", |step| step.technique),
        steps: if explain { attempt.steps } else { Vec::new() },
    };
    if !puzzle.givens().rules().is_classic() {
        found.rating = f64::NAN;
        for step in &mut found.steps {
            step.rating = f64::NAN;
        }
    }
    Some(found)
}

/// The first of the easiest steps. The puzzle must have exactly one solution. `None` if `halted`.
pub(crate) fn next_step(puzzle: &Puzzle, halted: &dyn Fn() -> bool) -> Option<Step> {
    let rules = puzzle.givens().rules();
    let symbols = puzzle.symbols();
    let finds = Finds::new(u32::MAX, Some(Names { rules, symbols }), halted);
    let mut board = Board::new(Candidates::unrestricted(puzzle.givens().clone()));
    let mut step = deduce(&mut board, families_for(rules), finds)
        .into_iter()
        .next()?;
    if !rules.is_classic() {
        step.rating = f64::NAN;
    }
    Some(step)
}

/// The level alone, which needs no chains. The puzzle must have exactly one solution.
pub(crate) fn level_of(givens: &Grid, halted: &dyn Fn() -> bool) -> Level {
    let [.., end_of_hard] = CEILINGS;
    let rating = Attempt::up_to(end_of_hard, givens, halted).rating();
    rating.map_or(Level::Extreme, Level::of)
}
