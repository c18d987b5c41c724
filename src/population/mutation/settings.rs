//! The parameters that choose a mutation, and the call that applies it.

use super::cycle::Cycle;
use super::evict::Evict;
use super::forget::forget;
use super::redraw::{Redraw, redraw_block};
use super::reset::Reset;
use super::swap::Swap;
use crate::population::block::{Batch, Block};
use crate::population::encoding::Encoding;
use crate::population::space::Space;
use crate::population::traits::Mutation;
use crate::population::workspace::Workspace;
use crate::search::GRID_BUILT;
use crate::search::{GRID_SCORED, Ledger, PLACEMENT_SCORED};
use crate::simd::dispatch;

choices! {
    pub enum MutationChoice {
        /// It gives a cell a random value.
        Reset = "reset",
        /// It gives a cell a random value that clashes with nothing, or else leaves the cell blank.
        Redraw = "redraw",
        /// It exchanges two cells of one row or box.
        Swap = "swap",
        /// It passes values round a few cells of one row or box, so that each gets a candidate of
        /// its own.
        Cycle = "cycle",
        /// It fills blanks, and removes any value that is in the way. It needs the encoding
        /// partial.
        Evict = "evict",
        /// It drops some inherited values, so that they are guessed anew. It needs the encoding
        /// built.
        Forget = "forget",
    } or Plugin
}

parameters! {
    pub struct MutationSettings {
        "mutation":
        /// How a child is changed at random.
        mutator: MutationChoice = MutationChoice::Reset, tune_choices(), basic()
            => if "mutation>0 or local-search>0";
        /// The chance that a child is mutated. For reset and redraw, it is the chance for each
        /// cell. Raise it to explore more.
        mutation: f64 = 0.05, 0.0..=1.0, tune(0, 1), basic();
        /// The most cells in a usual cycle. Longer cycles make larger changes.
        cycle_length: usize = 3, 2..=16, tune(2, 8) => if "mutator=cycle";
        /// How readily a value is removed to make room for another. Raise it to explore more.
        heat: f64 = Evict::DEFAULT.heat, 0.01..=100.0, tune_log(0.1, 4) => if "mutator=evict";
        /// The steps of one mutation, for each blank cell. More steps take a child further from its
        /// parent.
        steps: f64 = Evict::DEFAULT.steps, 0.01..=1000.0, tune_log(0.2, 20) => if "mutator=evict";
        /// How often a step leaves the grid as it is. Raise it to make the search more careful.
        idle: f64 = Evict::DEFAULT.idle, 0.001..=100.0, tune_log(0.01, 3) => if "mutator=evict";
        /// A removed value stays out for up to this many moves. Raise it if the search goes in
        /// circles.
        ban: usize = Evict::DEFAULT.ban, 0..=1000, tune(0, 10) => if "mutator=evict";
        /// A step looks at this many gaps, and fills the tightest. Raise it to fill hard places
        /// first.
        hole_draws: usize = Evict::DEFAULT.hole_draws, 1..=16, tune(1, 6) => if "mutator=evict";
        /// The largest share of the blank cells that a child inherits. Raise it to guess less anew.
        cap: f64 = 0.4, 0.0..=1.0, tune(0.1, 0.9) => if "mutator=forget";
    }
}

impl MutationSettings {
    /// The plugin's mutation, for this share of the individuals.
    pub fn by_plugin(mutation: f64) -> Self {
        Self {
            mutator: MutationChoice::Plugin,
            mutation,
            cycle_length: 0,
            heat: 0.0,
            steps: 0.0,
            idle: 0.0,
            ban: 0,
            hole_draws: 0,
            cap: 0.0,
        }
    }

    fn evict(self) -> Evict {
        Evict {
            heat: self.heat,
            steps: self.steps,
            idle: self.idle,
            ban: self.ban,
            hole_draws: self.hole_draws,
        }
    }

