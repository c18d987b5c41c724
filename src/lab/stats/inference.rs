//! Intervals and tests for sweeps, in which one puzzle and seed is run under many settings.
//!
//! Those runs are not independent. Where a swept key changes nothing, they are even the same run. So the
//! *unit* here is the pair of puzzle and seed, and each unit counts once.

use statrs::distribution::{ContinuousCDF, FisherSnedecor};

use crate::lab::stats::{self, Estimate};

/// A rate of success with its 95% interval. Each unit has its own share of successes, among `runs` in all.
///
/// It is Wilson's interval, for as many independent runs as would give the same variance.
pub fn success(shares: &[f64], runs: usize) -> Estimate {
    let units = shares.len() as f64;
    let rate = shares.iter().sum::<f64>() / units;
    let squares: f64 = shares.iter().map(|share| (share - rate).powi(2)).sum();
    let variance_of_rate = squares / (units - 1.0) / units;
    let worth = rate * (1.0 - rate) / variance_of_rate;
    let trials = if worth.is_nan() {
        units
    } else {
        worth.clamp(units, runs as f64)
    };
    Estimate {
        value: rate,
        interval: stats::wilson_of_rate(rate, trials),
    }
}

/// The p-value that some effects are all 0. Each unit has a value for each of them.
///
/// It is the F test of a repeated-measures analysis of variance, with the degrees of freedom of
/// Greenhouse and Geisser. The values of a unit must already be centred.
pub fn effects_differ(units: &[Vec<f64>]) -> f64 {
    let count = units.len() as f64;
    let width = units.first().map_or(0, Vec::len);
    let mean = |column: usize| units.iter().map(|unit| unit[column]).sum::<f64>() / count;
    let means: Vec<f64> = (0..width).map(mean).collect();
    let covariance = |a: usize, b: usize| {
        let products = units
            .iter()
            .map(|unit| (unit[a] - means[a]) * (unit[b] - means[b]));
        products.sum::<f64>() / (count - 1.0)
    };
    let signal: f64 = means.iter().map(|mean| count * mean * mean).sum();
    if units.len() < 2 || signal < 1e-18 {
        return 1.0;
    }
    let noise: f64 = (0..width).map(|column| covariance(column, column)).sum();
    if noise < 1e-18 {
        // Every unit shows just the same effect, as so many coins would all fall alike.
        return 0.5_f64.powf(count - 1.0);
    }
    let squares: f64 = (0..width * width)
        .map(|index| covariance(index / width, index % width).powi(2))
        .sum();
    let freedom = noise * noise / squares;
    FisherSnedecor::new(freedom, freedom * (count - 1.0)).map_or(1.0, |law| law.sf(signal / noise))
}

/// Takes from a table, given row by row, all that its rows and its columns explain by themselves.
/// Of a table with one row, it takes only the mean.
pub fn centred(table: &[f64], columns: usize) -> Vec<f64> {
    let rows = table.len() / columns;
    let whole = table.iter().sum::<f64>() / table.len() as f64;
    let of_row =
        |row: usize| table[row * columns..][..columns].iter().sum::<f64>() / columns as f64;
    let of_column =
        |column: usize| table[column..].iter().step_by(columns).sum::<f64>() / rows as f64;
    let centre = |(index, value): (usize, &f64)| match rows {
        1 => value - whole,
        _ => value - of_row(index / columns) - of_column(index % columns) + whole,
    };
    table.iter().enumerate().map(centre).collect()
}

