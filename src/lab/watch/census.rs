//! A look at a population: how far it agrees on each cell, and how its fitness is spread.

use crate::{Grid, Snapshot, Stats};

/// Of a larger population, so many evenly spaced individuals are looked at.
const MOST_LOOKED_AT: usize = 512;

/// What a population holds at one moment.
#[derive(Clone)]
pub struct Census {
    /// In each cell, the value that most individuals hold.
    pub consensus: Grid,
    /// In each cell, the share of the individuals that hold that value.
    pub agreement: Vec<f64>,
    /// From the best to the worst.
    pub fitness: Vec<f64>,
    /// How many there are.
    pub individuals: usize,
}

impl Census {
    /// `None` for a method that has no population of grids.
    pub fn take(snapshot: &Snapshot<'_>, stats: &Stats) -> Option<Self> {
        let grids = snapshot.individuals(MOST_LOOKED_AT);
        Self::of(&grids, stats.population.clone())
    }

    fn of(grids: &[Grid], mut fitness: Vec<f64>) -> Option<Self> {
        let [first, _, ..] = grids else {
            return None;
        };
        let mut consensus = first.clone();
        let mut agreement = Vec::new();
        let mut holders = vec![0; first.shape().size() + 1];
        for cell in 0..first.shape().area() {
            holders.fill(0);
            for grid in grids {
                holders[usize::from(grid[cell])] += 1;
            }
            let (value, &most) = holders.iter().enumerate().max_by_key(|&(_, count)| count)?;
            consensus.set(cell, value as u8);
            agreement.push(f64::from(most) / grids.len() as f64);
        }

        let individuals = fitness.len();
        fitness.sort_by(f64::total_cmp);
        let worst = *fitness.last()?;
        let stride = individuals.div_ceil(MOST_LOOKED_AT);
        let mut fitness: Vec<f64> = fitness.into_iter().step_by(stride).collect();
        *fitness.last_mut()? = worst;
        Some(Self {
            consensus,
            agreement,
            fitness,
            individuals,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grid;

    #[test]
    fn each_cell_has_its_commonest_value_and_the_share_that_holds_it() {
        let grids = ["123", "124", "134", "114"].map(|start| grid(&format!("{start:.<16}")));
        let census = Census::of(&grids, vec![3.0, 1.0, 2.0, 1.0]).unwrap();
        assert_eq!(census.consensus, grid("124............."));
        assert_eq!(census.agreement[..3], [1.0, 0.5, 0.75]);
        assert_eq!(census.fitness, [1.0, 1.0, 2.0, 3.0]);
        assert!(Census::of(&grids[..1], vec![3.0]).is_none());
    }
}
