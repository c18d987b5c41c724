//! The thread that searches, and the pace that the screen sets for it.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::lab::watch::curve::Curve;
use crate::lab::{History, Point};
use crate::{Control, Observer, Puzzle, Snapshot, Solver, Status, Stop};

use super::attempt::{Attempt, Live};
use super::terminal::catching_panics;
use crate::cli::summary::Totals;
use crate::lab::watch::census::Census;
use crate::threads::lock;

/// Iterations a second, slowest first. Past the last there is no limit.
const SPEEDS: [u64; 9] = [1, 3, 10, 30, 100, 1000, 10_000, 100_000, 1_000_000];
/// Measuring may take this long, and then a fortieth of the run's time.
const ALLOWANCE: Duration = Duration::from_millis(3);
const WAITS_A_SECOND: u64 = 50;
const RECENT: usize = 64;
/// A census costs more than a point of the chart, so it is taken no more often than the screen is drawn.
const BETWEEN_CENSUSES: Duration = Duration::from_millis(30);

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

    /// How long the latest `iterations` must seem to take.
    fn time_for(self, iterations: u64) -> Duration {
        match self.limit() {
            _ if self.paused => Duration::MAX,
            Some(limit) => {
                let counted = iterations.clamp(1, limit.div_ceil(WAITS_A_SECOND));
                Duration::from_secs_f64(counted as f64 / limit as f64)
            }
            None => Duration::ZERO,
        }
    }

    /// The iterations between two waits, if there are to be any.
    fn stride(self) -> Option<u64> {
        if self.paused {
            Some(1)
        } else {
            self.limit().map(|limit| limit.div_ceil(WAITS_A_SECOND))
        }
    }
}

/// What the screen wants of the worker.
struct Orders {
    pace: Pace,
    /// Single steps that are asked for and not yet made.
    steps: u64,
}

/// What the screen and the worker both hold.
struct Exchange {
    orders: Mutex<Orders>,
    new_orders: Condvar,
    stop: Arc<AtomicBool>,
    live: Mutex<Live>,
    has_news: AtomicBool,
}

impl Exchange {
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
pub struct Worker(Arc<Exchange>);

impl Worker {
    pub fn start(run: &Attempt, pace: Pace) -> Result<Self, String> {
        let exchange = Arc::new(Exchange {
            orders: Mutex::new(Orders { pace, steps: 0 }),
            new_orders: Condvar::new(),
            stop: Arc::default(),
            live: Mutex::new(run.live.clone()),
            has_news: AtomicBool::new(false),
        });
        let theirs = Arc::clone(&exchange);
        let solver = run.solver.clone();
        let puzzle = run.puzzle.clone();
        let seed = run.seed;
        let repeats = run.repeats;
        let thread = std::thread::Builder::new().spawn(move || {
            if let Err(fault) = catching_panics(|| work(&theirs, &solver, &puzzle, seed, repeats)) {
                theirs.refuse(fault);
            }
        });
        thread
            .map(|_| Self(exchange))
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
        orders.pace = pace;
        orders.steps = if pace.paused { orders.steps + steps } else { 0 };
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

fn work(exchange: &Exchange, solver: &Solver, puzzle: &Puzzle, seed: u64, repeats: u64) {
    let mut runs = Vec::new();
    for repeat in 0..repeats {
        // The last repeat is the one that stays on the chart.
        let allowance = if repeat + 1 == repeats {
            ALLOWANCE
        } else {
            Duration::ZERO
        };
        let mut pacer = Pacer {
            exchange,
            allowance,
            spent: Duration::ZERO,
            due: None,
            waited_at: 0,
            next_point: 0,
            searched: false,
            last_census: None,
        };
        let mut curve = Curve::default();
        let mut run = solver
            .run(puzzle, seed.wrapping_add(repeat))
            .stop_on(&exchange.stop)
            .keep_history()
            .observe(&mut pacer);
        if repeat + 1 == repeats {
            run = run.keep_population().observe(&mut curve);
        }
        let outcome = match run.finish() {
            Ok(outcome) => outcome,
            Err(error) => return exchange.refuse(error.to_string()),
        };
        runs.push((&outcome).into());
        let is_last = repeat + 1 == repeats;
        // The other repeats would end alike.
        let has_no_solution = matches!(outcome.status(), Status::Invalid | Status::Unsolvable);
        let finished = is_last || exchange.stop.load(Relaxed) || has_no_solution;
        exchange.report(|live| {
            if !pacer.searched {
                live.presolved.clone_from(&outcome.grid);
            }
            live.grid.clone_from(&outcome.grid);
            live.cut_short |= matches!(outcome.stop, Stop::Time | Stop::Interrupted);
            live.cut_short |= finished && !is_last;
            live.totals.runs = repeat + 1;
            live.totals.solved += u64::from(outcome.status() == Status::Solved);
            if finished {
                live.totals = Totals::of(&runs);
                live.finished = true;
            }
            live.outcome = Some(outcome);
            live.curve = curve;
        });
        if finished {
            return;
        }
    }
}

struct Pacer<'a> {
    exchange: &'a Exchange,
    /// The time that measuring may take before it is rationed, and the time that it has taken.
    allowance: Duration,
    spent: Duration,
    due: Option<u64>,
    waited_at: u64,
    /// The iteration that the history wants next.
    next_point: u64,
    searched: bool,
    last_census: Option<Instant>,
}

impl Pacer<'_> {
    fn can_measure(&self, snapshot: &Snapshot<'_>) -> bool {
        self.spent <= self.allowance + snapshot.elapsed() / 40
    }

