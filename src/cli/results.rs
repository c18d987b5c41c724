//! Where results go: the `-o` file, or standard output.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::ser::{CompactFormatter, Formatter};

use super::args::Shared;
use super::guard::Guard;
use super::outputs::{self, cannot_write};
use super::{console, log};

/// Results are gathered up to this many bytes before they are written.
const BUFFER_BYTES: usize = 1 << 16;

pub struct Results {
    output: Box<dyn Write + Send>,
    /// What to say if writing fails.
    complaint: String,
    pending: Vec<u8>,
    pub colour: bool,
}

impl Results {
    pub fn new(file: Option<File>, path: Option<&Path>) -> Self {
        let colour = file.is_none() && console::wants_colour(&io::stdout());
        let output: Box<dyn Write + Send> = match file {
            Some(file) => Box::new(file),
            None => Box::new(io::stdout()),
        };
        Self {
            output,
            complaint: cannot_write(path.unwrap_or(Path::new("the results"))),
            pending: Vec::new(),
            colour,
        }
    }

    /// Opens `-o` and `--log`, for a command that writes nothing else.
    pub fn open(shared: &Shared, guard: &Guard) -> Result<Self> {
        let paths = [shared.output.as_deref(), shared.log.as_deref()];
        let [output, log_file] = outputs::create(paths, guard)?;
        log::start(shared, log_file)?;
        Ok(Self::new(output, shared.output.as_deref()))
    }

    pub fn push(&mut self, text: &[u8]) -> Result<()> {
        self.pending.extend_from_slice(text);
        if self.pending.len() >= BUFFER_BYTES {
            self.flush()?;
        }
        Ok(())
    }

    pub fn flush(&mut self) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        let written = console::above_progress(|| {
            self.output.write_all(&self.pending)?;
            self.output.flush()
        });
        self.pending.clear();
        written.with_context(|| self.complaint.clone())
    }
}

/// One CSV line.
pub fn csv_line<T: AsRef<[u8]>>(fields: impl IntoIterator<Item = T>) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new()
        .buffer_capacity(1024)
        .from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(fields);
    writer.into_inner().unwrap_or_default()
}

/// `value` as JSON on one line, without a line end.
pub fn json_text(value: &impl serde::Serialize) -> String {
    let mut text = Vec::with_capacity(128);
    let mut serializer = serde_json::Serializer::with_formatter(&mut text, QuickDigits);
    // Our records hold nothing that JSON cannot.
    let _ = value.serialize(&mut serializer);
    String::from_utf8(text).unwrap_or_default()
}

/// Most of a record is the values of its grid. This writes a single digit without a detour.
struct QuickDigits;

impl Formatter for QuickDigits {
    #[inline]
    fn write_u8<W: Write + ?Sized>(&mut self, writer: &mut W, value: u8) -> io::Result<()> {
        match value {
            0..=9 => writer.write_all(&[b'0' + value]),
            _ => CompactFormatter.write_u8(writer, value),
        }
    }
}
