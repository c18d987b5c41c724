//! One population, from one generation to the next.

use std::ops::Range;
use std::sync::Arc;

use super::control;
use super::mating::Mating;
use super::settings::{Control, Identical, Settings, Survival};
use crate::kernel::{Block, Genes, LANES, Lanes, select, thin};
use crate::methods::shared::operators::{Mutating, Operators};
use crate::methods::shared::population::{Population, Ranking, lanes_of};
use crate::methods::shared::selection::{Pool, Selecting, Selection};
use crate::methods::shared::stagnation::Stagnation;
use crate::search::Ledger;

pub struct Island {
    settings: Settings,
    operators: Operators,
    pub population: Population,
    next: Population,
    ranking: Ranking,
    pool: Pool,
    mating: Mating,
    mothers: Block,
    fathers: Block,
    children: Block,
    /// The rates in force, which adaptive control moves.
    pub rates: (Mutating, Selecting),
    /// The fitness of the least fit parent of the present generation.
    pub last_parent: u32,
    pub restarts: u64,
    stagnation: Stagnation,
    pub identical: bool,
}

impl Island {
    pub fn new(settings: Settings, genes: Arc<Genes>, seed: u64, ledger: &mut Ledger) -> Self {
        let mut island = Self {
            settings,
            mothers: Block::new(&genes),
            fathers: Block::new(&genes),
            children: Block::new(&genes),
            operators: Operators::new(
                genes,
                settings.scoring.function(),
                settings.starting,
                seed,
                ledger,
            ),
            population: Population::default(),
            next: Population::default(),
            ranking: Ranking::default(),
            pool: Pool::default(),
            mating: Mating::default(),
            rates: (settings.mutating, settings.selecting),
            last_parent: 0,
            restarts: 0,
            stagnation: Stagnation::new(),
            identical: false,
        };
        island.populate(ledger);
        island
    }

    pub fn generation(&mut self, ledger: &mut Ledger) {
        if self.stagnation.exceeds(self.settings.restart)
            || self.identical && self.settings.identical == Identical::Restart
        {
            tracing::debug!(
                generation = ledger.iterations(),
                best = self.stagnation.best,
                "restart"
            );
            self.restarts += 1;
            return self.populate(ledger);
        }
        self.adapt();
        self.select();
        match self.settings.survival {
            Survival::Shares => self.breed_by_shares(ledger),
            Survival::Crowding => self.breed_by_crowding(ledger),
        }
        self.take_stock();
    }

    pub fn diversity(&self) -> f64 {
        self.population.diversity(&self.operators.genes)
    }

    /// The individuals from best to worst.
    pub fn ranked(&mut self) -> Vec<u32> {
        self.ranking.update(&self.population, &self.operators.genes);
        self.ranking.order().to_vec()
    }

    fn populate(&mut self, ledger: &mut Ledger) {
        self.operators
            .populate(&mut self.population, self.settings.population, ledger);
        self.stagnation = Stagnation::new();
        self.last_parent = self.take_stock();
    }

    /// Notes progress and convergence, and returns the worst fitness.
    fn take_stock(&mut self) -> u32 {
        let (best, worst) = self.population.extremes(&self.operators.genes);
        self.stagnation.note(best);
        self.identical = best == worst
            && self.settings.identical != Identical::Continue
            && self.diversity() == 0.0;
        worst
    }

    fn adapt(&mut self) {
        if self.settings.control == Control::Adaptive {
            self.rates = control::adapt(
                self.settings.mutating,
                self.settings.selecting,
                self.stagnation.stale,
                self.diversity(),
            );
        }
    }

    fn on_a_ring(&self) -> bool {
        self.settings.selecting.selection == Selection::Ring
            && self.settings.survival == Survival::Crowding
    }

    fn select(&mut self) {
        if self.on_a_ring() {
            self.last_parent = self.population.extremes(&self.operators.genes).1;
            return;
        }
        let (selecting, settings) = (self.rates.1, &self.settings);
        self.ranking.update(&self.population, &self.operators.genes);
        self.pool.choose(
            selecting,
            &self.population,
            &self.ranking,
            &mut self.operators.work.rng,
        );
        self.last_parent = self.pool.last_parent(&self.population).unwrap_or(0);
        self.mating.begin(
            &mut self.pool,
            &self.population,
            (selecting.selection, settings.pairing),
            settings.children,
        );
    }

