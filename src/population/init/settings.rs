//! The parameters that say how individuals start, and the call that makes them.

use super::checked::CheckedInit;
use super::hybrid::HybridInit;
use super::random::RandomInit;
use crate::population::block::{Batch, Block};
use crate::population::encoding::Encoding;
use crate::population::partial::PartialGrid;
use crate::population::space::Space;
use crate::population::traits::Init;
use crate::population::workspace::Workspace;
use crate::search::Score;

choices! {
    pub enum Start {
        /// Every blank cell gets a random value.
        Random = "random",
        /// A value that clashes is drawn again, so the first grids are better.
        Checked = "checked",
        /// Some individuals are checked, and the others are random.
        Hybrid = "hybrid",
    } or Plugin
}

parameters! {
    pub struct InitSettings {
        /// How new individuals are made.
        init: Start = Start::Random, tune_choices();
        /// The share of new individuals that are checked. Raise it for a better but less varied
        /// start.
        checked_share: f64 = 0.5, 0.0..=1.0, tune(0, 1)
            => if "init=hybrid encoding!=partial|built";
        /// How often a clashing value is drawn again. More tries leave fewer cells blank.
        tries: usize = 25, 1..=1000, tune_log(2, 100)
            => if "init=checked|hybrid encoding!=partial|built or mutator=redraw";
    }
}

impl InitSettings {
    pub const RANDOM: Self = Self {
        init: Start::Random,
        checked_share: 0.0,
        tries: 1,
    };

    /// The operator's plain form. `None` for a plugin.
    pub fn plain_form(self) -> Option<Box<dyn Init>> {
        let Self {
            checked_share,
            tries,
            ..
        } = self;
        Some(match self.init {
            Start::Random => Box::new(RandomInit),
            Start::Checked => Box::new(CheckedInit { tries }),
            Start::Hybrid => Box::new(HybridInit {
                checked_share,
                tries,
            }),
            Start::Plugin => return None,
        })
    }

    /// Makes the individuals of `batch` anew.
    pub fn fill(self, block: &mut Block, batch: Batch, space: &Space, work: &mut Workspace) {
        if space.encoding() == Encoding::Built && self.init != Start::Plugin {
            // The build fills it.
            return batch
                .lanes()
                .for_each(|lane| block.set(lane, space.example.iter().copied(), Score::UNSCORED));
        }
        if space.encoding() == Encoding::Partial && self.init != Start::Plugin {
            return fill_partially(block, batch, space, work);
        }
        let genes = &mut block.genes[..];
        let lanes = &batch.mask();
        match self.init {
            Start::Random => RandomInit::fill_block(genes, lanes, space, work),
            Start::Checked => CheckedInit::fill_block(genes, lanes, space, work),
            Start::Plugin => {
                work.by_plugin(|plugged, rng| plugged.create(block, batch, space, rng));
            }
            Start::Hybrid => {
                let hybrid = HybridInit {
                    checked_share: self.checked_share,
                    tries: self.tries,
                };
                hybrid.fill_block(genes, lanes, space, work);
            }
        }
    }
}

/// A partial grid has no collision to check for, so the built-in starts are all the same.
fn fill_partially(block: &mut Block, batch: Batch, space: &Space, work: &mut Workspace) {
    for lane in batch.lanes() {
        if work.is_halted() {
            return;
        }
        let grid = PartialGrid::random(space, &mut work.rng);
        block.set(lane, grid.genome(), Score::UNSCORED);
    }
}
