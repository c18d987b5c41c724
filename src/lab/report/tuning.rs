//! What a report says of a tuning: whether it helped, what mattered, and how the search went.

use super::figures::Figure;
use super::study::{Cost, SIGNIFICANT, Study};
use super::tables::Table;
use super::words::p_value;
use crate::lab::chart::{Axis, Key, Lines, Series, short};
use crate::lab::experiment::findings::{Findings, Performance, START, WINNER};
use crate::lab::experiment::revision::revised_name;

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
    let expected = |place: usize, cost| ranking.contestants[place].sample.expected(cost);
    let is_no_dearer = expected(winner, study.cost) <= expected(start, study.cost);
    let is_ahead = chance_of_winning > 0.5 && is_no_dearer;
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
    let slowdown = expected(winner, Cost::Seconds) / expected(start, Cost::Seconds);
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

/// The fields under `solved`, `conflicts left` and the expected cost.
fn fields(performance: Performance) -> Vec<String> {
    vec![
        format!("{} of {}", performance.solved, performance.runs),
        short(performance.mean_conflicts()),
        expected(performance),
    ]
}

fn name_of(changes: &str) -> String {
    match changes {
        "" => "the preset".to_owned(),
        _ => changes.to_owned(),
    }
}

pub fn ablation(findings: &Findings) -> Table {
    let caption = "Which parameters mattered. \
        Each row adds one change to those above it, on the test puzzles. \
        The last column is the cost of the winner without that one change. \
        Small differences are noise.";
    let cost = format!("expected {}", findings.cost);
    let head = [
        "change",
        "solved",
        "conflicts left",
        &cost,
        "winner without it",
    ];
    let mut table = Table::new("ablation", caption, &head, 0..1);
    for step in &findings.steps {
        let mut row = vec![name_of(&step.change)];
        row.extend(fields(step.performance));
        row.push(step.winner_without.map(expected).unwrap_or_default());
        table.push(row);
    }
    table
}

pub fn rounds(findings: &Findings) -> Table {
    let caption = "The leader after each round, as it does on the test puzzles. \
        The search never saw these figures.";
    let cost = format!("expected {}", findings.cost);
    let head = [
        "leader",
        "runs so far",
        "settings tried",
        "solved",
        "conflicts left",
        &cost,
    ];
    let mut table = Table::new("rounds", caption, &head, 0..1);
    for round in &findings.rounds {
        let mut row = vec![name_of(&round.leader)];
        row.extend([round.runs.to_string(), round.settings.to_string()]);
        row.extend(fields(round.performance));
        table.push(row);
    }
    table
}

pub fn progress(findings: &Findings) -> Figure {
    let rounds = findings.rounds.iter();
    let has_solved = rounds.clone().any(|round| round.performance.solved > 0);
    let measure = if has_solved {
        Performance::expected_cost
    } else {
        Performance::mean_conflicts
    };
    let preset = findings.steps.first().map(|step| (0, step.performance));
    let leaders = rounds.map(|round| (round.runs, round.performance));
    let points = preset
        .into_iter()
        .chain(leaders)
        .map(|(runs, performance)| (runs as f64, measure(performance)))
        .filter(|(_, height)| height.is_finite());
    let cost = format!("expected {}", findings.cost);
    let chart = Lines {
        title: "The progress of the search",
        x: Axis::Linear("runs"),
        y: Axis::Linear(if has_solved { &cost } else { "conflicts left" }),
        series: vec![Series::new(Key::new("the leader", 0), points)],
    };
    let caption = "The preset, and then the leader of each round, on the test puzzles. \
        The search never saw them, so the line can rise.";
    Figure::new("tuning-progress", caption, &chart)
}
