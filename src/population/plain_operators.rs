//! The operators of the plain engine, each working on one grid at a time.
//!
//! Each is the plain form of a built-in operator, or a plugin whose results are checked.

use super::crossover::{BestBands, CrossoverChoice, CrossoverSettings};
use super::fitness::{FitnessSettings, Objective};
use super::individual::Individual;
use super::init::InitSettings;
use super::mutation::MutationSettings;
use super::plugins::Instance;
use super::ranking::Ranking;
use super::selection::SelectionSettings;
use super::space::Space;
use super::survival::{SurvivalChoice, SurvivalSettings};
use super::traits::{Crossover, Fitness, Init, Mutation, Selection, Survival};
use crate::board::Grid;
use crate::error::Error;
use crate::search::{ChosenPlugins, Ledger, Rng, Slot};

/// The run is over: it is solved, its budget is spent, or a plugin has failed. The ledger knows which.
pub struct Over;

enum Operator<T: ?Sized> {
    BuiltIn(Box<T>),
    Plugin(Instance<T>),
    None,
}

impl<T: ?Sized + 'static> Operator<T> {
    fn new(built_in: Option<Box<T>>, slot: Slot, plugins: &ChosenPlugins) -> Self {
        let plugin = || Instance::in_slot(slot, plugins).map_or(Self::None, Self::Plugin);
        built_in.map_or_else(plugin, Self::BuiltIn)
    }
}

/// A plugin's error ends the run.
fn or_fail<T>(result: Result<T, Error>, ledger: &mut Ledger) -> Result<T, Over> {
    let value = result
        .map_err(|error| ledger.fail(error))
        .map_err(|()| Over)?;
    // A plugin may be slow, so the clock is read after every call.
    if ledger.halted_now() {
        Err(Over)
    } else {
        Ok(value)
    }
}

pub struct PlainOperators {
    pub space: Space,
    init: Operator<dyn Init>,
    objective: Objective,
    fitness: Option<Instance<dyn Fitness>>,
    selection: Option<Instance<dyn Selection>>,
    crossover: Operator<dyn Crossover>,
    /// The evaluations that one crossing costs.
    crossover_cost: usize,
    mutation: Operator<dyn Mutation>,
    survival: Option<Instance<dyn Survival>>,
}

impl PlainOperators {
    pub fn new(
        space: Space,
        init: InitSettings,
        fitness: FitnessSettings,
        crossover: CrossoverSettings,
        mutation: MutationSettings,
        plugins: &ChosenPlugins,
    ) -> Self {
        let objective = fitness.objective();
        let scores_parents = crossover.crossover == CrossoverChoice::BestBands;
        Self {
            space,
            init: Operator::new(init.plain_form(), Slot::Init, plugins),
            objective,
            fitness: Instance::in_slot(Slot::Fitness, plugins),
            selection: Instance::in_slot(Slot::Selection, plugins),
            crossover: Operator::new(crossover.plain_form(objective), Slot::Crossover, plugins),
            crossover_cost: if scores_parents {
                BestBands::EVALUATIONS
            } else {
                0
            },
            mutation: Operator::new(mutation.plain_form(init.tries), Slot::Mutator, plugins),
            survival: Instance::in_slot(Slot::Survival, plugins),
        }
    }

    /// Takes up new rates. Only the built-in crossovers and mutations hold any.
    pub fn retune(
        &mut self,
        crossover: CrossoverSettings,
        mutation: MutationSettings,
        tries: usize,
    ) {
        if let Some(built_in) = crossover.plain_form(self.objective) {
            self.crossover = Operator::BuiltIn(built_in);
        }
        if let Some(built_in) = mutation.plain_form(tries) {
            self.mutation = Operator::BuiltIn(built_in);
        }
    }

    /// Selection and survival start again with the population.
    pub fn restart(&mut self) {
        self.selection.iter_mut().for_each(Instance::restart);
        self.survival.iter_mut().for_each(Instance::restart);
    }

    pub fn create(&mut self, rng: &mut Rng, ledger: &mut Ledger) -> Result<Grid, Over> {
        let space = &self.space;
        match &mut self.init {
            Operator::BuiltIn(init) => Ok(init.create(space, rng)),
            Operator::Plugin(plugin) => {
                let grid = or_fail(plugin.call(|init| init.create(space, rng)), ledger)?;
                or_fail(plugin.check(&grid, space, false), ledger)?;
                plugin.watch(space.givens(), None, &grid, space);
                ledger.note_ignoring_candidates(plugin.ignoring_candidates());
                Ok(grid)
            }
            Operator::None => Ok(space.givens().clone()),
        }
    }

