//! The test of every two settings on a group.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::contestant::Contestant;
use crate::lab::stats::paired::{self, Comparison};
use crate::lab::stats::{self, Ending, SIGNIFICANT};

/// The best so many settings are always tested against one another.
pub const ALWAYS_TESTED: usize = 10;

/// Two places in a ranking, and their test. Its p-value has Holm's correction.
#[derive(Clone, Copy)]
pub struct Pair {
    pub first: usize,
    pub second: usize,
    pub test: Comparison,
    pub uncorrected: f64,
    /// Â₁₂.
    pub effect: f64,
}

impl Pair {
    pub fn is_significant(&self) -> bool {
        self.test.p < SIGNIFICANT
    }

    /// The same, as the second setting sees it.
    fn reversed(self) -> Self {
        let test = Comparison {
            wins: self.test.losses,
            losses: self.test.wins,
            favours_first: !self.test.favours_first,
            ..self.test
        };
        Self {
            first: self.second,
            second: self.first,
            test,
            effect: 1.0 - self.effect,
            ..self
        }
    }

    /// The one of these two places, if they were tested.
    pub fn find(pairs: &[Self], first: usize, second: usize) -> Option<Self> {
        let places = (first.min(second), first.max(second));
        let found = pairs.binary_search_by_key(&places, |pair| (pair.first, pair.second));
        let pair = pairs[found.ok()?];
        Some(if first < second {
            pair
        } else {
            pair.reversed()
        })
    }
}

/// The better place is the first of each pair.
pub fn test_pairs(contestants: &[Contestant<'_>]) -> Vec<Pair> {
    /// Every pair is tested, unless that would take more steps than this.
    const MOST_STEPS: usize = 100_000_000;
    const MOST_SETTINGS: usize = 1000;
    let sizes = contestants.iter().map(|one| one.endings.len());
    let runs = sizes.max().unwrap_or(1);
    let tested = (MOST_STEPS / runs)
        .isqrt()
        .clamp(ALWAYS_TESTED, MOST_SETTINGS);
    let untested = contestants.len().saturating_sub(tested);
    let contestants = &contestants[..contestants.len() - untested];
    let samples = Vec::from_iter(contestants.iter().map(sorted_by_puzzle));
    let test = |[first, second]: [usize; 2]| {
        let theirs = &contestants[second].endings;
        let ours = contestants[first].endings.iter();
        let test = paired::compare(ours.filter_map(|(key, own)| Some((*own, *theirs.get(key)?))));
        let puzzles = samples[first].iter();
        let puzzles =
            puzzles.filter_map(|(key, own)| Some((&own[..], &samples[second].get(key)?[..])));
        Pair {
            first,
            second,
            test,
            uncorrected: test.p,
            effect: paired::effect_size(puzzles),
        }
    };
    let mut pairs = Vec::from_iter((0..contestants.len()).array_combinations().map(test));
    correct(&mut pairs, contestants, untested);
    pairs
}

/// Holm's correction. The data chose which pairs are shown, so the family is every pair.
/// But a copy of another setting only repeats that one's tests, and so does not count.
fn correct(pairs: &mut [Pair], contestants: &[Contestant<'_>], untested: usize) {
    let original_of = |place: usize| {
        let is_alike = |other: &usize| contestants[*other].endings == contestants[place].endings;
        (0..place).find(is_alike).unwrap_or(place)
    };
    let originals = Vec::from_iter((0..contestants.len()).map(original_of));
    let is_original = |place: usize| originals[place] == place;
    let mut distinct = pairs.to_vec();
    distinct.retain(|pair| is_original(pair.first) && is_original(pair.second));

    let settings = originals.iter().unique().count() + untested;
    let uncorrected = Vec::from_iter(distinct.iter().map(|pair| pair.uncorrected));
    let corrected = stats::holm(&uncorrected, settings * (settings - 1) / 2);
    for (pair, p) in distinct.iter_mut().zip(corrected) {
        pair.test.p = p;
    }
    for pair in pairs {
        let same = Pair::find(&distinct, originals[pair.first], originals[pair.second]);
        pair.test.p = same.map_or(1.0, |same| same.test.p);
    }
}

fn sorted_by_puzzle(contestant: &Contestant<'_>) -> BTreeMap<usize, Vec<Ending>> {
    let mut by_puzzle: BTreeMap<usize, Vec<Ending>> = BTreeMap::new();
    for (&(puzzle, _), &ending) in &contestant.endings {
        by_puzzle.entry(puzzle).or_default().push(ending);
    }
    for endings in by_puzzle.values_mut() {
        endings.sort_by(|a, b| a.partial_cmp(b).unwrap_or(std::cmp::Ordering::Equal));
    }
    by_puzzle
}
