//! The sections of `report.html`, with their tables and charts.
//!
//! Its markup is in `templates/report.html`, which uses the names imported here.

use askama::Template;

use super::figures::{self, Figure, Usual};
use super::shown::Shown;
use super::study::{GroupRanking, Study};
use super::tables::{self, Table};
use super::verdict::verdict;
use super::{method, tuning, warnings};
use crate::format::printable;
use crate::lab::chart::COLOURS;
use crate::lab::experiment::findings::Findings;

/// The groups that get a section, and those that get a line of the answer. They bound the page's size.
const SECTIONS: usize = COLOURS.len();
const ANSWERS: usize = 200;

pub struct Section {
    pub title: String,
    pub figures: Vec<Figure>,
    pub tables: Vec<Table>,
}

impl Section {
    /// Tables with nothing to show are left out.
    fn new(title: &str, figures: Vec<Figure>, tables: Vec<Option<Table>>) -> Self {
        let mut tables = Vec::from_iter(tables.into_iter().flatten());
        tables.iter_mut().for_each(Table::drop_empty_columns);
        tables.retain(|table| table.columns.len() > table.names);
        Self {
            title: title.to_owned(),
            figures,
            tables,
        }
    }
}

#[derive(Template)]
#[template(path = "report.html")]
pub struct Page<'a> {
    pub study: &'a Study<'a>,
    /// Whether tuning helped, for the folder of a tuning.
    pub tuning: Vec<String>,
    pub warnings: Vec<String>,
    pub sections: Vec<Section>,
    pub method: String,
}

impl<'a> Page<'a> {
    pub fn new(study: &'a Study<'a>, shown: &'a Shown<'a>, findings: Option<&Findings>) -> Self {
        let mut page = Self {
            study,
            tuning: Vec::new(),
            warnings: warnings::warnings(study),
            sections: Vec::new(),
            method: printable(&method::paragraph(study)).into_owned(),
        };
        if !study.runs.is_empty() {
            page.add_orders();
            if let Some(findings) = findings {
                page.add_tuning(findings);
            }
            page.add_usual_sections(shown);
        }
        page.sections
            .retain(|section| section.figures.len() + section.tables.len() > 0);
        page
    }

    fn add_orders(&mut self) {
        let study = self.study;
        let mut section = Section::new(
            "The figures and tables that you ordered",
            Vec::new(),
            Vec::new(),
        );
        let mut warn = |what: &str, name: &str, warnings: &[String]| {
            let sentence = |warning| format!("The {what} `{name}` {warning}");
            self.warnings.extend(warnings.iter().map(sentence));
        };
        let failure = |reason| [format!("cannot be made: {reason}")];
        for order in &study.manifest.orders.figures {
            match figures::ordered(study, order) {
                Ok(figure) => {
                    warn("figure", &order.name, &figure.warnings);
                    section.figures.push(figure);
                }
                Err(reason) => warn("figure", &order.name, &failure(reason)),
            }
        }
        for order in &study.manifest.orders.tables {
            match tables::ordered(study, order) {
                Ok((table, warnings)) => {
                    warn("table", &order.name, &warnings);
                    section.tables.push(table);
                }
                Err(reason) => warn("table", &order.name, &failure(reason)),
            }
        }
        self.sections.push(section);
    }

    fn add_tuning(&mut self, findings: &Findings) {
        let wording = self.study.wording;
        self.tuning = tuning::verdict(findings, self.study);
        self.method = format!("{} {}", printable(&tuning::method(findings)), self.method);
        let tables = [
            tables::ablation(findings, wording),
            tables::rounds(findings, wording),
        ];
        let figures = vec![tuning::progress(findings)];
        self.sections
            .push(Section::new("The tuning", figures, tables.map(Some).into()));
    }

    fn add_usual_sections(&mut self, shown: &'a Shown<'a>) {
        let study = self.study;
        let mut usual = Usual::new(study, shown);
        self.sections.push(Section::new(
            "What each swept key does",
            usual.of_sweeps(),
            Vec::new(),
        ));
        self.sections.push(Section::new(
            "All groups",
            usual.of_settings(),
            vec![tables::ranks(study)],
        ));
        for (ranking, number) in study.rankings.iter().take(SECTIONS).zip(1..) {
            let figures = Vec::from_iter(usual.best_so_far(ranking, number));
            let tables = tables_of_group(study, ranking, number, shown);
            self.sections
                .push(Section::new(&ranking.label, figures, tables));
        }
        let groups = study.rankings.len();
        if groups > SECTIONS {
            self.warnings.push(format!(
                "The page has tables and charts only for the first {SECTIONS} groups. summary.csv has all {groups}."
            ));
        }
    }
}

fn tables_of_group(
    study: &Study<'_>,
    ranking: &GroupRanking<'_>,
    number: usize,
    shown: &Shown<'_>,
) -> Vec<Option<Table>> {
    vec![
        Some(tables::results(study, ranking, number)),
        Some(tables::factors(study, ranking, number)),
        Some(tables::parts(study, ranking, number)),
        tables::puzzles(study, ranking, number, shown),
        Some(tables::stalls(study, ranking, number)),
        Some(tables::pairs(study, ranking, number)),
    ]
}
