//! The progress panel: the status in words, the tables, and the chart.

use crate::format::printable;
use crate::lab::Point;
use crate::{Outcome, Stop};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::Widget;

use super::text::short;
use super::{chart, theme};
use crate::cli::console::{counted, duration};
use crate::cli::tui::app::App;
use crate::cli::tui::run::Run;

const TABLE_WIDTH: u16 = 42;

/// A word, and what follows it.
fn status(app: &App) -> (&'static str, Style, String) {
    let Some(run) = app.run() else {
        return (
            "Ready",
            theme::BRIGHT,
            ": Enter starts, F6 goes step by step".to_owned(),
        );
    };
    let cost = |iterations, evaluations| {
        format!(
            "{}, {}",
            counted(iterations, run.solver.method().iteration()),
            counted(evaluations, "evaluation")
        )
    };
    let live = &run.live;
    let Some(
        outcome @ Outcome {
            iterations,
            evaluations,
            ..
        },
    ) = live.outcome.as_ref().filter(|_| live.finished)
    else {
        let repeat = if run.repeats > 1 {
            format!(
                " {} of {} ({} solved)",
                live.totals.runs + 1,
                run.repeats,
                live.totals.solved
            )
        } else {
            String::new()
        };
        let cost = live
            .recent
            .back()
            .map(|point| format!(": {}", cost(point.iteration, point.evaluations)))
            .unwrap_or_default();
        let word = if live.finished {
            "Refused"
        } else if app.pace.paused {
            "Paused"
        } else {
            "Running"
        };
        return (word, theme::BRIGHT, repeat + &cost);
    };
    let (time, left) = (
        duration(outcome.seconds),
        counted(outcome.conflicts() as u64, "conflict"),
    );
    let reason = format!(": {}", outcome.message.as_deref().unwrap_or_default());
    match outcome.stop {
        Stop::Exhausted | Stop::Clash => ("No solution", theme::BAD, reason),
        Stop::Interrupted if run.repeats > 1 => {
            ("Stopped", theme::BAD, format!(": solved {}", live.totals))
        }
        _ if run.repeats > 1 => (
            "Solved",
            if live.totals.solved > 0 {
                theme::GOOD
            } else {
                theme::BAD
            },
            format!(" {}", live.totals),
        ),
        Stop::Solved if *evaluations == 0 => (
            "Solved",
            theme::GOOD,
            format!(" in {time}: no search was needed"),
        ),
        Stop::Solved => (
            "Solved",
            theme::GOOD,
            format!(" in {time}: {}", cost(*iterations, *evaluations)),
        ),
        Stop::Time => (
            "Stopped",
            theme::BAD,
            format!(" at the time limit, with {left} left"),
        ),
        Stop::Stuck => (
            "Stopped",
            theme::BAD,
            format!(": the method has converged, with {left} left"),
        ),
        _ => (
            "Stopped",
            theme::BAD,
            format!(" after {time}, with {left} left"),
        ),
    }
}

fn iterations(app: &App, rows: usize) -> Text<'static> {
    let columns = |cells: [&str; 6]| {
        format!(
            "{:>6}{:>6}{:>7}{:>7}{:>6}{:>9}",
            cells[0], cells[1], cells[2], cells[3], cells[4], cells[5]
        )
    };
    let row = |Point {
                   iteration,
                   seconds,
                   stats,
                   ..
               }: &Point| {
        let parent = stats
            .columns
            .iter()
            .find(|column| column.0 == "last_parent")
            .map_or("-".to_owned(), |column| short(column.1 as u64));
        let mean = if stats.mean < 1e4 {
            format!("{:.1}", stats.mean)
        } else {
            short(stats.mean as u64)
        };
        Line::raw(columns([
            &short(*iteration),
            &short(stats.best.into()),
            &parent,
            &mean,
            &short(stats.worst.into()),
            &duration(*seconds),
        ]))
    };
    let recent = app.run().into_iter().flat_map(|run| {
        run.live
            .recent
            .iter()
            .skip(run.live.recent.len().saturating_sub(rows))
    });
    [Line::styled(
        columns(["Iter", "Best", "Parent", "Mean", "Worst", "Time"]),
        theme::BRIGHT,
    )]
    .into_iter()
    .chain(recent.map(row))
    .collect()
}

fn runs(app: &App, rows: usize, width: usize) -> Text<'static> {
    let room = width - 26;
    let columns = |cells: [&str; 4]| {
        format!(
            " {:room$.room$}{:>6}{:>6}{:>9}",
            cells[0], cells[1], cells[2], cells[3]
        )
    };
    let row = |run: &Run| {
        let totals = run.live.totals;
        let [evaluations, time] = [
            short(totals.median_evaluations),
            duration(totals.median_seconds),
        ]
        .map(|text| {
            if run.live.finished {
                text
            } else {
                "…".to_owned()
            }
        });
        // What was changed tells runs apart better than the preset does.
        let label = run.label();
        let label = match label.splitn(3, ' ').collect::<Vec<_>>()[..] {
            [method, _, changes] if label.len() > room => {
                format!(
                    "{method} {}",
                    super::text::tail(changes, room - method.len() - 1)
                )
            }
            _ => label,
        };
        let cells = columns([
            &label,
            &format!("{}/{}", totals.solved, totals.runs),
            &evaluations,
            &time,
        ]);
        Line::from(vec![
            Span::styled(
                format!("■{:>2}", run.number % 100),
                theme::of_run(run.number),
            ),
            cells.into(),
        ])
    };
    let header = Line::styled(
        format!("Run{}", columns(["Settings", "Done", "Evals", "Time"])),
        theme::BRIGHT,
    );
    [header]
        .into_iter()
        .chain(
            app.runs
                .iter()
                .skip(app.runs.len().saturating_sub(rows))
                .map(row),
        )
        .collect()
}

pub fn draw(app: &App, area: Rect, buffer: &mut Buffer) {
    let (word, style, rest) = status(app);
    let rest = printable(&rest).into_owned();
    let mut frame = theme::frame(vec![
        Span::styled(word, style),
        Span::styled(rest, theme::PLAIN.not_bold()),
    ]);
    let inside = frame.inner(area);
    let table = Rect {
        width: TABLE_WIDTH,
        ..inside
    };
    let (listed, rows) = (app.runs.len() as u16 + 1, usize::from(inside.height - 1));
    let mut plot = Rect {
        x: table.right() + 1,
        width: inside.width - TABLE_WIDTH - 1,
        ..inside
    };
    if inside.width >= 2 * TABLE_WIDTH + 30 && (inside.height < 11 || inside.width >= 150) {
        let width = (inside.width / 3).max(TABLE_WIDTH - 2);
        plot.width -= width + 1;
        runs(app, rows, width.into()).render(
            Rect {
                x: plot.right() + 1,
                width,
                ..inside
            },
            buffer,
        );
        iterations(app, rows).render(table, buffer);
    } else if inside.height >= 11 {
        let lower = Rect {
            y: table.bottom() - listed,
            height: listed,
            ..table
        };
        runs(app, rows, TABLE_WIDTH.into()).render(lower, buffer);
        iterations(app, rows - usize::from(listed) - 1).render(table, buffer);
    } else {
        let other = if app.runs_table {
            " Tab: iterations "
        } else {
            " Tab: runs "
        };
        frame = frame.title_bottom(other);
        if app.runs_table {
            runs(app, rows, TABLE_WIDTH.into())
        } else {
            iterations(app, rows)
        }
        .render(table, buffer);
    }
    let legend = chart::draw(app, plot, buffer);
    frame
        .title_bottom(legend.right_aligned())
        .render(area, buffer);
}
