//! `-v` and `--log`.

use std::fs::File;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::{Mutex, OnceLock};

use anyhow::{Result, bail};
use tracing::Level;

use super::args::Shared;
use super::console;
use super::outputs::cannot_write;

/// Why the log file could not be written. The logging library has no way to hand an error back.
static FAILURE: OnceLock<String> = OnceLock::new();

/// Starts the log, in `file` or else on standard error. A file gets each run even without `-v`.
pub fn start(shared: &Shared, file: Option<File>) -> Result<()> {
    let level = match shared.verbose {
        0 if file.is_none() => return Ok(()),
        0 | 1 => Level::INFO,
        _ => Level::DEBUG,
    };
    let log = tracing_subscriber::fmt()
        .with_max_level(level)
        .with_target(false)
        .log_internal_errors(false);
    match file.zip(shared.log.clone()) {
        Some((file, path)) => log.with_writer(Mutex::new(LogFile { file, path })).init(),
        None => log.with_writer(|| StandardError).init(),
    }
    // With this first line, a log that cannot be written at all fails before the work starts.
    tracing::info!("evodoku {}", env!("CARGO_PKG_VERSION"));
    check()
}

/// Fails if some of the log was lost.
pub fn check() -> Result<()> {
    match FAILURE.get() {
        Some(failure) => bail!("{failure}"),
        None => Ok(()),
    }
}

struct LogFile {
    file: File,
    path: PathBuf,
}

impl Write for LogFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Err(error) = self.file.write_all(bytes) {
            FAILURE.get_or_init(|| format!("{}: {error}", cannot_write(&self.path)));
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

struct StandardError;

impl Write for StandardError {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        console::above_progress(|| io::stderr().write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
