//! What a store shows: a page, a table and charts.

mod counting;
mod effects;
mod figures;
mod heat_map;
mod page;
mod study;
mod summary;
mod sweep;
mod tables;
mod words;

use std::path::Path;

use askama::Template;

use self::page::Page;
use self::study::Study;
use super::disk::{self, FolderLock};
use super::manifest::Manifest;
use super::runs::{self, StoredRun};
use super::{ioh, layout};
use crate::Error;
use crate::format::printable;

/// The report on a store. It displays as the ranking on each group, in plain text.
#[derive(Debug)]
pub struct Report {
    manifest: Manifest,
    runs: Vec<StoredRun>,
    ranking: String,
    /// The charts, the table and last the page, each under its file name.
    files: Vec<(String, Vec<u8>)>,
}

impl Report {
    /// Reads the store in `folder`, and writes `report.html`, `summary.csv` and each chart as SVG there.
    pub fn write(folder: &Path) -> Result<Self, Error> {
        // A folder that is no store gets no lock file.
        Manifest::read(folder)?;
        // Of several shards that end together, the one that read last must write last.
        let _lock = FolderLock::take(folder)?;
        let report = Self::read(folder)?;
        report.write_into(folder)?;
        Ok(report)
    }

    /// Makes the report on the store in `folder`, and writes nothing.
    pub(crate) fn read(folder: &Path) -> Result<Self, Error> {
        let manifest = Manifest::read(folder)?;
        let runs = runs::all(folder, &manifest)?;
        let study = Study::new(&manifest, &runs);
        let page = Page::new(&study);

        let mut files = Vec::new();
        for figure in page.sections.iter().flat_map(|section| &section.figures) {
            files.push((figure.file.clone(), figure.svg.clone().into_bytes()));
        }
        let summary = summary::csv(&study).map_err(|error| Error::Store(error.to_string()))?;
        files.push((layout::SUMMARY.to_owned(), summary));
        let html = page
            .render()
            .map_err(|error| Error::Store(error.to_string()))?;
        files.push((layout::PAGE.to_owned(), html.into_bytes()));

        let ranking = ranking(&study);
        Ok(Self {
            manifest,
            runs,
            ranking,
            files,
        })
    }

    pub(crate) fn write_into(&self, folder: &Path) -> Result<(), Error> {
        std::fs::create_dir_all(folder).map_err(disk::cannot("write", folder))?;
        for (name, contents) in &self.files {
            disk::replace(&folder.join(name), contents)?;
        }
        Ok(())
    }

    /// The file names of its charts, in the order of the page.
    pub(crate) fn charts(&self) -> impl Iterator<Item = &str> {
        let names = self.files.iter().map(|(name, _)| name.as_str());
        names.filter(|name| name.ends_with(".svg"))
    }

    /// Writes the runs to `folder` in IOHprofiler's format.
    pub fn export_ioh(&self, folder: &Path) -> Result<(), Error> {
        ioh::export(&self.manifest, &self.runs, folder)
    }
}

fn ranking(study: &Study<'_>) -> String {
    let groups = study.rankings.iter().map(|ranking| {
        let answer = format!(
            "{}: {} {}",
            ranking.group.name,
            ranking.contestants[0].setting.name,
            words::verdict(ranking, study.cost)
        );
        format!(
            "{}\n{}\n",
            printable(&answer),
            tables::brief(ranking).text()
        )
    });
    groups
        .chain(
            words::warnings(study)
                .iter()
                .map(|warning| format!("warning: {}\n", printable(warning))),
        )
        .collect()
}

impl std::fmt::Display for Report {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.ranking)
    }
}
