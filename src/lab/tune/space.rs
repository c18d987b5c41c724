//! The settings that the tuner may try, and how it draws them.

use std::collections::BTreeMap;

use crate::board::Candidates;
use crate::lab::chart::to_digits;
use crate::lab::plan::settings::solver_for;
use crate::maths::{exp, ln};
use crate::methods::Recipe;
use crate::search::Tuning;
use crate::{Kind, Param, Plugin, Rng, Solver, Value};

/// The values of one parameter.
#[derive(Clone, Debug)]
pub enum Domain {
    Range(Range),
    Values(Vec<Value>),
}

#[derive(Clone, Copy, Debug)]
pub struct Range {
    pub from: f64,
    pub to: f64,
    pub is_logarithmic: bool,
    pub is_whole: bool,
}

impl Range {
    fn value_at(self, place: f64) -> Value {
        let Self { from, to, .. } = self;
        let number = if self.is_logarithmic {
            from * exp(place * ln(to / from))
        } else {
            from + place * (to - from)
        };
        if self.is_whole {
            return Value::Int(number.round() as u64);
        }
        // Three digits are as many as a few runs can tell apart, and read better.
        let rounded = to_digits(number, 3);
        let is_narrow = to - from < 0.05 * number.abs();
        Value::Real(if is_narrow { number } else { rounded }.clamp(from, to))
    }

    fn place_of(self, number: f64) -> Option<f64> {
        let Self { from, to, .. } = self;
        let place = if self.is_logarithmic {
            ln(number / from) / ln(to / from)
        } else {
            (number - from) / (to - from)
        };
        (from..=to).contains(&number).then_some(place)
    }
}

impl Domain {
    pub fn range(param: &Param, from: f64, to: f64, is_logarithmic: bool) -> Self {
        Self::Range(Range {
            from,
            to,
            is_logarithmic,
            is_whole: matches!(param.kind, Kind::Int(..)),
        })
    }

    /// Its range for tuning, or else its whole range. `None` if that is too wide to search.
    pub fn declared(param: &Param) -> Option<Self> {
        let whole = |from: f64, to: f64| {
            (to - from <= 1e6)
                .then(|| Self::range(param, from, to, from > 0.0 && to >= 100.0 * from))
        };
        match (&param.kind, param.tuning) {
            (Kind::Choice(names), tuning) => {
                let left_out = match tuning {
                    Some(Tuning::Choices(left_out)) => left_out,
                    _ => &[],
                };
                let names = names
                    .iter()
                    .filter(|name| !left_out.contains(&name.as_str()));
                Some(Self::Values(names.cloned().map(Value::Choice).collect()))
            }
            (_, Some(Tuning::Even(from, to))) => Some(Self::range(param, from, to, false)),
            (_, Some(Tuning::Logarithmic(from, to))) => Some(Self::range(param, from, to, true)),
            (&Kind::Int(from, to), _) => whole(from as f64, to as f64),
            (&Kind::Real(from, to), _) => whole(from, to),
        }
    }

    /// The value at `place`, which runs from 0 to 1.
    pub fn value_at(&self, place: f64) -> Value {
        match *self {
            Self::Values(ref values) => {
                values[((place * values.len() as f64) as usize).min(values.len() - 1)].clone()
            }
            Self::Range(range) => range.value_at(place),
        }
    }

    /// The reverse. `None` for a value outside the domain, such as a 0 that turns something off.
    fn place_of(&self, value: &Value) -> Option<f64> {
        match (self, value) {
            (Self::Values(values), _) => {
                let index = values.iter().position(|other| other == value)?;
                Some((index as f64 + 0.5) / values.len() as f64)
            }
            (Self::Range(range), &Value::Int(number)) => range.place_of(number as f64),
            (Self::Range(range), &Value::Real(number)) => range.place_of(number),
            (Self::Range(_), Value::Choice(_)) => None,
        }
    }
}

