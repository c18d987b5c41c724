//! Standard error: messages and the progress line. Also numbers as people read them.

use std::io::{IsTerminal, Write, stderr};
use std::sync::LazyLock;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use crate::format::printable;
use indicatif::{HumanCount, ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Anything that ends sooner shows no progress.
pub const QUIET: Duration = Duration::from_millis(250);

/// The progress line. It draws nothing unless standard error is a terminal.
static PROGRESS: LazyLock<ProgressBar> = LazyLock::new(|| {
    let style = ProgressStyle::with_template("{spinner} {wide_msg}")
        .unwrap_or_else(|_| ProgressStyle::default_spinner());
    ProgressBar::with_draw_target(None, ProgressDrawTarget::stderr())
        .with_style(style.tick_chars("|/-\\ "))
});

pub fn wants_colour(stream: &impl IsTerminal) -> bool {
    let unset = |name| std::env::var_os(name).is_none_or(|value| value.is_empty());
    stream.is_terminal()
        && unset("NO_COLOR")
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
        && takes_escape_codes()
}

/// A Windows console prints them as text until it is told not to, which this does.
#[cfg(windows)]
fn takes_escape_codes() -> bool {
    ratatui::crossterm::ansi_support::supports_ansi()
}

#[cfg(not(windows))]
fn takes_escape_codes() -> bool {
    true
}

pub fn error(message: &str) {
    static IS_COLOURED: LazyLock<bool> = LazyLock::new(|| wants_colour(&stderr()));
    let label = if *IS_COLOURED {
        "\x1b[1;31merror:\x1b[0m"
    } else {
        "error:"
    };
    write_line(&format!("{label} {}\n", printable(message)));
}

pub fn note(message: &str) {
    write_line(&format!("{}\n", printable(message)));
}

/// Standard error has no buffer, so a line that is written whole takes one system call.
fn write_line(line: &str) {
    above_progress(|| drop(stderr().write_all(line.as_bytes())));
}

pub fn show_progress(message: &str) {
    PROGRESS.set_message(printable(message).into_owned());
    PROGRESS.tick();
}

/// Does `work`, while the progress line shows the latest `words`.
pub fn with_progress<T>(words: impl Fn() -> String + Send, work: impl FnOnce() -> T) -> T {
    // Nothing is sent: dropping the sender is what ends the drawing.
    let (running, ended) = mpsc::channel::<()>();
    let result = std::thread::scope(|scope| {
        scope.spawn(move || {
            while ended.recv_timeout(QUIET) == Err(RecvTimeoutError::Timeout) {
                show_progress(&words());
            }
        });
        let _running = running;
        work()
    });
    clear_progress();
    result
}

pub fn clear_progress() {
    PROGRESS.finish_and_clear();
}

/// Runs `write` with the progress line out of the way.
pub fn above_progress<T>(write: impl FnOnce() -> T) -> T {
    if PROGRESS.message().is_empty() {
        write()
    } else {
        PROGRESS.suspend(write)
    }
}

/// `1 move`, `12,000 moves`.
pub fn counted(count: u64, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", HumanCount(count))
}

/// A time to about three figures, in a unit that suits it.
pub fn duration(seconds: f64) -> String {
    let (number, unit) = if seconds < 1.0 {
        (seconds * 1e3, "ms")
    } else {
        (seconds, "s")
    };
    let decimals = [100.0, 10.0, 1.0]
        .iter()
        .take_while(|&&bound| number < bound)
        .count();
    format!("{number:.decimals$} {unit}")
}
