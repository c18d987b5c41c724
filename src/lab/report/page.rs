//! `report.html`.

use askama::Template;

use super::figures::{self, Figure};
use super::study::Study;
use super::tables::{self, Table};
use super::words;
use crate::format::printable;

/// The groups that get a section, and those that get a line of the answer. They bound the page's size.
const SECTIONS: usize = 12;
const ANSWERS: usize = 200;

struct Answer {
    group: String,
    best: String,
    verdict: String,
}

pub struct Section {
    title: String,
    tables: Vec<Table>,
    pub figures: Vec<Figure>,
}

#[derive(Template)]
#[template(path = "report.html")]
pub struct Page<'a> {
    title: String,
    answers: Vec<Answer>,
    warnings: Vec<String>,
    pub sections: Vec<Section>,
    facts: Vec<(&'static str, String)>,
    plan: &'a str,
}

impl<'a> Page<'a> {
    pub fn new(study: &Study<'a>) -> Self {
        let manifest = study.manifest;
        let text = |text: &str| printable(text).into_owned();
        let answers = study.rankings.iter().take(ANSWERS).map(|ranking| Answer {
            group: text(&ranking.group.name),
            best: text(&ranking.contestants[0].setting.name),
            verdict: text(&words::verdict(ranking, study.cost)),
        });
        let detailed = &study.rankings[..study.rankings.len().min(SECTIONS)];
        let mut warnings = words::warnings(study);
        if detailed.len() < study.rankings.len() {
            warnings.push(format!(
                "Only the first {SECTIONS} groups have tables and charts here. summary.csv has all {}.",
                study.rankings.len()
            ));
        }
        let overall = (!detailed.is_empty()).then(|| Section {
            title: "All groups".to_owned(),
            tables: tables::ranks(study).into_iter().collect(),
            figures: figures::overall(study, detailed),
        });
        let groups = detailed.iter().zip(1..).map(|(ranking, number)| Section {
            title: text(&ranking.group.name),
            tables: [tables::results(ranking)]
                .into_iter()
                .chain(tables::pairs(ranking, study.cost))
                .collect(),
            figures: figures::of_group(study, ranking, number),
        });
        let facts = vec![
            (
                "Runs",
                format!(
                    "{} (puzzles: {}, settings: {}, seeds: {})",
                    study.runs.len(),
                    manifest.puzzles(),
                    manifest.settings.len(),
                    manifest.seeds
                ),
            ),
            ("Rules", manifest.kinds_of_rules().join("; ")),
            (
                "Ranked by",
                format!(
                    "success, then expected running time in {}, then conflicts left",
                    study.cost.name()
                ),
            ),
            (
                "Budget",
                words::distinct(study, |setting| setting.budget.to_string())
                    .into_iter()
                    .take(10)
                    .collect::<Vec<_>>()
                    .join("; "),
            ),
            (
                "Presolve",
                words::distinct(study, |setting| setting.presolve.clone()).join(", "),
            ),
            (
                "Version",
                format!("evodoku {}", manifest.versions.join(", ")),
            ),
            ("Machine", manifest.machines.join("; ")),
        ];
        Self {
            title: text(&manifest.title),
            answers: answers.collect(),
            warnings,
            sections: overall.into_iter().chain(groups).collect(),
            facts,
            plan: &manifest.plan,
        }
    }
}
