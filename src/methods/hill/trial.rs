//! Making a neighbour of several changes, and taking it back.

use super::settings::{Neighbour, Settings};
use crate::board::Shape;
use crate::local::moves::{self, Path};
use crate::local::{MoveKind, Walk};
use crate::search::Rng;

/// The cells that `plus-minus` looks at before it gives up.
const TRIES: usize = 8;

struct Change {
    gene: u16,
    old_value: u8,
}

/// The changes that made the latest neighbour.
pub struct Trial {
    /// Oldest first.
    journal: Vec<Change>,
    pub path: Path,
}

/// Writes down what `genes` hold, before they change.
fn record(journal: &mut Vec<Change>, genes: &[u16], walk: &Walk) {
    journal.extend(genes.iter().map(|&gene| Change {
        gene,
        old_value: walk.value(gene),
    }));
}

impl Trial {
    pub fn new() -> Self {
        Self {
            journal: Vec::with_capacity(2 * Shape::MAX_SIZE),
            path: [0; _],
        }
    }

    pub fn make(&mut self, settings: &Settings, walk: &mut Walk, rng: &mut Rng) {
        self.journal.clear();
        match settings.r#move {
            Neighbour::Permute => {
                let unit = *rng.choose(&walk.space.swappable);
                record(&mut self.journal, &walk.space.units[unit].genes, walk);
                moves::reshuffle(walk, unit, rng, &mut self.path);
                if rng.chance(settings.beta) {
                    self.swap(walk, rng);
                }
            }
            Neighbour::PlusMinus => {
                self.swap(walk, rng);
                if rng.chance(settings.beta) {
                    self.plus_minus(walk, rng);
                }
            }
            _ => {
                for _ in 0..=rng.below(settings.swaps) {
                    self.swap(walk, rng);
                }
            }
        }
    }

    pub fn take_back(&mut self, walk: &mut Walk) {
        while let Some(change) = self.journal.pop() {
            walk.set(change.gene, change.old_value);
        }
    }

    fn swap(&mut self, walk: &mut Walk, rng: &mut Rng) {
        let cycle = MoveKind::Swap.draw(walk, rng, &mut self.path);
        record(&mut self.journal, cycle, walk);
        walk.apply(cycle);
    }

    /// Adds 1 to a cell and takes 1 from another. Its unit stays a permutation only if the other is
    /// the cell there that holds the next value up, so a few tries look for such a pair.
    pub fn plus_minus(&mut self, walk: &mut Walk, rng: &mut Rng) {
        for _ in 0..TRIES {
            let gene = *rng.choose(&walk.mobile);
            let holds_next = |&&other: &&u16| walk.value(other) == walk.value(gene) + 1;
            let Some(&other) = walk.home(gene).iter().find(holds_next) else {
                continue;
            };
            if walk.accepts(gene, other) && walk.accepts(other, gene) {
                record(&mut self.journal, &[gene, other], walk);
                walk.apply(&[gene, other]);
                return;
            }
        }
    }
}
