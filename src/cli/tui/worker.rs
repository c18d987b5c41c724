//! The thread that searches, and the pace that the screen sets for it.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::lab::{History, Point};
use crate::{Control, Observer, Puzzle, Snapshot, Solver, Status, Stop};

use super::run::{Live, Run};
use super::terminal::catching_panics;
use crate::cli::pipeline::lock;
use crate::cli::summary::Summary;

/// Iterations a second, slowest first. Past the last there is no limit.
const SPEEDS: [u64; 9] = [1, 3, 10, 30, 100, 1000, 10_000, 100_000, 1_000_000];
/// Measuring may take this long, and then a fortieth of the run's time.
const ALLOWANCE: Duration = Duration::from_millis(3);
const RECENT: usize = 64;

#[derive(Clone, Copy, Default)]
pub struct Pace {
    /// Steps down from full speed.
    slowness: usize,
    pub paused: bool,
}

impl Pace {
    pub fn change_speed(&mut self, by: isize) {
        self.slowness = self.slowness.saturating_add_signed(-by).min(SPEEDS.len());
    }

    /// Iterations a second.
    pub fn limit(self) -> Option<u64> {
        SPEEDS.get(SPEEDS.len() - self.slowness).copied()
    }

    /// The iterations between two waits, if there are to be any.
    fn stride(self) -> Option<u64> {
        if self.paused {
            Some(1)
        } else {
            self.limit().map(|limit| limit.div_ceil(50))
        }
    }
}

struct Shared {
    /// With the single steps that are asked for and not yet made.
    orders: Mutex<(Pace, u64)>,
    new_orders: Condvar,
    stop: Arc<AtomicBool>,
    live: Mutex<Live>,
    has_news: AtomicBool,
}

impl Shared {
    fn report(&self, change: impl FnOnce(&mut Live)) {
        change(&mut lock(&self.live));
        self.has_news.store(true, Relaxed);
    }

    /// Ends the run with `reason` in place of an outcome.
    fn refuse(&self, reason: String) {
        self.report(|live| {
            live.refusal = Some(reason);
            live.finished = true;
        });
    }
}

/// Dropping it stops the search.
pub struct Worker(Arc<Shared>);

impl Worker {
    pub fn start(run: &Run, pace: Pace) -> Result<Self, String> {
        let shared = Arc::new(Shared {
            orders: Mutex::new((pace, 0)),
            new_orders: Condvar::new(),
            stop: Arc::default(),
            live: Mutex::new(run.live.clone()),
            has_news: AtomicBool::new(false),
        });
        let (theirs, solver, puzzle, seed, repeats) = (
            Arc::clone(&shared),
            run.solver.clone(),
            run.puzzle.clone(),
            run.seed,
            run.repeats,
        );
        let thread = std::thread::Builder::new().spawn(move || {
            if let Err(fault) = catching_panics(|| work(&theirs, &solver, &puzzle, seed, repeats)) {
                theirs.refuse(fault);
            }
        });
        thread
            .map(|_| Self(shared))
            .map_err(|error| format!("cannot start a thread: {error}"))
    }

    pub fn news(&self) -> Option<Live> {
        self.0
            .has_news
            .swap(false, Relaxed)
            .then(|| lock(&self.0.live).clone())
    }

    pub fn steer(&self, pace: Pace, steps: u64) {
        let mut orders = lock(&self.0.orders);
        *orders = (pace, if pace.paused { orders.1 + steps } else { 0 });
        self.0.new_orders.notify_all();
    }

    pub fn stop(&self) {
        let _orders = lock(&self.0.orders);
        self.0.stop.store(true, Relaxed);
        self.0.new_orders.notify_all();
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.stop();
    }
}

