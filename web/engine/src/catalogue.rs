//! What the page offers in its menus. All of it comes from the library's own declarations.

use evodoku::{Kind, Level, MethodInfo, Param, Presolve, Rule, Situation, Solver};
use serde::Serialize;
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::json::{Answer, answer};
use crate::request::Request;

#[wasm_bindgen]
pub fn catalogue() -> Answer {
    let methods: Vec<_> = evodoku::methods()
        .iter()
        .map(|method| entry(method))
        .collect();
    answer(&json!({
        "methods": methods,
        "samples": Vec::from_iter(evodoku::format::sample_names()),
        "levels": Vec::from_iter(Level::ALL.iter().map(|level| level.name())),
        "rules": Vec::from_iter(Rule::ALL.iter().map(|rule| rule.name())),
        "presolves": Vec::from_iter(Presolve::ALL.iter().map(|level| level.name())),
    }))
}

fn entry(method: &MethodInfo) -> serde_json::Value {
    let presets = method.presets().iter();
    let presets = presets.map(|preset| json!({"name": preset.name(), "summary": preset.summary()}));
    json!({
        "name": method.name(),
        "summary": method.summary(),
        "iteration": method.iteration(),
        "isMetaheuristic": method.is_metaheuristic(),
        "presets": Vec::from_iter(presets),
    })
}

/// One parameter, as the page shows it.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Knob {
    name: String,
    help: &'static str,
    value: String,
    /// A number has a range, and a choice has none.
    range: Option<[f64; 2]>,
    choices: &'static [&'static str],
    /// Whether it can move during a run.
    is_rate: bool,
    /// Why it has no effect, if it has none.
    warning: Option<String>,
}

#[derive(Serialize)]
struct Description {
    knobs: Vec<Knob>,
    presolve: &'static str,
    command: Option<String>,
    /// Why these settings cannot run.
    refusal: Option<String>,
}

/// The parameters of a request. Settings that are refused are described too, so that they can be put right.
#[wasm_bindgen]
pub fn describe(request: &str) -> Answer {
    let request = Request::parse(request)?;
    let as_preset = request.as_preset()?.build()?;
    let presolve = request.solver().as_ref().unwrap_or(&as_preset).presolve();
    let params = present_params(&request, &as_preset);
    let situation = Situation::new(params.clone(), presolve);
    let knob = |param: &Param| Knob {
        name: param.name.clone(),
        help: param.help,
        value: param.default.to_string(),
        range: match param.kind {
            Kind::Int(least, most) => Some([least as f64, most as f64]),
            Kind::Real(least, most) => Some([least, most]),
            _ => None,
        },
        choices: match param.kind {
            Kind::Choice(choices) => choices,
            _ => &[],
        },
        is_rate: as_preset.method().rates().contains(&param.name.as_str()),
        warning: situation.brief_warning(&param.name),
    };
    let command = request.command_line();
    answer(&Description {
        knobs: params.iter().map(knob).collect(),
        presolve: presolve.name(),
        refusal: command.as_ref().err().map(|refusal| refusal.0.clone()),
        command: command.ok(),
    })
}

/// Each with its present value as its default.
fn present_params(request: &Request, as_preset: &Solver) -> Vec<Param> {
    let mut params = as_preset.method().params();
    for param in &mut params {
        let set = request
            .params
            .iter()
            .rfind(|(name, _)| name.replace('_', "-") == param.name);
        let set = set.and_then(|(_, text)| param.parse(text).ok());
        let of_the_preset = as_preset.params().get(&param.name);
        param.default = set.or(of_the_preset).unwrap_or(param.default);
    }
    params
}
