//! Reading a plan from TOML or from a dict. This checks its form, and not yet its sense.

use std::path::Path;

use serde::{Deserialize, Deserializer};

use super::item::{Content, Item};
use super::spec::{Lists, METHOD_KEYS, OrderSpec, Placed, PlanSpec, RunSpec, TunedValues};
use crate::{Budget, Error, Place, format};

const PLAN_KEYS: &[&str] = &["puzzles", "run", "title", "presolve", "rules"];
const EXPERIMENT_KEYS: &[&str] = &["seeds", "needs", "figure", "table", "labels", "decimal"];
const TUNING_KEYS: &[&str] = &["test", "tuning_runs", "seed"];
const RUN_KEYS: &[&str] = &["name", "params", "sweep", "tune"];

impl PlanSpec {
    /// Reads a plan file. Errors about the plan will name their line.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let text = format::read_text(path)?;
        Ok(Self {
            folder: path.parent().unwrap_or(Path::new("")).to_owned(),
            file: Some(path.to_owned()),
            ..Self::parse(&text, &path.to_string_lossy())?
        })
    }

    /// The same from TOML, which messages call `name`.
    pub fn parse(text: &str, name: &str) -> Result<Self, Error> {
        Ok(Self {
            text: Some(text.to_owned()),
            ..read_plan(&Item::parse(text, name)?)?
        })
    }

    /// The same for a form, which shows an error at its field. The place of an error has the line,
    /// and as its name the path of the value, as in `plan/run/0/method`.
    pub(crate) fn parse_with_paths(text: &str) -> Result<Self, Error> {
        let mut root = Item::parse(text, "plan")?;
        root.name_places("plan");
        Ok(Self {
            text: Some(text.to_owned()),
            ..read_plan(&root)?
        })
    }

    /// The same from anything that serde reads, such as a dict or JSON.
    /// Errors will name their key, as in `plan['run'][0]['method']` if `name` is `plan`.
    pub fn from_value<'de>(value: impl Deserializer<'de>, name: &str) -> Result<Self, Error> {
        let table = toml::Table::deserialize(value)
            .map_err(|error| Error::setting(error.to_string()).at(Place::named(name)))?;
        read_plan(&Item::of_value("the plan", &table.into(), name))
    }
}

fn read_plan(root: &Item) -> Result<PlanSpec, Error> {
    let mut plan = PlanSpec {
        place: Some(root.place.clone()),
        ..PlanSpec::default()
    };
    for field in root.entries()? {
        match field.key.as_str() {
            "title" => plan.title = Some(field.text()?.value),
            "puzzles" => plan.puzzles = field.list(Item::text)?,
            "rules" => plan.rules = field.list(Item::text)?,
            "run" => plan.runs = field.list(read_run)?,
            "seeds" => plan.seeds = Some(field.count()?),
            "needs" => plan.needs = read_lists(field)?,
            "figure" => plan.figures = field.list(read_order)?,
            "table" => plan.tables = field.list(read_order)?,
            "labels" => plan.labels = read_labels(field)?,
            "decimal" => plan.decimal = Some(field.text()?),
            "test" => plan.test = field.list(Item::text)?,
            "tuning_runs" => plan.tuning_runs = Some(field.count()?),
            "seed" => plan.seed = Some(field.count()?),
            key if key == "presolve" || Budget::KEYS.contains(&key) => {
                plan.shared.push((key.to_owned(), field.text()?));
            }
            _ => {
                let known = [PLAN_KEYS, &Budget::KEYS, TUNING_KEYS, EXPERIMENT_KEYS];
                return Err(field.unknown("the plan", &known));
            }
        }
    }
    Ok(plan)
}

fn is_a_key_of_the_plan(key: &str) -> bool {
    [PLAN_KEYS, EXPERIMENT_KEYS, TUNING_KEYS]
        .concat()
        .contains(&key)
}

