//! Who in the pool of parents breeds with whom.
//!
//! ```text
//! pool                   a  b  c  d
//! in turn, one child     ab bc cd da      The first of each couple is the mother.
//! in turn, two children  ab ba cd dc      Either way, each parent is a mother once.
//! ```

use super::ranking::Ranking;
use crate::search::Rng;

choices! {
    pub enum Pairing {
        /// Each pair is drawn anew from all parents, so by chance one may breed twice and another
        /// not at all.
        Random = "random",
        /// The best parent mates with the second best, the third with the fourth, and so on.
        Ranked = "ranked",
        /// The parents take turns. Each mates with one that was selected next to it.
        InTurn = "in-turn",
    }
}

/// The parents of one child, as two places in the population.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Couple {
    pub mother: usize,
    pub father: usize,
    /// The child is the second of one crossing. It has the parents of the child before it the
    /// other way round, and the same cuts. So it gets just what that child did not.
    pub is_sibling: bool,
}

/// Draws couples from a pool, one after another, each for its number of children.
#[derive(Clone, Copy)]
pub struct Mating {
    pairing: Pairing,
    pub children: usize,
    /// The children for which a couple stays together. A ranked parent has only one mate, so each
    /// of the two needs a turn as the mother.
    turns: usize,
    /// Where the next couple starts in the pool.
    cursor: usize,
    couple: Couple,
    /// The children that `couple` has had so far.
    born: usize,
}

impl Mating {
    /// Starts at the front of a pool.
    pub fn new(pairing: Pairing, children: usize) -> Self {
        Self {
            pairing,
            children,
            turns: match pairing {
                Pairing::Ranked => children.max(2),
                _ => children,
            },
            cursor: 0,
            couple: Couple::default(),
            born: 0,
        }
    }

    /// Sorts a freshly chosen pool, if the pairing goes by rank.
    pub fn arrange(self, pool: &mut [usize], ranking: &Ranking) {
        if self.pairing == Pairing::Ranked {
            let fitness = ranking.fitness();
            pool.sort_by(|&a, &b| fitness[a].total_cmp(&fitness[b]));
        }
    }

    /// Starts at a random place of the pool, wherever a fixed one would treat the parents unequally.
    ///
    /// If the `brood` does not go evenly round the pool, chance must decide who misses a turn.
    /// And couples that are made in turn, two by two, must not be the same in every generation.
    pub fn start_fairly(&mut self, pool: &[usize], brood: usize, rng: &mut Rng) {
        let places_passed = brood.div_ceil(self.turns) * self.stride();
        let goes_evenly = places_passed.is_multiple_of(pool.len());
        self.cursor = match self.pairing {
            Pairing::Random => 0,
            Pairing::InTurn if goes_evenly && self.stride() == 1 => 0,
            Pairing::InTurn => rng.below(pool.len()),
            Pairing::Ranked if goes_evenly => 0,
            Pairing::Ranked => 2 * rng.below(pool.len().div_ceil(2)),
        };
    }

    /// Whether a crossing gives two children.
    #[inline]
    pub fn has_siblings(self) -> bool {
        self.children > 1
    }

    /// The next couple starts at the first parent that has not yet been a mother.
    #[inline]
    fn stride(self) -> usize {
        self.turns.min(2)
    }

    /// The parents of the next child.
    #[inline]
    pub fn next_couple(&mut self, pool: &[usize], rng: &mut Rng) -> Couple {
        self.couple = if self.born == 0 {
            self.new_couple(pool, rng)
        } else {
            Couple {
                mother: self.couple.father,
                father: self.couple.mother,
                is_sibling: self.has_siblings() && self.born % 2 == 1,
            }
        };
        self.born += 1;
        if self.born == self.turns {
            self.born = 0;
        }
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
        let (mother, father) = if self.pairing == Pairing::Random {
            rng.pair(pool.len())
        } else {
            let first = self.cursor;
            self.cursor = wrapped(first + self.stride());
            (first, wrapped(first + 1))
        };
        Couple {
            mother: pool[mother],
            father: pool[father],
            is_sibling: false,
        }
    }

    /// A father for a mother who is already chosen.
    pub fn next_father(&mut self, pool: &[usize], rng: &mut Rng) -> usize {
        if self.pairing == Pairing::Random {
            return *rng.choose(pool);
        }
        let father = pool[self.cursor % pool.len()];
        self.cursor += 1;
        father
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn couples(pairing: Pairing, children: usize) -> Vec<Couple> {
        let mut pool = [0, 1, 2, 3];
        let mut mating = Mating::new(pairing, children);
        mating.arrange(&mut pool, &Ranking::new(&[9.0, 2.0, 7.0, 4.0]));
        let mut rng = Rng::new(1);
        (0..6)
            .map(|_| mating.next_couple(&pool, &mut rng))
            .collect()
    }

    fn parents(pairing: Pairing, children: usize) -> Vec<[usize; 2]> {
        let couples = couples(pairing, children).into_iter();
        couples.map(|one| [one.mother, one.father]).collect()
    }

    #[test]
    fn ranked_pairing_joins_the_fittest_first() {
        for children in [1, 2] {
            assert_eq!(
                parents(Pairing::Ranked, children),
                [[1, 3], [3, 1], [2, 0], [0, 2], [1, 3], [3, 1]]
            );
        }
    }

    #[test]
    fn in_turn_each_parent_is_a_mother_once() {
        let with = |children| parents(Pairing::InTurn, children);
        assert_eq!(with(1)[..4], [[0, 1], [1, 2], [2, 3], [3, 0]]);
        assert_eq!(with(2)[..4], [[0, 1], [1, 0], [2, 3], [3, 2]]);
    }

    #[test]
    fn random_couples_are_two_members_and_stay_together_for_their_children() {
        for family in parents(Pairing::Random, 3).chunks(3) {
            let [mother, father] = family[0];
            assert_ne!(mother, father);
            assert_eq!(family[1..], [[father, mother], [mother, father]]);
        }
    }

    #[test]
    fn every_second_child_of_a_couple_is_a_sibling() {
        let siblings = |children| {
            let couples = couples(Pairing::Ranked, children).into_iter();
            Vec::from_iter(couples.map(|couple| u8::from(couple.is_sibling)))
        };
        assert_eq!(siblings(1), [0, 0, 0, 0, 0, 0]);
        assert_eq!(siblings(2), [0, 1, 0, 1, 0, 1]);
        assert_eq!(siblings(3), [0, 1, 0, 0, 1, 0]);
    }
}
