//! How fast a run may go, and how the screen holds it back.

use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

/// Iterations a second, slowest first. Past the last there is no limit.
const SPEEDS: [u64; 9] = [1, 3, 10, 30, 100, 1000, 10_000, 100_000, 1_000_000];
const WAITS_A_SECOND: u64 = 50;

#[derive(Clone, Copy, Default)]
pub struct Pace {
    /// Steps down from full speed.
    slowness: usize,
    pub paused: bool,
    /// The single iterations that the user has asked for while the run was paused.
    pub steps: u64,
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
    pub fn stride(self) -> Option<u64> {
        if self.paused {
            Some(1)
        } else {
            self.limit().map(|limit| limit.div_ceil(WAITS_A_SECOND))
        }
    }
}

/// The run's end of the channel on which the screen sends each new pace.
pub struct Brake {
    pub changes: Receiver<Pace>,
    pub pace: Pace,
    /// How many of the pace's `steps` have been made.
    pub steps_made: u64,
}

impl Brake {
    pub fn latest_pace(&mut self) -> Pace {
        self.pace = self.changes.try_iter().last().unwrap_or(self.pace);
        if !self.pace.paused {
            // Steps that were asked for are not saved up for the next pause.
            self.steps_made = self.pace.steps;
        }
        self.pace
    }

    /// Holds the run still for as long as the pace asks, or until the channel is closed.
    pub fn wait(&mut self, iterations: u64) {
        let began = Instant::now();
        while self.steps_made == self.pace.steps {
            let left = self
                .pace
                .time_for(iterations)
                .saturating_sub(began.elapsed());
            match self.changes.recv_timeout(left) {
                Ok(pace) => self.pace = pace,
                Err(_) => return,
            }
        }
        self.steps_made += 1;
    }
}
