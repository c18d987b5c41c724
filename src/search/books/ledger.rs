//! What a method counts and finds during a run.

use std::cmp::Ordering;
use std::sync::Arc;
use std::time::Duration;

use super::milestones::Milestones;
use super::outcome::Stop;
use super::solutions::Solutions;
use super::tally::{Action, Tally};
use super::watch::Watch;
use crate::board::{Grid, verify};
use crate::error::Error;
use crate::search::score::Scale;
use crate::search::score::Score;
use crate::search::settings::slot::Slots;

/// About the cells that a method touches between two looks at the clock.
const WORK_BETWEEN_LOOKS: usize = 8192;

/// The books of a run. A method counts its work here and offers what it finds; the runner reads them.
#[derive(Clone)]
pub(crate) struct Ledger {
    givens: Grid,
    pub(in crate::search) watch: Arc<Watch>,
    pub(in crate::search) iterations: u64,
    pub(in crate::search) evaluations: u64,
    /// The iteration at which this step hands back to the runner.
    pub(in crate::search) pause_at: u64,
    max_evals: u64,
    pub(in crate::search) best: Score,
    pub(in crate::search) grid: Grid,
    /// The first iteration to reach `best`.
    pub(in crate::search) improved_at: u64,
    pub(in crate::search) stop: Option<Stop>,
    pub(in crate::search) milestones: Option<Milestones>,
    /// What each part did, if the run is to count that.
    pub tally: Option<Box<Tally>>,
    pub(in crate::search) solutions: Solutions,
    pub(in crate::search) scale: Scale,
    /// What a plugin did wrong. The run then has no outcome.
    pub(in crate::search) failure: Option<Error>,
    /// The operators that have not kept to the candidates, or a user's method that never asked for them.
    pub(in crate::search) ignoring_candidates: Slots,
    goes_past_solution: bool,
    /// For such a run: the iterations, evaluations and time of its first solution, which are its cost.
    pub(in crate::search) first_solution: Option<(u64, u64, Duration)>,
    /// Work since the clock was last read.
    unwatched: usize,
}

impl Ledger {
    pub(in crate::search) fn new(givens: &Grid, max_evals: Option<u64>, watch: Arc<Watch>) -> Self {
        Self {
            givens: givens.clone(),
            watch,
            iterations: 0,
            evaluations: 0,
            pause_at: 0,
            max_evals: max_evals.unwrap_or(u64::MAX),
            best: Score::UNSCORED,
            grid: givens.clone(),
            improved_at: 0,
            stop: None,
            milestones: None,
            tally: None,
            solutions: Solutions::default(),
            scale: Scale::Counts,
            failure: None,
            ignoring_candidates: Slots::default(),
            goes_past_solution: false,
            first_solution: None,
            unwatched: 0,
        }
    }

    /// Whether to run another iteration in this step. If so, it is counted.
    #[inline]
    pub fn proceed(&mut self) -> bool {
        let proceed = self.iterations < self.pause_at
            && self.evaluations < self.max_evals
            && self.stop.is_none();
        self.iterations += u64::from(proceed);
        proceed
    }

    pub fn iterations(&self) -> u64 {
        self.iterations
    }

    pub fn evaluations(&self) -> u64 {
        self.evaluations
    }

    /// Iterations that this step may still run.
    pub fn iterations_left(&self) -> u64 {
        if self.stop.is_none() && self.evaluations_left() > 0 {
            self.pause_at - self.iterations
        } else {
            0
        }
    }

    pub fn evaluations_left(&self) -> u64 {
        self.max_evals - self.evaluations
    }

    /// For a search whose every iteration is one evaluation: how many this step may still run.
    #[inline]
    pub fn moves_left(&self) -> u64 {
        self.iterations_left().min(self.evaluations_left())
    }

    /// Counts some of those at once.
    #[inline]
    pub fn count_moves(&mut self, moves: u64) {
        self.iterations += moves;
        self.evaluations += moves;
    }

    /// Counts up to `wanted` evaluations, and says how many the budget allowed.
    #[inline]
    pub fn spend(&mut self, wanted: usize) -> usize {
        let granted = self.evaluations_left().min(wanted as u64);
        self.evaluations += granted;
        granted as usize
    }

