//! The parameters of `tabu`.

use crate::local::MoveKind;
use crate::population::Encoding;
use crate::population::fitness::FitnessSettings;

choices! {
    pub enum Focus { All = "all", Clashes = "clashes" }
}

choices! {
    pub enum TabuOn { State = "state", Move = "move", Value = "value" }
}

parameters! {
    pub struct Settings {
        /// The units that are kept as permutations
        encoding: Encoding = Encoding::Boxes;
        scoring: FitnessSettings;
        /// Swaps in a unit; or also cycles of three cells, where the candidates forbid a swap
        r#move: MoveKind = MoveKind::Swap;
        /// Which moves are scored: all, or those in the units that hold a clash
        focus: Focus = Focus::All;
        /// What is tabu: a listed state, a listed move, or a cell taking back a value that it gave up
        tabu_on: TabuOn = TabuOn::State => if "tenure>0 or jitter>0";
        /// Iterations for which a state, move or value stays tabu
        tenure: usize = 170, 0..=1_000_000;
        /// Up to this many iterations are added to each tenure at random
        jitter: usize = 0, 0..=10_000 => if "tabu-on=value";
        /// Iterations over which long-term memory counts the visits to each state; 0 for none
        memory: usize = 2400, 0..=10_000_000;
        /// Visits after which long-term memory bars a state
        max_frequency: usize = 2, 1..=1000 => if "memory>0";
        /// A tabu move is admitted if it beats the best free move by this much; 0 for never
        aspiration: usize = 1, 0..=1000 => if "tenure>0 or jitter>0";
        /// Start afresh after this many iterations without progress; 0 for never
        restart: usize = 0, 0..=1_000_000_000;
    }
}
