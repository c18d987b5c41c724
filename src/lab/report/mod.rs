//! What runs show: a page, tables and charts, as named files in memory.

pub mod ioh;

// Each imports only from those above it.
mod wording;

mod labels;

mod counting;

mod study;

mod data;

mod summary;

mod fairness;

mod verdict;

mod warnings;

mod method;

mod shown;

mod points;

mod figures;

mod tables;

mod latex;

mod tuning;

mod page;

pub mod standings;

pub mod exhibits;

use self::page::Page;
use self::shown::Shown;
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
    /// Makes the report in memory. Where settings stand side by side, it shows those whose names have
    /// the words in `only`. With no words, it chooses them itself.
    pub fn new(runs: Runs, only: &[String]) -> Result<Self, Error> {
        let report = Self::without_pictures(runs, only)?;
        #[cfg(feature = "pictures")]
        let report = report.with_ordered_pictures()?;
        Ok(report)
    }

    /// The same with no PDF or PNG. The web page draws those apart, and only when they are wanted.
    pub(crate) fn without_pictures(runs: Runs, only: &[String]) -> Result<Self, Error> {
        let study = Study::new(&runs.manifest, &runs.all);
        let shown = Shown::new(&study, only).map_err(Error::setting)?;
        let page = Page::new(&study, &shown, runs.findings.as_ref());
        Ok(Self {
            ranking: ranking(&page),
            files: files_of(&page),
            runs,
            notes: Vec::new(),
        })
    }

    #[cfg(feature = "pictures")]
    fn with_ordered_pictures(mut self) -> Result<Self, Error> {
        for picture in [super::Picture::Pdf, super::Picture::Png] {
            self.draw_as(picture, layout::is_ordered)?;
        }
        Ok(self)
    }

    /// The path and the contents of each of its files. The charts are in the order of the page.
    pub fn files(&self) -> &[(String, Vec<u8>)] {
        &self.files
    }

    /// The same for its runs in IOHprofiler's format.
    pub fn ioh_files(&self) -> Result<Vec<(String, Vec<u8>)>, Error> {
        ioh::files(&self.runs.manifest, &self.runs.all)
    }

    /// Adds each chart to its files as `pdf` or `png`, unless it is there already.
    #[cfg(feature = "pictures")]
    pub fn add_pictures(&mut self, format: &str) -> Result<(), Error> {
        self.draw_as(format.parse()?, |_| true)
    }

    /// Draws the charts whose names are `wanted`.
    #[cfg(feature = "pictures")]
    fn draw_as(&mut self, picture: super::Picture, wanted: fn(&str) -> bool) -> Result<(), Error> {
        let mut pictures = Vec::new();
        for (stem, svg) in self.texts_ending(".svg").filter(|(stem, _)| wanted(stem)) {
            let name = format!("{stem}.{}", picture.name());
            if !self.has(&name) {
                pictures.push((name, picture.render(svg)?));
            }
        }
        self.files.extend(pictures);
        Ok(())
    }

    /// It always fails, since only a build with the feature `pictures` can draw a chart as `pdf` or `png`.
    #[cfg(not(feature = "pictures"))]
    pub fn add_pictures(&mut self, format: &str) -> Result<(), Error> {
        let reason = format!("a chart as {format} needs evodoku's feature `pictures`");
        Err(Error::setting(reason))
    }

    #[cfg(feature = "pictures")]
    fn has(&self, name: &str) -> bool {
        self.files.iter().any(|(own, _)| own == name)
    }

    /// Its files with this `ending`, each under its name without that.
    fn texts_ending(&self, ending: &str) -> impl Iterator<Item = (&str, &str)> {
        let files = self.files.iter();
        files.filter_map(move |(name, text)| {
            Some((name.strip_suffix(ending)?, str::from_utf8(text).ok()?))
        })
    }

    /// The warnings about the letters that a font lacks.
    fn missing_letters(&self) -> Vec<String> {
        let in_latex = latex::warning_on_letters(self.texts_ending(".tex").map(|(_, text)| text));
        let mut warnings = Vec::from_iter(in_latex);
        #[cfg(feature = "pictures")]
        {
            let is_drawn =
                |stem: &str| self.has(&format!("{stem}.pdf")) || self.has(&format!("{stem}.png"));
            let charts = self.texts_ending(".svg").filter(|(stem, _)| is_drawn(stem));
            warnings.extend(super::warning_on_letters(charts.map(|(_, svg)| svg)));
        }
        warnings
    }
}

fn files_of(page: &Page<'_>) -> Vec<NamedFile> {
    let mut files = data::files(page.study);
    let mut add = |name: &str, contents: &[u8]| files.push((name.to_owned(), contents.to_vec()));
    for section in &page.sections {
        for figure in &section.figures {
            add(&format!("{}.svg", figure.file), figure.svg.as_bytes());
            add(&format!("{}.csv", figure.file), &data::csv(&figure.data));
        }
        for table in &section.tables {
            add(
                &format!("{}.tex", table.file),
                latex::table(table).as_bytes(),
            );
            add(&format!("{}.csv", table.file), &table.csv());
        }
    }
    add(layout::METHOD, format!("{}\n", page.method).as_bytes());
    add(
        layout::METHOD_FOR_LATEX,
        latex::paragraph(&page.method).as_bytes(),
    );
    add(layout::SUMMARY, &summary::csv(page.study));
    add(layout::PAGE, page.to_string().as_bytes());
    files
}

fn ranking(page: &Page<'_>) -> String {
    let study = page.study;
    let line = |text: &str| format!("{}\n", printable(text));
    let mut text = String::new();
    for ranking in &study.rankings {
        let best = &ranking.contestants[0].label;
        let verdict = verdict::verdict(ranking, study);
        text += &line(&format!("{}: {best} {verdict}", ranking.label));
        text += &(tables::brief(study, ranking).text() + "\n");
    }
    let mut contestants = study
        .rankings
        .iter()
        .flat_map(|ranking| &ranking.contestants);
    if contestants.any(|one| one.sample.has_median()) {
        text += "Costs are medians, and conflicts are means. A dash means that too few runs were solved.\n";
    }
    if !study.labels.shared.is_empty() {
        text += &line(&format!("All settings share this: {}", study.labels.shared));
    }
    text.extend(
        page.warnings
            .iter()
            .map(|warning| line(&format!("warning: {warning}"))),
    );
    text.extend(page.tuning.iter().map(|verdict| line(verdict)));
    text
}

impl std::fmt::Display for Report {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.ranking)?;
        let mut notes = self.missing_letters().into_iter().chain(self.notes.clone());
        notes.try_for_each(|note| writeln!(f, "warning: {}", printable(&note)))
    }
}
