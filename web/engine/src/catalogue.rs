//! What the page offers in its menus. All of it comes from the library's own declarations.

use evodoku::frontend::{self, Situation};
use evodoku::{Kind, Level, MethodInfo, Param, Presolve, Rule, Solver};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::json::{Answer, answer};
use crate::request::Request;

#[derive(Serialize, Tsify)]
struct Catalogue {
    methods: Vec<Method>,
    samples: Vec<&'static str>,
    levels: Vec<&'static str>,
    rules: Vec<&'static str>,
    presolves: Vec<&'static str>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Method {
    name: &'static str,
    summary: &'static str,
    iteration: &'static str,
    is_metaheuristic: bool,
    presets: Vec<Preset>,
}

#[derive(Serialize, Tsify)]
struct Preset {
    name: &'static str,
    summary: &'static str,
}

#[wasm_bindgen]
pub fn catalogue() -> Answer {
    answer(&Catalogue {
        methods: evodoku::methods()
            .iter()
            .map(|method| entry(method))
            .collect(),
        samples: evodoku::format::sample_names().collect(),
        levels: Level::ALL.iter().map(|level| level.name()).collect(),
        rules: Rule::ALL.iter().map(|rule| rule.name()).collect(),
        presolves: Presolve::ALL.iter().map(|level| level.name()).collect(),
    })
}

fn entry(method: &MethodInfo) -> Method {
    let preset = |preset: &evodoku::Preset| Preset {
        name: preset.name(),
        summary: preset.summary(),
    };
    Method {
        name: method.name(),
        summary: method.summary(),
        iteration: method.iteration(),
        is_metaheuristic: method.is_metaheuristic(),
        presets: method.presets().iter().map(preset).collect(),
    }
}

/// One parameter, as the page shows it.
#[derive(Serialize, Tsify)]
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

#[derive(Serialize, Tsify)]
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
    let as_preset = request.as_preset()?;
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
        is_rate: frontend::rates(as_preset.method()).contains(&param.name.as_str()),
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
