//! What `report.html` says.

use super::figures::{self, Figure};
use super::stalls;
use super::study::Study;
use super::tables::{self, Table};
use super::tuning;
use super::words;
use crate::format::printable;
use crate::lab::tune::findings::Findings;

/// The groups that get a section, and those that get a line of the answer. They bound the page's size.
const SECTIONS: usize = 12;
const ANSWERS: usize = 200;

pub struct Answer {
    pub group: String,
    pub best: String,
    pub verdict: String,
}

pub struct Section {
    pub title: String,
    /// What follows the name of a table in that of its files.
    pub ending: String,
    pub tables: Vec<Table>,
    pub figures: Vec<Figure>,
}

impl Section {
    /// The tables as the page shows them, each with the name of its files.
    pub fn shown_tables(&self) -> Vec<(String, Table)> {
        let shown = |table: &Table| {
            let file = format!("tables/{}{}", table.name, self.ending);
            let most = if matches!(table.name, "pairs" | "post-hoc") {
                15
            } else {
                tables::ROWS
            };
            (file.clone(), table.cut_to(most, &format!("{file}.csv")))
        };
        self.tables.iter().map(shown).collect()
    }
}

pub struct Page<'a> {
    pub title: String,
    /// Whether tuning helped, for the folder of a tuning.
    pub tuning: Option<String>,
    pub answers: Vec<Answer>,
    pub warnings: Vec<String>,
    pub sections: Vec<Section>,
    pub facts: Vec<(&'static str, String)>,
    pub method: String,
    pub constants: String,
    pub plan: &'a str,
}

impl<'a> Page<'a> {
    /// The same, with what a tuning has found.
    pub fn with_tuning(study: &Study<'a>, findings: &Findings) -> Self {
        let mut page = Self::new(study);
        page.tuning =
            tuning::verdict(findings, study).map(|verdict| printable(&verdict).into_owned());
        page.method = format!("{} {}", tuning::method(findings), page.method);
        let section = Section {
            title: "The tuning".to_owned(),
            ending: String::new(),
            tables: vec![tuning::ablation(findings), tuning::rounds(findings)],
            figures: vec![tuning::progress(findings)],
        };
        page.sections.insert(0, section);
        page
    }

    pub fn new(study: &Study<'a>) -> Self {
        let manifest = study.manifest;
        let text = |text: &str| printable(text).into_owned();
        let answers = study.rankings.iter().take(ANSWERS).map(|ranking| Answer {
            group: text(&ranking.group.name),
            best: text(study.label(ranking.contestants[0].index)),
            verdict: text(&words::verdict(ranking, study)),
        });
        let detailed = &study.rankings[..study.rankings.len().min(SECTIONS)];
        let mut warnings = words::warnings(study);
        if detailed.len() < study.rankings.len() {
            warnings.push(format!(
                "Only the first {SECTIONS} groups have tables and charts here. summary.csv has all {}.",
                study.rankings.len()
            ));
        }
        if study.shown.len() < manifest.settings.len() {
            warnings.push(format!(
                "The charts of single settings show {} of the {}. \
                 Choose which with `evodoku report --only`.",
                study.shown.len(),
                manifest.settings.len()
            ));
        }
        let overall = (!detailed.is_empty()).then(|| Section {
            title: "All groups".to_owned(),
            ending: String::new(),
            tables: [tables::ranks(study), tables::post_hoc(study)]
                .into_iter()
                .flatten()
                .collect(),
            figures: figures::overall(study, detailed),
        });
        let groups = detailed.iter().zip(1..).map(|(ranking, number)| Section {
            title: text(&ranking.group.name),
            ending: format!("-{number}"),
            tables: [
                Some(tables::results(study, ranking)),
                tables::factors(study, ranking),
                stalls::table(study, ranking),
                tables::pairs(study, ranking),
            ]
            .into_iter()
            .flatten()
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
            tuning: None,
            answers: answers.collect(),
            warnings,
            sections: overall.into_iter().chain(groups).collect(),
            facts,
            method: text(&words::method(study)),
            constants: text(&study.labels.constants.join("; ")),
            plan: &manifest.plan,
        }
    }
}
