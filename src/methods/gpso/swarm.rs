//! The swarm, from one iteration to the next.

use std::sync::Arc;

use super::settings::Settings;
use crate::board::Grid;
use crate::population::crossover::Attractors;
use crate::population::survival::OneToOne;
use crate::population::{
    Batch, Block, Microscope, Operators, ParentScores, Places, Population, Space,
};
use crate::search::{
    Action, Breeding, Choosing, Ledger, Method, Parameters, Params, Problem, Restarting, Sample,
    Score, Stage, Stagnation,
};

pub struct Swarm {
    settings: Settings,
    operators: Operators,
    positions: Population,
    own_bests: Population,
    /// The fitness of `own_bests`, in one list.
    best_fitness: Vec<Score>,
    /// For each particle, its *guide*: the one in its neighbourhood whose own best is the fittest.
    guide_places: Vec<u32>,
    /// The own bests of the guides of one batch.
    guides: Block,
    stagnation: Stagnation,
}

impl Swarm {
    pub fn new(settings: Settings, problem: &Problem, ledger: &mut Ledger) -> Self {
        let space = Arc::new(Space::for_problem(problem, settings.encoding));
        let mut swarm = Self {
            guides: Block::new(&space),
            operators: Operators::new(space, &settings.params, 1, problem.seed, ledger),
            positions: Population::default(),
            own_bests: Population::default(),
            best_fitness: Vec::new(),
            guide_places: Vec::new(),
            stagnation: Stagnation::new(settings.restart),
            settings,
        };
        swarm.start_afresh(ledger);
        swarm
    }

    /// All particles move, and only then do they update their bests.
    fn fly(&mut self, ledger: &mut Ledger) {
        self.find_guides();
        self.operators.microscope.see_choosing(|| Choosing {
            rule: "There is none. The guide is the fittest own best in the neighbourhood.".into(),
            ..Choosing::default()
        });
        for batch in self.positions.batches() {
            self.cross(batch, ledger);
            self.mutate(batch, ledger);
            let positions = self.positions.block_mut(batch, &self.operators.space);
            self.operators
                .microscope
                .see_stage(batch, Stage::Mutation, positions);
            let scored = self.operators.evaluate(positions, batch, ledger);
            let own_bests = ParentScores::of_one(&self.own_bests.block(batch).fitness);
            self.operators
                .count_children(positions, own_bests, scored, ledger);
            if scored != batch {
                return;
            }
            self.operators.microscope.see_children(batch, positions);
        }
        self.update_own_bests();
    }

    fn find_guides(&mut self) {
        self.best_fitness.clear();
        self.own_bests.list_fitness(&mut self.best_fitness);
        self.settings
            .topology
            .guides(&self.best_fitness, &mut self.guide_places);
    }

    fn cross(&mut self, batch: Batch, ledger: &Ledger) {
        let places = Places::listed(&self.guide_places[batch.places()]);
        self.own_bests
            .gather(&places, &mut self.guides, &self.operators.space);
        let attractors = Attractors {
            own_bests: self.own_bests.block(batch),
            guides: &self.guides,
        };
        let positions = self.positions.block_mut(batch, &self.operators.space);
        let parents = [
            ("position", &*positions),
            ("own best", attractors.own_bests),
            ("guide", attractors.guides),
        ];
        self.operators
            .microscope
            .see_parents(batch, &parents, ledger);
        self.operators.cross_three(
            self.settings.weights(),
            self.settings.cross,
            positions,
            attractors,
            batch,
        );
    }

    fn mutate(&mut self, batch: Batch, ledger: &mut Ledger) {
        let rate = self.settings.mutation;
        let positions = self.positions.block_mut(batch, &self.operators.space);
        self.operators.mutate_once(rate, positions, batch, ledger);
    }

    /// A position competes with its own best as a child does with its mother under one-to-one survival.
    fn update_own_bests(&mut self) {
        let rule = OneToOne {
            upset: self.settings.fade,
        };
        for batch in self.positions.batches() {
            let own_bests = self.own_bests.block_mut(batch, &self.operators.space);
            self.operators.contest(
                rule,
                "own best",
                own_bests,
                self.positions.block(batch),
                batch,
            );
        }
    }
}

