//! An estimate with its interval, at each of some named values.

use plotters::style::{BLACK, Color};

use super::axis::{Axis, Scale};
use super::canvas::{BOTTOM, COLOURS, Canvas, HPos, LEFT, LETTER, RIGHT, TOP, fit, page};
use super::{Chart, row};
use crate::lab::stats::Estimate;

/// A label is cut to its room, but to no fewer letters than this. Some values then go without one.
const SHORTEST_LABEL: usize = 6;

pub struct Dot {
    pub label: String,
    /// An infinite end runs off the top.
    pub estimate: Estimate,
}

pub struct Dots<'a> {
    pub title: &'a str,
    pub x: &'a str,
    pub y: Axis<'a>,
    pub dots: Vec<Dot>,
}

impl Chart for Dots<'_> {
    fn data(&self) -> Vec<Vec<String>> {
        let mut rows = vec![row(&[self.x, self.y.label, "low", "high"], &[])];
        for Dot { label, estimate } in &self.dots {
            rows.push(row(
                &[label],
                &[estimate.value, estimate.interval[0], estimate.interval[1]],
            ));
        }
        rows
    }

    fn svg(&self) -> String {
        let heights = self.dots.iter().flat_map(|dot| {
            let [low, high] = dot.estimate.interval;
            [low, dot.estimate.value, high]
        });
        let up = self
            .y
            .fit(heights.filter(|height| height.is_finite()), [BOTTOM, TOP]);
        let room = (RIGHT - LEFT) / self.dots.len() as f64;
        let longest = self.dots.iter().map(|dot| dot.label.chars().count()).max();
        let needed = (longest.unwrap_or(0).min(SHORTEST_LABEL) + 1) as f64 * LETTER;
        let labelled_every = (needed / room).ceil() as usize;
        let letters = (room * labelled_every as f64 / LETTER) as usize;

        page(self.title, &[], |canvas| {
            canvas.frame(&up);
            canvas.captions(self.x, self.y.label);
            for (index, dot) in self.dots.iter().enumerate() {
                let x = LEFT + (index as f64 + 0.5) * room;
                if index % labelled_every == 0 {
                    let label = fit(&dot.label, letters);
                    canvas.text(&label, (x, BOTTOM + 16.0), HPos::Center, BLACK);
                }
                draw(dot.estimate, x, &up, canvas);
            }
        })
    }
}

fn draw(estimate: Estimate, x: f64, up: &Scale, canvas: &Canvas<'_>) {
    let colour = COLOURS[0];
    let whisker = estimate.interval.map(|end| (x, up.place(end)));
    canvas.line(whisker, colour.mix(0.7), 2);
    for end in estimate.interval.into_iter().filter(|end| end.is_finite()) {
        let y = up.place(end);
        canvas.line([(x - 4.0, y), (x + 4.0, y)], colour.mix(0.7), 2);
    }
    if estimate.value.is_finite() {
        canvas.dot((x, up.place(estimate.value)), colour);
    } else {
        canvas.text("×", (x, TOP), HPos::Center, COLOURS[4]);
    }
}
