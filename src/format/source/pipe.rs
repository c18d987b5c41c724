//! Reading a pipe in such a way that one can tell when its writer has gone quiet.
//!
//! The reader likes to look past a grid, for a tenth row or a map of regions. But a program that
//! writes one grid and waits for the answer must get it. A read cannot be given up, so a thread
//! does the reading and passes the bytes on through a channel, which can be waited on with a limit.

use std::io::{self, BufRead, ErrorKind, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::format::lines::Silence;

/// After this long without a byte, the writer counts as quiet.
const QUIET: Duration = Duration::from_millis(20);
const CHUNK_BYTES: usize = 1 << 16;

type Chunk = io::Result<Vec<u8>>;

pub struct Pipe {
    inbox: Arc<Mutex<Inbox>>,
    chunk: Vec<u8>,
    position: usize,
}

struct Inbox {
    receiver: Receiver<Chunk>,
    /// A chunk that came while the reader was only listening.
    early: Option<Chunk>,
    /// The pipe's present chunk is not used up.
    has_unread: bool,
}

impl Pipe {
    pub fn new(input: impl Read + Send + 'static) -> Self {
        let (sender, receiver) = mpsc::sync_channel(2);
        std::thread::spawn(move || pass_on(input, &sender));
        let inbox = Inbox {
            receiver,
            early: None,
            has_unread: false,
        };
        Self {
            inbox: Arc::new(Mutex::new(inbox)),
            chunk: Vec::new(),
            position: 0,
        }
    }

    pub fn silence(&self) -> Silence {
        let inbox = Arc::clone(&self.inbox);
        Box::new(move || lock(&inbox).stays_empty())
    }
}

fn lock(inbox: &Mutex<Inbox>) -> MutexGuard<'_, Inbox> {
    inbox.lock().unwrap_or_else(PoisonError::into_inner)
}

fn pass_on(mut input: impl Read, sender: &SyncSender<Chunk>) {
    let mut buffer = vec![0; CHUNK_BYTES];
    loop {
        let chunk = match input.read(&mut buffer) {
            Ok(0) => return,
            Ok(count) => Ok(buffer[..count].to_vec()),
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            Err(error) => Err(error),
        };
        let has_failed = chunk.is_err();
        if sender.send(chunk).is_err() || has_failed {
            return;
        }
    }
}

impl Inbox {
    fn stays_empty(&mut self) -> bool {
        if self.has_unread || self.early.is_some() {
            return false;
        }
        match self.receiver.recv_timeout(QUIET) {
            Ok(chunk) => self.early = Some(chunk),
            Err(RecvTimeoutError::Timeout) => return true,
            Err(RecvTimeoutError::Disconnected) => {}
        }
        false
    }
}

impl BufRead for Pipe {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.position == self.chunk.len() {
            let mut inbox = lock(&self.inbox);
            let next = inbox.early.take().or_else(|| inbox.receiver.recv().ok());
            self.chunk = next.transpose()?.unwrap_or_default();
            self.position = 0;
            inbox.has_unread = !self.chunk.is_empty();
        }
        Ok(&self.chunk[self.position..])
    }

    fn consume(&mut self, count: usize) {
        self.position += count;
        if self.position == self.chunk.len() {
            lock(&self.inbox).has_unread = false;
        }
    }
}

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
