//! What a report says of a tuning: whether it helped, what mattered, and how the search went.

use super::figures::Figure;

use super::study::{SIGNIFICANT, Study};
use super::tables::Table;
use super::words::p_value;
use crate::lab::chart::{Axis, Key, Lines, Series, drawn, short};
use crate::lab::experiment::revision::revised_name;
use crate::lab::tune::findings::{Findings, Performance, Round, START, Step, WINNER};

/// The answer, from the runs on the test puzzles.
pub fn verdict(findings: &Findings, study: &Study<'_>) -> Option<String> {
    if findings.winner.is_empty() {
        return Some(
            "Tuning did not help: no setting beat the preset on the training puzzles.".to_owned(),
        );
    }
    let ranking = study.rankings.first()?;
    let place_of = |name: &str| {
        let names = ranking.contestants.iter().map(|one| &one.setting.name);
        let revised = names.clone().position(|own| *own == revised_name(name));
        revised.or(names.clone().position(|own| own == name))
    };
    let winner = place_of(WINNER)?;
    let start = place_of(START)?;
    let pair = ranking
        .pairs
        .iter()
        .find(|pair| pair.better == winner.min(start) && pair.worse == winner.max(start))?;
    let chance_of_winning = if winner < start {
        pair.test.effect
    } else {
        1.0 - pair.test.effect
    };
    let expected = |place: usize| ranking.contestants[place].spent(study.cost).expected;

    let is_ahead = chance_of_winning > 0.5 && expected(winner) <= expected(start);
    let answer = match (is_ahead, pair.test.p < SIGNIFICANT) {
        (true, true) => {
            "Tuning helped: on the test puzzles, the winner is significantly better than the preset"
        }
        (true, false) => {
            "Tuning did not help for certain: on the test puzzles, \
             the winner's lead over the preset may be chance"
        }
        (false, _) => {
            "Tuning did not help: on the test puzzles, the winner is no better than the preset"
        }
    };
    let time = |place: usize| ranking.contestants[place].seconds.expected;
    let slowdown = time(winner) / time(start);
    let caveat = if is_ahead && slowdown.is_finite() && slowdown > 1.5 {
        format!(
            " But a solution takes it {slowdown:.1} times as long. To tune for time, \
             give a time_limit and no other budget."
        )
    } else {
        String::new()
    };
    Some(format!(
        "{answer} (Â₁₂ = {chance_of_winning:.2}, {}). It sets {}.{caveat}",
        p_value(pair.test.p),
        findings.winner
    ))
}

pub fn method(findings: &Findings) -> String {
    let (runs, settings) = findings
        .rounds
        .last()
        .map_or((0, 0), |round| (round.runs, round.settings));
    format!(
        "The winner was chosen from {settings} settings by iterated racing with successive halving, \
in {runs} runs on {} training puzzles. None of those was a test puzzle.",
        findings.training_puzzles
    )
}

fn expected(performance: Performance) -> String {
    match performance.solved {
        0 => "–".to_owned(),
        _ => short(performance.expected_cost()),
    }
}

fn columns(performance: Performance) -> Vec<String> {
    vec![
        format!("{} of {}", performance.solved, performance.runs),
        short(performance.mean_conflicts()),
        expected(performance),
    ]
}

pub fn ablation(findings: &Findings) -> Table {
    let row = |step: &Step| {
        let change = if step.change.is_empty() {
            "the preset"
        } else {
            &step.change
        };
        let without = step.winner_without.map(expected).unwrap_or_default();
        [
            vec![change.to_owned()],
            columns(step.performance),
            vec![without],
        ]
        .concat()
    };
    Table::plain(
        "ablation",
        "Which parameters mattered. Each row adds one change to those above it, on the test puzzles. \
The last column is the cost of the winner without that one change. Small differences are noise.",
        &[
            "change",
            "solved",
            "conflicts left",
            &format!("expected {}", findings.cost),
            "winner without it",
        ],
        1,
        findings.steps.iter().map(row),
    )
}

pub fn rounds(findings: &Findings) -> Table {
    let row = |round: &Round| {
        let leader = if round.leader.is_empty() {
            "the preset"
        } else {
            &round.leader
        };
        [
            vec![
                leader.to_owned(),
                round.runs.to_string(),
                round.settings.to_string(),
            ],
            columns(round.performance),
        ]
        .concat()
    };
    Table::plain(
        "rounds",
        "The leader after each round, as it does on the test puzzles. \
         The search never saw these figures.",
        &[
            "leader",
            "runs so far",
            "settings tried",
            "solved",
            "conflicts left",
            &format!("expected {}", findings.cost),
        ],
        1,
        findings.rounds.iter().map(row),
    )
}

pub fn progress(findings: &Findings) -> Figure {
    let has_solved = findings
        .rounds
        .iter()
        .any(|round| round.performance.solved > 0);
    let measure = if has_solved {
        Performance::expected_cost
    } else {
        Performance::mean_conflicts
    };
    let mut series = Series::new(Key {
        name: "the leader".to_owned(),
        colour: 0,
    });
    series.points = findings
        .rounds
        .iter()
        .map(|round| (round.runs as f64, measure(round.performance)))
        .collect();
    let start = findings
        .steps
        .first()
        .map(|step| (0.0, measure(step.performance)));
    series.points.splice(0..0, start);
    series.points.retain(|(_, height)| height.is_finite());
    let label = format!("expected {}", findings.cost);
    let chart = Lines {
        title: "The progress of the search",
        x: Axis::linear("runs"),
        y: Axis::linear(if has_solved { &label } else { "conflicts left" }),
        series: vec![series],
    };
    Figure::new(
        "tuning-progress".to_owned(),
        "The preset, and then the leader of each round, on the test puzzles. \
         The search never saw them, so the line can rise.",
        drawn(&chart),
    )
}
