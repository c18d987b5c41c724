//! From a `Plugin` of `_plugins.py` to the library's.

use std::sync::Arc;

use evodoku::{Kind, Param, Params, Plugin, Value};
use pyo3::prelude::*;

use crate::errors::{Raised, refusal};
use crate::method;
use crate::operators::{Function, Operator};

#[derive(FromPyObject)]
struct Description {
    slot: String,
    name: String,
    title: String,
    version: String,
    is_batched: bool,
    takes_iteration: bool,
    takes_candidates: bool,
    declarations: Vec<(String, Declared)>,
}

/// A parameter's default, which also gives its kind.
#[derive(FromPyObject)]
enum Declared {
    Int(u64),
    Real(f64),
    /// The default first.
    Choices(Vec<String>),
}

fn param((name, declared): (String, Declared)) -> Param {
    let any_real = Kind::Real(f64::NEG_INFINITY, f64::INFINITY);
    let (default, kind) = match declared {
        Declared::Int(default) => (Value::Int(default), Kind::Int(0, u64::MAX)),
        Declared::Real(default) => (Value::Real(default), any_real),
        Declared::Choices(choices) => (Value::Choice(choices[0].clone()), Kind::Choice(choices)),
    };
    Param::new(&name, kind, default)
}

/// Their exceptions go to `raised`.
pub fn convert(plugins: &[Bound<'_, PyAny>], raised: &Raised) -> PyResult<Vec<Plugin>> {
    let convert = |plugin| convert_one(plugin, raised);
    plugins.iter().map(convert).collect()
}

fn convert_one(plugin: &Bound<'_, PyAny>, raised: &Raised) -> PyResult<Plugin> {
    let description: Description = plugin.extract()?;
    let name = &description.name;
    let function = Arc::new(Function {
        plugin: plugin.clone().unbind(),
        title: description.title,
        takes_iteration: description.takes_iteration,
        takes_candidates: description.takes_candidates,
        raised: raised.clone(),
    });
    let for_operators = Arc::clone(&function);
    let operator = move |params: Params| Operator::new(&for_operators, params);
    let plugin = match description.slot.as_str() {
        "init" => Plugin::init(name, "", operator),
        "fitness" => Plugin::fitness(name, "", operator),
        "selection" => Plugin::selection(name, "", operator),
        "crossover" => Plugin::crossover(name, "", operator),
        "mutator" => Plugin::mutation(name, "", operator),
        "survival" => Plugin::survival(name, "", operator),
        "move" => Plugin::local_move(name, "", operator),
        "schedule" => Plugin::schedule(name, "", operator),
        "method" => Plugin::method(name, "", move |params: Params, evaluator, rng| {
            method::run(&function, &params, evaluator, rng);
            Ok(())
        }),
        other => return Err(refusal(format!("`{other}` takes no function"))),
    };
    let params = description.declarations.into_iter().map(param).collect();
    let plugin = plugin.version(description.version).with_params(params);
    Ok(plugin.batched(description.is_batched))
}
