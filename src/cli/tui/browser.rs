//! Looking through folders for a file.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::format::natural_key;

pub struct Browser {
    pub folder: PathBuf,
    /// Each name, and whether it is a folder. Folders come first.
    entries: Vec<(OsString, bool)>,
    /// Part of a name to look for, or a path.
    pub filter: String,
    pub selected: usize,
}

impl Browser {
    pub fn open(folder: &Path) -> Result<Self, String> {
        let refuse = |error| format!("{}: cannot read it: {error}", folder.display());
        let folder = folder.canonicalize().map_err(refuse)?;
        let about = |entry: std::fs::DirEntry| {
            // A pipe or a device could keep the screen waiting for ever.
            let about = entry
                .path()
                .metadata()
                .ok()
                .filter(|about| about.is_dir() || about.is_file())?;
            Some((entry.file_name(), about.is_dir()))
                .filter(|(name, _)| !name.as_encoded_bytes().starts_with(b"."))
        };
        let mut entries: Vec<_> = folder
            .read_dir()
            .map_err(refuse)?
            .flatten()
            .filter_map(about)
            .collect();
        entries.sort_by_cached_key(|(name, is_folder)| {
            (
                !is_folder,
                natural_key(&name.to_string_lossy().to_lowercase()),
            )
        });
        entries.splice(0..0, folder.parent().map(|_| ("..".into(), true)));
        Ok(Self {
            folder,
            entries,
            filter: String::new(),
            selected: 0,
        })
    }

    pub fn shown(&self) -> impl Iterator<Item = &(OsString, bool)> {
        let filter = self.filter.to_lowercase();
        self.entries
            .iter()
            .filter(move |(name, _)| name.to_string_lossy().to_lowercase().contains(&filter))
    }

    pub fn select(&mut self, by: isize) {
        self.selected = self
            .selected
            .saturating_add_signed(by)
            .min(self.shown().count().saturating_sub(1));
    }

    /// The selected entry, or else the filter as a path.
    pub fn chosen(&self) -> PathBuf {
        self.folder.join(
            self.shown()
                .nth(self.selected)
                .map_or(self.filter.as_ref(), |(name, _)| name.as_os_str()),
        )
    }
}
