//! The progress line of a long run or batch.

use std::io::{IsTerminal, stderr};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use super::console::{self, counted};
use super::records::or_empty;
use crate::threads::lock;
use crate::{Control, Observer, Snapshot};

const REFRESH: Duration = Duration::from_millis(100);

/// One generation of very hard puzzles can take seconds.
const NEWS_LASTS: Duration = Duration::from_secs(3);

pub static IS_SHOWN: LazyLock<bool> = LazyLock::new(|| stderr().is_terminal());

/// The latest news from any long run, and when it came.
static NEWS: Mutex<Option<(Instant, String)>> = Mutex::new(None);

pub fn draw(elapsed: Duration, done: u64, total: Option<u64>) {
    if elapsed < console::QUIET || !*IS_SHOWN {
        return;
    }
    let of_total = or_empty(total.map(|total| format!(" of {total}")));
    let mut line = format!("{:.1} s, {done}{of_total} done", elapsed.as_secs_f64());
    if let Some((when, news)) = &*lock(&NEWS)
        && when.elapsed() < NEWS_LASTS
    {
        line += &format!(" | {news}");
    }
    console::show_progress(&line);
}

/// Tells the progress line how long work stands.
pub fn post(news: impl FnOnce() -> String) {
    if *IS_SHOWN {
        *lock(&NEWS) = Some((Instant::now(), news()));
    }
}

/// It tells the progress line how a run stands.
pub struct Reporter<'a> {
    pub puzzle: &'a str,
    /// The method's word for an iteration.
    pub iteration: &'static str,
    pub last_report: Duration,
}

impl Observer for Reporter<'_> {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        if snapshot.elapsed() >= self.last_report + REFRESH {
            self.last_report = snapshot.elapsed();
            let news = format!(
                "{}, {}, {}: {}",
                counted(snapshot.grid().conflicts() as u64, "conflict"),
                counted(snapshot.iteration(), self.iteration),
                counted(snapshot.evaluations(), "evaluation"),
                self.puzzle,
            );
            post(|| news);
        }
        Control::Continue
    }
}
