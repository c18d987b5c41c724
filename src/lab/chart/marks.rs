//! The points of a chart, and what several kinds of chart draw for them.

use plotters::prelude::*;

use super::Drawing;
use super::frame::Plot;
use super::legend::Key;
use super::text::{SIZE, centred};
use crate::lab::stats::Estimate;

#[derive(Clone, Copy)]
pub struct Mark {
    pub series: usize,
    pub x: f64,
    /// A value that is not finite is unknown, since too few runs were solved.
    pub y: Estimate,
}

impl Mark {
    /// A point with no interval.
    pub fn at(series: usize, x: f64, y: f64) -> Self {
        let y = Estimate::exactly(y);
        Self { series, x, y }
    }

    pub(super) fn is_known(&self) -> bool {
        self.y.value.is_finite()
    }

    pub(super) fn has_interval(&self) -> bool {
        self.is_known() && !self.y.interval[0].is_nan()
    }

    /// An infinite end runs off the top, at an arrow. The error bar of plotters would put a cap on it.
    pub(super) fn draw_interval(&self, colour: RGBColor, plot: &Plot<'_>) -> Drawing {
        if !self.has_interval() {
            return Ok(());
        }
        let ends = self.y.interval.map(|end| (self.x, end));
        plot.draw(&PathElement::new(ends, colour))?;
        for end in ends.into_iter().filter(|(_, y)| y.is_finite()) {
            let cap = PathElement::new([(-3, 0), (3, 0)], colour);
            plot.draw(&(EmptyElement::at(end) + cap))?;
        }
        if self.y.interval[1].is_infinite() {
            self.draw_above("↑", 0, plot)?;
        }
        Ok(())
    }

    /// A sign above the plot, in the colour of its series, and so many pixels to the right.
    pub(super) fn draw_above(&self, sign: &'static str, right: i32, plot: &Plot<'_>) -> Drawing {
        let colour = Key(self.series).colour();
        let text = Text::new(sign, (right, -8), centred(SIZE).color(&colour));
        plot.draw(&(EmptyElement::at((self.x, f64::INFINITY)) + text))
    }
}

/// All that the upright axis must show.
pub fn heights(marks: &[Mark]) -> Vec<f64> {
    let known = marks.iter().filter(|mark| mark.is_known());
    known.flat_map(|mark| mark.y.numbers()).collect()
}

/// The bars or the boxes of one name stand side by side, one for each series.
pub struct Cluster {
    series: f64,
    /// That of one bar, where 1 is the distance between two names.
    pub width: f64,
    /// Markers tell the series apart in grey print, if there are several and the bars are wide enough.
    pub has_markers: bool,
}

impl Cluster {
    pub fn new(series: usize, plot: &Plot<'_>) -> Self {
        // In pixels.
        const WIDEST: f64 = 56.0;
        const NARROWEST_WITH_MARKER: f64 = 13.0;
        let names = plot.get_x_range();
        let (pixels, _) = plot.dim_in_pixel();
        let room = f64::from(pixels) / (names.end - names.start);
        let series = series.max(1) as f64;
        let width = (0.8 / series).min(WIDEST / room);
        let has_markers = series > 1.0 && width * room >= NARROWEST_WITH_MARKER;
        Self {
            series,
            width,
            has_markers,
        }
    }

    /// The middle of the bar of `series`, at the name at `x`.
    pub fn middle(&self, x: f64, series: usize) -> f64 {
        x + (series as f64 + 0.5 - self.series / 2.0) * self.width
    }
}
