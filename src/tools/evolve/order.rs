//! What a user asks of a puzzle.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use super::pattern::Pattern;
use crate::Error;
use crate::board::Puzzle;
use crate::logic::{HARDEST, NamedTechnique, tenths};
use crate::methods::Recipe;
use crate::search::{Budget, count_from, parse_real};

/// What a puzzle is to be like, and how long the search for it may take.
///
/// The *demands* are `givens`, `pattern`, `technique` and `rating`. The search ends once they are met.
/// An *aim* is `hardest`, `hard_for` with `easy_for`, or a fitness of your own. It uses the whole budget.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Order {
    /// At most so many givens.
    pub givens: Option<usize>,
    /// Givens on just these cells.
    pub pattern: Option<Pattern>,
    /// The hardest step, under the name that a [`Rating`](crate::Rating) gives it.
    pub technique: Option<String>,
    /// The range of the rating.
    pub rating: Option<Ratings>,
    /// The highest rating that can be found.
    pub hardest: bool,
    /// A setting that is to need many evaluations.
    pub hard_for: Option<Recipe>,
    /// A setting that is to need few.
    pub easy_for: Option<Recipe>,
    /// With no limit at all, demands get 60 s, and an order with an aim gets 10 s.
    pub time_limit: Option<Duration>,
    /// The most puzzles that are scored. Under this limit alone, a seed replays.
    pub max_evals: Option<u64>,
    pub(super) fitness: Option<OwnFitness>,
}

type Function = dyn Fn(&Puzzle) -> Result<f64, Error> + Send + Sync;

#[derive(Clone)]
pub struct OwnFitness(pub Arc<Function>);

impl fmt::Debug for OwnFitness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a function")
    }
}

impl Order {
    /// Sets the field that `key` names, from its text.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Error> {
        match key {
            "givens" => {
                self.givens = Some(count_from(0, "the number of givens", text.trim())? as usize)
            }
            "pattern" => self.pattern = Some(text.parse()?),
            "technique" => self.technique = Some(NamedTechnique::named(text)?.name.to_owned()),
            "rating" => self.rating = Some(text.parse()?),
            "hardest" => self.hardest = !["0", "false"].contains(&text),
            "hard_for" => self.hard_for = Some(text.parse()?),
            "easy_for" => self.easy_for = Some(text.parse()?),
            "time_limit" | "max_evals" => {
                let mut budget = Budget::default();
                budget.set(key, text.trim())?;
                self.time_limit = budget.time_limit.or(self.time_limit);
                self.max_evals = budget.max_evals.or(self.max_evals);
            }
            _ => return Err(Error::setting(format!("an order has no `{key}`"))),
        }
        Ok(())
    }

    /// Makes `fitness` the aim. Lower is better. It sees only puzzles with one solution.
    pub fn set_fitness(
        &mut self,
        fitness: impl Fn(&Puzzle) -> Result<f64, Error> + Send + Sync + 'static,
    ) {
        self.fitness = Some(OwnFitness(Arc::new(fitness)));
    }

    /// The side of the board, if a pattern settles that.
    pub fn size(&self) -> Option<usize> {
        self.pattern.as_ref().map(Pattern::size)
    }

    /// Whether it has no demand and no aim.
    pub fn is_empty(&self) -> bool {
        let has_demands = self.givens.is_some()
            || self.pattern.is_some()
            || self.technique.is_some()
            || self.rating.is_some();
        !has_demands && self.aims() == 0
    }

    pub(super) fn aims(&self) -> usize {
        let has_cost = self.hard_for.is_some() || self.easy_for.is_some();
        usize::from(self.hardest) + usize::from(has_cost) + usize::from(self.fitness.is_some())
    }

    /// The one that is in force.
    pub(super) fn time_limit_or_default(&self) -> Duration {
        let default = match self.max_evals {
            Some(_) => Duration::MAX,
            None if self.aims() == 0 => Duration::from_secs(60),
            None => Duration::from_secs(10),
        };
        self.time_limit.unwrap_or(default)
    }
}

/// A range of ratings, with both its ends. It is written `4.2..5`, `7..`, `..3` or just `4.5`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ratings(pub(super) RangeInclusive<u32>);

impl FromStr for Ratings {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let ends = text.split_once("..").or_else(|| text.split_once('-'));
        let (from, to) = ends.unwrap_or((text, text));
        let read = |end: &str, if_open: u32| match end.trim() {
            "" => Some(if_open),
            end if end.starts_with('.') || end.ends_with('%') => None,
            end => parse_real(end).filter(|&rating| rating >= 0.0).map(tenths),
        };
        match (read(from, 0), read(to, u32::MAX)) {
            _ if text.trim().is_empty() => Err(Error::setting("the range of ratings is empty")),
            (Some(from), Some(to)) if from <= to => Ok(Self(from..=to)),
            (Some(_), Some(_)) => Err(Error::setting(format!(
                "the range `{text}` runs backwards; write the lower rating first"
            ))),
            _ => Err(Error::setting(format!(
                "a range of ratings is written like 4.2..5, not `{text}`"
            ))),
        }
    }
}

impl fmt::Display for Ratings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [from, to] = [self.0.start(), self.0.end()].map(|&end| f64::from(end) / 10.0);
        match *self.0.end() {
            end if end >= HARDEST => write!(f, "{from:.1} or more"),
            _ if from == to => write!(f, "{from:.1}"),
            _ => write!(f, "{from:.1} to {to:.1}"),
        }
    }
}
