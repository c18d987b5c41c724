//! What the page offers in its menus. All of it comes from the library's own declarations.

use evodoku::frontend::{STUDIES, Situation, set_names, technique_names, usual_range};
use evodoku::{
    Error, Kind, Level, MethodInfo, Param, Preset, Presolve, Recipe, Rule, Rules, Shape, Symmetry,
};
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::Answer;
use crate::request::{Request, plain_count};

#[derive(Serialize, Tsify)]
pub struct Catalogue {
    methods: Vec<Method>,
    samples: Vec<&'static str>,
    levels: Vec<&'static str>,
    rules: Vec<&'static str>,
    presolves: Vec<&'static str>,
    symmetries: Vec<&'static str>,
    techniques: Vec<&'static str>,
    sets: Vec<&'static str>,
}

/// A plan to start from.
#[derive(Serialize, Tsify)]
pub struct Study {
    name: String,
    text: &'static str,
}

#[wasm_bindgen]
pub fn studies() -> Result<Vec<Ts<Study>>, JsError> {
    let mut studies = Vec::new();
    for study in STUDIES {
        let (number, _) = study.number_and_name();
        let name = format!("{number}. {}", study.title()?);
        let text = study.text;
        studies.push(Study { name, text }.into_ts()?);
    }
    Ok(studies)
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Method {
    name: &'static str,
    summary: &'static str,
    iteration: &'static str,
    is_metaheuristic: bool,
    has_microscope: bool,
    #[tsify(type = "{ name: string; summary: string }[]")]
    presets: &'static [Preset],
}

#[wasm_bindgen]
pub fn catalogue() -> Answer<Catalogue> {
    let catalogue = Catalogue {
        methods: evodoku::methods().into_iter().map(entry).collect(),
        samples: evodoku::format::sample_names().collect(),
        levels: Level::ALL.iter().map(|level| level.name()).collect(),
        rules: Rule::ALL.iter().map(|rule| rule.name()).collect(),
        presolves: Presolve::ALL.iter().map(|level| level.name()).collect(),
        symmetries: Symmetry::ALL
            .iter()
            .map(|symmetry| symmetry.name())
            .collect(),
        techniques: technique_names(&Rules::new(Shape::of_size(9)?)),
        sets: set_names().collect(),
    };
    Ok(catalogue.into_ts()?)
}

fn entry(method: &'static MethodInfo) -> Method {
    Method {
        name: method.name(),
        summary: method.summary(),
        iteration: method.iteration(),
        is_metaheuristic: method.is_metaheuristic(),
        has_microscope: method.has_microscope(),
        presets: method.presets(),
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
    choices: Vec<Choice>,
    /// The values that a tuning gives it, unless the plan says otherwise.
    usual_range: Option<String>,
    /// Its step of the algorithm.
    group: &'static str,
    /// Whether a first course teaches it.
    is_basic: bool,
    /// Whether it can move during a run.
    is_rate: bool,
    /// Why it has no effect, if it has none.
    warning: Option<String>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Choice {
    name: String,
    help: String,
    /// Whether other settings would have to change with it.
    is_refused: bool,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Description {
    knobs: Vec<Knob>,
    presolve: &'static str,
    command: Option<String>,
    /// Why these settings cannot run.
    refusal: Option<String>,
    /// The field that is to blame for that: `seed`, a limit, or the name of a parameter.
    culprit: Option<String>,
    /// Whether the text of that field is wrong in itself, whatever the other settings are.
    is_a_slip: bool,
}

/// The parameters of a request. Settings that are refused are described too, so that they can be put right.
#[wasm_bindgen]
pub fn describe(request: Ts<Request>, symbols: &str) -> Answer<Description> {
    let request = request.to_rust()?;
    let as_preset = request.as_preset()?.build()?;
    let presolve = request.solver().as_ref().unwrap_or(&as_preset).presolve();
    let params = present_params(&request)?;
    let situation = Situation::new(params.clone(), presolve);
    let accepted = request
        .builder()
        .ok()
        .filter(|builder| builder.clone().build().is_ok());
    let knob = |param: &Param| {
        let choice = |(name, help): (&str, &str)| Choice {
            name: name.to_owned(),
            help: help.to_owned(),
            is_refused: accepted
                .clone()
                .is_some_and(|builder| builder.param(&param.name, name).build().is_err()),
        };
        Knob {
            name: param.name.clone(),
            help: param.help,
            value: param.default.to_string(),
            range: match param.kind {
                Kind::Int(least, most) => Some([least as f64, most as f64]),
                Kind::Real(least, most) => Some([least, most]),
                _ => None,
            },
            choices: param.choices().into_iter().map(choice).collect(),
            usual_range: usual_range(param),
            group: param.group,
            is_basic: param.is_basic,
            is_rate: as_preset.method().rates().contains(&param.name.as_str()),
            warning: situation.brief_warning(&param.name),
        }
    };
    let command = request.command_line(symbols);
    let mistyped = mistyped_field(&request, &params).filter(|_| command.is_err());
    let set_last = request.params.last().map(|(name, _)| name.clone());
    let description = Description {
        knobs: params.iter().map(knob).collect(),
        presolve: presolve.name(),
        refusal: command.as_ref().err().map(Error::to_string),
        is_a_slip: mistyped.is_some(),
        culprit: mistyped.or(set_last).filter(|_| command.is_err()),
        command: command.ok(),
    };
    Ok(description.into_ts()?)
}

/// The first field whose text is wrong.
fn mistyped_field(request: &Request, params: &[Param]) -> Option<String> {
    for (key, text) in [
        ("seed", &request.seed),
        ("max_evals", &request.max_evals),
        ("max_iters", &request.max_iters),
    ] {
        let is_missing = key == "seed" && text.trim().is_empty();
        if is_missing || Recipe::default().set(key, &plain_count(text)).is_err() {
            return Some(key.to_owned());
        }
    }
    let is_wrong = |(name, text): &&(String, String)| {
        let param = params.iter().find(|param| param.name == *name);
        param.is_none_or(|param| param.parse(&request.plain_value(name, text)).is_err())
    };
    let (name, _) = request.params.iter().find(is_wrong)?;
    Some(name.clone())
}

/// Each with its present value as its default.
fn present_params(request: &Request) -> Result<Vec<Param>, Error> {
    let mut params = request.as_preset()?.declared()?;
    for param in &mut params {
        let set = request
            .params
            .iter()
            .rfind(|(name, _)| param.is_named(name));
        let set = set.and_then(|(name, text)| param.parse(&request.plain_value(name, text)).ok());
        if let Some(value) = set {
            param.default = value;
        }
    }
    Ok(params)
}
