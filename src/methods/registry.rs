//! The list of methods, and adding to it.

use std::sync::Mutex;

use super::{
    aco, anneal, auto, backtrack, cover, dlx, ep, exact, ga, gpso, hill, hyper, logic, sat, tabu,
};
use crate::error::{Error, suggest};
use crate::search::{Kind, MethodInfo, Plugin, REGISTERED, Slot};
use crate::threads::lock;

static BUILT_IN: &[&MethodInfo] = &[
    &auto::INFO,
    &ga::INFO,
    &ep::INFO,
    &gpso::INFO,
    &tabu::INFO,
    &hill::INFO,
    &anneal::INFO,
    &aco::INFO,
    &hyper::INFO,
    &cover::INFO,
    &exact::INFO,
    &sat::INFO,
    &dlx::INFO,
    &logic::INFO,
    &backtrack::INFO,
];

static METHODS: Mutex<&[&MethodInfo]> = Mutex::new(BUILT_IN);

/// Every method: the built-in ones, and then those that were [registered](register).
///
/// ```
/// let names: Vec<&str> = evodoku::methods().iter().map(|method| method.name()).collect();
/// assert!(names.contains(&"tabu"));
/// ```
pub fn methods() -> &'static [&'static MethodInfo] {
    *lock(&METHODS)
}

/// The method of this name.
///
/// ```
/// assert_eq!(evodoku::method("ga")?.iteration(), "generation");
///
/// let error = evodoku::method("aneal").unwrap_err();
/// assert!(error.to_string().contains("did you mean `anneal`?"));
/// # Ok::<(), evodoku::Error>(())
/// ```
pub fn method(name: &str) -> Result<&'static MethodInfo, Error> {
    if let Some(method) = methods().iter().find(|method| method.name() == name) {
        return Ok(method);
    }
    let advice = suggest(name, methods().iter().map(|method| method.name()));
    Err(Error::setting(format!(
        "there is no method `{name}`; {advice} See `evodoku methods`."
    )))
}

/// Adds an operator or a method to this process, for solvers, plans, the commands and the screen.
/// [`Plugin`] has an example. It fails if the name is taken, or a parameter's default is out of its range.
pub fn register(plugin: impl Into<Plugin>) -> Result<(), Error> {
    let plugin = plugin.into();
    let mut methods = lock(&METHODS);
    if let Err(reason) = check(&plugin, &methods) {
        let slot = plugin.slot.key();
        return Err(Error::setting(format!(
            "cannot register the {slot} {:?}: {reason}",
            plugin.name
        )));
    }
    if let Some(info) = plugin.method_info() {
        // Callers may hold the old list for good, so it is left as it is.
        *methods = Vec::leak([*methods, &[info]].concat());
    }
    lock(&REGISTERED).push(plugin);
    Ok(())
}

fn check(plugin: &Plugin, methods: &[&MethodInfo]) -> Result<(), String> {
    let is_allowed = |symbol: char| symbol.is_alphanumeric() || symbol == '-' || symbol == '_';
    if !plugin.name.starts_with(char::is_alphanumeric) || !plugin.name.chars().all(is_allowed) {
        return Err("a name is letters and digits, with `-` or `_` between them".to_owned());
    }
    let is_registered = lock(&REGISTERED)
        .iter()
        .any(|other| other.is(plugin.slot, plugin.name));
    // A plugin that was written for an earlier release may have one of these names.
    let is_of_backbone = matches!(
        (plugin.slot, plugin.name),
        (Slot::Selection, "shuffled") | (Slot::Crossover, "respectful") | (Slot::Mutator, "forget")
    );
    if is_registered
        || !is_of_backbone
            && methods
                .iter()
                .any(|method| has_name(method, plugin) && !method.gives_way_to(plugin))
    {
        return Err("that name is taken".to_owned());
    }
    for param in &plugin.params {
        param.parse(&param.default.to_string())?;
    }
    Ok(())
}

fn has_name(method: &MethodInfo, plugin: &Plugin) -> bool {
    if plugin.slot == Slot::Method {
        return method.name() == plugin.name;
    }
    let slot = method
        .params()
        .into_iter()
        .find(|param| param.name == plugin.slot.key());
    slot.is_some_and(
        |slot| matches!(slot.kind, Kind::Choice(names) if names.contains(&plugin.name)),
    )
}
