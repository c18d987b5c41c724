//! Writing a report into a folder.

use std::path::Path;

use super::disk::FolderLock;
use super::owner;
use crate::Error;
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::runs::Runs;
use crate::lab::layout::Role;
use crate::lab::report::Report;

/// What a user may ask of a report that is written.
#[derive(Debug, Default)]
pub struct Wishes {
    /// Words from the names of the settings to chart. With none, the report chooses.
    pub only: Vec<String>,
    /// `pdf` or `png`: each chart is also written in these formats, and in those that its folder has already.
    pub figures: Vec<String>,
}

impl Report {
    /// Reads the store in `folder`, and writes `report.html`, `summary.csv` and each chart as SVG there.
    pub fn write(folder: &Path) -> Result<Self, Error> {
        Self::write_with(folder, &Wishes::default())
    }

    /// The same, with these wishes.
    pub fn write_with(folder: &Path, wishes: &Wishes) -> Result<Self, Error> {
        // A folder that is no store gets no lock file.
        Manifest::read(folder)?;
        // Of several shards that end together, the one that read last must write last.
        let _lock = FolderLock::take(folder)?;
        Self::write_into(folder, folder, wishes)
    }

    /// Reads the store in `store`, and writes the report in `folder`, in place of any earlier one.
    pub fn write_into(folder: &Path, store: &Path, wishes: &Wishes) -> Result<Self, Error> {
        let mut report = Self::new(Runs::read(store)?, &wishes.only)?;
        for format in &wishes.figures {
            report.add_pictures(format)?;
        }
        let written = owner::claim_for_report(folder, store, Role::Report)?;
        for format in ["pdf", "png"] {
            // A build that cannot draw them removes the earlier ones.
            if cfg!(feature = "pictures") && written.has_any(folder, format) {
                report.add_pictures(format)?;
            }
        }
        report.notes = written.replace_all(folder, Role::Report, report.files())?;
        Ok(report)
    }

    /// Writes its runs, which were read from `store`, to `folder` in IOHprofiler's format.
    pub fn export_ioh(&self, folder: &Path, store: &Path) -> Result<(), Error> {
        let files = self.ioh_files()?;
        let written = owner::claim_for_report(folder, store, Role::Export)?;
        written.replace_all(folder, Role::Export, &files).map(drop)
    }
}
