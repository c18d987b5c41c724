//! What a reading makes of a table.

use super::header::Header;
use crate::format::entries::Entry;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// The layout is inferred, or the table is damaged.
    Maybe,
    /// The table shows its layout.
    Sure,
}

pub struct Answer {
    pub certainty: Certainty,
    /// What the log calls the layout.
    pub layout: &'static str,
    /// How many of the table's rows it explains.
    pub rows: usize,
    pub entries: Vec<Entry>,
    /// It says how to read the rows that follow.
    pub header: Option<Box<Header>>,
}

impl Answer {
    pub fn sure(layout: &'static str, rows: usize, entries: Vec<Entry>) -> Self {
        Self {
            certainty: Certainty::Sure,
            layout,
            rows,
            entries,
            header: None,
        }
    }

    pub fn maybe(layout: &'static str, rows: usize, entries: Vec<Entry>) -> Self {
        Self::sure(layout, rows, entries).only_if(false)
    }

    /// It stays sure only if `condition` holds.
    pub fn only_if(mut self, condition: bool) -> Self {
        if !condition {
            self.certainty = Certainty::Maybe;
        }
        self
    }

    pub fn is_sure(&self) -> bool {
        self.certainty == Certainty::Sure
    }

    /// Whether it has a puzzle whose givens do not clash, or a map.
    pub fn is_sound(&self) -> bool {
        let is_sound = |entry: &Entry| entry.finding.is_sound() || entry.finding.is_map();
        self.entries.iter().any(is_sound)
    }

    /// The most certain. Of those, a sound one, and then the one that explains most.
    pub fn best(answers: impl IntoIterator<Item = Option<Self>>) -> Option<Self> {
        let rank = |one: &Self| (one.certainty, one.is_sound(), one.rows, one.layout);
        let answers = answers.into_iter().flatten();
        answers.max_by(|one, other| rank(one).cmp(&rank(other)))
    }
}
