//! The techniques by name, for those who ask for a puzzle that needs one.

use std::ops::RangeInclusive;

use super::techniques::HARDEST;
use crate::Error;
use crate::board::Rules;

/// Techniques of one kind tend to turn up in the same puzzles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Single,
    Locked,
    Subset,
    Fish,
    Wing,
    Uniqueness,
    Chain,
}

/// A technique that a board without cages may need.
#[derive(Debug, PartialEq, Eq)]
pub struct Entry {
    pub name: &'static str,
    /// In tenths.
    pub ratings: RangeInclusive<u32>,
    kind: Kind,
    /// On a smaller board, an easier technique always does the same.
    smallest_board: usize,
}

const fn entry(
    name: &'static str,
    ratings: RangeInclusive<u32>,
    kind: Kind,
    smallest_board: usize,
) -> Entry {
    Entry {
        name,
        ratings,
        kind,
        smallest_board,
    }
}

#[rustfmt::skip]
pub static CATALOGUE: &[Entry] = &[
    entry("last value",                 10..=10,      Kind::Single,     4),
    entry("hidden single",              12..=15,      Kind::Single,     4),
    entry("direct pointing",            17..=17,      Kind::Locked,     4),
    entry("direct claiming",            19..=19,      Kind::Locked,     4),
    entry("direct hidden pair",         20..=20,      Kind::Subset,     4),
    entry("naked single",               23..=23,      Kind::Single,     4),
    entry("direct hidden triple",       25..=25,      Kind::Subset,     4),
    entry("pointing",                   26..=26,      Kind::Locked,     4),
    entry("claiming",                   28..=28,      Kind::Locked,     4),
    entry("naked pair",                 30..=30,      Kind::Subset,     4),
    entry("X-wing",                     32..=32,      Kind::Fish,       4),
    entry("hidden pair",                34..=34,      Kind::Subset,     5),
    entry("naked triple",               36..=36,      Kind::Subset,     6),
    entry("swordfish",                  38..=38,      Kind::Fish,       6),
    entry("hidden triple",              40..=40,      Kind::Subset,     7),
    entry("XY-wing",                    42..=42,      Kind::Wing,       4),
    entry("XYZ-wing",                   44..=44,      Kind::Wing,       4),
    entry("unique rectangle",           45..=48,      Kind::Uniqueness, 4),
    entry("naked quad",                 50..=50,      Kind::Subset,     8),
    entry("jellyfish",                  52..=52,      Kind::Fish,       8),
    entry("hidden quad",                54..=54,      Kind::Subset,     9),
    entry("bivalue universal grave",    56..=57,      Kind::Uniqueness, 4),
    entry("colouring",                  65..=HARDEST, Kind::Chain,      4),
    entry("loop",                       65..=HARDEST, Kind::Chain,      4),
    entry("chain",                      70..=HARDEST, Kind::Chain,      4),
    entry("nishio",                     75..=HARDEST, Kind::Chain,      4),
    entry("forcing chains",             80..=HARDEST, Kind::Chain,      4),
    entry("dynamic forcing chain",      85..=HARDEST, Kind::Chain,      4),
    entry("dynamic forcing chain plus", 90..=HARDEST, Kind::Chain,      4),
    entry("nested forcing chain",       95..=HARDEST, Kind::Chain,      4),
];

/// What puzzle books also call some of them.
const OTHER_NAMES: [[&str; 2]; 6] = [
    ["Y-wing", "XY-wing"],
    ["pointing pair", "pointing"],
    ["box-line reduction", "claiming"],
    ["full house", "last value"],
    ["BUG", "bivalue universal grave"],
    ["coloring", "colouring"],
];

/// Those that can be the hardest step under `rules`, easiest first.
pub fn technique_names(rules: &Rules) -> Vec<&'static str> {
    let possible = CATALOGUE
        .iter()
        .filter(|entry| entry.obstacle(rules).is_none());
    possible.map(|entry| entry.name).collect()
}

impl Entry {
    /// Capitals, spaces, hyphens and a plural make no difference.
    pub fn named(name: &str) -> Result<&'static Self, Error> {
        let bare = |name: &str| {
            let letters = name.to_lowercase().replace([' ', '-', '_'], "");
            letters.trim_end_matches('s').to_owned()
        };
        let other_name = OTHER_NAMES
            .iter()
            .find(|[other, _]| bare(other) == bare(name));
        let name = other_name.map_or(name, |[_, ours]| ours);
        let found = CATALOGUE
            .iter()
            .find(|entry| bare(entry.name) == bare(name));
        found.ok_or_else(|| {
            let advice = crate::error::suggest(name, CATALOGUE.iter().map(|entry| entry.name));
            Error::setting(format!("there is no technique `{name}`; {advice}"))
        })
    }

    /// Whether the technique of this name is of the same kind.
    pub fn is_akin_to(&self, name: &str) -> bool {
        CATALOGUE
            .iter()
            .any(|other| other.name == name && other.kind == self.kind)
    }

    /// Why it cannot be the hardest step of any puzzle under `rules`, if that is plain to see.
    pub fn obstacle(&self, rules: &Rules) -> Option<String> {
        let smallest = self.smallest_board;
        if rules.shape().size() < smallest {
            return Some(format!(
                "on a board under {smallest}×{smallest}, an easier technique always does the same"
            ));
        }
        // In a band of three rows and three boxes, what a row claims, another box points at.
        let has_small_boxes = rules.shape().box_rows().max(rules.shape().box_columns()) <= 3;
        if self.name == "direct claiming" && rules.is_classic() && has_small_boxes {
            return Some("with boxes this small, direct pointing always does the same".to_owned());
        }
        match self.kind {
            Kind::Uniqueness if !rules.is_classic() => {
                Some("it is used only under the classic rules".to_owned())
            }
            Kind::Locked if rules.has_stand_ins() && !rules.has_extra_units() => {
                Some("it needs boxes".to_owned())
            }
            _ => None,
        }
    }
}
