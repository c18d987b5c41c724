//! The view of a population: the shades of agreement, and the spread of fitness.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Sparkline, Widget, Wrap};

use super::theme;
use crate::cli::tui::app::App;
use crate::lab::watch::census::Census;

/// How a cell is shown if the individuals agree on it so far.
pub struct Shade {
    least_agreement: f64,
    pub mark: &'static str,
    label: &'static str,
    pub style: Style,
}

static SHADES: [Shade; 4] = [
    Shade {
        least_agreement: 0.0,
        mark: "·",
        label: "<50%",
        style: theme::AGREEMENT[0],
    },
    Shade {
        least_agreement: 0.5,
        mark: "░",
        label: "50%",
        style: theme::AGREEMENT[1],
    },
    Shade {
        least_agreement: 0.75,
        mark: "▒",
        label: "75%",
        style: theme::AGREEMENT[2],
    },
    Shade {
        least_agreement: 0.95,
        mark: "█",
        label: "95%",
        style: theme::AGREEMENT[3],
    },
];

pub fn shade(agreement: f64) -> &'static Shade {
    let is_reached = |shade: &&Shade| agreement >= shade.least_agreement;
    SHADES.iter().rfind(is_reached).unwrap_or(&SHADES[0])
}

pub fn legend(room: u16) -> Line<'static> {
    let mut line = Line::from(if room >= 30 { " agree " } else { " " });
    for shade in &SHADES {
        line.push_span(Span::styled(shade.label, shade.style));
        line.push_span(Span::styled(shade.mark, theme::SEARCHED));
        line.push_span(" ");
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
        let paragraph = Paragraph::new(reason).wrap(Wrap { trim: true });
        paragraph.style(theme::FAINT).render(area, buffer);
        return " v: back to the chart ".into();
    };
    let bars = Rect {
        height: area.height - 1,
        ..area
    };
    Sparkline::default()
        .data(histogram(census, area.width.into()))
        .style(theme::SEARCHED)
        .render(bars, buffer);

    let axis = Rect {
        y: bars.bottom(),
        height: 1,
        ..area
    };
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