/// The rank of each value among them all, from 0 to 1. Equal values share their mean rank.
pub fn relative_ranks(values: &[f64]) -> Vec<f64> {
    let sorted = stats::sorted(values.iter().copied());
    let rank = |&value: &f64| {
        let below = sorted.partition_point(|&other| other < value);
        let up_to = sorted.partition_point(|&other| other <= value);
        (below + up_to) as f64 / (2 * values.len()) as f64
    };
    values.iter().map(rank).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Rng;

    const STUDIES: usize = 2000;
    /// The puzzles differ a hundredfold in their typical cost.
    const DIFFICULTIES: [f64; 5] = [0.1, 0.3, 1.0, 3.0, 10.0];
    const SEEDS: usize = 8;

    /// A run's cost is exponential. One that would cost over 2 is unsolved.
    fn cost(difficulty: f64, rng: &mut Rng) -> f64 {
        (-difficulty * (1.0 - rng.unit()).ln()).min(2.0)
    }

    fn share_of_studies(mut holds: impl FnMut(&mut Rng) -> bool) -> f64 {
        let rng = &mut Rng::new(1);
        (0..STUDIES).filter(|_| holds(rng)).count() as f64 / STUDIES as f64
    }

    #[track_caller]
    fn assert_near(share: f64, least: f64, most: f64) {
        println!("{share}");
        assert!((least..=most).contains(&share), "{share}");
    }

    /// Each unit's costs under `settings` settings that are all alike.
    fn units_of(difficulty: f64, settings: usize, rng: &mut Rng) -> Vec<Vec<f64>> {
        (0..SEEDS)
            .map(|_| (0..settings).map(|_| cost(difficulty, rng)).collect())
            .collect()
    }

    #[test]
    fn the_tests_of_settings_reject_about_one_true_null_in_twenty() {
        let pairwise = share_of_studies(|rng| {
            let mut sample = |difficulty| stats::sorted((0..SEEDS).map(|_| cost(difficulty, rng)));
            let strata = DIFFICULTIES.map(|difficulty| (sample(difficulty), sample(difficulty)));
            stats::van_elteren(
                strata
                    .iter()
                    .map(|(first, second)| (&first[..], &second[..])),
            )
            .p < 0.05
        });
        assert_near(pairwise, 0.03, 0.065);
        let friedman = |rng: &mut Rng| {
            stats::friedman(
                DIFFICULTIES
                    .iter()
                    .flat_map(|&difficulty| units_of(difficulty, 4, rng)),
                4,
            )
            .unwrap()
        };
        assert_near(share_of_studies(|rng| friedman(rng).p < 0.05), 0.03, 0.065);
        assert_near(
            share_of_studies(|rng| friedman(rng).post_hoc(0, 1) < 0.05),
            0.03,
            0.065,
        );
    }

    #[test]
    fn the_tests_of_factors_do_so_too() {
        // Three values of one factor; and two factors of three and of two values.
        for (settings, columns) in [(3, 3), (6, 3)] {
            let rejected = share_of_studies(|rng| {
                let mut units = Vec::new();
                for difficulty in DIFFICULTIES {
                    let ranks = relative_ranks(&units_of(difficulty, settings, rng).concat());
                    units.extend(ranks.chunks(settings).map(|table| centred(table, columns)));
                }
                effects_differ(&units) < 0.05
            });
            assert_near(rejected, 0.03, 0.065);
        }
    }

    #[test]
    fn the_intervals_cover_the_truth_in_about_nineteen_studies_of_twenty() {
        let any_cost = |rng: &mut Rng| cost(*rng.choose(&DIFFICULTIES), rng);
        let rng = &mut Rng::new(2);
        let all = stats::sorted((0..400_000).map(|_| any_cost(rng)));
        let true_rate = all.partition_point(|&cost| cost < 2.0) as f64 / all.len() as f64;
        let covers = |estimate: Estimate, truth: f64| {
            estimate.interval[0] <= truth && truth <= estimate.interval[1]
        };
        // The four runs of a unit are copies of one, or are independent.
        for copies in [4, 1] {
            let covered = share_of_studies(|rng| {
                let mut share = || {
                    let difficulty = *rng.choose(&DIFFICULTIES);
                    (0..4 / copies)
                        .filter(|_| cost(difficulty, rng) < 2.0)
                        .count() as f64
                        * copies as f64
                        / 4.0
                };
                covers(
                    success(&Vec::from_iter((0..40).map(|_| share())), 160),
                    true_rate,
                )
            });
            assert_near(covered, 0.93, 0.975);
        }
        let sample = |rng: &mut Rng| stats::sorted((0..40).map(|_| any_cost(rng)));
        assert_near(
            share_of_studies(|rng| covers(stats::median(&sample(rng)), all[200_000])),
            0.93,
            0.975,
        );
        assert_near(
            share_of_studies(|rng| covers(stats::mean(&sample(rng)), stats::mean(&all).value)),
            0.93,
            0.975,
        );
    }

    #[test]
    fn copies_of_a_run_do_not_narrow_an_interval() {
        assert_eq!(success(&[1.0; 10], 40).interval, stats::wilson(10, 10));
        assert_eq!(
            success(&[1.0, 0.0, 1.0, 1.0], 16).interval,
            stats::wilson(3, 4)
        );
    }

    /// statsmodels' `AnovaRM` gives F = 5.3989. NumPy gives ε = 0.8142, and SciPy then this p.
    #[test]
    fn the_f_test_agrees_with_statsmodels() {
        let table = [
            [1.0, 3.0, 4.0],
            [2.0, 2.0, 7.0],
            [4.0, 6.0, 5.0],
            [1.0, 5.0, 9.0],
            [3.0, 2.0, 4.0],
        ];
        let p = effects_differ(&table.map(|unit| centred(&unit, 3)));
        assert!((p - 0.045593).abs() < 1e-6, "{p}");
    }
}