    /// Scores `grid`, counts that as one evaluation, and offers the grid to the verifier.
    pub fn evaluate(&mut self, grid: Grid, ledger: &mut Ledger) -> Result<Individual, Over> {
        if ledger.has_ended() || ledger.halted(grid.cells().len()) || ledger.spend(1) == 0 {
            return Err(Over);
        }
        let space = &self.space;
        let write = |best: &mut Grid| best.copy_values_from(&grid);
        let Some(plugin) = &mut self.fitness else {
            let fitness = self.objective.score(&grid, space);
            ledger.offer(fitness as u32, write);
            return Ok(Individual::new(grid, fitness));
        };
        let fitness = or_fail(plugin.call(|fitness| fitness.score(&grid, space)), ledger)?;
        if fitness.is_nan() {
            return or_fail(Err(plugin.returned("NaN")), ledger);
        }
        let score = space.scale.encode(fitness);
        match grid.conflicts() {
            0 => ledger.offer_faultless(score, write),
            _ => ledger.offer(score, write),
        }
        Ok(Individual::new(grid, space.scale.shown(score)))
    }

    /// The places of the parents.
    pub fn select(
        &mut self,
        how: SelectionSettings,
        ranking: &Ranking,
        rng: &mut Rng,
        ledger: &mut Ledger,
    ) -> Result<Vec<usize>, Over> {
        let count = how.pool_size(ranking.fitness().len());
        match &mut self.selection {
            Some(plugin) => or_fail(plugin.select(ranking, count, rng), ledger),
            None => how.select(ranking, rng).ok_or(Over),
        }
    }

    pub fn cross(
        &mut self,
        mother: &Grid,
        father: &Grid,
        rng: &mut Rng,
        ledger: &mut Ledger,
    ) -> Result<Grid, Over> {
        let space = &self.space;
        ledger.spend(self.crossover_cost);
        match &mut self.crossover {
            Operator::BuiltIn(crossover) => Ok(crossover.cross(mother, father, space, rng)),
            Operator::Plugin(plugin) => {
                let child = or_fail(
                    plugin.call(|crossover| crossover.cross(mother, father, space, rng)),
                    ledger,
                )?;
                let had_blanks = mother.blanks() + father.blanks() > 0;
                or_fail(plugin.check(&child, space, had_blanks), ledger)?;
                plugin.watch(mother, Some(father), &child, space);
                ledger.note_ignoring_candidates(plugin.ignoring_candidates());
                Ok(child)
            }
            Operator::None => Ok(mother.clone()),
        }
    }

    pub fn mutate(
        &mut self,
        grid: &mut Grid,
        rng: &mut Rng,
        ledger: &mut Ledger,
    ) -> Result<(), Over> {
        let space = &self.space;
        match &mut self.mutation {
            Operator::BuiltIn(mutation) => mutation.mutate(grid, space, rng),
            Operator::Plugin(plugin) => {
                let had_blanks = grid.blanks() > 0;
                let before = plugin.is_watched(space).then(|| grid.clone());
                or_fail(
                    plugin.call(|mutation| mutation.mutate(grid, space, rng)),
                    ledger,
                )?;
                or_fail(plugin.check(grid, space, had_blanks), ledger)?;
                if let Some(before) = before {
                    plugin.watch(&before, None, grid, space);
                    ledger.note_ignoring_candidates(plugin.ignoring_candidates());
                }
            }
            Operator::None => {}
        }
        Ok(())
    }

    /// Those who live on. There may be fewer of them than there are parents.
    pub fn survivors(
        &mut self,
        how: SurvivalSettings,
        parents: &[Individual],
        offspring: &[Individual],
        rng: &mut Rng,
        ledger: &mut Ledger,
    ) -> Result<Vec<Individual>, Over> {
        match (&mut self.survival, how.survival) {
            (Some(plugin), _) => or_fail(
                plugin.survivors(parents, offspring, &self.space, rng),
                ledger,
            ),
            (None, SurvivalChoice::Crowding) => {
                Ok(how.crowding().survivors(parents, offspring, rng))
            }
            (None, SurvivalChoice::OneToOne) => {
                Ok(how.one_to_one().survivors(parents, offspring, rng))
            }
            (None, _) => Ok(how.shares().survivors(parents, offspring, rng)),
        }
    }
}
