//! A workbook is one document: the cages or regions on one sheet belong to the grid on another.

use super::entry::Entry;
use crate::format::cells::{Finding, HOW_TO_WRITE_CAGES, HOW_TO_WRITE_REGIONS, Statement};

/// All that was found on one sheet.
pub struct SheetEntries {
    pub name: String,
    /// What stands for the sheet in the place of an entry.
    pub label: String,
    pub entries: Vec<Entry>,
}

impl SheetEntries {
    fn has_puzzles(&self) -> bool {
        let is_puzzle = |entry: &Entry| entry.finding.grid_under_any_rules().is_some();
        self.entries.iter().any(is_puzzle)
    }

    fn has_only_faults(&self) -> bool {
        !self.entries.is_empty() && self.entries.iter().all(|entry| entry.finding.is_fault())
    }

    /// Takes what it states about the puzzles of another sheet, if it has none of its own.
    fn take_maps(&mut self) -> Vec<Statement> {
        let is_map = |entry: &Entry| matches!(entry.finding, Finding::OtherRules(_));
        if self.entries.iter().any(is_map) {
            let maps = self.entries.extract_if(.., |entry| is_map(entry));
            return maps.filter_map(Entry::into_statement).collect();
        }
        let name = self.name.to_lowercase();
        let remedy = if name.contains("cage") || name.trim_end_matches('s') == "sum" {
            HOW_TO_WRITE_CAGES
        } else if name.contains("region") {
            HOW_TO_WRITE_REGIONS
        } else {
            return Vec::new();
        };
        // A map of plain boxes changes nothing.
        let is_boxes = |entry: &Entry| matches!(entry.finding, Finding::Boxes(_));
        if self.entries.drain(..).any(|entry| is_boxes(&entry)) {
            return Vec::new();
        }
        let reason = format!(
            "the sheet `{}` has no map or list that can be read; {remedy}",
            self.name
        );
        vec![Statement::of_fault(reason)]
    }
}

/// Gives the maps of each sheet that has no puzzle to the nearest sheet that has, an earlier one first.
pub fn join_sheets(sheets: &mut [SheetEntries]) {
    let those = |test: fn(&SheetEntries) -> bool| -> Vec<usize> {
        (0..sheets.len())
            .filter(|&index| test(&sheets[index]))
            .collect()
    };
    let mut with_puzzles = those(SheetEntries::has_puzzles);
    // Cages make a killer by themselves, but not beside a grid that could not be read.
    if with_puzzles.is_empty() {
        with_puzzles = those(SheetEntries::has_only_faults);
    }
    for index in (0..sheets.len()).filter(|index| !with_puzzles.contains(index)) {
        let earlier = with_puzzles.iter().rfind(|&&other| other < index);
        let Some(&owner) = earlier.or(with_puzzles.first()) else {
            return;
        };
        let mut maps = sheets[index].take_maps();
        let puzzles = sheets[owner].entries.len();
        if maps.len() != puzzles && !maps.is_empty() {
            let reason = maps[0].fault.take().unwrap_or_else(|| {
                format!(
                    "the sheet `{}` has not one map for each puzzle here; \
                     put each map under its puzzle",
                    sheets[index].name
                )
            });
            maps = vec![Statement::of_fault(reason); puzzles];
        }
        for (entry, map) in sheets[owner].entries.iter_mut().zip(maps) {
            entry.state(map);
        }
    }
}
