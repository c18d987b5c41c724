//! The settings of the next run. A method's own items come from its declarations.

use std::time::Duration;

use crate::{Error, Kind, Level, MethodInfo, Param, Presolve, Solver, Value, parse_count};

use super::field::Field;

const MOST_REPEATS: u64 = 1_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Item {
    Size,
    Puzzle,
    Method,
    Preset,
    Speed,
    Repeats,
    Seed,
    TimeLimit,
    Presolve,
    Generate,
    Param(usize),
}

const FIXED: [Item; 10] = {
    use Item::*;
    [
        Size, Puzzle, Method, Preset, Speed, Repeats, Seed, TimeLimit, Presolve, Generate,
    ]
};

pub struct Menu {
    /// The method with its preset, unchanged.
    pub base: Solver,
    pub presolve: Presolve,
    pub params: Vec<(Param, Value)>,
    pub repeats: u64,
    pub seed: Option<u64>,
    /// In seconds; 0 for none.
    pub time_limit: f64,
    /// That of a generated puzzle.
    pub level: Level,
    pub index: usize,
    /// A value being typed for the selected item.
    pub typing: Option<Field>,
}

fn cycle<T: Copy>(all: &[T], is_current: impl Fn(&T) -> bool, by: isize) -> T {
    all[(all.iter().position(is_current).unwrap_or(0) as isize + by).rem_euclid(all.len() as isize)
        as usize]
}

/// The next round number up or down: 8, 9, 10, 20, 30, and 0.09, 0.1, 0.2. None lies between 0 and `finest`.
fn next_round(number: f64, by: isize, finest: f64) -> f64 {
    let rounds = (-3..19)
        .flat_map(|power| (1..10).flat_map(move |digit| format!("{digit}e{power}").parse::<f64>()));
    let mut rounds = rounds.filter(|&round| round >= finest);
    if by > 0 {
        rounds.find(|&round| round > number)
    } else {
        rounds.rfind(|&round| round < number)
    }
    .unwrap_or(0.0)
}

impl Menu {
    pub fn new(method: &'static MethodInfo) -> Result<Self, Error> {
        let base = method.solver().build()?;
        let mut menu = Self {
            presolve: base.presolve(),
            params: Vec::new(),
            base,
            repeats: 1,
            seed: None,
            time_limit: 10.0,
            level: Level::Medium,
            index: 0,
            typing: None,
        };
        menu.choose(method, method.presets()[0].name())?;
        Ok(menu)
    }

    fn choose(&mut self, method: &'static MethodInfo, preset: &str) -> Result<(), Error> {
        self.base = method.solver().preset(preset).build()?;
        self.params = method
            .params()
            .into_iter()
            .zip(self.base.params().iter().map(|(_, value)| value))
            .collect();
        self.presolve = self.base.presolve();
        Ok(())
    }

    pub fn items(&self) -> impl Iterator<Item = Item> + use<> {
        FIXED
            .into_iter()
            .chain((0..self.params.len()).map(Item::Param))
    }

    pub fn selected(&self) -> Item {
        self.items().nth(self.index).unwrap_or(Item::Size)
    }

    pub fn select(&mut self, by: isize) {
        self.index = self
            .index
            .saturating_add_signed(by)
            .min(self.items().count() - 1);
    }

    /// Whether the selected item takes a typed number.
    pub fn takes_typing(&self) -> bool {
        match self.selected() {
            Item::Param(index) => !matches!(self.params[index].0.kind, Kind::Choice(_)),
            item => matches!(
                item,
                Item::Size | Item::Puzzle | Item::Repeats | Item::Seed | Item::TimeLimit
            ),
        }
    }

    /// The parameters that differ from the preset's.
    pub fn changes(&self) -> impl Iterator<Item = &(Param, Value)> {
        self.params
            .iter()
            .filter(|(param, value)| self.base.params().get(&param.name) != Some(*value))
    }

    pub fn solver(&self) -> Result<Solver, String> {
        let limit = Duration::try_from_secs_f64(self.time_limit)
            .ok()
            .filter(|_| self.time_limit > 0.0);
        let builder = self
            .base
            .method()
            .solver()
            .preset(self.base.preset().name())
            .presolve(self.presolve);
        let builder = self.changes().fold(builder, |builder, (param, value)| {
            builder.param(&param.name, value)
        });
        // Its advice to see `evodoku methods` is for the command line.
        let brief = |error: Error| {
            error
                .to_string()
                .split(" See `")
                .next()
                .unwrap_or_default()
                .to_owned()
        };
        builder
            .time_limit(limit.unwrap_or(Duration::MAX))
            .build()
            .map_err(brief)
    }

