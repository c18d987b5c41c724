//! The methods, and the registry that lists them.

mod auto;
mod backtrack;
mod exact;
mod ga;
mod shared;
#[cfg(test)]
mod tests;

use crate::Error;
use crate::error::suggest;
use crate::search::MethodInfo;

static REGISTRY: &[&MethodInfo] = &[&auto::INFO, &ga::INFO, &exact::INFO, &backtrack::INFO];

/// Every method.
pub fn methods() -> &'static [&'static MethodInfo] {
    REGISTRY
}

/// The method of this name.
pub fn method(name: &str) -> Result<&'static MethodInfo, Error> {
    REGISTRY.iter().copied().find(|method| method.name() == name).ok_or_else(|| {
        let advice = suggest(name, REGISTRY.iter().map(|method| method.name()));
        Error::Setting(format!("there is no method `{name}`; {advice} See `evodoku methods`."))
    })
}
