//! The tables of a tuning: which parameters mattered, and the leader of each round.

use super::table::{Cell, Column, Table};
use crate::lab::experiment::findings::{Finding, Findings, Performance};
use crate::lab::experiment::orders::Measure;
use crate::lab::report::wording::Wording;

/// The column that says whose search a row is of, if there were several.
fn name_columns(findings: &Findings, last: &str) -> Vec<Column> {
    let run = (!findings.rivals.is_empty()).then(|| Column::text("run"));
    run.into_iter().chain([Column::text(last)]).collect()
}

fn name_cells(finding: &Finding, changes: &str) -> Vec<Cell> {
    let run = (!finding.name.is_empty()).then(|| Cell::words(&finding.name));
    let changes = if changes.is_empty() {
        "the starting setting"
    } else {
        changes
    };
    run.into_iter().chain([Cell::words(changes)]).collect()
}

fn performance_columns(findings: &Findings) -> [Column; 3] {
    let cost = &findings.cost;
    [
        Column::number("solved", &["runs", "solved"]),
        Column::number("conflicts left", &["conflicts_mean"]),
        Column::number(&format!("expected {cost}"), &[&format!("ert_{cost}")]),
    ]
}

fn expected(performance: Performance, wording: Wording<'_>) -> Cell {
    wording
        .figure(Measure::Evaluations, performance.expected_cost())
        .into()
}

fn performance_cells(performance: Performance, wording: Wording<'_>) -> [Cell; 3] {
    let solved = Cell {
        text: format!("{}/{}", performance.solved, performance.runs),
        fields: vec![performance.runs.to_string(), performance.solved.to_string()],
    };
    let conflicts = wording.figure(Measure::Conflicts, performance.mean_conflicts());
    [solved, conflicts.into(), expected(performance, wording)]
}

pub fn ablation(findings: &Findings, wording: Wording<'_>) -> Table {
    let mut columns = Vec::from(performance_columns(findings));
    columns.extend([
        Column::number("winner without it", &["winner_without_it"]).noting(
            "“Winner without it” is the expected cost of the winner without that one change.",
        ),
        Column::text("needed")
            .noting("A change is needed if the winner is significantly worse without it."),
    ]);
    let names = name_columns(findings, "change");
    let mut table = Table::new("ablation", "Which parameters mattered", names, columns);
    table.note =
        "Each row adds one change to those above it, and is run on the test puzzles.".to_owned();
    for finding in findings.all() {
        for step in &finding.steps {
            let mut row = name_cells(finding, &step.change);
            row.extend(performance_cells(step.performance, wording));
            row.push(
                step.winner_without
                    .map_or(Cell::words(""), |without| expected(without, wording)),
            );
            row.push(Cell::words(match step.is_needed {
                Some(true) => "yes",
                Some(false) => "unproven",
                None => "",
            }));
            table.rows.push(row);
        }
    }
    table
}

pub fn rounds(findings: &Findings, wording: Wording<'_>) -> Table {
    let mut columns = vec![
        Column::number("runs so far", &["runs_so_far"]),
        Column::number("settings tried", &["settings_tried"]),
    ];
    columns.extend(performance_columns(findings));
    let names = name_columns(findings, "leader");
    let mut table = Table::new("rounds", "The leader after each round", names, columns);
    table.note =
        "Each leader was run on the test puzzles afterwards. The search never saw these figures."
            .to_owned();
    for finding in findings.all() {
        for round in &finding.rounds {
            let mut row = name_cells(finding, &round.leader);
            row.extend([round.runs, round.settings].map(Cell::count));
            row.extend(performance_cells(round.performance, wording));
            table.rows.push(row);
        }
    }
    table
}
