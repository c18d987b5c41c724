//! The 9×9 kernel as a method.

use crate::board::Grid;
use crate::kernel::Simd;
use crate::kernel::nine::{Event, Nine};
use crate::search::{Ledger, Method, Sample, Stop};

/// Nodes between two looks at how full the grid is.
const GLANCE: u64 = 256;

pub struct Search(Nine);

impl Search {
    pub fn start(givens: &Grid, simd: Simd, ledger: &mut Ledger) -> Self {
        let mut search = Self(Nine::new(givens.cells(), simd));
        let (event, _) = search.0.advance(1);
        search.report(event, ledger);
        search
    }

    /// A stretch of search that is no iteration of its own. Returns the nodes visited.
    pub fn turn(&mut self, ledger: &mut Ledger) -> u64 {
        let (event, nodes) = self.0.advance(GLANCE.min(ledger.evaluations_left()));
        ledger.spend(nodes as usize);
        self.report(event, ledger);
        nodes
    }

    fn report(&self, event: Event, ledger: &mut Ledger) {
        match event {
            Event::Solution => ledger.offer(0, |best| self.0.write(best.cells_mut())),
            Event::Exhausted => ledger.end(Stop::Exhausted),
            // At fixed nodes only, so that the best grid does not depend on where steps end.
            Event::Paused if ledger.iterations().is_multiple_of(GLANCE) => {
                ledger.offer(self.0.blanks().max(1), |best| {
                    self.0.write(best.cells_mut())
                });
            }
            Event::Paused => {}
        }
    }
}

impl Method for Search {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.moves_left() > 0 {
            let (event, nodes) = self.0.advance(
                ledger
                    .moves_left()
                    .min(GLANCE - ledger.iterations() % GLANCE),
            );
            ledger.count_moves(nodes);
            self.report(event, ledger);
        }
    }

    fn first_stride(&self) -> u64 {
        GLANCE
    }

    fn sample(&self) -> Sample {
        Sample {
            fitness: vec![self.0.blanks()],
            columns: vec![("depth", self.0.depth() as f64)],
        }
    }
}
