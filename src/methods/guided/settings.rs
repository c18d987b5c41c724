//! The parameters of `guided`.

parameters! {
    pub struct Settings {
        "scouts":
        /// How hard a scout, one estimate of the solution, is driven to grow sure. Raise it to be
        /// sure sooner, but more often wrong.
        cavity: f64 = 0.935, 0.5..=0.995, tune(0.85, 0.97), basic();
        /// A scout starts afresh after this many passes over the board. Raise it to follow each
        /// start for longer.
        life: usize = 1600, 4..=1_000_000_000, tune_log(100, 10000), basic();

        "proof":
        /// The share of the work that goes to the complete search, until a solution is found. Raise
        /// it to prove sooner that there is none.
        proof: f64 = 0.05, 0.01..=0.99, tune(0.01, 0.9), basic();

        "threads":
        /// Groups of scouts that search side by side. Raise it to use more cores. If you leave it,
        /// solve takes the spare threads.
        walkers: usize = 1, 1..=256, tune(1, 8), when_asked();
    }
}
