//! The short form of a report: for each group a verdict, and a table of the figures that it rests on.

use serde::Serialize;

use super::study::{Contestant, GroupRanking, Pair, Study};
use super::wording::{DASH, duration, p_value};
use super::{figures, verdict, warnings};
use crate::lab::chart::to_digits;
use crate::lab::experiment::breakdown::SETTING;
use crate::lab::experiment::orders::{FigureOrder, Kind, Measure};
use crate::lab::experiment::runs::Runs;

const MOST_GROUPS: usize = 10;
const MOST_ROWS: usize = 10;

/// How the settings stand.
#[derive(Debug, Default, Serialize)]
pub struct Standings {
    /// Those on the first groups.
    pub groups: Vec<GroupStanding>,
    /// Those of the report.
    pub warnings: Vec<String>,
}

/// How the settings stand on one group.
#[derive(Debug, Serialize)]
pub struct GroupStanding {
    /// The group.
    pub name: String,
    /// Who wins, or that it is too close to call. It is empty for a single setting.
    pub outcome: String,
    /// The report's own words on the best setting.
    pub verdict: String,
    /// A row of headings, and then a row for each of the best settings.
    pub table: Vec<Vec<String>>,
}

impl Standings {
    /// A setting goes by its whole name here, since nothing states what all of them share.
    pub fn of(mut runs: Runs) -> Self {
        for setting in &runs.manifest.settings {
            let label = runs.manifest.orders.labels.entry(setting.name.clone());
            label.or_insert_with(|| setting.name.clone());
        }
        let study = Study::new(&runs.manifest, &runs.all);
        let standing = |ranking| GroupStanding::of(ranking, &study);
        Self {
            groups: study
                .rankings
                .iter()
                .take(MOST_GROUPS)
                .map(standing)
                .collect(),
            warnings: warnings::warnings(&study),
        }
    }

    /// For each setting, the median conflicts of its best grid as the evaluations go by.
    pub fn courses(runs: &Runs) -> Vec<Vec<[f64; 2]>> {
        let study = Study::untested(&runs.manifest, &runs.all);
        let mut order = FigureOrder::new("", Kind::Curves, Measure::Conflicts);
        order.series = vec![SETTING.to_owned()];
        let rows = figures::ordered(&study, &order).map_or(Vec::new(), |figure| figure.data);
        let point = |row: &Vec<String>| Some([row[0].parse().ok()?, row[2].parse().ok()?]);
        let lines = rows.chunk_by(|a, b| a[1] == b[1]).skip(1);
        lines
            .map(|rows| rows.iter().filter_map(point).collect())
            .collect()
    }
}

impl GroupStanding {
    fn of(ranking: &GroupRanking<'_>, study: &Study<'_>) -> Self {
        let best = &ranking.contestants[0].label;
        let (outcome, verdict) = match rival_within_a_tick(ranking, study) {
            Some(rival) => (
                format!("It is too close to call between {best} and {rival}."),
                "Their typical runs differ by less than a millisecond. \
                 A browser's clock is too coarse for that, so take a harder puzzle."
                    .to_owned(),
            ),
            None => (
                outcome(ranking),
                format!("{best} {}", verdict::verdict(ranking, study)),
            ),
        };
        Self {
            name: ranking.label.clone(),
            outcome,
            verdict,
            table: table(ranking, study),
        }
    }
}

/// The second setting, if only time sets it apart from the first, and by less than a clock can tell.
fn rival_within_a_tick<'a>(ranking: &'a GroupRanking<'_>, study: &Study<'_>) -> Option<&'a str> {
    /// Some browsers round every time to this, in seconds.
    const TICK: f64 = 0.001;
    let [best, rival, ..] = &ranking.contestants[..] else {
        return None;
    };
    // A median is not swayed by the first runs, during which the browser still compiles the engine.
    let lead = rival.sample.median(Measure::Seconds) - best.sample.median(Measure::Seconds);
    let goes_by_time =
        study.cost == Measure::Seconds && best.sample.success() == rival.sample.success();
    (goes_by_time && lead.abs() < TICK).then_some(&rival.label)
}

