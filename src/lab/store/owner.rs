//! Who owns a folder.
//!
//! A folder has one owner: a store, a tuning, or the report on one store. No other may write there.
//! A folder without an owner can be taken, unless it has a file under a name that the owner needs.

use std::path::{Component, Path, PathBuf};

use super::disk::cannot;
use super::written::Written;
use crate::Error;
use crate::lab::experiment::manifest::Manifest;
use crate::lab::layout::{self, Role};

#[derive(PartialEq)]
enum Owner {
    Nobody,
    Store,
    Tuning,
    /// The store is at this path from the folder.
    ReportOf(PathBuf),
}

impl Owner {
    fn of(folder: &Path) -> Result<Self, Error> {
        let has = |name| folder.join(name).exists();
        let written = Written::read(folder)?;
        let has_runs = || names_in(folder).any(|name| layout::holds_runs(&name));
        // Other programs have files called `manifest.json` too, so one name is not enough.
        if has(layout::TUNING) && (written.is_some() || has(layout::SEARCH)) {
            return Ok(Self::Tuning);
        }
        if has(layout::MANIFEST) && (written.is_some() || has_runs()) {
            return Ok(Self::Store);
        }
        let store = written.and_then(|written| written.report_of);
        Ok(store.map_or(Self::Nobody, Self::ReportOf))
    }

    fn refusal(&self, folder: &Path) -> Error {
        let contents = match self {
            Self::Tuning => "a tuning".to_owned(),
            Self::ReportOf(store) => {
                format!(
                    "the report on the store {}, as seen from there",
                    store.display()
                )
            }
            Self::Store | Self::Nobody => "the runs of another plan".to_owned(),
        };
        let folder = folder.display();
        Error::store(format!("{folder} holds {contents}; use another folder"))
    }
}

fn names_in(folder: &Path) -> impl Iterator<Item = String> + use<> {
    let entries = folder.read_dir().into_iter().flatten().flatten();
    entries.map(|entry| entry.file_name().to_string_lossy().into_owned())
}

/// What `folder` has under the names of these `roles`.
pub fn files_of(folder: &Path, roles: &[Role]) -> Vec<String> {
    let tables = names_in(&folder.join(layout::TABLES));
    let tables = tables.map(|name| format!("{}/{name}", layout::TABLES));
    let mut names: Vec<String> = names_in(folder).chain(tables).collect();
    names.retain(|name| layout::role_of(name).is_some_and(|role| roles.contains(&role)));
    names.sort_unstable();
    names
}

/// The owner of `folder`. It fails if there is none, and a name of these `roles` is taken.
fn owner_unless_taken(folder: &Path, roles: &[Role]) -> Result<Owner, Error> {
    // The files are listed first, since another shard may make the folder its store meanwhile.
    let mut taken = files_of(folder, roles);
    // These are never written over unread.
    taken
        .retain(|name| ![layout::LOCK, layout::WRITTEN, layout::MANIFEST].contains(&name.as_str()));
    let owner = Owner::of(folder)?;
    let is_free = owner == Owner::Nobody && !folder.join(layout::WRITTEN).exists();
    match taken.first().filter(|_| is_free) {
        Some(name) => Err(Error::store(format!(
            "{} is in the way: evodoku needs that name, and has no record of writing the file; \
             move it, or use another folder",
            folder.join(name).display()
        ))),
        None => Ok(owner),
    }
}

/// Fails unless a store may be made or extended in `folder`. The test of a tuning is a store too.
pub fn check_for_store(folder: &Path) -> Result<(), Error> {
    match owner_unless_taken(folder, &[Role::Store, Role::Report])? {
        Owner::Nobody | Owner::Store => Ok(()),
        Owner::Tuning if folder.join(layout::MANIFEST).exists() => Ok(()),
        other => Err(other.refusal(folder)),
    }
}

