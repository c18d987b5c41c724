//! The tables of the page and the terminal.

use super::study::{Contestant, Cost, GroupRanking, Pair, SIGNIFICANT, Study, TESTED};
use super::words::{amount, p_value, percent};
use crate::format::printable;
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
         The effect size Â₁₂ is the probability that a run of the row beats one of the column. \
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