fn read_run(table: &Item) -> Result<RunSpec, Error> {
    let mut run = RunSpec {
        place: Some(table.place.clone()),
        ..RunSpec::default()
    };
    for field in table.entries()? {
        match field.key.as_str() {
            "name" => run.name = Some(field.text()?.value),
            "params" => {
                for param in field.entries()? {
                    run.fixed.push((param.key.clone(), param.text()?));
                }
            }
            "sweep" => run.sweep = read_lists(field)?,
            "tune" => run.tune = read_tune(field)?,
            key if METHOD_KEYS.contains(&key) || Budget::KEYS.contains(&key) => {
                run.fixed.push((key.to_owned(), field.text()?));
            }
            key if is_a_key_of_the_plan(key) => return Err(field.belongs_at_the_top()),
            _ => return Err(field.unknown("a [[run]]", &[&METHOD_KEYS, RUN_KEYS, &Budget::KEYS])),
        }
    }
    Ok(run)
}

fn read_order(table: &Item) -> Result<OrderSpec, Error> {
    let mut order = OrderSpec {
        place: Some(table.place.clone()),
        ..OrderSpec::default()
    };
    for field in table.entries()? {
        let key = field.key.clone();
        match field.value {
            _ if key == "decimal" => return Err(field.belongs_at_the_top()),
            _ if key == "only" => order.only = read_lists(field)?,
            Content::Flag(flag) => order.keys.push((key, vec![field.placed(flag.to_string())])),
            _ => order.keys.push((key, field.list(Item::text)?)),
        }
    }
    Ok(order)
}

fn read_labels(table: &Item) -> Result<Vec<(String, Placed<String>)>, Error> {
    let read = |entry: &Item| match entry.value {
        _ if entry.key == "decimal" => Err(entry.belongs_at_the_top()),
        Content::Table(_) => {
            Err(entry.error("a name with a dot needs quotes, as in \"easy.txt\" = \"easy\""))
        }
        _ => Ok((entry.key.clone(), entry.text()?)),
    };
    table.entries()?.iter().map(read).collect()
}

/// A table that gives each key a list.
fn read_lists(table: &Item) -> Result<Lists, Error> {
    let read = |entry: &Item| Ok((entry.key.clone(), entry.list(Item::text)?));
    table.entries()?.iter().map(read).collect()
}

/// `tune` is a list of names, or a table that gives each name its values.
fn read_tune(tune: &Item) -> Result<Vec<(Placed<String>, TunedValues)>, Error> {
    let Content::Table(entries) = &tune.value else {
        return tune.list(|name| Ok((name.text()?, TunedValues::Declared)));
    };
    if entries.is_empty() {
        return Err(tune.error("`tune` names no parameter"));
    }
    let read = |entry: &Item| {
        let values = match entry.value {
            Content::Table(_) => read_range(entry)?,
            _ => TunedValues::Listed(entry.list(Item::text)?),
        };
        Ok((entry.placed(entry.key.clone()), values))
    };
    entries.iter().map(read).collect()
}

/// `{ from = 20, to = 400, log = true }`.
fn read_range(range: &Item) -> Result<TunedValues, Error> {
    let mut from = None;
    let mut to = None;
    let mut is_logarithmic = false;
    for field in range.entries()? {
        match (field.key.as_str(), &field.value) {
            ("from", _) => from = Some(field.text()?),
            ("to", _) => to = Some(field.text()?),
            ("log", &Content::Flag(flag)) => is_logarithmic = flag,
            ("log", _) => return Err(field.error("`log` is true or false")),
            _ => return Err(field.unknown(&range.key, &[&["from", "to", "log"]])),
        }
    }
    let lacks = |end| range.error(format!("the range of `{}` needs `{end}`", range.key));
    Ok(TunedValues::Range {
        from: from.ok_or_else(|| lacks("from"))?,
        to: to.ok_or_else(|| lacks("to"))?,
        is_logarithmic,
    })
}
