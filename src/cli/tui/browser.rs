//! Looking through folders for a file.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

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

#[derive(Default)]
pub struct Browser {
    pub folder: PathBuf,
    /// Folders come first.
    entries: Vec<Listed>,
    /// Part of a name to look for, or a path.
    pub filter: String,
    pub selected: usize,
}

impl Browser {
    pub fn open(folder: &Path) -> Result<Self> {
        let refusal = || format!("{}: cannot read it", folder.display());
        let folder = dunce::canonicalize(folder).with_context(refusal)?;
        let listing = folder.read_dir().with_context(refusal)?;
        let parent = folder.parent().map(|_| Listed {
            name: "..".into(),
            is_folder: true,
        });
        let mut listed: Vec<Listed> = listing.flatten().filter_map(Listed::of).collect();
        listed.sort_by_cached_key(|entry| (!entry.is_folder, natural_key(&entry.lowercase())));
        Ok(Self {
            folder,
            entries: parent.into_iter().chain(listed).collect(),
            ..Self::default()
        })
    }

    pub fn shown(&self) -> impl Iterator<Item = &Listed> {
        let filter = self.filter.to_lowercase();
        self.entries
            .iter()
            .filter(move |entry| entry.lowercase().contains(&filter))
    }

    pub fn select(&mut self, by: isize) {
        let last = self.shown().count().saturating_sub(1);
        self.selected = self.selected.saturating_add_signed(by).min(last);
    }

    /// Takes the selected entry, or else the filter as a path. It goes into a folder, and returns a file.
    pub fn choose(&mut self) -> Result<Option<PathBuf>> {
        let path = match self.shown().nth(self.selected) {
            Some(entry) => self.folder.join(&entry.name),
            None => self.folder.join(&self.filter),
        };
        if path.is_dir() {
            *self = Self::open(&path)?;
            return Ok(None);
        }
        ensure!(path.is_file(), "{}: there is no such file", path.display());
        // The replay line names the file, so a short path is better, unless it would read as something else.
        let here = dunce::canonicalize(".").unwrap_or_default();
        let is_plain = |name: &str| {
            !["-", "sample:", "set:"]
                .iter()
                .any(|start| name.starts_with(start))
        };
        Ok(Some(match path.strip_prefix(here) {
            Ok(short) if short.to_str().is_some_and(is_plain) => short.to_owned(),
            _ => path,
        }))
    }
}
