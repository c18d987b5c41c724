//! Line charts.

use plotters::style::{BLACK, Color};

use super::axis::Axis;
use super::canvas::{BOTTOM, COLOURS, HPos, Key, LEFT, Point, RIGHT, TOP, page};
use super::{Chart, row};

/// More bands than this would merge into grey, so the spread is then shown by whiskers.
const MOST_BANDS: usize = 2;
/// The markers along one line.
const MARKERS: usize = 4;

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

    /// Each point is its x, its y, and the two ends of its band.
    pub fn of_averages(key: Key, points: impl Iterator<Item = [f64; 4]>) -> Self {
        let (points, band) = points
            .map(|[x, y, low, high]| ((x, y), [low, high]))
            .unzip();
        Self { key, points, band }
    }
}

pub struct Lines<'a> {
    pub title: &'a str,
    pub x: Axis<'a>,
    pub y: Axis<'a>,
    pub series: Vec<Series>,
}

impl Chart for Lines<'_> {
    fn data(&self) -> Vec<Vec<String>> {
        let mut rows = vec![row(
            &["series", self.x.label, self.y.label, "low", "high"],
            &[],
        )];
        for series in &self.series {
            for (index, &(x, y)) in series.points.iter().enumerate() {
                let [low, high] = series.band.get(index).copied().unwrap_or([f64::NAN; 2]);
                rows.push(row(&[&series.key.name], &[x, y, low, high]));
            }
        }
        rows
    }

    fn svg(&self) -> String {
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
            let has_bands = self.series.len() <= MOST_BANDS;
            for series in self
                .series
                .iter()
                .filter(|series| has_bands && !series.band.is_empty())
            {
                let edge = |side: usize| {
                    series
                        .points
                        .iter()
                        .zip(&series.band)
                        .map(move |(point, band)| (point.0, band[side]))
                };
                canvas.area(
                    edge(0).chain(edge(1).rev()).map(place),
                    COLOURS[series.key.colour].mix(0.18),
                );
            }
            for (number, series) in self.series.iter().enumerate().rev() {
                let colour = COLOURS[series.key.colour];
                let places: Vec<Point> = series.points.iter().copied().map(place).collect();
                canvas.line(places.iter().copied(), colour, 2);
                // Each line has its markers at other places, so that they hide no others.
                let offset = (number as f64 + 0.5) / self.series.len() as f64;
                for index in marked(&places, offset) {
                    if let Some(band) = series.band.get(index).filter(|_| !has_bands) {
                        canvas.line(band.map(|end| (places[index].0, up.place(end))), colour, 1);
                    }
                    canvas.marker(places[index], series.key.colour);
                }
            }
        })
    }
}

/// The points that get a marker: all of a few, or else some at even distances across the page.
fn marked(places: &[Point], offset: f64) -> Vec<usize> {
    if places.len() <= 12 {
        return (0..places.len()).collect();
    }
    let left = places[0].0;
    let width = places[places.len() - 1].0 - left;
    let first_past = |marker: usize| {
        let x = left + width * (marker as f64 + offset) / MARKERS as f64;
        places
            .partition_point(|place| place.0 < x)
            .min(places.len() - 1)
    };
    (0..MARKERS).map(first_past).collect()
}
