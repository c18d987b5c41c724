//! Sets of values, as bits.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub, SubAssign};

/// A set of cell values, or of other small numbers from 1 to 128.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Values(u128);

impl Values {
    pub const NONE: Self = Self(0);

    /// 1 to `size`.
    pub fn all(size: usize) -> Self {
        Self((1 << size) - 1)
    }

    /// Just `value`; nothing for a blank.
    pub const fn only(value: u8) -> Self {
        Self((1 << value) >> 1)
    }

    /// Bit `v - 1` stands for the value `v`.
    pub fn bits(self) -> u128 {
        self.0
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn contains(self, value: u8) -> bool {
        !(self & Self::only(value)).is_empty()
    }

    pub fn first(self) -> Option<u8> {
        (!self.is_empty()).then(|| self.0.trailing_zeros() as u8 + 1)
    }

    /// The value, if there is exactly one.
    pub fn single(self) -> Option<u8> {
        self.first().filter(|_| self.0.is_power_of_two())
    }

    /// The values in rising order.
    pub fn iter(mut self) -> impl Iterator<Item = u8> + Clone {
        std::iter::from_fn(move || {
            let value = self.first()?;
            self.0 &= self.0 - 1;
            Some(value)
        })
    }
}

/// The set of each value alone. Looking it up is quicker than shifting 128 bits.
static ONLY: [Values; 256] = {
    let mut sets = [Values::NONE; 256];
    let mut value = 0;
    while value < 128 {
        sets[value as usize] = Values::only(value);
        value += 1;
    }
    sets
};

impl FromIterator<u8> for Values {
    #[inline]
    fn from_iter<I: IntoIterator<Item = u8>>(values: I) -> Self {
        let add = |set, value| set | ONLY[usize::from(value)];
        values.into_iter().fold(Self::NONE, add)
    }
}

impl BitOr for Values {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Values {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Values {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl BitOrAssign for Values {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl SubAssign for Values {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}
