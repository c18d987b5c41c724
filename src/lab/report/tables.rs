//! The tables of the page and the terminal, and `summary.csv`.

use super::study::{Contestant, Cost, GroupRanking, Pair, SIGNIFICANT, Study, TESTED};
use super::words::{amount, p_value, percent};
use crate::format::{printable, spreadsheet_text};
use crate::lab::chart::short;
use crate::lab::stats::Quartiles;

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

fn name(contestant: &Contestant<'_>) -> String {
    printable(&contestant.setting.name).into_owned()
}

/// A median over its quartiles.
fn spread(quartiles: Quartiles, cost: Cost) -> String {
    if !quartiles.low.is_finite() {
        return "–".to_owned();
    }
    let [low, median, high] = quartiles.in_order().map(|number| amount(number, cost));
    format!("{median}\n[{low}, {high}]")
}

pub fn results(ranking: &GroupRanking<'_>) -> Table {
    let row = |contestant: &Contestant<'_>| {
        let [low, high] = contestant.interval().map(percent);
        let expected = |cost| amount(contestant.spent(cost).expected, cost);
        vec![
            name(contestant),
            format!("{}/{}", contestant.solved, contestant.runs.len()),
            format!("{}\n[{low}, {high}]", percent(contestant.success())),
            spread(contestant.evaluations.quartiles, Cost::Evaluations),
            spread(contestant.seconds.quartiles, Cost::Seconds),
            format!(
                "{}\n{}",
                expected(Cost::Evaluations),
                expected(Cost::Seconds)
            ),
            spread(contestant.conflicts, Cost::Evaluations),
        ]
    };
    let caption = "Success has its 95% Wilson interval; the others are medians with quartiles. \
                   A dash is a value that unsolved runs hide. \
                   ERT is all that was spent, failures included, for each solution.";
    let head = [
        "solved",
        "success",
        "evaluations",
        "time",
        "ERT",
        "conflicts",
    ];
    table(caption, &head, ranking.contestants.iter().map(row), ROWS)
}

/// The few columns that a terminal has room for.
pub fn brief(ranking: &GroupRanking<'_>) -> Table {
    let row = |contestant: &Contestant<'_>| {
        vec![
            name(contestant),
            format!("{}/{}", contestant.solved, contestant.runs.len()),
            amount(contestant.evaluations.quartiles.median, Cost::Evaluations),
            amount(contestant.seconds.quartiles.median, Cost::Seconds),
            short(contestant.mean_conflicts),
        ]
    };
    let head = ["solved", "median evals", "median time", "mean conflicts"];
    table("", &head, ranking.contestants.iter().map(row), 20)
}

pub fn pairs(ranking: &GroupRanking<'_>, cost: Cost) -> Option<Table> {
    let tested = ranking.contestants.len().min(TESTED);
    let row = |better: usize| {
        let mut row = vec![String::new(); tested];
        row[0] = name(&ranking.contestants[better]);
        for &Pair { worse, test, .. } in ranking.pairs.iter().filter(|pair| pair.better == better) {
            let star = if test.p < SIGNIFICANT { "*" } else { "" };
            let p = p_value(test.p).replace(' ', "");
            row[worse] = format!("{:.2}{star}\n{p}", test.effect);
        }
        row
    };
    let head: Vec<_> = (2..=tested).map(|place| format!("vs {place}")).collect();
    let caption = format!(
        "Pairwise Mann–Whitney tests on {}, with Holm's correction; * marks p < 0.05. \
         The effect size Â₁₂ is the odds that a run of the row beats one of the column. \
         Unsolved runs rank last, by their conflicts.",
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
        for (contestant, rank) in ranking.contestants.iter().zip(1_usize..) {
            let setting = contestant.setting;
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
                .map_or(f64::NAN, |test| test.mean_ranks[contestant.index]);
            let counts = [
                contestant.runs.len() as f64,
                contestant.solved as f64,
                contestant.success(),
            ];
            let numbers = [
                &counts[..],
                &contestant.interval(),
                &contestant.evaluations.quartiles.in_order(),
                &contestant.seconds.quartiles.in_order(),
                &[contestant.evaluations.expected, contestant.seconds.expected],
                &contestant.conflicts.in_order(),
                &[contestant.mean_conflicts, mean_rank],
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
