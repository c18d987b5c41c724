//! Statistics. Samples are sorted, and a censored run is a value larger than any solved one.

pub mod inference;

use statrs::distribution::{Binomial, ChiSquared, ContinuousCDF, DiscreteCDF, StudentsT};
use statrs::function::erf::erfc;

pub fn sorted(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// Wilson's 95% interval for a rate.
pub fn wilson(successes: usize, trials: usize) -> [f64; 2] {
    wilson_of_rate(successes as f64 / trials as f64, trials as f64)
}

pub fn wilson_of_rate(rate: f64, trials: f64) -> [f64; 2] {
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

    pub fn in_percent(self) -> Self {
        Self {
            value: 100.0 * self.value,
            interval: self.interval.map(|end| 100.0 * end),
        }
    }
}

/// The interval is between two values of the sample, and assumes nothing of their distribution. Under
/// six values, it is their whole range.
pub fn median(sample: &[f64]) -> Estimate {
    let last = sample.len() - 1;
    // The number of values under the true median is binomial.
    let under = Binomial::new(0.5, sample.len() as u64);
    let may_be_left_out = |count: &usize| under.is_ok_and(|law| law.cdf(*count as u64) <= 0.025);
    let counts: Vec<usize> = (1..=last / 2).collect();
    let left_out = counts.partition_point(may_be_left_out);
    Estimate {
        value: quantile(sample, 0.5),
        interval: [sample[left_out], sample[last - left_out]],
    }
}

/// With Student's interval, which has no width for a single value.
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

/// How two samples compare.
#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    /// Vargha and Delaney's Â₁₂: the probability that a value of the first is the lower, with ties as half.
    pub effect: f64,
    pub p: f64,
}

/// Van Elteren's two-sided test: Mann and Whitney's within each stratum, added up. Each stratum has two
/// sorted samples. It is corrected for ties and continuity.
pub fn van_elteren<'a>(strata: impl IntoIterator<Item = (&'a [f64], &'a [f64])>) -> Comparison {
    let mut count = 0;
    let mut all_wins = 0.0;
    let mut all_pairs = 0.0;
    let mut excess = 0.0;
    let mut variance = 0.0;
    let mut weight = 0.0;
    for (first, second) in strata {
        let pairs = first.len() as f64 * second.len() as f64;
        if pairs == 0.0 {
            continue;
        }
        let total = (first.len() + second.len()) as f64;
        let (wins, ties) = wins_and_ties(first, second);
        weight = 1.0 / (total + 1.0);
        excess += weight * (wins - pairs / 2.0);
        variance += weight * weight * pairs / 12.0 * (total + 1.0 - ties / (total * (total - 1.0)));
        all_wins += wins;
        all_pairs += pairs;
        count += 1;
    }
    // The wins move in steps of one. Half a step corrects for continuity.
    let z = (excess.abs() - 0.5 * weight) / variance.sqrt();
    Comparison {
        effect: if count > 0 { all_wins / all_pairs } else { 0.5 },
        p: if variance > 1e-15 { two_sided(z) } else { 1.0 },
    }
}

/// The probability that a normal value lies further than `z` from 0.
fn two_sided(z: f64) -> f64 {
    erfc(z / 2_f64.sqrt()).min(1.0)
}

/// The pairs in which the first sample has the lower value, with a tie as half; and the term for ties.
fn wins_and_ties(mut first: &[f64], mut second: &[f64]) -> (f64, f64) {
    let mut wins = 0.0;
    let mut ties = 0.0;
    // Each turn takes the lowest value that is left off both samples.
    while !first.is_empty() || !second.is_empty() {
        let lowest_of = |sample: &[f64]| sample.first().copied().unwrap_or(f64::INFINITY);
        let lowest = lowest_of(first).min(lowest_of(second));
        let count_in = |sample: &[f64]| sample.partition_point(|&value| value <= lowest);
        let ours = count_in(first);
        let theirs = count_in(second);
        first = &first[ours..];
        second = &second[theirs..];
        wins += ours as f64 * (second.len() as f64 + theirs as f64 / 2.0);
        ties += tie_term(ours + theirs);
    }
    (wins, ties)
}