/// The first setting wins only if the test puts it ahead of every other.
fn outcome(ranking: &GroupRanking<'_>) -> String {
    let [best, _, ..] = &ranking.contestants[..] else {
        return String::new();
    };
    let pairs =
        (1..ranking.contestants.len()).filter_map(|place| Pair::find(&ranking.pairs, 0, place));
    let mut undecided = pairs.filter(|pair| !(pair.is_significant() && pair.test.favours_first));
    let first = &best.label;
    let Some(pair) = undecided.next() else {
        return match best.sample.solved() {
            0 => format!("{first} leaves the fewest conflicts."),
            _ => format!("{first} wins."),
        };
    };
    let rival = &ranking.contestants[pair.second].label;
    if pair.is_significant() {
        format!(
            "There is no clear winner: {first} ranks first, but {rival} does better seed by seed."
        )
    } else {
        format!("It is too close to call between {first} and {rival}.")
    }
}

/// Its columns are what the settings are ranked by, in that order, and then the test.
fn table(ranking: &GroupRanking<'_>, study: &Study<'_>) -> Vec<Vec<String>> {
    let cost_of = |one: &Contestant<'_>, cost| match (cost, one.sample.expected(cost)) {
        (_, f64::INFINITY) => DASH.to_owned(),
        (Measure::Seconds, 0.0) => "not measurable".to_owned(),
        (Measure::Seconds, seconds) => duration(seconds),
        (_, evaluations) => verdict::rounded(evaluations, study),
    };
    let mut costs = vec![study.cost, Measure::Seconds];
    costs.dedup();

    let mut head = vec!["Setting", "Solved"];
    head.extend(costs.iter().map(|cost| match cost {
        Measure::Seconds => "Time for a solution",
        _ => "Evaluations for a solution",
    }));
    head.extend(["Conflicts left", "The first against it"]);
    let mut rows = vec![head.into_iter().map(str::to_owned).collect()];
    for (place, one) in ranking.contestants.iter().enumerate().take(MOST_ROWS) {
        let solved = format!("{} of {}", one.sample.solved(), one.sample.runs.len());
        let mut row = vec![one.label.clone(), solved];
        row.extend(costs.iter().map(|&cost| cost_of(one, cost)));
        row.push(to_digits(one.sample.mean_conflicts(), 3).to_string());
        row.push(Pair::find(&ranking.pairs, 0, place).map_or(String::new(), test_in_words));
        rows.push(row);
    }
    rows
}

fn test_in_words(Pair { test, effect, .. }: Pair) -> String {
    let p = p_value(test.p);
    format!(
        "won {}, lost {}; Â₁₂ = {effect:.2}, {p}",
        test.wins, test.losses
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lab::report::study::simulation_tests::{BUDGET, manifest, runs_of};

    /// On ten blocks. `costs` gives the cost of each of two settings in the block with this number.
    fn standing(costs: impl Fn(usize) -> [f64; 2]) -> GroupStanding {
        let manifest = manifest(2, 2);
        let mut blocks = 0..;
        let runs = runs_of(&manifest, |_| costs(blocks.next().unwrap()).into());
        Standings::of(Runs::new(manifest, runs)).groups.remove(0)
    }

    #[test]
    fn five_solved_against_four_is_too_close_to_call() {
        let cost = |is_solved| if is_solved { 100.0 } else { BUDGET };
        let close = standing(|block| [cost(block < 5), cost(block > 5)]);
        assert!(close.outcome.contains("too close to call"));
        assert_eq!(
            [&close.table[1][1], &close.table[2][1]],
            ["5 of 10", "4 of 10"]
        );
    }

    #[test]
    fn nobody_wins_where_the_ranking_and_the_test_disagree() {
        let manifest = manifest(2, 4);
        let mut blocks = 0..;
        let quick_but_for_one = |_| {
            vec![
                900.0,
                if blocks.next() == Some(0) {
                    BUDGET
                } else {
                    5.0
                },
            ]
        };
        let runs = runs_of(&manifest, quick_but_for_one);
        let standings = Standings::of(Runs::new(manifest, runs));
        assert!(
            standings.groups[0]
                .outcome
                .starts_with("There is no clear winner")
        );
    }

    #[test]
    fn a_clear_lead_wins_and_the_table_has_the_figures_of_the_verdict() {
        let clear = standing(|_| [20.0, 10.0]);
        assert_eq!(clear.outcome, format!("{} wins.", clear.table[1][0]));
        assert!(clear.verdict.contains("about 10 evaluations") && clear.table[1][2] == "10");
        assert!(clear.verdict.contains("(Â₁₂ = 1.00, p = 0.002)"));
        assert_eq!(clear.table[2][5], "won 10, lost 0; Â₁₂ = 1.00, p = 0.002");
    }
}
