//! The moves that hot loops handle.

/// A cycle of three genes, or a swap with its second gene written twice, which prices the same.
/// Having one length for both keeps branches out of the hot loops.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct ShortCycle(pub [u16; 3]);

impl ShortCycle {
    #[inline(always)]
    pub fn swap(first: u16, second: u16) -> Self {
        Self([first, second, second])
    }

    /// A number for it, which is the same for its reverse.
    #[inline]
    pub fn packed(self) -> u64 {
        let [first, second, third] = self.0.map(u64::from);
        first << 32 | second.min(third) << 16 | second.max(third)
    }

    /// Its two or three genes.
    #[inline]
    pub fn genes(&self) -> &[u16] {
        let is_swap = self.0[1] == self.0[2];
        &self.0[..if is_swap { 2 } else { 3 }]
    }
}
