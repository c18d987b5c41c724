//! The colours and markers of settings, and the legend that names them.
//!
//! The legend of plotters has one column, and lies over the data. Ours stands under the chart.

use plotters::coord::Shift;
use plotters::element::ComposedElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use textwrap::core::display_width;

use super::Drawing;
use super::text::{LETTER, SIZE, centred, fit};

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

const ROW_HEIGHT: u32 = 21;

/// An entry of a legend.
#[derive(Clone, Copy)]
pub struct Key<'a> {
    pub name: &'a str,
    /// A place in [`COLOURS`].
    pub number: usize,
}

type Pixel = (i32, i32);
type Marker<'a, At> = ComposedElement<At, SVGBackend<'a>, Polygon<Pixel>, PathElement<Pixel>>;

impl<'a> Key<'a> {
    pub fn new(name: &'a str, number: usize) -> Self {
        Self { name, number }
    }

    pub fn colour(self) -> RGBColor {
        COLOURS[self.number]
    }

    /// Each colour has a shape of its own, filled or hollow, so that lines can be told apart in grey
    /// print. It is drawn some pixels to the right of `at`, and some under it.
    pub fn marker<'b, At>(self, at: At, (right, down): Pixel) -> Marker<'b, At> {
        // The corners of a regular polygon, and how far it is turned.
        const SHAPES: [(u32, f64); 5] = [(12, 0.0), (4, 0.125), (3, 0.0), (4, 0.0), (3, 0.5)];
        let (corners, turn) = SHAPES[self.number % SHAPES.len()];
        let radius = if corners > 4 { 5.0 } else { 6.5 };
        let corner = |index: u32| {
            let angle = std::f64::consts::TAU * (turn + f64::from(index) / f64::from(corners));
            let [x, y] = [angle.sin(), angle.cos()].map(|share| (radius * share).round() as i32);
            (right + x, down - y)
        };
        let outline: Vec<Pixel> = (0..=corners + 1).map(corner).collect();
        let is_hollow = self.number % 2 == 1;
        let inside = if is_hollow { WHITE } else { self.colour() };
        // A white edge keeps a full marker visible on a bar of its own colour.
        let edge = if is_hollow { self.colour() } else { WHITE };
        EmptyElement::at(at)
            + Polygon::new(outline.clone(), inside)
            + PathElement::new(outline, edge.stroke_width(1 + u32::from(is_hollow)))
    }
}

/// The rows and the columns that `keys` take in a legend of this width.
fn grid(keys: &[Key<'_>], width: u32) -> (usize, usize) {
    let longest = keys.iter().map(|key| display_width(key.name)).max();
    let key_width = longest.unwrap_or(0) as f64 * LETTER + 40.0;
    let columns = ((f64::from(width) / key_width) as usize).clamp(1, 5);
    (keys.len().div_ceil(columns), columns)
}

pub fn height(keys: &[Key<'_>], width: u32) -> u32 {
    let (rows, _) = grid(keys, width);
    rows as u32 * ROW_HEIGHT
}

pub fn draw(keys: &[Key<'_>], area: &DrawingArea<SVGBackend<'_>, Shift>) -> Drawing {
    let (width, _) = area.dim_in_pixel();
    let middle = ROW_HEIGHT as i32 / 2;
    let style = centred(SIZE).pos(Pos::new(HPos::Left, VPos::Center));
    for (key, cell) in keys.iter().zip(area.split_evenly(grid(keys, width))) {
        let line = [(0, middle), (22, middle)];
        cell.draw(&PathElement::new(line, key.colour().stroke_width(2)))?;
        cell.draw(&key.marker((0, middle), (11, 0)))?;
        cell.draw_text(&fit(key.name, 54), &style, (28, middle))?;
    }
    Ok(())
}