impl Restarting for Swarm {
    fn stagnation(&mut self) -> &mut Stagnation {
        &mut self.stagnation
    }

    fn iterate(&mut self, ledger: &mut Ledger) {
        self.fly(ledger);
    }

    fn start_afresh(&mut self, ledger: &mut Ledger) {
        self.operators
            .populate(&mut self.positions, self.settings.swarm, ledger);
        self.own_bests.clone_from(&self.positions);
    }

    fn best_fitness(&self) -> Score {
        self.own_bests.extremes(&self.operators.space).best
    }
}

impl Method for Swarm {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.advance(ledger);
        }
    }

    fn actions(&self) -> Vec<Action> {
        [Action::OF_CHILDREN, Action::OF_RESTARTS].concat()
    }

    fn population(&self, most: usize) -> Vec<Grid> {
        self.positions.grids(most, &self.operators.space).collect()
    }

    fn sample(&self) -> Sample {
        let space = &self.operators.space;
        let Some((best, leader)) = self.own_bests.fitness().zip(0..).min() else {
            return Sample::default();
        };
        // The literature maximises the distinct values in each unit.
        let conflicts = space.grid_of(self.own_bests.genome(leader)).conflicts();
        let distinct = 3 * space.shape().area() - conflicts;
        let columns = vec![
            ("swarm_best", space.scale.shown(best)),
            ("distinct", distinct as f64),
            ("diversity", self.positions.diversity(space)),
            ("restarts", self.stagnation.restarts as f64),
        ];
        let mut fitness = Vec::new();
        self.positions.list_fitness(&mut fitness);
        Sample { fitness, columns }
    }

    fn set_microscope(&mut self, is_on: bool) {
        self.operators.microscope = Microscope::new(is_on);
    }

    fn breedings(&self) -> Vec<Breeding> {
        self.operators.breedings()
    }

    fn retune(&mut self, params: &Params) {
        self.settings = Settings::read(params);
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::population::testing::assert_all_true;
    use crate::testing::{any_settings, grid, parameters, planted, problem};

    fn on_an_empty_board() -> (Swarm, Ledger) {
        let givens = grid(&".".repeat(81));
        let mut ledger = Ledger::open(&givens);
        let swarm = Swarm::new(parameters(""), &problem(&givens, false, 1), &mut ledger);
        (swarm, ledger)
    }

    #[test]
    fn half_the_particles_mutate() {
        let (mut swarm, mut ledger) = on_an_empty_board();
        let mut changed = 0;
        for _ in 0..100 {
            let before = swarm.positions.clone();
            before
                .batches()
                .for_each(|batch| swarm.mutate(batch, &mut ledger));
            changed += (0..100)
                .filter(|&place| before.genome(place).ne(swarm.positions.genome(place)))
                .count();
        }
        assert!((4800..5200).contains(&changed), "{changed}");
    }

    #[test]
    fn a_particle_remembers_its_best_and_the_trace_counts_distinct_values() {
        let (mut swarm, mut ledger) = on_an_empty_board();
        let mut lowest: Vec<Score> = swarm.positions.fitness().collect();
        for _ in 0..10 {
            swarm.step(ledger.allow(1));
            for (lowest, now) in lowest.iter_mut().zip(swarm.positions.fitness()) {
                *lowest = now.min(*lowest);
            }
        }
        assert!(swarm.own_bests.fitness().eq(lowest));
        let columns = swarm.sample().columns;
        assert_eq!(columns[0].1 + columns[1].1, 243.0);
    }

    proptest! {
        #![proptest_config(crate::testing::cases(64))]
        #[test]
        fn any_combination_keeps_particles_sound(
            settings in any_settings::<Settings>("gpso"),
            (givens, _) in planted(),
            restrict: bool,
        ) {
            let mut ledger = Ledger::open(&givens);
            let mut swarm = Swarm::new(settings.clone(), &problem(&givens, restrict, 1), &mut ledger);
            swarm.step(ledger.allow(3));
            for population in [&swarm.positions, &swarm.own_bests] {
                assert_all_true(population, settings.scoring.objective(), &swarm.operators.space);
            }
        }
    }
}
