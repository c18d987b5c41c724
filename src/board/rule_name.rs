//! The names of the rules that a board can have beside the classic ones.

use std::str::FromStr;

use crate::error::{Error, suggest};

/// One way in which a puzzle differs from classic Sudoku. They combine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Rule {
    /// There are no boxes.
    Latin,
    /// Regions of any shape replace the boxes.
    Jigsaw,
    /// Each of the two long diagonals holds every value.
    Diagonal,
    /// So does each window: a square as large as a box, which lies across four of them.
    Windoku,
    /// The values of a cage differ, and add up to its sum.
    Killer,
}

impl Rule {
    /// Every rule.
    pub const ALL: &[Self] = &[
        Self::Latin,
        Self::Jigsaw,
        Self::Diagonal,
        Self::Windoku,
        Self::Killer,
    ];

    /// The rule as the command line spells it.
    pub fn name(self) -> &'static str {
        ["latin", "jigsaw", "diagonal", "windoku", "killer"][self as usize]
    }
}

impl FromStr for Rule {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let is_meant = |rule: &Self| rule.name().eq_ignore_ascii_case(name.trim());
        Self::ALL.iter().copied().find(is_meant).ok_or_else(|| {
            let advice = suggest(name, Self::ALL.iter().map(|rule| rule.name()));
            Error::setting(format!("there is no rule `{name}`; {advice}"))
        })
    }
}
