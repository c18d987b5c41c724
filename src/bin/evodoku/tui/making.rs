//! A puzzle being generated, off the drawing thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver};

use evodoku::{Error, Generator, Level, Puzzle, Shape, Symmetry};

/// Dropping it gives up.
pub struct Making {
    stop: Arc<AtomicBool>,
    made: Receiver<Result<Puzzle, Error>>,
}

impl Making {
    pub fn start(shape: Shape, level: Level) -> Self {
        let (stop, (sender, made)) = (Arc::default(), mpsc::channel());
        let generator = Generator::new(shape)
            .level(level)
            .symmetry(Symmetry::Rotate180)
            .stop_on(&stop);
        std::thread::spawn(move || sender.send(generator.generate(evodoku::draw_seed())));
        Self { stop, made }
    }

    pub fn result(&self) -> Option<Result<Puzzle, String>> {
        Some(
            self.made
                .try_recv()
                .ok()?
                .map_err(|error| error.to_string()),
        )
    }
}

impl Drop for Making {
    fn drop(&mut self) {
        self.stop.store(true, Relaxed);
    }
}