fn work(shared: &Shared, solver: &Solver, puzzle: &Puzzle, seed: u64, repeats: u64) {
    let mut summary = Summary::default();
    for repeat in 0..repeats {
        // The last repeat is the one that stays on the chart.
        let allowance = if repeat + 1 == repeats {
            ALLOWANCE
        } else {
            Duration::ZERO
        };
        let mut watcher = Watcher {
            shared,
            allowance,
            spent: Duration::ZERO,
            due: None,
            waited_at: 0,
            next_point: 0,
            searched: false,
        };
        let run = solver
            .run(puzzle, seed.wrapping_add(repeat))
            .stop_on(&shared.stop)
            .observe(&mut watcher);
        let outcome = match run.finish() {
            Ok(outcome) => outcome,
            Err(error) => return shared.refuse(error.to_string()),
        };
        summary.add((&outcome).into());
        let finished =
            repeat + 1 == repeats || shared.stop.load(Relaxed) || outcome.message.is_some();
        shared.report(|live| {
            if !watcher.searched {
                live.presolved.clone_from(&outcome.grid);
            }
            live.grid.clone_from(&outcome.grid);
            live.cut_short |= matches!(outcome.stop, Stop::Time | Stop::Interrupted)
                || finished && repeat + 1 < repeats;
            (live.totals.runs, live.totals.solved) = (
                repeat + 1,
                live.totals.solved + u64::from(outcome.status() == Status::Solved),
            );
            if finished {
                (live.totals, live.finished) = (summary.totals(), true);
            }
            live.outcome = Some(outcome);
        });
        if finished {
            return;
        }
    }
}

struct Watcher<'a> {
    shared: &'a Shared,
    /// The time that measuring may take before it is rationed, and the time that it has taken.
    allowance: Duration,
    spent: Duration,
    due: Option<u64>,
    waited_at: u64,
    /// The iteration that the history wants next.
    next_point: u64,
    searched: bool,
}

impl Watcher<'_> {
    fn can_measure(&self, snapshot: &Snapshot<'_>) -> bool {
        self.spent <= self.allowance + snapshot.elapsed() / 40
    }

    fn measure(&mut self, snapshot: &Snapshot<'_>) {
        let point = Point::of(snapshot);
        self.shared.report(|live| {
            if !std::mem::replace(&mut self.searched, true) {
                (live.presolved, live.history) = (snapshot.presolved().clone(), History::default());
                live.recent.clear();
            }
            live.grid.clone_from(snapshot.grid());
            if let Some(mut point) = point {
                point.stats.population = Vec::new();
                live.history.record(point.clone(), snapshot.is_last());
                live.recent
                    .drain(..live.recent.len().saturating_sub(RECENT));
                if live
                    .recent
                    .back()
                    .is_none_or(|last| last.iteration < point.iteration)
                {
                    live.recent.push_back(point);
                }
            }
            self.next_point = live.history.due().unwrap_or(0);
        });
    }

    /// Holds the run still for as long as the pace asks, and returns the pace.
    fn wait(&self, iterations: u64) -> Pace {
        let (began, mut orders) = (Instant::now(), lock(&self.shared.orders));
        loop {
            let (pace, steps) = *orders;
            let owed = match pace.limit() {
                _ if self.shared.stop.load(Relaxed) => return pace,
                _ if pace.paused && steps > 0 => {
                    orders.1 -= 1;
                    return pace;
                }
                _ if pace.paused => Duration::from_secs(3600),
                Some(limit) => Duration::from_secs_f64(
                    iterations.clamp(1, limit.div_ceil(50)) as f64 / limit as f64,
                )
                .saturating_sub(began.elapsed()),
                None => return pace,
            };
            if owed.is_zero() {
                return pace;
            }
            orders = self
                .shared
                .new_orders
                .wait_timeout(orders, owed)
                .unwrap_or_else(PoisonError::into_inner)
                .0;
        }
    }
}

impl Observer for Watcher<'_> {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        let (began, iteration, mut pace) = (
            Instant::now(),
            snapshot.iteration(),
            lock(&self.shared.orders).0,
        );
        let waits = pace
            .stride()
            .is_some_and(|stride| iteration == 0 || iteration >= self.waited_at + stride);
        if waits || snapshot.is_last() || self.can_measure(snapshot) {
            self.measure(snapshot);
        }
        if pace.stride().is_none() {
            self.spent += began.elapsed();
        } else if waits && !snapshot.is_last() {
            (pace, self.waited_at) = (self.wait(iteration - self.waited_at), iteration);
        }
        let point = self.can_measure(snapshot).then_some(self.next_point);
        self.due = pace
            .stride()
            .map(|stride| self.waited_at + stride)
            .into_iter()
            .chain(point)
            .min();
        Control::Paused(began.elapsed())
    }

    fn due(&self) -> Option<u64> {
        self.due
    }
}
