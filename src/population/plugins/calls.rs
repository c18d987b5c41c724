//! The plugins' operators of one population, with the calls that take the place of vector forms.

use super::check::{Changes, check};
use super::instance::Instance;
use crate::board::Grid;
use crate::error::Error;
use crate::population::block::{Batch, Block};
use crate::population::individual::Individual;
use crate::population::members::Population;
use crate::population::ranking::Ranking;
use crate::population::space::Space;
use crate::population::traits::{Crossover, Fitness, Init, Mutation, Selection, Survival};
use crate::search::Score;
use crate::search::{ChosenPlugins, Plugin, Rng, Slot, Slots};
use crate::simd::{LANES, Lanes};

/// A plugin may be slow, so the clock is read after every so many individuals.
const BETWEEN_LOOKS: usize = 16;

pub struct PluginCalls {
    init: Option<Instance<dyn Init>>,
    fitness: Option<Instance<dyn Fitness>>,
    selection: Option<Instance<dyn Selection>>,
    crossover: Option<Instance<dyn Crossover>>,
    mutation: Option<Instance<dyn Mutation>>,
    survival: Option<Instance<dyn Survival>>,
    /// The first thing that went wrong. After it no plugin is called, and no block may be scored.
    pub failure: Option<Error>,
    halted: Box<dyn Fn() -> bool + Send + Sync>,
    // Grids to copy individuals into, so that none is allocated for each.
    originals: Vec<Grid>,
    others: Vec<Grid>,
    changes: Changes,
    /// The random numbers of the latest crossing, which its second child gets too.
    cuts: Rng,
}

fn lanes_in(mask: &Lanes) -> Vec<usize> {
    (0..LANES).filter(|&lane| mask.0[lane] != 0).collect()
}

/// Makes the first of `grids` the individuals in `lanes`, and returns those.
fn copy_out<'a>(
    block: &Block,
    lanes: &[usize],
    grids: &'a mut Vec<Grid>,
    space: &Space,
) -> &'a mut [Grid] {
    while grids.len() < lanes.len() {
        grids.push(space.givens().clone());
    }
    for (grid, &lane) in grids.iter_mut().zip(lanes) {
        let cells = grid.cells_mut();
        for (gene, &cell) in block.genes.iter().zip(space.free_cells()) {
            cells[cell] = gene.0[lane % LANES].wrapping_add(1);
        }
    }
    &mut grids[..lanes.len()]
}

fn unsound<T: ?Sized + 'static>(instance: &Instance<T>) -> impl Fn(String) -> Error {
    |fault| instance.returned(format!("a grid that {fault}"))
}

/// The lanes for each call of a plugin, until the run is halted.
fn calls<'a>(
    lanes: &'a [usize],
    plugin: &Plugin,
    halted: &'a dyn Fn() -> bool,
) -> impl Iterator<Item = &'a [usize]> + use<'a> {
    let at_a_time = if plugin.is_batched {
        LANES
    } else {
        BETWEEN_LOOKS
    };
    lanes.chunks(at_a_time).take_while(|_| !halted())
}

impl Changes {
    /// Checks `after`, and writes it over `before` in its lane.
    #[inline]
    fn copy_in(
        &mut self,
        before: &Grid,
        after: &Grid,
        genes: &mut [Lanes],
        lane: usize,
        space: &Space,
        mate: Option<&Grid>,
    ) -> Result<(), String> {
        if !self.find(before, after, space) {
            let was_given_blanks =
                before.blanks() > 0 || mate.is_some_and(|mate| mate.blanks() > 0);
            check(after, space, was_given_blanks)?;
        }
        for &gene in &self.genes {
            genes[gene].0[lane] = after[space.free_cells()[gene]].wrapping_sub(1);
        }
        Ok(())
    }
}

impl PluginCalls {
    /// `None` if the solver has no plugins.
    pub fn new(
        plugins: &ChosenPlugins,
        space: &Space,
        halted: impl Fn() -> bool + Send + Sync + 'static,
    ) -> Option<Box<Self>> {
        plugins.all().first()?;
        Some(Box::new(Self {
            init: Instance::in_slot(Slot::Init, plugins),
            fitness: Instance::in_slot(Slot::Fitness, plugins),
            selection: Instance::in_slot(Slot::Selection, plugins),
            crossover: Instance::in_slot(Slot::Crossover, plugins),
            mutation: Instance::in_slot(Slot::Mutator, plugins),
            survival: Instance::in_slot(Slot::Survival, plugins),
            failure: None,
            halted: Box::new(halted),
            originals: Vec::new(),
            others: Vec::new(),
            changes: Changes::new(space),
            cuts: Rng::new(0),
        }))
    }

