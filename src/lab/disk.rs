//! Files that are whole or absent, and locks.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use super::layout;
use crate::Error;

/// Without a lock, a draft may be another process's until it is this old.
const OLDEST_LIVE_DRAFT: Duration = Duration::from_secs(600);

/// Turns a failure to `verb` the file into an error that names it.
pub fn cannot(verb: &'static str, path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::Store(format!("cannot {verb} {}: {error}", path.display()))
}

/// Writes a draft beside `path` and renames it. So no reader ever sees half a file, and a link at
/// `path` is replaced, never written through.
pub fn replace(path: &Path, contents: &[u8]) -> Result<(), Error> {
    let draft = path.with_extension(format!("{}.part", std::process::id()));
    let write = || {
        let mut file = File::create(&draft)?;
        file.write_all(contents)?;
        file.sync_data()?;
        fs::rename(&draft, path)
    };
    write().map_err(|error| {
        let _ = fs::remove_file(&draft);
        cannot("write", path)(error)
    })
}

/// The lock of a store's folder, until it is dropped. It guards the manifest, the opening of run
/// files and the report, and is never held while runs go on.
pub struct FolderLock {
    _file: File,
    /// Set if the file system has no locks, as on some NFS mounts. The work then goes on without.
    pub warning: Option<String>,
}

impl FolderLock {
    /// Waits for the lock, and clears away the drafts that a killed process has left.
    pub fn take(folder: &Path) -> Result<Self, Error> {
        Self::take_by(folder, File::lock)
    }

    fn take_by(folder: &Path, lock: fn(&File) -> io::Result<()>) -> Result<Self, Error> {
        let path = folder.join(layout::LOCK);
        let file = File::options()
            .append(true)
            .create(true)
            .open(&path)
            .map_err(cannot("write", &path))?;
        let warning = lock(&file).err().map(|error| {
            format!(
                "cannot lock {}: {error}; going on without, so start no second process on these runs",
                path.display()
            )
        });
        clear_drafts(folder, warning.is_none());
        Ok(Self {
            _file: file,
            warning,
        })
    }
}

fn clear_drafts(folder: &Path, is_locked: bool) {
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        let modified = entry.metadata().and_then(|metadata| metadata.modified());
        let age = modified.ok().and_then(|time| time.elapsed().ok());
        let is_abandoned = is_locked || age > Some(OLDEST_LIVE_DRAFT);
        if is_abandoned && layout::is_draft(&entry.file_name().to_string_lossy()) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Locks `file` unless another process has. A file system without locks lets everyone in.
pub fn claim(file: &File) -> bool {
    !matches!(file.try_lock(), Err(TryLockError::WouldBlock))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn without_locks_the_work_goes_on_with_a_warning_and_spares_fresh_drafts() {
        let folder = tempfile::tempdir().unwrap();
        let draft = folder.path().join("report.4711.part");
        fs::write(&draft, "half").unwrap();

        let no_locks = |_: &File| Err(io::Error::other("No locks available"));
        let lock = FolderLock::take_by(folder.path(), no_locks).unwrap();

        assert!(lock.warning.unwrap().contains("No locks available"));
        assert!(draft.exists());
    }
}
