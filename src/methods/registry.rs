//! The list of methods, and adding to it.

use std::sync::Mutex;

use super::{
    aco, anneal, auto, backtrack, cover, dlx, ep, exact, ga, gpso, guided, hill, hyper, logic, sat,
    tabu,
};
use crate::error::{Error, suggest};
use crate::search::{Kind, MethodInfo, Param, Plugin, REGISTERED, Slot};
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
    &guided::INFO,
    &exact::INFO,
    &sat::INFO,
    &dlx::INFO,
    &logic::INFO,
    &backtrack::INFO,
];

static ADDED: Mutex<Vec<&MethodInfo>> = Mutex::new(Vec::new());

/// Every method: the built-in ones, and then those that were [registered](register).
///
/// ```
/// let names: Vec<&str> = evodoku::methods().iter().map(|method| method.name()).collect();
/// assert!(names.contains(&"tabu"));
/// ```
pub fn methods() -> Vec<&'static MethodInfo> {
    [BUILT_IN, &lock(&ADDED)].concat()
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
    if let Some(method) = methods().into_iter().find(|method| method.name() == name) {
        return Ok(method);
    }
    let advice = suggest(name, methods().iter().map(|method| method.name()));
    let reason = format!("there is no method `{name}`; {advice}");
    Err(Error::setting(reason).see("evodoku methods"))
}

/// Adds an operator or a method to this process, for solvers, plans, the commands and the screen.
/// [`Plugin`] has an example. It fails if the name is taken, or if a parameter is declared wrongly.
pub fn register(plugin: Plugin) -> Result<(), Error> {
    let mut added = lock(&ADDED);
    if let Err(reason) = check(&plugin, &[BUILT_IN, &added].concat()) {
        let slot = plugin.slot.name();
        return Err(Error::setting(format!(
            "cannot register the {slot} {:?}: {reason}",
            plugin.name
        )));
    }
    match plugin.method_info() {
        // Like a built-in method, it lasts as long as the process.
        Some(method) => added.push(Box::leak(Box::new(method))),
        None => lock(&REGISTERED).push(plugin),
    }
    Ok(())
}

fn check(plugin: &Plugin, methods: &[&MethodInfo]) -> Result<(), String> {
    let is_allowed = |symbol: char| symbol.is_alphanumeric() || symbol == '-' || symbol == '_';
    if !plugin.name.starts_with(char::is_alphanumeric) || !plugin.name.chars().all(is_allowed) {
        return Err("a name is letters and digits, with `-` or `_` between them".to_owned());
    }
    // The parameters that it will stand among: those of each method that has its slot.
    let is_its_slot = |param: &Param| param.name == plugin.slot.name();
    let lists = methods.iter().map(|method| method.params());
    let others: Vec<Param> = lists
        .filter(|list| list.iter().any(is_its_slot))
        .flatten()
        .collect();

    let has_its_name = |param: &Param| is_its_slot(param) && param.parse(&plugin.name).is_ok();
    let is_taken = match plugin.slot {
        Slot::Method => methods.iter().any(|method| method.name() == plugin.name),
        _ => others.iter().any(has_its_name),
    };
    if is_taken {
        return Err("that name is taken".to_owned());
    }
    if let Some(fault) = &plugin.fault {
        return Err(fault.clone());
    }
    let in_sight = [plugin.params.clone(), others].concat();
    for param in &plugin.params {
        param.parse(&param.default.to_string())?;
        check_condition(param, &in_sight)?;
    }
    Ok(())
}

/// A condition with a mistyped name or choice would never hold, or always.
fn check_condition(param: &Param, in_sight: &[Param]) -> Result<(), String> {
    let wrong = |reason: String| format!("in the condition of `{}`, {reason}", param.name);
    let terms = param.condition.alternatives.iter().flatten();
    for term in terms.filter(|term| term.name != "presolve") {
        let named = Vec::from_iter(in_sight.iter().filter(|other| other.name == term.name));
        let Some(first) = named.first() else {
            let advice = suggest(&term.name, in_sight.iter().map(|other| other.name.as_str()));
            return Err(wrong(format!(
                "there is no parameter `{}`; {advice}",
                term.name
            )));
        };
        // Another slot may get more choices later.
        if matches!(first.kind, Kind::Choice(_)) && Slot::of_key(&term.name).is_none() {
            let is_unknown =
                |value: &&String| named.iter().all(|other| other.parse(value).is_err());
            if let Some(value) = term.values.iter().find(is_unknown) {
                first.parse(value).map_err(wrong)?;
            }
        }
    }
    Ok(())
}
