//! The test of two settings. A *pair* is their two runs on one puzzle with one seed.
//!
//! One setting can be better in two ways, so there are two tests.
//!
//! - McNemar's test asks whether one setting solves more runs.
//! - Wilcoxon's signed-rank test asks whether its runs end better: sooner, or with fewer conflicts.
//!
//! Two tests are two chances of a false alarm, so they share the 5% that are allowed. Wilcoxon's test
//! gets most of that, since it also ranks a gain in success above any other.

use statrs::distribution::{Binomial, DiscreteCDF};
use statrs::function::erf::erfc;

use crate::lab::stats::{Ending, ranks};

const SHARE_OF_MCNEMAR: f64 = 0.2;
/// With fewer pairs that only one setting has solved, McNemar's test could never be significant.
/// It is then not made, and Wilcoxon's test gets its share too.
const FEWEST_FOR_MCNEMAR: u64 = 8;
/// Wilcoxon's test is exact for up to this many pairs that differ. For more it is approximate.
const MOST_FOR_EXACT: usize = 30;

#[derive(Clone, Copy, Debug, Default)]
pub struct Comparison {
    /// The pairs in which the run of the first setting ended better, just the same, or worse.
    pub wins: usize,
    pub ties: usize,
    pub losses: usize,
    pub p: f64,
    /// Whether the test with the smaller p-value speaks for the first setting.
    pub favours_first: bool,
}

impl Comparison {
    pub fn pairs(&self) -> usize {
        self.wins + self.ties + self.losses
    }

    /// The two settings ended just the same in every pair.
    pub fn is_tie(&self) -> bool {
        self.ties > 0 && self.ties == self.pairs()
    }
}

/// How far apart the two runs of a pair are. Each kind of gap is larger than the kinds above it.
#[derive(PartialEq, PartialOrd)]
enum Gap {
    InConflicts(u32),
    /// The larger cost, divided by the smaller.
    InCost(f64),
    OnlyOneSolved,
}

impl Gap {
    fn between(first: Ending, second: Ending) -> Self {
        match (first, second) {
            (Ending::Solved { cost: a }, Ending::Solved { cost: b }) => {
                Self::InCost(a.max(b) / a.min(b))
            }
            (Ending::Unsolved { conflicts: a }, Ending::Unsolved { conflicts: b }) => {
                Self::InConflicts(a.abs_diff(b))
            }
            _ => Self::OnlyOneSolved,
        }
    }
}

pub fn compare(pairs: impl IntoIterator<Item = (Ending, Ending)>) -> Comparison {
    let mut ties = 0;
    let mut gaps = Vec::new();
    let mut is_win = Vec::new();
    let mut only_first = 0;
    let mut only_second = 0;
    for (first, second) in pairs {
        if first == second {
            ties += 1;
            continue;
        }
        gaps.push(Gap::between(first, second));
        is_win.push(first < second);
        only_first += u64::from(first.is_solved() && !second.is_solved());
        only_second += u64::from(second.is_solved() && !first.is_solved());
    }

    let ranks = ranks(&gaps);
    let winning = ranks.iter().zip(&is_win).filter(|(_, is_win)| **is_win);
    let won: f64 = winning.map(|(rank, _)| rank).sum();
    let lost = ranks.iter().sum::<f64>() - won;
    let mut p = wilcoxon(&ranks, won.min(lost));
    let mut favours_first = won >= lost;
    if only_first + only_second >= FEWEST_FOR_MCNEMAR {
        p /= 1.0 - SHARE_OF_MCNEMAR;
        let of_success = mcnemar(only_first, only_second) / SHARE_OF_MCNEMAR;
        if of_success < p {
            favours_first = only_first >= only_second;
        }
        p = p.min(of_success).min(1.0);
    }
    let wins = is_win.iter().filter(|&&is_win| is_win).count();
    Comparison {
        wins,
        ties,
        losses: is_win.len() - wins,
        p,
        favours_first,
    }
}

