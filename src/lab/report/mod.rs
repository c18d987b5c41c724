//! What a store shows: a page, a table and charts.

pub mod ioh;

mod counting;
mod data;
mod effects;
mod factors;
mod fairness;
mod figures;
mod heat_map;
mod html;
mod labels;
mod latex;
mod page;
mod stalls;
mod study;
mod summary;
mod sweep;
mod tables;
mod tuning;
mod words;

use std::path::{Path, PathBuf};

use self::page::Page;
use self::study::Study;
use super::tune::findings::Findings;
use crate::Error;
use crate::format::printable;
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::runs::{self, StoredRun};
use crate::lab::store::disk::FolderLock;
use crate::lab::store::layout;
use crate::lab::store::layout::Role;
use crate::lab::store::owner;
use crate::lab::store::written::{NamedFile, Written};

/// The report on a store. It displays as the ranking on each group, in plain text.
#[derive(Debug)]
pub struct Report {
    store: PathBuf,
    manifest: Manifest,
    runs: Vec<StoredRun>,
    ranking: String,
    /// The charts, the tables and last the page.
    files: Vec<NamedFile>,
}

/// What a user may ask of a report.
#[derive(Default)]
pub struct Wishes {
    /// Words from the names of the settings to chart. With none, the best are.
    pub only: Vec<String>,
    /// The formats that each chart is also written in, beside those that its folder has already.
    #[cfg(feature = "cli")]
    pub pictures: Vec<super::Picture>,
}

impl Wishes {
    /// Each chart among `files` as PDF and PNG, where those are wished for or `folder` has them already.
    #[cfg(feature = "cli")]
    fn pictures_of(
        &self,
        files: &[NamedFile],
        written: &Written,
        folder: &Path,
    ) -> Result<Vec<NamedFile>, Error> {
        let mut pictures = Vec::new();
        for picture in [super::Picture::Pdf, super::Picture::Png] {
            if !self.pictures.contains(&picture) && !written.has_any(folder, picture.ending()) {
                continue;
            }
            for (name, svg) in files {
                if let Some(stem) = name.strip_suffix(".svg") {
                    let contents = picture.render(&String::from_utf8_lossy(svg))?;
                    pictures.push((format!("{stem}.{}", picture.ending()), contents));
                }
            }
        }
        Ok(pictures)
    }

    /// This build cannot draw them, so any earlier ones are removed.
    #[cfg(not(feature = "cli"))]
    fn pictures_of(&self, _: &[NamedFile], _: &Written, _: &Path) -> Result<Vec<NamedFile>, Error> {
        Ok(Vec::new())
    }
}

impl Report {
    /// Reads the store in `folder`, and writes `report.html`, `summary.csv` and each chart as SVG there.
    pub fn write(folder: &Path) -> Result<Self, Error> {
        Self::write_with(folder, &Wishes::default())
    }

    pub(crate) fn write_with(folder: &Path, wishes: &Wishes) -> Result<Self, Error> {
        // A folder that is no store gets no lock file.
        Manifest::read(folder)?;
        // Of several shards that end together, the one that read last must write last.
        let _lock = FolderLock::take(folder)?;
        Self::write_into(folder, folder, wishes)
    }

    /// Reads the store in `store`, and writes the report in `folder`, in place of any earlier one.
    pub(crate) fn write_into(folder: &Path, store: &Path, wishes: &Wishes) -> Result<Self, Error> {
        let mut report = Self::read(store, wishes)?;
        let written = owner::claim_for_report(folder, store, Role::Report)?;
        let mut files = wishes.pictures_of(&report.files, &written, folder)?;
        files.append(&mut report.files);
        for note in written.replace_all(folder, Role::Report, &files)? {
            report.ranking += &format!("warning: {}\n", printable(&note));
        }
        Ok(Self { files, ..report })
    }

    /// Makes the report on the store in `folder`, and writes nothing.
    pub(crate) fn read(folder: &Path, wishes: &Wishes) -> Result<Self, Error> {
        let manifest = Manifest::read(folder)?;
        let runs = runs::all(folder, &manifest)?;
        let mut study = Study::new(&manifest, &runs);
        study.show_only(&wishes.only).map_err(Error::setting)?;
        let page = match Findings::read(folder)? {
            Some(findings) => Page::with_tuning(&study, &findings),
            None => Page::new(&study),
        };

        let mut files = data::files(&study);
        for section in &page.sections {
            for figure in &section.figures {
                files.push((
                    format!("{}.svg", figure.file),
                    figure.svg.clone().into_bytes(),
                ));
                files.push((format!("{}.csv", figure.file), data::csv(&figure.data)));
            }
            for table in &section.tables {
                let file = format!("{}/{}{}", layout::TABLES, table.name, section.ending);
                files.push((format!("{file}.tex"), latex::of(table).into_bytes()));
                files.push((format!("{file}.csv"), table.csv()));
            }
        }
        files.push((
            layout::METHOD.to_owned(),
            format!("{}\n", page.method).into_bytes(),
        ));
        let summary = summary::csv(&study).map_err(|error| Error::store(error.to_string()))?;
        files.push((layout::SUMMARY.to_owned(), summary));
        let html = html::render(&page);
        files.push((layout::PAGE.to_owned(), html.into_bytes()));

        let mut ranking = ranking(&study);
        ranking.extend(page.tuning.iter().map(|verdict| format!("{verdict}\n")));
        Ok(Self {
            store: folder.to_owned(),
            manifest,
            runs,
            ranking,
            files,
        })
    }

    /// The file names of its charts, in the order of the page.
    pub(crate) fn charts(&self) -> impl Iterator<Item = &str> {
        let names = self.files.iter().map(|(name, _)| name.as_str());
        names.filter(|name| name.ends_with(".svg"))
    }

    /// Writes the runs to `folder` in IOHprofiler's format.
    pub fn export_ioh(&self, folder: &Path) -> Result<(), Error> {
        let files = ioh::files(&self.manifest, &self.runs)?;
        let written = owner::claim_for_report(folder, &self.store, Role::Export)?;
        written.replace_all(folder, Role::Export, &files).map(drop)
    }
}

fn ranking(study: &Study<'_>) -> String {
    let groups = study.rankings.iter().map(|ranking| {
        let answer = format!(
            "{}: {} {}",
            ranking.group.name,
            study.label(ranking.contestants[0].index),
            words::verdict(ranking, study)
        );
        format!(
            "{}\n{}\n",
            printable(&answer),
            tables::brief(study, ranking).text()
        )
    });
    let constants = study.labels.constants.join("; ");
    let constants =
        (!constants.is_empty()).then(|| format!("The constants are: {}\n", printable(&constants)));
    groups
        .chain(constants)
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