/// A parameter that is tuned.
#[derive(Clone, Debug)]
pub struct Dimension {
    pub name: String,
    pub domain: Domain,
    /// Its value at the start.
    pub start: Value,
}

impl Dimension {
    pub fn new(param: &Param, domain: Domain) -> Self {
        Self {
            name: param.name.clone(),
            domain,
            start: param.default.clone(),
        }
    }

    /// A value near `value`. `reach` is the usual distance, as a share of the range.
    fn near(&self, value: Value, reach: f64, rng: &mut Rng) -> Value {
        match (&self.domain, self.domain.place_of(&value)) {
            (Domain::Range(_), Some(place)) => {
                // The sum of three even draws is nearly normal.
                let step = 2.0 * (rng.unit() + rng.unit() + rng.unit() - 1.5);
                self.domain.value_at((place + reach * step).clamp(0.0, 1.0))
            }
            _ if rng.chance(2.0 * reach) => self.domain.value_at(rng.unit()),
            _ => value,
        }
    }
}

/// A setting: the dimensions in which it differs from the start, in their order, with their values.
pub type Changes = Vec<(usize, Value)>;

#[derive(Clone)]
pub struct Space {
    /// That of its `[[run]]`. It is empty if the tuning has no other.
    pub name: String,
    /// The setting that tuning starts from, with the budget of a run.
    pub start: Recipe,
    pub plugins: Vec<Plugin>,
    pub dimensions: Vec<Dimension>,
    /// The same, with those that were dropped as useless.
    pub asked_for: Vec<Dimension>,
    /// The boards that every setting must suit.
    pub boards: Vec<Candidates>,
    /// What the start counts as an evaluation.
    pub evaluation: &'static str,
    /// The user gave the values, so no new setting may keep a starting value that is not among them.
    pub keeps_to_domains: bool,
    /// The user named the parameters that are tuned.
    pub names_dimensions: bool,
}

/// From changes to a solver.
impl Space {
    pub fn counts_evaluations(&self) -> bool {
        self.start.budget.is_counted() || self.start.budget.time_limit.is_none()
    }

    pub fn cost_name(&self) -> &'static str {
        if self.counts_evaluations() {
            "evaluations"
        } else {
            "seconds"
        }
    }

    pub fn recipe(&self, changes: &Changes) -> Recipe {
        let mut recipe = self.start.clone();
        for (dimension, value) in changes {
            let name = &self.dimensions[*dimension].name;
            recipe
                .params
                .retain(|(key, _)| !Param::is_same_key(key, name));
            recipe.params.push((name.clone(), value.to_string()));
        }
        recipe
    }

    /// The changes as `key=value`.
    pub fn words(&self, changes: &Changes) -> String {
        let word = |(dimension, value): &(usize, Value)| {
            format!("{}={value}", self.dimensions[*dimension].name)
        };
        Vec::from_iter(changes.iter().map(word)).join(" ")
    }

    /// The error says why the setting cannot be tried.
    pub fn solver(&self, changes: &Changes) -> Result<Solver, crate::Error> {
        let solver = solver_for(&self.boards, self.recipe(changes).builder(&self.plugins)?)?;
        if self.counts_evaluations() && solver.evaluation() != self.evaluation {
            let reason =
                "it counts other work as an evaluation; give only a time_limit to tune by time";
            return Err(crate::Error::setting(reason));
        }
        Ok(solver)
    }

    /// The warning for each parameter that is set to no effect.
    fn without_effect(&self, changes: &Changes) -> BTreeMap<String, String> {
        let builder = self.recipe(changes).builder(&self.plugins);
        builder.map(|all| all.without_effect()).unwrap_or_default()
    }

    /// The changes that have an effect. `None` if the setting would be refused.
    pub fn effective(&self, mut changes: Changes) -> Option<Changes> {
        changes.retain(|(dimension, value)| *value != self.dimensions[*dimension].start);
        loop {
            let idle = self.without_effect(&changes);
            let before = changes.len();
            changes.retain(|&(dimension, _)| !idle.contains_key(&self.dimensions[dimension].name));
            if changes.len() == before {
                return self.solver(&changes).is_ok().then_some(changes);
            }
        }
    }

    /// Drops each dimension that counts in no setting that can be drawn, and says why.
    pub fn drop_useless_dimensions(&mut self) -> Vec<String> {
        let mut rng = Rng::new(0);
        let mut useless = Vec::from_iter(0..self.dimensions.len());
        for attempt in 0..3000 {
            if useless.is_empty() {
                break;
            }
            let mut drawn = self.random(&mut rng);
            let share = rng.unit();
            let tested = useless[attempt % useless.len()];
            drawn.retain(|&(dimension, _)| dimension == tested || rng.chance(share * share));
            for (dimension, _) in self.effective(drawn).unwrap_or_default() {
                useless.retain(|&other| other != dimension);
            }
        }
        let reasons = useless
            .iter()
            .map(|&dimension| self.why_useless(dimension))
            .collect();
        for &dimension in useless.iter().rev() {
            self.dimensions.remove(dimension);
        }
        reasons
    }

    fn why_useless(&self, dimension: usize) -> String {
        let Dimension {
            name,
            domain,
            start,
        } = &self.dimensions[dimension];
        let ends = [domain.value_at(0.0), domain.value_at(1.0)];
        let Some(value) = ends.into_iter().find(|value| value != start) else {
            return format!("`{name}` has no other value than {start}");
        };
        let changes = vec![(dimension, value)];
        if let Err(error) = self.solver(&changes) {
            return format!("`{name}` cannot be tuned here: {error}");
        }
        let warning = self.without_effect(&changes).remove(name);
        warning.unwrap_or_default()
    }
}