    /// Counts `action` in the tally, if there is one.
    #[inline]
    pub fn note(&mut self, action: Action) {
        if let Some(tally) = &mut self.tally {
            tally.add(action, true);
        }
    }

    /// The same for a move. `change` compares the fitness after it with that before it.
    #[inline]
    pub fn note_move(&mut self, change: Ordering) {
        if let Some(tally) = &mut self.tally {
            tally.add_move(change);
        }
    }

    /// The fitness that an offer must be under to matter. A 0 always does: it may be the solution
    /// even if an earlier 0 was not.
    #[inline]
    pub fn bar(&self) -> Score {
        self.best.max(Score::from(1))
    }

    /// Reports a grid, which `write` is asked for only if it matters.
    #[inline]
    pub fn offer(&mut self, fitness: impl Into<Score>, write: impl FnOnce(&mut Grid)) {
        let fitness = fitness.into();
        if fitness < self.bar() && !self.is_solved() {
            self.consider(fitness, fitness == Score::FAULTLESS, write);
        }
    }

    /// The same for a grid without conflicts, whatever a plugin's fitness makes of it.
    pub fn offer_faultless(&mut self, fitness: Score, write: impl FnOnce(&mut Grid)) {
        if !self.is_solved() {
            self.consider(fitness, true, write);
        }
    }

    #[cold]
    fn consider(&mut self, fitness: Score, may_be_solved: bool, write: impl FnOnce(&mut Grid)) {
        if self.first_solution.is_some() {
            return;
        }
        // Only what may be a solution can tie with the best.
        let earlier = (fitness == self.best).then(|| self.grid.clone());
        self.close_milestone();
        write(&mut self.grid);
        if may_be_solved && verify(&self.givens, &self.grid) {
            let has_enough = self.solutions.count(&self.grid, earlier);
            if has_enough && self.goes_past_solution {
                self.first_solution =
                    Some((self.iterations, self.evaluations, self.watch.elapsed()));
            } else if has_enough {
                self.stop = Some(Stop::Solved);
            }
        } else if let Some(earlier) = earlier {
            self.grid = earlier;
            return;
        }
        self.best = fitness;
        self.improved_at = self.iterations;
        self.open_milestone();
    }

    /// Called before the best grid is written over.
    fn close_milestone(&mut self) {
        if let Some(milestones) = &mut self.milestones {
            milestones.close(self.evaluations, &self.grid);
        }
    }

    fn open_milestone(&mut self) {
        if let Some(milestones) = &mut self.milestones {
            milestones.open(
                self.improved_at,
                self.evaluations,
                self.scale.shown(self.best),
            );
        }
    }

    /// Says that one solution may be offered twice, which must not count twice.
    pub fn expect_repeats(&mut self) {
        self.solutions.expect_repeats();
    }

    /// Lets the run go on past a verified solution. It is then solved, whatever ends it.
    pub fn go_past_solution(&mut self) {
        self.goes_past_solution = true;
    }

    pub fn is_solved(&self) -> bool {
        self.stop == Some(Stop::Solved)
    }

    /// Whether it has found one, in a run that may look for more.
    pub fn has_a_solution(&self) -> bool {
        self.solutions.found > 0
    }

    pub fn has_ended(&self) -> bool {
        self.stop.is_some()
    }

    /// Ends the run for a reason of the method's own.
    pub fn end(&mut self, stop: Stop) {
        debug_assert_ne!(stop, Stop::Solved, "only the verifier says solved");
        let is_solved_already = self.goes_past_solution && self.has_a_solution();
        self.stop.get_or_insert(if is_solved_already {
            Stop::Solved
        } else {
            stop
        });
    }

    /// Ends the run with an error in place of an outcome. It is then [`halted`](Self::halted) too.
    pub fn fail(&mut self, error: Error) {
        self.unwatched = WORK_BETWEEN_LOOKS;
        self.failure.get_or_insert(error);
        self.stop = Some(Stop::Interrupted);
    }

    pub fn note_ignoring_candidates(&mut self, slots: Slots) {
        self.ignoring_candidates |= slots;
    }

