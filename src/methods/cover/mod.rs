//! `cover`: annealed exact-cover search, for large boards. `docs/methods/cover.md` describes it in full.

mod beliefs;
mod terrain;
mod walker;

use rayon::prelude::*;

use self::terrain::Terrain;
use self::walker::Walker;
use super::shared::placements::Placements;
use crate::board::Candidates;
use crate::kernel::Rng;
use crate::logic::Presolve;
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Preset, Problem, Sample};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "cover",
    "Annealed exact-cover search, for large boards",
    Family::Metaheuristic,
    "sweep",
    &[Preset {
        name: "tuned",
        summary: "One setting for every size",
        presolve: Presolve::Singles,
        settings: &[],
    }],
);

parameters! {
    pub struct Settings {
        /// λ at the start of a cycle, times the square of the mean number of candidates
        heat: f64 = 0.4, 0.01..=100.0;
        /// The factor by which λ falls in a cycle
        cooling: f64 = 1.7, 1.0..=100.0;
        /// Sweeps in the first cycle; each later one is a quarter longer
        cycle: usize = 500, 1..=1_000_000_000;
        /// The odds of doing nothing, times λ
        idle: f64 = 0.1, 0.001..=100.0;
        /// An evicted placement cannot come back by eviction for up to this many moves
        ban: usize = 3, 0..=1000;
        /// The weight that a constraint's placements gain each time it is found uncovered
        boost: f64 = 0.06, 0.0..=1.0;
        /// The log weight that a placement gains by staying through the first cycle, with 25 cells blank
        habit: f64 = 0.3, 0.0..=2.0;
        /// The most sweeps of belief propagation; they are spread over the start of the search
        sweeps: usize = 64, 0..=1000;
        /// The share of its own message that a variable takes out of the answer; 1 is plain propagation
        cavity: f64 = 0.85, 0.0..=1.0;
        /// The power of a placement's marginal that is its weight; 0 ignores the marginals
        trust: f64 = 0.6, 0.0..=1.0;
        /// Independent walks, side by side on separate threads
        walkers: usize = 1, 1..=256;
    }
}

/// The sweeps of the search before the first of belief propagation.
const BELIEF_PACE: usize = 12;

impl Config for Settings {
    fn memory(&self, board: &Candidates) -> u64 {
        (board.grid().blanks() * board.shape().size() * (120 + 12 * self.walkers)) as u64
    }

    fn start(&self, problem: Problem, _: &mut Ledger) -> Box<dyn Method> {
        Box::new(Cover::new(
            Placements::new(problem.board),
            *self,
            problem.seed,
        ))
    }
}

pub struct Cover {
    settings: Settings,
    terrain: Terrain,
    walkers: Vec<Walker>,
    sweeps: usize,
}

impl Cover {
    pub fn new(problem: Placements, settings: Settings, seed: u64) -> Self {
        let (terrain, mut rng) = (Terrain::new(problem), Rng::new(seed));
        let walkers = (0..settings.walkers)
            .map(|_| Walker::new(&terrain, settings, rng.fork()))
            .collect();
        Self {
            settings,
            terrain,
            walkers,
            sweeps: 0,
        }
    }

    /// A sweep of every walker.
    pub fn sweep(&mut self, ledger: &mut Ledger) {
        // An easy board is solved before beliefs would pay, so they grow with the search: 4, 8, 16 and so on.
        if self.sweeps.is_multiple_of(BELIEF_PACE) && (self.sweeps / BELIEF_PACE).is_power_of_two()
        {
            self.terrain.refine(
                (4 * self.sweeps / BELIEF_PACE).min(self.settings.sweeps),
                &self.settings,
                ledger.alarm(),
            );
        }
        self.sweeps += 1;
        let (terrain, problem) = (&self.terrain, &self.terrain.problem);
        let most = (problem.blanks * problem.grid.shape().size() * self.walkers.len()) as u64;
        if self.walkers.len() > 1 && most <= ledger.evaluations_left() {
            let alarm = ledger.alarm();
            let scored = self.walkers.par_iter_mut().map(|walker| {
                if alarm() {
                    0
                } else {
                    walker.sweep(terrain, most)
                }
            });
            ledger.spend(scored.sum::<u64>() as usize);
        } else {
            for walker in &mut self.walkers {
                let scored = walker.sweep(terrain, ledger.evaluations_left());
                ledger.spend(scored as usize);
            }
        }
        for walker in &mut self.walkers {
            ledger.offer(walker.fewest as u32, |best| {
                problem.write(walker.best.iter().copied(), best)
            });
            if walker.fewest == 0 && !ledger.has_ended() {
                walker.unsettle(terrain);
            }
        }
    }
}

impl Method for Cover {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.sweep(ledger);
        }
    }

    fn sample(&self) -> Sample {
        let fitness = self
            .walkers
            .iter()
            .map(|walker| walker.blanks() as u32)
            .collect();
        Sample {
            fitness,
            columns: vec![("lambda", self.walkers[0].lambda.into())],
        }
    }
}
