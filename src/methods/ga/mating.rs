//! Who breeds with whom.

use super::settings::Pairing;
use crate::kernel::Rng;
use crate::methods::shared::population::Population;
use crate::methods::shared::selection::{Pool, Selection};

/// Couples from a pool, one after another, each for its number of children.
#[derive(Clone, Copy, Default)]
pub struct Mating {
    order: Order,
    /// Where the next couple starts in the pool.
    cursor: usize,
    couple: [u32; 2],
    children: usize,
    children_left: usize,
}

#[derive(Clone, Copy, Default)]
enum Order {
    #[default]
    Random,
    /// Each couple is two neighbours in the pool, and the next starts this much further on.
    InTurn(usize),
}

impl Mating {
    /// Starts on a freshly chosen pool.
    pub fn begin(
        &mut self,
        pool: &mut Pool,
        population: &Population,
        how: (Selection, Pairing),
        children: usize,
    ) {
        let order = match how {
            (Selection::Ring, _) => Order::InTurn(1),
            (_, Pairing::Random) => Order::Random,
            (_, Pairing::Ranked) => {
                pool.members
                    .sort_by_key(|&member| population.fitness_of(member));
                Order::InTurn(2)
            }
        };
        *self = Self {
            order,
            children,
            ..Self::default()
        };
    }

    /// The mother and father of the next child. Siblings have them the other way round.
    #[inline]
    pub fn next(&mut self, pool: &[u32], rng: &mut Rng) -> [u32; 2] {
        if self.children_left == 0 {
            let (mother, father) = match self.order {
                Order::Random => rng.pair(pool.len()),
                Order::InTurn(stride) => {
                    let wrap = |place: usize| {
                        if place >= pool.len() {
                            place - pool.len()
                        } else {
                            place
                        }
                    };
                    let first = self.cursor;
                    self.cursor = wrap(first + stride);
                    (first, wrap(first + 1))
                }
            };
            (self.couple, self.children_left) = ([pool[father], pool[mother]], self.children);
        }
        self.children_left -= 1;
        self.couple = [self.couple[1], self.couple[0]];
        self.couple
    }

    /// A father for a mother who is already chosen.
    pub fn next_father(&mut self, pool: &[u32], rng: &mut Rng) -> u32 {
        match self.order {
            Order::Random => pool[rng.below(pool.len())],
            Order::InTurn(_) => {
                self.cursor += 1;
                pool[(self.cursor - 1) % pool.len()]
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::kernel::Simd;
    use crate::kernel::testing::genes_at;

    fn couples(how: (Selection, Pairing), children: usize) -> Vec<[u32; 2]> {
        let population = Population::scoring(&genes_at(Simd::Scalar), &[9, 2, 7, 4]);
        let (mut pool, mut mating, mut rng) = (Pool::default(), Mating::default(), Rng::new(1));
        pool.members = vec![0, 1, 2, 3];
        mating.begin(&mut pool, &population, how, children);
        (0..6)
            .map(|_| mating.next(&pool.members, &mut rng))
            .collect()
    }

    #[test]
    fn ranked_pairing_joins_the_fittest_first() {
        assert_eq!(
            couples((Selection::Elite, Pairing::Ranked), 2),
            [[1, 3], [3, 1], [2, 0], [0, 2], [1, 3], [3, 1]]
        );
    }

    #[test]
    fn on_a_ring_the_mate_is_the_neighbour() {
        assert_eq!(
            couples((Selection::Ring, Pairing::Random), 1)[..4],
            [[0, 1], [1, 2], [2, 3], [3, 0]]
        );
    }

    #[test]
    fn random_couples_are_two_members_and_stay_together_for_their_children() {
        for family in couples((Selection::Elite, Pairing::Random), 3).chunks(3) {
            let [mother, father] = family[0];
            assert_ne!(mother, father);
            assert_eq!(family[1..], [[father, mother], [mother, father]]);
        }
    }
}