fn tie_term(tied: usize) -> f64 {
    (tied as f64).powi(3) - tied as f64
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

pub struct Friedman {
    pub mean_ranks: Vec<f64>,
    pub blocks: usize,
    pub statistic: f64,
    pub p: f64,
    /// The variance of the difference of two mean ranks, if the treatments are all alike.
    variance: f64,
}

impl Friedman {
    /// The post-hoc test of two treatments by their mean ranks (Siegel and Castellan), not yet corrected.
    pub fn post_hoc(&self, first: usize, second: usize) -> f64 {
        let difference = (self.mean_ranks[first] - self.mean_ranks[second]).abs();
        if difference > 0.0 {
            two_sided(difference / self.variance.sqrt())
        } else {
            1.0
        }
    }
}

/// Friedman's test with the correction for ties. Each block has a value for each of the treatments.
pub fn friedman(blocks: impl Iterator<Item = Vec<f64>>, treatments: usize) -> Option<Friedman> {
    let mut sums = vec![0.0; treatments];
    let mut ties = 0.0;
    let mut count = 0;
    for block in blocks {
        let mut order: Vec<usize> = (0..treatments).collect();
        order.sort_by(|&a, &b| block[a].total_cmp(&block[b]));
        let mut below = 0;
        for tied in order.chunk_by(|&a, &b| block[a] == block[b]) {
            let mean_rank = below as f64 + (tied.len() + 1) as f64 / 2.0;
            for &treatment in tied {
                sums[treatment] += mean_rank;
            }
            below += tied.len();
            ties += tie_term(tied.len());
        }
        count += 1;
    }
    let n = count as f64;
    let k = treatments as f64;
    let law = ChiSquared::new(k - 1.0).ok().filter(|_| count > 0)?;
    let spread: f64 = sums
        .iter()
        .map(|sum| (sum - n * (k + 1.0) / 2.0).powi(2))
        .sum();
    let statistic = if spread > 0.0 {
        12.0 * spread / (n * k * (k + 1.0) - ties / (k - 1.0))
    } else {
        0.0
    };
    Some(Friedman {
        mean_ranks: sums.iter().map(|sum| sum / n).collect(),
        blocks: count,
        statistic,
        p: law.sf(statistic),
        variance: (k * (k + 1.0) - ties / (n * (k - 1.0))) / (6.0 * n),
    })
}

/// The expected values were computed with SciPy and NumPy.
#[cfg(test)]
mod tests {
    use super::*;

    /// This is Mann and Whitney's test.
    fn one_stratum(first: &[f64], second: &[f64]) -> Comparison {
        van_elteren([(first, second)])
    }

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
        assert_close(&wilson(7, 20), &[0.181_191_824_101, 0.567_145_723_315]);
        assert_close(&wilson(0, 10), &[0.0, 0.277_532_799_863]);
        assert_close(&wilson(50, 50), &[0.928_652_400_867, 1.0]);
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
        let of_first = |count: u32| median(&sorted((1..=count).map(f64::from))).interval;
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
    fn mann_whitney_matches_mannwhitneyu() {
        let first = [12.0, 15.0, 15.0, 20.0, 31.0, 44.0, NEVER, NEVER];
        let tied = one_stratum(
            &first,
            &[
                15.0, 28.0, 33.0, 44.0, 50.0, 61.0, NEVER, NEVER, NEVER, NEVER,
            ],
        );
        assert_close(
            &[tied.effect, tied.p],
            &[1.0 - 23.5 / 80.0, 0.146_523_706_116],
        );
        let apart = one_stratum(&[1.0, 2.0, 3.0, 4.0, 5.0], &[6.0, 7.0, 8.0, 9.0, 10.0]);
        assert_close(&[apart.effect, apart.p], &[1.0, 0.012_185_780_355]);
        assert_eq!(one_stratum(&[NEVER; 3], &[NEVER; 4]).p, 1.0);
    }

    #[test]
    fn holm_steps_down_and_never_falls() {
        assert_close(&holm(&[0.04, 0.01, 0.03, 0.5], 4), &[0.09, 0.04, 0.09, 0.5]);
    }

    #[test]
    fn friedman_matches_friedmanchisquare() {
        let blocks = [[1, 2, 3], [2, 2, 5], [4, 1, 9], [1, 7, 7], [3, 4, 8]];
        let test = friedman(blocks.iter().map(|block| block.map(f64::from).to_vec()), 3).unwrap();
        assert_close(&test.mean_ranks, &[1.3, 1.8, 2.9]);
        assert_close(
            &[test.statistic, test.p],
            &[7.444_444_444_444, 0.024_180_174_376],
        );
    }
}