/// The exact two-sided p-value.
fn mcnemar(only_first: u64, only_second: u64) -> f64 {
    let law = Binomial::new(0.5, only_first + only_second);
    law.map_or(1.0, |law| 2.0 * law.cdf(only_first.min(only_second)))
}

/// The two-sided p-value, where the ranks of one side add up to only `smaller_sum`.
fn wilcoxon(ranks: &[f64], smaller_sum: f64) -> f64 {
    if ranks.len() > MOST_FOR_EXACT {
        let mean = ranks.iter().sum::<f64>() / 2.0;
        let variance = ranks.iter().map(|rank| rank * rank).sum::<f64>() / 4.0;
        let z = (mean - smaller_sum - 0.5) / variance.sqrt();
        return erfc(z / 2_f64.sqrt()).min(1.0);
    }
    // The chance of each sum, if a coin gives each rank to one side. Ranks are counted in halves.
    let mut chances = vec![0.0; (2.0 * smaller_sum) as usize + 1];
    chances[0] = 1.0;
    for rank in ranks {
        for sum in (0..chances.len()).rev() {
            let without_it = sum.checked_sub((2.0 * rank) as usize);
            chances[sum] = (chances[sum] + without_it.map_or(0.0, |sum| chances[sum])) / 2.0;
        }
    }
    (2.0 * chances.iter().sum::<f64>()).min(1.0)
}

/// Vargha and Delaney's Â₁₂: the chance that a run of the first setting beats one of the second on the
/// same puzzle, whatever their seeds. A tie counts as half. Each puzzle has two sorted samples.
pub fn effect_size<'a>(puzzles: impl IntoIterator<Item = (&'a [Ending], &'a [Ending])>) -> f64 {
    let mut half_wins = 0;
    let mut meetings = 0;
    for (first, second) in puzzles {
        for ending in first {
            let better = second.partition_point(|other| other < ending);
            let no_worse = second.partition_point(|other| other <= ending);
            half_wins += 2 * second.len() - better - no_worse;
        }
        meetings += first.len() * second.len();
    }
    match meetings {
        0 => 0.5,
        _ => half_wins as f64 / (2 * meetings) as f64,
    }
}

/// The expected values were computed with SciPy.
#[cfg(test)]
mod tests {
    use super::*;

    const STUCK: Ending = Ending::Unsolved { conflicts: 2 };

    fn at(cost: u32) -> Ending {
        Ending::Solved { cost: cost.into() }
    }

    /// In pair k, one run costs 100 and the other 100 + k. The first setting loses every third pair.
    fn graded(count: u32) -> Comparison {
        compare((1..=count).map(|k| match k % 3 {
            0 => (at(100 + k), at(100)),
            _ => (at(100), at(100 + k)),
        }))
    }

    #[test]
    fn with_every_run_solved_it_is_wilcoxons_test() {
        assert!((graded(14).p - 0.172_607_421_875).abs() < 1e-9);
        assert!((graded(50).p - 0.027_063_492_176).abs() < 1e-9);
    }

    #[test]
    fn a_gain_in_success_counts_though_the_solved_runs_are_slower() {
        let slower = (0..15).map(|k| (at(200 + k), at(100)));
        let only_one = [(at(900), STUCK); 13].into_iter().chain([(STUCK, at(9))]);
        let test = compare(slower.chain(only_one));
        assert!(test.favours_first && (test.p - 5.0 * 0.001_831_054_688).abs() < 1e-9);
    }

    #[test]
    fn pairs_that_are_the_same_run_change_nothing() {
        let gains = [(at(900), STUCK); 6];
        let with_copies = compare(gains.into_iter().chain([(at(5), at(5)); 44]));
        assert_eq!((with_copies.p, with_copies.ties), (1.0 / 32.0, 44));
        let copies = compare([(STUCK, STUCK), (at(5), at(5))]);
        assert!(copies.is_tie() && copies.p == 1.0);
    }

    #[test]
    fn the_effect_size_matches_mannwhitneyu() {
        let first = [at(12), at(15), at(20), STUCK];
        let second = [at(15), at(28), STUCK];
        assert_eq!(effect_size([(&first[..], &second[..])]), 8.0 / 12.0);
    }
}
