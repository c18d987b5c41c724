//! One thing that a file holds.

use super::leftover::{self, Unused};
use crate::format::cells::{BoxOrigin, Finding, Hints, Reading, Statement, survives_singles};

pub const UNCLEAR_PLACE: &str =
    "empty rows or columns hide where the grid lies; write 0 in its blank cells";

/// A grid, or a fault, with its place.
#[derive(Debug)]
pub struct Entry {
    pub line: usize,
    pub name: Option<String>,
    pub finding: Finding,
    /// The rules other than the classic ones that the file states for it.
    pub other_rules: Option<Box<Statement>>,
    /// It is a record of its own, and so no solution or mask of the entry beside it.
    pub stands_alone: bool,
    /// What its lines hold besides its cells.
    pub unused: Vec<Unused>,
    /// If its grid could lie in several places on a sheet: how it reads in each of them.
    /// `finding` is what the classic rules make of that. Other rules, once known, choose anew.
    pub places: Vec<Finding>,
}

impl Entry {
    pub fn new(line: usize, finding: Finding) -> Self {
        Self {
            line,
            name: None,
            finding,
            other_rules: None,
            stands_alone: false,
            unused: Vec::new(),
            places: Vec::new(),
        }
    }

    pub fn fault(line: usize, reason: impl Into<String>) -> Self {
        Self::new(line, Finding::fault(reason))
    }

    pub fn named(self, name: Option<String>) -> Self {
        Self { name, ..self }
    }

    /// Adds to what is stated of its rules.
    pub fn state(&mut self, statement: Statement) {
        self.other_rules.get_or_insert_default().add(statement);
    }

    /// All that it states, if it is a map or a list of cages.
    pub fn into_statement(self) -> Option<Statement> {
        let Finding::OtherRules(mut statement) = self.finding else {
            return None;
        };
        statement.add(self.other_rules.map(|stated| *stated).unwrap_or_default());
        Some(*statement)
    }

    /// The puzzle that it is, or why it is none. Every puzzle that is read comes out of here.
    #[inline]
    pub fn into_reading(mut self, hints: &Hints) -> Result<Reading, String> {
        let may_be_a_puzzle = !self.finding.is_fault() || !self.places.is_empty();
        if !self.unused.is_empty() && may_be_a_puzzle {
            self.judge_unused()?;
        }
        if hints.ignores_named_rules {
            self.state(Statement::default());
            if let Some(stated) = &mut self.other_rules {
                stated.replace_named_rules(&hints.rules);
            }
        }
        match self.other_rules {
            Some(stated) if !self.places.is_empty() && stated.has_a_map() => {
                only_fitting_place(self.places, &stated)
            }
            Some(stated) if !self.places.is_empty() && stated.takes_boxes_away() => {
                Err(UNCLEAR_PLACE.to_owned())
            }
            stated => under_its_rules(self.finding, stated, hints),
        }
    }

    fn judge_unused(&self) -> Result<(), String> {
        match leftover::judge(self.unused.iter().map(|unused| unused.text.as_str())) {
            Some((likeness, index)) => Err(likeness.reason(self.unused[index].line)),
            None => Ok(()),
        }
    }
}

/// The one place in which the givens agree with the regions or the cages.
fn only_fitting_place(places: Vec<Finding>, statement: &Statement) -> Result<Reading, String> {
    let mut readings = Vec::new();
    for finding in places {
        readings.push(apply(statement, finding)?);
    }
    readings.retain(|reading| survives_singles(reading.grid.clone()));
    let only = readings.pop().filter(|_| readings.is_empty());
    only.ok_or_else(|| UNCLEAR_PLACE.to_owned())
}

#[inline]
fn under_its_rules(
    finding: Finding,
    stated: Option<Box<Statement>>,
    hints: &Hints,
) -> Result<Reading, String> {
    match (finding, stated) {
        (Finding::Puzzle(reading), None) if hints.rules.is_empty() => Ok(reading),
        (Finding::OtherRules(mut statement), stated) => {
            statement.add(stated.map(|stated| *stated).unwrap_or_default());
            let grid = statement.apply_to(&statement.blank_grid(hints.shape)?)?;
            Ok(Reading {
                grid,
                symbols: None,
                box_origin: BoxOrigin::Usual,
            })
        }
        (finding, Some(statement)) => apply(&statement, finding),
        (finding, None) => apply(&Statement::of_rules(&hints.rules), finding),
    }
}

fn apply(statement: &Statement, finding: Finding) -> Result<Reading, String> {
    match finding {
        Finding::Puzzle(reading) => Ok(Reading {
            grid: statement.apply_to(&reading.grid)?,
            ..reading
        }),
        Finding::Fault(fault) => match (fault.without_boxes, statement.check().err()) {
            (_, Some(reason)) => Err(reason),
            (Some(finding), _) if statement.takes_boxes_away() => apply(statement, *finding),
            (Some(_), _) => Err(fault.reason + "; if it is a Latin square, give --rules latin"),
            (None, _) => Err(fault.reason),
        },
        Finding::Boxes(shape) => Err(format!(
            "this is a map of {shape} boxes, with no puzzle beside it"
        )),
        Finding::OtherRules(_) => Err("this is a map, with no puzzle beside it".to_owned()),
    }
}
