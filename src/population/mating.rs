//! Who in the pool of parents breeds with whom.

use super::ranking::Ranking;
use super::selection::SelectionChoice;
use crate::search::Rng;

choices! {
    pub enum Pairing {
        /// Each pair is drawn at random from the parents.
        Random = "random",
        /// The best parent mates with the second best, the third with the fourth, and so on.
        Ranked = "ranked",
        /// Each parent mates with the one that was selected after it.
        InTurn = "in-turn",
    }
}

/// Two places in the population.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Couple {
    pub mother: usize,
    pub father: usize,
}

impl Couple {
    pub fn reversed(self) -> Self {
        Self {
            mother: self.father,
            father: self.mother,
        }
    }
}

#[derive(Clone, Copy, Default)]
enum Order {
    #[default]
    Random,
    /// Each couple is two neighbours in the pool, and the next starts `stride` further on.
    InTurn { stride: usize },
}

/// Draws couples from a pool, one after another, each for its number of children.
#[derive(Clone, Copy, Default)]
pub struct Mating {
    order: Order,
    is_ring: bool,
    /// Where the next couple starts in the pool.
    cursor: usize,
    couple: Couple,
    children: usize,
    children_left: usize,
}

impl Mating {
    /// Starts on a freshly chosen pool, and sorts it if the pairing goes by rank.
    pub fn new(
        pool: &mut [usize],
        ranking: &Ranking,
        selector: SelectionChoice,
        pairing: Pairing,
        children: usize,
    ) -> Self {
        let order = if selector == SelectionChoice::Ring || pairing == Pairing::InTurn {
            Order::InTurn { stride: 1 }
        } else if pairing == Pairing::Ranked {
            let fitness = ranking.fitness();
            pool.sort_by(|&a, &b| fitness[a].total_cmp(&fitness[b]));
            Order::InTurn { stride: 2 }
        } else {
            Order::Random
        };
        Self {
            order,
            is_ring: selector == SelectionChoice::Ring,
            children,
            ..Self::default()
        }
    }

    /// The parents of the next child. Siblings have them the other way round.
    #[inline]
    pub fn next_couple(&mut self, pool: &[usize], rng: &mut Rng) -> Couple {
        if self.children_left == 0 {
            self.couple = self.new_couple(pool, rng);
            self.children_left = self.children;
        } else {
            std::mem::swap(&mut self.couple.mother, &mut self.couple.father);
        }
        self.children_left -= 1;
        self.couple
    }

    #[inline]
    fn new_couple(&mut self, pool: &[usize], rng: &mut Rng) -> Couple {
        // A subtraction is much quicker than a remainder.
        let wrapped = |index: usize| {
            if index >= pool.len() {
                index - pool.len()
            } else {
                index
            }
        };
        let (mother, father) = match self.order {
            Order::Random => rng.pair(pool.len()),
            Order::InTurn { stride } => {
                let first = self.cursor;
                self.cursor = wrapped(first + stride);
                (first, wrapped(first + 1))
            }
        };
        Couple {
            mother: pool[mother],
            father: pool[father],
        }
    }

    /// The couples under crowding, where each of a population of `size` is a mother.
    pub fn everyone_as_a_mother(
        &mut self,
        size: usize,
        pool: &[usize],
        rng: &mut Rng,
    ) -> Vec<Couple> {
        // On a ring, the first father is the neighbour of the first mother.
        self.cursor = usize::from(self.is_ring);
        let mut couples = Vec::new();
        for mother in 0..size {
            let father = self.next_father(pool, rng);
            couples.extend(std::iter::repeat_n(
                Couple { mother, father },
                self.children,
            ));
        }
        couples
    }

    /// A father for a mother who is already chosen.
    pub fn next_father(&mut self, pool: &[usize], rng: &mut Rng) -> usize {
        match self.order {
            Order::Random => *rng.choose(pool),
            Order::InTurn { .. } => {
                let father = pool[self.cursor % pool.len()];
                self.cursor += 1;
                father
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn couples(selector: SelectionChoice, pairing: Pairing, children: usize) -> Vec<[usize; 2]> {
        let ranking = Ranking::new(&[9.0, 2.0, 7.0, 4.0]);
        let mut pool = [0, 1, 2, 3];
        let mut mating = Mating::new(&mut pool, &ranking, selector, pairing, children);
        let mut rng = Rng::new(1);
        let couples = (0..6).map(|_| mating.next_couple(&pool, &mut rng));
        couples
            .map(|couple| [couple.mother, couple.father])
            .collect()
    }

    #[test]
    fn ranked_pairing_joins_the_fittest_first() {
        assert_eq!(
            couples(SelectionChoice::Elite, Pairing::Ranked, 2),
            [[1, 3], [3, 1], [2, 0], [0, 2], [1, 3], [3, 1]]
        );
    }

    #[test]
    fn on_a_ring_the_mate_is_the_neighbour() {
        assert_eq!(
            couples(SelectionChoice::Ring, Pairing::Random, 1)[..4],
            [[0, 1], [1, 2], [2, 3], [3, 0]]
        );
    }

    #[test]
    fn random_couples_are_two_members_and_stay_together_for_their_children() {
        for family in couples(SelectionChoice::Elite, Pairing::Random, 3).chunks(3) {
            let [mother, father] = family[0];
            assert_ne!(mother, father);
            assert_eq!(family[1..], [[father, mother], [mother, father]]);
        }
    }
}
