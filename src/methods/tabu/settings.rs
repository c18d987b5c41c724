//! The parameters of `tabu`.

use crate::local::MoveKind;
use crate::population::Encoding;
use crate::population::fitness::FitnessSettings;

choices! {
    pub enum Focus {
        /// Every move is scored.
        All = "all",
        /// Only the moves in rows or boxes that hold a clash are scored.
        Clashes = "clashes",
    }
}

choices! {
    pub enum TabuOn {
        /// A grid that was visited lately may not be visited again.
        State = "state",
        /// A move that was made lately may not be made again.
        Move = "move",
        /// A cell may not take back a value that it gave up lately.
        Value = "value",
    }
}

choices! {
    pub enum Aspire {
        /// A tabu move is allowed if it beats the best other move by a margin. A small margin lets
        /// the search go straight back.
        Margin = "margin",
        /// A tabu move is allowed only if it beats every grid so far. This is the textbook's rule.
        BestEver = "best-ever",
    }
}

parameters! {
    pub struct Settings {
        "grid":
        /// The units that always hold each value once. Moves rearrange the values inside one such
        /// unit.
        encoding: Encoding = Encoding::Boxes, only(&["rows", "boxes"]), tune_choices();
        scoring: FitnessSettings;

        "move":
        /// How the grid is changed.
        r#move: MoveKind = MoveKind::Swap, tune_choices();
        /// Which moves are scored in each iteration.
        focus: Focus = Focus::All, tune_choices();

        "memory":
        /// What is tabu, that is, forbidden for a while.
        tabu_on: TabuOn = TabuOn::State, tune_choices(), basic() => if "tenure>0 or jitter>0";
        /// The iterations for which something stays tabu. Raise it to push the search further away.
        tenure: usize = 170, 0..=1_000_000, tune_log(1, 300), basic();
        /// Up to this many iterations are added to each tenure at random. Raise it if the search
        /// goes in circles.
        jitter: usize = 0, 0..=10_000, tune(0, 15) => if "tabu-on=value";
        /// The iterations over which visits to each grid are counted. More catch longer circles. 0
        /// turns it off.
        memory: usize = 2400, 0..=10_000_000, tune_log(100, 10_000);
        /// A grid is barred after this many visits. Raise it to allow more returns.
        max_frequency: usize = 2, 1..=1000, tune(1, 5) => if "memory>0";
        /// When a tabu move is allowed all the same, which is called aspiration.
        aspire: Aspire = Aspire::Margin, tune_choices() => if "tenure>0 or jitter>0";
        /// A tabu move is allowed if it beats the best other move by this much. Raise it to allow
        /// fewer. 0 means never.
        aspiration: usize = 1, 0..=1000, tune(0, 3) => if "aspire=margin";

        "stalling":
        /// Start again after this many iterations without progress. Raise it to wait longer. 0
        /// means never.
        restart: usize = 0, 0..=1_000_000_000, tune_log(50, 50_000);
    }
}
