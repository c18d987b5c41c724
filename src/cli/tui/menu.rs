//! The settings of the next run. A method's own items come from its declarations.

use std::time::Duration;

use anyhow::{Context, Result, anyhow};

use super::field::Field;
use crate::methods::Recipe;
use crate::search::{Situation, parse_count, parse_time_limit};
use crate::{Error, Kind, Level, MethodInfo, Param, Presolve, Solver, Value};

const DEFAULT_TIME_LIMIT: Duration = Duration::from_secs(10);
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
    /// It hides or shows the parameters that have no effect.
    Fold,
}

const FIXED: [Item; 10] = {
    use Item::*;
    [
        Size, Puzzle, Method, Preset, Speed, Repeats, Seed, TimeLimit, Presolve, Generate,
    ]
};

/// A parameter with its value in the menu.
pub struct Setting {
    pub param: Param,
    pub value: Value,
    /// Why it has no effect under the other settings, if it has none.
    pub warning: Option<String>,
}

pub struct Menu {
    /// The method with its preset, unchanged.
    pub base: Solver,
    pub presolve: Presolve,
    pub params: Vec<Setting>,
    pub repeats: u64,
    pub seed: Option<u64>,
    pub time_limit: Option<Duration>,
    /// That of a generated puzzle.
    pub level: Level,
    pub selected: Item,
    pub is_unfolded: bool,
    /// A value being typed for the selected item.
    pub typing: Option<Field>,
}

/// The one `by` places after the present one, going round at the ends.
fn cycle<T: Clone>(all: &[T], is_present: impl Fn(&T) -> bool, by: isize) -> T {
    let present = all.iter().position(is_present).unwrap_or(0) as isize;
    all[(present + by).rem_euclid(all.len() as isize) as usize].clone()
}

/// The next round number up or down: 8, 9, 10, 20, 30, and 0.09, 0.1, 0.2. None lies between 0 and `finest`.
fn next_round(number: f64, by: isize, finest: f64) -> f64 {
    // Parsing gives the same number as typing it would; multiplying does not.
    let of_power = |power| (1..10).flat_map(move |digit| format!("{digit}e{power}").parse::<f64>());
    let mut rounds = (-3..19).flat_map(of_power).filter(|&round| round >= finest);
    let next = if by > 0 {
        rounds.find(|&round| round > number)
    } else {
        rounds.rfind(|&round| round < number)
    };
    next.unwrap_or(0.0)
}

impl Setting {
    fn adjust(&mut self, by: isize) {
        match (&self.param.kind, &mut self.value) {
            (&Kind::Int(least, most), Value::Int(number)) => {
                *number = (next_round(*number as f64, by, 1.0) as u64).clamp(least, most)
            }
            (&Kind::Real(least, most), Value::Real(number)) => {
                *number = next_round(*number, by, 0.01).clamp(least, most)
            }
            (Kind::Choice(names), Value::Choice(name)) => {
                *name = cycle(names, |other| other == name, by)
            }
            _ => {}
        }
    }
}

impl Menu {
    pub fn new(method: &MethodInfo) -> Result<Self> {
        let base = method.solver().build()?;
        let mut menu = Self {
            presolve: base.presolve(),
            params: Vec::new(),
            base,
            repeats: 1,
            seed: None,
            time_limit: Some(DEFAULT_TIME_LIMIT),
            level: Level::Medium,
            selected: Item::Size,
            is_unfolded: false,
            typing: None,
        };
        menu.choose(method, method.presets()[0].name())?;
        Ok(menu)
    }

    fn choose(&mut self, method: &MethodInfo, preset: &str) -> Result<()> {
        self.base = method.solver().preset(preset).build()?;
        let setting = |param: Param| Setting {
            value: self.preset_value(&param),
            param,
            warning: None,
        };
        self.params = method.params().into_iter().map(setting).collect();
        self.presolve = self.base.presolve();
        self.update_warnings();
        Ok(())
    }

    fn update_warnings(&mut self) {
        let present = |setting: &Setting| {
            let mut param = setting.param.clone();
            param.default = setting.value.clone();
            param
        };
        let situation = Situation::new(self.params.iter().map(present).collect(), self.presolve);
        for setting in &mut self.params {
            setting.warning = situation.brief_warning(&setting.param.name);
        }
    }

    /// The parameters of a plugin that the preset does not use keep their defaults.
    fn preset_value(&self, param: &Param) -> Value {
        let value = self.base.params().get(&param.name);
        value.unwrap_or_else(|| param.default.clone())
    }

    /// Whether the user has made a parameter differ from the preset's.
    pub fn is_changed(&self, setting: &Setting) -> bool {
        setting.value != self.preset_value(&setting.param)
    }

    /// One that the user has changed stays in sight, so that its warning does.
    fn is_folded_away(&self, index: usize) -> bool {
        let setting = &self.params[index];
        setting.warning.is_some() && !self.is_changed(setting)
    }

    /// The parameters that are under the fold.
    pub fn folded(&self) -> impl Iterator<Item = Item> {
        let indices = (0..self.params.len()).filter(|&index| self.is_folded_away(index));
        indices.map(Item::Param)
    }

