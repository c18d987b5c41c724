//! The methods, and the registry that lists them.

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
mod shared;
mod tabu;
#[cfg(test)]
mod tests;

pub(crate) use self::shared::propagate::{Placement, Propagator};
use crate::Error;
use crate::error::suggest;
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
pub fn methods() -> &'static [&'static MethodInfo] {
    REGISTRY
}

/// The method of this name.
pub fn method(name: &str) -> Result<&'static MethodInfo, Error> {
    REGISTRY
        .iter()
        .copied()
        .find(|method| method.name() == name)
        .ok_or_else(|| {
            let advice = suggest(name, REGISTRY.iter().map(|method| method.name()));
            Error::Setting(format!(
                "there is no method `{name}`; {advice} See `evodoku methods`."
            ))
        })
}
