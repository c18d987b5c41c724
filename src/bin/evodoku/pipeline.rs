//! Jobs on all threads, results in input order, in bounded memory; and Ctrl-C.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use anyhow::{Context, Result};
use signal_hook::consts::{SIGINT, SIGTERM};

/// Results, and their bytes, that may wait for a slow job before them.
const WINDOW: (usize, usize) = (4096, 4 << 20);
const TICK: Duration = Duration::from_millis(25);

/// Sizes the pool that runs and islands share.
pub fn use_threads(threads: Option<usize>) -> Result<()> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads.unwrap_or(0))
        .build_global()
        .context("cannot start the threads")
}

/// A flag that Ctrl-C sets.
pub fn interrupt_flag() -> Result<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register(signal, Arc::clone(&flag)).context("cannot catch Ctrl-C")?;
    }
    Ok(flag)
}

/// Where results go, in order.
pub trait Sink: Send + 'static {
    type Item: Send + 'static;
    /// The memory that an item holds.
    fn bytes(item: &Self::Item) -> usize;
    fn accept(&mut self, item: Self::Item) -> Result<()>;
    /// Called every few hundredths of a second.
    fn tick(&mut self) -> Result<()>;
}

struct Queue<S: Sink> {
    /// Taken away when the pipeline ends.
    sink: Option<S>,
    failure: Option<anyhow::Error>,
    /// The number of the first job in `waiting`; `None` there is a job still running.
    first: usize,
    waiting: VecDeque<Option<S::Item>>,
    bytes: usize,
    sleepers: usize,
}

struct Shared<I, S: Sink> {
    jobs: Mutex<I>,
    queue: Mutex<Queue<S>>,
    room: Condvar,
    stop: Arc<AtomicBool>,
}

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<I: Iterator, S: Sink> Shared<I, S> {
    fn take(&self) -> Option<(usize, I::Item)> {
        let mut jobs = lock(&self.jobs);
        let job = jobs.next()?;
        let mut queue = lock(&self.queue);
        while queue.waiting.len() >= WINDOW.0 || queue.bytes >= WINDOW.1 {
            queue.sleepers += 1;
            queue = self.room.wait(queue).unwrap_or_else(PoisonError::into_inner);
            queue.sleepers -= 1;
        }
        if self.stop.load(Relaxed) {
            return None;
        }
        queue.waiting.push_back(None);
        Some((queue.first + queue.waiting.len() - 1, job))
    }

    fn deliver(&self, number: usize, item: S::Item) {
        let mut queue = lock(&self.queue);
        let place = number - queue.first;
        queue.bytes += S::bytes(&item);
        queue.waiting[place] = Some(item);
        while let Some(item) = queue.waiting.front_mut().and_then(Option::take) {
            queue.waiting.pop_front();
            queue.first += 1;
            queue.bytes -= S::bytes(&item);
            self.feed(&mut queue, |sink| sink.accept(item));
        }
        if queue.sleepers > 0 {
            self.room.notify_all();
        }
    }

    /// After a failure the sink gets nothing more, and the jobs are told to stop.
    fn feed(&self, queue: &mut Queue<S>, action: impl FnOnce(&mut S) -> Result<()>) {
        if let (Some(sink), None) = (&mut queue.sink, &queue.failure) {
            queue.failure = action(sink).err();
        }
        if queue.failure.is_some() {
            self.stop.store(true, Relaxed);
        }
    }
}

/// Runs `work` on each job, on up to `workers` threads of the pool. Once `stop` is set, no job starts,
/// and this returns when those under way have been delivered, even if input is still awaited.
pub fn run<I, S>(
    jobs: I,
    workers: usize,
    stop: &Arc<AtomicBool>,
    work: impl Fn(I::Item) -> S::Item + Send + Sync + 'static,
    sink: S,
) -> (S, Result<()>)
where
    I: Iterator + Send + 'static,
    S: Sink,
{
    let queue =
        Queue { sink: Some(sink), failure: None, first: 0, waiting: VecDeque::new(), bytes: 0, sleepers: 0 };
    let shared = Arc::new(Shared {
        jobs: Mutex::new(jobs.fuse()),
        queue: Mutex::new(queue),
        room: Condvar::new(),
        stop: Arc::clone(stop),
    });
    let (alive, ended) = mpsc::channel::<()>();
    let theirs = Arc::clone(&shared);
    rayon::spawn_broadcast(move |thread| {
        // The channel closes when the last worker has left.
        let _alive = &alive;
        while thread.index() < workers
            && let Some((number, job)) = theirs.take()
        {
            theirs.deliver(number, work(job));
        }
    });
    loop {
        let finished = ended.recv_timeout(TICK) != Err(RecvTimeoutError::Timeout);
        let mut queue = lock(&shared.queue);
        shared.feed(&mut queue, S::tick);
        if (finished || stop.load(Relaxed) && queue.waiting.is_empty())
            && let Some(sink) = queue.sink.take()
        {
            return (sink, queue.failure.take().map_or(Ok(()), Err));
        }
    }
}
