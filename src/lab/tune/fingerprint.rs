//! The checksum that ties a folder to its tuning. It changes with all that the search depends on.
//!
//! Folders of every release hold it, so the text that is summed is a stored format, and must never
//! change. It looks like Rust, but each word of it is spelled out here, and follows no name in the code.

use serde_json::json;

use super::plan::TuningPlan;
use super::space::{Changes, Dimension, Domain, Space};
use crate::lab::experiment::manifest::Instance;
use crate::lab::experiment::revision::{NEW_NAME, OLD_NAME};
use crate::lab::experiment::setting::Setting;
use crate::{Error, Value};

/// That of a tuning which began under this `revision` of the operators.
pub fn fingerprint(plan: &TuningPlan, revision: u32) -> Result<u32, Error> {
    let first = &plan.spaces[0];
    let [start, dimensions] = start_and_dimensions(first, revision)?;
    let grids = |puzzles: &[Instance]| Vec::from_iter(puzzles.iter().map(Instance::identity));
    let versions = Vec::from_iter(first.plugins.iter().map(|plugin| &plugin.version));
    let mut whole = json!([
        start,
        dimensions,
        versions,
        grids(&plan.training),
        grids(&plan.test),
        plan.tuning_runs,
        plan.seed
    ]);
    for rival in &plan.spaces[1..] {
        whole = json!([
            whole,
            first.name,
            rival.name,
            start_and_dimensions(rival, revision)?
        ]);
    }
    let mut checksum = flate2::Crc::new();
    checksum.update(whole.to_string().as_bytes());
    Ok(checksum.sum())
}

fn start_and_dimensions(space: &Space, revision: u32) -> Result<[String; 2], Error> {
    let mut start = Setting::of(&space.solver(&Changes::new())?);
    let mut dimensions = format!("[{}]", joined(&space.dimensions, dimension));
    if revision == 0 {
        let params = &mut start.params;
        params.retain(|name, value| !(name == "aspire" && *value == "margin"));
        if params.get("survival").is_some_and(|name| *name == NEW_NAME) {
            params.insert("survival".to_owned(), OLD_NAME.into());
        }
        dimensions = dimensions.replace(NEW_NAME, OLD_NAME);
    }
    Ok([setting(&start), dimensions])
}

fn joined<T>(items: impl IntoIterator<Item = T>, spell: impl Fn(T) -> String) -> String {
    Vec::from_iter(items.into_iter().map(spell)).join(", ")
}

fn setting(start: &Setting) -> String {
    let param = |(key, value)| format!("({}, {})", json!(key), json!(value));
    let params = joined(start.pairs(), param);
    let version = |(slot, version)| format!("{}: {}", json!(slot), json!(version));
    let code = joined(&start.code, version);
    let limits = joined(start.budget.pairs(), |(key, at)| format!("{key} = {at}"));
    let method = format!("{} {}", start.method, start.presolve);
    format!("{method} [{params}] {limits} {{{code}}}")
}

fn dimension(dimension: &Dimension) -> String {
    let domain = match dimension.domain {
        Domain::Values(ref values) => format!("Values([{}])", joined(values, value)),
        Domain::Range(range) => format!(
            "Range {{ from: {}, to: {}, is_logarithmic: {}, is_whole: {} }}",
            real(range.from),
            real(range.to),
            range.is_logarithmic,
            range.is_whole
        ),
    };
    let name = json!(dimension.name);
    let start = value(&dimension.start);
    format!("Dimension {{ name: {name}, domain: {domain}, start: {start} }}")
}

fn value(value: &Value) -> String {
    match *value {
        Value::Int(number) => format!("Int({number})"),
        Value::Real(number) => format!("Real({})", real(number)),
        Value::Choice(ref name) => format!("Choice({})", json!(name)),
    }
}

/// `1e-5`, `2.0` or `0.25`.
fn real(number: f64) -> String {
    if number != 0.0 && !(1e-4..1e16).contains(&number.abs()) {
        format!("{number:e}")
    } else if number.fract() == 0.0 {
        format!("{number:.1}")
    } else {
        number.to_string()
    }
}
