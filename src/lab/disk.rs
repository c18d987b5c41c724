//! Files that are whole or absent, and locks.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use crate::Error;

/// Turns a failure to `verb` the file into an error that names it.
pub fn cannot(verb: &'static str, path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::Store(format!("cannot {verb} {}: {error}", path.display()))
}

/// Writes beside `path` and renames, so that no reader ever sees half a file.
pub fn replace(path: &Path, contents: &[u8]) -> Result<(), Error> {
    let draft = path.with_extension(format!("{}.part", std::process::id()));
    let written = File::create(&draft)
        .and_then(|mut file| file.write_all(contents).and_then(|()| file.sync_data()));
    written
        .and_then(|()| fs::rename(&draft, path))
        .map_err(|error| {
            drop(fs::remove_file(&draft));
            cannot("write", path)(error)
        })
}

/// Waits for the store's lock, which lasts as long as the file returned. It guards the manifest, the
/// opening of run files and the report, and is never held while runs go on.
pub fn lock_store(folder: &Path) -> Result<File, Error> {
    let path = folder.join("store.lock");
    let file = File::options()
        .append(true)
        .create(true)
        .open(&path)
        .map_err(cannot("write", &path))?;
    match file.lock() {
        Err(error) if error.kind() != ErrorKind::Unsupported => Err(cannot("lock", &path)(error)),
        _ => Ok(file),
    }
}

/// Locks `file` unless another process has. A file system without locks lets everyone in.
pub fn claim(file: &File) -> bool {
    !matches!(file.try_lock(), Err(TryLockError::WouldBlock))
}
