//! The live chart of fitness.

use crate::Stats;
use crate::lab::Point;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::symbols::Marker;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Axis, Chart, Dataset, GraphType, Widget};

use super::text::short;
use super::theme;
use crate::cli::tui::app::App;
use crate::cli::tui::run::Run;

/// One run is drawn whole, by iteration. Several are drawn by their best so far, against evaluations on a
/// logarithmic scale, which is what different methods have in common. Returns the legend.
pub fn draw(app: &App, area: Rect, buffer: &mut Buffer) -> Line<'static> {
    let Some(latest) = app.runs.back() else {
        return Line::default();
    };
    let several = app.runs.len() > 1;
    let x = |point: &Point| {
        if several {
            (point.evaluations.max(1) as f64).log10()
        } else {
            point.iteration as f64
        }
    };
    let curve = |run: &Run, style: Style, height: fn(&Stats) -> f64| -> (Vec<(f64, f64)>, Style) {
        let points = run
            .live
            .history
            .points()
            .iter()
            .chain(run.live.recent.back());
        (
            points
                .map(|point| (x(point), height(&point.stats)))
                .collect(),
            style,
        )
    };
    let best = |run: &Run| {
        let (mut points, style) = curve(run, theme::of_run(run.number), |stats| stats.best.into());
        for index in (1..points.len()).filter(|_| several) {
            points[index].1 = points[index].1.min(points[index - 1].1);
        }
        (points, style)
    };
    let mut curves = vec![
        curve(latest, theme::FAINT, |stats| stats.worst.into()),
        curve(latest, theme::SEARCHED, |stats| stats.mean),
    ];
    if several {
        curves.clear();
    }
    curves.extend(app.runs.iter().map(best));
    let points = || curves.iter().flat_map(|curve| &curve.0);
    let top = points().map(|point| point.1).fold(1.0, f64::max);
    let right = points().map(|point| point.0).fold(1.0, f64::max);
    let left = points().map(|point| point.0).fold(right - 1.0, f64::min);
    let label = |x: f64| short(if several { 10_f64.powf(x) } else { x }.round() as u64);
    let axis = |bounds, labels: [String; 2]| {
        Axis::default()
            .bounds(bounds)
            .labels(labels)
            .style(theme::FAINT)
    };
    let datasets = curves.iter().map(|curve| {
        Dataset::default()
            .marker(Marker::Braille)
            .graph_type(GraphType::Line)
            .style(curve.1)
            .data(&curve.0)
    });
    // In a low panel, the rows of a level axis are better spent on the curves.
    let level = if area.height < 8 {
        Axis::default().bounds([left, right])
    } else {
        axis([left, right], [label(left), label(right)])
    };
    let upright = axis([0.0, top], ["0".to_owned(), short(top as u64)]);
    Chart::new(datasets.collect())
        .style(theme::PLAIN)
        .x_axis(level)
        .y_axis(upright)
        .render(area, buffer);
    if several {
        return format!(
            " best by evaluations, {} to {}, log scale ",
            label(left),
            label(right)
        )
        .into();
    }
    let words = [
        (" best", theme::of_run(latest.number)),
        (" mean", theme::SEARCHED),
        (" worst", theme::FAINT),
    ];
    let unit = format!(
        " by {}, 0 to {} ",
        latest.solver.method().iteration(),
        label(right)
    );
    words
        .map(|(word, style)| Span::styled(word, style))
        .into_iter()
        .chain([unit.into()])
        .collect()
}
