//! Standard error: messages and the progress line. Also numbers as people read them.

use std::borrow::Cow;
use std::io::{self, Write, stderr};
use std::sync::LazyLock;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use anstream::{AutoStream, ColorChoice, stream::RawStream};
use anstyle::{AnsiColor, Style};
use indicatif::{HumanCount, ProgressBar, ProgressDrawTarget, ProgressStyle};
use textwrap::{Options, WordSplitter};

use crate::format::printable;

pub const RED: Style = AnsiColor::Red.on_default().bold();
pub const GREEN: Style = AnsiColor::Green.on_default().bold();

/// Anything that ends sooner shows no progress.
pub const QUIET: Duration = Duration::from_millis(250);

/// The progress line. It draws nothing unless standard error is a terminal.
static PROGRESS: LazyLock<ProgressBar> = LazyLock::new(|| {
    let style = ProgressStyle::with_template("{spinner} {wide_msg}")
        .unwrap_or_else(|_| ProgressStyle::default_spinner());
    ProgressBar::with_draw_target(None, ProgressDrawTarget::stderr())
        .with_style(style.tick_chars("|/-\\ "))
});

pub fn wants_colour(stream: &impl RawStream) -> bool {
    AutoStream::choice(stream) != ColorChoice::Never
}

pub fn error(message: &str) {
    static IS_COLOURED: LazyLock<bool> = LazyLock::new(|| wants_colour(&stderr()));
    if !*IS_COLOURED {
        return note(&format!("error: {message}"));
    }
    let line = format!("{RED}error:{RED:#} {}\n", printable(message));
    let _ = write(anstream::stderr(), line.as_bytes());
}

/// Standard error has no buffer, so a line that is written whole takes one system call.
pub fn note(message: &str) {
    let _ = write(stderr(), format!("{}\n", printable(message)).as_bytes());
}

/// Writes `text` with the progress line out of the way.
pub fn write(mut output: impl Write, text: &[u8]) -> io::Result<()> {
    let mut write = || output.write_all(text).and_then(|()| output.flush());
    if PROGRESS.message().is_empty() {
        write()
    } else {
        PROGRESS.suspend(write)
    }
}

pub fn show_progress(message: &str) {
    PROGRESS.set_message(printable(message).into_owned());
    PROGRESS.tick();
}

/// Does `work`, while the progress line shows the latest `words`.
pub fn with_progress<T>(words: impl Fn() -> String + Send, work: impl FnOnce() -> T) -> T {
    let result = with_ticks(QUIET, move || show_progress(&words()), work);
    clear_progress();
    result
}

/// Does `work`, while another thread calls `tick` after each `pause`.
pub fn with_ticks<T>(
    pause: Duration,
    mut tick: impl FnMut() + Send,
    work: impl FnOnce() -> T,
) -> T {
    // Nothing is sent: dropping the sender is what ends the ticks.
    let (running, ended) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            while ended.recv_timeout(pause) == Err(RecvTimeoutError::Timeout) {
                tick();
            }
        });
        let _running = running;
        work()
    })
}

pub fn clear_progress() {
    PROGRESS.finish_and_clear();
}

/// Breaks `text` at spaces, and within a word that is longer than a line. A hyphen is no place to
/// break, because flags and names have them.
pub fn wrap(text: &str, width: usize) -> Vec<Cow<'_, str>> {
    textwrap::wrap(
        text,
        Options::new(width).word_splitter(WordSplitter::NoHyphenation),
    )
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
