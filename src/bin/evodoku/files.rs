//! Opening every output before the work starts, and never over an input.

use std::fs::{File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use crate::args::Shared;

/// Opens the outputs that were asked for. Nothing is emptied or left behind unless all of them open.
pub fn create<const N: usize>(
    paths: [Option<&Path>; N],
    inputs: &[PathBuf],
) -> Result<[Option<File>; N]> {
    let fresh: Vec<&Path> = paths
        .into_iter()
        .flatten()
        .filter(|path| path.symlink_metadata().is_err())
        .collect();
    let opened = open_all(paths, inputs);
    if opened.is_err() {
        fresh
            .iter()
            .for_each(|path| drop(std::fs::remove_file(path)));
    }
    opened
}

fn open_all<const N: usize>(
    paths: [Option<&Path>; N],
    inputs: &[PathBuf],
) -> Result<[Option<File>; N]> {
    let mut files = [const { None }; N];
    let mut written: Vec<PathBuf> = Vec::new();
    for (slot, path) in files.iter_mut().zip(paths) {
        let Some(path) = path else { continue };
        let file = OpenOptions::new()
            .write(true)
            .create(true)
            .truncate(false)
            .open(path);
        *slot = Some(file.with_context(|| cannot_write(path))?);
        if let Some(real) = path.canonicalize().ok().filter(|real| real.is_file()) {
            if inputs
                .iter()
                .any(|input| input.canonicalize().is_ok_and(|input| input == real))
            {
                bail!("{} is also an input; write to another file", path.display());
            }
            if written.contains(&real) {
                bail!(
                    "{} is named for two outputs; give each its own file",
                    path.display()
                );
            }
            written.push(real);
        }
    }
    for (file, path) in files
        .iter()
        .zip(paths)
        .filter_map(|(file, path)| file.as_ref().zip(path))
    {
        if file.metadata().is_ok_and(|about| about.is_file()) {
            file.set_len(0).with_context(|| cannot_write(path))?;
        }
    }
    Ok(files)
}

pub fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

/// Where results go: the `-o` file, or standard output.
pub struct Results {
    output: Box<dyn Write + Send>,
    name: String,
    pending: Vec<u8>,
    pub colour: bool,
}

impl Results {
    pub fn new(file: Option<File>, path: Option<&Path>) -> Self {
        let colour = file.is_none() && crate::console::wants_colour(&io::stdout());
        let output: Box<dyn Write + Send> =
            file.map_or(Box::new(io::stdout()), |file| Box::new(file));
        Self {
            output,
            name: cannot_write(path.unwrap_or(Path::new("the results"))),
            pending: Vec::new(),
            colour,
        }
    }

    /// Opens `-o` and `--log`, for a command that writes nothing else.
    pub fn open(shared: &Shared, inputs: &[PathBuf]) -> Result<Self> {
        let [output, log] = create([&shared.output, &shared.log].map(Option::as_deref), inputs)?;
        crate::console::start_log(shared.verbose, log);
        Ok(Self::new(output, shared.output.as_deref()))
    }

    pub fn push(&mut self, text: &[u8]) -> Result<()> {
        self.pending.extend_from_slice(text);
        if self.pending.len() < 1 << 16 {
            Ok(())
        } else {
            self.flush()
        }
    }

    pub fn flush(&mut self) -> Result<()> {
        if self.pending.is_empty() {
            return Ok(());
        }
        let written = crate::console::above_progress(|| {
            self.output
                .write_all(&self.pending)
                .and_then(|()| self.output.flush())
        });
        self.pending.clear();
        written.with_context(|| self.name.clone())
    }
}

/// One CSV line.
pub fn csv_line<T: AsRef<[u8]>>(fields: impl IntoIterator<Item = T>) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new()
        .buffer_capacity(1024)
        .from_writer(Vec::new());
    writer
        .write_record(fields)
        .ok()
        .and_then(|()| writer.into_inner().ok())
        .unwrap_or_default()
}
