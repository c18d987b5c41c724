//! Line charts.

use plotters::prelude::*;

use super::axis::Axis;
use super::frame::{Frame, Plot};
use super::legend::Key;
use super::{Chart, Drawing, row};

/// More bands than this would merge into grey, so the spread is then shown by whiskers.
const MOST_BANDS: usize = 2;
/// The markers along one line.
const MARKERS: usize = 4;

pub struct Series<'a> {
    key: Key<'a>,
    pub points: Vec<(f64, f64)>,
    /// Below and above each point, or empty.
    band: Vec<[f64; 2]>,
}

impl<'a> Series<'a> {
    pub fn new(key: Key<'a>, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self {
            key,
            points: points.into_iter().collect(),
            band: Vec::new(),
        }
    }

    /// Each point is its x, its y, and the two ends of its band.
    pub fn with_band(key: Key<'a>, points: impl Iterator<Item = [f64; 4]>) -> Self {
        let (points, band) = points
            .map(|[x, y, low, high]| ((x, y), [low, high]))
            .unzip();
        Self { key, points, band }
    }

    fn draw_band(&self, plot: &Plot<'_, '_>) -> Drawing {
        let pairs = || self.points.iter().zip(&self.band);
        let lower = pairs().map(|(&(x, _), &[low, _])| (x, low));
        let upper = pairs().map(|(&(x, _), &[_, high])| (x, high));
        let outline = Vec::from_iter(lower.chain(upper.rev()));
        plot.draw(&Polygon::new(outline, self.key.colour().mix(0.18)))
    }

    /// The points that get a marker: all of a few, or else some at even distances across the page.
    fn marked(&self, offset: f64, plot: &Plot<'_, '_>) -> Vec<usize> {
        let count = self.points.len();
        if count <= 12 {
            return (0..count).collect();
        }
        let across = |point: &(f64, f64)| f64::from(plot.map_coordinate(point).0);
        let left = across(&self.points[0]);
        let width = across(&self.points[count - 1]) - left;
        let first_past = |marker: usize| {
            let x = left + width * (marker as f64 + offset) / MARKERS as f64;
            self.points[..count - 1].partition_point(|point| across(point) < x)
        };
        (0..MARKERS).map(first_past).collect()
    }
}

pub struct Lines<'a> {
    pub title: &'a str,
    pub x: Axis<'a>,
    pub y: Axis<'a>,
    pub series: Vec<Series<'a>>,
}

impl Chart for Lines<'_> {
    fn data(&self) -> Vec<Vec<String>> {
        let head = ["series", self.x.label(), self.y.label(), "low", "high"];
        let mut rows = vec![row(&head, &[])];
        for series in &self.series {
            for (index, &(x, y)) in series.points.iter().enumerate() {
                let [low, high] = series.band.get(index).copied().unwrap_or([f64::NAN; 2]);
                rows.push(row(&[series.key.name], &[x, y, low, high]));
            }
        }
        rows
    }

    fn svg(&self) -> String {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let bands = self.series.iter().flat_map(|series| &series.band);
        let tops = bands.map(|&[_, high]| high);
        let frame = Frame {
            title: self.title,
            x: self.x.fit(points().map(|&(x, _)| x)),
            y: self.y.fit(points().map(|&(_, y)| y).chain(tops)),
            legend: self.series.iter().map(|series| series.key).collect(),
        };
        let has_bands = self.series.len() <= MOST_BANDS;
        frame.svg(|plot| {
            for series in &self.series {
                if has_bands && !series.band.is_empty() {
                    series.draw_band(plot)?;
                }
            }
            for (number, series) in self.series.iter().enumerate().rev() {
                let colour = series.key.colour();
                plot.draw(&PathElement::new(&*series.points, colour.stroke_width(2)))?;
                // Each line has its markers at other places, so that they hide no others.
                let offset = (number as f64 + 0.5) / self.series.len() as f64;
                for index in series.marked(offset, plot) {
                    let (x, y) = series.points[index];
                    if let Some(band) = series.band.get(index).filter(|_| !has_bands) {
                        plot.draw(&PathElement::new(band.map(|end| (x, end)), colour))?;
                    }
                    plot.draw(&series.key.marker((x, y), (0, 0)))?;
                }
            }
            Ok(())
        })
    }
}
