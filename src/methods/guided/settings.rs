//! The parameters of `guided`.

parameters! {
    pub struct Settings {
        "scouts":
        /// How much of its own influence an estimate discounts at first. Raise it, and a scout
        /// grows sure sooner, but more often of wrong values.
        cavity: f64 = 0.935, 0.5..=0.995, tune(0.85, 0.97), basic();
        /// The sweeps after which a scout starts afresh. Raise it to follow each start for longer.
        life: usize = 1600, 4..=1_000_000_000, tune_log(100, 10000), basic();

        "proof":
        /// The share of the work that goes to the complete search, until a solution is found. Raise
        /// it to prove sooner that there is none.
        proof: f64 = 0.05, 0.01..=0.99, tune(0.01, 0.9), basic();

        "threads":
        /// Groups of scouts that search side by side. More help on large boards. If unset, solve
        /// uses the spare threads.
        walkers: usize = 1, 1..=256, tune(1, 8), when_asked();
    }
}
