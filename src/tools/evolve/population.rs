//! The puzzles that may still breed, and the memory of all that have been scored.

use std::collections::HashSet;

use super::individual::{Fitness, Individual};

/// With more fingerprints than this, the memory starts afresh.
const MOST_REMEMBERED: usize = 3_000_000;

pub struct Population {
    /// The best first.
    members: Vec<Individual>,
    capacity: usize,
    seen: HashSet<u64>,
    /// The puzzles of earlier orders, which must not be made again.
    taken: HashSet<u64>,
}

impl Population {
    pub fn new(capacity: usize) -> Self {
        Self {
            members: Vec::new(),
            capacity,
            seen: HashSet::new(),
            taken: HashSet::new(),
        }
    }

    /// Takes the best `count` out, or as many as there are.
    pub fn take_best(&mut self, count: usize) -> Vec<Individual> {
        self.members
            .drain(..count.min(self.members.len()))
            .collect()
    }

    /// What a child must beat to get in. `None` while there is room.
    pub fn bar(&self) -> Option<Fitness> {
        let worst = self.members.get(self.capacity - 1);
        worst.map(|worst| worst.fitness)
    }

    pub fn knows(&self, fingerprint: u64) -> bool {
        self.seen.contains(&fingerprint) || self.taken.contains(&fingerprint)
    }

    /// Says whether it was new.
    pub fn remember(&mut self, fingerprint: u64) -> bool {
        if self.seen.len() >= MOST_REMEMBERED {
            self.seen.clear();
        }
        !self.taken.contains(&fingerprint) && self.seen.insert(fingerprint)
    }

    pub fn forbid(&mut self, fingerprint: u64) {
        self.taken.insert(fingerprint);
    }

    /// The best survive. A newcomer goes before a member that is just as good.
    pub fn admit(&mut self, mut newcomers: Vec<Individual>) {
        newcomers.append(&mut self.members);
        newcomers.sort_by(|one, other| one.fitness.compare(&other.fitness));
        newcomers.truncate(self.capacity);
        self.members = newcomers;
    }

    pub fn restart(&mut self) {
        self.members.clear();
        self.seen.clear();
    }
}
