//! The thread that searches, and what it reports to the screen.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use anyhow::Result;

use super::attempt::{Attempt, Live};
use super::pace::{Brake, Pace};
use super::task::Task;
use crate::cli::summary::Totals;
use crate::lab::watch::census::Census;
use crate::lab::watch::curve::Curve;
use crate::lab::{History, Point};
use crate::threads::lock;
use crate::{Control, Observer, Snapshot, Status, Stop};

/// Measuring may take this long, and then a fortieth of the run's time.
const ALLOWANCE: Duration = Duration::from_millis(3);
const RECENT: usize = 64;
/// A census costs more than a point of the chart, so it is taken no more often than the screen is drawn.
const BETWEEN_CENSUSES: Duration = Duration::from_millis(30);

/// Dropping it stops the search.
pub struct Worker {
    pub task: Task<()>,
    /// Closing this channel wakes a run that is paused.
    paces: Option<Sender<Pace>>,
    live: Arc<Mutex<Live>>,
}

impl Worker {
    pub fn start(run: Attempt, pace: Pace) -> Result<Self> {
        let (paces, changes) = mpsc::channel();
        let brake = Brake {
            changes,
            pace,
            steps_made: pace.steps,
        };
        let live = Arc::default();
        let reports = Arc::clone(&live);
        Ok(Self {
            task: Task::start(move |stop| work(&run, brake, &reports, stop))?,
            paces: Some(paces),
            live,
        })
    }

    pub fn news(&self) -> Option<Live> {
        let mut live = lock(&self.live);
        std::mem::take(&mut live.is_news).then(|| live.clone())
    }

    pub fn steer(&self, pace: Pace) {
        if let Some(paces) = &self.paces {
            // A run that has just ended no longer listens.
            let _ = paces.send(pace);
        }
    }

    pub fn stop(&mut self) {
        self.task.stop();
        self.paces = None;
    }
}

fn work(
    attempt: &Attempt,
    mut brake: Brake,
    live: &Mutex<Live>,
    stop: &Arc<AtomicBool>,
) -> Result<()> {
    let mut runs = Vec::new();
    for repeat in 0..attempt.repeats {
        // The last repeat is the one that stays on the chart.
        let is_last = repeat + 1 == attempt.repeats;
        let mut reporter = Reporter {
            live,
            brake: &mut brake,
            allowance: if is_last { ALLOWANCE } else { Duration::ZERO },
            spent: Duration::ZERO,
            due: None,
            waited_at: 0,
            next_point: 0,
            searched: false,
            last_census: None,
        };
        let mut curve = Curve::default();
        let seed = attempt.seed.wrapping_add(repeat);
        let mut run = attempt.solver.run(&attempt.puzzle, seed);
        run = run.stop_on(stop).keep_history().observe(&mut reporter);
        if is_last {
            run = run.keep_population().observe(&mut curve);
        }
        let outcome = run.finish()?;
        runs.push((&outcome).into());
        // The other repeats would end alike.
        let has_no_solution = matches!(outcome.status(), Status::Invalid | Status::Unsolvable);
        let ends_early = !is_last && (stop.load(Relaxed) || has_no_solution);

        let mut live = lock(live);
        if !reporter.searched {
            live.presolved = Some(outcome.grid.clone());
        }
        live.grid = Some(outcome.grid.clone());
        live.cut_short |= ends_early || matches!(outcome.stop, Stop::Time | Stop::Interrupted);
        live.totals.runs = repeat + 1;
        live.totals.solved += u64::from(outcome.status() == Status::Solved);
        live.is_news = true;
        if is_last || ends_early {
            live.totals = Totals::of(&runs);
            live.outcome = Some(outcome);
            live.curve = curve;
            break;
        }
    }
    Ok(())
}

/// The observer of one run. It measures the run for the screen, and keeps it to the pace.
struct Reporter<'a> {
    live: &'a Mutex<Live>,
    brake: &'a mut Brake,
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

impl Reporter<'_> {
    fn can_measure(&self, snapshot: &Snapshot<'_>) -> bool {
        self.spent <= self.allowance + snapshot.elapsed() / 40
    }

    /// `stays_on_screen` if the run is about to wait, or has ended.
    fn measure(&mut self, snapshot: &Snapshot<'_>, stays_on_screen: bool) {
        let point = Point::of(snapshot);
        let is_old = |census: Instant| census.elapsed() > BETWEEN_CENSUSES;
        let is_census_due = stays_on_screen || self.last_census.is_none_or(is_old);
        if is_census_due && let Some(point) = &point {
            lock(self.live).census = Census::take(snapshot, &point.stats);
            self.last_census = Some(Instant::now());
        }
        let mut live = lock(self.live);
        if !std::mem::replace(&mut self.searched, true) {
            live.presolved = Some(snapshot.presolved().clone());
            live.history = History::default();
            live.recent.clear();
        }
        live.grid = Some(snapshot.grid().clone());
        if let Some(mut point) = point {
            point.stats.population = Vec::new();
            live.history.record(point.clone(), snapshot.is_last());
            if live.recent.len() > RECENT {
                live.recent.pop_front();
            }
            let latest = live.recent.back();
            if latest.is_none_or(|latest| latest.iteration < point.iteration) {
                live.recent.push_back(point);
            }
        }
        live.is_news = true;
        self.next_point = live.history.due().unwrap_or(0);
    }
}

impl Observer for Reporter<'_> {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        let began = Instant::now();
        let iteration = snapshot.iteration();
        let stride = self.brake.latest_pace().stride();
        let waits =
            stride.is_some_and(|stride| iteration == 0 || iteration >= self.waited_at + stride);
        let stays_on_screen = waits || snapshot.is_last();
        if stays_on_screen || self.can_measure(snapshot) {
            self.measure(snapshot, stays_on_screen);
        }
        if stride.is_none() {
            self.spent += began.elapsed();
        } else if waits && !snapshot.is_last() {
            self.brake.wait(iteration - self.waited_at);
            self.waited_at = iteration;
        }
        let next_point = self.can_measure(snapshot).then_some(self.next_point);
        let stride = self.brake.pace.stride();
        let next_wait = stride.map(|stride| self.waited_at + stride);
        self.due = [next_point, next_wait].into_iter().flatten().min();
        Control::Paused(began.elapsed())
    }

    fn due(&self) -> Option<u64> {
        self.due
    }
}
