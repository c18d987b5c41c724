//! Box plots, lying down. The box plot of plotters cannot show runs that were never solved.

use plotters::prelude::*;

use super::axis::{Axis, Scale};
use super::frame::{Frame, PLOT_HEIGHT};
use super::legend::Key;
use super::text::{SIZE, centred};
use super::{Chart, row};

/// In pixels.
const THICKEST_BOX: f64 = 28.0;

pub struct BoxPlot<'a> {
    pub key: Key<'a>,
    /// The least value, the three quartiles, and the greatest. One that unsolved runs hide is infinite.
    pub five: [f64; 5],
}

pub struct Boxes<'a> {
    pub title: &'a str,
    pub x: Axis<'a>,
    pub boxes: Vec<BoxPlot<'a>>,
}

impl Chart for Boxes<'_> {
    fn data(&self) -> Vec<Vec<String>> {
        let head = ["setting", "least", "q1", "median", "q3", "greatest"];
        let mut rows = vec![row(&head, &[])];
        rows.extend(self.boxes.iter().map(|one| row(&[one.key.name], &one.five)));
        rows
    }

    fn svg(&self) -> String {
        let frame = Frame {
            title: self.title,
            x: self.x.fit(self.boxes.iter().flat_map(|one| one.five)),
            // Markers stand in the place of names.
            y: Scale::of_names("", vec![String::new(); self.boxes.len()]),
            legend: self.boxes.iter().map(|one| one.key).collect(),
        };
        let room = PLOT_HEIGHT / self.boxes.len() as f64;
        let half = (THICKEST_BOX / room).min(0.6) / 2.0;
        frame.svg(|plot| {
            for (index, BoxPlot { key, five }) in self.boxes.iter().rev().enumerate() {
                let y = index as f64 + 0.5;
                let [least, low, median, high, greatest] = *five;
                plot.draw(&key.marker((0.0, y), (-24, 0)))?;
                let whisker = [(least, y), (greatest, y)];
                plot.draw(&PathElement::new(whisker, key.colour().stroke_width(2)))?;
                let corners = [(low, y + half), (high, y - half)];
                plot.draw(&Rectangle::new(corners, key.colour().mix(0.55).filled()))?;
                if median.is_finite() {
                    let line = [(median, y + half), (median, y - half)];
                    plot.draw(&PathElement::new(line, BLACK.stroke_width(3)))?;
                }
                if greatest.is_infinite() {
                    let arrow = Text::new("→", (11, 0), centred(SIZE));
                    plot.draw(&(EmptyElement::at((greatest, y)) + arrow))?;
                }
            }
            Ok(())
        })
    }
}
