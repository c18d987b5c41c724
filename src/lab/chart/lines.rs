//! Line charts.

use plotters::prelude::*;

use super::Drawing;
use super::frame::{Frame, Plot};
use super::legend::Key;
use super::marks::{Mark, heights};

/// A line of more points than this is a curve, and only some of them get a marker.
const MOST_MARKERS: usize = 16;
const MARKERS_OF_A_CURVE: usize = 4;
/// More bands than this would merge into grey, so the spread is then shown at the markers.
const MOST_BANDS: usize = 2;

impl Frame {
    /// The marks are sorted by their series, and then by x.
    pub fn lines(&self, marks: &[Mark]) -> String {
        self.joined(marks, false)
    }

    /// The same, but each line stays level until its next point.
    pub fn steps(&self, marks: &[Mark]) -> String {
        self.joined(marks, true)
    }

    fn joined(&self, marks: &[Mark], in_steps: bool) -> String {
        let lines = Vec::from_iter(marks.chunk_by(|a, b| a.series == b.series));
        let are_curves = in_steps || lines.iter().any(|line| line.len() > MOST_MARKERS);
        let has_bands = are_curves && lines.len() <= MOST_BANDS;
        let xs = Vec::from_iter(marks.iter().map(|mark| mark.x));
        self.svg(&xs, &heights(marks), |plot| {
            for line in lines.iter().filter(|_| has_bands) {
                draw_band(line, plot)?;
            }
            for (number, line) in lines.iter().enumerate().rev() {
                draw_line(line, in_steps, plot)?;
                // Each curve has its markers at other places, so that they hide no others.
                let offset = (number as f64 + 0.5) / lines.len() as f64;
                let marked = if are_curves {
                    spread_along(line, offset, plot)
                } else {
                    line.to_vec()
                };
                for mark in marked {
                    let key = Key(mark.series);
                    if !has_bands {
                        mark.draw_interval(key.colour(), plot)?;
                    }
                    if mark.is_known() {
                        plot.draw(&key.marker((mark.x, mark.y.value), (0, 0)))?;
                    } else {
                        let aside = 10.0 * lines.len() as f64 * (offset - 0.5);
                        mark.draw_above("×", aside as i32, plot)?;
                    }
                }
            }
            Ok(())
        })
    }
}

/// It has a gap at each unknown value.
fn draw_line(line: &[Mark], in_steps: bool, plot: &Plot<'_>) -> Drawing {
    let style = Key(line[0].series).colour().stroke_width(2);
    for stretch in line.split(|mark| !mark.is_known()) {
        let mut corners: Vec<(f64, f64)> = Vec::new();
        for mark in stretch {
            if in_steps && let Some(&(_, level)) = corners.last() {
                corners.push((mark.x, level));
            }
            corners.push((mark.x, mark.y.value));
        }
        plot.draw(&PathElement::new(corners, style))?;
    }
    Ok(())
}

fn draw_band(line: &[Mark], plot: &Plot<'_>) -> Drawing {
    let marks = || line.iter().filter(|mark| mark.has_interval());
    let lower = marks().map(|mark| (mark.x, mark.y.interval[0]));
    let upper = marks().map(|mark| (mark.x, mark.y.interval[1]));
    let outline = Vec::from_iter(lower.chain(upper.rev()));
    let colour = Key(line[0].series).colour();
    plot.draw(&Polygon::new(outline, colour.mix(0.18)))
}

/// A few of the marks, at even distances across the page.
fn spread_along(line: &[Mark], offset: f64, plot: &Plot<'_>) -> Vec<Mark> {
    let across = |mark: &Mark| f64::from(plot.map_coordinate(&(mark.x, 1.0)).0);
    let last = line.len() - 1;
    let left = across(&line[0]);
    let width = across(&line[last]) - left;
    let first_past = |marker: usize| {
        let x = left + width * (marker as f64 + offset) / MARKERS_OF_A_CURVE as f64;
        line[line[..last].partition_point(|mark| across(mark) < x)]
    };
    (0..MARKERS_OF_A_CURVE).map(first_past).collect()
}
