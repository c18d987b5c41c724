//! The techniques, a file for each family. Each reports every step that it finds, rated in tenths on
//! the Sudoku Explainer scale.

mod chains;
mod colouring;
mod fish;
mod forcing;
pub(super) mod locked;
pub(super) mod singles;
pub(super) mod subsets;
#[cfg(test)]
mod tests;
mod trial;
mod uniqueness;
mod wings;

use super::{Board, Finds};

pub struct Family {
    pub name: &'static str,
    /// The rating of its easiest step.
    pub easiest: u32,
    pub find: fn(&Board, &mut Finds<'_>),
    /// Whether a player would use it on any puzzle: it neither assumes that there is one solution, nor
    /// is search by another name.
    pub plain: bool,
}

const fn family(
    name: &'static str,
    easiest: u32,
    find: fn(&Board, &mut Finds<'_>),
    plain: bool,
) -> Family {
    Family {
        name,
        easiest,
        find,
        plain,
    }
}

/// Roughly easiest first, so that a step found spares the search for harder ones.
pub static FAMILIES: &[Family] = &[
    family("hidden singles", 10, singles::find_hidden, true),
    family("locked candidates", 17, locked::find, true),
    family("naked singles", 23, singles::find_naked, true),
    family("hidden subsets", 20, subsets::find_hidden, true),
    family("naked subsets", 30, subsets::find_naked, true),
    family("fish", 32, fish::find, true),
    family("wings", 42, wings::find, true),
    family("uniqueness", 45, uniqueness::find, false),
    family("colouring", 65, colouring::find, true),
    family("chains", 65, chains::find, true),
    family("nishio", 75, trial::find_nishio, true),
    family("forcing chains", 80, forcing::find, true),
    family("dynamic forcing chains", 85, trial::find_dynamic, true),
    family("nested forcing chains", 96, trial::find_nested, false),
];
