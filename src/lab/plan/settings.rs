//! From a `[[run]]` to its settings.

use std::time::Duration;

use super::spec::{Placed, PlanSpec, RunSpec};
use crate::board::Candidates;
use crate::error::Error;
use crate::lab::experiment::setting::Setting;
use crate::methods::{Recipe, find_method};
use crate::search::{Budget, Solver, SolverBuilder};

/// A setting's name starts with the values of these, without their keys.
const LEADING_KEYS: [&str; 2] = ["method", "preset"];

/// A key, and one value of it.
type Pair<'a> = (&'a str, &'a Placed<String>);

fn pairs(owned: &[(String, Placed<String>)]) -> impl Iterator<Item = Pair<'_>> {
    owned.iter().map(|(key, value)| (key.as_str(), value))
}

/// The limits of each run that does not set its own. It fails if the plan has no run.
pub fn shared_budget(spec: &PlanSpec) -> Result<Budget, Error> {
    if spec.runs.is_empty() {
        let reason = "the plan needs a [[run]] that names a method";
        return Err(Error::setting(reason).at(spec.place.clone()));
    }
    let mut budget = Budget::default();
    for (key, value) in spec.shared.iter().filter(|(key, _)| key != "presolve") {
        value.with(|text| set_limit(&mut budget, key, text))?;
    }
    Ok(budget)
}

/// A plan must come to an end, so it cannot have `inf` seconds.
fn set_limit(budget: &mut Budget, key: &str, text: &str) -> Result<(), Error> {
    budget.set(key, text)?;
    match budget.time_limit {
        Some(Duration::MAX) => Err(Error::setting("a plan's `time_limit` must be finite")),
        _ => Ok(()),
    }
}

/// The number of settings of `run`.
pub fn count(run: &RunSpec) -> u64 {
    let lengths = run.sweep.iter().map(|(_, values)| values.len() as u64);
    lengths.fold(1, u64::saturating_mul)
}

/// Setting number `index` of `run`. The last key of the sweep changes fastest.
pub fn setting(
    spec: &PlanSpec,
    run: &RunSpec,
    mut index: usize,
    boards: &[Candidates],
) -> Result<Setting, Error> {
    let mut swept = Vec::new();
    for (key, values) in run.sweep.iter().rev() {
        swept.insert(0, (key.as_str(), &values[index % values.len()]));
        index /= values.len();
    }
    let builder = recipe(spec, run, &swept)?.builder(&spec.plugins)?;
    let without_effect = builder.without_effect();
    let cautions = builder.cautions();
    let mut setting = Setting::of(&solver_for(boards, builder)?);
    setting.source.without_effect = Some(without_effect);
    setting.cautions = cautions;

    setting.source.run = name_of(run);
    setting.name = label(&setting.source.run, &swept);
    for (key, text) in swept {
        setting
            .source
            .sweep
            .push((key.to_owned(), text.value.clone()));
    }
    Ok(setting)
}

/// Without a name of its own, a `[[run]]` is called by what it fixes.
pub fn name_of(run: &RunSpec) -> String {
    let mut fixed = Vec::from_iter(pairs(&run.fixed));
    fixed.sort_by_key(|&(key, _)| (key != "method", key != "preset"));
    run.name.clone().unwrap_or_else(|| label("", &fixed))
}

/// It fails unless the solver suits each of `boards`.
pub fn solver_for(boards: &[Candidates], builder: SolverBuilder) -> Result<Solver, Error> {
    let solver = builder.build()?;
    for board in boards {
        solver.check_board(board)?;
    }
    Ok(solver)
}

/// Of two values for one key, the later wins. Each is checked alone, so that an error has its place.
pub fn recipe(spec: &PlanSpec, run: &RunSpec, swept: &[Pair<'_>]) -> Result<Recipe, Error> {
    let mut all = Vec::from_iter(pairs(&spec.shared).chain(pairs(&run.fixed)));
    all.extend(swept);
    let Some((_, name)) = all.iter().rfind(|(key, _)| *key == "method") else {
        let reason = "this [[run]] needs a method, as in method = \"ga\"";
        return Err(Error::setting(reason));
    };
    let method = name.with(|name| find_method(name, &spec.plugins))?;
    let mut recipe = Recipe::new(method.name());
    for (key, value) in all {
        value.with(|text| {
            match key {
                "method" => {}
                "preset" => recipe.preset = Some(method.preset(text)?.name().to_owned()),
                "presolve" => recipe.presolve = Some(text.parse()?),
                key if Budget::KEYS.contains(&key) => set_limit(&mut recipe.budget, key, text)?,
                key => {
                    method.check_param(key, text, &spec.plugins)?;
                    recipe.params.push((key.to_owned(), text.clone()));
                }
            }
            Ok(())
        })?;
    }
    Ok(recipe)
}

/// `ga cells population=100`.
fn label(start: &str, pairs: &[Pair<'_>]) -> String {
    let mut label = start.to_owned();
    for (key, text) in pairs {
        label += " ";
        if !LEADING_KEYS.contains(key) {
            label += &format!("{key}=");
        }
        label += &text.value;
    }
    label.trim().to_owned()
}
