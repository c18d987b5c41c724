//! Whether a puzzle has the machine to itself, which takes a look at the entries after it.

use std::panic::resume_unwind;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// A program that writes to a pipe may be waiting for this answer before it sends another puzzle.
const PATIENCE: Duration = Duration::from_millis(20);

pub struct LookedAhead<T> {
    /// How many items there are, if there are only a few.
    pub count: Option<usize>,
    /// All of them.
    pub items: Box<dyn Iterator<Item = T> + Send>,
}

/// Counts `items` if there are at most `most`. Where they `may_wait`, one that is late means no count.
pub fn look_ahead<T: Send + 'static>(
    mut items: impl Iterator<Item = T> + Send + 'static,
    most: usize,
    may_wait: bool,
) -> LookedAhead<T> {
    let (sender, receiver) = mpsc::sync_channel(0);
    let reader = std::thread::spawn(move || items.try_for_each(|item| sender.send(item)).is_ok());

    let patience = if may_wait { PATIENCE } else { Duration::MAX };
    let mut seen = Vec::new();
    let mut count = None;
    while count.is_none() && seen.len() <= most {
        match receiver.recv_timeout(patience) {
            Ok(item) => seen.push(item),
            Err(RecvTimeoutError::Disconnected) => count = Some(seen.len()),
            Err(RecvTimeoutError::Timeout) => break,
        }
    }
    // A panic of the reader must not pass for the end of the input.
    let ending = std::iter::once_with(move || {
        reader.join().unwrap_or_else(|panic| resume_unwind(panic));
        None
    });
    LookedAhead {
        count,
        items: Box::new(seen.into_iter().chain(receiver).chain(ending.flatten())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn few_items_are_counted_and_none_is_lost() {
        for (length, count) in [(0, Some(0)), (2, Some(2)), (3, None), (50, None)] {
            let looked = look_ahead(0..length, 2, false);
            assert_eq!(looked.count, count);
            assert!(looked.items.eq(0..length));
        }
    }

    #[test]
    fn an_open_pipe_is_not_waited_for() {
        let (sender, receiver) = mpsc::channel();
        let mut looked = look_ahead(receiver.into_iter(), 2, true);
        assert_eq!(looked.count, None);
        sender.send(7).unwrap();
        assert_eq!(looked.items.next(), Some(7));
    }
}
