//! Jobs on all threads, results in input order, in bounded memory; and Ctrl-C.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use signal_hook::consts as signals;

use super::console;
use super::exit::Exit;
use super::writer::{Rendered, Writer};
use crate::threads::lock;

type JobResult = Result<Rendered, crate::Error>;

/// Results, and their bytes, that may wait for a slow job before them.
const MOST_WAITING: usize = 4096;
const MOST_BYTES_WAITING: usize = 4 << 20;

/// Quick jobs are taken and delivered many at a time, or the threads would mostly wait for locks.
const MOST_AT_A_TIME: usize = 64;
const QUICK: Duration = Duration::from_millis(2);

const TICK: Duration = Duration::from_millis(25);

/// How jobs may be shared out.
#[derive(Clone, Copy)]
pub struct Sharing {
    /// Only one job at a time.
    pub is_serial: bool,
    /// The next job may not come until this one is answered, as on a pipe.
    pub is_interactive: bool,
}

/// Sizes the pool that runs and islands share.
pub fn use_threads(threads: Option<usize>) -> Result<()> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads.unwrap_or(0))
        .build_global()
        .context("cannot start the threads")
}

/// Ctrl-C, and the platform's other polite way to end a program.
#[cfg(not(windows))]
const STOP_SIGNALS: [i32; 2] = [signals::SIGINT, signals::SIGTERM];
#[cfg(windows)]
const STOP_SIGNALS: [i32; 2] = [signals::SIGINT, signals::SIGBREAK];

/// A flag that Ctrl-C sets.
pub fn interrupt_flag() -> Result<Arc<AtomicBool>> {
    let flag = Arc::new(AtomicBool::new(false));
    for signal in STOP_SIGNALS {
        signal_hook::flag::register(signal, Arc::clone(&flag)).context("cannot catch Ctrl-C")?;
    }
    Ok(flag)
}

/// Runs `work` on each job, on the threads of the pool, and writes the results. Once `stop` is set, no
/// job starts, and this returns when those under way have been written, even if input is still awaited.
pub fn run<I: Iterator + Send + 'static>(
    jobs: I,
    sharing: Sharing,
    stop: &Arc<AtomicBool>,
    writer: Writer,
    work: impl Fn(I::Item) -> JobResult + Send + Sync + 'static,
) -> Result<Exit> {
    let queue = Arc::new(Queue::new(writer, stop));
    let jobs = Mutex::new(jobs.fuse());
    let most = if sharing.is_interactive {
        1
    } else {
        MOST_AT_A_TIME
    };
    // Nothing is sent: the channel closes when the last worker has left.
    let (alive, ended) = mpsc::channel::<()>();
    let workers_queue = Arc::clone(&queue);
    rayon::spawn_broadcast(move |thread| {
        let _alive = &alive;
        if thread.index() == 0 || !sharing.is_serial {
            work_through(&jobs, most, &workers_queue, &work);
        }
    });
    loop {
        let have_all_left = ended.recv_timeout(TICK) != Err(RecvTimeoutError::Timeout);
        if let Some(writer) = queue.tick(have_all_left) {
            console::clear_progress();
            let exit = writer?.finish()?;
            return Ok(if stop.load(Relaxed) {
                Exit::Interrupted
            } else {
                exit
            });
        }
    }
}

/// One thread's share. It takes more jobs at a time for as long as they prove quick.
fn work_through<I: Iterator>(
    jobs: &Mutex<I>,
    most: usize,
    queue: &Queue,
    work: impl Fn(I::Item) -> JobResult,
) {
    let mut taken = Vec::new();
    let mut done = Vec::new();
    let mut at_a_time = 1;
    loop {
        let mut jobs = lock(jobs);
        taken.extend(jobs.by_ref().take(at_a_time));
        let Some(first_number) = queue.reserve(taken.len()) else {
            return;
        };
        drop(jobs);

        let began = Instant::now();
        at_a_time = most.min(2 * at_a_time);
        for (number, job) in (first_number..).zip(taken.drain(..)) {
            done.push(Done {
                number,
                item: work(job),
            });
            if began.elapsed() > QUICK {
                queue.deliver(&mut done);
                at_a_time = 1;
            }
        }
        queue.deliver(&mut done);
    }
}

struct Done {
    number: usize,
    item: JobResult,
}

fn bytes_of(item: &JobResult) -> usize {
    item.as_ref().map_or(0, |item| item.text.capacity())
}

/// Where results wait for their turn.
struct Queue {
    state: Mutex<QueueState>,
    room: Condvar,
    stop: Arc<AtomicBool>,
}

struct QueueState {
    /// After a failure there is only that. It is taken away when the pipeline ends.
    writer: Option<Result<Writer>>,
    /// The number of the first job in `waiting`; `None` there is a job still running.
    first_number: usize,
    waiting: VecDeque<Option<JobResult>>,
    bytes: usize,
    threads_waiting_for_room: usize,
}

impl Queue {
    fn new(writer: Writer, stop: &Arc<AtomicBool>) -> Self {
        let state = QueueState {
            writer: Some(Ok(writer)),
            first_number: 0,
            waiting: VecDeque::new(),
            bytes: 0,
            threads_waiting_for_room: 0,
        };
        Self {
            state: Mutex::new(state),
            room: Condvar::new(),
            stop: Arc::clone(stop),
        }
    }

    /// Keeps places for `count` jobs, and returns the number of the first. `None` if there is no more to do.
    fn reserve(&self, count: usize) -> Option<usize> {
        if count == 0 {
            return None;
        }
        let mut state = lock(&self.state);
        while state.waiting.len() >= MOST_WAITING || state.bytes >= MOST_BYTES_WAITING {
            state.threads_waiting_for_room += 1;
            state = self
                .room
                .wait(state)
                .unwrap_or_else(PoisonError::into_inner);
            state.threads_waiting_for_room -= 1;
        }
        if self.stop.load(Relaxed) {
            return None;
        }
        let first_number = state.first_number + state.waiting.len();
        state.waiting.extend((0..count).map(|_| None));
        Some(first_number)
    }

    /// Puts results in their places, and writes all whose turn has come.
    fn deliver(&self, done: &mut Vec<Done>) {
        let mut state = lock(&self.state);
        for Done { number, item } in done.drain(..) {
            let place = number - state.first_number;
            state.bytes += bytes_of(&item);
            state.waiting[place] = Some(item);
        }
        while let Some(item) = state.waiting.front_mut().and_then(Option::take) {
            state.waiting.pop_front();
            state.first_number += 1;
            state.bytes -= bytes_of(&item);
            self.use_writer(&mut state, |writer| writer.write(item));
        }
        if state.threads_waiting_for_room > 0 {
            self.room.notify_all();
        }
    }

    /// Hands back the writer once nothing more will come.
    fn tick(&self, have_all_left: bool) -> Option<Result<Writer>> {
        let mut state = lock(&self.state);
        self.use_writer(&mut state, Writer::tick);
        let has_stopped = self.stop.load(Relaxed) && state.waiting.is_empty();
        state.writer.take_if(|_| have_all_left || has_stopped)
    }

    /// A failure tells the jobs to stop.
    fn use_writer(&self, state: &mut QueueState, action: impl FnOnce(&mut Writer) -> Result<()>) {
        if let Some(Ok(writer)) = &mut state.writer
            && let Err(failure) = action(writer)
        {
            state.writer = Some(Err(failure));
            self.stop.store(true, Relaxed);
        }
    }
}
