//! No crossover at all.

use crate::board::Grid;
use crate::population::block::Block;
use crate::population::space::Space;
use crate::population::traits::Crossover;
use crate::population::vector_forms::{Context, Parents, VectorCrossover};
use crate::search::{Plugin, Rng};

pub fn plugin() -> Plugin {
    let summary = "A child starts as a copy of one parent.";
    Plugin::vector_crossover("none", summary, |()| NoCrossover)
}

pub struct NoCrossover;

impl Crossover for NoCrossover {
    fn cross(&mut self, mother: &Grid, _: &Grid, _: &Space, _: &mut Rng) -> Grid {
        mother.clone()
    }
}

impl VectorCrossover for NoCrossover {
    fn cross_batch(&mut self, parents: Parents<'_>, children: &mut Block, _: &mut Context<'_>) {
        children.copy_genes(parents.mothers);
    }
}

#[cfg(test)]
mod tests {
    use crate::population::Encoding;
    use crate::population::testing::children_of_ones_and_twos;

    #[test]
    fn without_crossover_a_child_is_its_mother() {
        for settings in ["crossover=none", "crossover-rate=0"] {
            for child in children_of_ones_and_twos(settings, Encoding::Cells, 16) {
                assert!(!child.contains('2'));
            }
        }
    }
}
