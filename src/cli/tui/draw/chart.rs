//! The live chart of fitness.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::symbols::Marker;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Axis, Chart, Dataset, GraphType, Widget};

use super::text::short;
use super::theme;

use crate::cli::tui::app::App;
use crate::cli::tui::attempt::Attempt;
use crate::lab::Point;

struct Curve {
    points: Vec<(f64, f64)>,
    style: Style,
}

/// Returns the legend.
pub fn draw(app: &App, area: Rect, buffer: &mut Buffer) -> Line<'static> {
    match app.runs.back() {
        None => Line::default(),
        Some(only) if app.runs.len() == 1 => draw_one(only, area, buffer),
        Some(_) => draw_several(app, area, buffer),
    }
}

fn points_of(run: &Attempt) -> impl Iterator<Item = &Point> {
    run.live
        .history
        .points()
        .iter()
        .chain(run.live.recent.back())
}

/// One run is drawn whole, by iteration.
fn draw_one(run: &Attempt, area: Rect, buffer: &mut Buffer) -> Line<'static> {
    let curve = |style: Style, height: fn(&Point) -> f64| {
        let points = points_of(run).map(|point| (point.iteration as f64, height(point)));
        Curve {
            points: points.collect(),
            style,
        }
    };
    let own_colour = theme::of_run(run.number);
    let curves = [
        curve(theme::FAINT, |point| point.stats.worst),
        curve(theme::SEARCHED, |point| point.stats.mean),
        curve(own_colour, |point| point.best_so_far),
    ];
    let [_, last] = plot(&curves, |iteration| iteration, area, buffer);
    let iteration = run.solver.method().iteration();
    Line::from(vec![
        Span::styled(" best so far", own_colour),
        Span::styled(" mean", theme::SEARCHED),
        Span::styled(" worst", theme::FAINT),
        Span::raw(format!(" by {iteration}, 0 to {last} ")),
    ])
}

/// Several are drawn by their best so far, against evaluations on a logarithmic scale, which is what
/// different methods have in common.
fn draw_several(app: &App, area: Rect, buffer: &mut Buffer) -> Line<'static> {
    let mut curves = Vec::new();
    for run in &app.runs {
        let logarithm = |point: &Point| (point.evaluations.max(1) as f64).log10();
        let points = points_of(run).map(|point| (logarithm(point), point.best_so_far));
        curves.push(Curve {
            points: points.collect(),
            style: theme::of_run(run.number),
        });
    }
    let [first, last] = plot(&curves, |logarithm| 10_f64.powf(logarithm), area, buffer);
    format!(" best by evaluations, {first} to {last}, log scale ").into()
}

/// `count_at` gives the count that an x stands for. Returns the labels of the ends of the level axis.
fn plot(
    curves: &[Curve],
    count_at: fn(f64) -> f64,
    area: Rect,
    buffer: &mut Buffer,
) -> [String; 2] {
    let points = || curves.iter().flat_map(|curve| &curve.points);
    let top = points().map(|&(_, y)| y).fold(1.0, f64::max);
    let right = points().map(|&(x, _)| x).fold(1.0, f64::max);
    let left = points().map(|&(x, _)| x).fold(right - 1.0, f64::min);
    let labels = [left, right].map(|x| short(count_at(x).round() as u64));

    let mut level = Axis::default().bounds([left, right]);
    // In a low panel, the rows of a level axis are better spent on the curves.
    if area.height >= 8 {
        level = level.labels(labels.clone()).style(theme::FAINT);
    }
    let upright = Axis::default()
        .bounds([0.0, top])
        .labels(["0".to_owned(), short(top as u64)])
        .style(theme::FAINT);
    let datasets = curves.iter().map(|curve| {
        Dataset::default()
            .marker(Marker::Braille)
            .graph_type(GraphType::Line)
            .style(curve.style)
            .data(&curve.points)
    });
    Chart::new(datasets.collect())
        .style(theme::PLAIN)
        .x_axis(level)
        .y_axis(upright)
        .render(area, buffer);
    labels
}
