//! The live line of a long run or batch.

use std::io::{IsTerminal, stderr};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use crate::{Control, MethodInfo, Observer, Snapshot};

use crate::cli::console::{self, counted};
use crate::cli::pipeline::lock;

/// Anything that ends sooner shows no progress.
const QUIET: Duration = Duration::from_millis(250);
const REFRESH: Duration = Duration::from_millis(100);

pub struct Progress {
    started: Instant,
    pub shown: bool,
    iteration: &'static str,
    /// The latest word from any long run, and when it came.
    latest: Mutex<Option<(Instant, String)>>,
}

impl Progress {
    pub fn new(method: &MethodInfo) -> Self {
        Self {
            started: Instant::now(),
            shown: stderr().is_terminal(),
            iteration: method.iteration(),
            latest: Mutex::new(None),
        }
    }

    pub fn watcher<'a>(&'a self, name: &'a str) -> impl Observer + 'a {
        Watcher {
            progress: self,
            name,
            next: REFRESH,
        }
    }

    pub fn draw(&self, runs_done: u64) {
        if !self.shown || self.started.elapsed() < QUIET {
            return;
        }
        let done = (runs_done > 0).then(|| format!("{} done", counted(runs_done, "run")));
        let latest = lock(&self.latest)
            .clone()
            .filter(|(when, _)| when.elapsed() < 5 * REFRESH)
            .map(|latest| latest.1);
        let line = done
            .into_iter()
            .chain(latest)
            .collect::<Vec<_>>()
            .join(" | ");
        if !line.is_empty() {
            console::show_progress(&line);
        }
    }
}

struct Watcher<'a> {
    progress: &'a Progress,
    name: &'a str,
    next: Duration,
}

impl Observer for Watcher<'_> {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        if self.progress.shown && snapshot.elapsed() >= self.next {
            self.next = snapshot.elapsed() + REFRESH;
            let line = format!(
                "{:.1} s, {}, {}, {}: {}",
                snapshot.elapsed().as_secs_f64(),
                counted(snapshot.grid().conflicts() as u64, "conflict"),
                counted(snapshot.iteration(), self.progress.iteration),
                counted(snapshot.evaluations(), "evaluation"),
                self.name,
            );
            *lock(&self.progress.latest) = Some((Instant::now(), line));
        }
        Control::Continue
    }
}
