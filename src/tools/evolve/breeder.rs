//! The jobs of a generation. They are done side by side, so none of them changes the population.

use super::fitness::Scorer;
use super::goal::Goal;
use super::halt::Halt;
use super::individual::{Fitness, Individual};
use super::mutation::Mutation;
use super::mutator::Mutator;
use super::population::Population;
use super::trials::Trials;
use crate::Error;
use crate::search::{Rng, Status};
use crate::tools::filler::Filler;
use crate::tools::fingerprint::Fingerprinter;
use crate::tools::uniqueness::Prover;

pub enum Job<'a> {
    /// To make a puzzle at random.
    Found,
    Mutate(&'a Individual, Mutation<'a>),
}

/// A new puzzle. It counts as one evaluation.
pub struct Child {
    pub fingerprint: u64,
    /// `None` if it is not worth keeping.
    pub scored: Option<Individual>,
}

pub struct Breeder<'a> {
    pub goal: &'a Goal,
    pub population: &'a Population,
    pub fingerprinter: &'a Fingerprinter,
    pub filler: &'a Filler,
    pub halt: &'a Halt,
    /// What a child must beat to get into the population.
    pub bar: Option<Fitness>,
    /// The most children of one mutation.
    pub siblings: usize,
}

impl Breeder<'_> {
    /// A job that is halted gives no children.
    pub fn work(&self, job: &Job<'_>, rng: &mut Rng) -> Result<Vec<Child>, Error> {
        let halted = self.halt.watcher();
        if halted() {
            return Ok(Vec::new());
        }
        let mut prover = Prover::new(&self.goal.rules, self.goal.simd);
        let mut mutator = Mutator {
            goal: self.goal,
            prover: &mut prover,
            rng,
            halted: &halted,
        };
        let (parent, children) = match *job {
            Job::Found => (None, self.found(&mut mutator)?),
            Job::Mutate(parent, mutation) => {
                (Some(parent), self.mutate(parent, mutation, &mut mutator))
            }
        };
        let mut scorer = Scorer {
            goal: self.goal,
            parent,
            bar: self.bar,
            prover: &mut prover,
            rng,
            halted: &halted,
        };
        let score = |child: Individual| {
            let fingerprint = child.fingerprint;
            let scored = scorer.score(child)?;
            Ok(Child {
                fingerprint,
                scored,
            })
        };
        children.into_iter().map(score).collect()
    }

    /// None comes of a board that it fails to fill.
    fn found(&self, mutator: &mut Mutator<'_>) -> Result<Vec<Individual>, Error> {
        let filled = self
            .filler
            .fill(self.goal.rules.clone(), mutator.rng, &self.halt.flag)?;
        if filled.status() != Status::Solved {
            return Ok(Vec::new());
        }
        let mut founder = mutator.founder(filled.grid);
        // Even one that was seen before counts, so that a counted budget runs out on a small board too.
        founder.fingerprint = self.fingerprinter.of(&founder.givens);
        Ok(vec![founder])
    }

    /// Many puzzles lead by singles to one position, and so are equally hard. They would crowd out all others.
    fn has_a_new_position(&self, child: &mut Individual) -> bool {
        if !self.goal.is_about_hard_steps() {
            return true;
        }
        let position =
            Trials::new(&child.givens, self.goal.simd).map(|board| board.grid(&child.givens));
        if let Some(position) = position.filter(|position| position.blanks() > 0) {
            child.fingerprint = self.fingerprinter.of(&position);
        }
        !self.population.knows(child.fingerprint)
    }

    /// The children that have not been seen before, in any disguise.
    fn mutate(
        &self,
        parent: &Individual,
        mutation: Mutation<'_>,
        mutator: &mut Mutator<'_>,
    ) -> Vec<Individual> {
        let is_new = |child: &mut Individual| {
            child.fingerprint = self.fingerprinter.of(&child.givens);
            !self.population.knows(child.fingerprint)
        };
        let needs_trimming = matches!(mutation, Mutation::Exchange(_) | Mutation::WideExchange(_));
        let mut children = Vec::new();
        for mut child in mutator.apply(mutation, parent) {
            if children.len() == self.siblings {
                break;
            }
            if !is_new(&mut child) {
                continue;
            }
            let has_changed = needs_trimming && mutator.trim(&mut child.givens);
            if (!has_changed || is_new(&mut child)) && self.has_a_new_position(&mut child) {
                children.push(child);
            }
        }
        children
    }
}
