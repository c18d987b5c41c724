//! Checking the result of an evolution afresh, and saying what it is like.

use std::time::Duration;

use super::cost::{Contestant, Cost};
use super::goal::{Aim, Goal};
use super::halt::Halt;
use super::individual::{Individual, count_givens};
use super::pattern::Pattern;
use super::progress::EvolutionProgress;
use super::records::Records;
use crate::Error;
use crate::board::{Grid, Puzzle};
use crate::clock::Instant;
use crate::logic::{Rating, rate_unique, tenths};
use crate::search::Rng;
use crate::tools::uniqueness::Solutions;
use crate::tools::{Checker, Generator, Verdict};

/// On a large board, checking and rating can take hours. So each gets only this long.
const TIME_TO_CHECK: Duration = Duration::from_secs(10);
const TIME_AFTER_A_STOP: Duration = Duration::from_secs(2);
/// A larger puzzle is rated only if the order is about its difficulty.
const LARGEST_ALWAYS_RATED: usize = 9;
const FRESH_RUNS: usize = 21;
/// A fresh run is cut off at this many times the length that is expected.
const PATIENCE: f64 = 10.0;

/// The result of an [`Evolution`](crate::Evolution).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evolved {
    /// It has exactly one solution.
    pub puzzle: Puzzle,
    /// It is false only if the stop flag ended the search first.
    pub meets_the_order: bool,
    /// A large puzzle is rated only if the order is about its difficulty, and the rating is quick.
    pub rating: Option<Rating>,
    /// What the puzzle is like, in words.
    pub summary: String,
}

pub struct Inspector<'a> {
    pub goal: &'a Goal,
    pub generator: &'a Generator,
    pub halt: Halt,
    pub seed: u64,
}

