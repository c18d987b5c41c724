//! A store that comes as a zip, as the web page gives it.

use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use zip::ZipArchive;
use zip::read::root_dir_common_filter;

use super::console;

/// The folder of the store at `path`. A zip is first unpacked into a new folder beside it.
pub fn folder_of_store(path: &Path) -> Result<PathBuf> {
    let ending = path.extension().unwrap_or_default();
    if !ending.eq_ignore_ascii_case("zip") || !path.is_file() {
        return Ok(path.to_owned());
    }
    let folder = path.with_extension("");
    let [zip_name, folder_name] = [path.display(), folder.display()];
    ensure!(
        !folder.exists(),
        "{zip_name} would be unpacked into {folder_name}, which is there already; \
         name that folder, or give the zip another name"
    );
    let unpack = || -> Result<()> {
        let mut zip = ZipArchive::new(File::open(path)?)?;
        Ok(zip.extract_unwrapped_root_dir(&folder, root_dir_common_filter)?)
    };
    unpack().with_context(|| format!("cannot unpack {zip_name}"))?;
    console::note(&format!(
        "{zip_name} is unpacked into {folder_name}; name that folder from now on"
    ));
    Ok(folder)
}
