//! The scouts and the complete search take turns.

use super::chances::Chances;
use super::scouts::{COST_OF_A_CHANGE, Scouts};
use super::settings::Settings;
use super::team::Leader;
use super::tree::{Reached, Tree};
use crate::board::{Candidates, Grid};
use crate::logic::Propagator;
use crate::search::{Ledger, Method, Sample, Stop};
use crate::simd::Simd;

/// Once a solution is known, what is left is mostly to prove that there is no other.
const PROOF_AFTER_A_SOLUTION: f64 = 0.75;
/// About what the first step of the complete search costs for each blank cell. An easy board is
/// solved before that would pay.
const COST_OF_STARTING_THE_PROOF: f64 = 0.3;

pub struct Guided {
    settings: Settings,
    /// The board with its singles placed.
    start: Grid,
    scouts: Scouts,
    proof: Tree,
    /// The beliefs that first led a dive to a solution.
    winning_chances: Option<Chances>,
    /// These two are in estimated microseconds.
    work_of_scouts: f64,
    /// The work that the complete search may do before the scouts go on.
    credit: f64,
}

impl Guided {
    pub fn start(board: Candidates, settings: Settings, simd: Simd, ledger: &mut Ledger) -> Self {
        let (board, propagation) = Propagator::new(board);
        if propagation.is_ok() {
            ledger.offer(board.blanks(), |best| best.clone_from(board.grid()));
        }
        if propagation.is_err() || board.blanks() == 0 {
            ledger.end(Stop::Exhausted);
        }
        Self {
            settings,
            start: board.grid().clone(),
            work_of_scouts: 0.0,
            credit: -COST_OF_STARTING_THE_PROOF * f64::from(board.blanks()),
            scouts: Scouts::new(board.clone(), settings, simd, 0),
            proof: Tree::new(board),
            winning_chances: None,
        }
    }

    fn round_of_scouts(&mut self, ledger: &mut Ledger) -> f64 {
        let had_a_solution = ledger.has_a_solution();
        let work = self.scouts.round(ledger);
        // If more solutions are wanted, they are most easily found near this one.
        if ledger.has_a_solution() && !had_a_solution && !ledger.has_ended() {
            self.winning_chances = Some(self.scouts.chances.clone());
            self.proof.restart();
        }
        work
    }

    fn step_of_proof(&mut self, ledger: &mut Ledger) -> f64 {
        let chances = self.winning_chances.as_ref();
        let reached = self
            .proof
            .step(chances.unwrap_or(&self.scouts.chances), true);
        let changes = self.proof.take_work();
        if ledger.spend(changes) == changes {
            let board = &self.proof.board;
            match reached {
                Reached::Grid => ledger.offer(board.blanks(), |best| best.clone_from(board.grid())),
                Reached::DeadEnd => {}
                Reached::End => ledger.end(Stop::Exhausted),
            }
        }
        changes as f64 * COST_OF_A_CHANGE
    }
}

impl Leader for Guided {
    fn take_turn(&mut self, ledger: &mut Ledger) -> f64 {
        if self.credit > 0.0 {
            let work = self.step_of_proof(ledger);
            self.credit -= work;
            return work;
        }
        let work = self.round_of_scouts(ledger);
        let share = if ledger.has_a_solution() {
            PROOF_AFTER_A_SOLUTION.max(self.settings.proof)
        } else {
            self.settings.proof
        };
        self.work_of_scouts += work;
        self.credit += work * share / (1.0 - share);
        work
    }

    fn grid(&self) -> &Grid {
        &self.start
    }

    fn work_of_scouts(&self) -> f64 {
        self.work_of_scouts
    }
}

impl Method for Guided {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            self.take_turn(ledger);
        }
    }

    fn sample(&self) -> Sample {
        let scouts = &self.scouts.scouts;
        let sureness: f32 = scouts.iter().map(|scout| scout.sureness).sum();
        let columns = [
            ("sureness", f64::from(sureness) / scouts.len() as f64),
            ("dives", self.scouts.dives as f64),
            ("depth", self.proof.depth() as f64),
        ];
        Sample::of_one(self.scouts.blanks_left, &columns)
    }
}
