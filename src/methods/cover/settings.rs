//! The parameters of `cover`.

parameters! {
    pub struct Settings {
        /// λ at the start of a cycle, times the square of the mean number of candidates
        heat: f64 = 0.4, 0.01..=100.0;
        /// The factor by which λ falls in a cycle
        cooling: f64 = 1.7, 1.0..=100.0;
        /// Sweeps in the first cycle; each later one is a quarter longer
        cycle: usize = 500, 1..=1_000_000_000;
        /// The weight of doing nothing in a step, over λ
        idle: f64 = 0.1, 0.001..=100.0;
        /// An evicted placement cannot come back by eviction for up to this many moves
        ban: usize = 3, 0..=1000;
        /// The weight that a constraint's placements gain each time it is found uncovered
        boost: f64 = 0.06, 0.0..=1.0;
        /// The log weight that a placement gains by staying through the first cycle, with 25 cells blank
        habit: f64 = 0.3, 0.0..=2.0;
        /// The most sweeps of belief propagation; they are spread over the start of the search
        sweeps: usize = 64, 0..=1000 => if "trust>0";
        /// The share of its own message that a variable takes out of the answer; 1 is plain propagation
        cavity: f64 = 0.85, 0.0..=1.0 => if "sweeps>0";
        /// The power of a placement's marginal that is its weight; 0 ignores the marginals
        trust: f64 = 0.6, 0.0..=1.0 => if "sweeps>0";
        /// Independent walks, side by side on separate threads
        walkers: usize = 1, 1..=256;
    }
}
