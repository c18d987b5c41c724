//! Making puzzles.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::filler::Filler;
use super::partitions::{cages_without_givens, random_cages, random_regions};
use super::symmetry::{Orbit, Symmetry};
use super::uniqueness::{Prover, blank};
use crate::Error;
use crate::board::{Cage, Grid, Puzzle, Rule, Rules, Shape};
use crate::logic::{Level, level_of};
use crate::search::{Rng, Status};
use crate::simd::Simd;

const MOST_SPLITS: usize = 3;

/// Makes puzzles with exactly one solution, or with [`fill`](Self::fill) benchmark instances. The same
/// seed gives the same puzzle.
///
/// ```
/// use evodoku::{Generator, Level, Shape, Symmetry};
///
/// let generator = Generator::new(Shape::of_size(9)?).level(Level::Medium).symmetry(Symmetry::Rotate180);
/// let puzzle = generator.generate(7)?;
/// assert_eq!(puzzle, generator.generate(7)?);
/// print!("{}", evodoku::format::framed(puzzle.givens()));
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Generator {
    pub(super) shape: Shape,
    pub(super) rules: Vec<Rule>,
    pub(super) level: Option<Level>,
    pub(super) symmetry: Symmetry,
    pub(super) fill: Option<f64>,
    pub(super) stop: Arc<AtomicBool>,
    /// The boards so far that it gave up filling. Its clones share the count.
    unfilled: Arc<AtomicU64>,
    filler: Result<Filler, Error>,
}

impl Generator {
    /// For boards of this shape, at whatever level comes.
    pub fn new(shape: Shape) -> Self {
        Self {
            shape,
            rules: Vec::new(),
            level: None,
            symmetry: Symmetry::None,
            fill: None,
            stop: Arc::default(),
            unfilled: Arc::default(),
            filler: Filler::new(shape, &[]),
        }
    }

    /// Under these rules, on the board that has this side, or these boxes, or both. The usual side is 9.
    pub fn for_board(
        size: Option<usize>,
        boxes: Option<Shape>,
        rules: &[Rule],
    ) -> Result<Self, Error> {
        let has_no_boxes = rules.contains(&Rule::Latin) || rules.contains(&Rule::Jigsaw);
        let shape = match boxes {
            Some(shape) => shape,
            None if has_no_boxes => Shape::without_boxes(size.unwrap_or(9))?,
            None => Shape::of_size(size.unwrap_or(9))?,
        };
        if size.is_some_and(|size| size != shape.size()) {
            let reason = format!("{shape} boxes make a board of size {}", shape.size());
            return Err(Error::setting(reason));
        }
        Ok(Self::new(shape).rules(rules))
    }

    /// Under these rules. Regions and cages are drawn anew for each puzzle.
    pub fn rules(self, rules: &[Rule]) -> Self {
        Self {
            rules: rules.to_vec(),
            filler: Filler::new(self.shape, rules),
            ..self
        }
    }

    /// Only puzzles of this level.
    pub fn level(mut self, level: Level) -> Self {
        self.level = Some(level);
        self
    }

    /// Givens in a symmetric pattern.
    pub fn symmetry(self, symmetry: Symmetry) -> Self {
        Self { symmetry, ..self }
    }

    /// Keeps this percentage of a random full grid, however many solutions that leaves.
    pub fn fill(mut self, percent: f64) -> Self {
        self.fill = Some(percent);
        self
    }

    /// Gives up once `flag` is set, from any thread.
    pub fn stop_on(mut self, flag: &Arc<AtomicBool>) -> Self {
        self.stop = Arc::clone(flag);
        self
    }

    /// One puzzle. It fails if many tries find none of the level.
    pub fn generate(&self, seed: u64) -> Result<Puzzle, Error> {
        self.check_settings()?;
        let size = self.shape.size();
        let mut rng = self.rng_for(seed);
        let tries = (20_000_000 / self.shape.area().pow(2)).clamp(4, 5000);

        for _ in 0..tries {
            let solution = self.fill_board(&mut rng)?;
            let givens = self.take_cells_away(solution, &mut rng)?;
            if self.is_stopped() {
                return Err(Error::Interrupted);
            }
            if let Some(givens) = givens {
                return Ok(Puzzle::new(
                    format!("generated {size}x{size}, seed {seed}"),
                    givens,
                ));
            }
        }
        let level = self.level.map_or("", Level::name);
        Err(Error::setting(format!(
            "no {level} {size}×{size} puzzle turned up in {tries} tries, and there may be none; \
             try another level, size or symmetry"
        )))
    }

    pub(crate) fn is_stopped(&self) -> bool {
        self.stop.load(Relaxed)
    }

    pub(crate) fn unfilled_boards(&self) -> u64 {
        self.unfilled.load(Relaxed)
    }

    /// Each level has its own random numbers, or one seed would give all levels the same solution.
    pub(super) fn rng_for(&self, seed: u64) -> Rng {
        let mut rng = Rng::new(seed);
        match self.level {
            Some(level) => Rng::new(rng.bits() ^ level as u64),
            None => rng,
        }
    }

    fn check_settings(&self) -> Result<(), Error> {
        let reason = match self.fill {
            Some(_) if self.level.is_some() => {
                "a fill keeps random cells, and so cannot go with a level".to_owned()
            }
            Some(percent) if !(0.0..=100.0).contains(&percent) => {
                format!("the fill is a percentage from 0 to 100, not {percent}")
            }
            _ => return Ok(()),
        };
        Err(Error::setting(reason))
    }

