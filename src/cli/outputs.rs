//! Opening every output of a command before its work starts.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use same_file::Handle;

use super::guard::{self, Guard};
use crate::lab::Picture;

/// Endings that promise a kind of file that only a chart or a booklet may be, or nothing at all.
const PICTURE_ENDINGS: [&str; 10] = [
    "png", "jpg", "jpeg", "gif", "bmp", "webp", "tif", "tiff", "pdf", "eps",
];

/// A file that a command writes. Its errors name it.
///
/// It is emptied only at the first write. So a command that is refused leaves it as it was.
pub struct Output {
    file: File,
    pub path: PathBuf,
    pub has_old_contents: bool,
    /// This command has made the file, and has not written to it.
    is_unused: bool,
}

impl Output {
    fn open(path: &Path) -> io::Result<Self> {
        // With `-o /dev/stdout >> all.txt`, the shell has said to keep what is there.
        let appends = path.starts_with("/dev/stdout") || path.starts_with("/dev/stderr");
        let is_unused = path.symlink_metadata().is_err();
        let file = File::options()
            .write(true)
            .append(appends)
            .create(true)
            .truncate(false)
            .open(path)
            .map_err(cannot_write(path))?;
        // On Windows, a device such as `NUL` has no metadata.
        let has_contents = |about: std::fs::Metadata| about.is_file() && about.len() > 0;
        Ok(Self {
            has_old_contents: !appends && file.metadata().is_ok_and(has_contents),
            path: path.to_owned(),
            file,
            is_unused,
        })
    }

    /// Closes it, and takes away a new file that got nothing.
    pub fn remove_if_unused(self) {
        drop(self.file);
        if self.is_unused {
            let _ = std::fs::remove_file(self.path);
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.is_unused = false;
        if std::mem::take(&mut self.has_old_contents) {
            self.file.set_len(0).map_err(cannot_write(&self.path))?;
        }
        self.file.write(bytes).map_err(cannot_write(&self.path))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Opens the outputs that were asked for. The first is where the results go; if it is `None`, they
/// go to standard output. Those among `pictures` may also be PNG or PDF.
///
/// No new file is left behind unless all of them pass and open.
pub fn create<const N: usize>(
    paths: [Option<&Path>; N],
    pictures: &[Option<&Path>],
    guard: &Guard,
) -> Result<[Option<Output>; N]> {
    let mut taken = Vec::new();
    if paths[0].is_none()
        && let Some(redirected) = guard::redirection(Handle::stdout())
    {
        guard.check_identity(&redirected, "standard output")?;
        taken.push(redirected);
    }
    if let Some(redirected) = guard::redirection(Handle::stderr()) {
        guard.check_identity(&redirected, "standard error")?;
    }
    for path in paths.into_iter().flatten() {
        if !pictures.contains(&Some(path)) || Picture::of_path(path) == Picture::Svg {
            refuse_other_pictures(path)?;
        }
        guard.check(path)?;
    }

    let mut new_files: Vec<&Path> = paths.into_iter().flatten().collect();
    new_files.retain(|path| path.symlink_metadata().is_err());
    open_all(paths, guard, taken).inspect_err(|_| {
        for path in new_files {
            let _ = std::fs::remove_file(path);
        }
    })
}

/// `taken` has the files that are being written already.
fn open_all<const N: usize>(
    paths: [Option<&Path>; N],
    guard: &Guard,
    mut taken: Vec<Handle>,
) -> Result<[Option<Output>; N]> {
    let mut outputs = [const { None }; N];
    for (output, path) in outputs.iter_mut().zip(paths) {
        *output = path.map(Output::open).transpose()?;
        if let Some(path) = path
            && let Some(identity) = guard::identity(path)
        {
            let name = path.display().to_string();
            // A link that led nowhere leads to a file now.
            guard.check_identity(&identity, &name)?;
            if taken.contains(&identity) {
                bail!("{name} is named for two outputs; give each its own file");
            }
            taken.push(identity);
        }
    }
    Ok(outputs)
}

/// Fails for a name like `run.png`, which would not say what the file holds.
pub fn refuse_other_pictures(path: &Path) -> Result<()> {
    let ending = path.extension().unwrap_or_default().to_string_lossy();
    if PICTURE_ENDINGS.contains(&ending.to_lowercase().as_str()) {
        bail!(
            "{}: this cannot be written as {}; a picture can be SVG, as in {}",
            path.display(),
            ending.to_uppercase(),
            path.with_extension("svg").display()
        );
    }
    Ok(())
}

/// Adds the name of the file to an error, and keeps its kind.
fn cannot_write(path: &Path) -> impl Fn(io::Error) -> io::Error {
    move |error| {
        let message = format!("cannot write {}: {error}", path.display());
        io::Error::new(error.kind(), message)
    }
}
