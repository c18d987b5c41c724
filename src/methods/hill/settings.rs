//! The parameters of `hill`.

use crate::population::Encoding;
use crate::population::fitness::FitnessSettings;

choices! {
    pub enum Neighbour {
        /// It exchanges two cells of one row or box.
        Swap = "swap",
        /// It makes several swaps at once.
        MultiSwap = "multi-swap",
        /// It shuffles one row or box, and may then make a swap.
        Permute = "permute",
        /// It makes a swap, and may then add 1 to one cell and take 1 from another.
        PlusMinus = "plus-minus",
        /// It swaps where the candidates allow, and else passes values round more cells.
        Cycle = "cycle",
    } or Plugin
}

choices! {
    pub enum Pick {
        /// A random neighbour is taken if it is no worse.
        Random = "random",
        /// The neighbours are tried in turn, and the first better one is taken.
        First = "first",
        /// All neighbours are scored, and the best is taken if it is better.
        Steepest = "steepest",
    }
}

parameters! {
    pub struct Settings {
        "grid":
        /// The units that always hold each value once. Moves rearrange the values inside one such
        /// unit.
        encoding: Encoding = Encoding::Rows, only(&["rows", "boxes"]), tune_choices();
        scoring: FitnessSettings;

        "move":
        /// How a neighbour of the grid is made.
        r#move: Neighbour = Neighbour::Swap, tune_choices(), basic();
        /// Which neighbour the search moves to.
        pick: Pick = Pick::Random, tune_choices(), basic();
        /// The most swaps in one move. More make larger jumps.
        swaps: usize = 3, 1..=100, tune(2, 6) => if "move=multi-swap";
        /// The chance of the move's second change. Raise it to explore more.
        beta: f64 = 0.5, 0.0..=1.0, tune(0, 1) => if "move=permute|plus-minus";
        /// How many tried grids are remembered, and skipped. More avoid more repeats. 0 turns it
        /// off.
        memory: usize = 4096, 0..=100_000_000, tune_log(64, 8192) => if "pick=random";

        "stalling":
        /// Start again after this many moves for each blank cell without a gain. Raise it to wait
        /// longer. 0 means never.
        patience: f64 = 40.0, 0.0..=1_000_000.0, tune_log(1, 200), basic();
        /// A restart makes this many random moves. More leave the old grid further behind. 0 draws
        /// a whole new grid.
        kick: usize = 0, 0..=10_000, tune(0, 20) => if "patience>0 or memory>0 or pick!=random";
    }
}
