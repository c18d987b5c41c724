//! Eight scouts, one in each lane of a vector, and the dives that follow them.
//!
//! A *dive* takes the placements that one scout is sure of, and searches the few cells that are left.

use super::chances::Chances;
use super::scout::Scout;
use super::settings::Settings;
use super::tree::{Reached, Tree};
use crate::board::Candidates;
use crate::logic::{ExactCover, Placement, Propagator};
use crate::methods::beliefs::{Beliefs, Summary, Sweep};
use crate::search::{Ledger, Rng};
use crate::simd::{Backend, Floats, Simd};

const SWEEPS_IN_A_ROUND: usize = 4;
const ROUNDS_BETWEEN_TOTALS: usize = 4;
/// Each dive that fails makes the next wait a round longer, up to this many.
const MOST_ROUNDS_BETWEEN_DIVES: usize = 24;
/// A dive assumes each placement whose chance is above this.
const LIKELY: f32 = 0.9;
/// Near a solution a dive meets few dead ends. Elsewhere, more would not help it.
const MOST_DEAD_ENDS: usize = 30;

/// Estimated microseconds for a placement in a sweep, and for one that a search makes or rules out.
const COST_OF_WEIGHING: f64 = 0.009;
pub const COST_OF_A_CHANGE: f64 = 0.035;

pub struct Scouts {
    settings: Settings,
    backend: Backend,
    rng: Rng,
    placements: Vec<Placement>,
    blanks: usize,
    beliefs: Beliefs<Floats>,
    pub scouts: [Scout; Floats::LANES],
    /// The beliefs that the latest dive followed.
    pub chances: Chances,
    tree: Tree,
    /// The blank cells of the fullest grid that the latest dive reached without a contradiction.
    pub blanks_left: u32,
    rounds: usize,
    pub dives: usize,
    round_of_last_dive: usize,
}

impl Scouts {
    /// `board` has no contradiction. The seed is the walker's number, so that the answer is the same
    /// every time.
    pub fn new(board: Propagator, settings: Settings, simd: Simd, walker: u64) -> Self {
        let table = ExactCover::new(Candidates::unrestricted(board.grid().clone()));
        Self {
            settings,
            backend: Backend::best_up_to(simd),
            rng: Rng::new(walker),
            beliefs: Beliefs::new(&table),
            // Their lives are over, so the first round starts them.
            scouts: [Scout::new(0.0, 0); _],
            chances: Chances::new(table.grid.shape()),
            blanks_left: board.blanks(),
            tree: Tree::new(board),
            blanks: table.blanks,
            placements: table.placements,
            rounds: 0,
            dives: 0,
            round_of_last_dive: 0,
        }
    }

    /// A few sweeps of all scouts, and perhaps a dive. Returns its work, in estimated microseconds.
    pub fn round(&mut self, ledger: &mut Ledger) -> f64 {
        let weighings = SWEEPS_IN_A_ROUND * self.placements.len();
        let work = weighings as f64 * COST_OF_WEIGHING;
        if ledger.spend(weighings) < weighings {
            return work;
        }
        self.rounds += 1;
        let backend = self.backend;
        let summary = backend.run(
            #[inline(always)]
            || self.propagate(),
        );
        self.take_note_of(summary);

        let changes = match self.scout_to_follow() {
            Some(lane) => self.dive(lane, ledger),
            None => 0,
        };
        work + changes as f64 * COST_OF_A_CHANGE
    }

    #[inline(always)]
    fn replace_old_scouts(&mut self) {
        let is_old = self.scouts.map(|scout| scout.sweeps_left == 0);
        if !is_old.contains(&true) {
            return;
        }
        for scout in &mut self.scouts {
            if scout.sweeps_left == 0 {
                *scout = Scout::new(self.settings.cavity as f32, self.settings.life);
            }
        }
        self.beliefs.scramble(is_old, &mut self.rng);
        self.beliefs.add_up_totals();
    }