    pub fn adjust(&mut self, by: isize) -> Result<(), String> {
        let (method, preset) = (self.base.method(), self.base.preset().name());
        match self.selected() {
            Item::Method => {
                let method = cycle(crate::methods(), |other| other.name() == method.name(), by);
                self.choose(method, method.presets()[0].name())
                    .map_err(|error| error.to_string())?;
            }
            Item::Preset => {
                let names: Vec<&str> = method
                    .presets()
                    .iter()
                    .map(|preset| preset.name())
                    .collect();
                self.choose(method, cycle(&names, |&name| name == preset, by))
                    .map_err(|error| error.to_string())?;
            }
            Item::Presolve => {
                self.presolve = cycle(Presolve::ALL, |&level| level == self.presolve, by)
            }
            Item::Generate => self.level = cycle(Level::ALL, |&level| level == self.level, by),
            Item::Repeats => {
                self.repeats =
                    (next_round(self.repeats as f64, by, 1.0) as u64).clamp(1, MOST_REPEATS)
            }
            Item::Seed => {
                self.seed = self.seed.map_or((by > 0).then_some(1), |seed| {
                    seed.checked_add_signed(by as i64)
                })
            }
            Item::TimeLimit => self.time_limit = next_round(self.time_limit, by, 0.1),
            Item::Param(index) => {
                let (param, value) = &mut self.params[index];
                *value = match (param.kind, *value) {
                    (Kind::Int(least, most), Value::Int(number)) => {
                        Value::Int((next_round(number as f64, by, 1.0) as u64).clamp(least, most))
                    }
                    (Kind::Real(least, most), Value::Real(number)) => {
                        Value::Real(next_round(number, by, 0.01).clamp(least, most))
                    }
                    (Kind::Choice(names), Value::Choice(name)) => {
                        Value::Choice(cycle(names, |&other| other == name, by))
                    }
                    (_, other) => other,
                };
            }
            Item::Size | Item::Puzzle | Item::Speed => {}
        }
        Ok(())
    }

    pub fn enter(&mut self, text: &str) -> Result<(), String> {
        match self.selected() {
            Item::Repeats => {
                let repeats =
                    parse_count(text).filter(|repeats| (1..=MOST_REPEATS).contains(repeats));
                self.repeats = repeats.ok_or(format!(
                    "Repeats is a whole number from 1 to {MOST_REPEATS}, not `{text}`."
                ))?;
            }
            Item::Seed => {
                self.seed = Some(
                    parse_count(text).ok_or(format!("A seed is a whole number, not `{text}`."))?,
                )
            }
            Item::TimeLimit => {
                let seconds = text
                    .parse()
                    .ok()
                    .filter(|seconds: &f64| (0.0..1e9).contains(seconds));
                self.time_limit = seconds.ok_or(format!(
                    "The time limit is a number of seconds, or 0 for none; not `{text}`."
                ))?;
            }
            Item::Param(index) => self.params[index].1 = self.params[index].0.parse(text)?,
            _ => {}
        }
        Ok(())
    }

    /// Gives the selected item the value that it had at first.
    pub fn reset(&mut self) {
        match self.selected() {
            Item::Repeats => self.repeats = 1,
            Item::Seed => self.seed = None,
            Item::TimeLimit => self.time_limit = 10.0,
            Item::Presolve => self.presolve = self.base.presolve(),
            Item::Param(index) => {
                let (param, value) = &mut self.params[index];
                *value = self.base.params().get(&param.name).unwrap_or(*value);
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::next_round;

    #[test]
    fn numbers_step_through_round_values() {
        let up = |number| next_round(number, 1, 0.01);
        assert_eq!(
            [0.0, 0.09, 0.25, 9.0, 64.0].map(up),
            [0.01, 0.1, 0.3, 10.0, 70.0]
        );
        let down = |number| next_round(number, -1, 1.0);
        assert_eq!([100.0, 64.0, 1.0].map(down), [90.0, 60.0, 0.0]);
    }
}
