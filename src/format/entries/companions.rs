//! Grids that stand beside a puzzle and are none themselves: its solution, its mask, a map.

use std::collections::VecDeque;

use super::entry::Entry;
use crate::board::{Grid, Rule, verify};
use crate::format::cells::{BoxOrigin, Finding, Statement};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Companion {
    Solution,
    /// Ones and zeros that say which cells are given.
    Mask,
    /// The boxes, regions or cages.
    Map,
}

/// What `other` is to `puzzle`, if it belongs to it.
fn companion(puzzle: &Finding, other: &Finding) -> Option<Companion> {
    let Some(givens) = puzzle.grid_under_any_rules() else {
        // The map of a puzzle that cannot be read still names its rules.
        let is_map = matches!(other, Finding::OtherRules(_));
        return (is_map && puzzle.is_fault()).then_some(Companion::Map);
    };
    let grid = match other {
        Finding::Boxes(shape) if shape.size() == givens.shape().size() => {
            return Some(Companion::Map);
        }
        Finding::OtherRules(_) => return Some(Companion::Map),
        _ => other.grid_under_any_rules()?,
    };
    if grid.cells().len() != givens.cells().len() {
        return None;
    }
    if !grid.cells().contains(&0) {
        return solves(givens, grid).then_some(Companion::Solution);
    }
    (is_mask(grid) && !is_mask(givens) && masks(givens, grid)).then_some(Companion::Mask)
}

/// It asks only that the givens are kept: the boxes may lie the other way, or be regions.
fn solves(givens: &Grid, full: &Grid) -> bool {
    let blanks = givens.blanks();
    let is_puzzle = blanks > 0 && blanks < givens.cells().len();
    let mut pairs = givens.cells().iter().zip(full.cells());
    let keeps_givens = pairs.all(|(&given, &value)| given == 0 || given == value);
    let has_many_givens = givens.cells().len() - blanks >= givens.shape().size();
    is_puzzle && keeps_givens && (has_many_givens || verify(givens, full))
}

/// No puzzle has more ones than rows, and nothing else.
fn is_mask(grid: &Grid) -> bool {
    let has_only_ones = grid.cells().iter().all(|&value| value <= 1);
    has_only_ones && grid.cells().len() - grid.blanks() > grid.shape().size()
}

/// Either the ones or the zeros mark given cells. A saved game may have more cells filled.
fn masks(givens: &Grid, mask: &Grid) -> bool {
    let marks_givens = |mark: u8| {
        let mut pairs = givens.cells().iter().zip(mask.cells());
        pairs.all(|(&given, &bit)| bit != mark || given != 0)
    };
    marks_givens(1) || marks_givens(0)
}

/// Takes the companions out of a stream of entries. It holds each entry back until it has seen
/// the next.
#[derive(Default)]
pub struct Companions {
    held: Option<Entry>,
    held_has_a_map: bool,
}

impl Companions {
    /// Takes in the next entry, and hands on the one before if that is now settled.
    pub fn push(&mut self, mut next: Entry) -> Option<Entry> {
        let Some(held) = self
            .held
            .as_mut()
            .filter(|held| !held.stands_alone && !next.stands_alone)
        else {
            return self.replace(next);
        };
        if let (Finding::OtherRules(first), Finding::OtherRules(second)) =
            (&mut held.finding, &mut next.finding)
            && !first.competes_with(second)
        {
            first.add(std::mem::take(second));
            return None;
        }
        let kind = match companion(&held.finding, &next.finding) {
            // Maps may come before their puzzles, so a second of one kind is for the next puzzle.
            Some(Companion::Map) if self.held_has_a_map && !adds_to(held, &next) => {
                return self.replace(next);
            }
            Some(kind) => kind,
            None => match companion(&next.finding, &held.finding) {
                Some(kind) => {
                    std::mem::swap(held, &mut next);
                    kind
                }
                None => return self.replace(next),
            },
        };
        self.held_has_a_map |= kind == Companion::Map;
        absorb(held, next, kind);
        None
    }

    fn replace(&mut self, next: Entry) -> Option<Entry> {
        self.held_has_a_map = false;
        self.held.replace(next)
    }

    /// Says that the entry held back has other rules, which the file states after it.
    pub fn state_rules(&mut self, rules: Statement) {
        if let Some(held) = &mut self.held {
            held.state(rules);
        }
    }

    /// Whether the entry held back is a puzzle with blanks, and so belongs to no puzzle after it.
    pub fn holds_a_puzzle(&self) -> bool {
        let grid = self.held.as_ref().and_then(|held| held.finding.grid());
        grid.is_some_and(|grid| grid.blanks() > 0 && !is_mask(grid))
    }

    /// Hands on the entry that is held back.
    pub fn release(&mut self) -> Option<Entry> {
        self.held.take()
    }
}

/// Whether `map` has the cages of a puzzle that has only regions so far, or the other way round.
fn adds_to(puzzle: &Entry, map: &Entry) -> bool {
    match (&puzzle.other_rules, &map.finding) {
        (Some(stated), Finding::OtherRules(more)) => !stated.competes_with(more),
        (None, Finding::OtherRules(more)) => more.regions.is_none(),
        _ => false,
    }
}

/// Gives `puzzle` what its companion has to say.
fn absorb(puzzle: &mut Entry, other: Entry, kind: Companion) {
    let name = match kind {
        Companion::Solution => "solution",
        Companion::Mask => "mask",
        Companion::Map => "map",
    };
    let verb = if kind == Companion::Map {
        "took in"
    } else {
        "passed over"
    };
    tracing::info!(
        "line {}: {verb} a {name} of the puzzle beside it",
        other.line
    );
    puzzle.unused.extend(other.unused);
    if let Some(stated) = other.other_rules.filter(|_| kind == Companion::Map) {
        puzzle.state(*stated);
    }
    match (&mut puzzle.finding, other.finding) {
        (_, Finding::OtherRules(rules)) => puzzle.state(*rules),
        (Finding::Puzzle(reading), Finding::Boxes(shape)) => {
            if let Ok(grid) = Grid::new(shape, reading.grid.cells().to_vec()) {
                reading.grid = grid;
                reading.box_origin = BoxOrigin::Stated;
            }
            // Its "regions" have turned out to be boxes.
            if let Some(stated) = &mut puzzle.other_rules {
                stated.named.retain(|&rule| rule != Rule::Jigsaw);
            }
        }
        (Finding::Puzzle(reading), _) if kind == Companion::Mask && reading.grid.blanks() == 0 => {
            let reason =
                "a full grid and a mask do not say which cells are given; write the others as 0";
            puzzle.finding = Finding::fault(reason);
        }
        _ => {}
    }
}

/// The entries of one line or record, without the companions of any of them.
pub fn without_companions(entries: Vec<Entry>) -> Vec<Entry> {
    if entries.len() < 2 {
        return entries;
    }
    let mut companions = Companions::default();
    let mut kept = VecDeque::new();
    for entry in entries {
        kept.extend(companions.push(entry));
    }
    kept.extend(companions.release());
    kept.into()
}
