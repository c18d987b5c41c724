//! Making puzzles.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use super::Symmetry;
use super::uniqueness::stays_unique;
use crate::Error;
use crate::board::{Grid, Puzzle, Shape};
use crate::kernel::Rng;
use crate::logic::{Level, Presolve, level_of};
use crate::search::{Solver, Status};

/// Makes puzzles with exactly one solution, or with [`fill`](Self::fill) benchmark instances. The same
/// seed gives the same puzzle.
#[derive(Clone, Debug)]
#[must_use]
pub struct Generator {
    shape: Shape,
    level: Option<Level>,
    symmetry: Symmetry,
    fill: Option<f64>,
    stop: Arc<AtomicBool>,
    /// It fills an empty board at random.
    filler: Result<Solver, Error>,
}

impl Generator {
    /// For boards of this shape, at whatever level comes.
    pub fn new(shape: Shape) -> Self {
        let filler = crate::method("cover").and_then(|cover| {
            cover
                .solver()
                .presolve(Presolve::None)
                .param("sweeps", 0)
                .time_limit(Duration::MAX)
                .build()
        });
        Self {
            shape,
            level: None,
            symmetry: Symmetry::None,
            fill: None,
            stop: Arc::default(),
            filler,
        }
    }

    /// Only puzzles of this level.
    pub fn level(self, level: Level) -> Self {
        Self {
            level: Some(level),
            ..self
        }
    }

    /// Givens in a symmetric pattern.
    pub fn symmetry(self, symmetry: Symmetry) -> Self {
        Self { symmetry, ..self }
    }

    /// Keeps this percentage of a random full grid, however many solutions that leaves.
    pub fn fill(self, percent: f64) -> Self {
        Self {
            fill: Some(percent),
            ..self
        }
    }

    /// Gives up once `flag` is set, from any thread.
    pub fn stop_on(self, flag: &Arc<AtomicBool>) -> Self {
        Self {
            stop: Arc::clone(flag),
            ..self
        }
    }

    /// One puzzle. It fails if many tries find none of the level.
    pub fn generate(&self, seed: u64) -> Result<Puzzle, Error> {
        let (size, mut rng) = (self.shape.size(), Rng::new(seed));
        match self.fill {
            Some(_) if self.level.is_some() => {
                return Err(Error::Setting(
                    "a fill keeps random cells, and so cannot go with a level".into(),
                ));
            }
            Some(percent) if !(0.0..=100.0).contains(&percent) => {
                return Err(Error::Setting(format!(
                    "the fill is a percentage from 0 to 100, not {percent}"
                )));
            }
            _ => {}
        }
        let tries = (20_000_000 / self.shape.area().pow(2)).clamp(4, 5000);
        for _ in 0..tries {
            let filled = self
                .filler
                .clone()?
                .run(&Puzzle::new("", Grid::empty(self.shape)), rng.bits())
                .stop_on(&self.stop)
                .finish()?;
            let mut orbits = self.symmetry.orbits(size);
            rng.shuffle(&mut orbits);
            let givens = match self.fill {
                _ if filled.status() != Status::Solved => None,
                Some(percent) => Some(thinned(filled.grid, &orbits, percent)),
                None => self.dug(&filled.grid, orbits)?,
            };
            match givens {
                _ if self.stop.load(Relaxed) => return Err(Error::Interrupted),
                Some(givens) => {
                    return Ok(Puzzle::new(
                        format!("generated {size}x{size}, seed {seed}"),
                        givens,
                    ));
                }
                None => {}
            }
        }
        let level = self.level.map_or("", Level::name);
        Err(Error::Setting(format!(
            "no {level} {size}×{size} puzzle turned up in {tries} tries, and there may be none; try another level, size or symmetry"
        )))
    }

