//! The live line of a long run or batch.

use std::io::{IsTerminal, stderr};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use crate::{Control, MethodInfo, Observer, Snapshot};

use crate::cli::console::{self, counted};
use crate::threads::lock;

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
        if !self.shown || self.started.elapsed() < console::QUIET {
            return;
        }
        let mut parts = Vec::new();
        if runs_done > 0 {
            parts.push(format!("{} done", counted(runs_done, "run")));
        }
        if let Some((when, word)) = &*lock(&self.latest)
            && when.elapsed() < 5 * REFRESH
        {
            parts.push(word.clone());
        }
        if !parts.is_empty() {
            console::show_progress(&parts.join(" | "));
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
