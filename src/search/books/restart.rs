//! The one loop of the methods that start afresh when they stop making progress.

use super::ledger::Ledger;
use super::tally::Action;
use crate::search::score::Score;
use crate::search::settings::plugin::note_iteration;

/// Counts the iterations since a search last beat its own best.
#[derive(Clone, Copy)]
pub struct Stagnation {
    /// The stale iterations that bring a restart; 0 for never.
    patience: usize,
    /// The best fitness since the last restart.
    pub best: Score,
    pub stale: usize,
    pub restarts: u64,
    /// The best fitness before the last restart.
    earlier_best: Score,
    /// It has restarted, and has not yet beaten `earlier_best`.
    is_catching_up: bool,
}

impl Stagnation {
    pub fn new(patience: usize) -> Self {
        Self {
            patience,
            best: Score::UNSCORED,
            stale: 0,
            restarts: 0,
            earlier_best: Score::UNSCORED,
            is_catching_up: false,
        }
    }

    /// Notes the best fitness after an iteration.
    #[inline]
    pub fn note(&mut self, fitness: Score) {
        if fitness < self.best {
            self.best = fitness;
            self.stale = 0;
        } else {
            self.stale += 1;
        }
    }

    /// Counts the last restart as helpful, once it has led to a better grid than all before it.
    #[inline]
    fn judge_restart(&mut self, ledger: &mut Ledger) {
        if self.is_catching_up && (self.best < self.earlier_best || ledger.is_solved()) {
            self.is_catching_up = false;
            ledger.note(Action::RestartHelped);
        }
    }

    /// The stale iterations that may still pass before a restart.
    #[inline]
    pub fn patience_left(&self) -> u64 {
        match self.patience {
            0 => u64::MAX,
            patience => patience.saturating_sub(self.stale) as u64,
        }
    }
}

/// A method that restarts. It supplies the parts, and [`advance`](Self::advance) puts them together.
pub trait Restarting {
    fn stagnation(&mut self) -> &mut Stagnation;

    /// One generation or move.
    fn iterate(&mut self, ledger: &mut Ledger);

    /// Replaces the present state with a new one.
    fn start_afresh(&mut self, ledger: &mut Ledger);

    /// The best fitness of the present state.
    fn best_fitness(&self) -> Score;

    /// Whether it must restart, however patient it is.
    fn is_stuck(&self) -> bool {
        false
    }

    /// One iteration, which is a restart if one is due.
    #[inline]
    fn advance(&mut self, ledger: &mut Ledger) {
        note_iteration(ledger.iterations());
        if self.stagnation().patience_left() == 0 || self.is_stuck() {
            self.restart(ledger);
        } else {
            self.iterate(ledger);
        }
        let best = self.best_fitness();
        self.stagnation().note(best);
        self.stagnation().judge_restart(ledger);
    }

    #[cold]
    fn restart(&mut self, ledger: &mut Ledger) {
        let stalled = *self.stagnation();
        let has_lost_patience = stalled.patience_left() == 0;
        tracing::debug!(
            iteration = ledger.iterations(),
            best = ledger.scale.shown(stalled.best),
            reason = if has_lost_patience {
                "no progress"
            } else {
                "stuck"
            },
            "restart"
        );
        self.start_afresh(ledger);
        ledger.note(Action::Restart);
        *self.stagnation() = Stagnation {
            restarts: stalled.restarts + 1,
            earlier_best: stalled.earlier_best.min(stalled.best),
            is_catching_up: ledger.tally.is_some(),
            ..Stagnation::new(stalled.patience)
        };
    }
}
