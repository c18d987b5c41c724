//! What the `u32` that methods call a fitness stands for.

const SIGN: u32 = 1 << 31;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Scale {
    /// The number itself, as with every built-in fitness.
    #[default]
    Counts,
    /// A plugin's fitness, which may be any real number. The `u32` is the bits of an `f32`, rearranged
    /// to sort as the numbers do, so methods compare it as they would a count. It is never 0.
    Reals,
}

impl Scale {
    pub fn encode(self, number: f64) -> u32 {
        match self {
            Self::Counts => number.round() as u32,
            Self::Reals => {
                // Adding 0 turns −0 into +0.
                let bits = ((number as f32).clamp(f32::MIN, f32::MAX) + 0.0).to_bits();
                if bits & SIGN == 0 { bits | SIGN } else { !bits }
            }
        }
    }

    #[inline]
    pub fn decode(self, fitness: u32) -> f64 {
        match self {
            Self::Counts => fitness.into(),
            Self::Reals => {
                let bits = if fitness & SIGN == 0 {
                    !fitness
                } else {
                    fitness & !SIGN
                };
                f32::from_bits(bits).into()
            }
        }
    }

    /// The same for people: 0.1, and not 0.10000000149.
    pub fn shown(self, fitness: u32) -> f64 {
        let number = self.decode(fitness);
        if number.fract() == 0.0 {
            return number;
        }
        (number as f32).to_string().parse().unwrap_or(number)
    }

    /// The nearest count.
    pub fn rounded(self, fitness: u32) -> u32 {
        match self {
            Self::Counts => fitness,
            Self::Reals => Self::Counts.encode(self.decode(fitness)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Scale::Reals;

    #[test]
    fn real_numbers_keep_their_order_and_come_back() {
        let numbers = [-243.0, -0.1, 0.0, 1e-9, 0.1, 7.0, 16_000_001.0];
        let encoded = numbers.map(|number| Reals.encode(number));
        assert!(encoded.is_sorted_by(|a, b| a < b));
        assert_eq!(encoded.map(|fitness| Reals.shown(fitness)), numbers);
        assert_eq!(Reals.encode(-0.0), Reals.encode(0.0));
        assert!(Reals.encode(f64::NEG_INFINITY) > 0 && Reals.encode(f64::INFINITY) < u32::MAX);
    }
}
