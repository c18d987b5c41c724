//! The operators of the plain engine, each working on one grid at a time.

use super::individual::Individual;
use super::plugins::{Instance, Over};
use super::space::Space;
use super::traits::{Crossover, Fitness, Init, Mutation, Selection, Survival};
use crate::board::Grid;
use crate::search::{Ledger, Rng, Scale};

pub struct PlainOperators {
    pub space: Space,
    pub init: Instance<dyn Init>,
    pub fitness: Instance<dyn Fitness>,
    pub selection: Instance<dyn Selection>,
    pub crossover: Instance<dyn Crossover>,
    pub mutation: Instance<dyn Mutation>,
    pub survival: Instance<dyn Survival>,
}

impl PlainOperators {
    pub fn create(&mut self, rng: &mut Rng, ledger: &mut Ledger) -> Result<Grid, Over> {
        let space = &self.space;
        let grid = self.init.call(ledger, |init| init.create(space, rng))?;
        self.init.accept_new(&grid, space, ledger)?;
        Ok(grid)
    }

    /// Scores `grid`, counts that as one evaluation, and offers the grid to the verifier.
    pub fn evaluate(&mut self, grid: Grid, ledger: &mut Ledger) -> Result<Individual, Over> {
        if ledger.has_ended() || ledger.halted(grid.cells().len()) || ledger.spend(1) == 0 {
            return Err(Over);
        }
        let space = &self.space;
        let fitness = self
            .fitness
            .call(ledger, |fitness| fitness.score(&grid, space))?;
        if fitness.is_nan() {
            return Err(self.fitness.refuse("NaN", ledger));
        }
        let score = space.scale.encode(fitness);
        let write = |best: &mut Grid| best.copy_values_from(&grid);
        // A fitness on its own scale need not be 0 for a solution.
        if space.scale == Scale::Reals && grid.conflicts() == 0 {
            ledger.offer_faultless(score, write);
        } else {
            ledger.offer(score, write);
        }
        Ok(Individual::new(grid, space.scale.shown(score)))
    }

    pub fn cross(
        &mut self,
        mother: &Grid,
        father: &Grid,
        rng: &mut Rng,
        ledger: &mut Ledger,
    ) -> Result<Grid, Over> {
        let Self {
            space, crossover, ..
        } = self;
        ledger.spend(crossover.plugin().cost);
        let child = crossover.call(ledger, |it| it.cross(mother, father, space, rng))?;
        crossover.accept(&[mother, father], &child, space, ledger)?;
        Ok(child)
    }

    /// Returns whether `grid` counts as mutated. Where the mutation draws for each gene, one must change.
    pub fn mutate(
        &mut self,
        grid: &mut Grid,
        rng: &mut Rng,
        ledger: &mut Ledger,
    ) -> Result<bool, Over> {
        let Self {
            space, mutation, ..
        } = self;
        let is_per_gene = mutation.plugin().is_per_gene;
        let before = (mutation.is_checked || is_per_gene).then(|| grid.clone());
        mutation.call(ledger, |it| it.mutate(grid, space, rng))?;
        let Some(before) = before else {
            return Ok(true);
        };
        mutation.accept(&[&before], grid, space, ledger)?;
        Ok(!is_per_gene || before.cells() != grid.cells())
    }
}
