//! From a `[[run]]` to its settings.

use std::time::Duration;

use super::syntax::Item;
use crate::error::Error;
use crate::lab::experiment::setting::Setting;
use crate::methods::{Recipe, find_method};
use crate::search::{Budget, Plugin, Solver, parse_time_limit};

pub const BUDGET_KEYS: &[&str] = &["time_limit", "max_evals", "max_iters", "max_stale"];
const OWN_KEYS: &[&str] = &["method", "preset", "presolve", "name", "params"];
/// A setting's name starts with the values of these, without their keys.
const LEADING_KEYS: [&str; 2] = ["method", "preset"];
pub const MOST_SETTINGS: usize = 10_000;

/// Sets the limit that `item` names, if it names one.
pub fn set_limit(budget: &mut Budget, item: Item<'_>) -> Result<(), Error> {
    match item.key {
        "max_evals" => budget.max_evals = Some(item.count(1)?),
        "max_iters" => budget.max_iters = Some(item.count(0)?),
        "max_stale" => budget.max_stale = Some(item.count(1)?),
        // A plan must come to an end.
        "time_limit" => match parse_time_limit(&item.text()?) {
            Some(limit) if limit < Duration::MAX => budget.time_limit = Some(limit),
            _ => return Err(item.error("`time_limit` is a number of seconds above 0")),
        },
        _ => {}
    }
    Ok(())
}

/// A `[[run]]`, not yet multiplied out.
pub struct RunTable<'a> {
    pub item: Item<'a>,
    /// Its `sweep`, or itself if it has none.
    pub sweep_item: Item<'a>,
    name: String,
    fixed: Vec<Item<'a>>,
    /// The values of each key that is swept.
    sweep: Vec<Vec<Item<'a>>>,
    plugins: &'a [Plugin],
}

impl<'a> RunTable<'a> {
    /// `varying` is the key for what varies: `sweep`, or `tune`, which is left to the tuner.
    pub fn read(item: Item<'a>, plugins: &'a [Plugin], varying: &str) -> Result<Self, Error> {
        let mut name = None;
        let mut fixed = Vec::new();
        let mut sweep = Vec::new();
        let mut sweep_item = item;
        for field in item.fields(&[OWN_KEYS, &[varying], BUDGET_KEYS])? {
            match field.key {
                "name" => name = Some(field.text()?),
                "params" => fixed.extend(field.entries()?),
                "sweep" => {
                    sweep_item = field;
                    for values in field.entries()? {
                        sweep.push(values.members()?);
                    }
                }
                "tune" => {}
                _ => fixed.push(field),
            }
        }
        fixed.sort_by_key(|item| {
            let place = LEADING_KEYS.iter().position(|&key| key == item.key);
            place.unwrap_or(LEADING_KEYS.len())
        });
        let name = match name {
            Some(name) => name,
            None => label("", &fixed)?,
        };
        Ok(Self {
            item,
            sweep_item,
            name,
            fixed,
            sweep,
            plugins,
        })
    }

    /// The number of its settings.
    pub fn count(&self) -> u64 {
        let lengths = self.sweep.iter().map(|values| values.len() as u64);
        lengths.fold(1, u64::saturating_mul)
    }

    /// Setting number `index`. The last key of the sweep changes fastest.
    pub fn setting(
        &self,
        mut index: usize,
        shared: &[Item<'a>],
    ) -> Result<(Setting, Solver), Error> {
        let mut swept = Vec::new();
        for values in self.sweep.iter().rev() {
            swept.insert(0, values[index % values.len()]);
            index /= values.len();
        }
        let recipe = self.recipe(&[shared, &self.fixed, &swept].concat())?;
        let builder = recipe.builder(self.plugins)?;
        let without_effect = builder.without_effect();
        let cautions = builder.cautions();
        let solver = builder.build().map_err(|error| self.item.error(error))?;
        let mut place = Vec::new();
        for item in &swept {
            place.push((item.key.to_owned(), item.text()?));
        }
        let mut setting = Setting::of(
            &solver,
            label(&self.name, &swept)?,
            self.name.clone(),
            place,
            without_effect,
        );
        setting.cautions = cautions;
        Ok((setting, solver))
    }

    /// What it sets whatever else varies.
    pub fn fixed_recipe(&self, shared: &[Item<'a>]) -> Result<Recipe, Error> {
        self.recipe(&[shared, &self.fixed].concat())
    }

    /// Of two items with one key, the later wins. Each is checked alone, so that an error has its line.
    fn recipe(&self, items: &[Item<'a>]) -> Result<Recipe, Error> {
        let Some(named) = items.iter().rfind(|item| item.key == "method") else {
            return Err(self
                .item
                .error("this [[run]] needs a method, as in method = \"ga\""));
        };
        let method =
            find_method(&named.text()?, self.plugins).map_err(|error| named.error(error))?;
        let mut recipe = Recipe::new(method.name());
        for &item in items {
            let text = item.text()?;
            let at_item = |error: Error| item.error(error);
            match item.key {
                "method" => {}
                "preset" => {
                    recipe.preset = Some(method.preset(&text).map_err(at_item)?.name().to_owned())
                }
                "presolve" => recipe.presolve = Some(text.parse().map_err(at_item)?),
                key if BUDGET_KEYS.contains(&key) => set_limit(&mut recipe.budget, item)?,
                key => {
                    method
                        .check_param(key, &text, self.plugins)
                        .map_err(at_item)?;
                    recipe.params.push((key.to_owned(), text));
                }
            }
        }
        Ok(recipe)
    }
}

/// `ga cells population=100`.
fn label(start: &str, items: &[Item<'_>]) -> Result<String, Error> {
    let mut label = start.to_owned();
    for item in items {
        label += " ";
        if !LEADING_KEYS.contains(&item.key) {
            label += &format!("{}=", item.key);
        }
        label += &item.text()?;
    }
    Ok(label.trim().to_owned())
}
