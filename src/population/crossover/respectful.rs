//! Respectful crossover (Radcliffe, 1991), for the encoding `built`.

use crate::board::Grid;
use crate::population::block::Block;
use crate::population::space::{BLANK, Space};
use crate::population::traits::Crossover;
use crate::population::vector_forms::{Context, Parents, VectorCrossover};
use crate::search::{Plugin, Rng};
use crate::simd::{Lanes, Vector, dispatch};

pub fn plugin() -> Plugin {
    let summary =
        "The child keeps only the values on which its parents agree. It needs the encoding built.";
    Plugin::vector_crossover("respectful", summary, |()| Respectful).only_under(&["built"])
}

/// The child keeps the values on which its parents agree. Its other cells are left for the build.
///
/// Wrong guesses seldom agree, and forced values do. So agreement itself selects.
#[derive(Clone, Copy, Debug)]
pub struct Respectful;

impl Crossover for Respectful {
    fn cross(&mut self, mother: &Grid, father: &Grid, space: &Space, _: &mut Rng) -> Grid {
        let mut child = mother.clone();
        for &cell in space.free_cells() {
            if mother[cell] != father[cell] {
                child.set(cell, 0);
            }
        }
        child
    }
}

/// Outside `lanes`, a child is a copy of its mother.
#[inline(always)]
fn keep_agreed<V: Vector>(children: &mut [Lanes], parents: Parents<'_>, lanes: &Lanes) {
    let is_crossed = V::load(lanes);
    let couples = parents.mothers.genes.iter().zip(&parents.fathers.genes);
    for (child, (mother, father)) in children.iter_mut().zip(couples) {
        let mother = V::load(mother);
        let agreed = mother.eq(V::load(father)).select(mother, V::splat(BLANK));
        *child = is_crossed.select(agreed, mother).lanes();
    }
}

impl VectorCrossover for Respectful {
    fn cross_batch(&mut self, parents: Parents<'_>, children: &mut Block, run: &mut Context<'_>) {
        let genes = &mut children.genes;
        dispatch!(
            run.space.backend,
            keep_agreed(genes, parents, &run.work.crossed)
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::Encoding;
    use crate::population::testing::Bed;
    use crate::testing::grid;

    #[test]
    fn both_forms_keep_what_the_parents_agree_on() {
        let [mother, father] = ["1234341221434321", "2134341212434321"];
        let mut bed = Bed::without_presolve(&grid("................"), Encoding::Built);
        let child = Respectful.cross(&grid(mother), &grid(father), &bed.space, &mut Rng::new(1));
        assert_eq!(child, grid("..343412..434321"));
        bed.children("crossover=respectful", mother, father);
        assert_eq!(bed.grid(7), child);
    }
}
