//! The two children of one crossing, in a block.
//!
//! A vector form draws its choices for every lane alone. A second child must have those of the first
//! instead, which is in the lane before it.
//!
//! ```text
//!   is a sibling  [ no  yes  no  yes … ]
//!   as drawn      [ a    b   c    d  … ]
//!   shared        [ a    a   c    c  … ]
//! ```

use super::space::Space;
use crate::simd::{LANES, Lanes, Vector, dispatch};

#[derive(Default)]
pub struct Siblings {
    /// The lanes that hold a second child. `None` if couples have one child each.
    pub lanes: Option<Lanes>,
    /// Each choice of the last lane of the block before, whose sibling may be in this block's first.
    last_lane: Vec<u8>,
    /// The choices that have been shared in this block.
    shared: usize,
}

impl Siblings {
    /// Turns to the next block.
    pub fn begin(&mut self, lanes: Option<Lanes>) {
        self.lanes = lanes;
        self.shared = 0;
    }

    /// Gives each second child the `choices` of the first. Every block shares its choices in one order.
    #[inline]
    pub fn share(&mut self, choices: &mut [Lanes], space: &Space) {
        if let Some(siblings) = self.lanes {
            dispatch!(space.backend, self.share_among(&siblings, choices));
        }
    }

    #[inline(always)]
    fn share_among<V: Vector>(&mut self, siblings: &Lanes, choices: &mut [Lanes]) {
        let start = self.shared;
        self.shared += choices.len();
        self.last_lane
            .resize(self.last_lane.len().max(self.shared), 0);
        let source_of = |lane: usize| (lane as u8).saturating_sub(siblings.0[lane] & 1);
        let sources = V::load(&Lanes(std::array::from_fn(source_of)));
        for (choice, last_lane) in choices.iter_mut().zip(&mut self.last_lane[start..]) {
            let from_block_before = std::mem::replace(last_lane, choice.0[LANES - 1]);
            *choice = V::load(choice).shuffle(sources).lanes();
            if siblings.0[0] != 0 {
                choice.0[0] = from_block_before;
            }
        }
    }
}
