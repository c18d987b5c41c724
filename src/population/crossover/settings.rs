//! The parameters that choose a crossover, and the call that applies it.

use super::balanced::Balanced;
use super::best_bands::BestBands;
use super::inherit::{Parents, inherit_block};
use super::multi_point::MultiPoint;
use super::one_point::OnePoint;
use super::optimal::Optimal;
use super::respectful::keep_agreed;
use super::two_point::TwoPoint;
use super::uniform::Uniform;
use crate::board::Rules;
use crate::population::block::{Batch, Block};
use crate::population::encoding::Encoding;
use crate::population::fitness::Objective;
use crate::population::space::Space;
use crate::population::traits::Crossover;
use crate::population::workspace::Workspace;
use crate::simd::{Lanes, dispatch};

choices! {
    pub enum CrossoverChoice {
        /// Each gene comes from either parent by chance. With rows or boxes, a gene is a whole
        /// unit.
        Uniform = "uniform",
        /// It is like uniform, but leans towards the parent that has given fewer genes.
        Balanced = "balanced",
        /// The child takes one parent's genes up to a cut, and the other's after it.
        OnePoint = "one-point",
        /// The child takes the genes between two cuts from the second parent.
        TwoPoint = "two-point",
        /// The parents are cut into several pieces, and the child takes them in turn.
        MultiPoint = "multi-point",
        /// The child takes each row of boxes, or column of boxes, from the parent where it is
        /// better.
        BestBands = "best-bands",
        /// A child starts as a copy of one parent.
        None = "none",
        /// The child gets as many of both parents' values as fit without a clash. It needs the
        /// encoding partial.
        Optimal = "optimal",
        /// The child keeps only the values on which its parents agree. It needs the encoding built.
        Respectful = "respectful",
    } or Plugin
}

choices! {
    pub enum Cuts {
        /// The cuts fall anywhere.
        Random = "random",
        /// The cuts make pieces of equal length.
        Symmetric = "symmetric",
    }
}

parameters! {
    pub struct CrossoverSettings {
        "crossover":
        /// How two parents make a child.
        crossover: CrossoverChoice = CrossoverChoice::Uniform, tune_choices(), basic()
            => if "crossover-rate>0";
        /// The share of children that are crossed. The others copy one parent. Raise it to mix
        /// more.
        crossover_rate: f64 = 1.0, 0.0..=1.0, tune(0, 1), basic() => if "crossover!=none";
        /// The chance that a gene comes from the second parent. At 0.5, a child is mixed the most.
        mix: f64 = 0.5, 0.0..=1.0, tune(0.05, 0.5) => if "crossover=uniform";
        /// The pieces that the parents are cut into. More pieces mix them more finely.
        fragments: usize = 4, 2..=1000, tune(2, 9) => if "crossover=multi-point";
        /// Where the parents are cut.
        cuts: Cuts = Cuts::Random, tune_choices()
            => if "crossover=one-point|two-point|multi-point";
    }
}

impl CrossoverSettings {
    pub fn check(&self, encoding: Encoding) -> Result<(), String> {
        if self.crossover == CrossoverChoice::Respectful && encoding != Encoding::Built {
            return Err("`respectful` leaves cells for a build to fill, \
                so it needs encoding=built; see --preset backbone"
                .to_owned());
        }
        match (self.crossover, encoding == Encoding::Partial) {
            (CrossoverChoice::None | CrossoverChoice::Plugin, _)
            | (CrossoverChoice::Optimal, true) => Ok(()),
            (CrossoverChoice::Optimal, false) => {
                let reason = "`optimal` leaves cells blank";
                Err(format!(
                    "{reason}, so it needs encoding=partial; see --preset partial"
                ))
            }
            (_, true) => {
                let reason = "this crossover would make a partial grid clash";
                Err(format!("{reason}; set crossover=optimal or crossover=none"))
            }
            (_, false) => Ok(()),
        }
    }

    pub fn check_rules(&self, rules: &Rules) -> Result<(), String> {
        if self.crossover == CrossoverChoice::BestBands && !rules.shape().has_boxes() {
            let reason =
                "`best-bands` takes rows of boxes from its parents, and this board has no boxes";
            return Err(format!(
                "{reason}; set crossover=uniform, or use --preset tuned"
            ));
        }
        Ok(())
    }

    /// Whether it chooses a parent for each locus, and so the microscope can trace each cell.
    pub fn chooses_parents(&self) -> bool {
        use CrossoverChoice::{None, Optimal, Plugin, Respectful};
        !matches!(self.crossover, None | Optimal | Respectful | Plugin)
    }

