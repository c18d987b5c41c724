//! The grids that a climb has tried.

/// Hashes of grids. Each has one slot, and pushes out whatever was there.
pub struct Tried {
    slots: Vec<u64>,
    /// The number of this climb. It is mixed into every hash, so none of an earlier climb is found.
    climb: u64,
    /// Grids in a row that had been tried before.
    pub repeats: usize,
}

impl Tried {
    pub fn new(slots: usize) -> Self {
        Self {
            slots: vec![0; slots],
            climb: 0,
            repeats: 0,
        }
    }

    /// Whether the grid is new to this climb.
    #[inline]
    pub fn insert(&mut self, hash: u64) -> bool {
        let index = ((u128::from(hash) * self.slots.len() as u128) >> 64) as usize;
        let mark = hash ^ self.climb;
        let is_new = match self.slots.get_mut(index) {
            Some(slot) => std::mem::replace(slot, mark) != mark,
            None => true,
        };
        self.repeats = if is_new { 0 } else { self.repeats + 1 };
        is_new
    }

    pub fn forget(&mut self) {
        self.climb += 1;
        self.repeats = 0;
    }
}
