//! The 9×9 kernel as a method.

use super::search::{Event, Kernel};
use crate::board::Grid;
use crate::search::{Ledger, Method, Sample, Stop};
use crate::simd::Simd;

/// Nodes between two looks at how full the grid is.
const GLANCE: u64 = 256;

pub struct NineByNine {
    kernel: Kernel,
}

impl NineByNine {
    pub fn start(givens: &Grid, simd: Simd, ledger: &mut Ledger) -> Self {
        let mut search = Self {
            kernel: Kernel::new(givens.cells(), simd),
        };
        let (event, _) = search.kernel.advance(1);
        search.report(event, ledger);
        search
    }

    /// A stretch of search that is no iteration of its own. Returns the nodes visited.
    pub fn turn(&mut self, ledger: &mut Ledger) -> u64 {
        let (event, nodes) = self.kernel.advance(GLANCE.min(ledger.evaluations_left()));
        ledger.spend(nodes as usize);
        self.report(event, ledger);
        nodes
    }

    fn report(&self, event: Event, ledger: &mut Ledger) {
        let write = |grid: &mut Grid| self.kernel.write(grid.cells_mut());
        match event {
            Event::Solution => ledger.offer(0, write),
            Event::Exhausted => ledger.end(Stop::Exhausted),
            // At fixed nodes only, so that the best grid does not depend on where steps end.
            Event::Paused if ledger.iterations().is_multiple_of(GLANCE) => {
                ledger.offer(self.kernel.blanks().max(1), write)
            }
            Event::Paused => {}
        }
    }
}

impl Method for NineByNine {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.moves_left() > 0 {
            let until_glance = GLANCE - ledger.iterations() % GLANCE;
            let (event, nodes) = self.kernel.advance(until_glance.min(ledger.moves_left()));
            ledger.count_moves(nodes);
            self.report(event, ledger);
        }
    }

    fn first_stride(&self) -> u64 {
        GLANCE
    }

    fn sample(&self) -> Sample {
        Sample::of_one(
            self.kernel.blanks(),
            &[("depth", self.kernel.depth() as f64)],
        )
    }
}
