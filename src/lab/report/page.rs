//! The sections of `report.html`, with their tables and charts.
//!
//! Its markup is in `templates/report.html`, which uses the names imported here.

use askama::Template;

use super::figures::{self, Figure};
use super::study::Study;
use super::tables::{self, Table};
use super::{effects, heat_map, stalls, tuning, words};
use crate::format::printable;
use crate::lab::experiment::findings::Findings;
use crate::lab::layout;

/// The groups that get a section, and those that get a line of the answer. They bound the page's size.
const SECTIONS: usize = 12;
const ANSWERS: usize = 200;

pub struct Section<'a> {
    pub title: &'a str,
    /// What follows the name of a table in that of its files.
    pub ending: String,
    pub tables: Vec<Table>,
    pub figures: Vec<Figure>,
}

#[derive(Template)]
#[template(path = "report.html")]
pub struct Page<'a> {
    pub study: &'a Study<'a>,
    /// Whether tuning helped, for the folder of a tuning.
    pub tuning: Option<String>,
    pub sections: Vec<Section<'a>>,
    pub method: String,
}

impl<'a> Page<'a> {
    pub fn new(study: &'a Study<'a>) -> Self {
        let detailed = &study.rankings[..study.rankings.len().min(SECTIONS)];
        let mut sections = Vec::new();
        if !detailed.is_empty() {
            sections.push(Section {
                title: "All groups",
                ending: String::new(),
                tables: tables::ranks(study)
                    .into_iter()
                    .chain(tables::post_hoc(study))
                    .collect(),
                figures: figures::overall(study, detailed),
            });
        }
        for (ranking, number) in detailed.iter().zip(1..) {
            let mut figures = figures::of_group(study, ranking, number);
            figures.extend(effects::figures(ranking, number, study.cost));
            figures.extend(heat_map::figures(ranking, number, study.cost));
            sections.push(Section {
                title: &ranking.group.name,
                ending: format!("-{number}"),
                tables: with_rows([
                    tables::results(study, ranking),
                    tables::factors(study, ranking),
                    stalls::table(study, ranking),
                    tables::pairs(study, ranking),
                ]),
                figures,
            });
        }
        Self {
            study,
            tuning: None,
            sections,
            method: printable(&words::method(study)).into_owned(),
        }
    }

    /// The same, with what a tuning has found.
    pub fn with_tuning(study: &'a Study<'a>, findings: &Findings) -> Self {
        let mut page = Self::new(study);
        page.tuning =
            tuning::verdict(findings, study).map(|verdict| printable(&verdict).into_owned());
        page.method = format!("{} {}", tuning::method(findings), page.method);
        let section = Section {
            title: "The tuning",
            ending: String::new(),
            tables: vec![tuning::ablation(findings), tuning::rounds(findings)],
            figures: vec![tuning::progress(findings)],
        };
        page.sections.insert(0, section);
        page
    }

    /// The warnings about the study, and then those about what the page leaves out.
    pub fn warnings(&self) -> Vec<String> {
        let mut warnings = words::warnings(self.study);
        let groups = self.study.rankings.len();
        if groups > SECTIONS {
            warnings.push(format!(
                "Only the first {SECTIONS} groups have tables and charts here. \
                 summary.csv has all {groups}."
            ));
        }
        let shown = self.study.shown.len();
        let settings = self.study.manifest.settings.len();
        if shown < settings {
            warnings.push(format!(
                "The charts of single settings show {shown} of the {settings}. \
                 Choose which with `evodoku report --only`."
            ));
        }
        warnings
    }
}

fn with_rows(tables: impl IntoIterator<Item = Table>) -> Vec<Table> {
    let has_rows = |table: &Table| !table.rows.is_empty();
    tables.into_iter().filter(has_rows).collect()
}
