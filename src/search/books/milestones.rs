//! A run's new bests, in bounded memory.

use serde::{Serialize, Serializer};

use crate::board::Grid;

/// A new best grid. Of those found within about 4% of the same number of evaluations, only the last
/// is kept, so a run has at most 16 for each doubling of its length.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Milestone {
    /// The iteration that found it.
    pub iteration: u64,
    /// Evaluations done by then.
    pub evaluations: u64,
    /// Its fitness, as the method scores it.
    #[serde(serialize_with = "without_a_needless_point")]
    pub fitness: f64,
    /// The values missing from its rows, columns and boxes.
    pub conflicts: usize,
}

fn without_a_needless_point<S: Serializer>(number: &f64, out: S) -> Result<S::Ok, S::Error> {
    match *number as i64 {
        whole if whole as f64 == *number => out.serialize_i64(whole),
        _ => out.serialize_f64(*number),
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
    pub fn open(&mut self, iteration: u64, evaluations: u64, fitness: f64) {
        self.open = Some(Milestone {
            iteration,
            evaluations,
            fitness,
            conflicts: 0,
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
            milestones.open(0, evaluations, 0.0);
        }
        let kept = milestones.finish(&best);
        assert_eq!(
            (kept.len(), kept[kept.len() - 1].evaluations),
            (15 + 12 * 16, 65_535)
        );
    }
}
