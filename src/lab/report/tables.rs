//! The tables of the page and the terminal.

mod table;

pub use self::table::{ROWS, Table};
use super::factors;
use super::study::{Contestant, Cost, GroupRanking, SIGNIFICANT, Study, TESTED};
use super::words::{amount, p_value, percent};
use crate::lab::chart::short;
use crate::lab::stats;

/// The pairs of settings that a table of the page has room for.
const PAIRS: usize = 15;

/// The median of a sorted sample, over its quartiles.
fn spread(sample: &[f64], cost: Cost) -> String {
    let quartiles = stats::quartiles(sample);
    if !quartiles[0].is_finite() {
        return "–".to_owned();
    }
    let [low, median, high] = quartiles.map(|number| amount(number, cost));
    format!("{median}\n[{low}, {high}]")
}

pub fn results(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Table {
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
    let mut table = Table::of_settings("results", caption, &head, &study.labels);
    for Contestant { index, sample, .. } in &ranking.contestants {
        let [low, high] = sample.interval().map(percent);
        let expected = |cost| amount(sample.expected(cost), cost);
        let fields = [
            format!("{}/{}", sample.solved(), sample.runs.len()),
            format!("{}\n[{low}, {high}]", percent(sample.success())),
            spread(&sample.costs(Cost::Evaluations), Cost::Evaluations),
            spread(&sample.costs(Cost::Seconds), Cost::Seconds),
            [Cost::Evaluations, Cost::Seconds].map(expected).join("\n"),
            spread(&sample.conflicts(), Cost::Evaluations),
        ];
        table.push_setting(study.labels.fields(*index), &fields);
    }
    table
}

/// The few columns that a terminal has room for.
pub fn brief(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Table {
    let head = ["solved", "median evals", "median time", "mean conflicts"];
    let mut table = Table::of_settings("brief", "", &head, &study.labels);
    table.most_shown = 20;
    for Contestant { index, sample, .. } in &ranking.contestants {
        let fields = [
            format!("{}/{}", sample.solved(), sample.runs.len()),
            amount(sample.median(Cost::Evaluations), Cost::Evaluations),
            amount(sample.median(Cost::Seconds), Cost::Seconds),
            short(sample.mean_conflicts()),
        ];
        table.push_setting(study.labels.fields(*index), &fields);
    }
    table
}

fn starred(p: f64) -> String {
    let star = if p < SIGNIFICANT { "*" } else { "" };
    p_value(p).trim_start_matches(['p', ' ', '=']).to_owned() + star
}

/// Every pair. Those among the best few come first, since the page has room only for some.
pub fn pairs(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Table {
    let caption = format!(
        "Van Elteren tests on {}, which compare runs only within a puzzle; \
         * marks p < 0.05 after Holm's correction. \
         Â₁₂ is the probability that a run of a beats a run of b on the same puzzle. \
         Unsolved runs rank last, by their conflicts.",
        study.cost.name()
    );
    let mut table = Table::new("pairs", &caption, &["a", "b", "Â₁₂", "p", "p (Holm)"], 0..2);
    table.most_shown = PAIRS;
    let mut pairs = ranking.pairs.clone();
    pairs.sort_by_key(|pair| pair.worse >= TESTED);
    for pair in pairs {
        table.push([
            ranking.contestants[pair.better].label.clone(),
            ranking.contestants[pair.worse].label.clone(),
            format!("{:.2}", pair.test.effect),
            starred(pair.uncorrected).replace('*', ""),
            starred(pair.test.p),
        ]);
    }
    table
}

pub fn factors(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Table {
    let caption = "Does each swept key matter? A pair such as a:b asks whether the effect \
        of one depends on the other. \
        Runs are ranked within each puzzle, and the effect is the share of the ranks' \
        variance that the key explains: \
        0.01 is small, and 0.14 is large. Each p is from a repeated-measures F test, \
        and is not corrected for the others.";
    let mut table = Table::new("factors", caption, &["key", "matters", "effect", "p"], 0..2);
    let factors = factors::of_group(ranking, study.cost);
    let has_several_runs = factors.iter().any(|factor| factor.run != factors[0].run);
    for mut factor in factors {
        if has_several_runs {
            factor.name += &format!(" in {}", factor.run);
        }
        let matters = factor.p < SIGNIFICANT;
        table.push([
            factor.name,
            if matters { "yes" } else { "not shown" }.to_owned(),
            format!("{:.3}", factor.effect),
            starred(factor.p),
        ]);
    }
    table
}

/// Which settings differ, if Friedman's test says that some do.
pub fn post_hoc(study: &Study<'_>) -> Option<Table> {
    const MOST_SETTINGS: usize = 100;
    let test = study
        .friedman
        .as_ref()
        .filter(|test| test.p < SIGNIFICANT)?;
    let order = study.overall();
    let mut pairs = Vec::new();
    for (place, &worse) in order.iter().enumerate().take(MOST_SETTINGS) {
        pairs.extend(order[..place].iter().map(|&better| (better, worse)));
    }
    let uncorrected: Vec<f64> = pairs.iter().map(|&(a, b)| test.post_hoc(a, b)).collect();
    let corrected = stats::holm(&uncorrected, order.len() * (order.len() - 1) / 2);

    let caption = "Post-hoc tests after Friedman's, on the difference of two mean ranks; \
        * marks p < 0.05 after Holm's correction.";
    let head = ["a", "b", "a leads by", "p (Holm)"];
    let mut table = Table::new("post-hoc", caption, &head, 0..2);
    table.most_shown = PAIRS;
    for ((a, b), p) in pairs.into_iter().zip(corrected) {
        table.push([
            study.label(a).to_owned(),
            study.label(b).to_owned(),
            format!("{:.2}", test.mean_ranks[b] - test.mean_ranks[a]),
            starred(p),
        ]);
    }
    Some(table)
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
    let head = ["mean rank", "presolve", "budget"];
    let mut table = Table::of_settings("ranks", &caption, &head, &study.labels);
    for index in study.overall() {
        let setting = &study.manifest.settings[index];
        let fields = [
            format!("{:.2}", test.mean_ranks[index]),
            setting.presolve.clone(),
            setting.budget.to_string(),
        ];
        table.push_setting(study.labels.fields(index), &fields);
    }
    Some(table)
}
