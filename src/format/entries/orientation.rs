//! Which way a rectangular box lies, where the file does not say.
//!
//! A 6×6 has boxes of 2 rows by 3 columns, as usual, or upright ones of 3 by 2. Givens that clash
//! in only one of these decide for themselves. Givens that fit both go with the other puzzles of
//! their size in the file, so such an entry waits until a few of those have been seen.

use std::collections::{BTreeMap, VecDeque};

use super::entry::Entry;
use crate::format::cells::{BoxOrigin, Finding, Reading, Statement};

/// The entries that may wait, and the lead in votes that ends the wait.
const MOST_WAITING: usize = 64;
const CLEAR_LEAD: i64 = 2;

#[derive(Default)]
pub struct Orientation {
    /// Each entry, with its size if it fits both ways.
    waiting: VecDeque<(Entry, Option<usize>)>,
    /// For each size, the puzzles that fit only upright boxes less those that fit only usual ones.
    upright_lead: BTreeMap<usize, i64>,
}

impl Orientation {
    #[inline]
    pub fn extend(&mut self, entry: Option<Entry>) {
        let Some(mut entry) = entry else {
            return;
        };
        let has_boxes = !entry
            .other_rules
            .as_deref()
            .is_some_and(Statement::takes_boxes_away);
        let undecided = match &mut entry.finding {
            Finding::Puzzle(reading) if has_boxes => self.vote(reading),
            _ => None,
        };
        self.waiting.push_back((entry, undecided));
    }

    /// Turns the boxes if only that fits. Returns the size if both ways do.
    fn vote(&mut self, reading: &mut Reading) -> Option<usize> {
        let shape = reading.grid.shape();
        if reading.box_origin != BoxOrigin::Usual
            || shape.box_rows() == shape.box_columns()
            || !shape.has_boxes()
        {
            return None;
        }
        let fits_usual = !reading.grid.has_clash();
        let fits_upright = !reading.grid.with_turned_boxes().has_clash();
        let lead = self.upright_lead.entry(shape.size()).or_default();
        match (fits_usual, fits_upright) {
            (true, true) => return Some(shape.size()),
            (true, false) => *lead -= 1,
            (false, true) => {
                *lead += 1;
                turn(reading);
            }
            (false, false) => {}
        }
        None
    }

    pub fn is_empty(&self) -> bool {
        self.waiting.is_empty()
    }

    /// The next entry that is settled. With `no_more`, nothing waits for further votes.
    pub fn pop(&mut self, no_more: bool) -> Option<Entry> {
        let Some(size) = self.waiting.front()?.1 else {
            return self.waiting.pop_front().map(|(entry, _)| entry);
        };
        let lead = self.upright_lead[&size];
        if lead.abs() < CLEAR_LEAD && self.waiting.len() < MOST_WAITING && !no_more {
            return None;
        }
        let (mut entry, _) = self.waiting.pop_front()?;
        if let Finding::Puzzle(reading) = &mut entry.finding
            && lead >= CLEAR_LEAD
        {
            turn(reading);
        }
        Some(entry)
    }
}

fn turn(reading: &mut Reading) {
    reading.grid = reading.grid.with_turned_boxes();
    reading.box_origin = BoxOrigin::Turned;
}
