//! The tables of the page and the terminal.

use std::ops::Range;

use super::data;
use super::factors::{self, Factor};
use super::study::{Contestant, Cost, GroupRanking, Pair, SIGNIFICANT, Study, TESTED};
use super::words::{amount, p_value, percent};
use crate::format::printable;
use crate::lab::chart::short;
use crate::lab::stats::{self, Quartiles};

/// The rows that a table of the page has room for.
pub const ROWS: usize = 60;

pub struct Table {
    /// The start of the names of its files.
    pub name: &'static str,
    pub caption: String,
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// The columns that hold names, and not numbers.
    names: Range<usize>,
}

impl Table {
    /// A numbered row for each setting. Where the settings are one sweep, each key has a column.
    pub fn of_settings(
        name: &'static str,
        caption: &str,
        head: &[&str],
        study: &Study<'_>,
        rows: impl Iterator<Item = (usize, Vec<String>)>,
    ) -> Self {
        let keys = study.labels.keys();
        let row = |((setting, fields), place): ((usize, Vec<String>), usize)| {
            let names: Vec<&str> = match keys {
                Some(_) => study.labels.values(setting).collect(),
                None => vec![study.label(setting)],
            };
            let names = names.into_iter().map(|name| printable(name).into_owned());
            [vec![place.to_string()], names.collect(), fields].concat()
        };
        let keys_or_one = keys.clone().unwrap_or(vec!["setting"]);
        Self {
            name,
            caption: caption.to_owned(),
            head: [&["#"], &keys_or_one[..], head]
                .concat()
                .into_iter()
                .map(|name| printable(name).into_owned())
                .collect(),
            rows: rows.zip(1..).map(row).collect(),
            names: 1..1 + keys_or_one.len(),
        }
    }

    /// Its first `names` columns hold names.
    pub fn plain(
        name: &'static str,
        caption: &str,
        head: &[&str],
        names: usize,
        rows: impl Iterator<Item = Vec<String>>,
    ) -> Self {
        let printed = |row: Vec<String>| {
            row.iter()
                .map(|field| printable(field).into_owned())
                .collect()
        };
        Self {
            name,
            caption: caption.to_owned(),
            head: head.iter().map(|&name| name.to_owned()).collect(),
            rows: rows.map(printed).collect(),
            names: 0..names,
        }
    }

    pub fn is_name(&self, column: usize) -> bool {
        self.names.contains(&column)
    }

    /// Its first `most` rows. `file` has all.
    pub fn cut_to(&self, most: usize, file: &str) -> Self {
        let mut caption = self.caption.clone();
        if self.rows.len() > most {
            caption += &format!(
                " The first {most} of {} are shown; {file} has all.",
                self.rows.len()
            );
        }
        Self {
            name: self.name,
            caption,
            head: self.head.clone(),
            rows: self.rows.iter().take(most).cloned().collect(),
            names: self.names.clone(),
        }
    }
}

/// A median over its quartiles.
fn spread(quartiles: Quartiles, cost: Cost) -> String {
    if !quartiles.low.is_finite() {
        return "–".to_owned();
    }
    let [low, median, high] = quartiles.in_order().map(|number| amount(number, cost));
    format!("{median}\n[{low}, {high}]")
}

