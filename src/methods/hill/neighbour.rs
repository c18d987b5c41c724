//! Making a neighbour, and taking it back.

use super::Settings;
use crate::board::Shape;
use crate::kernel::Rng;
use crate::methods::shared::moves::{self, Move, Path};
use crate::methods::shared::walk::Walk;

choices! {
    pub enum Neighbour {
        Swap = "swap",
        MultiSwap = "multi-swap",
        Permute = "permute",
        PlusMinus = "plus-minus",
        Cycle = "cycle",
    }
}

/// The changes that made the latest neighbour.
pub struct Trial {
    /// Genes with the values that they had, oldest first.
    journal: Vec<(u16, u8)>,
    pub path: Path,
}

impl Trial {
    pub fn new() -> Self {
        Self {
            journal: Vec::with_capacity(2 * Shape::MAX_SIZE),
            path: [0; _],
        }
    }

    pub(super) fn make(&mut self, settings: &Settings, walk: &mut Walk, rng: &mut Rng) {
        self.journal.clear();
        match settings.r#move {
            Neighbour::Permute => {
                let unit = walk.genes.swappable[rng.below(walk.genes.swappable.len())];
                self.journal.extend(
                    walk.genes.units[unit]
                        .genes
                        .iter()
                        .map(|&gene| (gene, walk.value(gene))),
                );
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
            _ => (0..=rng.below(settings.swaps)).for_each(|_| self.swap(walk, rng)),
        }
    }

    pub fn take_back(&mut self, walk: &mut Walk) {
        self.journal
            .drain(..)
            .rev()
            .for_each(|(gene, value)| walk.set(gene, value));
    }

    fn swap(&mut self, walk: &mut Walk, rng: &mut Rng) {
        let cycle = Move::Swap.draw(walk, rng, &mut self.path);
        self.journal
            .extend(cycle.iter().map(|&gene| (gene, walk.value(gene))));
        walk.apply(cycle);
    }

    /// Adds 1 to a cell and takes 1 from another. Its unit stays a permutation only if the other is
    /// the cell there that holds the next value up, so a few tries look for such a pair.
    pub(super) fn plus_minus(&mut self, walk: &mut Walk, rng: &mut Rng) {
        for _ in 0..8 {
            let gene = walk.mobile[rng.below(walk.mobile.len())];
            let value = walk.value(gene);
            let above = walk
                .home(gene)
                .iter()
                .copied()
                .find(|&other| walk.value(other) == value + 1);
            if let Some(other) =
                above.filter(|&other| walk.accepts(gene, other) && walk.accepts(other, gene))
            {
                self.journal.extend([(gene, value), (other, value + 1)]);
                return walk.apply(&[gene, other]);
            }
        }
    }
}
