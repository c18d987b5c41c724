//! Deterministic crowding (Mahfoud, 1992).
//!
//! There is no selection: all individuals are paired at random, and each pair has two children.
//! A child then competes only with the parent that it is more like. So a good grid cannot displace
//! grids of another kind, and the population stays diverse.

use super::one_to_one::OneToOne;
use super::scheme::Scheme;
use crate::population::block::Block;
use crate::population::individual::Individual;
use crate::population::lane_total::{Counts, LaneTotal};
use crate::population::space::Space;
use crate::population::traits::Survival;
use crate::search::{Plugin, Rng};
use crate::simd::{LANES, Vector, dispatch};

pub fn plugin() -> Plugin {
    let summary = "Everyone is paired at random, and each child competes with the parent that it is more \
         like. This keeps diversity.";
    Plugin::survival("crowding", summary, |OneToOne { upset }| Crowding { upset })
        .with_vector_form(|OneToOne { upset }| Scheme::Crowding { upset })
        // In a population of odd size, one individual is left without a mate.
        .with_brood(|(), size| size - size % 2)
        .sharing_params()
}

/// Each child meets the parent that it is more like, and replaces it if it is no worse.
///
/// The offspring come two by two. The mother of each is the father of the other.
///
/// ```
/// use evodoku::operators::{Crowding, Individual, Survival};
///
/// let scored = |grid: &str, fitness| Individual::new(grid.parse().unwrap(), fitness);
/// let parents = [scored("1111111111111111", 9.0), scored("2222222222222222", 3.0)];
/// let offspring = [scored("1222222222222222", 5.0), scored("2111111111111111", 7.0)];
/// let next = Crowding { upset: 0.0 }.survivors(&parents, &offspring, &mut evodoku::Rng::new(1));
/// // The 5 is more like the 3, and loses to it. The 7 is more like the 9, and wins.
/// assert!(next.iter().map(|one| one.fitness).eq([7.0, 3.0]));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Crowding {
    /// A child that is worse by k, up to 3, still wins with this probability to the power k.
    /// The textbook's rule has 0.
    pub upset: f64,
}

impl Survival for Crowding {
    fn survivors(
        &mut self,
        parents: &[Individual],
        offspring: &[Individual],
        rng: &mut Rng,
    ) -> Vec<Individual> {
        let contest = OneToOne { upset: self.upset };
        let mut next = parents.to_vec();
        for (child, rival) in offspring.iter().zip(Self::rivals(parents, offspring)) {
            if contest.wins(child, &next[rival], rng) {
                next[rival] = child.clone();
            }
        }
        next
    }
}

impl Crowding {
    /// For each child, the place of the parent that it meets.
    pub(crate) fn rivals(parents: &[Individual], offspring: &[Individual]) -> Vec<usize> {
        let mother_of =
            |(index, child): (usize, &Individual)| child.mother.unwrap_or(index % parents.len());
        let mut rivals: Vec<usize> = offspring.iter().enumerate().map(mother_of).collect();
        for (pair, children) in rivals.chunks_exact_mut(2).zip(offspring.chunks_exact(2)) {
            let apart = |child: usize, parent: usize| {
                children[child].grid.distance(&parents[pair[parent]].grid)
            };
            // The two children meet different parents, in the way that has the smaller distances.
            let from_mothers = apart(0, 0) + apart(1, 1);
            let from_fathers = apart(0, 1) + apart(1, 0);
            if from_fathers < from_mothers {
                pair.swap(0, 1);
            }
        }
        rivals
    }

    /// The vector form: whether the child in each lane meets its father, and not its mother.
    pub(crate) fn meets_father(
        children: &Block,
        mothers: &Block,
        fathers: &Block,
        space: &Space,
    ) -> [bool; LANES] {
        let from_mother = dispatch!(space.backend, distances(children, mothers));
        let from_father = dispatch!(space.backend, distances(children, fathers));
        std::array::from_fn(|lane| {
            let sibling = lane ^ 1;
            from_father[lane] + from_father[sibling] < from_mother[lane] + from_mother[sibling]
        })
    }
}

/// For each lane, the genes in which the two blocks differ.
#[inline(always)]
fn distances<V: Vector>(first: &Block, second: &Block) -> Counts {
    let mut sum = LaneTotal::<V>::new();
    for (one, other) in first.genes.iter().zip(&second.genes) {
        let is_same = V::load(one).xor(V::load(other)).is(0);
        // A mask is −1 where it is set, so this is 0 for a match and 1 otherwise.
        sum.add(is_same.add(V::splat(1)), 1);
    }
    *sum.total()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::testing::{random_population, space_at};
    use crate::simd::Simd;

    #[test]
    fn both_forms_agree() {
        let space = space_at(Simd::Avx512);
        let blocks = random_population(&space, 2 * LANES, &mut Rng::new(1)).blocks;
        let [parents, children] = [&blocks[0], &blocks[1]];
        let mut fathers = parents.clone();
        for lane in 0..LANES {
            fathers.set(lane, parents.genome(lane ^ 1), 0.into());
        }
        let meets_father = Crowding::meets_father(children, parents, &fathers, &space);

        let individuals = |block: &Block| {
            let one = |lane| Individual::new(space.grid_of(block.genome(lane)), 0.0);
            Vec::from_iter((0..LANES).map(one))
        };
        let rivals = Crowding::rivals(&individuals(parents), &individuals(children));
        for lane in 0..LANES {
            assert_eq!(rivals[lane] != lane, meets_father[lane]);
        }
        assert!(meets_father.contains(&true) && meets_father.contains(&false));
    }
}
