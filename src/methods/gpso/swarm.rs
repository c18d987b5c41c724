//! The swarm, from one iteration to the next.

use std::sync::Arc;

use super::{Cross, Mutator, Settings};
use crate::board::Grid;
use crate::kernel::swarm::{Pull, cross_sorting, cross_units};
use crate::kernel::{Block, Genes, LANES, Lanes, permute, select, thin};
use crate::methods::shared::operators::{Operators, Starting};
use crate::methods::shared::population::{Population, lanes_of};
use crate::methods::shared::stagnation::Stagnation;
use crate::search::{Ledger, Method, Problem, Sample};

pub struct Swarm {
    settings: Settings,
    operators: Operators,
    positions: Population,
    bests: Population,
    /// The fitness of `bests` in one piece, the guide of each particle, and those of one block.
    fitness: Vec<u32>,
    guides: Vec<u32>,
    guiding: Block,
    /// The units that a swap can change, in the order that the last mutation left them.
    units: Vec<usize>,
    stagnation: Stagnation,
    restarts: u64,
}

impl Swarm {
    pub(super) fn new(settings: Settings, problem: &Problem, ledger: &mut Ledger) -> Self {
        let genes = Arc::new(Genes::new(&problem.board, settings.encoding, problem.simd));
        let mut swarm = Self {
            settings,
            guiding: Block::new(&genes),
            units: genes.swappable.clone(),
            operators: Operators::new(
                genes,
                settings.scoring.function(),
                Starting::RANDOM,
                problem.seed,
                ledger,
            ),
            positions: Population::default(),
            bests: Population::default(),
            fitness: Vec::new(),
            guides: Vec::new(),
            stagnation: Stagnation::new(),
            restarts: 0,
        };
        swarm.scatter(ledger);
        swarm
    }

    fn scatter(&mut self, ledger: &mut Ledger) {
        self.operators
            .populate(&mut self.positions, self.settings.swarm, ledger);
        self.bests.blocks.clone_from(&self.positions.blocks);
        (self.bests.len, self.stagnation) = (self.positions.len, Stagnation::new());
    }

    /// All particles move, and only then do they update their bests.
    fn fly(&mut self, ledger: &mut Ledger) {
        let Settings {
            inertia,
            cognition,
            sociality,
            ..
        } = self.settings;
        let (pull, size) = (
            Pull::new([inertia, cognition, sociality]),
            self.positions.len,
        );
        let cross = if self.settings.cross == Cross::Rows {
            cross_units
        } else {
            cross_sorting
        };
        self.fitness.clear();
        self.bests
            .scores()
            .for_each(|scores| self.fitness.extend_from_slice(scores));
        self.settings
            .topology
            .guides(&self.fitness, &mut self.guides);
        self.guides.resize(size.next_multiple_of(LANES), 0);
        for index in 0..self.positions.blocks.len() {
            let (genes, lanes) = (&*self.operators.genes, lanes_of(0..size, index));
            select::gather(
                genes,
                &self.bests.blocks,
                &self.guides.as_chunks().0[index],
                &mut self.guiding,
            );
            let bests = [&self.bests.blocks[index].genes[..], &self.guiding.genes];
            cross(
                genes,
                &mut self.positions.blocks[index].genes,
                bests,
                pull,
                &mut self.operators.work,
            );
            self.mutate(index, &Lanes::mask(lanes.clone()));
            if self
                .operators
                .evaluate(&mut self.positions.blocks[index], lanes.clone(), ledger)
                != lanes
            {
                return;
            }
        }
        for (index, (bests, positions)) in self
            .bests
            .blocks
            .iter_mut()
            .zip(&self.positions.blocks)
            .enumerate()
        {
            self.operators.challenge(
                bests,
                positions,
                lanes_of(0..size, index),
                self.settings.fade,
            );
        }
    }

