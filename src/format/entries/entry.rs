//! One thing that a file holds.

use itertools::Itertools;

use super::leftover::{self, Unused};
use crate::format::cells::{BoxOrigin, Finding, Hints, Reading, Statement, survives_singles};

pub const UNCLEAR_PLACE: &str =
    "empty rows or columns hide where the grid lies; write 0 in its blank cells";

/// A grid, or a fault, with its place.
#[derive(Clone, Debug)]
pub struct Entry {
    pub line: usize,
    pub name: Option<String>,
    pub finding: Finding,
    /// The rules other than the classic ones that the file states for it.
    pub other_rules: Option<Box<Statement>>,
    /// It is a record of its own, and so no solution or mask of the entry beside it.
    pub stands_alone: bool,
    /// It is a line or a record, and no grid of several lines.
    pub is_on_one_line: bool,
    /// It is no puzzle, but shows how far the player has come with the one before.
    pub is_progress: bool,
    /// What was inferred about it that the user should hear of.
    pub notice: Option<&'static str>,
    /// The words beside its cells, or over them on a sheet.
    pub unused: Vec<Unused>,
    /// If its grid could lie in several places on a sheet: how it reads in each of them.
    /// `finding` is what the classic rules make of that. Other rules, once known, choose anew.
    pub places: Vec<Finding>,
}

impl Entry {
    pub fn new(line: usize, finding: impl Into<Finding>) -> Self {
        Self {
            line,
            name: None,
            finding: finding.into(),
            other_rules: None,
            stands_alone: false,
            is_on_one_line: false,
            is_progress: false,
            notice: None,
            unused: Vec::new(),
            places: Vec::new(),
        }
    }

    pub fn fault(line: usize, reason: impl Into<String>) -> Self {
        Self::new(line, Finding::fault(reason))
    }

    /// Adds to what is stated of its rules.
    pub fn state(&mut self, statement: Statement) {
        self.other_rules.get_or_insert_default().add(statement);
    }

    /// All that it states, as a map or a list of cages.
    pub fn into_statement(self) -> Statement {
        let own = match self.finding {
            Finding::OtherRules(statement) => Some(*statement),
            _ => None,
        };
        let stated = self.other_rules.map(|stated| *stated);
        Statement::of_all(own.into_iter().chain(stated)).unwrap_or_default()
    }

    /// The puzzle that it is, or why it is none. Every puzzle that is read comes out of here.
    #[inline]
    pub fn into_reading(mut self, hints: &Hints) -> Result<Reading, String> {
        let may_be_a_puzzle = !self.finding.is_fault() || !self.places.is_empty();
        if may_be_a_puzzle
            && !self.unused.is_empty()
            && let Some((likeness, line)) = leftover::judge(&self.unused)
        {
            return Err(likeness.reason(line));
        }
        if hints.ignores_named_rules {
            let stated = self.other_rules.get_or_insert_default();
            stated.replace_named_rules(&hints.rules);
        }
        let is_classic = self.other_rules.is_none() && hints.rules.is_empty();
        match self.finding {
            Finding::Puzzle(reading) if is_classic && reading.grid.shape().has_boxes() => {
                Ok(reading)
            }
            Finding::OtherRules(_) => {
                let statement = self.into_statement();
                let grid = statement.apply_to(&statement.blank_grid(hints.shape)?)?;
                Ok(Reading::new(grid, BoxOrigin::Usual))
            }
            finding => {
                let hinted = || Statement::of_rules(&hints.rules).into();
                let stated = self.other_rules.unwrap_or_else(hinted);
                if !self.places.is_empty() && (stated.has_a_map() || stated.takes_boxes_away()) {
                    return only_fitting_place(self.places, &stated);
                }
                apply(&stated, finding)
            }
        }
    }
}

/// The one place in which the givens agree with the rules.
fn only_fitting_place(places: Vec<Finding>, statement: &Statement) -> Result<Reading, String> {
    let readings = places.into_iter().map(|finding| apply(statement, finding));
    let (mut readings, mut faults): (Vec<_>, Vec<_>) = readings.partition_result();
    if readings.is_empty() {
        return Err(faults.swap_remove(0));
    }
    readings.retain(|reading| survives_singles(&reading.grid));
    let only = readings.into_iter().exactly_one();
    only.map_err(|_| UNCLEAR_PLACE.into())
}

fn apply(statement: &Statement, finding: Finding) -> Result<Reading, String> {
    statement.check()?;
    match finding {
        Finding::Puzzle(mut reading) => {
            reading.grid = statement.apply_to(&reading.grid)?;
            Ok(reading)
        }
        Finding::Fault(fault) => Err(fault.reason),
        // In one of its places, a grid may look like a map.
        Finding::OtherRules(_) => Err(UNCLEAR_PLACE.into()),
    }
}
