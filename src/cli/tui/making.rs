//! A puzzle being generated, off the drawing thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver};

use super::terminal::catching_panics;
use crate::{Generator, Level, Puzzle, Shape, Symmetry};

/// Dropping it gives up.
pub struct Making {
    stop: Arc<AtomicBool>,
    made: Receiver<Result<Puzzle, String>>,
}

impl Making {
    pub fn start(shape: Shape, rules: &[crate::Rule], level: Level) -> Self {
        let stop = Arc::default();
        let generator = Generator::new(shape)
            .rules(rules)
            .level(level)
            .symmetry(Symmetry::Rotate180)
            .stop_on(&stop);
        let generate = move || {
            let puzzle = catching_panics(|| generator.generate(crate::draw_seed()))?;
            puzzle.map_err(|error| error.to_string())
        };
        let (sender, made) = mpsc::channel();
        std::thread::spawn(move || sender.send(generate()));
        Self { stop, made }
    }

    pub fn result(&self) -> Option<Result<Puzzle, String>> {
        self.made.try_recv().ok()
    }
}

impl Drop for Making {
    fn drop(&mut self) {
        self.stop.store(true, Relaxed);
    }
}
