//! What a layout of several lines returns.

use crate::format::entries::Entry;

pub struct Found {
    /// What the log calls the layout.
    pub layout: &'static str,
    /// The lines that it uses up, from the present one on.
    pub lines: usize,
    pub entry: Entry,
    /// The rules that were stated before it no longer hold.
    pub states_its_own_rules: bool,
}

impl Found {
    pub fn new(layout: &'static str, lines: usize, entry: Entry) -> Self {
        Self {
            layout,
            lines,
            entry,
            states_its_own_rules: false,
        }
    }
}
