//! The six kinds of operator, each on plain individuals.
//!
//! An individual is a [`Grid`]. An operator never changes a given, and under `rows` or `boxes` it
//! leaves each of those a permutation. Under `partial` it makes no clash. [`Space::allows`] says which
//! values presolve has left to a cell. If an operator does not keep to those, the run's record says so.
//!
//! The hidden methods that end in `_all` are what a run calls. The Python package overrides them, to
//! pass many grids at once.

use super::individual::Individual;
use super::ranking::Ranking;
use super::space::Space;
use crate::board::Grid;
use crate::search::Rng;

/// Makes a new individual.
///
/// ```
/// use evodoku::operators::{Encoding, Init, RandomInit, Space};
///
/// let space = Space::new(&"1..4.4..2......1".parse()?, Encoding::Rows)?;
/// let grid = RandomInit.create(&space, &mut evodoku::Rng::new(1));
/// assert_eq!(grid.blanks(), 0);
/// # Ok::<(), evodoku::Error>(())
/// ```
pub trait Init: Send {
    /// A grid that keeps the givens of `space`.
    fn create(&mut self, space: &Space, rng: &mut Rng) -> Grid;

    #[doc(hidden)]
    fn create_all(&mut self, count: usize, space: &Space, rng: &mut Rng) -> Vec<Grid> {
        (0..count).map(|_| self.create(space, rng)).collect()
    }
}

/// Scores an individual.
///
/// ```
/// use evodoku::operators::{Encoding, Fitness, Missing, Space};
///
/// let space = Space::new(&"12..3412214343.1".parse()?, Encoding::Cells)?;
/// // Row 1, column 3 and box 2 each lack a 3.
/// assert_eq!(Missing.score(&"1214341221434321".parse()?, &space), 3.0);
/// # Ok::<(), evodoku::Error>(())
/// ```
pub trait Fitness: Send {
    /// Lower is better. Whether a grid is solved is for the verifier to say, whatever its score.
    fn score(&mut self, grid: &Grid, space: &Space) -> f64;

    #[doc(hidden)]
    fn score_all(&mut self, grids: &[Grid], space: &Space) -> Vec<f64> {
        grids.iter().map(|grid| self.score(grid, space)).collect()
    }
}

/// Chooses the pool of parents.
///
/// ```
/// use evodoku::operators::{Elite, Ranking, Selection};
///
/// let ranking = Ranking::new(&[7.0, 2.0, 9.0, 4.0]);
/// assert_eq!(Elite.select(&ranking, 2, &mut evodoku::Rng::new(1)), [1, 3]);
/// ```
pub trait Selection: Send {
    /// The places of `count` individuals. One may be chosen more than once.
    fn select(&mut self, ranking: &Ranking, count: usize, rng: &mut Rng) -> Vec<usize>;
}

/// Makes a child from two parents.
///
/// ```
/// use evodoku::operators::{Crossover, Encoding, OnePoint, Space};
///
/// let space = Space::new(&"................".parse()?, Encoding::Rows)?;
/// let mother = "1234123412341234".parse()?;
/// let father = "4321432143214321".parse()?;
/// let child = OnePoint.cross(&mother, &father, &space, &mut evodoku::Rng::new(1));
/// assert_eq!(child.cells()[..4], [1, 2, 3, 4]);
/// assert_eq!(child.cells()[12..], [4, 3, 2, 1]);
/// # Ok::<(), evodoku::Error>(())
/// ```
pub trait Crossover: Send {
    /// The child. For a pair's second child it is called again, with the parents the other way round
    /// and the same random numbers.
    fn cross(&mut self, mother: &Grid, father: &Grid, space: &Space, rng: &mut Rng) -> Grid;

    #[doc(hidden)]
    fn cross_all(
        &mut self,
        mothers: &[Grid],
        fathers: &[Grid],
        space: &Space,
        rngs: &mut [Rng],
    ) -> Vec<Grid> {
        let couples = mothers.iter().zip(fathers).zip(rngs);
        couples
            .map(|((mother, father), rng)| self.cross(mother, father, space, rng))
            .collect()
    }
}

/// Changes an individual a little.
///
/// ```
/// use evodoku::operators::{Encoding, Mutation, Space};
/// use evodoku::{Grid, Rng};
///
/// /// Reverses the free cells of one row or box.
/// struct Reverse;
///
/// impl Mutation for Reverse {
///     fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
///         let loci: Vec<&[usize]> = space.loci().collect();
///         let cells = rng.choose(&loci);
///         for index in 0..cells.len() / 2 {
///             grid.swap(cells[index], cells[cells.len() - 1 - index]);
///         }
///     }
/// }
///
/// let space = Space::new(&"1...341221434321".parse()?, Encoding::Rows)?;
/// let mut grid = "1432341221434321".parse()?;
/// Reverse.mutate(&mut grid, &space, &mut Rng::new(1));
/// assert_eq!(grid.conflicts(), 0);
/// # Ok::<(), evodoku::Error>(())
/// ```
pub trait Mutation: Send {
    /// Changes `grid` in place.
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng);

    #[doc(hidden)]
    fn mutate_all(&mut self, grids: &mut [Grid], space: &Space, rng: &mut Rng) {
        for grid in grids {
            self.mutate(grid, space, rng);
        }
    }
}

/// Decides who lives on into the next generation.
///
/// ```
/// use evodoku::operators::{Individual, Shares, Survival};
///
/// let grid: evodoku::Grid = "1234341221434321".parse()?;
/// let scored = |fitness: [f64; 4]| fitness.map(|fitness| Individual::new(grid.clone(), fitness));
/// let parents = scored([8.0, 2.0, 6.0, 4.0]);
/// let offspring = scored([9.0, 7.0, 5.0, 3.0]);
/// let mut shares = Shares { keep: 0.5, fresh: 0.0 };
/// let next = shares.survivors(&parents, &offspring, &mut evodoku::Rng::new(1));
/// assert!(next.iter().map(|one| one.fitness).eq([2.0, 4.0, 9.0, 7.0]));
/// # Ok::<(), evodoku::Error>(())
/// ```
pub trait Survival: Send {
    /// At most as many as there are `parents`, the present generation. Places that are left over go
    /// to fresh individuals.
    fn survivors(
        &mut self,
        parents: &[Individual],
        offspring: &[Individual],
        rng: &mut Rng,
    ) -> Vec<Individual>;
}
