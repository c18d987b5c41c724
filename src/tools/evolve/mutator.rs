//! Carrying out a mutation.

use std::sync::Arc;

use super::goal::Goal;
use super::individual::Individual;
use super::mutation::{Mutation, orbits_of};
use crate::board::Grid;
use crate::search::Rng;
use crate::tools::uniqueness::{Prover, Solutions, blank, copy_cells, free_values};

/// How often [`Mutation::Revalue`] changes two givens, and not one.
const CHANCE_OF_TWO: f64 = 0.2;

pub struct Mutator<'a> {
    pub goal: &'a Goal,
    pub prover: &'a mut Prover,
    pub rng: &'a mut Rng,
    pub halted: &'a dyn Fn() -> bool,
}

impl<'a> Mutator<'a> {
    /// A random puzzle that has `solution`.
    pub fn founder(&mut self, solution: Grid) -> Individual {
        let mut givens = solution.clone();
        match &self.goal.pattern {
            Some(pattern) => {
                let blanks = (0..givens.cells().len()).filter(|&cell| !pattern.has(cell));
                blank(&mut givens, &Vec::from_iter(blanks));
            }
            None => _ = self.trim(&mut givens),
        }
        Individual {
            solution: Some(Arc::new(solution)),
            ..Individual::new(givens)
        }
    }

    /// Without a pattern, each child has exactly one solution. That of an exchange is not yet trimmed.
    pub fn apply(&mut self, mutation: Mutation<'_>, parent: &Individual) -> Vec<Individual> {
        let mut givens = parent.givens.clone();
        let children = match mutation {
            Mutation::Exchange(orbit) => {
                blank(&mut givens, orbit);
                self.completions(&givens)
            }
            Mutation::WideExchange(orbit) => {
                blank(&mut givens, orbit);
                let moved = self.move_an_orbit(givens);
                moved.map_or_else(Vec::new, |moved| self.completions(&moved))
            }
            Mutation::Revalue => Vec::from_iter(self.revalue(givens)),
            _ => return Vec::from_iter(self.with_the_same_solution(mutation, parent)),
        };
        children
            .into_iter()
            .map(|givens| parent.child(givens))
            .collect()
    }

    /// Takes away every given that the puzzle can spare. Says whether there was one.
    pub fn trim(&mut self, givens: &mut Grid) -> bool {
        let orbits = self.orbits(givens, true);
        !self.prover.dig(givens, orbits, self.halted).is_empty()
    }

    fn orbits(&mut self, givens: &Grid, are_given: bool) -> Vec<&'a [usize]> {
        orbits_of(self.goal, givens, are_given, self.rng)
    }

    fn with_the_same_solution(
        &mut self,
        mutation: Mutation<'_>,
        parent: &Individual,
    ) -> Option<Individual> {
        let find = || self.prover.solution(&parent.givens).map(Arc::new);
        let solution = parent.solution.clone().or_else(find)?;
        let mut givens = parent.givens.clone();
        match mutation {
            Mutation::Add(orbit) => copy_cells(&mut givens, &solution, orbit),
            Mutation::Remove(orbit) => _ = self.prover.dig(&mut givens, [orbit], self.halted),
            Mutation::AddAndTrim(orbit) => {
                let others = self.orbits(&givens, true);
                copy_cells(&mut givens, &solution, orbit);
                self.prover
                    .dig(&mut givens, others.into_iter().chain([orbit]), self.halted);
            }
            _ => return None,
        }
        Some(Individual {
            solution: Some(solution),
            has_spare_givens: !matches!(mutation, Mutation::AddAndTrim(_)),
            ..parent.child(givens)
        })
    }

    /// The puzzles with one solution that are `base` and one more orbit, in a random order.
    fn completions(&mut self, base: &Grid) -> Vec<Grid> {
        let mut children = Vec::new();
        let mut is_an_orbit = vec![true; base.cells().len()];
        let has_symmetry = self.goal.orbits.len() < base.cells().len();
        if has_symmetry {
            for orbit in self.orbits(base, false) {
                if let [first, middle @ .., last] = orbit {
                    orbit.iter().for_each(|&cell| is_an_orbit[cell] = false);
                    children.extend(self.with_an_orbit(base, *first, middle, *last));
                }
            }
        }
        children.extend(self.with_a_given(base, |cell| is_an_orbit[cell]));
        self.rng.shuffle(&mut children);
        children
    }

    /// It tries every value in the first cell, and random ones in the middle. The last must then settle it.
    fn with_an_orbit(
        &mut self,
        base: &Grid,
        first: usize,
        middle: &[usize],
        last: usize,
    ) -> Vec<Grid> {
        let mut children = Vec::new();
        for value in free_values(base, first).iter() {
            let mut start = base.clone();
            start.set(first, value);
            if let Some(start) = self.fill_at_random(start, middle)
                && !(self.halted)()
            {
                children.extend(self.with_a_given(&start, |cell| cell == last));
            }
        }
        children
    }

    /// The puzzles with one solution that are `base` and one more given.
    fn with_a_given(&mut self, base: &Grid, is_wanted: impl Fn(usize) -> bool) -> Vec<Grid> {
        let settlers = self.prover.settlers(base, is_wanted, self.halted);
        Vec::from_iter(settlers.into_iter().map(|settler| {
            let mut child = base.clone();
            child.set(settler.cell.into(), settler.value);
            child
        }))
    }

    /// `None` if the puzzle then has no solution.
    fn move_an_orbit(&mut self, mut givens: Grid) -> Option<Grid> {
        let leaving = *self.orbits(&givens, true).first()?;
        blank(&mut givens, leaving);
        let coming = *self.orbits(&givens, false).first()?;
        let moved = self.fill_at_random(givens, coming)?;
        (self.prover.count(&moved, 1) == Solutions::AtLeast(1)).then_some(moved)
    }

    fn revalue(&mut self, mut givens: Grid) -> Option<Grid> {
        let marked = Vec::from_iter(self.goal.pattern.as_ref()?.cells());
        let (first, second) = self.rng.pair(marked.len());
        let count = if self.rng.chance(CHANCE_OF_TWO) { 2 } else { 1 };
        let cells = &[marked[first], marked[second]][..count];
        blank(&mut givens, cells);
        self.fill_at_random(givens, cells)
    }

    /// Gives each of `cells` a value that clashes with no given. `None` if one has no such value.
    fn fill_at_random(&mut self, mut givens: Grid, cells: &[usize]) -> Option<Grid> {
        for &cell in cells {
            let values = free_values(&givens, cell);
            givens.set(cell, values.iter().nth(self.rng.below(values.len()))?);
        }
        Some(givens)
    }
}