pub fn results(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Table {
    let row = |contestant: &Contestant<'_>| {
        let [low, high] = contestant.interval().map(percent);
        let expected = |cost| amount(contestant.spent(cost).expected, cost);
        vec![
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
    let rows = ranking
        .contestants
        .iter()
        .map(|contestant| (contestant.index, row(contestant)));
    Table::of_settings("results", caption, &head, study, rows)
}

/// The few columns that a terminal has room for.
pub fn brief(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Table {
    let row = |contestant: &Contestant<'_>| {
        vec![
            format!("{}/{}", contestant.solved, contestant.runs.len()),
            amount(contestant.evaluations.quartiles.median, Cost::Evaluations),
            amount(contestant.seconds.quartiles.median, Cost::Seconds),
            short(contestant.mean_conflicts),
        ]
    };
    let head = ["solved", "median evals", "median time", "mean conflicts"];
    let rows = ranking
        .contestants
        .iter()
        .map(|contestant| (contestant.index, row(contestant)));
    Table::of_settings("brief", "", &head, study, rows).cut_to(20, "summary.csv")
}

fn starred(p: f64) -> String {
    let star = if p < SIGNIFICANT { "*" } else { "" };
    p_value(p).trim_start_matches(['p', ' ', '=']).to_owned() + star
}

/// Every pair. Those among the best few come first, since the page has room only for some.
pub fn pairs(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Option<Table> {
    let mut pairs = ranking.pairs.clone();
    pairs.sort_by_key(|pair| pair.worse >= TESTED);
    let label = |place: usize| study.label(ranking.contestants[place].index).to_owned();
    let row = |pair: &Pair| {
        vec![
            label(pair.better),
            label(pair.worse),
            format!("{:.2}", pair.test.effect),
            starred(pair.uncorrected).replace('*', ""),
            starred(pair.test.p),
        ]
    };
    let caption = format!(
        "Van Elteren tests on {}, which compare runs only within a puzzle; \
         * marks p < 0.05 after Holm's correction. \
         Â₁₂ is the probability that a run of a beats a run of b on the same puzzle. \
         Unsolved runs rank last, by their conflicts.",
        study.cost.name()
    );
    (!pairs.is_empty()).then(|| {
        Table::plain(
            "pairs",
            &caption,
            &["a", "b", "Â₁₂", "p", "p (Holm)"],
            2,
            pairs.iter().map(row),
        )
    })
}

pub fn factors(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Option<Table> {
    let factors = factors::of_group(ranking, study.cost);
    let has_several_runs = factors.iter().any(|factor| factor.run != factors[0].run);
    let row = |factor: &Factor<'_>| {
        let name = if has_several_runs {
            format!("{} in {}", factor.name, factor.run)
        } else {
            factor.name.clone()
        };
        let verdict = if factor.p < SIGNIFICANT {
            "yes"
        } else {
            "not shown"
        };
        vec![
            name,
            verdict.to_owned(),
            format!("{:.3}", factor.effect),
            starred(factor.p),
        ]
    };
    let caption = "Does each swept key matter? A pair such as a:b asks whether the effect \
        of one depends on the other. \
        Runs are ranked within each puzzle, and the effect is the share of the ranks' \
        variance that the key explains: \
        0.01 is small, and 0.14 is large. Each p is from a repeated-measures F test, \
        and is not corrected for the others.";
    (!factors.is_empty()).then(|| {
        Table::plain(
            "factors",
            caption,
            &["key", "matters", "effect", "p"],
            2,
            factors.iter().map(row),
        )
    })
}

/// Which settings differ, if Friedman's test says that some do.
pub fn post_hoc(study: &Study<'_>) -> Option<Table> {
    const MOST_SETTINGS: usize = 100;
    let test = study
        .friedman
        .as_ref()
        .filter(|test| test.p < SIGNIFICANT)?;
    let order = study.overall();
    let count = order.len().min(MOST_SETTINGS);
    let places = (1..count).flat_map(|worse| (0..worse).map(move |better| (better, worse)));
    let pairs: Vec<(usize, usize)> = places
        .map(|(better, worse)| (order[better], order[worse]))
        .collect();
    let uncorrected: Vec<f64> = pairs.iter().map(|&(a, b)| test.post_hoc(a, b)).collect();
    let corrected = stats::holm(&uncorrected, order.len() * (order.len() - 1) / 2);
    let row = |(&(a, b), p): (&(usize, usize), f64)| {
        vec![
            study.label(a).to_owned(),
            study.label(b).to_owned(),
            format!("{:.2}", test.mean_ranks[b] - test.mean_ranks[a]),
            starred(p),
        ]
    };
    let caption = "Post-hoc tests after Friedman's, on the difference of two mean ranks; \
        * marks p < 0.05 after Holm's correction.";
    Some(Table::plain(
        "post-hoc",
        caption,
        &["a", "b", "a leads by", "p (Holm)"],
        2,
        pairs.iter().zip(corrected).map(row),
    ))
}

pub fn ranks(study: &Study<'_>) -> Option<Table> {
    let test = study.friedman.as_ref()?;
    let caption = format!(
        "Ranks by {} on each of {} pairs of puzzle and seed. Friedman test: χ² = {:.1}, \
         {}, so the settings {}.",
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
        let fields = vec![
            format!("{:.2}", test.mean_ranks[index]),
            setting.presolve.clone(),
            setting.budget.to_string(),
        ];
        (index, fields)
    };
    Some(Table::of_settings(
        "ranks",
        &caption,
        &["mean rank", "presolve", "budget"],
        study,
        study.overall().into_iter().map(row),
    ))
}

impl Table {
    /// A figure and its interval share one field, as on the page.
    pub fn csv(&self) -> Vec<u8> {
        let on_one_line =
            |row: &Vec<String>| row.iter().map(|field| field.replace('\n', " ")).collect();
        let rows: Vec<Vec<String>> = std::iter::once(&self.head)
            .chain(&self.rows)
            .map(on_one_line)
            .collect();
        data::csv(&rows)
    }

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
                    _ if self.is_name(column) => format!("  {field:<width$}"),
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
