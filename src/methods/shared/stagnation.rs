/// Counts the iterations since a search last beat its own best, for deciding when to restart.
#[derive(Clone, Copy)]
pub struct Stagnation {
    pub best: u32,
    pub stale: usize,
}

impl Stagnation {
    pub fn new() -> Self {
        Self {
            best: u32::MAX,
            stale: 0,
        }
    }

    #[inline]
    pub fn note(&mut self, fitness: u32) {
        (self.best, self.stale) = if fitness < self.best {
            (fitness, 0)
        } else {
            (self.best, self.stale + 1)
        };
    }

    /// A `patience` of 0 never runs out.
    #[inline]
    pub fn exceeds(&self, patience: usize) -> bool {
        patience != 0 && self.stale >= patience
    }
}
