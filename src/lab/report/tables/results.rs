//! How the runs of each setting ended, on a whole group and puzzle by puzzle.

use super::table::{Cell, Column, Table};
use crate::lab::chart::{field, short};
use crate::lab::experiment::breakdown::PUZZLE;
use crate::lab::experiment::orders::{Average, Measure};
use crate::lab::report::shown::Shown;
use crate::lab::report::study::{Contestant, GroupRanking, Sample, Study};
use crate::lab::report::wording::{DASH, Wording, duration, percent};

/// A time is shown with its unit.
fn cost_cell(measure: Measure, value: f64, wording: Wording<'_>) -> Cell {
    let mut figure = wording.figure(measure, value);
    if measure == Measure::Seconds && value.is_finite() {
        figure.shown = wording.number(&duration(value));
    }
    figure.into()
}

fn success_cell(sample: &Sample<'_>, wording: Wording<'_>) -> Cell {
    let success = sample.estimate(Measure::Success, Average::Mean).numbers();
    let [value, low, high] = success.map(percent);
    let counts = [sample.runs.len(), sample.solved()].map(|count| count.to_string());
    Cell {
        text: wording.number(&format!("{value}\n{}–{high}", low.trim_end_matches('%'))),
        fields: [&counts[..], &success.map(field)].concat(),
    }
}

/// A table of the group's settings, each with its rank before its name.
fn ranked(mut table: Table, ranking: &GroupRanking<'_>) -> Table {
    table.columns.insert(0, Column::number("#", &["rank"]));
    table.names += 1;
    for (row, contestant) in table.rows.iter_mut().zip(&ranking.contestants) {
        row.insert(0, Cell::count(contestant.rank));
    }
    table
}

pub fn results(study: &Study<'_>, ranking: &GroupRanking<'_>, number: usize) -> Table {
    let wording = study.wording;

    let of_success = ["runs", "solved", "success", "success_low", "success_high"];
    let mut columns = vec![
        Column::number("solved", &of_success)
            .noting("Under the share of solved runs is its 95% interval."),
    ];
    let has_a_median = ranking
        .contestants
        .iter()
        .any(|one| one.sample.has_median());
    let (average, note) = if has_a_median {
        (
            Average::Median,
            "Iterations, evaluations and time are medians.",
        )
    } else {
        (
            Average::Mean,
            "Iterations, evaluations and time are the means of the solved runs, which are too few for a median.",
        )
    };
    for (cost, head) in Measure::COSTS
        .into_iter()
        .zip(["iterations", "evaluations", "time"])
    {
        let field = format!("{}_{}", cost.name(), average.name());
        columns.push(Column::number(head, &[&field]).noting(note));
    }
    let cost = study.cost.name();
    columns.extend([
        Column::number("ERT", &[&format!("ert_{cost}")]).noting(format!(
            "ERT is the expected cost of a solution: the {cost} of all runs, divided by the number of solved runs."
        )),
        Column::number("conflicts", &["conflicts_mean"])
            .noting("The conflicts are those left at the end, as a mean over all runs."),
    ]);

    let title = format!("Results on {}", ranking.label);
    let mut table = Table::of_settings(&format!("results-{number}"), &title, columns, study);
    for Contestant {
        setting, sample, ..
    } in &ranking.contestants
    {
        let mut cells = vec![success_cell(sample, wording)];
        cells.extend(
            Measure::COSTS
                .map(|cost| cost_cell(cost, sample.estimate(cost, average).value, wording)),
        );
        cells.push(cost_cell(study.cost, sample.expected(study.cost), wording));
        cells.push(
            wording
                .figure(Measure::Conflicts, sample.mean_conflicts())
                .into(),
        );
        table.push_setting(&setting.name, cells, study);
    }
    ranked(table, ranking)
}

/// The few columns that a terminal has room for.
pub fn brief(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Table {
    let heads = ["solved", "iterations", "evaluations", "time", "conflicts"];
    let columns = heads.map(|head| Column::number(head, &[]));
    let mut table = Table::of_settings("brief", "", columns.into(), study);
    table.most_shown = 20;
    for Contestant {
        setting, sample, ..
    } in &ranking.contestants
    {
        let median = |cost| match sample.median(cost) {
            f64::INFINITY => DASH.to_owned(),
            seconds if cost == Measure::Seconds => duration(seconds),
            count => short(count),
        };
        let mut texts = vec![format!("{}/{}", sample.solved(), sample.runs.len())];
        texts.extend(Measure::COSTS.map(median));
        texts.push(short(sample.mean_conflicts()));
        table.push_setting(
            &setting.name,
            texts.into_iter().map(Cell::words).collect(),
            study,
        );
    }
    table.drop_empty_columns();
    ranked(table, ranking)
}

/// A row for each puzzle, and a column for each of the `shown` settings. `None` for a group of one puzzle.
pub fn puzzles(
    study: &Study<'_>,
    ranking: &GroupRanking<'_>,
    number: usize,
    shown: &Shown<'_>,
) -> Option<Table> {
    let members = shown.members.iter();
    let contestants = Vec::from_iter(members.filter_map(|member| ranking.contestant(member.index)));
    let cost = study.cost;
    let column = |one: &&Contestant<'_>| {
        let name = &study.labels.label(&one.setting.name).plain;
        let fields = ["runs", "solved", &format!("{}_median", cost.name())]
            .map(|what| format!("{what}: {name}"));
        Column::number(&one.label, &fields.each_ref().map(String::as_str))
    };
    let names = vec![Column::text(&study.wording.word(PUZZLE))];
    let title = format!("Results on {}, puzzle by puzzle", ranking.label);
    let columns = contestants.iter().map(column).collect();
    let mut table = Table::new(&format!("puzzles-{number}"), &title, names, columns);
    table.note = format!(
        "A cell gives the runs that were solved. Where that is more than half, their median {} stand under it.{}",
        cost.name(),
        shown.note
    );

    for (place, puzzle) in ranking.group.puzzles.iter().enumerate() {
        let cell = |one: &&Contestant<'_>| {
            let runs = &one.sample.runs;
            let [start, end] =
                [place, place + 1].map(|at| runs.partition_point(|run| run.puzzle < at));
            let sample = Sample::of(runs[start..end].iter().copied());
            let median = if start < end {
                sample.median(cost)
            } else {
                f64::INFINITY
            };
            let mut text = format!("{}/{}", sample.solved(), sample.runs.len());
            if median.is_finite() {
                text += &format!("\n{}", cost_cell(cost, median, study.wording).text);
            }
            let fields = [sample.runs.len() as f64, sample.solved() as f64, median]
                .map(field)
                .into();
            Cell { text, fields }
        };
        let name = Cell::from(study.wording.value(PUZZLE, &puzzle.puzzle));
        table.rows.push(
            [name]
                .into_iter()
                .chain(contestants.iter().map(cell))
                .collect(),
        );
    }
    (table.rows.len() > 1).then_some(table)
}