    pub fn items(&self) -> Vec<Item> {
        let mut items = FIXED.to_vec();
        let in_sight = (0..self.params.len()).filter(|&index| !self.is_folded_away(index));
        items.extend(in_sight.map(Item::Param));
        items.extend(self.folded().next().map(|_| Item::Fold));
        let is_shown = |&item: &Item| self.is_unfolded || item == self.selected;
        items.extend(self.folded().filter(is_shown));
        items
    }

    /// The place of the selected item among the items.
    pub fn index(&self) -> usize {
        let place = self.items().iter().position(|&item| item == self.selected);
        place.unwrap_or(0)
    }

    pub fn select(&mut self, by: isize) {
        let items = self.items();
        let index = self.index().saturating_add_signed(by);
        self.selected = items[index.min(items.len() - 1)];
    }

    /// Whether the selected item takes a typed number.
    pub fn takes_typing(&self) -> bool {
        match self.selected {
            Item::Param(index) => !matches!(self.params[index].param.kind, Kind::Choice(_)),
            item => matches!(
                item,
                Item::Size | Item::Puzzle | Item::Repeats | Item::Seed | Item::TimeLimit
            ),
        }
    }

    pub fn recipe(&self) -> Recipe {
        let change = |setting: &Setting| (setting.param.name.clone(), setting.value.to_string());
        let mut recipe = Recipe::new(self.base.method().name());
        recipe.preset = Some(self.base.preset().name().to_owned());
        let changed = self
            .params
            .iter()
            .filter(|setting| self.is_changed(setting));
        recipe.params = changed.map(change).collect();
        recipe.presolve = Some(self.presolve).filter(|&level| level != self.base.presolve());
        recipe.budget.time_limit = Some(self.time_limit.unwrap_or(Duration::MAX));
        recipe
    }

    pub fn solver(&self) -> Result<Solver> {
        self.recipe().solver().map_err(|error| match error {
            // The whole error would name a command, which is of no use on the screen.
            Error::Setting(fault) => anyhow!(fault.message),
            other => other.into(),
        })
    }

    pub fn adjust(&mut self, by: isize) -> Result<()> {
        let base = self.base.clone();
        let method = base.method();
        let preset = base.preset().name();
        match self.selected {
            Item::Method => {
                let method = cycle(&crate::methods(), |other| other.name() == method.name(), by);
                self.choose(method, method.presets()[0].name())?;
            }
            Item::Preset => {
                let presets: Vec<_> = method.presets().iter().collect();
                let preset = cycle(&presets, |other| other.name() == preset, by);
                self.choose(method, preset.name())?;
            }
            Item::Presolve => {
                self.presolve = cycle(Presolve::ALL, |&level| level == self.presolve, by)
            }
            Item::Generate => self.level = cycle(Level::ALL, |&level| level == self.level, by),
            Item::Repeats => {
                self.repeats =
                    (next_round(self.repeats as f64, by, 1.0) as u64).clamp(1, MOST_REPEATS)
            }
            // Below 0 comes `random`.
            Item::Seed => {
                self.seed = match self.seed {
                    Some(seed) => seed.checked_add_signed(by as i64),
                    None => (by > 0).then_some(1),
                }
            }
            Item::TimeLimit => {
                let seconds = self.time_limit.unwrap_or_default().as_secs_f64();
                self.time_limit = parse_time_limit(&next_round(seconds, by, 0.1).to_string());
            }
            Item::Param(index) => self.params[index].adjust(by),
            Item::Fold => self.is_unfolded = !self.is_unfolded,
            Item::Size | Item::Puzzle | Item::Speed => {}
        }
        self.update_warnings();
        Ok(())
    }

    pub fn enter(&mut self, text: &str) -> Result<()> {
        let refusal = |rule: &str| format!("{rule}, not `{text}`.");
        match self.selected {
            Item::Repeats => {
                let rule = format!("Repeats is a whole number from 1 to {MOST_REPEATS}");
                let repeats = parse_count(text).filter(|count| (1..=MOST_REPEATS).contains(count));
                self.repeats = repeats.context(refusal(&rule))?;
            }
            Item::Seed => {
                self.seed = Some(parse_count(text).context(refusal("A seed is a whole number"))?)
            }
            Item::TimeLimit if text.parse() == Ok(0.0) => self.time_limit = None,
            Item::TimeLimit => {
                let rule = "The time limit is a number of seconds (0 for none)";
                let limit = parse_time_limit(text).filter(|limit| limit.as_secs() < 1_000_000_000);
                self.time_limit = Some(limit.context(refusal(rule))?);
            }
            Item::Param(index) => {
                let setting = &mut self.params[index];
                setting.value = setting.param.parse(text).map_err(anyhow::Error::msg)?;
            }
            _ => {}
        }
        self.update_warnings();
        Ok(())
    }

    /// Gives the selected item the value that it had at first.
    pub fn reset(&mut self) {
        match self.selected {
            Item::Repeats => self.repeats = 1,
            Item::Seed => self.seed = None,
            Item::TimeLimit => self.time_limit = Some(DEFAULT_TIME_LIMIT),
            Item::Presolve => self.presolve = self.base.presolve(),
            Item::Param(index) => {
                self.params[index].value = self.preset_value(&self.params[index].param);
            }
            _ => {}
        }
        self.update_warnings();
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
