//! A workbook is one document: the cages or regions on one sheet belong to the grid on another.

use itertools::Itertools;

use super::entry::Entry;
use crate::format::cells::{HOW_TO_WRITE_CAGES, HOW_TO_WRITE_REGIONS, Statement};

const NOT_ONE_EACH: &str =
    "the maps do not pair off with the puzzles here; put each under its puzzle";

/// All that was found on one sheet.
pub struct SheetEntries {
    pub name: String,
    /// What stands for the sheet in the place of an entry.
    pub source: String,
    pub entries: Vec<Entry>,
}

impl SheetEntries {
    pub fn new(name: String, source: String) -> Self {
        Self {
            name,
            source,
            entries: Vec::new(),
        }
    }

    /// Takes what it states about the puzzles of another sheet.
    fn take_maps(&mut self) -> Vec<Statement> {
        let is_map = |entry: &mut Entry| entry.finding.is_map();
        let maps = self.entries.extract_if(.., is_map);
        let maps = maps.map(Entry::into_statement).collect_vec();
        let remedy = match self.name.to_lowercase().trim_end_matches('s') {
            _ if !maps.is_empty() => return maps,
            lower if lower.contains("cage") || lower == "sum" => HOW_TO_WRITE_CAGES,
            lower if lower.contains("region") => HOW_TO_WRITE_REGIONS,
            _ => return maps,
        };
        self.entries.clear();
        let reason = format!("there is no map or list that can be read; {remedy}");
        vec![Statement::of_fault(reason)]
    }
}

/// Gives the maps of each sheet that has no puzzle to the sheet of puzzles that it names.
/// If it names none, they go to the nearest one, an earlier one first.
pub fn join_sheets(sheets: &mut [SheetEntries]) {
    let with = |test: fn(&Entry) -> bool| {
        let has_one = |sheet: &SheetEntries| sheet.entries.iter().any(test);
        sheets.iter().positions(has_one).collect_vec()
    };
    let mut owners = with(|entry| entry.finding.grid().is_some());
    // Cages make a killer by themselves, but not beside a grid that could not be read.
    if owners.is_empty() {
        owners = with(|entry| entry.finding.is_fault());
    }
    for index in (0..sheets.len()).filter(|index| !owners.contains(index)) {
        let name = sheets[index].name.clone();
        let is_named = |&&other: &&usize| has_words(&name, &sheets[other].name);
        let earlier = owners.iter().rfind(|&&other| other < index);
        let Some(&owner) = owners.iter().find(is_named).or(earlier).or(owners.first()) else {
            return;
        };
        let mut maps = sheets[index].take_maps();
        let puzzles = &mut sheets[owner].entries;
        let has_one = |(puzzle, map): (&Entry, _)| {
            let stated = puzzle.other_rules.as_ref();
            stated.is_some_and(|stated| stated.competes_with(map))
        };
        if !maps.is_empty()
            && (maps.len() != puzzles.len() || puzzles.iter().zip(&maps).any(has_one))
        {
            let reason = maps[0].fault.take().unwrap_or(NOT_ONE_EACH.into());
            maps = vec![Statement::of_fault(reason); puzzles.len()];
        }
        for (entry, mut map) in puzzles.iter_mut().zip(maps) {
            map.fault = map
                .fault
                .map(|fault| format!("on the sheet `{name}`, {fault}"));
            entry.state(map);
        }
    }
}

/// `Map of Week 1` has the words `Week 1`, but `Map of Week 12` has not.
fn has_words(name: &str, words: &str) -> bool {
    format!(" {name} ").contains(&format!(" {words} "))
}
