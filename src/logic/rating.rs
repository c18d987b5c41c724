//! Solving as a person would, always by the easiest step, and the rating that comes of it.

use super::board::Board;
use super::step::{Finds, Names, Step};
use super::techniques::{Family, families_for};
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
    fn of(rating: f64) -> Self {
        let tenths = (rating * 10.0).round();
        let passed = CEILINGS
            .iter()
            .filter(|&&ceiling| tenths > f64::from(ceiling));
        Self::ALL[passed.count()]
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

/// The steps that fill the grid, if those up to `ceiling` do.
fn solve(
    givens: &Grid,
    ceiling: u32,
    names: Option<Names<'_>>,
    halted: &dyn Fn() -> bool,
) -> Option<Vec<Step>> {
    let mut board = Board::new(Candidates::unrestricted(givens.clone()));
    let mut steps = Vec::new();
    while board.grid().blanks() > 0 {
        let taken = deduce(
            &mut board,
            families_for(givens.rules()),
            Finds::new(ceiling, names, halted),
        );
        if taken.is_empty() {
            return None;
        }
        steps.extend(taken);
    }
    Some(steps)
}

/// The first of the hardest.
fn hardest(steps: &[Step]) -> Option<&Step> {
    steps
        .iter()
        .rev()
        .max_by(|a, b| a.rating.total_cmp(&b.rating))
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
    let steps = solve(puzzle.givens(), u32::MAX, names, halted)?;
    let hardest = hardest(&steps);
    let rating = hardest.map_or(0.0, |step| step.rating);
    let mut found = Rating {
        rating,
        level: Level::of(rating),
        hardest: hardest.map_or("none", |step| step.technique),
        steps: if explain { steps } else { Vec::new() },
    };
    if !puzzle.givens().rules().is_classic() {
        found.rating = f64::NAN;
        for step in &mut found.steps {
            step.rating = f64::NAN;
        }
    }
    Some(found)
}

/// The level alone, which needs no chains. The puzzle must have exactly one solution.
pub(crate) fn level_of(givens: &Grid, halted: &dyn Fn() -> bool) -> Level {
    let [.., end_of_hard] = CEILINGS;
    match solve(givens, end_of_hard, None, halted) {
        Some(steps) => Level::of(hardest(&steps).map_or(0.0, |step| step.rating)),
        None => Level::Extreme,
    }
}
