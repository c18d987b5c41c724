//! The walkers of a run, and when their weights are refined.

use super::problem::CoverProblem;
use super::settings::Settings;
use super::walker::Walker;
use crate::logic::ExactCover;
use crate::search::{Ledger, Method, Rng, Sample};
use crate::threads::side_by_side;

/// The sweeps of the search before the first of belief propagation.
const BELIEF_PACE: usize = 12;

pub struct Cover {
    settings: Settings,
    problem: CoverProblem,
    walkers: Vec<Walker>,
    sweeps: usize,
}

impl Cover {
    pub fn new(table: ExactCover, settings: Settings, seed: u64) -> Self {
        let problem = CoverProblem::new(table);
        let mut rng = Rng::new(seed);
        let walkers = (0..settings.walkers)
            .map(|_| Walker::new(&problem, settings, rng.fork()))
            .collect();
        Self {
            settings,
            problem,
            walkers,
            sweeps: 0,
        }
    }

    /// A sweep of every walker.
    pub fn sweep(&mut self, ledger: &mut Ledger) {
        self.refine_weights_if_due(ledger);
        self.sweeps += 1;
        self.move_walkers(ledger);
        for walker in &mut self.walkers {
            ledger.offer(walker.fewest_blanks as u32, |grid| {
                self.problem
                    .table()
                    .write(walker.best.iter().copied(), grid)
            });
            // A run that counts solutions goes on.
            if walker.fewest_blanks == 0 && !ledger.has_ended() {
                walker.unsettle(&self.problem);
            }
        }
    }

    /// An easy board is solved before beliefs would pay, so they grow with the search: to 4 sweeps of
    /// propagation, then 8, 16 and so on.
    fn refine_weights_if_due(&mut self, ledger: &Ledger) {
        let paces = self.sweeps / BELIEF_PACE;
        if self.sweeps.is_multiple_of(BELIEF_PACE) && paces.is_power_of_two() {
            let belief_sweeps = (4 * paces).min(self.settings.sweeps);
            self.problem
                .refine_weights(belief_sweeps, &self.settings, ledger.alarm());
        }
    }

    fn move_walkers(&mut self, ledger: &mut Ledger) {
        let problem = &self.problem;
        let table = problem.table();
        let most_scored = (table.blanks * table.most_members() * self.walkers.len()) as u64;
        if self.walkers.len() > 1 && most_scored <= ledger.evaluations_left() {
            let halted = ledger.alarm();
            let sweep = |walker: &mut Walker| {
                if halted() {
                    0
                } else {
                    walker.sweep(problem, most_scored)
                }
            };
            let scored: u64 = side_by_side(&mut self.walkers, sweep).iter().sum();
            ledger.spend(scored as usize);
            return;
        }
        // In turn, so that the last of the budget always goes to the same walkers.
        for walker in &mut self.walkers {
            let scored = walker.sweep(problem, ledger.evaluations_left());
            ledger.spend(scored as usize);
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
        let blanks = self
            .walkers
            .iter()
            .map(|walker| walker.state.blanks() as u32);
        Sample {
            fitness: blanks.map(Into::into).collect(),
            columns: vec![("lambda", self.walkers[0].state.lambda.into())],
        }
    }
}
