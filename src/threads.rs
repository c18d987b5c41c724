//! What code on several threads shares.

use std::cell::Cell;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// WebAssembly has one thread. Work that would go side by side goes in turn, with the same result.
pub(crate) const HAS_THREADS: bool = !cfg!(target_family = "wasm");

/// Locks `mutex`, even if a thread has panicked while holding it. That panic is reported elsewhere.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Does `work` on each of `items`, side by side, and returns the results in order.
pub(crate) fn side_by_side<T: Send, R: Send>(
    items: &mut [T],
    work: impl Fn(&mut T) -> R + Sync + Send,
) -> Vec<R> {
    if !HAS_THREADS {
        return items.iter_mut().map(work).collect();
    }
    if has_a_pool() {
        return items.par_iter_mut().map(work).collect();
    }
    match pool_after_a_fork() {
        Some(pool) => pool.install(|| items.par_iter_mut().map(work).collect()),
        None => items.iter_mut().map(work).collect(),
    }
}

/// The same, while this thread does `own_work`.
pub(crate) fn beside<T: Send, R: Send>(
    own_work: impl FnOnce(),
    items: &mut [T],
    work: impl Fn(&mut T) -> R + Sync + Send,
) -> Vec<R> {
    if !has_a_pool() {
        own_work();
        return side_by_side(items, work);
    }
    let mut results = Vec::new();
    rayon::in_place_scope(|scope| {
        scope.spawn(|_| results = items.par_iter_mut().map(work).collect());
        own_work();
    });
    results
}

/// The threads that one run can spread over. A forked process has one, as its siblings have the others.
pub fn spare_threads() -> usize {
    if has_a_pool() {
        rayon::current_num_threads()
    } else {
        1
    }
}

fn has_a_pool() -> bool {
    HAS_THREADS && (rayon::current_thread_index().is_some() || owns_the_global_pool())
}

/// A forked process inherits rayon's global pool without its threads, and would wait on it for ever.
fn owns_the_global_pool() -> bool {
    static FIRST_USER: AtomicU32 = AtomicU32::new(0);
    let process = std::process::id();
    match FIRST_USER.compare_exchange(0, process, Relaxed, Relaxed) {
        Ok(_) => true,
        Err(first_user) => first_user == process,
    }
}

/// A pool of this process's own, or `None` if it can have no threads.
fn pool_after_a_fork() -> Option<&'static ThreadPool> {
    thread_local! {
        /// With the process that made it, since that may fork in its turn.
        static POOL: Cell<Option<(u32, &'static ThreadPool)>> = const { Cell::new(None) };
    }
    let process = std::process::id();
    if let Some((maker, pool)) = POOL.get()
        && maker == process
    {
        return Some(pool);
    }
    let pool = &*Box::leak(Box::new(ThreadPoolBuilder::new().build().ok()?));
    POOL.set(Some((process, pool)));
    Some(pool)
}
