//! The tables of the page and the terminal, and `summary.csv`.

use super::study::{Cell, Cost, Ranking, SIGNIFICANT, Study, TESTED};
use super::words::{amount, p_value, percent};
use crate::format::{printable, spreadsheet_text};
use crate::lab::chart::short;

/// The rows that a table of the page has room for.
pub const ROWS: usize = 60;

/// Its second column holds names.
pub struct Table {
    pub caption: String,
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

fn table(
    caption: &str,
    head: &[&str],
    rows: impl ExactSizeIterator<Item = Vec<String>>,
    most: usize,
) -> Table {
    let cut = if rows.len() > most {
        format!(
            " The best {most} of {} are shown; summary.csv has all.",
            rows.len()
        )
    } else {
        String::new()
    };
    let numbered = rows
        .take(most)
        .zip(1..)
        .map(|(row, place): (_, usize)| [vec![place.to_string()], row].concat());
    let head = ["#", "setting"]
        .iter()
        .chain(head)
        .map(|&name| name.to_owned())
        .collect();
    Table {
        caption: format!("{caption}{cut}"),
        head,
        rows: numbered.collect(),
    }
}

fn name(cell: &Cell<'_>) -> String {
    printable(&cell.setting.name).into_owned()
}

pub fn results(ranking: &Ranking<'_>) -> Table {
    let row = |cell: &Cell<'_>| {
        let spread = |[low, median, high]: [f64; 3], cost| match low.is_finite() {
            true => format!(
                "{}\n[{}, {}]",
                amount(median, cost),
                amount(low, cost),
                amount(high, cost)
            ),
            false => "–".to_owned(),
        };
        let [low, high] = cell.interval().map(percent);
        vec![
            name(cell),
            format!("{}/{}", cell.solved, cell.runs.len()),
            format!("{}\n[{low}, {high}]", percent(cell.success())),
            spread(cell.quartiles[0], Cost::Evaluations),
            spread(cell.quartiles[1], Cost::Seconds),
            format!(
                "{}\n{}",
                amount(cell.expected[0], Cost::Evaluations),
                amount(cell.expected[1], Cost::Seconds)
            ),
            spread(cell.conflicts, Cost::Evaluations),
        ]
    };
    let caption = "Success has its 95% Wilson interval; the others are medians with quartiles. A dash is a value that unsolved runs hide. ERT is all that was spent, failures included, for each solution.";
    table(
        caption,
        &[
            "solved",
            "success",
            "evaluations",
            "time",
            "ERT",
            "conflicts",
        ],
        ranking.cells.iter().map(row),
        ROWS,
    )
}

/// The few columns that a terminal has room for.
pub fn brief(ranking: &Ranking<'_>) -> Table {
    let row = |cell: &Cell<'_>| {
        let medians = [
            amount(cell.quartiles[0][1], Cost::Evaluations),
            amount(cell.quartiles[1][1], Cost::Seconds),
        ];
        [
            [name(cell), format!("{}/{}", cell.solved, cell.runs.len())],
            medians,
        ]
        .concat()
        .into_iter()
        .chain([short(cell.mean_conflicts)])
        .collect()
    };
    table(
        "",
        &["solved", "median evals", "median time", "mean conflicts"],
        ranking.cells.iter().map(row),
        20,
    )
}

pub fn pairs(ranking: &Ranking<'_>, cost: Cost) -> Option<Table> {
    let tested = ranking.cells.len().min(TESTED);
    let row = |first: usize| {
        let mut row = vec![String::new(); tested];
        row[0] = name(&ranking.cells[first]);
        for &(_, second, test) in ranking.pairs.iter().filter(|pair| pair.0 == first) {
            let star = if test.p < SIGNIFICANT { "*" } else { "" };
            row[second] = format!(
                "{:.2}{star}\n{}",
                test.effect,
                p_value(test.p).replace(' ', "")
            );
        }
        row
    };
    let head: Vec<_> = (2..=tested).map(|place| format!("vs {place}")).collect();
    let caption = format!(
        "Pairwise Mann–Whitney tests on {}, with Holm's correction; * marks p < 0.05. The effect size Â₁₂ is the odds that a run of the row beats one of the column. Unsolved runs rank last, by their conflicts.",
        cost.name()
    );
    (tested > 1).then(|| {
        table(
            &caption,
            &head.iter().map(String::as_str).collect::<Vec<_>>(),
            (0..tested - 1).map(row),
            TESTED,
        )
    })
}

