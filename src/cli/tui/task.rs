//! Work off the drawing thread: a run, or the making of a puzzle.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver};

use anyhow::{Context, Result};

use super::terminal::catching_panics;

/// Dropping it stops the work.
pub struct Task<T> {
    stop: Arc<AtomicBool>,
    result: Receiver<Result<T>>,
}

impl<T: Send + 'static> Task<T> {
    /// `work` is given the flag that tells it to stop.
    pub fn start(
        work: impl FnOnce(&Arc<AtomicBool>) -> Result<T> + Send + 'static,
    ) -> Result<Self> {
        let stop = Arc::default();
        let flag = Arc::clone(&stop);
        let (sender, result) = mpsc::channel();
        std::thread::Builder::new()
            .spawn(move || sender.send(catching_panics(|| work(&flag))))
            .context("cannot start a thread")?;
        Ok(Self { stop, result })
    }
}

impl<T> Task<T> {
    /// `None` until the work has ended.
    pub fn result(&self) -> Option<Result<T>> {
        self.result.try_recv().ok()
    }

    pub fn stop(&self) {
        self.stop.store(true, Relaxed);
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.stop();
    }
}
