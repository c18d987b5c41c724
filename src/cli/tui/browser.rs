//! Looking through folders for a file.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::format::natural_key;

pub struct Listed {
    pub name: OsString,
    pub is_folder: bool,
}

impl Listed {
    /// `None` for what is hidden, and for a pipe or a device, which could keep the screen waiting for ever.
    fn of(entry: std::fs::DirEntry) -> Option<Self> {
        let name = entry.file_name();
        let about = entry.path().metadata().ok()?;
        let is_hidden = name.as_encoded_bytes().starts_with(b".");
        let is_folder = about.is_dir();
        (!is_hidden && (is_folder || about.is_file())).then_some(Self { name, is_folder })
    }

    fn lowercase(&self) -> String {
        self.name.to_string_lossy().to_lowercase()
    }
}

pub struct Browser {
    pub folder: PathBuf,
    /// Folders come first.
    entries: Vec<Listed>,
    /// Part of a name to look for, or a path.
    pub filter: String,
    pub selected: usize,
}

impl Browser {
    pub fn open(folder: &Path) -> Result<Self, String> {
        let refuse = |error| format!("{}: cannot read it: {error}", folder.display());
        let folder = dunce::canonicalize(folder).map_err(refuse)?;
        let listing = folder.read_dir().map_err(refuse)?;
        let mut entries: Vec<Listed> = listing.flatten().filter_map(Listed::of).collect();
        entries.sort_by_cached_key(|entry| (!entry.is_folder, natural_key(&entry.lowercase())));
        if folder.parent().is_some() {
            entries.insert(
                0,
                Listed {
                    name: "..".into(),
                    is_folder: true,
                },
            );
        }
        Ok(Self {
            folder,
            entries,
            filter: String::new(),
            selected: 0,
        })
    }

    pub fn shown(&self) -> impl Iterator<Item = &Listed> {
        let filter = self.filter.to_lowercase();
        self.entries
            .iter()
            .filter(move |entry| entry.lowercase().contains(&filter))
    }

    pub fn select(&mut self, by: isize) {
        self.selected = self
            .selected
            .saturating_add_signed(by)
            .min(self.shown().count().saturating_sub(1));
    }

    /// The selected entry, or else the filter as a path.
    pub fn chosen(&self) -> PathBuf {
        match self.shown().nth(self.selected) {
            Some(entry) => self.folder.join(&entry.name),
            None => self.folder.join(&self.filter),
        }
    }
}
