//! The two survivals of an island under which a child competes with one parent for its place.

use super::island::Island;
use crate::population::survival::{Crowding, OneToOne};
use crate::population::vector_forms::Parents;
use crate::population::{Batch, ParentScores, Places};
use crate::search::Ledger;

/// Crowding.
impl Island {
    /// The offspring are in `next`, two by two. The mother of each is the father of the other.
    pub fn challenge_nearer_parents(&mut self, rule: OneToOne) {
        for batch in self.next.batches() {
            let rivals = self.nearer_parents(batch);
            let holders = &mut self.mothers;
            self.population
                .gather(&rivals, holders, &self.operators.space);
            let children = self.next.block(batch);
            self.operators.contest(
                rule,
                "parent that it is more like",
                holders,
                children,
                batch,
            );
            for lane in batch.lanes() {
                let place = rivals.source_of(lane);
                self.population
                    .set(place, holders.genome(lane), holders.fitness[lane]);
            }
        }
    }

    fn nearer_parents(&mut self, children: Batch) -> Places {
        let mut mothers = Places::FIRST;
        let mut fathers = Places::FIRST;
        for child in children.places() {
            mothers.set(child, self.mothers_of_next[child]);
            fathers.set(child, self.mothers_of_next[child ^ 1]);
        }
        let space = &self.operators.space;
        self.population.gather(&mothers, &mut self.mothers, space);
        self.population.gather(&fathers, &mut self.fathers, space);
        let block = self.next.block(children);
        let meets_father = Crowding::meets_father(block, &self.mothers, &self.fathers, space);

        let mut rivals = mothers;
        for lane in children.lanes().filter(|&lane| meets_father[lane]) {
            rivals.set(lane, fathers.source_of(lane));
        }
        rivals
    }
}

/// One-to-one survival.
impl Island {
    /// Every individual is a mother, and gives way to a child that is no worse.
    #[inline]
    pub fn breed_and_challenge_mothers(&mut self, rule: OneToOne, ledger: &mut Ledger) {
        if !self.breeds_in_place {
            self.next.clone_from(&self.population);
        }
        for batch in self.population.batches() {
            self.choose_fathers(batch);
            for _ in 0..self.settings.children {
                let scored = self.breed_with_fathers(batch, ledger);
                let mothers = self.population.block_mut(scored, &self.operators.space);
                self.operators
                    .contest(rule, "mother", mothers, &self.children, scored);
                if scored != batch {
                    return;
                }
            }
        }
    }

    #[inline]
    fn choose_fathers(&mut self, mothers: Batch) {
        let parents = if self.breeds_in_place {
            &self.population
        } else {
            &self.next
        };
        if self.mates_with_neighbours {
            parents.gather_neighbours(mothers, &mut self.fathers, &self.operators.space);
        } else {
            let rng = self.operators.rng();
            let fathers = Places::drawn_by(|| self.mating.next_father(&self.pool, rng));
            parents.gather(&fathers, &mut self.fathers, &self.operators.space);
        }
    }

    /// Fills `children`, and returns those that the budget has allowed to be scored.
    #[inline]
    fn breed_with_fathers(&mut self, batch: Batch, ledger: &mut Ledger) -> Batch {
        let mothers = if self.breeds_in_place {
            self.population.block(batch)
        } else {
            self.next.block(batch)
        };
        let parents = Parents {
            mothers,
            fathers: &self.fathers,
        };
        let rate = self.settings.crossing.crossover_rate;
        self.operators
            .cross(rate, parents, &mut self.children, batch, ledger);
        self.operators
            .mutate(self.rates.mutation, &mut self.children, batch, ledger);
        let scored = self.operators.evaluate(&mut self.children, batch, ledger);
        let parents = ParentScores {
            mothers: &mothers.fitness,
            fathers: &self.fathers.fitness,
        };
        self.operators
            .count_children(&self.children, parents, scored, ledger);
        self.finish_children(scored, ledger);
        scored
    }
}
