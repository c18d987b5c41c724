//! One thing that a file holds.

use crate::format::cells::{BoxOrigin, Finding, Hints, Reading, Statement};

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

    /// Adds to what is stated of its rules.
    pub fn state(&mut self, statement: Statement) {
        self.other_rules.get_or_insert_default().add(statement);
    }
}

/// The puzzle that `finding` is under the rules that were `stated`, or why it is none.
#[inline]
pub fn under_its_rules(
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
        Finding::Fault(fault) => match (fault.without_boxes, &statement.fault) {
            (_, Some(reason)) => Err(reason.clone()),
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