    /// What most evaluations of a method with this mutation are.
    pub fn evaluation(self) -> &'static str {
        match self.mutator {
            MutationChoice::Evict => PLACEMENT_SCORED,
            MutationChoice::Forget => GRID_BUILT,
            _ => GRID_SCORED,
        }
    }

    /// A bound on the evaluations that one mutation spends itself.
    pub fn most_scored(self, space: &Space) -> u64 {
        match self.mutator {
            MutationChoice::Evict => (self.evict().length(space.genes.len()) * space.size()) as u64,
            _ => 0,
        }
    }

    pub fn is_per_gene(self) -> bool {
        matches!(self.mutator, MutationChoice::Reset | MutationChoice::Redraw)
    }

    pub fn check(self, encoding: Encoding) -> Result<(), String> {
        let is_built = encoding == Encoding::Built;
        if self.mutator == MutationChoice::Forget && !is_built {
            return Err("`forget` leaves cells for a build to fill, \
                so it needs encoding=built; see --preset backbone"
                .to_owned());
        }
        if is_built
            && !matches!(
                self.mutator,
                MutationChoice::Forget | MutationChoice::Plugin
            )
        {
            return Err(
                "this mutator is not made for encoding=built; set mutator=forget, \
                or start from --preset backbone"
                    .to_owned(),
            );
        }
        let is_partial = encoding == Encoding::Partial;
        if self.mutator == MutationChoice::Evict && !is_partial {
            let reason = "`evict` leaves cells blank";
            return Err(format!(
                "{reason}, so it needs encoding=partial; see --preset partial"
            ));
        }
        if is_partial && !matches!(self.mutator, MutationChoice::Evict | MutationChoice::Plugin) {
            let reason = "this mutator would make a partial grid clash";
            return Err(format!(
                "{reason}; set mutator=evict, or start from --preset partial"
            ));
        }
        if encoding.has_permutations() && self.is_per_gene() {
            let reason = "`reset` and `redraw` change one cell, which would break a permutation";
            return Err(format!("{reason}; set mutator=swap or encoding=cells"));
        }
        Ok(())
    }

    /// The same mutation, at the rate that makes one small move on average.
    pub fn one_move(self, space: &Space) -> Self {
        let chances = if self.is_per_gene() {
            space.genes.len()
        } else {
            1
        };
        Self {
            mutation: 1.0 / chances as f64,
            ..self
        }
    }

    /// The operator's plain form. `None` for a plugin. `tries` is for `redraw`.
    pub fn plain_form(self, tries: usize) -> Option<Box<dyn Mutation>> {
        let rate = self.mutation;
        Some(match self.mutator {
            MutationChoice::Reset => Box::new(Reset { rate }),
            MutationChoice::Redraw => Box::new(Redraw { rate, tries }),
            MutationChoice::Swap => Box::new(Swap),
            MutationChoice::Cycle => Box::new(Cycle {
                longest: self.cycle_length,
            }),
            MutationChoice::Evict => Box::new(self.evict()),
            MutationChoice::Forget | MutationChoice::Plugin => return None,
        })
    }

    /// Mutates the individuals of `batch`.
    pub fn apply(
        &self,
        block: &mut Block,
        batch: Batch,
        space: &Space,
        work: &mut Workspace,
        ledger: &mut Ledger,
    ) {
        let genes = &mut block.genes[..];
        let lanes = &batch.mask();
        let mut rate = self.mutation;
        match self.mutator {
            MutationChoice::Reset => {
                let reset = Reset { rate };
                dispatch!(space.backend, reset.mutate_block(genes, lanes, space, work));
            }
            MutationChoice::Redraw => {
                dispatch!(space.backend, redraw_block(rate, genes, lanes, space, work))
            }
            // Adaptive control can take a rate per child above 1, which means more than one move.
            MutationChoice::Swap => {
                while rate > 0.0 {
                    let chosen = &work.some_of(lanes, rate, space);
                    dispatch!(space.backend, Swap.mutate_block(genes, chosen, space, work));
                    rate -= 1.0;
                }
            }
            MutationChoice::Plugin => {
                while rate > 0.0 {
                    let chosen = &work.some_of(lanes, rate, space);
                    work.by_plugin(|plugged, rng| plugged.mutate(block, chosen, space, rng));
                    rate -= 1.0;
                }
            }
            MutationChoice::Forget => {
                let is_chosen = work.some_of(lanes, rate.min(1.0), space).0;
                for lane in batch.lanes().filter(|&lane| is_chosen[lane] != 0) {
                    forget(self.cap, genes, lane, &mut work.rng);
                }
            }
            MutationChoice::Evict => {
                let reserved = batch.len() as u64;
                while rate > 0.0 {
                    let is_chosen = work.some_of(lanes, rate, space).0;
                    let chosen = batch.lanes().filter(|&lane| is_chosen[lane] != 0);
                    self.evict().mutate_block(
                        block,
                        chosen,
                        reserved,
                        space,
                        &mut work.rng,
                        ledger,
                    );
                    rate -= 1.0;
                }
            }
            MutationChoice::Cycle => {
                let cycle = Cycle {
                    longest: self.cycle_length,
                };
                while rate > 0.0 {
                    let chosen = &work.some_of(lanes, rate, space);
                    dispatch!(
                        space.backend,
                        cycle.mutate_block(genes, chosen, space, work)
                    );
                    rate -= 1.0;
                }
            }
        }
    }
}
