//! From a `[[run]]` to its settings.

use std::time::Duration;

use super::syntax::Item;
use crate::lab::manifest::Setting;
use crate::{Budget, Error, Solver};

pub const BUDGET_KEYS: &[&str] = &["time_limit", "max_evals", "max_iters", "max_stale"];
const CHOICE_KEYS: &[&str] = &["method", "preset", "presolve"];
pub const MOST_SETTINGS: usize = 10_000;

/// Sets the limit that `item` names, if it names one.
pub fn limit(budget: &mut Budget, item: Item<'_>) -> Result<(), Error> {
    match item.key {
        "max_evals" => budget.max_evals = Some(item.count(1)?),
        "max_iters" => budget.max_iters = Some(item.count(0)?),
        "max_stale" => budget.max_stale = Some(item.count(1)?),
        "time_limit" => {
            let seconds = item.text()?.parse().ok().filter(|&seconds| seconds > 0.0);
            let limit = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
            budget.time_limit = Some(
                limit.ok_or_else(|| item.error("`time_limit` is a number of seconds above 0"))?,
            );
        }
        _ => {}
    }
    Ok(())
}

/// A `[[run]]`, not yet multiplied out.
pub struct Block<'a> {
    pub item: Item<'a>,
    /// Its `sweep`, or itself if it has none.
    pub sweep_item: Item<'a>,
    name: String,
    fixed: Vec<Item<'a>>,
    sweep: Vec<Vec<Item<'a>>>,
}

impl<'a> Block<'a> {
    pub fn read(item: Item<'a>) -> Result<Self, Error> {
        let mut name = None;
        let mut fixed = Vec::new();
        let mut sweep = Vec::new();
        let mut sweep_item = item;
        for field in item.fields(&[CHOICE_KEYS, &["name", "params", "sweep"], BUDGET_KEYS])? {
            match field.key {
                "name" => name = Some(field.text()?),
                "params" => fixed.extend(field.entries()?),
                "sweep" => {
                    sweep_item = field;
                    sweep = field
                        .entries()?
                        .into_iter()
                        .map(Item::members)
                        .collect::<Result<_, _>>()?
                }
                _ => fixed.push(field),
            }
        }
        fixed.sort_by_key(|item| {
            CHOICE_KEYS[..2]
                .iter()
                .position(|&key| key == item.key)
                .unwrap_or(2)
        });
        let name = name.map_or_else(|| label("", &fixed), Ok)?;
        Ok(Self {
            item,
            sweep_item,
            name,
            fixed,
            sweep,
        })
    }

    pub fn count(&self) -> u64 {
        self.sweep.iter().fold(1, |product, values| {
            product.saturating_mul(values.len() as u64)
        })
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
        let solver = self.solver(&[shared, &self.fixed, &swept].concat())?;
        let place = swept
            .iter()
            .map(|item| Ok((item.key.to_owned(), item.text()?)))
            .collect::<Result<_, Error>>()?;
        Ok((
            Setting::of(
                &solver,
                label(&self.name, &swept)?,
                self.name.clone(),
                place,
            ),
            solver,
        ))
    }

    /// Of two items with one key, the later wins.
    fn solver(&self, items: &[Item<'a>]) -> Result<Solver, Error> {
        let named = items.iter().rfind(|item| item.key == "method");
        let named = named.ok_or_else(|| {
            self.item
                .error("this [[run]] needs a method, as in method = \"ga\"")
        })?;
        let method = crate::method(&named.text()?).map_err(|error| named.error(error))?;
        let (mut builder, mut budget) = (method.solver(), Budget::default());
        for &item in items {
            let text = item.text()?;
            builder = match item.key {
                "method" => builder,
                "preset" => method
                    .solver()
                    .preset(&text)
                    .build()
                    .map(|_| builder.preset(text))
                    .map_err(|error| item.error(error))?,
                "presolve" => {
                    builder.presolve(text.parse().map_err(|error: Error| item.error(error))?)
                }
                key if BUDGET_KEYS.contains(&key) => limit(&mut budget, item).map(|()| builder)?,
                key => method
                    .check_param(key, &text)
                    .map(|()| builder.param(key, text))
                    .map_err(|error| item.error(error))?,
            };
        }
        builder
            .budget(budget)
            .build()
            .map_err(|error| self.item.error(error))
    }
}

/// `ga cells population=100`.
fn label(start: &str, items: &[Item<'_>]) -> Result<String, Error> {
    let mut label = start.to_owned();
    for item in items {
        let key = if CHOICE_KEYS[..2].contains(&item.key) {
            String::new()
        } else {
            format!("{}=", item.key)
        };
        label += &format!(" {key}{}", item.text()?);
    }
    Ok(label.trim().to_owned())
}