    pub fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    /// For use inside a long iteration: whether time is up or the user has stopped the run. `work` is
    /// about the cells touched since the last call; the clock is read only once enough has gone by.
    #[inline]
    pub fn halted(&mut self, work: usize) -> bool {
        self.unwatched = self.unwatched.saturating_add(work);
        if self.unwatched < WORK_BETWEEN_LOOKS {
            return false;
        }
        if self.has_failed() {
            return true;
        }
        let alarm = self.watch.alarm();
        match alarm {
            Some(stop) => self.end(stop),
            None => self.unwatched = 0,
        }
        alarm.is_some()
    }

    /// The same, with a look at the clock whatever the work.
    pub fn halted_now(&mut self) -> bool {
        self.halted(WORK_BETWEEN_LOOKS)
    }

    /// The same question, for code that cannot borrow the ledger.
    pub fn alarm(&self) -> impl Fn() -> bool + Send + Sync + 'static {
        let watch = Arc::clone(&self.watch);
        move || watch.alarm().is_some()
    }

    /// Books for one of several searches that run side by side for the next `iterations`, after the
    /// others have `spent` evaluations.
    pub fn fork(&self, iterations: u64, spent: u64) -> Self {
        Self {
            pause_at: self.iterations + iterations,
            max_evals: self.max_evals - spent,
            milestones: None,
            tally: self.tally.as_ref().map(|_| Box::default()),
            ..self.clone()
        }
    }

    /// Takes back a fork that has searched beside this ledger since it was `at_start`. Its work is
    /// counted, and its grid is offered if the budget covers that work.
    pub fn absorb(&mut self, fork: &Self, at_start: &Self) {
        let work = (fork.evaluations - at_start.evaluations) as usize;
        if self.spend(work) == work && fork.best < at_start.best {
            self.offer(fork.best, |grid| grid.clone_from(&fork.grid));
        }
    }

    /// Takes back the forks as if they had run in lockstep and all stopped at the first solution.
    /// `spent_by(n)` is their evaluations within their first n iterations.
    pub fn join(&mut self, forks: &[&Self], spent_by: impl Fn(u64) -> u64) {
        let Some(winner) = forks
            .iter()
            .min_by_key(|fork| (!fork.is_solved(), fork.best, fork.improved_at))
        else {
            return;
        };
        if let Some(error) = forks.iter().find_map(|fork| fork.failure.clone()) {
            return self.fail(error);
        }
        self.note_ignoring_candidates(forks.iter().map(|fork| fork.ignoring_candidates).collect());
        let mut end = winner.iterations;
        self.stop = winner.stop;
        if !winner.is_solved() {
            end = forks.iter().map(|fork| fork.iterations).fold(end, u64::max);
            let mut stops = forks.iter().filter_map(|fork| fork.stop);
            self.stop = stops.find(|stop| matches!(stop, Stop::Time | Stop::Interrupted));
        }
        self.evaluations += spent_by(end - self.iterations);
        self.iterations = end;

        if winner.best < self.best || winner.is_solved() {
            self.close_milestone();
            self.best = winner.best;
            self.improved_at = winner.improved_at;
            self.grid.clone_from(&winner.grid);
            self.open_milestone();
        }
    }
}

#[cfg(test)]
impl Ledger {
    /// Lets the next step run this many iterations.
    pub fn allow(&mut self, iterations: u64) -> &mut Self {
        self.pause_at = self.iterations + iterations;
        self
    }

    /// Books with no limits, for driving a method by hand.
    pub fn open(givens: &Grid) -> Self {
        Self {
            pause_at: u64::MAX,
            ..Self::new(givens, None, Arc::new(Watch::start(None, None)))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grid;

    #[test]
    fn a_fitness_of_zero_is_not_a_solution_until_the_verifier_agrees() {
        let mut ledger = Ledger::open(&grid("1..............."));
        ledger.offer(0, |best| *best = grid("1414414114144141"));
        assert!(ledger.proceed() && !ledger.is_solved());
        ledger.offer(0, |best| *best = grid("1234341221434321"));
        assert!(!ledger.proceed() && ledger.is_solved());
        assert_eq!(ledger.grid, grid("1234341221434321"));
    }

    #[test]
    fn only_a_better_grid_is_written() {
        let mut ledger = Ledger::open(&grid("1..............."));
        ledger.offer(4, |best| *best = grid("1414414114144141"));
        ledger.offer(4, |_| panic!("asked for a grid that is no better"));
        assert_eq!(ledger.best, 4.into());
    }
}
