//! Line charts.

use plotters::style::{BLACK, Color};

use super::axis::Axis;
use super::canvas::{BOTTOM, COLOURS, HPos, Key, LEFT, Point, RIGHT, TOP, page};

pub struct Series {
    pub key: Key,
    pub points: Vec<Point>,
    /// Below and above each point, or empty.
    pub band: Vec<[f64; 2]>,
}

impl Series {
    pub fn new(key: Key) -> Self {
        Self {
            key,
            points: Vec::new(),
            band: Vec::new(),
        }
    }
}

pub struct Lines<'a> {
    pub title: &'a str,
    pub x: Axis<'a>,
    pub y: Axis<'a>,
    pub series: Vec<Series>,
}

impl Lines<'_> {
    pub fn svg(&self) -> String {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let tops = self
            .series
            .iter()
            .flat_map(|series| &series.band)
            .map(|&[_, high]| high);
        let across = self.x.fit(points().map(|&(x, _)| x), [LEFT, RIGHT]);
        let up = self
            .y
            .fit(points().map(|&(_, y)| y).chain(tops), [BOTTOM, TOP]);
        let place = |(x, y): Point| (across.place(x), up.place(y));
        let legend: Vec<_> = self
            .series
            .iter()
            .map(|series| series.key.clone())
            .collect();
        page(self.title, &legend, |canvas| {
            for (value, label) in across.ticks() {
                let x = across.place(value);
                canvas.line([(x, BOTTOM), (x, TOP)], BLACK.mix(0.12), 1);
                canvas.text(&label, (x, BOTTOM + 16.0), HPos::Center, BLACK);
            }
            canvas.frame(&up);
            canvas.captions(self.x.label, self.y.label);
            for series in self.series.iter().filter(|series| !series.band.is_empty()) {
                let edge = |side: usize| {
                    series
                        .points
                        .iter()
                        .zip(&series.band)
                        .map(move |(point, band)| (point.0, band[side]))
                };
                canvas.area(
                    edge(0).chain(edge(1).rev()).map(place),
                    COLOURS[series.key.colour].mix(0.13),
                );
            }
            for series in self.series.iter().rev() {
                canvas.line(
                    series.points.iter().copied().map(place),
                    COLOURS[series.key.colour],
                    2,
                );
                if series.points.len() <= 12 {
                    series
                        .points
                        .iter()
                        .for_each(|&point| canvas.dot(place(point), COLOURS[series.key.colour]));
                }
            }
        })
    }
}
