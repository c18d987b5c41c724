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

use crate::simd::{LANES, Lanes};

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

    /// Gives each second child the `choice` of the first. Every block shares its choices in one order.
    #[inline]
    pub fn share(&mut self, choice: &mut Lanes) {
        let Some(siblings) = &self.lanes else {
            return;
        };
        if self.shared == self.last_lane.len() {
            self.last_lane.push(0);
        }
        let mut before = [self.last_lane[self.shared]; LANES];
        before[1..].copy_from_slice(&choice.0[..LANES - 1]);
        self.last_lane[self.shared] = choice.0[LANES - 1];
        self.shared += 1;
        for ((own, before), is_sibling) in choice.0.iter_mut().zip(before).zip(siblings.0) {
            *own = before & is_sibling | *own & !is_sibling;
        }
    }
}