    /// The operator's plain form. `None` for a plugin, and for `none`.
    pub fn plain_form(&self, objective: Objective) -> Option<Box<dyn Crossover>> {
        let symmetric = self.cuts == Cuts::Symmetric;
        let in_fragments = |fragments| {
            Box::new(MultiPoint {
                fragments,
                symmetric,
            })
        };
        Some(match self.crossover {
            CrossoverChoice::Uniform => Box::new(Uniform { mix: self.mix }),
            CrossoverChoice::Balanced => Box::new(Balanced),
            CrossoverChoice::OnePoint if symmetric => in_fragments(2),
            CrossoverChoice::TwoPoint if symmetric => in_fragments(3),
            CrossoverChoice::OnePoint => Box::new(OnePoint),
            CrossoverChoice::TwoPoint => Box::new(TwoPoint),
            CrossoverChoice::MultiPoint => in_fragments(self.fragments),
            CrossoverChoice::BestBands => Box::new(BestBands { objective }),
            CrossoverChoice::Optimal => Box::new(Optimal),
            CrossoverChoice::None | CrossoverChoice::Respectful | CrossoverChoice::Plugin => {
                return None;
            }
        })
    }

    /// Breeds the children of `batch`. The others of the block are copies of their mothers.
    /// `objective` is what `best-bands` compares by. Returns the evaluations that it took.
    pub fn breed(
        &self,
        parents: Parents<'_>,
        children: &mut Block,
        batch: Batch,
        objective: Objective,
        space: &Space,
        work: &mut Workspace,
    ) -> usize {
        let mut evaluations = 0;
        work.crossed = work.some_of(&batch.mask(), self.crossover_rate, space);
        work.siblings.share(&mut work.crossed);
        let crossed = &{ work.crossed };
        let in_fragments = |fragments| MultiPoint {
            fragments,
            symmetric: self.cuts == Cuts::Symmetric,
        };
        match self.crossover {
            CrossoverChoice::Uniform => {
                let uniform = Uniform { mix: self.mix };
                dispatch!(space.backend, uniform.choose_parents(work));
            }
            CrossoverChoice::Balanced => dispatch!(space.backend, Balanced.choose_parents(work)),
            CrossoverChoice::OnePoint => in_fragments(2).choose_parents(space, work),
            CrossoverChoice::TwoPoint => in_fragments(3).choose_parents(space, work),
            CrossoverChoice::MultiPoint => in_fragments(self.fragments).choose_parents(space, work),
            CrossoverChoice::BestBands => {
                BestBands { objective }.choose_parents(parents, space, work);
                let couples = crossed.0.iter().filter(|&&mask| mask != 0).count();
                evaluations = couples * BestBands::EVALUATIONS;
            }
            CrossoverChoice::None => {
                children.copy_genes(parents.mothers);
                return 0;
            }
            CrossoverChoice::Optimal => {
                children.copy_genes(parents.mothers);
                for lane in batch.lanes() {
                    if crossed.0[lane] != 0 && !work.is_halted() {
                        Optimal::cross_lane(children, parents.fathers, lane, space);
                    }
                }
                return 0;
            }
            CrossoverChoice::Respectful => {
                dispatch!(
                    space.backend,
                    keep_agreed(&mut children.genes, parents, crossed)
                );
                return 0;
            }
            CrossoverChoice::Plugin => {
                children.copy_genes(parents.mothers);
                let siblings = work.siblings.lanes.unwrap_or(Lanes::NONE);
                work.by_plugin(|plugged, rng| {
                    plugged.cross(children, parents.fathers, crossed, &siblings, space, rng)
                });
                return 0;
            }
        }
        // Under `best-bands`, each of two siblings takes the better bands.
        if work.siblings.lanes.is_some() && self.crossover != CrossoverChoice::BestBands {
            for from_father in &mut work.from_father {
                work.siblings.share(from_father);
            }
        }
        dispatch!(
            space.backend,
            inherit_block(
                &mut children.genes,
                parents,
                &work.from_father,
                crossed,
                space
            )
        );
        evaluations
    }
}

#[cfg(test)]
mod tests {
    use crate::population::Encoding;
    use crate::population::testing::children_of_ones_and_twos;

    #[test]
    fn without_crossover_a_child_is_its_mother() {
        for settings in ["crossover=none", "crossover-rate=0"] {
            for child in children_of_ones_and_twos(settings, Encoding::Cells, 16) {
                assert!(!child.contains('2'));
            }
        }
    }
}
