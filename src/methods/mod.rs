//! The methods, and the registry that lists them.
//!
//! Each has an `INFO` with its name and presets, a struct of `Settings`, and a search that implements
//! `Method`. `backtrack.rs` is the shortest, and `ga/` is where to start on the evolutionary ones.

mod aco;
mod anneal;
mod auto;
mod backtrack;
mod cover;
mod dlx;
mod ep;
mod exact;
mod ga;
mod gpso;
mod hill;
mod hyper;
mod logic;
mod sat;
mod tabu;
#[cfg(test)]
mod tests;

pub(crate) use self::exact::{Event, Kernel};
use crate::error::{Error, suggest};
use crate::search::MethodInfo;

static REGISTRY: &[&MethodInfo] = &[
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

/// Every method.
///
/// ```
/// let names: Vec<&str> = evodoku::methods().iter().map(|method| method.name()).collect();
/// assert!(names.contains(&"tabu"));
/// ```
pub fn methods() -> &'static [&'static MethodInfo] {
    REGISTRY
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
    Err(Error::Setting(format!(
        "there is no method `{name}`; {advice} See `evodoku methods`."
    )))
}
