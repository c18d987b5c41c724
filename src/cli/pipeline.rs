//! Jobs on all threads, results in input order, in bounded memory; and Ctrl-C.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use signal_hook::consts::{SIGINT, SIGTERM};

/// Results, and their bytes, that may wait for a slow job before them.
const WINDOW: (usize, usize) = (4096, 4 << 20);
const TICK: Duration = Duration::from_millis(25);

const BATCH_TIME: Duration = Duration::from_millis(2);

/// How jobs may be shared out.
#[derive(Clone, Copy)]
pub struct Sharing {
    /// Only one job at a time.
    pub serial: bool,
    /// The next job may not come until this one is answered, as on a pipe.
    pub interactive: bool,
}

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
    /// Fills `batch` with up to `most` jobs, and returns the number of the first.
    fn take(&self, batch: &mut Vec<I::Item>, most: usize) -> Option<usize> {
        let mut jobs = lock(&self.jobs);
        batch.extend(jobs.by_ref().take(most));
        batch.first()?;
        let mut queue = lock(&self.queue);
        while queue.waiting.len() >= WINDOW.0 || queue.bytes >= WINDOW.1 {
            queue.sleepers += 1;
            queue = self
                .room
                .wait(queue)
                .unwrap_or_else(PoisonError::into_inner);
            queue.sleepers -= 1;
        }
        if self.stop.load(Relaxed) {
            return None;
        }
        let first = queue.first + queue.waiting.len();
        queue.waiting.extend(batch.iter().map(|_| None));
        Some(first)
    }

    /// Quick jobs are taken and delivered many at a time, or the threads would mostly wait for locks.
    fn work(&self, most: usize, work: impl Fn(I::Item) -> S::Item) {
        let (mut batch, mut items, mut size) = (Vec::new(), Vec::new(), 1);
        while let Some(first) = self.take(&mut batch, size) {
            let began = Instant::now();
            size = most.min(2 * size);
            for (number, job) in (first..).zip(batch.drain(..)) {
                items.push((number, work(job)));
                if began.elapsed() > BATCH_TIME {
                    self.deliver(&mut items);
                    size = 1;
                }
            }
            self.deliver(&mut items);
        }
    }

    fn deliver(&self, items: &mut Vec<(usize, S::Item)>) {
        let mut queue = lock(&self.queue);
        for (number, item) in items.drain(..) {
            let place = number - queue.first;
            queue.bytes += S::bytes(&item);
            queue.waiting[place] = Some(item);
        }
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

/// Runs `work` on each job, on the threads of the pool. Once `stop` is set, no job starts,
/// and this returns when those under way have been delivered, even if input is still awaited.
pub fn run<I, S>(
    jobs: I,
    sharing: Sharing,
    stop: &Arc<AtomicBool>,
    work: impl Fn(I::Item) -> S::Item + Send + Sync + 'static,
    sink: S,
) -> (S, Result<()>)
where
    I: Iterator + Send + 'static,
    S: Sink,
{
    let queue = Queue {
        sink: Some(sink),
        failure: None,
        first: 0,
        waiting: VecDeque::new(),
        bytes: 0,
        sleepers: 0,
    };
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
        if thread.index() == 0 || !sharing.serial {
            theirs.work(if sharing.interactive { 1 } else { 64 }, &work);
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
