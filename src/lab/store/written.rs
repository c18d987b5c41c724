//! `evodoku-files.list`: the files that evodoku has written in a folder.
//!
//! Only those are ever replaced or removed, and only while they are as evodoku left them. So nothing
//! of an earlier report stays beside a new one, and nothing of the user's is lost.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::disk::{self, cannot};
use super::lines::BYTE_ORDER_MARK;
use crate::Error;
use crate::lab::layout::{self, NamedFile, Role};

#[derive(Default, Serialize, Deserialize)]
pub struct Written {
    /// For a folder without runs of its own: the path from it to the store that it reports on.
    pub report_of: Option<PathBuf>,
    files: BTreeMap<String, Checksums>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Checksums {
    latest: u32,
    /// The list is saved before the files are, so after a kill a file may still be the one before.
    before: Option<u32>,
}

/// It is the same after a copy has changed the line ends, or added a byte-order mark.
fn checksum(contents: &[u8]) -> u32 {
    let contents = contents.strip_prefix(BYTE_ORDER_MARK).unwrap_or(contents);
    let mut sum = flate2::Crc::new();
    for line in contents.split(|byte| b"\r\n".contains(byte)) {
        sum.update(line);
    }
    sum.sum()
}

/// `None` if there is no such file.
fn checksum_at(path: &Path) -> Result<Option<u32>, Error> {
    Ok(disk::read(path)?.as_deref().map(checksum))
}

impl Written {
    /// `None` if the folder has no list.
    pub fn read(folder: &Path) -> Result<Option<Self>, Error> {
        disk::read_json(&folder.join(layout::WRITTEN))
    }

    pub fn save(&self, folder: &Path) -> Result<(), Error> {
        disk::write_json(&folder.join(layout::WRITTEN), self)
    }

    /// Counts a file with these `contents` as one that evodoku has written.
    pub fn adopt(&mut self, name: &str, contents: &[u8]) {
        let checksums = Checksums {
            latest: checksum(contents),
            before: None,
        };
        self.files.insert(name.to_owned(), checksums);
    }

    /// What the file of this name is to the folder. The list also knows the names that the user has chosen.
    pub fn role_of(&self, name: &str) -> Option<Role> {
        let is_listed = self.files.contains_key(name) && layout::may_be_of_a_report(name);
        layout::role_of(name).or(is_listed.then_some(Role::Report))
    }

    /// Whether `folder` still has a usual chart with this ending, such as `pdf`.
    pub fn has_any(&self, folder: &Path, ending: &str) -> bool {
        let usual = self.files.keys().filter(|name| !layout::is_ordered(name));
        let paths = usual.map(|name| folder.join(name));
        let mut alike = paths.filter(|path| path.extension().is_some_and(|own| own == ending));
        alike.any(|path| path.exists())
    }

    /// Makes `files` all that `folder` has in this `role`. Returns what the user should hear of.
    pub fn replace_all(
        mut self,
        folder: &Path,
        role: Role,
        files: &[NamedFile],
    ) -> Result<Vec<String>, Error> {
        let mut notes = Vec::new();
        let mut earlier = self.files.clone();
        // A list may have come from anyone, so it is not trusted with a path out of the folder.
        earlier.retain(|name, _| self.role_of(name) == Some(role) && !name.contains(".."));

        let mut to_write = Vec::new();
        for (name, contents) in files {
            let known = earlier.remove(name);
            let latest = checksum(contents);
            let path = folder.join(name);
            let mut before = checksum_at(&path)?;
            let is_users = before != Some(latest) && is_edited(before, known);
            let has_news = known.is_none_or(|known| known.latest != latest);
            if is_users && !has_news {
                let path = path.display();
                notes.push(format!("{path} has your changes, and is left as it is."));
                continue;
            }
            if is_users {
                notes.push(set_aside(folder, name)?);
                before = None;
            }
            if before != Some(latest) {
                to_write.push((path, contents));
            }
            self.files
                .insert(name.clone(), Checksums { latest, before });
            debug_assert_eq!(self.role_of(name), Some(role), "{name}");
        }

        for (name, known) in earlier {
            let path = folder.join(&name);
            let found = checksum_at(&path)?;
            if is_edited(found, Some(known)) {
                notes.push(set_aside(folder, &name)?);
            } else if found.is_some() {
                fs::remove_file(&path).map_err(cannot("remove", &path))?;
            }
            self.files.remove(&name);
        }

        self.save(folder)?;
        for (path, contents) in to_write {
            disk::replace(&path, contents)?;
        }
        Ok(notes)
    }
}

/// Whether there is a file, and it is not one that evodoku has written.
fn is_edited(found: Option<u32>, known: Option<Checksums>) -> bool {
    let is_known = known.is_some_and(|known| found == Some(known.latest) || found == known.before);
    found.is_some() && !is_known
}

/// Gives the user's file a free name, and says so.
fn set_aside(folder: &Path, name: &str) -> Result<String, Error> {
    let path = folder.join(name);
    let mut others = (1..).map(|number| folder.join(layout::edited_name(name, number)));
    let other = others.find(|other| !other.exists()).unwrap_or_default();
    fs::rename(&path, &other).map_err(cannot("rename", &path))?;
    Ok(format!(
        "{} was out of date, and may have changes of yours. It is kept as {}.",
        path.display(),
        other.display()
    ))
}