    /// Does `work` unless something has failed, and keeps its failure.
    pub fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Error>) -> Option<T> {
        if self.failure.is_some() {
            return None;
        }
        work(self).map_err(|error| self.failure = Some(error)).ok()
    }

    /// Selection and survival start again with the population.
    pub fn restart(&mut self) {
        self.selection.iter_mut().for_each(Instance::restart);
        self.survival.iter_mut().for_each(Instance::restart);
    }

    /// The slots whose operators have not kept to the candidates.
    pub fn ignoring_candidates(&self) -> Slots {
        let of_each = [
            self.init.as_ref().map(Instance::ignoring_candidates),
            self.crossover.as_ref().map(Instance::ignoring_candidates),
            self.mutation.as_ref().map(Instance::ignoring_candidates),
        ];
        of_each.into_iter().flatten().collect()
    }

    pub fn has_fitness(&self) -> bool {
        self.fitness.is_some()
    }

    pub fn create(
        &mut self,
        block: &mut Block,
        batch: Batch,
        space: &Space,
        rng: &mut Rng,
    ) -> Result<(), Error> {
        let Some(init) = &mut self.init else {
            return Ok(());
        };
        for lanes in calls(&lanes_in(&batch.mask()), &init.plugin, &self.halted) {
            let grids = init.call(|init| init.create_all(lanes.len(), space, rng))?;
            for (grid, &lane) in grids.iter().zip(lanes) {
                init.check(grid, space, false)?;
                init.watch(space.givens(), None, grid, space);
                block.set(lane, space.genome_of(grid), Score::UNSCORED);
            }
        }
        Ok(())
    }

    /// Gives the individuals of `batch` the plugin's fitness.
    pub fn score(&mut self, block: &mut Block, batch: Batch, space: &Space) -> Result<(), Error> {
        let Some(fitness) = &mut self.fitness else {
            return Ok(());
        };
        for lanes in calls(&lanes_in(&batch.mask()), &fitness.plugin, &self.halted) {
            let grids = copy_out(block, lanes, &mut self.originals, space);
            let scores = fitness.call(|fitness| fitness.score_all(grids, space))?;
            for (score, &lane) in scores.into_iter().zip(lanes) {
                if score.is_nan() {
                    return Err(fitness.returned("NaN"));
                }
                block.fitness[lane] = space.scale.encode(score);
            }
        }
        Ok(())
    }

    pub fn select(
        &mut self,
        ranking: &Ranking,
        count: usize,
        rng: &mut Rng,
    ) -> Result<Vec<usize>, Error> {
        match &mut self.selection {
            Some(selection) => selection.select(ranking, count, rng),
            None => Ok(vec![0; count]),
        }
    }

    /// `children` are copies of their mothers so far.
    pub fn cross(
        &mut self,
        children: &mut Block,
        fathers: &Block,
        crossed: &Lanes,
        siblings: &Lanes,
        space: &Space,
        rng: &mut Rng,
    ) -> Result<(), Error> {
        let Some(crossover) = &mut self.crossover else {
            return Ok(());
        };
        for lanes in calls(&lanes_in(crossed), &crossover.plugin, &self.halted) {
            let mothers = copy_out(children, lanes, &mut self.originals, space);
            let fathers = copy_out(fathers, lanes, &mut self.others, space);
            let cuts_of = |&lane: &usize| {
                if siblings.0[lane] == 0 {
                    self.cuts = rng.fork();
                }
                self.cuts.clone()
            };
            let rngs = &mut Vec::from_iter(lanes.iter().map(cuts_of));
            let bred =
                crossover.call(|crossover| crossover.cross_all(mothers, fathers, space, rngs))?;
            for (index, (child, &lane)) in bred.iter().zip(lanes).enumerate() {
                let father = Some(&fathers[index]);
                let copied = self.changes.copy_in(
                    &mothers[index],
                    child,
                    &mut children.genes,
                    lane,
                    space,
                    father,
                );
                copied.map_err(unsound(crossover))?;
                crossover.watch(&mothers[index], father, child, space);
            }
        }
        Ok(())
    }

    pub fn mutate(
        &mut self,
        block: &mut Block,
        chosen: &Lanes,
        space: &Space,
        rng: &mut Rng,
    ) -> Result<(), Error> {
        let Some(mutation) = &mut self.mutation else {
            return Ok(());
        };
        for lanes in calls(&lanes_in(chosen), &mutation.plugin, &self.halted) {
            let originals = copy_out(block, lanes, &mut self.originals, space);
            while self.others.len() < lanes.len() {
                self.others.push(space.givens().clone());
            }
            let mutants = &mut self.others[..lanes.len()];
            mutants.clone_from_slice(originals);
            mutation.call(|mutation| mutation.mutate_all(mutants, space, rng))?;
            for ((original, mutant), &lane) in originals.iter().zip(&*mutants).zip(lanes) {
                let copied =
                    self.changes
                        .copy_in(original, mutant, &mut block.genes, lane, space, None);
                copied.map_err(unsound(mutation))?;
                mutation.watch(original, None, mutant, space);
            }
        }
        Ok(())
    }

    /// Puts the survivors in the first places of `population`, and returns their number. `mothers` has
    /// the place of each child's mother.
    pub fn survive(
        &mut self,
        population: &mut Population,
        offspring: &Population,
        mothers: &[usize],
        space: &Space,
        rng: &mut Rng,
    ) -> Result<usize, Error> {
        let Some(survival) = &mut self.survival else {
            return Ok(population.len);
        };
        let parents = individuals(population, space);
        let mut children = individuals(offspring, space);
        for (child, &mother) in children.iter_mut().zip(mothers) {
            child.mother = Some(mother);
        }
        let survivors = survival.survivors(&parents, &children, space, rng)?;
        for (place, survivor) in survivors.iter().enumerate() {
            let fitness = space.scale.encode(survivor.fitness);
            population.set(place, space.genome_of(&survivor.grid), fitness);
        }
        Ok(survivors.len())
    }
}

fn individuals(population: &Population, space: &Space) -> Vec<Individual> {
    let fitness = population
        .fitness()
        .map(|fitness| space.scale.decode(fitness));
    let scored = population.grids(usize::MAX, space).zip(fitness);
    scored
        .map(|(grid, fitness)| Individual::new(grid, fitness))
        .collect()
}
