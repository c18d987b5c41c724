//! The techniques, a file for each family. Each reports every step that it finds, rated in tenths on
//! the Sudoku Explainer scale.

mod cages;
mod chains;
mod colouring;
mod dynamic;
mod fish;
mod forcing;
pub(super) mod locked;
mod nested;
pub(super) mod singles;
pub(super) mod subsets;
#[cfg(test)]
mod tests;
mod uniqueness;
mod wings;

pub use nested::HARDEST;

use super::board::Board;
use super::step::Finds;
use crate::board::Rules;

/// The boards that a family is for.
#[derive(Clone, Copy)]
enum Boards {
    All,
    Classic,
    WithCages,
    WithoutCages,
}

pub struct Family {
    pub name: &'static str,
    /// The rating of its easiest step.
    pub easiest: u32,
    pub find: fn(&Board, &mut Finds<'_>),
    /// Whether a player would use it on any puzzle: it neither assumes that there is one solution, nor
    /// is search by another name.
    pub is_plain: bool,
    boards: Boards,
}

impl Family {
    const fn only_on(self, boards: Boards) -> Self {
        Self { boards, ..self }
    }
}

const fn plain(name: &'static str, easiest: u32, find: fn(&Board, &mut Finds<'_>)) -> Family {
    Family {
        name,
        easiest,
        find,
        is_plain: true,
        boards: Boards::All,
    }
}

const fn not_plain(name: &'static str, easiest: u32, find: fn(&Board, &mut Finds<'_>)) -> Family {
    Family {
        is_plain: false,
        ..plain(name, easiest, find)
    }
}

/// Roughly easiest first, so that a step found spares the search for harder ones.
static FAMILIES: &[Family] = &[
    plain("hidden singles", 10, singles::find_hidden),
    plain("locked candidates", 17, locked::find),
    plain("cage combinations", 18, cages::find_combinations).only_on(Boards::WithCages),
    plain("naked singles", 23, singles::find_naked),
    plain("implied sums", 24, cages::find_implied).only_on(Boards::WithCages),
    plain("hidden subsets", 20, subsets::find_hidden),
    plain("naked subsets", 30, subsets::find_naked),
    plain("fish", 32, fish::find),
    plain("wings", 42, wings::find),
    not_plain("uniqueness", 45, uniqueness::find).only_on(Boards::Classic),
    plain("colouring", 65, colouring::find),
    plain("chains", 65, chains::find),
    plain("nishio", 75, dynamic::find_nishio),
    plain("forcing chains", 80, forcing::find),
    plain("dynamic forcing chains", 85, dynamic::find_dynamic),
    not_plain("nested forcing chains", 90, nested::find).only_on(Boards::WithoutCages),
    not_plain("trial and error", 96, cages::find_by_trial).only_on(Boards::WithCages),
];

/// The families that hold under `rules`.
pub fn families_for(rules: &Rules) -> impl Iterator<Item = &'static Family> + use<> {
    let is_classic = rules.is_classic();
    let has_cages = rules.has_cages();
    FAMILIES.iter().filter(move |family| match family.boards {
        Boards::All => true,
        Boards::Classic => is_classic,
        Boards::WithCages => has_cages,
        Boards::WithoutCages => !has_cages,
    })
}
