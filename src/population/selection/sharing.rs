//! Fitness sharing (Goldberg and Richardson, 1987).

use crate::board::Grid;
use crate::population::ranking::Ranking;

/// An individual counts as less fit for each neighbour that it has, so that selection keeps several
/// kinds of grid alive. Survival still goes by the plain fitness.
///
/// Its *niche count* m adds 1 − distance / radius for each individual within the radius, itself
/// included. Roulette weighs an individual by 1 / (1 + fitness), and sharing divides that weight by m.
///
/// ```
/// use evodoku::operators::Sharing;
///
/// let twin: evodoku::Grid = "1234123412341234".parse()?;
/// let loner = "4321432143214321".parse()?;
/// let grids = [twin.clone(), twin, loner];
/// // Each twin has m = 2, so its weight falls from 1/4 to 1/8. The loner is now the fittest.
/// let sharing = Sharing { radius: 5 };
/// assert_eq!(sharing.shared(&grids[0], 3.0, &grids), 7.0);
/// assert_eq!(sharing.shared(&grids[2], 4.0, &grids), 4.0);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Sharing {
    /// Grids that differ in fewer cells than this are neighbours.
    pub radius: usize,
}

impl Sharing {
    /// The shared fitness of `grid`, which is one of `population`. Its `fitness` is 0 or more.
    pub fn shared<'a>(
        self,
        grid: &Grid,
        fitness: f64,
        population: impl IntoIterator<Item = &'a Grid>,
    ) -> f64 {
        let nearness =
            |other| (1.0 - f64::from(grid.distance(other)) / self.radius as f64).max(0.0);
        let niche_count: f64 = population.into_iter().map(nearness).sum();
        (1.0 + fitness) * niche_count - 1.0
    }

    /// The ranking that selection sees. It is left unfinished once the run is `halted`.
    pub(crate) fn ranking(
        self,
        grids: &[&Grid],
        ranking: &Ranking,
        mut halted: impl FnMut() -> bool,
    ) -> Ranking {
        let floor = ranking.floor();
        let mut fitness = ranking.fitness().to_vec();
        for (grid, fitness) in grids.iter().zip(&mut fitness).take_while(|_| !halted()) {
            *fitness = self.shared(grid, *fitness - floor, grids.iter().copied());
        }
        Ranking::new(&fitness)
    }
}