    /// Builds the next generation beside this one: survivors, then offspring, then fresh individuals.
    /// If the budget ends half way, this generation stays.
    fn breed_by_shares(&mut self, ledger: &mut Ledger) {
        let (size, offspring) = (self.population.len, self.settings.offspring());
        for index in 0..size.div_ceil(LANES) {
            let (bred, fresh) = (
                lanes_of(offspring.clone(), index),
                lanes_of(offspring.end..size, index),
            );
            let (mut mothers, mut fathers) = ([0; LANES], [0; LANES]);
            mothers[..bred.start]
                .copy_from_slice(&self.ranking.order()[index * LANES..][..bred.start]);
            let (mut mating, mut rng) = (self.mating, self.operators.work.rng.fork());
            for lane in bred.clone() {
                [mothers[lane], fathers[lane]] = mating.next(&self.pool.members, &mut rng);
            }
            self.mating = mating;
            if bred.is_empty() {
                select::gather(
                    &self.operators.genes,
                    &self.population.blocks,
                    &mothers,
                    &mut self.children,
                );
            } else {
                select::gather(
                    &self.operators.genes,
                    &self.population.blocks,
                    &mothers,
                    &mut self.mothers,
                );
                select::gather(
                    &self.operators.genes,
                    &self.population.blocks,
                    &fathers,
                    &mut self.fathers,
                );
                self.conceive(None, bred.clone());
            }
            if !fresh.is_empty() {
                self.operators.seed(&mut self.children, fresh.clone());
            }
            let new = bred.start..fresh.end;
            if self
                .operators
                .evaluate(&mut self.children, new.clone(), ledger)
                != new
            {
                return;
            }
            self.improve(bred, ledger);
            std::mem::swap(
                self.next.block(index, &self.operators.genes),
                &mut self.children,
            );
        }
        self.next.len = size;
        std::mem::swap(&mut self.population, &mut self.next);
    }

    /// Every individual is a mother, and gives way to a child of hers that is no worse.
    fn breed_by_crowding(&mut self, ledger: &mut Ledger) {
        let blocks = self.population.blocks.len();
        for index in 0..blocks {
            let (lanes, genes) = (
                lanes_of(0..self.population.len, index),
                &*self.operators.genes,
            );
            let all = &self.population.blocks;
            if self.on_a_ring() {
                let following = &all[if index + 1 == blocks { 0 } else { index + 1 }];
                select::neighbours(
                    genes,
                    &all[index].genes,
                    lanes.end - 1,
                    &following.genes,
                    &mut self.fathers.genes,
                );
            } else {
                let (pool, rng) = (&self.pool.members, &mut self.operators.work.rng);
                let fathers = std::array::from_fn(|_| self.mating.next_father(pool, rng));
                select::gather(genes, all, &fathers, &mut self.fathers);
            }
            for _ in 0..self.settings.children {
                self.conceive(Some(index), lanes.clone());
                let scored = self
                    .operators
                    .evaluate(&mut self.children, lanes.clone(), ledger);
                self.improve(scored.clone(), ledger);
                let mothers = &mut self.population.blocks[index];
                self.operators.challenge(
                    mothers,
                    &self.children,
                    scored.clone(),
                    self.settings.upset,
                );
                if scored != lanes {
                    return;
                }
            }
        }
    }

    /// Crosses and mutates. The mothers are a block of the population, or else the gathered ones.
    fn conceive(&mut self, block: Option<usize>, lanes: Range<usize>) {
        let (genes, work, lanes) = (
            &*self.operators.genes,
            &mut self.operators.work,
            Lanes::mask(lanes),
        );
        let mothers = block.map_or(&self.mothers, |index| &self.population.blocks[index]);
        let crossed = thin(genes, &lanes, self.settings.crossover_rate, work);
        self.settings.cross().breed(
            genes,
            [&mothers.genes, &self.fathers.genes],
            &mut self.children.genes,
            &crossed,
            work,
        );
        self.operators
            .mutate(&mut self.children, &lanes, self.rates.0);
    }

    /// The memetic local search: small moves on the children, each kept if it is no worse.
    fn improve(&mut self, lanes: Range<usize>, ledger: &mut Ledger) {
        let moves = if lanes.is_empty() {
            0
        } else {
            self.settings.local_search
        };
        // The mothers' block is free by now.
        let trials = &mut self.mothers;
        for _ in 0..moves {
            let (genes, mutating) = (self.operators.genes.len() as f64, self.settings.mutating);
            let one_move = Mutating {
                mutation: if mutating.is_per_gene() {
                    1.0 / genes
                } else {
                    1.0
                },
                ..mutating
            };
            trials.genes.copy_from_slice(&self.children.genes);
            self.operators
                .mutate(trials, &Lanes::mask(lanes.clone()), one_move);
            let scored = self.operators.evaluate(trials, lanes.clone(), ledger);
            self.operators
                .challenge(&mut self.children, trials, scored.clone(), 0.0);
            if scored != lanes {
                return;
            }
        }
    }
}
