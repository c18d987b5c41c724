//! BatSat, made to stop on time.
//!
//! With millions of clauses it takes tenths of a second to tidy them, to go back or to free them, and
//! cannot be stopped meanwhile. So a large solver works on another thread, which a run that must end
//! leaves to finish alone.

use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use batsat::{Callbacks, ClauseKind, Lit, SolverInterface, lbool};

use crate::threads::HAS_THREADS;

/// The placements from which a solver is large.
const LARGE: usize = 100_000;

pub type Solver = batsat::Solver<Allowance>;
type Alarm = Arc<dyn Fn() -> bool + Send + Sync>;

pub struct Allowance {
    conflicts: u64,
    most: u64,
    alarm: Alarm,
}

impl Callbacks for Allowance {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.conflicts += u64::from(matches!(kind, ClauseKind::Learnt));
    }

    fn stop(&self) -> bool {
        self.conflicts >= self.most || (self.alarm)()
    }
}

pub struct Library {
    /// `None` once it has been left behind.
    solver: Option<Box<Solver>>,
    is_large: bool,
}

impl Library {
    /// Once `alarm` is true it must stay so.
    pub fn new(placements: usize, alarm: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        let allowance = Allowance {
            conflicts: 0,
            most: 0,
            alarm: Arc::new(alarm),
        };
        let solver = Solver::new(batsat::SolverOpts::default(), allowance);
        Self {
            solver: Some(Box::new(solver)),
            is_large: HAS_THREADS && placements >= LARGE,
        }
    }

    /// Not for use after a search has given `None`.
    pub fn solver(&mut self) -> &mut Solver {
        self.solver
            .as_mut()
            .expect("a run ends when its solver is left behind")
    }

    /// The answer within `most` conflicts and the conflicts taken, or `None` if the alarm came first.
    pub fn search(&mut self, most: u64) -> Option<(lbool, u64)> {
        let mut solver = self.solver.take()?;
        let allowance = solver.cb_mut();
        allowance.conflicts = 0;
        allowance.most = most;
        let alarm = Arc::clone(&allowance.alarm);
        let work = move || (solver.solve_limited(&[]), solver);
        let (answer, solver) = if self.is_large {
            aside(work, &*alarm)?
        } else {
            work()
        };
        Some((answer, self.solver.insert(solver).cb().conflicts))
    }
}

impl Drop for Library {
    fn drop(&mut self) {
        if let Some(solver) = self.solver.take().filter(|_| self.is_large) {
            // If no thread can be had, it is freed here.
            let _ = thread::Builder::new().spawn(move || drop(solver));
        }
    }
}

/// Waits for `work` on another thread, until the alarm.
fn aside<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
    alarm: &dyn Fn() -> bool,
) -> Option<T> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || drop(sender.send(work())));
    loop {
        match receiver.recv_timeout(Duration::from_millis(5)) {
            Ok(result) => return Some(result),
            Err(RecvTimeoutError::Timeout) if alarm() => return None,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => panic!("the SAT library has failed"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_that_cannot_be_stopped_is_left_behind_at_the_alarm() {
        let (release, held) = mpsc::channel::<()>();
        assert_eq!(aside(move || held.recv(), &|| true), None);
        drop(release);
    }

    #[test]
    fn a_large_solver_answers_as_a_small_one_does() {
        for placements in [1, LARGE] {
            let mut library = Library::new(placements, || false);
            let literal = Lit::new(library.solver().new_var_default(), true);
            library.solver().add_clause_reuse(&mut vec![literal]);
            assert_eq!(library.search(10), Some((lbool::TRUE, 0)));
            library.solver().add_clause_reuse(&mut vec![!literal]);
            assert_eq!(library.search(10), Some((lbool::FALSE, 0)));
        }
    }
}
