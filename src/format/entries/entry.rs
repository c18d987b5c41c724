//! One thing that a file holds.

use crate::format::cells::Finding;

/// A grid, or a fault, with its place.
#[derive(Debug)]
pub struct Entry {
    pub line: usize,
    pub name: Option<String>,
    pub finding: Finding,
    /// The rules other than the classic ones that the file states for it.
    pub other_rules: Option<String>,
    /// It is a record of its own, and so no solution or mask of the entry beside it.
    pub stands_alone: bool,
}

impl Entry {
    pub fn new(line: usize, finding: Finding) -> Self {
        Self {
            line,
            name: None,
            finding,
            other_rules: None,
            stands_alone: false,
        }
    }

    pub fn fault(line: usize, reason: impl Into<String>) -> Self {
        Self::new(line, Finding::fault(reason))
    }

    pub fn named(self, name: Option<String>) -> Self {
        Self { name, ..self }
    }
}