    /// Blanks all that it can. If that is too hard for the level, it goes back to where it was not.
    fn dug(&self, solution: &Grid, mut orbits: Vec<Vec<usize>>) -> Result<Option<Grid>, Error> {
        let (simd, halted) = (self.filler.clone()?.simd(), || self.stop.load(Relaxed));
        let mut givens = solution.clone();
        orbits.retain(|orbit| {
            orbit.iter().for_each(|&cell| givens.cells_mut()[cell] = 0);
            let unique = !halted() && stays_unique(&givens, solution, orbit, simd);
            orbit
                .iter()
                .filter(|_| !unique)
                .for_each(|&cell| givens.cells_mut()[cell] = solution.cells()[cell]);
            unique
        });
        let Some(wanted) = self.level else {
            return Ok(Some(givens));
        };
        let after = |count: usize| blanked(solution.clone(), orbits[..count].iter().flatten());
        if level_of(&givens, &halted) > wanted {
            let counts: Vec<usize> = (1..orbits.len()).collect();
            givens =
                after(counts.partition_point(|&count| level_of(&after(count), &halted) <= wanted));
        }
        Ok((level_of(&givens, &halted) == wanted).then_some(givens))
    }
}

fn blanked<'a>(mut grid: Grid, cells: impl Iterator<Item = &'a usize>) -> Grid {
    cells.for_each(|&cell| grid.cells_mut()[cell] = 0);
    grid
}

fn thinned(grid: Grid, orbits: &[Vec<usize>], percent: f64) -> Grid {
    let area = grid.cells().len();
    let mut blanks = area - (area as f64 * percent / 100.0).round() as usize;
    let fitting = orbits.iter().filter(|orbit| {
        blanks
            .checked_sub(orbit.len())
            .map(|left| blanks = left)
            .is_some()
    });
    blanked(grid, fitting.flatten())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Checker, Verdict};

    fn of_size(size: usize) -> Generator {
        Generator::new(Shape::of_size(size).unwrap())
    }

    #[test]
    fn puzzles_are_unique_symmetric_and_repeatable() {
        for (size, seed) in [4, 6, 9, 9, 12].into_iter().zip(1..) {
            let generator = of_size(size).symmetry(Symmetry::Rotate180);
            let puzzle = generator.generate(seed).unwrap();
            let cells = puzzle.givens().cells();
            assert!(
                cells
                    .iter()
                    .zip(cells.iter().rev())
                    .all(|(&a, &b)| (a == 0) == (b == 0))
            );
            let dlx = crate::method("dlx").unwrap().solver().build().unwrap();
            assert_eq!(
                dlx.run(&puzzle, 0).count_to(2).finish().unwrap().solutions,
                1
            );
            assert_eq!(generator.generate(seed).unwrap(), puzzle);
        }
    }

    #[test]
    fn a_level_is_met_or_given_up() {
        for &level in Level::ALL {
            let puzzle = of_size(9).level(level).generate(1).unwrap();
            assert_eq!(
                Checker::new(2, None)
                    .unwrap()
                    .rate(&puzzle, false)
                    .unwrap()
                    .level,
                level
            );
        }
        assert!(
            of_size(4)
                .level(Level::Extreme)
                .generate(1)
                .unwrap_err()
                .to_string()
                .starts_with("no extreme 4×4 puzzle")
        );
    }

    #[test]
    fn a_fill_keeps_that_share_of_a_grid_that_is_no_pattern() {
        let puzzle = of_size(25).fill(40.0).generate(1).unwrap();
        assert_eq!(puzzle.givens().blanks(), 375);
        assert_eq!(
            Checker::new(2, None)
                .unwrap()
                .check(&puzzle)
                .unwrap()
                .status,
            Verdict::Multiple
        );
        // In a shuffled pattern, the rows of a band hold the same few sets of values in their boxes.
        let full = of_size(16).fill(100.0).generate(1).unwrap();
        let sets: std::collections::BTreeSet<u32> = full.givens().cells()[..64]
            .chunks(4)
            .map(|part| part.iter().map(|value| 1 << value).sum())
            .collect();
        assert!(sets.len() > 8);
    }
}
