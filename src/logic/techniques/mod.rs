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

use super::board::Board;
use super::step::Finds;

pub struct Family {
    pub name: &'static str,
    /// The rating of its easiest step.
    pub easiest: u32,
    pub find: fn(&Board, &mut Finds<'_>),
    /// Whether a player would use it on any puzzle: it neither assumes that there is one solution, nor
    /// is search by another name.
    pub is_plain: bool,
}

const fn plain(name: &'static str, easiest: u32, find: fn(&Board, &mut Finds<'_>)) -> Family {
    Family {
        name,
        easiest,
        find,
        is_plain: true,
    }
}

const fn not_plain(name: &'static str, easiest: u32, find: fn(&Board, &mut Finds<'_>)) -> Family {
    Family {
        name,
        easiest,
        find,
        is_plain: false,
    }
}

/// Roughly easiest first, so that a step found spares the search for harder ones.
pub static FAMILIES: &[Family] = &[
    plain("hidden singles", 10, singles::find_hidden),
    plain("locked candidates", 17, locked::find),
    plain("naked singles", 23, singles::find_naked),
    plain("hidden subsets", 20, subsets::find_hidden),
    plain("naked subsets", 30, subsets::find_naked),
    plain("fish", 32, fish::find),
    plain("wings", 42, wings::find),
    not_plain("uniqueness", 45, uniqueness::find),
    plain("colouring", 65, colouring::find),
    plain("chains", 65, chains::find),
    plain("nishio", 75, trial::find_nishio),
    plain("forcing chains", 80, forcing::find),
    plain("dynamic forcing chains", 85, trial::find_dynamic),
    not_plain("nested forcing chains", 96, trial::find_nested),
];
