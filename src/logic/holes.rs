//! The constraints that no placement covers, as a set that a random one can be drawn from.
//!
//! ```text
//! list       [ 5  2  7 | … ]       To take 5 out, the last hole, 7, moves to its position.
//! positions   5→0  2→1  7→2
//! ```

pub struct Holes {
    /// The first `count` are the holes.
    list: Vec<u16>,
    count: usize,
    /// Where each hole stands in the list.
    positions: Vec<u16>,
}

impl Holes {
    pub fn all(constraints: usize) -> Self {
        let list: Vec<u16> = (0..constraints as u16).collect();
        Self {
            positions: list.clone(),
            list,
            count: constraints,
        }
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn as_slice(&self) -> &[u16] {
        &self.list[..self.count]
    }

    #[inline]
    pub fn random(&self, random_bits: u32) -> u16 {
        self.list[((u64::from(random_bits) * self.count as u64) >> 32) as usize]
    }

    #[inline]
    pub fn insert(&mut self, constraint: u16) {
        self.list[self.count] = constraint;
        self.positions[usize::from(constraint)] = self.count as u16;
        self.count += 1;
    }

    #[inline]
    pub fn remove(&mut self, constraint: u16) {
        self.count -= 1;
        let position = self.positions[usize::from(constraint)];
        let last = self.list[self.count];
        self.list[usize::from(position)] = last;
        self.positions[usize::from(last)] = position;
    }
}
