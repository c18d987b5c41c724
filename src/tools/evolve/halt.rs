//! When the work must stop, whatever it is doing.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use crate::clock::Instant;

/// Reading the clock takes as long as a small step of the work, so only one question in so many does.
const QUESTIONS_A_LOOK: u32 = 32;

#[derive(Clone)]
pub struct Halt {
    pub flag: Arc<AtomicBool>,
    pub started: Instant,
    pub time_limit: Duration,
}

impl Halt {
    pub fn is_interrupted(&self) -> bool {
        self.flag.load(Relaxed)
    }

    pub fn has_come(&self) -> bool {
        self.is_interrupted() || self.started.elapsed() >= self.time_limit
    }

    /// The same question, for one thread to ask often. Once it says yes, it always does.
    pub fn watcher(&self) -> impl Fn() -> bool {
        let questions = Cell::new(0_u32);
        let has_come = Cell::new(false);
        move || {
            let asked = questions.replace(questions.get().wrapping_add(1));
            if asked.is_multiple_of(QUESTIONS_A_LOOK) && self.has_come() {
                has_come.set(true);
            }
            has_come.get()
        }
    }
}
