//! Grids that stand beside a puzzle and are none themselves: its solution, its mask, a map, a player's progress.

use super::entry::Entry;
use crate::board::{Game, Grid, verify};
use crate::format::cells::{Finding, Statement};

const COMES_TOO_LATE: &str = "this states other rules for the puzzle before it, which is answered \
    already, so that answer is wrong; put this before the puzzle, or give the file by its name";
const HAS_NO_GIVENS: &str =
    "a full grid and a mask do not say which cells are given; write the others as 0";

/// Whether `other` is the solution of `puzzle`, or its mask.
fn accompanies(other: &Entry, puzzle: &Entry) -> bool {
    let Some((grid, givens)) = other.finding.grid().zip(puzzle.finding.grid()) else {
        return false;
    };
    if grid.cells().len() != givens.cells().len() {
        return false;
    }
    if grid.cells().contains(&0) {
        return is_mask(grid) && !is_mask(givens) && mark_of_givens(givens, grid).is_some();
    }
    solves(givens, grid)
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

/// A mask has ones and zeros, which say which cells are given. No puzzle has more ones than rows.
fn is_mask(grid: &Grid) -> bool {
    let has_only_ones = grid.cells().iter().all(|&value| value <= 1);
    has_only_ones && grid.cells().len() - grid.blanks() > grid.shape().size()
}

/// Either the ones or the zeros mark given cells. A saved game may have more cells filled.
fn mark_of_givens(givens: &Grid, mask: &Grid) -> Option<u8> {
    let marks_givens = |&mark: &u8| {
        let mut pairs = givens.cells().iter().zip(mask.cells());
        pairs.all(|(&given, &bit)| bit != mark || given != 0)
    };
    [1, 0].into_iter().find(marks_givens)
}

fn note_mask(entry: &mut Entry, mask: &Grid) {
    if let Finding::Puzzle(reading) = &mut entry.finding
        && let Some(mark) = mark_of_givens(&reading.grid, mask)
    {
        let game = Game::of(&reading.grid, |cell| mask[cell] == mark);
        reading.game = Some(game).filter(|game| game.givens != game.played);
    }
}

fn note_progress(entry: &mut Entry, played: &Grid) {
    if let Finding::Puzzle(reading) = &mut entry.finding
        && played.cells().len() == reading.grid.cells().len()
    {
        let givens = reading.grid.cells().to_vec();
        let cells = givens.iter().zip(played.cells());
        let played = cells
            .map(|(&given, &entry)| if given == 0 { entry } else { given })
            .collect();
        reading.game = Some(Box::new(Game { givens, played }));
    }
}

/// Whether `other` is a map, and `entry` has none of that kind yet. A second one is for the next puzzle.
fn lacks_map(entry: &Entry, other: &Entry) -> bool {
    let Finding::OtherRules(map) = &other.finding else {
        return false;
    };
    let competes = |stated: &Statement| stated.competes_with(map);
    let is_such_a_map = matches!(&entry.finding, Finding::OtherRules(own) if competes(own));
    !is_such_a_map && !entry.other_rules.as_deref().is_some_and(competes)
}

/// Takes the companions out of a stream of entries. It holds each entry back until it has seen
/// the next.
#[derive(Default)]
pub struct Companions {
    held: Option<Entry>,
    /// A copy of it has been handed on, since someone was waiting for the answer.
    is_answered: bool,
}

impl Companions {
    /// Takes in the next entry, and hands on the one before if that is now settled.
    pub fn push(&mut self, mut next: Entry) -> Option<Entry> {
        if next.is_progress {
            tracing::info!("line {}: took the grid as the player's progress", next.line);
            if let Some((held, played)) = self.held.as_mut().zip(next.finding.grid()) {
                note_progress(held, played);
            }
            return None;
        }
        let may_belong_to_it = |held: &&mut Entry| !held.stands_alone && !next.stands_alone;
        let Some(held) = self.held.as_mut().filter(may_belong_to_it) else {
            return self.replace(next);
        };
        // A map or a solution may come before its puzzle.
        let is_its_puzzle =
            lacks_map(&next, held) && !next.finding.is_map() || accompanies(held, &next);
        if is_its_puzzle && !self.is_answered {
            std::mem::swap(held, &mut next);
        }
        let line = next.line;
        if lacks_map(held, &next) {
            tracing::info!("line {line}: took in a map of the puzzle beside it");
            held.unused.append(&mut next.unused);
            return self.state_rules(next.into_statement(), Some(line));
        }
        if !accompanies(&next, held) {
            return self.replace(next);
        }
        tracing::info!("line {line}: passed over a solution or a mask of the puzzle beside it");
        held.unused.append(&mut next.unused);
        if let Some(mask) = next.finding.grid().filter(|grid| is_mask(grid)) {
            note_mask(held, mask);
        }
        if held.finding.grid().is_some_and(|grid| grid.blanks() == 0) {
            held.finding = Finding::fault(HAS_NO_GIVENS);
        }
        None
    }

    fn replace(&mut self, next: Entry) -> Option<Entry> {
        let before = self.release();
        self.held = Some(next);
        before
    }

    /// Hands on the entry that is held back.
    pub fn release(&mut self) -> Option<Entry> {
        let is_answered = std::mem::take(&mut self.is_answered);
        self.held.take().filter(|_| !is_answered)
    }

    /// The same, if `is_due` says so and it awaits no map or puzzle. Its solution is still passed over
    /// when that comes.
    pub fn answer_if(&mut self, is_due: impl FnOnce(&Entry) -> bool) -> Option<Entry> {
        let held = self.held.as_ref().filter(|_| !self.is_answered)?;
        let lacking_map = held.other_rules.as_deref().and_then(Statement::lacking_map);
        let is_whole = !held.finding.is_map() && lacking_map.is_none();
        self.is_answered = (held.stands_alone || is_whole) && is_due(held);
        self.is_answered.then(|| held.clone())
    }

    /// Gives the entry held back rules that the file states after it. Returns a fault if that is too late.
    pub fn state_rules(&mut self, rules: Statement, line: Option<usize>) -> Option<Entry> {
        let held = self.held.as_mut()?;
        let line = line.or(rules.words.as_ref().and_then(|words| words.line));
        held.state(rules);
        let fault = || Entry::fault(line.unwrap_or(held.line), COMES_TOO_LATE);
        self.is_answered.then(fault)
    }

    /// Whether the entry held back is a puzzle with blanks, and so belongs to no puzzle after it.
    pub fn holds_a_puzzle(&self) -> bool {
        let grid = self.held.as_ref().and_then(|held| held.finding.grid());
        grid.is_some_and(|grid| grid.blanks() > 0 && !is_mask(grid))
    }
}

/// The entries of one line or record, without the companions of any of them.
pub fn without_companions(entries: Vec<Entry>) -> Vec<Entry> {
    if entries.len() < 2 {
        return entries;
    }
    let mut companions = Companions::default();
    let mut kept = Vec::from_iter(entries.into_iter().flat_map(|entry| companions.push(entry)));
    kept.extend(companions.release());
    kept
}
