//! The clock and the stop flag.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use super::outcome::Stop;
use crate::clock::Instant;

pub(in crate::search) type StopCheck = Box<dyn Fn() + Send + Sync>;

/// The clock and the stop flag of one run, which all its threads read.
pub(in crate::search) struct Watch {
    started: Instant,
    paused_nanos: AtomicU64,
    limit: Option<Duration>,
    flag: Option<Arc<AtomicBool>>,
    /// Called before each look at the flag, which it may set.
    pub stop_check: Option<StopCheck>,
}

impl Watch {
    pub fn start(limit: Option<Duration>, flag: Option<Arc<AtomicBool>>) -> Self {
        Self {
            started: Instant::now(),
            paused_nanos: AtomicU64::new(0),
            limit,
            flag,
            stop_check: None,
        }
    }

    pub fn elapsed(&self) -> Duration {
        self.started
            .elapsed()
            .saturating_sub(Duration::from_nanos(self.paused_nanos.load(Relaxed)))
    }

    /// Takes a pause off the clock.
    pub fn discount_pause(&self, pause: Duration) {
        self.paused_nanos
            .fetch_add(pause.as_nanos() as u64, Relaxed);
    }

    pub fn is_interrupted(&self) -> bool {
        if let Some(stop_check) = &self.stop_check {
            stop_check();
        }
        self.flag.as_ref().is_some_and(|flag| flag.load(Relaxed))
    }

    /// Why the run must stop now, if it must.
    pub fn alarm(&self) -> Option<Stop> {
        if self.is_interrupted() {
            return Some(Stop::Interrupted);
        }
        self.limit
            .is_some_and(|limit| self.elapsed() >= limit)
            .then_some(Stop::Time)
    }
}
