//! The genetic algorithm as a textbook has it: `engine=plain`. Start at [`Plain::generation`].

use std::sync::Arc;

use super::settings::Settings;
use crate::board::Grid;
use crate::population::mating::Couple;
use crate::population::plugins::Over;
use crate::population::selection::{Sharing, Shuffled};
use crate::population::traits::Selection;
use crate::population::{Individual, PlainOperators, Ranking};
use crate::search::{Breeding, Choosing, Ledger, Rng};

pub struct Plain {
    pub settings: Settings,
    pub operators: PlainOperators,
    pub rng: Rng,
    pub population: Vec<Individual>,
    /// The offspring of one generation.
    pub brood: usize,
    /// The fitness of the least fit parent, for the trace.
    pub last_parent: f64,
    /// How each child came to be, while the microscope is on.
    pub breedings: Option<Vec<Breeding>>,
    /// How their parents were chosen.
    pub choosing: Arc<Choosing>,
}

impl Plain {
    /// One generation. If the run ends half way through it, the present population stays.
    pub fn generation(&mut self, ledger: &mut Ledger) -> Result<(), Over> {
        let couples = self.select(ledger)?;
        let mut offspring = Vec::with_capacity(couples.len());
        for family in couples.chunks(self.settings.mating().children) {
            self.breed(family, &mut offspring, ledger)?;
        }
        let PlainOperators {
            survival, space, ..
        } = &mut self.operators;
        let mut next =
            survival.survivors(&self.population, &offspring, space, &mut self.rng, ledger)?;
        self.note_fates(&offspring, &next);
        self.fill(&mut next, ledger)?;
        self.population = next;
        Ok(())
    }

    /// Adds new individuals until `population` is full.
    pub fn fill(
        &mut self,
        population: &mut Vec<Individual>,
        ledger: &mut Ledger,
    ) -> Result<(), Over> {
        while population.len() < self.settings.population {
            let grid = self.operators.create(&mut self.rng, ledger)?;
            population.push(self.operators.evaluate(grid, ledger)?);
        }
        Ok(())
    }

    /// The two parents of each child.
    fn select(&mut self, ledger: &mut Ledger) -> Result<Vec<Couple>, Over> {
        let survival = self.settings.surviving.scheme;
        let size = self.population.len();
        let mut mating = self.settings.mating();
        let mut pool;
        if survival.is_crowding() {
            // There is no selection: everyone is paired at random.
            pool = Shuffled.select(&self.plain_ranking(), size, &mut self.rng);
        } else {
            let ranking = self.ranking(ledger);
            let count = self.settings.selecting.pool_size(size);
            let selection = &mut self.operators.selection;
            pool = selection.select(&ranking, count, &mut self.rng, ledger)?;
            mating.arrange(&mut pool, &ranking);
        }
        let fitness_of_parents = pool.iter().map(|&place| self.population[place].fitness);
        self.last_parent = fitness_of_parents.fold(f64::MIN, f64::max);
        self.note_selection(&pool);

        if survival.is_one_to_one() {
            return Ok(self.everyone_as_a_mother(&pool));
        }
        mating.start_fairly(&pool, self.brood, &mut self.rng);
        Ok((0..self.brood)
            .map(|_| mating.next_couple(&pool, &mut self.rng))
            .collect())
    }

    /// The couples under one-to-one survival, where only the fathers come from the `pool`.
    fn everyone_as_a_mother(&mut self, pool: &[usize]) -> Vec<Couple> {
        let size = self.population.len();
        let mut mating = self.settings.mating();
        let mut couples = Vec::new();
        for mother in 0..size {
            let father = if self.settings.mates_with_neighbours() {
                (mother + 1) % size
            } else {
                mating.next_father(pool, &mut self.rng)
            };
            let couple = Couple {
                mother,
                father,
                is_sibling: false,
            };
            couples.extend(std::iter::repeat_n(couple, self.settings.children));
        }
        couples
    }

    fn plain_ranking(&self) -> Ranking {
        let fitness: Vec<f64> = self.population.iter().map(|one| one.fitness).collect();
        Ranking::new(&fitness)
    }

    /// The ranking that selection sees.
    fn ranking(&self, ledger: &mut Ledger) -> Ranking {
        let ranking = self.plain_ranking();
        if self.settings.sharing == 0 {
            return ranking;
        }
        let grids: Vec<&Grid> = self.population.iter().map(|one| &one.grid).collect();
        let sharing = Sharing {
            radius: self.settings.sharing,
        };
        sharing.ranking(&grids, &ranking, || ledger.halted(grids.len() * 8))
    }

    /// The children of one pair of parents: crossover, then mutation, then evaluation.
    fn breed(
        &mut self,
        family: &[Couple],
        offspring: &mut Vec<Individual>,
        ledger: &mut Ledger,
    ) -> Result<(), Over> {
        let is_crossed = self.rng.chance(self.settings.crossing.crossover_rate);
        let mut cuts = self.rng.clone();
        for &couple in family {
            // A sibling has the parents the other way round, and the same cuts. So it gets just what
            // the first child did not.
            if !couple.is_sibling {
                cuts = self.rng.fork();
            }
            let mother = &self.population[couple.mother];
            let father = &self.population[couple.father];
            let mut grid = if is_crossed {
                self.operators
                    .cross(&mother.grid, &father.grid, &mut cuts.clone(), ledger)?
            } else {
                mother.grid.clone()
            };
            let crossed = self.breedings.is_some().then(|| grid.clone());

            // A mutation that works gene by gene has the rate in itself.
            let mutating = &self.settings.mutating;
            let mut is_mutated = false;
            if mutating.is_per_gene() || self.rng.chance(mutating.mutation) {
                is_mutated = self.operators.mutate(&mut grid, &mut self.rng, ledger)?;
            }

            let mut child = self.operators.evaluate(grid, ledger)?;
            child.mother = Some(couple.mother);
            self.count_child(&child, couple, is_crossed, is_mutated, ledger);
            if let Some(crossed) = crossed {
                self.note_breeding(couple, is_crossed.then_some(&cuts), crossed, &child);
            }
            offspring.push(child);
        }
        Ok(())
    }
}
