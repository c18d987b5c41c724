//! What runs show: a page, tables and charts, as named files in memory.

pub mod ioh;

mod counting;
mod data;
mod effects;
mod factors;
mod fairness;
mod figures;
mod heat_map;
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

use self::page::Page;
use self::study::Study;
use crate::Error;
use crate::format::printable;
use crate::lab::experiment::runs::Runs;
use crate::lab::layout::{self, NamedFile};

/// The report on some runs. It displays as the ranking on each group, in plain text.
#[derive(Debug)]
pub struct Report {
    runs: Runs,
    ranking: String,
    files: Vec<NamedFile>,
    /// What became of files that the user had edited, once it is written.
    pub(super) notes: Vec<String>,
}

impl Report {
    /// Makes the report in memory. It charts the settings whose names have the words in `only`.
    /// With no words, it charts the best settings.
    pub fn new(runs: Runs, only: &[String]) -> Result<Self, Error> {
        let mut study = Study::new(&runs.manifest, &runs.all);
        study.show_only(only).map_err(Error::setting)?;
        let page = match &runs.findings {
            Some(findings) => Page::with_tuning(&study, findings),
            None => Page::new(&study),
        };

        let mut files = data::files(&study);
        let mut add =
            |name: &str, contents: &[u8]| files.push((name.to_owned(), contents.to_vec()));
        for section in &page.sections {
            for figure in &section.figures {
                add(&format!("{}.svg", figure.file), figure.svg.as_bytes());
                add(&format!("{}.csv", figure.file), &data::csv(&figure.data));
            }
            for table in &section.tables {
                let file = format!("{}/{}{}", layout::TABLES, table.name, section.ending);
                add(&format!("{file}.tex"), latex::of(table).as_bytes());
                add(&format!("{file}.csv"), &table.csv());
            }
        }
        add(layout::METHOD, format!("{}\n", page.method).as_bytes());
        add(layout::SUMMARY, &summary::csv(&study));
        add(layout::PAGE, page.to_string().as_bytes());

        let mut ranking = ranking(&study);
        ranking.extend(page.tuning.iter().map(|verdict| format!("{verdict}\n")));
        Ok(Self {
            runs,
            ranking,
            files,
            notes: Vec::new(),
        })
    }

    /// The path and the contents of each of its files. The charts are in the order of the page.
    pub fn files(&self) -> &[(String, Vec<u8>)] {
        &self.files
    }

    /// The same for its runs in IOHprofiler's format.
    pub fn ioh_files(&self) -> Result<Vec<(String, Vec<u8>)>, Error> {
        ioh::files(&self.runs.manifest, &self.runs.all)
    }

    /// Adds each chart to its files as `pdf` or `png`, unless it has those already.
    #[cfg(feature = "cli")]
    pub fn add_pictures(&mut self, format: &str) -> Result<(), Error> {
        let picture: super::Picture = format.parse()?;
        let ending = format!(".{}", picture.name());
        if self.files.iter().any(|(name, _)| name.ends_with(&ending)) {
            return Ok(());
        }
        let mut pictures = Vec::new();
        for (name, svg) in &self.files {
            if let Some(stem) = name.strip_suffix(".svg") {
                let contents = picture.render(&String::from_utf8_lossy(svg))?;
                pictures.push((format!("{stem}{ending}"), contents));
            }
        }
        self.files.extend(pictures);
        Ok(())
    }

    /// It always fails, since only a build with the feature `cli` can draw a chart as `pdf` or `png`.
    #[cfg(not(feature = "cli"))]
    pub fn add_pictures(&mut self, format: &str) -> Result<(), Error> {
        let reason = format!("a chart as {format} needs evodoku's feature `cli`");
        Err(Error::setting(reason))
    }
}

fn ranking(study: &Study<'_>) -> String {
    let mut text = String::new();
    for ranking in &study.rankings {
        let best = study.label(ranking.contestants[0].index);
        let verdict = words::verdict(ranking, study);
        let answer = format!("{}: {best} {verdict}", ranking.group.name);
        let table = tables::brief(study, ranking).text();
        text += &format!("{}\n{table}\n", printable(&answer));
    }
    let constants = study.labels.constants.join("; ");
    if !constants.is_empty() {
        text += &format!("The constants are: {}\n", printable(&constants));
    }
    for warning in words::warnings(study) {
        text += &format!("warning: {}\n", printable(&warning));
    }
    text
}

impl std::fmt::Display for Report {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.ranking)?;
        let mut notes = self.notes.iter();
        notes.try_for_each(|note| writeln!(f, "warning: {}", printable(note)))
    }
}
