//! Opening every output of a command before its work starts.

use std::fs::{File, OpenOptions};
use std::io::{Seek, SeekFrom};
use std::path::Path;

use anyhow::{Context, Result, bail};
use same_file::Handle;

use super::guard::{self, Guard};
use crate::lab::Picture;

/// Endings that promise a kind of file that only a chart may be, or nothing at all.
const PICTURE_ENDINGS: [&str; 10] = [
    "png", "jpg", "jpeg", "gif", "bmp", "webp", "tif", "tiff", "pdf", "eps",
];

/// Opens the outputs that were asked for. The first is where the results go; if it is `None`, they
/// go to standard output. Nothing is emptied or left behind unless all of them pass and open.
pub fn create<const N: usize>(
    paths: [Option<&Path>; N],
    guard: &Guard,
) -> Result<[Option<File>; N]> {
    create_with_chart(paths, None, guard)
}

/// The same, where the one of `paths` that is `chart` may also be PNG or PDF.
pub fn create_with_chart<const N: usize>(
    paths: [Option<&Path>; N],
    chart: Option<&Path>,
    guard: &Guard,
) -> Result<[Option<File>; N]> {
    let mut taken = Vec::new();
    if paths[0].is_none()
        && let Some(redirected) = guard::standard_output()
    {
        guard.check_identity(&redirected, "standard output")?;
        taken.push(redirected);
    }
    if let Some(redirected) = guard::standard_error() {
        guard.check_identity(&redirected, "standard error")?;
    }
    for path in paths.into_iter().flatten() {
        if Some(path) != chart || Picture::of_path(path) == Picture::Svg {
            refuse_other_pictures(path)?;
        }
        guard.check(path)?;
    }

    let mut new_files: Vec<&Path> = paths.into_iter().flatten().collect();
    new_files.retain(|path| path.symlink_metadata().is_err());
    let opened = open_all(paths, guard, taken);
    if opened.is_err() {
        for path in new_files {
            let _ = std::fs::remove_file(path);
        }
    }
    opened
}

/// `taken` has the files that are being written already.
fn open_all<const N: usize>(
    paths: [Option<&Path>; N],
    guard: &Guard,
    mut taken: Vec<Handle>,
) -> Result<[Option<File>; N]> {
    let mut files = [const { None }; N];
    for (file, path) in files.iter_mut().zip(paths) {
        let Some(path) = path else {
            continue;
        };
        *file = Some(open_as_it_is(path).with_context(|| cannot_write(path))?);
        let Some(identity) = guard::identity(path) else {
            continue;
        };
        // A link that led nowhere leads to a file now.
        guard.check_identity(&identity, &path.display().to_string())?;
        if taken.contains(&identity) {
            let name = path.display();
            bail!("{name} is named for two outputs; give each its own file");
        }
        taken.push(identity);
    }
    for (file, path) in files.iter_mut().zip(paths) {
        if let (Some(file), Some(path)) = (file, path) {
            make_ready(file, path).with_context(|| cannot_write(path))?;
        }
    }
    Ok(files)
}

fn open_as_it_is(path: &Path) -> std::io::Result<File> {
    OpenOptions::new()
        .write(true)
        .create(true)
        .truncate(false)
        .open(path)
}

/// Empties a regular file. With `-o /dev/stdout >> all.txt`, though, the shell has said to keep it.
fn make_ready(file: &mut File, path: &Path) -> std::io::Result<()> {
    // On Windows, a device such as `NUL` has no metadata.
    if !file.metadata().is_ok_and(|about| about.is_file()) {
        return Ok(());
    }
    if path.starts_with("/dev/stdout") || path.starts_with("/dev/stderr") {
        return file.seek(SeekFrom::End(0)).map(drop);
    }
    file.set_len(0)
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

pub fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}
