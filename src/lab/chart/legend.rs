//! The colours and markers of series, and the legend that names them.
//!
//! The legend of plotters has one column, and lies over the data. Ours stands under the chart.

use plotters::coord::Shift;
use plotters::element::ComposedElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::Drawing;
use super::text::{LETTER, LINE, SIZE, centred, lines, width_of};

/// Okabe and Ito's colours, then three of Paul Tol's. Colour-blind readers can tell them apart.
pub const COLOURS: [RGBColor; 10] = [
    RGBColor(0, 114, 178),
    RGBColor(230, 159, 0),
    RGBColor(204, 121, 167),
    RGBColor(0, 158, 115),
    RGBColor(213, 94, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(153, 153, 153),
    RGBColor(136, 34, 85),
    RGBColor(51, 34, 136),
];

/// The pixels before the name of a series, where its line and its marker are.
const SAMPLE_WIDTH: f64 = 28.0;

/// The colour and the marker of the series with this number.
#[derive(Clone, Copy)]
pub struct Key(pub usize);

type Pixel = (i32, i32);
type Marker<'a, At> = ComposedElement<At, SVGBackend<'a>, Polygon<Pixel>, PathElement<Pixel>>;

impl Key {
    pub fn colour(self) -> RGBColor {
        COLOURS[self.0]
    }

    /// Each colour has a shape of its own, filled or hollow, so that lines can be told apart in grey
    /// print. It is drawn some pixels to the right of `at`, and some under it.
    pub fn marker<'b, At>(self, at: At, (right, down): Pixel) -> Marker<'b, At> {
        // The corners of a regular polygon, and how far it is turned.
        const SHAPES: [(u32, f64); 5] = [(12, 0.0), (4, 0.125), (3, 0.0), (4, 0.0), (3, 0.5)];
        let (corners, turn) = SHAPES[self.0 % SHAPES.len()];
        let radius = if corners > 4 { 5.0 } else { 6.5 };
        let corner = |index: u32| {
            let angle = std::f64::consts::TAU * (turn + f64::from(index) / f64::from(corners));
            let [x, y] = [angle.sin(), angle.cos()].map(|share| (radius * share).round() as i32);
            (right + x, down - y)
        };
        let outline: Vec<Pixel> = (0..=corners + 1).map(corner).collect();
        let is_hollow = self.0 % 2 == 1;
        let inside = if is_hollow { WHITE } else { self.colour() };
        // A white edge keeps a full marker visible on a bar of its own colour.
        let edge = if is_hollow { self.colour() } else { WHITE };
        EmptyElement::at(at)
            + Polygon::new(outline.clone(), inside)
            + PathElement::new(outline, edge.stroke_width(1 + u32::from(is_hollow)))
    }
}

/// The names of the series, in their order. A chart of one series may have none.
#[derive(Default)]
pub struct Legend {
    /// What the names are values of. It may be empty.
    pub heading: String,
    pub names: Vec<String>,
}

/// A text of a legend, with its place in pixels.
struct Entry {
    key: Option<Key>,
    lines: Vec<String>,
    left: f64,
    top: u32,
}

impl Legend {
    pub fn of(names: &[&str]) -> Self {
        Self {
            heading: String::new(),
            names: names.iter().map(|&name| name.to_owned()).collect(),
        }
    }

    /// The entries follow one another like the words of a paragraph.
    fn entries(&self, width: u32) -> Vec<Entry> {
        let width = f64::from(width);
        let heading = (!self.heading.is_empty()).then(|| (None, format!("{}:", self.heading)));
        let names = (0..)
            .map(|number| Some(Key(number)))
            .zip(self.names.clone());
        let mut entries: Vec<Entry> = Vec::new();
        let mut widest_row: f64 = 0.0;
        let mut left = 0.0;
        let mut top = 0;
        for (key, text) in heading.into_iter().chain(names) {
            let lines = lines(&text, width - SAMPLE_WIDTH);
            let widest = lines.iter().map(|line| width_of(line)).fold(0.0, f64::max);
            let own_width = widest + key.map_or(0.0, |_| SAMPLE_WIDTH);
            if left + own_width > width {
                left = 0.0;
                top = entries.iter().map(Entry::bottom).max().unwrap_or(0);
            }
            entries.push(Entry {
                key,
                lines,
                left,
                top,
            });
            widest_row = widest_row.max(left + own_width);
            left += own_width + 2.0 * LETTER;
        }
        for entry in &mut entries {
            entry.left += (width - widest_row) / 2.0;
        }
        entries
    }

    pub(super) fn height(&self, width: u32) -> u32 {
        let entries = self.entries(width);
        entries.iter().map(Entry::bottom).max().unwrap_or(0)
    }

    pub(super) fn draw(&self, area: &DrawingArea<SVGBackend<'_>, Shift>) -> Drawing {
        let (width, _) = area.dim_in_pixel();
        let style = centred(SIZE).pos(Pos::new(HPos::Left, VPos::Center));
        for entry in self.entries(width) {
            let mut x = entry.left as i32;
            let y = (entry.top + LINE / 2) as i32;
            if let Some(key) = entry.key {
                let line = [(x, y), (x + 22, y)];
                area.draw(&PathElement::new(line, key.colour().stroke_width(2)))?;
                area.draw(&key.marker((x, y), (11, 0)))?;
                x += SAMPLE_WIDTH as i32;
            }
            for (line, number) in entry.lines.iter().zip(0..) {
                area.draw_text(line, &style, (x, y + number * LINE as i32))?;
            }
        }
        Ok(())
    }
}

impl Entry {
    fn bottom(&self) -> u32 {
        self.top + LINE * self.lines.len().max(1) as u32 + 2
    }
}
