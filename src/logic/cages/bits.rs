//! The candidates of a cell as one machine word, which a board with cages is small enough for.

/// Bit `v - 1` stands for the value `v`.
pub type Bits = u64;

/// Some cell has no value left, or some sum cannot be made.
#[derive(Clone, Copy, Debug)]
pub struct Contradiction;

#[inline(always)]
pub fn is_single(bits: Bits) -> bool {
    bits & bits.wrapping_sub(1) == 0
}

#[inline(always)]
pub fn lowest_bit(bits: Bits) -> Bits {
    bits & bits.wrapping_neg()
}

#[inline(always)]
pub fn lowest_value(bits: Bits) -> i32 {
    bits.trailing_zeros() as i32 + 1
}

#[inline(always)]
pub fn highest_value(bits: Bits) -> i32 {
    (Bits::BITS - bits.leading_zeros()) as i32
}

/// The values from 1 to `last`, which may be any number.
#[inline(always)]
pub fn up_to(last: i32) -> Bits {
    (1 << last.clamp(0, 63)) - 1
}

/// Each of its bits alone, from the lowest.
#[inline(always)]
pub fn each_bit(mut bits: Bits) -> impl Iterator<Item = Bits> {
    std::iter::from_fn(move || {
        let bit = lowest_bit(bits);
        bits ^= bit;
        (bit != 0).then_some(bit)
    })
}

/// The candidates of every cell, and the cells that have lost some since they were last looked at.
#[derive(Default)]
pub struct Domains {
    pub cells: Vec<Bits>,
    pub changed: Vec<usize>,
}

impl Domains {
    /// Leaves `cell` only those of its candidates that are among `allowed`.
    #[inline(always)]
    pub fn keep(&mut self, cell: usize, allowed: Bits) -> Result<(), Contradiction> {
        let before = self.cells[cell];
        if before & !allowed == 0 {
            return Ok(());
        }
        if before & allowed == 0 {
            return Err(Contradiction);
        }
        self.cells[cell] = before & allowed;
        self.changed.push(cell);
        Ok(())
    }
}
