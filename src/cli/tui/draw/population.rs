//! The view of a population: the shades of agreement, and the spread of fitness.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Sparkline, Widget};

use super::{text, theme};
use crate::cli::tui::app::App;
use crate::lab::watch::census::Census;

/// How a cell is shown if the individuals agree on it so far.
pub struct Shade {
    pub mark: &'static str,
    pub style: Style,
}

/// The percentages of agreement at which the second, third and fourth shades begin.
const THRESHOLDS: [f64; 3] = [50.0, 75.0, 95.0];
const MARKS: [&str; 4] = ["·", "░", "▒", "█"];

pub fn shade(agreement: f64) -> Shade {
    let level = THRESHOLDS.partition_point(|percent| agreement >= percent / 100.0);
    Shade {
        mark: MARKS[level],
        style: theme::AGREEMENT[level],
    }
}

pub fn legend(room: u16) -> Line<'static> {
    let mut line = Line::from(if room >= 30 { " agree " } else { " " });
    for (level, mark) in MARKS.into_iter().enumerate() {
        let label = match level {
            0 => format!("<{}%", THRESHOLDS[0]),
            _ => format!("{}%", THRESHOLDS[level - 1]),
        };
        line.push_span(Span::styled(label, theme::AGREEMENT[level]));
        line.push_span(Span::styled(format!("{mark} "), theme::SEARCHED));
    }
    line
}

/// Draws a histogram of fitness, and returns its legend.
pub fn spread(app: &App, area: Rect, buffer: &mut Buffer) -> Line<'static> {
    let Some(census) = app.census() else {
        let reason = match app.run() {
            Some(_) => "This run has no population of grids. Try ga, ep or gpso.",
            None => "Start a run to see its population.",
        };
        text::paragraph(reason, theme::FAINT).render(area, buffer);
        return " v: back to the chart ".into();
    };
    let [bars, axis] = Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(area);
    Sparkline::default()
        .data(histogram(census, area.width.into()))
        .style(theme::SEARCHED)
        .render(bars, buffer);

    let [best, worst] = ends(census).map(|fitness| (fitness * 100.0).round() / 100.0);
    Line::styled(format!("best {best}"), theme::FAINT).render(axis, buffer);
    let worst = Line::styled(format!("worst {worst}"), theme::FAINT);
    worst.right_aligned().render(axis, buffer);
    format!(" fitness of the {} individuals ", census.individuals).into()
}

fn ends(census: &Census) -> [f64; 2] {
    [census.fitness[0], census.fitness[census.fitness.len() - 1]]
}

/// The height of each of `columns`. Where fitness is a count, every bin holds as many counts.
fn histogram(census: &Census, columns: usize) -> Vec<u64> {
    let [best, worst] = ends(census);
    let are_counts = census.fitness.iter().all(|fitness| fitness.fract() == 0.0);
    let bin_width = if are_counts {
        ((worst - best + 1.0) / columns as f64).ceil()
    } else {
        (worst - best) / (columns as f64 - 0.5)
    };
    let bin_of = |fitness: f64| (((fitness - best) / bin_width) as usize).min(columns - 1);
    let mut bins = vec![0; bin_of(worst) + 1];
    for &fitness in &census.fitness {
        bins[bin_of(fitness).min(bin_of(worst))] += 1;
    }
    let height = |column: usize| bins[column * bins.len() / columns];
    (0..columns).map(height).collect()
}
