//! A run's new bests, in bounded memory.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::board::Grid;
use crate::search::score::Scale;
use crate::search::score::Score;

/// A new best grid. Of those found within about 4% of the same number of evaluations, only the last
/// is kept, so a run has at most 16 for each doubling of its length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Milestone {
    /// The iteration that found it.
    pub iteration: u64,
    /// Evaluations done by then.
    pub evaluations: u64,
    /// Its fitness, as the method scores it. A plugin's is rounded to a count.
    pub fitness: u32,
    /// The values missing from its rows, columns and boxes.
    pub conflicts: usize,
    scale: Scale,
    on_scale: Score,
}

/// A plugin's fitness is written as it was.
impl Serialize for Milestone {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Milestone", 4)?;
        fields.serialize_field("iteration", &self.iteration)?;
        fields.serialize_field("evaluations", &self.evaluations)?;
        match self.scale {
            Scale::Counts => fields.serialize_field("fitness", &self.fitness)?,
            Scale::Reals => fields.serialize_field("fitness", &self.scale.shown(self.on_scale))?,
        }
        fields.serialize_field("conflicts", &self.conflicts)?;
        fields.end()
    }
}

/// Counting conflicts takes a pass over the grid, so it waits until a best is known to be kept.
#[derive(Clone, Default)]
pub(in crate::search) struct Milestones {
    kept: Vec<Milestone>,
    open: Option<Milestone>,
}

/// `evaluations` cut to its five leading bits.
fn span(evaluations: u64) -> u64 {
    let dropped = evaluations.max(16).ilog2() - 4;
    evaluations >> dropped << dropped
}

impl Milestones {
    pub fn open(&mut self, iteration: u64, evaluations: u64, fitness: Score, scale: Scale) {
        self.open = Some(Milestone {
            iteration,
            evaluations,
            fitness: scale.rounded(fitness),
            conflicts: 0,
            scale,
            on_scale: fitness,
        });
    }

    /// `best` is about to be written over, after this many evaluations.
    pub fn close(&mut self, evaluations: u64, best: &Grid) {
        if let Some(open) = self
            .open
            .take_if(|open| span(open.evaluations) != span(evaluations))
        {
            self.kept.push(Milestone {
                conflicts: best.conflicts(),
                ..open
            });
        }
    }

    pub fn finish(mut self, best: &Grid) -> Vec<Milestone> {
        self.close(u64::MAX, best);
        self.kept
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grid;

    #[test]
    fn a_best_at_every_evaluation_keeps_sixteen_for_each_doubling() {
        let mut milestones = Milestones::default();
        let best = grid("1234341221434321");
        for evaluations in 1..1 << 16 {
            milestones.close(evaluations, &best);
            milestones.open(0, evaluations, Score::FAULTLESS, Scale::Counts);
        }
        let kept = milestones.finish(&best);
        assert_eq!(
            (kept.len(), kept[kept.len() - 1].evaluations),
            (15 + 12 * 16, 65_535)
        );
    }
}