/// Fails unless a tuning may begin or go on in `folder`.
pub fn check_for_tuning(folder: &Path) -> Result<(), Error> {
    match owner_unless_taken(folder, &[Role::Store, Role::Report, Role::Tuning])? {
        Owner::Nobody if folder.join(layout::MANIFEST).exists() => {
            Err(Owner::Store.refusal(folder))
        }
        Owner::Nobody | Owner::Tuning => Ok(()),
        other => Err(other.refusal(folder)),
    }
}

/// What has been written in `folder`, which is to get files of this `role` about `store`. It fails
/// if the folder belongs to another.
pub fn claim_for_report(folder: &Path, store: &Path, role: Role) -> Result<Written, Error> {
    let real_store = store.canonicalize().map_err(cannot("read", store))?;
    let is_the_store = |path: &Path| path.canonicalize().is_ok_and(|path| path == real_store);
    if is_the_store(folder) {
        return written_in(folder);
    }
    match owner_unless_taken(folder, &[role])? {
        Owner::Nobody => {}
        Owner::ReportOf(own) if is_the_store(&folder.join(&own)) => {}
        other => return Err(other.refusal(folder)),
    }
    std::fs::create_dir_all(folder).map_err(cannot("write", folder))?;
    let real_folder = folder.canonicalize().map_err(cannot("read", folder))?;
    let mut written = Written::read(folder)?.unwrap_or_default();
    written.report_of = Some(path_between(&real_folder, &real_store));
    Ok(written)
}

/// What has been written in the folder of a store or a tuning. Up to 0.1.1, evodoku kept no list,
/// and then the files are known by their names.
pub fn written_in(folder: &Path) -> Result<Written, Error> {
    if let Some(written) = Written::read(folder)? {
        return Ok(written);
    }
    let mut written = Written::default();
    let mut names = files_of(folder, &[Role::Report]);
    names.retain(|name| layout::is_of_an_old_report(name));
    for name in names {
        let path = folder.join(&name);
        written.adopt(&name, &std::fs::read(&path).map_err(cannot("read", &path))?);
    }
    // Users edit this one, and the manifest has it as it was written.
    if folder.join(layout::TUNING).exists()
        && let Ok(manifest) = Manifest::read(folder)
    {
        written.adopt(layout::BEST, manifest.plan.as_bytes());
    }
    Ok(written)
}

/// It is relative, so that it still holds when both folders are moved together.
fn path_between(from: &Path, to: &Path) -> PathBuf {
    let pairs = from.components().zip(to.components());
    let shared = pairs.take_while(|(one, other)| one == other).count();
    let up = from.components().skip(shared).map(|_| Component::ParentDir);
    up.chain(to.components().skip(shared)).collect()
}

/// Each folder that `path` may be a file of, with its name there.
pub fn homes_of(path: &Path) -> impl Iterator<Item = (PathBuf, String)> {
    // The files of an export lie deepest.
    path.ancestors().skip(1).take(3).filter_map(|folder| {
        let name = path.strip_prefix(folder).ok()?.to_str()?.replace('\\', "/");
        Some((Path::new(".").join(folder), name))
    })
}

/// What `path` is to a folder that has an owner. `None` for a path that is the user's to use.
pub fn role_at(path: &Path) -> Option<Role> {
    homes_of(path).find_map(|(folder, name)| {
        let by_the_list = || Written::read(&folder).ok()??.role_of(&name);
        let role = match layout::role_of(&name) {
            None if layout::may_be_of_a_report(&name) => by_the_list()?,
            known => known?,
        };
        let is_kept = match Owner::of(&folder).ok()? {
            Owner::Nobody => false,
            Owner::Tuning => true,
            Owner::Store | Owner::ReportOf(_) => role != Role::Tuning,
        };
        is_kept.then_some(role)
    })
}

/// Whether `path` is a file of a store, a tuning or a report, or an edited copy of one.
pub fn is_output(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    role_at(&path.with_file_name(layout::name_before_editing(&name))).is_some()
}