impl Inspector<'_> {
    pub fn deliver(
        &self,
        records: &Records,
        progress: &EvolutionProgress,
        rng: &mut Rng,
    ) -> Result<Evolved, Error> {
        let unmet = |nearest: String| {
            let seconds = progress.seconds;
            let evaluations = with_commas(progress.evaluations);
            let ending = if self.halt.is_interrupted() {
                "the search was stopped after"
            } else {
                "no puzzle met the order in"
            };
            Error::unmet(format!(
                "{ending} {seconds:.2} s and {evaluations} evaluations; {nearest}"
            ))
        };
        let Some(best) = records.best() else {
            return Err(unmet("not one could be scored".to_owned()));
        };
        match best.solutions {
            Solutions::Exactly(1) => {}
            Solutions::Exactly(count) => {
                return Err(unmet(format!("the nearest has {count} solutions")));
            }
            Solutions::AtLeast(_) => {
                return Err(unmet(
                    "the nearest has too many solutions to count".to_owned(),
                ));
            }
        }

        let size = self.goal.rules.shape().size();
        let puzzle = Puzzle::new(
            format!("evolved {size}x{size}, seed {}", self.seed),
            best.givens.clone(),
        );
        let verdict = Checker::new(2, Some(self.time_to_check()))?
            .check(&puzzle)?
            .status;
        if !matches!(verdict, Verdict::Unique | Verdict::Limit) {
            return Err(unmet(format!(
                "the best was found to be {} in the final check",
                verdict.name()
            )));
        }
        let rating = self.rate(&puzzle);
        let mut summary = describe(&best.givens, rating.as_ref());
        if verdict == Verdict::Limit {
            summary += "; each step of the search kept its solution unique, but a fresh check took too long";
        }
        let meets_the_order =
            records.are_demands_met() && self.holds_for(&best.givens, rating.as_ref());
        if !meets_the_order && !self.halt.is_interrupted() {
            return Err(unmet(format!("the nearest has {summary}")));
        }
        if let Aim::Cost(contestants) = &self.goal.aim {
            for (contestant, expected) in contestants.iter().zip(best.costs) {
                summary += &self.describe_cost(contestant, best, expected, rng)?;
            }
        }
        if let (Aim::Own(_), Some(fitness)) = (&self.goal.aim, progress.best) {
            summary += &format!("; its fitness is {fitness}");
        }
        Ok(Evolved {
            puzzle,
            meets_the_order,
            rating,
            summary,
        })
    }

    fn time_to_check(&self) -> Duration {
        if self.halt.is_interrupted() {
            TIME_AFTER_A_STOP
        } else {
            TIME_TO_CHECK
        }
    }

    fn rate(&self, puzzle: &Puzzle) -> Option<Rating> {
        let is_about_difficulty =
            self.goal.difficulty.is_some() || matches!(self.goal.aim, Aim::Hardest);
        if !is_about_difficulty && self.goal.rules.shape().size() > LARGEST_ALWAYS_RATED {
            return None;
        }
        let started = Instant::now();
        rate_unique(puzzle, false, &|| started.elapsed() > self.time_to_check())
    }

    /// It shares no sums with the fitness.
    fn holds_for(&self, givens: &Grid, rating: Option<&Rating>) -> bool {
        let goal = self.goal;
        let is_few = goal
            .most_givens
            .is_none_or(|most| count_givens(givens) <= most);
        let has_the_pattern = goal
            .pattern
            .as_ref()
            .is_none_or(|pattern| *pattern == Pattern::of(givens));
        let is_whole = |orbit: &Vec<usize>| {
            orbit
                .iter()
                .all(|&cell| (givens[cell] == 0) == (givens[orbit[0]] == 0))
        };
        let has_the_difficulty =
            goal.difficulty
                .as_ref()
                .zip(rating)
                .is_none_or(|(wanted, rating)| {
                    let is_in_range =
                        rating.rating.is_nan() || wanted.ratings.contains(&tenths(rating.rating));
                    let has_the_level = self
                        .generator
                        .level
                        .is_none_or(|level| level == rating.level);
                    is_in_range
                        && has_the_level
                        && wanted
                            .technique
                            .is_none_or(|wanted| wanted.name == rating.hardest)
                });
        is_few && has_the_pattern && goal.orbits.iter().all(is_whole) && has_the_difficulty
    }

    /// The search has picked the puzzle on which its runs were unluckiest. So only fresh seeds tell its cost.
    /// They take turns with runs on random puzzles, for as long as there is time.
    fn describe_cost(
        &self,
        contestant: &Contestant,
        best: &Individual,
        expected: f64,
        rng: &mut Rng,
    ) -> Result<String, Error> {
        let halted = self.halt.watcher();
        let mut on_it = Vec::new();
        let mut on_others = Vec::new();
        while on_it.len() < FRESH_RUNS && !halted() {
            let other = self.generator.generate(rng.bits());
            let mut run = |givens| contestant.run(givens, PATIENCE * expected, rng, &halted);
            on_it.extend(run(&best.givens)?);
            if let Ok(other) = &other {
                on_others.extend(run(other.givens())?);
            }
        }
        let runs = on_it.len();
        let name = contestant.recipe.words();
        let Some(cost) = median(on_it) else {
            if self.halt.is_interrupted() {
                return Ok(format!(
                    "; it was stopped before {name} was tried on fresh seeds"
                ));
            }
            return Ok(format!(
                "; its cost is unknown, since {name} is too slow for this time limit"
            ));
        };
        let evaluations = with_commas(cost.evaluations);
        let seeds = if runs == 1 {
            "one fresh seed".to_owned()
        } else {
            format!("{runs} fresh seeds")
        };
        if cost.has_failed {
            return Ok(format!(
                "; on {seeds}, {name} mostly failed within {evaluations} evaluations"
            ));
        }
        let mut words =
            format!("; on {seeds}, {name} needed a median of {evaluations} evaluations");
        if let Some(usual) = median(on_others).filter(|usual| !usual.has_failed) {
            words += &format!(
                ", against {} on random puzzles",
                with_commas(usual.evaluations)
            );
        }
        Ok(words)
    }
}

fn median(mut costs: Vec<Cost>) -> Option<Cost> {
    costs.sort();
    costs.get(costs.len().checked_sub(1)? / 2).copied()
}

/// `17 givens, rated 2.6 (hard: pointing)`.
fn describe(givens: &Grid, rating: Option<&Rating>) -> String {
    let givens = format!("{} givens", count_givens(givens));
    let Some(Rating {
        rating,
        level,
        hardest,
        ..
    }) = rating
    else {
        return givens;
    };
    let level = level.name();
    if rating.is_nan() {
        return format!("{givens}, rated {level} ({hardest})");
    }
    format!("{givens}, rated {rating:.1} ({level}: {hardest})")
}

fn with_commas(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", with_commas(number / 1000), number % 1000),
    }
}
