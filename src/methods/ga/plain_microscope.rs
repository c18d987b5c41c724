//! What the plain engine notes for the run's tally, and for the microscope of the web page.
//! It changes nothing in a run.

use std::sync::Arc;

use super::plain::Plain;
use crate::board::Grid;
use crate::population::Individual;
use crate::population::mating::Couple;
use crate::population::survival::{Crowding, Scheme};
use crate::population::traits::Crossover;
use crate::search::{Breeding, Children, Choosing, Crossing, Ledger, Parent, Rng, Stage};

impl Plain {
    #[inline]
    pub fn count_child(
        &self,
        child: &Individual,
        couple: Couple,
        is_crossed: bool,
        is_mutated: bool,
        ledger: &mut Ledger,
    ) {
        let Some(tally) = &mut ledger.tally else {
            return;
        };
        let has_father = is_crossed && !self.settings.crossing.crossover.is("none");
        let beats = |parent: usize| child.fitness < self.population[parent].fitness;
        let is_better = beats(couple.mother) && (!has_father || beats(couple.father));
        tally.add_children(Children {
            scored: 1,
            crossed: has_father.into(),
            mutated: is_mutated.into(),
            better: is_better.into(),
        });
    }

    /// `pool` has the places of the selected parents.
    pub fn note_selection(&mut self, pool: &[usize]) {
        if self.breedings.is_some() {
            let tournament = self.settings.params.value_of("tournament");
            self.choosing = Arc::new(Choosing {
                rule: self.settings.selection_in_words(tournament),
                population: self.population.iter().map(|one| one.fitness).collect(),
                pool: pool.to_vec(),
            });
        }
    }

    /// `cuts` are the random numbers that crossover had, if the child was crossed.
    pub fn note_breeding(
        &mut self,
        couple: Couple,
        cuts: Option<&Rng>,
        crossed: Grid,
        child: &Individual,
    ) {
        let parent = |role, place: usize| Parent {
            role,
            grid: self.population[place].grid.clone(),
            fitness: self.population[place].fitness,
        };
        let breeding = Breeding {
            choosing: Arc::clone(&self.choosing),
            parents: vec![
                parent("mother", couple.mother),
                parent("father", couple.father),
            ],
            crossing: self.crossing(cuts),
            stages: vec![
                (Stage::Crossover, crossed),
                (Stage::Mutation, child.grid.clone()),
            ],
            origins: Vec::new(),
            fitness: child.fitness,
            survives: true,
            rival: None,
        };
        self.breedings.get_or_insert_default().push(breeding);
    }

    /// A crossover that chooses blindly is traced by running it again, with the same random numbers,
    /// on a mother that is all 1s and a father that is all 2s.
    fn crossing(&self, cuts: Option<&Rng>) -> Crossing {
        let chosen = &self.settings.crossing.crossover;
        if chosen.is("none") {
            return Crossing::Absent;
        }
        let Some(cuts) = cuts else {
            return Crossing::Skipped;
        };
        // In this engine, those with a vector form choose a parent for each locus.
        let is_blind = chosen.plugin().vector_form.is_some() && chosen.plugin().cost == 0;
        if !is_blind {
            return Crossing::Untraced;
        }
        let mut operator: Box<dyn Crossover> = chosen.plain_form();
        let space = &self.operators.space;
        let filled = |value| {
            let mut grid = space.givens().clone();
            space
                .free_cells()
                .iter()
                .for_each(|&cell| grid.set(cell, value));
            grid
        };
        let marked = operator.cross(&filled(1), &filled(2), space, &mut cuts.clone());
        let source = |cell| space.is_free(cell).then(|| usize::from(marked[cell] - 1));
        Crossing::Traced((0..marked.cells().len()).map(source).collect())
    }

    /// The population is still that of the parents.
    pub fn note_fates(&mut self, offspring: &[Individual], survivors: &[Individual]) {
        let Some(breedings) = &mut self.breedings else {
            return;
        };
        let rivals = match self.settings.surviving.scheme {
            Scheme::Crowding { .. } => Crowding::rivals(&self.population, offspring),
            Scheme::OneToOne { .. } => offspring.iter().filter_map(|one| one.mother).collect(),
            Scheme::Shares { .. } | Scheme::Lifted => Vec::new(),
        };
        for (index, (breeding, child)) in breedings.iter_mut().zip(offspring).enumerate() {
            let Some(&rival) = rivals.get(index) else {
                breeding.survives = survivors.iter().any(|one| one.grid == child.grid);
                continue;
            };
            let is_its_mother = child.mother == Some(rival);
            let role = if is_its_mother { "mother" } else { "father" };
            breeding.rival = Some((role, self.population[rival].fitness));
            breeding.survives = survivors[rival].grid == child.grid;
        }
    }
}
