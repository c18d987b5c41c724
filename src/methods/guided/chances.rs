//! What one scout believes, in a form that a search can look things up in.

use crate::board::Shape;
use crate::logic::Placement;

#[derive(Clone)]
pub struct Chances {
    size: usize,
    /// For each value of each cell, from 0 to 255.
    table: Vec<u8>,
}

impl Chances {
    /// All are equal at first.
    pub fn new(shape: Shape) -> Self {
        Self {
            size: shape.size(),
            table: vec![0; shape.area() * shape.size()],
        }
    }

    pub fn set(&mut self, placement: Placement, chance: f32) {
        let index = self.index(placement);
        self.table[index] = (chance * 255.0) as u8;
    }

    /// The likeliest of `placements`, and the first of those that are equally likely.
    pub fn likeliest(&self, placements: impl Iterator<Item = Placement>) -> Option<Placement> {
        placements.min_by_key(|&placement| u8::MAX - self.table[self.index(placement)])
    }

    fn index(&self, placement: Placement) -> usize {
        usize::from(placement.cell) * self.size + usize::from(placement.value - 1)
    }
}