    fn mutate(&mut self, index: usize, lanes: &Lanes) {
        let (genes, work) = (&*self.operators.genes, &mut self.operators.work);
        let (block, chosen) = (
            &mut self.positions.blocks[index].genes,
            thin(genes, lanes, self.settings.mutation, work),
        );
        if self.settings.mutator == Mutator::Cycle {
            return permute::cycle(genes, block, &chosen, 3, work);
        }
        for lane in (0..LANES).filter(|&lane| chosen.0[lane] != 0) {
            // The lower of two different numbers is triangular, with its mode at the bottom.
            let (first, second) = work.rng.pair(genes.size() + 1);
            for place in 0..self.units.len().min(1 + first.min(second)) {
                let other = place + work.rng.below(self.units.len() - place);
                self.units.swap(place, other);
                permute::swap_in(genes, block, lane, self.units[place], work);
            }
        }
    }
}

impl Method for Swarm {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            if self.stagnation.exceeds(self.settings.restart) {
                tracing::debug!(
                    iteration = ledger.iterations(),
                    best = self.stagnation.best,
                    "restart"
                );
                self.restarts += 1;
                self.scatter(ledger);
            } else {
                self.fly(ledger);
            }
            self.stagnation
                .note(self.bests.extremes(&self.operators.genes).0);
        }
    }

    fn sample(&self) -> Sample {
        let genes = &self.operators.genes;
        let Some((best, leader)) = self.bests.fitness().zip(0..).min() else {
            return Sample::default();
        };
        let mut grid = Grid::empty(genes.shape());
        genes.decode(self.bests.genome(leader), &mut grid);
        let columns = vec![
            ("swarm_best", best.into()),
            (
                "distinct",
                (3 * genes.shape().area() - grid.conflicts()) as f64,
            ),
            ("diversity", self.positions.diversity(genes)),
            ("restarts", self.restarts as f64),
        ];
        Sample {
            fitness: self.positions.fitness().collect(),
            columns,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::methods::gpso::INFO;
    use crate::testing::{any_settings, grid, planted, problem, settings};

    fn on_an_empty_board(pairs: &str) -> (Swarm, Ledger) {
        let givens = grid(&".".repeat(81));
        let mut ledger = Ledger::open(&givens);
        (
            Swarm::new(
                settings(&INFO, "rows", pairs),
                &problem(&givens, false, 1),
                &mut ledger,
            ),
            ledger,
        )
    }

    #[test]
    fn half_the_particles_swap_in_a_triangular_number_of_rows() {
        let (mut swarm, mut rows) = (on_an_empty_board("").0, [0_i32; 10]);
        for _ in 0..4500 {
            let before = swarm.positions.blocks[0].clone();
            swarm.mutate(0, &Lanes::ALL);
            for lane in 0..LANES {
                rows[before
                    .genome(lane)
                    .zip(swarm.positions.blocks[0].genome(lane))
                    .filter(|(a, b)| a != b)
                    .count()
                    / 2] += 1;
            }
        }
        assert_eq!(
            rows.map(|count| (count + 1600) / 3200),
            [45, 9, 8, 7, 6, 5, 4, 3, 2, 1]
        );
    }

    #[test]
    fn a_particle_remembers_its_best_and_the_trace_counts_distinct_values() {
        let (mut swarm, mut ledger) = on_an_empty_board("");
        let mut lowest: Vec<u32> = swarm.positions.fitness().collect();
        for _ in 0..10 {
            swarm.step(ledger.allow(1));
            lowest
                .iter_mut()
                .zip(swarm.positions.fitness())
                .for_each(|(lowest, now)| *lowest = now.min(*lowest));
        }
        assert!(swarm.bests.fitness().eq(lowest));
        let columns = swarm.sample().columns;
        assert_eq!(columns[0].1 + columns[1].1, 243.0);
    }

    proptest! {
        #![proptest_config(crate::testing::cases(64))]
        #[test]
        fn any_combination_keeps_particles_sound(settings in any_settings::<Settings>(&INFO), (givens, _) in planted(), restrict: bool) {
            let mut ledger = Ledger::open(&givens);
            let mut swarm = Swarm::new(settings, &problem(&givens, restrict, 1), &mut ledger);
            swarm.step(ledger.allow(3));
            for population in [&swarm.positions, &swarm.bests] {
                population.assert_true(&swarm.operators.genes, settings.scoring.function(), &givens);
            }
        }
    }
}