/// Drawing. What is drawn has a value for every dimension, and has yet to be made `effective`.
impl Space {
    fn draw(&self, mut value_of: impl FnMut(usize, &Dimension) -> Value) -> Changes {
        let dimensions = self.dimensions.iter().enumerate();
        Vec::from_iter(dimensions.map(|(index, dimension)| (index, value_of(index, dimension))))
    }

    pub fn random(&self, rng: &mut Rng) -> Changes {
        self.draw(|_, dimension| dimension.domain.value_at(rng.unit()))
    }

    fn value_in(&self, changes: &Changes, dimension: usize) -> Value {
        let changed = changes.iter().find(|change| change.0 == dimension);
        let start = &self.dimensions[dimension].start;
        changed.map_or(start, |change| &change.1).clone()
    }

    /// A setting near `parent`, with some values from `other`.
    pub fn near(&self, parent: &Changes, other: &Changes, reach: f64, rng: &mut Rng) -> Changes {
        // Changing everything at once would bury each good change under several bad ones.
        let share_changed = (4.0 / self.dimensions.len() as f64).max(0.3);
        self.draw(|index, dimension| {
            let source = if rng.chance(0.25) { other } else { parent };
            let value = self.value_in(source, index);
            if rng.chance(share_changed) {
                return dimension.near(value, reach, rng);
            }
            value
        })
    }

    /// `changes`, with each value that lies outside its domain drawn anew.
    pub fn within_domains(&self, changes: &Changes, rng: &mut Rng) -> Changes {
        self.draw(|index, dimension| {
            let value = self.value_in(changes, index);
            match dimension.domain.place_of(&value) {
                Some(_) => value,
                None => dimension.domain.value_at(rng.unit()),
            }
        })
    }
}

/// The values that the tuner gives `param` unless it is told otherwise: `0..1`, `20..400 log` or `a, b`.
pub fn usual_range(param: &Param) -> Option<String> {
    Some(match Domain::declared(param)? {
        Domain::Values(values) => Vec::from_iter(values.iter().map(Value::to_string)).join(", "),
        Domain::Range(range) => {
            let scale = if range.is_logarithmic { " log" } else { "" };
            format!("{}..{}{scale}", range.from, range.to)
        }
    })
}
