//! An estimate with its interval, at each of some named values.

use plotters::prelude::*;
use textwrap::core::display_width;

use super::axis::{Axis, Scale};
use super::frame::{Frame, Plot, plot_width};
use super::legend::COLOURS;
use super::text::{LETTER, SIZE, centred, fit};
use super::{Chart, Drawing, row};
use crate::lab::stats::Estimate;

/// A label is cut to its room, but to no fewer letters than this. Some values then go without one.
const SHORTEST_LABEL: usize = 6;

pub struct Dot<'a> {
    pub label: &'a str,
    /// An infinite end runs off the top.
    pub estimate: Estimate,
}

pub struct Dots<'a> {
    pub title: &'a str,
    pub x: &'a str,
    pub y: Axis<'a>,
    pub dots: Vec<Dot<'a>>,
}

impl Chart for Dots<'_> {
    fn data(&self) -> Vec<Vec<String>> {
        let mut rows = vec![row(&[self.x, self.y.label(), "low", "high"], &[])];
        for Dot { label, estimate } in &self.dots {
            rows.push(row(&[label], &estimate.numbers()));
        }
        rows
    }

    fn svg(&self) -> String {
        let heights = self.dots.iter().flat_map(|dot| dot.estimate.numbers());
        let y = self.y.fit(heights);
        let room = plot_width(&y) / self.dots.len() as f64;
        let longest = self.dots.iter().map(|dot| display_width(dot.label)).max();
        let needed = (longest.unwrap_or(0).min(SHORTEST_LABEL) + 1) as f64 * LETTER;
        let labelled_every = (needed / room).ceil() as usize;
        let letters = (room * labelled_every as f64 / LETTER) as usize;
        let label = |(index, dot): (usize, &Dot<'_>)| match index % labelled_every {
            0 => fit(dot.label, letters),
            _ => String::new(),
        };
        let frame = Frame {
            title: self.title,
            x: Scale::of_names(self.x, self.dots.iter().enumerate().map(label)),
            y,
            legend: Vec::new(),
        };
        frame.svg(|plot| {
            for (index, dot) in self.dots.iter().enumerate() {
                draw(dot.estimate, index as f64 + 0.5, plot)?;
            }
            Ok(())
        })
    }
}

/// The error bar of plotters would put a cap on an infinite end too.
fn draw(Estimate { value, interval }: Estimate, x: f64, plot: &Plot<'_, '_>) -> Drawing {
    let thin = COLOURS[0].mix(0.7).stroke_width(2);
    plot.draw(&PathElement::new(interval.map(|end| (x, end)), thin))?;
    for end in interval.into_iter().filter(|end| end.is_finite()) {
        let cap = PathElement::new([(-4, 0), (4, 0)], thin);
        plot.draw(&(EmptyElement::at((x, end)) + cap))?;
    }
    if value.is_finite() {
        plot.draw(&Circle::new((x, value), 4, COLOURS[0].filled()))
    } else {
        plot.draw(&Text::new(
            "×",
            (x, value),
            centred(SIZE).color(&COLOURS[4]),
        ))
    }
}
