//! Statistics. Samples are sorted, and an unsolved run is a value larger than any solved one.
//!
//! Runs that share their puzzle and their seed are not independent. Where a parameter changes nothing,
//! they are even the same run. So they make one *block*, and each block counts once.

pub mod paired;
pub mod permutation;

use std::cmp::Ordering;

use statrs::distribution::{Binomial, ContinuousCDF, DiscreteCDF, StudentsT};

/// A difference is significant if its p-value is under this.
pub const SIGNIFICANT: f64 = 0.05;

pub fn sorted(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// Wilson's 95% interval for a rate.
fn wilson(rate: f64, trials: f64) -> [f64; 2] {
    const Z: f64 = 1.959_963_984_540_054;
    let spread = Z * Z / trials;
    let half = (spread * rate * (1.0 - rate) + spread * spread / 4.0).sqrt();
    let end = |side: f64| (rate + spread / 2.0 + side) / (1.0 + spread);
    [
        if rate == 0.0 { 0.0 } else { end(-half) },
        if rate == 1.0 { 1.0 } else { end(half) },
    ]
}

/// The first quartile, the median and the third quartile.
pub fn quartiles(sample: &[f64]) -> [f64; 3] {
    [0.25, 0.5, 0.75].map(|share| quantile(sample, share))
}

/// It is interpolated. One that rests on an infinite value is infinite.
pub fn quantile(sample: &[f64], share: f64) -> f64 {
    let place = share * (sample.len() - 1) as f64;
    let below = sample[place.floor() as usize];
    let above = sample[place.ceil() as usize];
    if above.is_finite() {
        below + (above - below) * place.fract()
    } else {
        above
    }
}

/// A figure with its 95% interval.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub value: f64,
    pub interval: [f64; 2],
}

impl Estimate {
    /// The value, and then the two ends of its interval.
    pub fn numbers(self) -> [f64; 3] {
        [self.value, self.interval[0], self.interval[1]]
    }

    /// A figure that has no interval.
    pub fn exactly(value: f64) -> Self {
        let interval = [f64::NAN; 2];
        Self { value, interval }
    }
}

/// A rate of success. Each block has its own share of successes, and there are so many `runs` in all.
///
/// The interval is Wilson's, for as many independent runs as would give the same variance.
pub fn success(shares: &[f64], runs: usize) -> Estimate {
    let blocks = shares.len() as f64;
    let rate = shares.iter().sum::<f64>() / blocks;
    let squares: f64 = shares.iter().map(|share| (share - rate).powi(2)).sum();
    let variance_of_rate = squares / (blocks - 1.0) / blocks;
    let worth = rate * (1.0 - rate) / variance_of_rate;
    let trials = if worth.is_nan() {
        blocks
    } else {
        worth.clamp(blocks, runs as f64)
    };
    Estimate {
        value: rate,
        interval: wilson(rate, trials),
    }
}

/// The median of a sample that comes from so many `blocks`.
///
/// The interval is between two values of the sample, and assumes nothing of their distribution.
/// With fewer than six blocks, it is their whole range.
pub fn median(sample: &[f64], blocks: usize) -> Estimate {
    // The number of blocks under the true median is binomial.
    let under = Binomial::new(0.5, blocks as u64);
    let may_be_left_out = |count: &usize| under.is_ok_and(|law| law.cdf(*count as u64) <= 0.025);
    let counts: Vec<usize> = (1..=(blocks - 1) / 2).collect();
    let left_out = counts.partition_point(may_be_left_out) * sample.len() / blocks;
    Estimate {
        value: quantile(sample, 0.5),
        interval: [sample[left_out], sample[sample.len() - 1 - left_out]],
    }
}

/// With Student's interval.
pub fn mean(sample: &[f64]) -> Estimate {
    let count = sample.len() as f64;
    let value = sample.iter().sum::<f64>() / count;
    let squares: f64 = sample.iter().map(|each| (each - value).powi(2)).sum();
    let margin = StudentsT::new(0.0, 1.0, count - 1.0).map_or(0.0, |law| {
        law.inverse_cdf(0.975) * (squares / (count - 1.0) / count).sqrt()
    });
    Estimate {
        value,
        interval: [value - margin, value + margin],
    }
}