    #[inline(always)]
    fn propagate(&mut self) -> Summary<Floats> {
        if self.rounds.is_multiple_of(ROUNDS_BETWEEN_TOTALS) {
            self.beliefs.add_up_totals();
        }
        self.replace_old_scouts();
        let reinforcement = Floats(self.scouts.map(|scout| scout.reinforcement));
        let sweep = Sweep {
            cell_cavity: Floats(self.scouts.map(|scout| scout.cell_cavity())),
            unit_cavity: Floats(self.scouts.map(|scout| scout.unit_cavity())),
            reinforcement: (reinforcement.0 != [0.0; _]).then_some(reinforcement),
        };
        let needs_jitter = self.scouts.map(|scout| scout.needs_jitter());
        if needs_jitter.contains(&true) {
            self.beliefs.jitter(needs_jitter, &mut self.rng);
        }
        for _ in 1..SWEEPS_IN_A_ROUND {
            self.beliefs.sweep(sweep);
        }
        self.beliefs.measure(sweep)
    }

    fn take_note_of(&mut self, summary: Summary<Floats>) {
        for (lane, scout) in self.scouts.iter_mut().enumerate() {
            scout.sweeps_left = scout.sweeps_left.saturating_sub(SWEEPS_IN_A_ROUND);
            scout.sureness = summary.sureness.0[lane] / self.blanks as f32;
            scout.drift = summary.drift.0[lane];
            scout.adjust();
        }
    }

    /// The calmest of the sure scouts, if it has come to rest or a dive is due.
    fn scout_to_follow(&self) -> Option<usize> {
        let lanes = self.scouts.iter().enumerate();
        let sure = lanes.filter(|(_, scout)| scout.is_sure());
        let (lane, scout) =
            sure.min_by(|(_, one), (_, other)| one.drift.total_cmp(&other.drift))?;
        let wait = self.dives.min(MOST_ROUNDS_BETWEEN_DIVES);
        let is_due = self.rounds >= self.round_of_last_dive + wait;
        (scout.is_calm() || is_due).then_some(lane)
    }

    /// Follows one scout. Returns the placements that it made or ruled out.
    fn dive(&mut self, lane: usize, ledger: &mut Ledger) -> usize {
        self.dives += 1;
        self.round_of_last_dive = self.rounds;
        if self.scouts[lane].is_calm() {
            // It would only lead to the same place again.
            self.scouts[lane].sweeps_left = 0;
        }
        let mut likely = self.read_beliefs(lane).into_iter();
        self.tree.restart();
        self.blanks_left = self.tree.board.blanks();

        let mut changes = 0;
        let mut dead_ends = 0;
        while dead_ends <= MOST_DEAD_ENDS && !ledger.has_ended() {
            let reached = match likely.find(|&one| self.tree.board.is_candidate(one)) {
                Some(placement) => self.tree.assume(placement),
                None => self.tree.step(&self.chances, false),
            };
            let work = self.tree.take_work();
            changes += work;
            if ledger.spend(work) < work || ledger.halted(work) || reached == Reached::End {
                break;
            }
            if reached == Reached::DeadEnd {
                dead_ends += 1;
            } else {
                let board = &self.tree.board;
                self.blanks_left = self.blanks_left.min(board.blanks());
                ledger.offer(board.blanks(), |best| best.clone_from(board.grid()));
                // A run that counts solutions goes on, but not for ever.
                dead_ends += usize::from(board.blanks() == 0);
            }
        }
        changes
    }

    /// Keeps the chances of one scout. Returns its likely placements, the likeliest first.
    fn read_beliefs(&mut self, lane: usize) -> Vec<Placement> {
        let mut likely = Vec::new();
        for (number, chances) in self.beliefs.chances() {
            let placement = self.placements[number];
            let chance = chances.0[lane];
            self.chances.set(placement, chance);
            if chance > LIKELY {
                likely.push((chance, placement));
            }
        }
        likely.sort_by(|(one, _), (other, _)| other.total_cmp(one));
        likely.into_iter().map(|(_, placement)| placement).collect()
    }
}
