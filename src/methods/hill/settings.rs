//! The parameters of `hill`.

use crate::population::Encoding;
use crate::population::fitness::FitnessSettings;

choices! {
    pub enum Neighbour {
        Swap = "swap",
        MultiSwap = "multi-swap",
        Permute = "permute",
        PlusMinus = "plus-minus",
        Cycle = "cycle",
    } or Plugin
}

choices! {
    pub enum Pick { Random = "random", First = "first", Steepest = "steepest" }
}

parameters! {
    pub struct Settings {
        /// The units that are kept as permutations
        encoding: Encoding = Encoding::Rows;
        scoring: FitnessSettings;
        /// How a neighbour is made
        r#move: Neighbour = Neighbour::Swap;
        /// Which neighbour is taken: a random one if it is no worse, the first better one, or the best of all
        pick: Pick = Pick::Random;
        /// The most swaps; their number is drawn from 1 up to this
        swaps: usize = 3, 1..=100 => if "move=multi-swap";
        /// The probability of the second change
        beta: f64 = 0.5, 0.0..=1.0 => if "move=permute|plus-minus";
        /// Room in the set of grids already tried, which are skipped; 0 for none
        memory: usize = 4096, 0..=100_000_000 => if "pick=random";
        /// Restart after this many moves for each free cell without a gain; 0 for never
        patience: f64 = 40.0, 0.0..=1_000_000.0;
        /// A restart makes this many random moves; 0 draws a whole new grid
        kick: usize = 0, 0..=10_000 => if "patience>0 or memory>0 or pick!=random";
    }
}