    pub(super) fn filler(&self) -> Result<&Filler, Error> {
        self.filler.as_ref().map_err(Error::clone)
    }

    /// The rules of a new board. Only those of a jigsaw differ from one board to the next.
    pub(super) fn rules_that_can_be_filled(&self, rng: &mut Rng) -> Result<Rules, Error> {
        if self.rules.is_empty() {
            return self.draw_units(0, rng);
        }
        Ok(self.fill_board(rng)?.rules().clone())
    }

    /// A random solution.
    fn fill_board(&self, rng: &mut Rng) -> Result<Grid, Error> {
        const MOST_UNFILLED: u32 = 30;
        let filler = self.filler()?;
        for unfilled in 0..MOST_UNFILLED {
            let rules = self.draw_units(unfilled, rng)?;
            let filled = filler.fill(rules, rng, &self.stop)?;
            match filled.status() {
                Status::Solved => return Ok(filled.grid),
                Status::Interrupted => return Err(Error::Interrupted),
                _ => self.unfilled.fetch_add(1, Relaxed),
            };
        }
        let size = self.shape.size();
        Err(Error::setting(format!(
            "no full {size}×{size} grid under these rules turned up, and there may be none; \
             try another size, or fewer rules"
        )))
    }

    /// The rules without cages. After each board that was `unfilled`, regions are less ragged.
    pub(super) fn draw_units(&self, unfilled: u32, rng: &mut Rng) -> Result<Rules, Error> {
        let size = self.shape.size();
        let rules = if self.rules.contains(&Rule::Jigsaw) {
            let trades = self.shape.area() * 4 / (2 + unfilled as usize).pow(2);
            Rules::jigsaw(&random_regions(
                Shape::without_boxes(size)?,
                trades.max(1),
                rng,
            ))?
        } else if self.rules.contains(&Rule::Latin) {
            Rules::new(Shape::without_boxes(size)?)
        } else {
            Rules::new(self.shape)
        };
        rules.with_extra_units(&self.rules)
    }

    fn take_cells_away(&self, mut solution: Grid, rng: &mut Rng) -> Result<Option<Grid>, Error> {
        let simd = self.filler()?.simd();
        let mut orbits = self.symmetry.orbits(self.shape.size());
        rng.shuffle(&mut orbits);
        if self.rules.contains(&Rule::Killer) {
            solution = with_cages(&solution, random_cages(&solution, rng))?;
        }
        if let Some(percent) = self.fill {
            return Ok(Some(thin(solution, &orbits, percent)));
        }
        let mut dug = self.dig(&solution, &orbits, simd);
        // A killer should need no givens, so each that it does need becomes a cage of one cell. The
        // rest of its old cage is then freer than before, and the digging starts anew.
        for _ in 0..MOST_SPLITS {
            if solution.rules().has_cages() && dug.givens.blanks() < self.shape.area() {
                solution = with_cages(&solution, cages_without_givens(&dug.givens, &solution))?;
                dug = self.dig(&solution, &orbits, simd);
            }
        }
        Ok(self.at_level(dug, &solution))
    }

    /// Blanks all that it can.
    fn dig<'a>(&self, solution: &Grid, orbits: &'a [Orbit], simd: Simd) -> Dug<'a> {
        let mut prover = Prover::new(solution.rules(), simd);
        let halted = || self.is_stopped();
        let mut givens = solution.clone();
        let blanked = prover.dig(&mut givens, orbits.iter().map(Vec::as_slice), &halted);
        Dug { givens, blanked }
    }

    /// If the puzzle is too hard for the level, it goes back to where it was not.
    fn at_level(
        &self,
        Dug {
            mut givens,
            blanked,
        }: Dug<'_>,
        solution: &Grid,
    ) -> Option<Grid> {
        let halted = || self.is_stopped();
        let Some(wanted) = self.level else {
            return Some(givens);
        };

        let after_blanking = |count: usize| {
            let mut grid = solution.clone();
            blank(&mut grid, &blanked[..count].concat());
            grid
        };
        if level_of(&givens, &halted) > wanted {
            let counts: Vec<usize> = (1..blanked.len()).collect();
            let is_easy_enough =
                |&count: &usize| level_of(&after_blanking(count), &halted) <= wanted;
            givens = after_blanking(counts.partition_point(is_easy_enough));
        }
        (level_of(&givens, &halted) == wanted).then_some(givens)
    }
}

struct Dug<'a> {
    givens: Grid,
    /// In the order in which they went.
    blanked: Vec<&'a [usize]>,
}

fn with_cages(grid: &Grid, cages: Vec<Cage>) -> Result<Grid, Error> {
    Grid::with_rules(
        grid.rules().clone().with_cages(cages)?,
        grid.cells().to_vec(),
    )
}

/// Blanks orbits until `percent` of the cells are left, passing over any that would go too far.
fn thin(mut grid: Grid, orbits: &[Orbit], percent: f64) -> Grid {
    let area = grid.cells().len();
    let mut to_blank = area - (area as f64 * percent / 100.0).round() as usize;
    for orbit in orbits {
        if orbit.len() <= to_blank {
            blank(&mut grid, orbit);
            to_blank -= orbit.len();
        }
    }
    grid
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