pub fn ranks(study: &Study<'_>) -> Option<Table> {
    let test = study.friedman.as_ref()?;
    let caption = format!(
        "Ranks by {} on each of {} pairs of puzzle and seed. Friedman test: χ² = {:.1}, {}, so the settings {}.",
        study.cost.name(),
        test.blocks,
        test.statistic,
        p_value(test.p),
        if test.p < SIGNIFICANT {
            "differ"
        } else {
            "are not shown to differ"
        }
    );
    let row = |index: usize| {
        let setting = &study.manifest.settings[index];
        vec![
            printable(&setting.name).into_owned(),
            format!("{:.2}", test.mean_ranks[index]),
            setting.presolve.clone(),
            setting.budget.to_string(),
        ]
    };
    Some(table(
        &caption,
        &["mean rank", "presolve", "budget"],
        study.overall().into_iter().map(row),
        ROWS,
    ))
}

impl Table {
    /// In columns, for a terminal.
    pub fn text(&self) -> String {
        /// A name longer than this runs over its column, and does not widen it.
        const WIDEST_COLUMN: usize = 200;

        let rows = || std::iter::once(&self.head).chain(&self.rows);
        let width_of = |column: usize| {
            let lengths = rows().map(|row| row[column].chars().count());
            lengths.max().unwrap_or(0).min(WIDEST_COLUMN)
        };
        let mut text = String::new();
        for row in rows() {
            for (column, field) in row.iter().enumerate() {
                let width = width_of(column);
                text += &match column {
                    1 => format!("  {field:<width$}"),
                    _ => format!("  {field:>width$}"),
                };
            }
            text += "\n";
        }
        if !self.caption.is_empty() {
            text += &format!(" {}\n", self.caption);
        }
        text
    }
}

const COLUMNS: &str = "group,setting,rank,method,preset,presolve,params,runs,solved,success,success_low,success_high,\
evaluations_q1,evaluations_median,evaluations_q3,seconds_q1,seconds_median,seconds_q3,ert_evaluations,ert_seconds,\
conflicts_q1,conflicts_median,conflicts_q3,conflicts_mean,mean_rank";

/// A value that unsolved runs hide is an empty field.
pub fn summary(study: &Study<'_>) -> csv::Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(COLUMNS.split(','))?;
    for ranking in &study.rankings {
        for (cell, rank) in ranking.cells.iter().zip(1_usize..) {
            let setting = cell.setting;
            let params = setting
                .pairs()
                .map(|(key, value)| format!("{key}={value}"))
                .collect::<Vec<_>>()
                .join(" ");
            let texts = [
                &ranking.group.name,
                &setting.name,
                &rank.to_string(),
                &setting.method,
                &setting.preset,
                &setting.presolve,
                &params,
            ];
            let mean_rank = study
                .friedman
                .as_ref()
                .map_or(f64::NAN, |test| test.mean_ranks[cell.index]);
            let counts = [cell.runs.len() as f64, cell.solved as f64, cell.success()];
            let numbers = [
                &counts[..],
                &cell.interval(),
                cell.quartiles.as_flattened(),
                &cell.expected,
                &cell.conflicts,
                &[cell.mean_conflicts, mean_rank],
            ]
            .concat();
            let numbers = numbers.iter().map(|number| {
                if number.is_finite() {
                    ((number * 1e9).round() / 1e9).to_string()
                } else {
                    String::new()
                }
            });
            writer.write_record(
                texts
                    .map(|text| spreadsheet_text(text).into_owned())
                    .into_iter()
                    .chain(numbers),
            )?;
        }
    }
    writer
        .into_inner()
        .map_err(|error| error.into_error().into())
}
