//! Hybrid initialisation.

use super::checked::{CheckedInit, check_block};
use super::random::RandomInit;
use crate::board::Grid;
use crate::population::block::Block;
use crate::population::space::Space;
use crate::population::traits::Init;
use crate::population::vector_forms::{Context, VectorInit};
use crate::search::{Params, Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "Some individuals are checked, and the others are random.";
    let make = |settings: Settings| HybridInit {
        checked_share: settings.checked_share,
        tries: settings.of_the_method.value_of("tries"),
    };
    Plugin::vector_init("hybrid", summary, make).sharing_params()
}

parameters! {
    struct Settings {
        /// The share of new individuals that are checked. Raise it for a better but less varied
        /// start.
        checked_share: f64 = 0.5, 0.0..=1.0, tune(0, 1) => if "encoding!=partial|built";
        of_the_method: Params;
    }
}

/// Some individuals are checked, for a good start, and the others random, for diversity.
#[derive(Clone, Copy, Debug)]
pub struct HybridInit {
    /// The probability that an individual is checked.
    pub checked_share: f64,
    /// The most draws for one cell of a checked one.
    pub tries: usize,
}

impl Init for HybridInit {
    fn create(&mut self, space: &Space, rng: &mut Rng) -> Grid {
        if rng.chance(self.checked_share) {
            CheckedInit { tries: self.tries }.create(space, rng)
        } else {
            RandomInit.create(space, rng)
        }
    }
}

impl VectorInit for HybridInit {
    fn create_batch(&mut self, block: &mut Block, run: &mut Context<'_>) {
        if run.space.encoding().is_clash_free() {
            return RandomInit.create_batch(block, run);
        }
        let checked = run
            .work
            .some_of(&run.batch.mask(), self.checked_share, run.space);
        RandomInit.create_batch(block, run);
        check_block(&mut block.genes, &checked, run.space, run.work);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::Encoding;
    use crate::population::testing::Bed;
    use crate::testing::grid;

    #[test]
    fn both_forms_agree() {
        let hybrid = HybridInit {
            checked_share: 0.3,
            tries: 3,
        };
        let bed = Bed::without_presolve(&grid("...4341221434321"), Encoding::Cells).with_tries(3);
        bed.assert_starts_alike(hybrid);
    }
}
