//! `-v` and `--log`.

use std::io::{self, Write};
use std::sync::{Mutex, OnceLock};

use anyhow::{Result, bail};
use tracing::Level;

use super::args::Shared;
use super::console;
use super::outputs::Output;

/// Why the log file could not be written. The logging library has no way to hand an error back.
static FAILURE: OnceLock<String> = OnceLock::new();

/// Starts the log, in `file` or else on standard error. A file gets each run even without `-v`.
pub fn start(shared: &Shared, file: Option<Output>) -> Result<()> {
    let level = match shared.verbose {
        0 if file.is_none() => return Ok(()),
        0 | 1 => Level::INFO,
        _ => Level::DEBUG,
    };
    tracing_subscriber::fmt()
        .with_max_level(level)
        .with_target(false)
        .log_internal_errors(false)
        .with_writer(Mutex::new(Log { file }))
        .init();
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

struct Log {
    file: Option<Output>,
}

impl Write for Log {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.file {
            Some(file) => file.write_all(bytes).inspect_err(|error| {
                FAILURE.get_or_init(|| error.to_string());
            })?,
            None => console::write(io::stderr(), bytes)?,
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
