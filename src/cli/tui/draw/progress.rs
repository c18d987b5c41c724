//! The progress panel: the status, the tables, and the chart.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Row, Table, Widget};

use super::text::{short, tail};
use super::{chart, population, status, theme};
use crate::cli::console::duration;
use crate::cli::tui::app::App;
use crate::cli::tui::attempt::Attempt;
use crate::lab::Point;

const TABLE_WIDTH: u16 = 42;
/// From this height on, one table can stand above the other.
const TALL: u16 = 11;

pub fn draw(app: &App, area: Rect, buffer: &mut Buffer) {
    let mut frame = theme::frame(status::line(app));
    let inside = frame.inner(area);
    let side_by_side = |left, right| Layout::horizontal([left, right]).spacing(1);
    let [table, mut plot] = side_by_side(Length(TABLE_WIDTH), Fill(1)).areas(inside);

    let is_tall = inside.height >= TALL;
    let width_for_both_tables = if is_tall { 150 } else { 2 * TABLE_WIDTH + 30 };
    if inside.width >= width_for_both_tables {
        let width = (inside.width / 3).max(TABLE_WIDTH - 2);
        let [middle, right] = side_by_side(Fill(1), Length(width)).areas(plot);
        plot = middle;
        iterations(app, table, buffer);
        runs(app, right, buffer);
    } else if is_tall {
        let heights = [Fill(1), Length(app.runs.len() as u16 + 1)];
        let [upper, lower] = Layout::vertical(heights).spacing(1).areas(table);
        iterations(app, upper, buffer);
        runs(app, lower, buffer);
    } else if app.runs_table {
        frame = frame.title_bottom(" Tab: iterations ");
        runs(app, table, buffer);
    } else {
        frame = frame.title_bottom(" Tab: runs  v: population ");
        iterations(app, table, buffer);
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

fn right_aligned(field: impl Into<Line<'static>>) -> Line<'static> {
    field.into().right_aligned()
}

/// The latest iterations of the run on the board.
fn iterations(app: &App, area: Rect, buffer: &mut Buffer) {
    let header = ["Iter", "Best", "Parent", "Mean", "Worst", "Time"].map(right_aligned);
    let points = app.run().into_iter().flat_map(|run| &run.live.recent);
    let latest: Vec<&Point> = points.rev().take(usize::from(area.height - 1)).collect();
    let row = |point| Row::new(iteration_fields(point).map(right_aligned));
    Table::new(latest.into_iter().rev().map(row), [6, 6, 7, 7, 6, 9])
        .header(Row::new(header).style(theme::BRIGHT))
        .column_spacing(0)
        .render(area, buffer);
}

fn iteration_fields(point: &Point) -> [String; 6] {
    let stats = &point.stats;
    let parent = stats.column("last_parent");
    let mean = if stats.mean < 1e4 {
        format!("{:.1}", stats.mean)
    } else {
        short(stats.mean as u64)
    };
    [
        short(point.iteration),
        short(stats.best as u64),
        parent.map_or("-".to_owned(), |fitness| short(fitness as u64)),
        mean,
        short(stats.worst as u64),
        duration(point.seconds),
    ]
}

/// The latest runs.
fn runs(app: &App, area: Rect, buffer: &mut Buffer) {
    let done = |run: &Attempt| format!("{}/{}", run.live.totals.solved, run.live.totals.runs);
    let done_width = app
        .runs
        .iter()
        .map(|run| done(run).len())
        .fold(5, usize::max) as u16;
    // The settings have what the other columns and the spaces leave.
    let room = area.width - done_width - 21;
    let row = |run: &Attempt| {
        let totals = run.live.totals;
        let once_ended =
            |text| right_aligned(run.live.outcome.as_ref().map_or("…".into(), |_| text));
        Row::new([
            Line::styled(
                format!("■{:>2}", run.number % 100),
                theme::of_run(run.number),
            ),
            settings(run, room.into()).into(),
            right_aligned(done(run)),
            once_ended(short(totals.median_evaluations)),
            once_ended(duration(totals.median_seconds)),
        ])
    };
    let header = ["Run", "Settings"].map(Line::from).into_iter();
    let header = header.chain(["Done", "Evals", "Time"].map(right_aligned));
    let first = app.runs.len().saturating_sub(usize::from(area.height - 1));
    Table::new(
        app.runs.range(first..).map(row),
        [3, room, done_width, 5, 8],
    )
    .header(Row::new(header).style(theme::BRIGHT))
    .render(area, buffer);
}

fn settings(run: &Attempt, room: usize) -> String {
    let label = run.label();
    let words: Vec<&str> = label.splitn(3, ' ').collect();
    match words[..] {
        // What was changed tells runs apart better than the preset does.
        [method, _preset, changes] if label.len() > room => {
            let changes = tail(changes, room.saturating_sub(method.len() + 1));
            format!("{method} {changes}")
        }
        _ => label,
    }
}
