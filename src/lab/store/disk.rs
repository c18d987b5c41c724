//! Files that are whole or absent, and locks.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;
use tempfile::TempPath;

use super::lines::BYTE_ORDER_MARK;
use crate::Error;
use crate::lab::layout;

/// A file has a name such as `.evodoku-x7Kq2p.part` while it is being written.
const DRAFT_PREFIX: &str = ".evodoku-";
const DRAFT_SUFFIX: &str = ".part";
/// Without a lock, a draft may be another process's until it is this old.
const OLDEST_LIVE_DRAFT: Duration = Duration::from_secs(600);

/// Turns a failure to `verb` the file into an error that names it.
pub fn cannot(verb: &'static str, path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::store(format!("cannot {verb} {}", path.display())).caused_by(error)
}

/// `None` if there is no such file.
pub fn read(path: &Path) -> Result<Option<Vec<u8>>, Error> {
    let contents = path.exists().then(|| fs::read(path));
    contents.transpose().map_err(cannot("read", path))
}

/// `json` is what the file at `path` holds.
pub fn parse_json<T: DeserializeOwned>(json: &[u8], path: &Path) -> Result<T, Error> {
    let damaged = |error| Error::store(format!("{} is damaged", path.display())).caused_by(error);
    serde_json::from_slice(json.strip_prefix(BYTE_ORDER_MARK).unwrap_or(json)).map_err(damaged)
}

/// `None` if there is no such file.
pub fn read_json<T: DeserializeOwned>(path: &Path) -> Result<Option<T>, Error> {
    read(path)?.map(|json| parse_json(&json, path)).transpose()
}

pub fn write_json(path: &Path, value: &impl Serialize) -> Result<(), Error> {
    let json = serde_json::to_vec(value).map_err(|error| cannot("write", path)(error.into()))?;
    replace(path, &json)
}

/// Writes a draft beside `path` and renames it. So no reader ever sees half a file, and a link at
/// `path` is replaced, never written through.
pub fn replace(path: &Path, contents: &[u8]) -> Result<(), Error> {
    let folder = path.parent().unwrap_or(Path::new(""));
    let write = || {
        fs::create_dir_all(folder)?;
        // Only its owner could read a file that `tempfile` creates. This one gets the usual mode.
        let mut draft = tempfile::Builder::new()
            .prefix(DRAFT_PREFIX)
            .suffix(DRAFT_SUFFIX)
            .make_in(folder, |name| File::create_new(name))?;
        draft.as_file_mut().write_all(contents)?;
        draft.as_file().sync_data()?;
        rename(draft.into_temp_path(), path)
    };
    write().map_err(cannot("write", path))
}

/// Windows does not rename over a file that another program holds. A virus scanner soon lets go, so
/// this tries again. A spreadsheet does not.
fn rename(mut draft: TempPath, path: &Path) -> io::Result<()> {
    for _ in 0..20 {
        match draft.persist(path) {
            Err(failure) if is_held(&failure.error) => draft = failure.path,
            result => return Ok(result?),
        }
        std::thread::sleep(Duration::from_millis(50));
    }
    let reason = "it is read-only, or another program has it open";
    Err(io::Error::other(reason))
}

fn is_held(error: &io::Error) -> bool {
    is_sharing_violation(error) || (cfg!(windows) && error.kind() == ErrorKind::PermissionDenied)
}

fn is_sharing_violation(error: &io::Error) -> bool {
    const ERROR_SHARING_VIOLATION: i32 = 32;
    cfg!(windows) && error.raw_os_error() == Some(ERROR_SHARING_VIOLATION)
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
        // Windows does not lock a file that is open only for appending.
        let file = File::options()
            .write(true)
            .create(true)
            .truncate(false)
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
        let name = entry.file_name().to_string_lossy().into_owned();
        if is_abandoned && name.starts_with(DRAFT_PREFIX) && name.ends_with(DRAFT_SUFFIX) {
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// Opens a file for adding to, unless another process has. Others may still read it. A file system
/// without locks lets everyone in.
#[cfg(not(windows))]
pub fn claim(path: &Path, options: &mut OpenOptions) -> io::Result<Option<File>> {
    let file = options.append(true).open(path)?;
    let is_taken = matches!(file.try_lock(), Err(fs::TryLockError::WouldBlock));
    Ok((!is_taken).then_some(file))
}

/// On Windows a lock would shut readers out too, and a file that is open only for appending cannot be
/// cut short. So there it is open for writing, and shared with readers alone.
#[cfg(windows)]
pub fn claim(path: &Path, options: &mut OpenOptions) -> io::Result<Option<File>> {
    use std::os::windows::fs::OpenOptionsExt;
    const FILE_SHARE_READ: u32 = 1;

    match options.write(true).share_mode(FILE_SHARE_READ).open(path) {
        Err(error) if is_sharing_violation(&error) => Ok(None),
        opened => opened.map(Some),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_claimed_file_can_be_read_and_cut_short_but_not_claimed_again() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("runs.jsonl");
        fs::write(&path, "whole\ntorn").unwrap();

        let file = claim(&path, &mut File::options()).unwrap().unwrap();
        file.set_len(6).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "whole\n");
        assert!(claim(&path, &mut File::options()).unwrap().is_none());
    }

    #[test]
    fn a_file_is_replaced_though_a_reader_has_it_for_a_moment() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("summary.csv");
        fs::write(&path, "old").unwrap();
        let reader = File::open(&path).unwrap();
        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(100));
            drop(reader);
        });

        replace(&path, b"new").unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "new");
    }

    #[test]
    fn a_replaced_file_has_the_mode_of_any_new_file() {
        let folder = tempfile::tempdir().unwrap();
        let [plain, replaced] = ["plain", "replaced"].map(|name| folder.path().join(name));
        fs::write(&plain, "").unwrap();
        replace(&replaced, b"").unwrap();

        let mode = |path: &Path| path.metadata().unwrap().permissions();
        assert_eq!(mode(&replaced), mode(&plain));
    }

    #[test]
    fn without_locks_the_work_goes_on_with_a_warning_and_spares_fresh_drafts() {
        let folder = tempfile::tempdir().unwrap();
        let draft = folder.path().join(".evodoku-x7Kq2p.part");
        fs::write(&draft, "half").unwrap();

        let no_locks = |_: &File| Err(io::Error::other("No locks available"));
        let lock = FolderLock::take_by(folder.path(), no_locks).unwrap();

        assert!(lock.warning.unwrap().contains("No locks available"));
        assert!(draft.exists());
    }
}
