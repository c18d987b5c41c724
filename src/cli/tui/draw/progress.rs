//! The progress panel: the status, the tables, and the chart.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span, Text};
use ratatui::widgets::Widget;

use super::status::Status;
use super::text::{short, tail};
use super::{chart, population, theme};
use crate::cli::console::duration;
use crate::cli::tui::app::App;
use crate::cli::tui::attempt::Attempt;
use crate::format::printable;
use crate::lab::Point;

const TABLE_WIDTH: u16 = 42;
/// From this height on, one table can stand above the other.
const TALL: u16 = 11;
/// What the table of runs takes besides their settings.
const RUN_COLUMNS_WIDTH: usize = 26;

pub fn draw(app: &App, area: Rect, buffer: &mut Buffer) {
    let status = Status::of(app);
    let detail = printable(&status.detail).into_owned();
    let mut frame = theme::frame(vec![
        Span::styled(status.word, status.style),
        Span::styled(detail, theme::PLAIN.not_bold()),
    ]);
    let inside = frame.inner(area);
    let rows = usize::from(inside.height - 1);
    let table = Rect {
        width: TABLE_WIDTH,
        ..inside
    };
    let mut plot = Rect {
        x: table.right() + 1,
        width: inside.width - TABLE_WIDTH - 1,
        ..inside
    };

    let is_tall = inside.height >= TALL;
    let width_for_both_tables = if is_tall { 150 } else { 2 * TABLE_WIDTH + 30 };
    if inside.width >= width_for_both_tables {
        let width = (inside.width / 3).max(TABLE_WIDTH - 2);
        plot.width -= width + 1;
        let right = Rect {
            x: plot.right() + 1,
            width,
            ..inside
        };
        runs(app, rows, width).render(right, buffer);
        iterations(app, rows).render(table, buffer);
    } else if is_tall {
        let height = app.runs.len() as u16 + 1;
        let lower = Rect {
            y: table.bottom() - height,
            height,
            ..table
        };
        runs(app, rows, TABLE_WIDTH).render(lower, buffer);
        iterations(app, rows - usize::from(height) - 1).render(table, buffer);
    } else if app.runs_table {
        frame = frame.title_bottom(" Tab: iterations ");
        runs(app, rows, TABLE_WIDTH).render(table, buffer);
    } else {
        frame = frame.title_bottom(" Tab: runs  v: population ");
        iterations(app, rows).render(table, buffer);
    }
    let legend = if app.population_view {
        population::spread(app, plot, buffer)
    } else {
        chart::draw(app, plot, buffer)
    };
    frame
        .title_bottom(legend.right_aligned())
        .render(area, buffer);
}

/// The last `rows` iterations of the run on the board.
fn iterations(app: &App, rows: usize) -> Text<'static> {
    let columns = |[number, best, parent, mean, worst, time]: [String; 6]| {
        format!("{number:>6}{best:>6}{parent:>7}{mean:>7}{worst:>6}{time:>9}")
    };
    let header = ["Iter", "Best", "Parent", "Mean", "Worst", "Time"].map(String::from);
    let mut text = Text::from(Line::styled(columns(header), theme::BRIGHT));
    if let Some(run) = app.run() {
        let recent = &run.live.recent;
        for point in recent.iter().skip(recent.len().saturating_sub(rows)) {
            text.push_line(columns(iteration_fields(point)));
        }
    }
    text
}

fn iteration_fields(point: &Point) -> [String; 6] {
    let stats = &point.stats;
    let parent = match stats
        .columns
        .iter()
        .find(|&&(name, _)| name == "last_parent")
    {
        Some(&(_, fitness)) => short(fitness as u64),
        None => "-".to_owned(),
    };
    let mean = if stats.mean < 1e4 {
        format!("{:.1}", stats.mean)
    } else {
        short(stats.mean as u64)
    };
    [
        short(point.iteration),
        short(stats.best.into()),
        parent,
        mean,
        short(stats.worst.into()),
        duration(point.seconds),
    ]
}

/// The last `rows` runs.
fn runs(app: &App, rows: usize, width: u16) -> Text<'static> {
    let room = usize::from(width) - RUN_COLUMNS_WIDTH;
    let columns = |[settings, done, evaluations, time]: [String; 4]| {
        format!(" {settings:room$.room$}{done:>6}{evaluations:>6}{time:>9}")
    };
    let header = columns(["Settings", "Done", "Evals", "Time"].map(String::from));
    let mut text = Text::from(Line::styled(format!("Run{header}"), theme::BRIGHT));
    for run in app.runs.iter().skip(app.runs.len().saturating_sub(rows)) {
        let mark = Span::styled(
            format!("■{:>2}", run.number % 100),
            theme::of_run(run.number),
        );
        text.push_line(vec![mark, columns(run_fields(run, room)).into()]);
    }
    text
}

fn run_fields(run: &Attempt, room: usize) -> [String; 4] {
    let mut label = run.label();
    let words: Vec<&str> = label.splitn(3, ' ').collect();
    // What was changed tells runs apart better than the preset does.
    if label.len() > room
        && let [method, _preset, changes] = words[..]
    {
        label = format!(
            "{method} {}",
            tail(changes, room.saturating_sub(method.len() + 1))
        );
    }
    let totals = run.live.totals;
    let once_finished = |text| {
        if run.live.finished {
            text
        } else {
            "…".to_owned()
        }
    };
    [
        label,
        format!("{}/{}", totals.solved, totals.runs),
        once_finished(short(totals.median_evaluations)),
        once_finished(duration(totals.median_seconds)),
    ]
}
