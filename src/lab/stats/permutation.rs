//! The test of whether several settings differ.
//!
//! Each block gives a list of effects: how much better than the rest each setting did there. If the
//! settings are all alike, the opposite effects would have been as likely. So the test gives each block
//! a random sign, and counts how often the effects then add up to as much as they really do.
//!
//! It does not assume that the runs of a block are independent, so copies of a run do not mislead it.

use crate::Rng;

const TRIALS: u32 = 4999;
/// More blocks are added up to this many. The test stays valid, and takes a bounded time.
const MOST_SIGNS: usize = 128;

/// The p-value that the effects are all 0 on average. It is the same each time.
pub fn effects_differ(blocks: &[Vec<f64>]) -> f64 {
    let has_effect = |block: &&Vec<f64>| block.iter().any(|effect| effect.abs() > 1e-12);
    let width = blocks.first().map_or(0, Vec::len);
    let mut sums = Vec::new();
    for (index, block) in blocks.iter().filter(has_effect).enumerate() {
        if index < MOST_SIGNS {
            sums.push(vec![0.0; width]);
        }
        add(&mut sums[index % MOST_SIGNS], block, 1.0);
    }

    let mut total = vec![0.0; width];
    let mut size_under = |sign: &mut dyn FnMut() -> f64| {
        total.fill(0.0);
        sums.iter().for_each(|sum| add(&mut total, sum, sign()));
        total.iter().map(|effect| effect * effect).sum::<f64>()
    };
    // The slack keeps a sum that is just as large from being lost to rounding.
    let observed = size_under(&mut || 1.0) * (1.0 - 1e-9);
    let mut rng = Rng::new(1);
    let mut random_sign = || (rng.bits() & 2) as f64 - 1.0;
    let as_large = (0..TRIALS).filter(|_| size_under(&mut random_sign) >= observed);
    (as_large.count() + 1) as f64 / f64::from(TRIALS + 1)
}

fn add(total: &mut [f64], effects: &[f64], sign: f64) {
    for (sum, effect) in total.iter_mut().zip(effects) {
        *sum += sign * effect;
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn with_equal_effects_it_is_the_sign_test() {
        let p_of = |gains: usize, losses: usize| {
            let blocks = [(1.0, gains), (-1.0, losses), (0.0, 30)];
            let blocks = blocks.map(|(sign, count)| vec![vec![sign, -sign]; count]);
            effects_differ(&blocks.concat())
        };
        assert_eq!(p_of(0, 0), 1.0);
        assert!((p_of(4, 0) - 2.0 / 16.0).abs() < 0.015);
        assert!((p_of(7, 1) - 18.0 / 256.0).abs() < 0.01);
        assert!(p_of(700, 300) < 0.001);
    }

    #[test]
    fn what_is_left_of_a_table_is_the_interaction() {
        assert_eq!(centred(&[1.0, 3.0, 11.0, 13.0], 2), [0.0; 4]);
        assert_eq!(centred(&[0.0, 0.0, 0.0, 4.0], 2), [1.0, -1.0, -1.0, 1.0]);
    }
}
