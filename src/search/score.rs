//! A fitness as methods store and compare it.

const SIGN: u32 = 1 << 31;

/// The fitness of one grid. A lower score is a better one.
///
/// Scores can be compared, but not added: only the run's [`Scale`] knows what number one stands for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score(u32);

impl Score {
    /// No faults were counted. Only the verifier can say that such a grid is solved.
    pub const FAULTLESS: Self = Self(0);
    /// Worse than any grid's.
    pub const UNSCORED: Self = Self(u32::MAX);

    /// A whole number that sorts as the scores do.
    #[inline(always)]
    pub fn sort_key(self) -> u32 {
        self.0
    }
}

/// A count of faults, as every built-in fitness gives.
impl From<u32> for Score {
    #[inline(always)]
    fn from(count: u32) -> Self {
        Self(count)
    }
}

/// What the scores of a run stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Scale {
    /// Counts, as with every built-in fitness.
    #[default]
    Counts,
    /// A plugin's fitness, which may be any real number. A score then holds the bits of an `f32`,
    /// rearranged to sort as the numbers do. It is never [`Score::FAULTLESS`].
    Reals,
}

impl Scale {
    pub fn encode(self, number: f64) -> Score {
        match self {
            Self::Counts => Score(number.round() as u32),
            Self::Reals => {
                // Adding 0 turns −0 into +0.
                let bits = ((number as f32).clamp(f32::MIN, f32::MAX) + 0.0).to_bits();
                Score(if bits & SIGN == 0 { bits | SIGN } else { !bits })
            }
        }
    }

    #[inline]
    pub fn decode(self, Score(key): Score) -> f64 {
        match self {
            Self::Counts => key.into(),
            Self::Reals => {
                let bits = if key & SIGN == 0 { !key } else { key & !SIGN };
                f32::from_bits(bits).into()
            }
        }
    }

    /// The same for people: 0.1, and not 0.10000000149.
    #[inline]
    pub fn shown(self, score: Score) -> f64 {
        let number = self.decode(score);
        if self == Self::Counts || number.fract() == 0.0 {
            return number;
        }
        (number as f32).to_string().parse().unwrap_or(number)
    }

    /// The sum of the numbers that these are shown as.
    pub fn total(self, scores: &[Score]) -> f64 {
        match self {
            Self::Counts => scores.iter().map(|score| u64::from(score.0)).sum::<u64>() as f64,
            Self::Reals => scores.iter().map(|&score| self.shown(score)).sum(),
        }
    }

    /// Whether `score` is worse than `other` by no more than `margin`.
    #[inline(always)]
    pub fn is_within(self, score: Score, margin: u8, other: Score) -> bool {
        match self {
            Self::Counts => score.0 <= other.0.wrapping_add(margin.into()),
            Self::Reals => self.decode(score) <= self.decode(other) + f64::from(margin),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Scale::Reals;
    use super::Score;

    #[test]
    fn real_numbers_keep_their_order_and_come_back() {
        let numbers = [-243.0, -0.1, 0.0, 1e-9, 0.1, 7.0, 16_000_001.0];
        let encoded = numbers.map(|number| Reals.encode(number));
        assert!(encoded.is_sorted_by(|a, b| a < b));
        assert_eq!(encoded.map(|fitness| Reals.shown(fitness)), numbers);
        assert_eq!(Reals.encode(-0.0), Reals.encode(0.0));
        assert!(Reals.encode(f64::NEG_INFINITY) > Score::FAULTLESS);
        assert!(Reals.encode(f64::INFINITY) < Score::UNSCORED);
    }
}
