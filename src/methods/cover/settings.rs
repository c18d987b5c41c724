//! The parameters of `cover`.

parameters! {
    pub struct Settings {
        "temperature":
        /// How readily a value is removed to make room, at the start of a cycle. Raise it to
        /// explore more.
        heat: f64 = 0.4, 0.01..=100.0, tune_log(0.1, 2), basic();
        /// The heat falls by this factor in a cycle. Raise it to end each cycle colder.
        cooling: f64 = 1.7, 1.0..=100.0, tune(1, 4), basic();
        /// The sweeps in the first cycle. Each later one is a quarter longer. Raise it to cool more
        /// slowly.
        cycle: usize = 500, 1..=1_000_000_000, tune_log(50, 5000);

        "step":
        /// How often a step leaves the grid as it is. Raise it to make the search more careful.
        idle: f64 = 0.1, 0.001..=100.0, tune_log(0.01, 1);
        /// A removed value stays out for up to this many moves. Raise it if the search goes in
        /// circles.
        ban: usize = 3, 0..=1000, tune(0, 10);

        "learning":
        /// How fast a gap that stays open gains weight. Raise it to attend to such gaps sooner.
        boost: f64 = 0.06, 0.0..=1.0, tune(0, 0.2);
        /// How much weight a value gains by staying in its cell. Raise it to settle sooner.
        habit: f64 = 0.3, 0.0..=2.0, tune(0, 1);
        /// The most rounds spent on estimating which values are likely. More give better estimates,
        /// but take time.
        sweeps: usize = 64, 0..=1000, tune(0, 128) => if "trust>0";
        /// How much of its own influence an estimate discounts. Near 1, estimates grow too sure of
        /// themselves.
        cavity: f64 = 0.85, 0.0..=1.0, tune(0.5, 1) => if "sweeps>0";
        /// How much the search follows the estimates. At 0 it ignores them.
        trust: f64 = 0.6, 0.0..=1.0, tune(0, 1) => if "sweeps>0";

        "threads":
        /// Searches that run side by side, each on a thread. More find a solution sooner, if there
        /// are cores for them.
        walkers: usize = 1, 1..=256, tune(1, 8), when_asked();
    }
}
