//! Box plots, lying down, so that each has room for its name.

use plotters::style::{BLACK, Color};

use super::axis::Axis;
use super::canvas::{BOTTOM, COLOURS, HPos, Key, LEFT, RIGHT, TOP, page};
use super::{Chart, row};

pub struct BoxPlot {
    pub key: Key,
    /// The least value, the three quartiles, and the greatest. One that unsolved runs hide is infinite.
    pub five: [f64; 5],
}

pub struct Boxes<'a> {
    pub title: &'a str,
    pub x: Axis<'a>,
    pub boxes: Vec<BoxPlot>,
}

impl Chart for Boxes<'_> {
    fn data(&self) -> Vec<Vec<String>> {
        let head = row(&["setting", "least", "q1", "median", "q3", "greatest"], &[]);
        let rows = self
            .boxes
            .iter()
            .map(|one| row(&[&one.key.name], &one.five));
        std::iter::once(head).chain(rows).collect()
    }

    fn svg(&self) -> String {
        let values = self.boxes.iter().flat_map(|one| one.five);
        let across = self
            .x
            .fit(values.filter(|value| value.is_finite()), [LEFT, RIGHT]);
        let room = (BOTTOM - TOP) / self.boxes.len() as f64;
        let half = (0.3 * room).min(14.0);
        let legend: Vec<Key> = self.boxes.iter().map(|one| one.key.clone()).collect();
        page(self.title, &legend, |canvas| {
            for (value, label) in across.ticks() {
                let x = across.place(value);
                canvas.line([(x, BOTTOM), (x, TOP)], BLACK.mix(0.12), 1);
                canvas.text(&label, (x, BOTTOM + 16.0), HPos::Center, BLACK);
            }
            canvas.line([(LEFT, BOTTOM), (RIGHT, BOTTOM)], BLACK, 1);
            canvas.captions(self.x.label, "");
            for (index, BoxPlot { key, five }) in self.boxes.iter().enumerate() {
                let y = TOP + (index as f64 + 0.5) * room;
                let colour = COLOURS[key.colour];
                let [least, low, median, high, greatest] = five.map(|value| across.place(value));
                canvas.marker((LEFT - 24.0, y), key.colour);
                canvas.line([(least, y), (greatest, y)], colour, 2);
                canvas.block((low, y - half), (high, y + half), colour.mix(0.55));
                if five[2].is_finite() {
                    canvas.line([(median, y - half), (median, y + half)], BLACK, 3);
                }
                if five[4].is_infinite() {
                    canvas.text("→", (RIGHT + 11.0, y), HPos::Center, BLACK);
                }
            }
        })
    }
}
