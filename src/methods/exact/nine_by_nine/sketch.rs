//! Trying placements on a 9×9, with no search.

use super::packing::{bit_of, fix, may_hold, open_cells, pack, placements, remove, unpack};
use super::planes::Stored;
use super::settling::propagated;
use crate::logic::Placement;
use crate::simd::{Backend, Simd, dispatch_words};

/// The candidates of a classic 9×9, after singles and locked candidates.
/// Each change gives a new sketch, or `None` at a contradiction.
#[derive(Clone, Copy)]
pub struct Sketch {
    backend: Backend,
    state: Stored,
}

impl Sketch {
    pub fn new(cells: &[u8], simd: Simd) -> Option<Self> {
        let backend = Backend::best_up_to(simd);
        Self {
            backend,
            state: pack(cells),
        }
        .followed()
    }

    #[inline]
    fn followed(self) -> Option<Self> {
        let state = dispatch_words!(self.backend, W, propagated::<W>(&self.state))?;
        Some(Self { state, ..self })
    }

    #[inline]
    pub fn with(mut self, placement: Placement) -> Option<Self> {
        fix(&mut self.state, placement.cell.into(), placement.value);
        self.followed()
    }

    pub fn without(mut self, placements: &[Placement]) -> Option<Self> {
        for placement in placements {
            remove(&mut self.state, placement.cell.into(), placement.value);
        }
        self.followed()
    }

    /// It is also true of a placement that has been made.
    pub fn is_candidate(&self, placement: Placement) -> bool {
        may_hold(&self.state, placement.cell.into(), placement.value)
    }

    /// Writes 81 cells, with 0 where there is still a choice.
    pub fn write(&self, cells: &mut [u8]) {
        unpack(&self.state, cells);
    }

    /// Those of the cells that still have a choice.
    pub fn candidates(&self) -> Vec<Placement> {
        let open = open_cells(&self.state);
        let is_open = |cell: usize| open[cell / 27] & bit_of(cell) != 0;
        let all = placements(self.state);
        all.filter(|placement| is_open(placement.cell.into()))
            .collect()
    }
}
