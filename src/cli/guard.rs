//! The one check that stands in front of every output: no file that a command reads is written.
//!
//! Files are compared by identity, not by name, so that links and redirections are caught too.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use same_file::Handle;

use crate::lab::layout::{self, Role};
use crate::lab::store::owner;

/// The files that a command must leave as they are.
#[derive(Clone, Debug, Default)]
pub struct Guard {
    inputs: Vec<PathBuf>,
    /// Folders whose store or report has names of its own, even for files that do not exist yet.
    folders: Vec<Folder>,
}

#[derive(Clone, Debug)]
struct Folder {
    path: PathBuf,
    /// The files that the command keeps there.
    roles: &'static [Role],
}

impl Folder {
    fn files(&self) -> impl Iterator<Item = PathBuf> {
        let names = owner::files_of(&self.path, self.roles).into_iter();
        names.map(|name| self.path.join(name))
    }
}

impl Guard {
    pub fn new(inputs: Vec<PathBuf>) -> Self {
        Self {
            inputs,
            folders: Vec::new(),
        }
    }

    pub fn add_inputs(&mut self, inputs: &[PathBuf]) {
        self.inputs.extend_from_slice(inputs);
    }

    /// Protects the store or report in `folder`. It fails if that would write over an input.
    pub fn add_store(&mut self, folder: &Path) -> Result<()> {
        self.add_folder(folder, &[Role::Store, Role::Report])
    }

    /// The same for a tuning.
    pub fn add_tuning(&mut self, folder: &Path) -> Result<()> {
        self.add_folder(folder, &[Role::Store, Role::Report, Role::Tuning])
    }

    fn add_folder(&mut self, path: &Path, roles: &'static [Role]) -> Result<()> {
        let folder = Folder {
            path: path.to_owned(),
            roles,
        };
        for file in folder.files() {
            if identity(&file).is_some_and(|identity| self.is_input(&identity)) {
                bail!(
                    "{} is also an input, and the store needs that name; use another folder",
                    file.display()
                );
            }
        }
        self.folders.push(folder);
        Ok(())
    }

    /// Fails if writing to `output` would harm a protected file.
    pub fn check(&self, output: &Path) -> Result<()> {
        let name = output.display().to_string();
        // A link may lead into a store.
        let target = output.canonicalize().unwrap_or_else(|_| output.to_owned());
        if let Some(role) = self
            .reserved_role(output)
            .or_else(|| owner::role_at(&target))
        {
            bail!(
                "{name} is part of the {}; write to another file",
                role.name()
            );
        }
        match identity(output) {
            Some(identity) => self.check_identity(&identity, &name),
            None => Ok(()),
        }
    }

    /// The same for a file that is open already, which messages call `name`.
    pub fn check_identity(&self, output: &Handle, name: &str) -> Result<()> {
        if self.is_input(output) {
            bail!("{name} is also an input; write to another file");
        }
        for file in self.folders.iter().flat_map(Folder::files) {
            if identity(&file).as_ref() == Some(output) {
                bail!("{name} is {}; write to another file", file.display());
            }
        }
        Ok(())
    }

    fn is_input(&self, output: &Handle) -> bool {
        let is_output = |input: &PathBuf| identity(input).as_ref() == Some(output);
        self.inputs.iter().any(is_output)
    }

    /// What a protected folder keeps the name of `output` for, if `output` lies in one.
    fn reserved_role(&self, output: &Path) -> Option<Role> {
        owner::homes_of(output).find_map(|(home, name)| {
            let role = layout::role_of(&name)?;
            let keeps_it = |folder: &Folder| {
                let is_home = same_file::is_same_file(&folder.path, &home).unwrap_or(false);
                is_home && folder.roles.contains(&role)
            };
            self.folders.iter().any(keeps_it).then_some(role)
        })
    }
}

/// Only a regular file has one. A terminal or `/dev/null` may be both read and written, and
/// opening a pipe would wait for its other end.
pub fn identity(path: &Path) -> Option<Handle> {
    if path == Path::new("/dev/stdin") {
        return redirection(Handle::stdin());
    }
    if !path.is_file() {
        return None;
    }
    Handle::from_path(path).ok()
}

/// The file that the shell has joined to a standard stream, if it is one.
pub fn redirection(stream: std::io::Result<Handle>) -> Option<Handle> {
    let handle = stream.ok()?;
    let metadata = handle.as_file().metadata().ok()?;
    metadata.is_file().then_some(handle)
}
