//! Respectful crossover (Radcliffe, 1991), for the encoding `built`.

use super::inherit::Parents;
use crate::population::space::BLANK;
use crate::simd::{Lanes, Vector};

/// The child keeps the values on which its parents agree. Its other cells are left for the build.
///
/// Wrong guesses seldom agree, and forced values do. So agreement itself selects.
/// Outside `lanes`, a child is a copy of its mother.
#[inline(always)]
pub fn keep_agreed<V: Vector>(children: &mut [Lanes], parents: Parents<'_>, lanes: &Lanes) {
    let is_crossed = V::load(lanes);
    let couples = parents.mothers.genes.iter().zip(&parents.fathers.genes);
    for (child, (mother, father)) in children.iter_mut().zip(couples) {
        let mother = V::load(mother);
        let agreed = mother.eq(V::load(father)).select(mother, V::splat(BLANK));
        *child = is_crossed.select(agreed, mother).lanes();
    }
}