    /// `stays_on_screen` if the run is about to wait, or has ended.
    fn measure(&mut self, snapshot: &Snapshot<'_>, stays_on_screen: bool) {
        let point = Point::of(snapshot);
        let is_census_due = self
            .last_census
            .is_none_or(|last| last.elapsed() > BETWEEN_CENSUSES);
        if let Some(point) = point.as_ref().filter(|_| stays_on_screen || is_census_due) {
            let census = Census::take(snapshot, &point.stats);
            self.exchange.report(|live| live.census = census);
            self.last_census = Some(Instant::now());
        }
        self.exchange.report(|live| {
            if !std::mem::replace(&mut self.searched, true) {
                live.presolved = snapshot.presolved().clone();
                live.history = History::default();
                live.recent.clear();
            }
            live.grid.clone_from(snapshot.grid());
            if let Some(mut point) = point {
                point.stats.forget_population();
                live.history.record(point.clone(), snapshot.is_last());
                live.recent
                    .drain(..live.recent.len().saturating_sub(RECENT));
                let latest = live.recent.back();
                if latest.is_none_or(|latest| latest.iteration < point.iteration) {
                    live.recent.push_back(point);
                }
            }
            self.next_point = live.history.due().unwrap_or(0);
        });
    }

    /// Holds the run still for as long as the pace asks, and returns the pace.
    fn wait(&self, iterations: u64) -> Pace {
        let began = Instant::now();
        let mut orders = lock(&self.exchange.orders);
        loop {
            let pace = orders.pace;
            if self.exchange.stop.load(Relaxed) {
                return pace;
            }
            if pace.paused && orders.steps > 0 {
                orders.steps -= 1;
                return pace;
            }
            let left = pace.time_for(iterations).saturating_sub(began.elapsed());
            if left.is_zero() {
                return pace;
            }
            let woken = self.exchange.new_orders.wait_timeout(orders, left);
            (orders, _) = woken.unwrap_or_else(PoisonError::into_inner);
        }
    }
}

impl Observer for Pacer<'_> {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        let began = Instant::now();
        let iteration = snapshot.iteration();
        let mut pace = lock(&self.exchange.orders).pace;
        let waits = pace
            .stride()
            .is_some_and(|stride| iteration == 0 || iteration >= self.waited_at + stride);
        let stays_on_screen = waits || snapshot.is_last();
        if stays_on_screen || self.can_measure(snapshot) {
            self.measure(snapshot, stays_on_screen);
        }
        if pace.stride().is_none() {
            self.spent += began.elapsed();
        } else if waits && !snapshot.is_last() {
            pace = self.wait(iteration - self.waited_at);
            self.waited_at = iteration;
        }
        let next_point = self.can_measure(snapshot).then_some(self.next_point);
        let next_wait = pace.stride().map(|stride| self.waited_at + stride);
        self.due = [next_point, next_wait].into_iter().flatten().min();
        Control::Paused(began.elapsed())
    }

    fn due(&self) -> Option<u64> {
        self.due
    }
}