/// The rank of each value among them all, from 1 up. Equal values share their mean rank.
pub fn ranks<T: PartialOrd>(values: &[T]) -> Vec<f64> {
    let mut order = Vec::from_iter(0..values.len());
    order.sort_by(|&a, &b| values[a].partial_cmp(&values[b]).unwrap_or(Ordering::Equal));
    let mut ranks = vec![0.0; values.len()];
    let mut below = 0;
    for tied in order.chunk_by(|&a, &b| values[a] == values[b]) {
        for &index in tied {
            ranks[index] = below as f64 + (tied.len() + 1) as f64 / 2.0;
        }
        below += tied.len();
    }
    ranks
}

/// How a run ended. Of two, the lower is better.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Ending {
    Solved { cost: f64 },
    Unsolved { conflicts: u32 },
}

impl Ending {
    pub fn is_solved(self) -> bool {
        matches!(self, Self::Solved { .. })
    }
}

/// Holm's correction of `p`, which are some of a family of this many tests.
pub fn holm(p: &[f64], family: usize) -> Vec<f64> {
    let mut order: Vec<usize> = (0..p.len()).collect();
    order.sort_by(|&a, &b| p[a].total_cmp(&p[b]));
    let mut adjusted = vec![0.0; p.len()];
    let mut floor = 0.0_f64;
    for (rank, index) in order.into_iter().enumerate() {
        floor = floor.max(p[index] * (family - rank) as f64).min(1.0);
        adjusted[index] = floor;
    }
    adjusted
}

/// The expected values were computed with SciPy and NumPy.
#[cfg(test)]
mod tests {
    use super::*;

    const NEVER: f64 = f64::INFINITY;

    #[track_caller]
    fn assert_close(got: &[f64], expected: &[f64]) {
        assert!(
            got.len() == expected.len()
                && got.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9),
            "{got:?}"
        );
    }

    #[test]
    fn wilson_matches_binomtest() {
        assert_close(&wilson(0.35, 20.0), &[0.181_191_824_101, 0.567_145_723_315]);
        assert_close(&wilson(0.0, 10.0), &[0.0, 0.277_532_799_863]);
        assert_close(&wilson(1.0, 50.0), &[0.928_652_400_867, 1.0]);
    }

    #[test]
    fn quartiles_match_percentile_and_are_censored() {
        assert_close(
            &quartiles(&[3.0, 5.0, 8.0, 13.0, 21.0, 34.0]),
            &[5.75, 10.5, 19.0],
        );
        assert_eq!(quartiles(&[3.0, 5.0, 8.0, NEVER, NEVER]), [5.0, 8.0, NEVER]);
    }

    #[test]
    fn the_interval_of_a_median_matches_quantile_test() {
        let of_first =
            |count: u32| median(&sorted((1..=count).map(f64::from)), count as usize).interval;
        assert_eq!(of_first(1), [1.0, 1.0]);
        assert_eq!(of_first(10), [2.0, 9.0]);
        assert_eq!(of_first(100), [40.0, 61.0]);
    }

    #[test]
    fn the_interval_of_a_mean_matches_ttest_1samp() {
        let interval = mean(&[3.0, 5.0, 8.0, 13.0, 21.0, 34.0]).interval;
        assert_close(&interval, &[1.6898023440, 26.3101976560]);
    }

    #[test]
    fn copies_of_a_run_do_not_narrow_an_interval() {
        assert_eq!(success(&[1.0; 10], 40).interval, wilson(1.0, 10.0));
        assert_eq!(
            success(&[1.0, 0.0, 1.0, 1.0], 16).interval,
            wilson(0.75, 4.0)
        );
        let copies = sorted((1..=10).flat_map(|value| [f64::from(value); 4]));
        assert_eq!(median(&copies, 10).interval, [2.0, 9.0]);
    }

    #[test]
    fn equal_values_share_their_mean_rank() {
        assert_eq!(ranks(&[7, 3, 7, 9]), [2.5, 1.0, 2.5, 4.0]);
    }

    #[test]
    fn holm_steps_down_and_never_falls() {
        assert_close(&holm(&[0.04, 0.01, 0.03, 0.5], 4), &[0.09, 0.04, 0.09, 0.5]);
    }
}
