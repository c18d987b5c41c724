//! Line charts.

use plotters::style::{BLACK, Color};

use super::Axis;
use super::canvas::{ACROSS, COLOURS, HPos, Point, UP, page};

pub struct Series {
    pub name: String,
    /// A place in `COLOURS`.
    pub colour: usize,
    pub points: Vec<Point>,
    /// Below and above each point, or empty.
    pub band: Vec<[f64; 2]>,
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
            .map(|band| band[1]);
        let across = self.x.fit(points().map(|point| point.0), ACROSS);
        let up = self.y.fit(points().map(|point| point.1).chain(tops), UP);
        let place = |(x, y): Point| (across.place(x), up.place(y));
        let legend: Vec<_> = self
            .series
            .iter()
            .map(|series| (series.colour, series.name.as_str()))
            .collect();
        page(self.title, &legend, |canvas| {
            for (value, label) in across.ticks() {
                let x = across.place(value);
                canvas.line([(x, UP[0]), (x, UP[1])], BLACK.mix(0.12), 1);
                canvas.text(&label, (x, UP[0] + 16.0), HPos::Center, BLACK);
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
                    COLOURS[series.colour].mix(0.13),
                );
            }
            for series in self.series.iter().rev() {
                canvas.line(
                    series.points.iter().copied().map(place),
                    COLOURS[series.colour],
                    2,
                );
                if series.points.len() <= 12 {
                    series
                        .points
                        .iter()
                        .for_each(|&point| canvas.dot(place(point), COLOURS[series.colour]));
                }
            }
        })
    }
}
