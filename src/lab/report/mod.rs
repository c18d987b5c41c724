//! What a store shows: a page, a table and charts.

mod figures;
mod page;
mod study;
mod tables;
mod words;

use std::path::Path;

use askama::Template;

use self::page::Page;
use self::study::Study;
use super::manifest::Manifest;
use super::runs::{self, Run};
use super::{disk, ioh};
use crate::Error;
use crate::format::printable;

/// The report on a store. It displays as the ranking on each group, in plain text.
#[derive(Debug)]
pub struct Report {
    manifest: Manifest,
    runs: Vec<Run>,
    ranking: String,
}

impl Report {
    /// Reads the store in `folder`, and writes `report.html`, `summary.csv` and each chart as SVG there.
    pub fn write(folder: &Path) -> Result<Self, Error> {
        Manifest::read(folder)?;
        // Of several shards that end together, the one that read last must write last.
        let _lock = disk::lock_store(folder)?;
        let manifest = Manifest::read(folder)?;
        let runs = runs::all(folder, &manifest)?;
        let study = Study::new(&manifest, &runs);
        let page = Page::new(&study);
        for figure in page.sections.iter().flat_map(|section| &section.figures) {
            disk::replace(&folder.join(&figure.file), figure.svg.as_bytes())?;
        }
        let summary = tables::summary(&study).map_err(|error| Error::Store(error.to_string()))?;
        disk::replace(&folder.join("summary.csv"), &summary)?;
        let html = page
            .render()
            .map_err(|error| Error::Store(error.to_string()))?;
        disk::replace(&folder.join("report.html"), html.as_bytes())?;
        let ranking = ranking(&study);
        Ok(Self {
            manifest,
            runs,
            ranking,
        })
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
            ranking.cells[0].setting.name,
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
