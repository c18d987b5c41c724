//! The figures and tables that a plan orders, without the rest of the report. They are quick to make.

use serde::Serialize;

use super::study::Study;
use super::{data, figures, latex, tables};
use crate::lab::experiment::orders::{FigureOrder, TableOrder};
use crate::lab::experiment::runs::Runs;

/// One figure or table, as the report would write it.
#[derive(Debug, Default, Serialize)]
pub struct Exhibit {
    /// The path of its files, without an ending.
    pub file: String,
    /// The text of each of those files, under its ending. There are none if it cannot be made.
    pub texts: Vec<(&'static str, String)>,
    /// For a table: a row of headings, and then its cells.
    pub rows: Vec<Vec<String>>,
    /// What it could not show.
    pub warnings: Vec<String>,
}

impl Exhibit {
    /// The figures in the order of the plan, and then the tables.
    pub fn all_of(runs: &Runs) -> Vec<Self> {
        let study = Study::untested(&runs.manifest, &runs.all);
        let orders = &runs.manifest.orders;
        let figures = orders
            .figures
            .iter()
            .map(|order| Self::figure(&study, order));
        let tables = orders.tables.iter().map(|order| Self::table(&study, order));
        let failure = |reason| Self {
            warnings: vec![format!("It cannot be made: {reason}")],
            ..Self::default()
        };
        let all = figures.chain(tables);
        all.map(|made| made.unwrap_or_else(failure)).collect()
    }

    fn figure(study: &Study<'_>, order: &FigureOrder) -> Result<Self, String> {
        let figure = figures::ordered(study, order)?;
        Ok(Self {
            file: figure.file,
            texts: vec![
                ("svg", figure.svg),
                ("csv", text_of(&data::csv(&figure.data))),
            ],
            rows: Vec::new(),
            warnings: as_sentences(&figure.warnings),
        })
    }

    fn table(study: &Study<'_>, order: &TableOrder) -> Result<Self, String> {
        let (table, warnings) = tables::ordered(study, order)?;
        let tex = latex::table(&table);
        let mut warnings = as_sentences(&warnings);
        warnings.extend(latex::warning_on_letters([tex.as_str()]));

        let heads = table
            .columns
            .iter()
            .map(|column| match column.over.as_str() {
                "" => column.head.clone(),
                over => format!("{over}\n{}", column.head),
            });
        let mut rows = vec![heads.collect()];
        for row in &table.rows {
            rows.push(row.iter().map(|cell| cell.text.clone()).collect());
        }
        Ok(Self {
            texts: vec![("tex", tex), ("csv", text_of(&table.csv()))],
            file: table.file,
            rows,
            warnings,
        })
    }
}

fn text_of(csv: &[u8]) -> String {
    String::from_utf8_lossy(csv).into_owned()
}

/// An order's warnings come without their subject.
fn as_sentences(warnings: &[String]) -> Vec<String> {
    warnings.iter().map(|words| format!("It {words}")).collect()
}
