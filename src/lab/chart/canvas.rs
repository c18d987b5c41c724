//! Shapes and text on a page, and the frame that charts share.

use plotters::coord::Shift;
use plotters::prelude::*;
pub use plotters::style::text_anchor::HPos;
use plotters::style::text_anchor::{Pos, VPos};

use super::axis::Scale;
use crate::format::printable;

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

/// Printed half a page wide, a chart of this width has letters of about 7 points.
pub const WIDTH: f64 = 520.0;
// The edges of the plot.
pub const LEFT: f64 = 74.0;
pub const RIGHT: f64 = WIDTH - 24.0;
pub const TOP: f64 = 44.0;
pub const BOTTOM: f64 = 290.0;
/// The height of a chart with no legend.
const BARE: f64 = BOTTOM + 58.0;
const MARGIN: f64 = 10.0;
const LEGEND_ROW: f64 = 21.0;
/// The usual width of a character.
pub const LETTER: f64 = 8.8;

pub type Point = (f64, f64);

/// An entry of a legend.
#[derive(Clone)]
pub struct Key {
    pub name: String,
    /// A place in [`COLOURS`].
    pub colour: usize,
}

pub struct Canvas<'a>(DrawingArea<SVGBackend<'a>, Shift>);

fn pixel((x, y): Point) -> (i32, i32) {
    (x.round() as i32, y.round() as i32)
}

/// `text` made printable, and cut in the middle to `most` characters: names differ at their ends.
pub fn fit(text: &str, most: usize) -> String {
    let letters: Vec<char> = printable(text).chars().collect();
    if letters.len() <= most {
        return letters.into_iter().collect();
    }
    let kept_at_end = most.saturating_sub(most / 3 + 1);
    let start = String::from_iter(&letters[..most / 3]);
    let end = String::from_iter(&letters[letters.len() - kept_at_end..]);
    format!("{start}…{end}")
}

/// A whole chart: the title, what `draw` draws, and under it a legend of colours and names.
pub fn page(title: &str, legend: &[Key], draw: impl FnOnce(&Canvas<'_>)) -> String {
    let longest = legend
        .iter()
        .map(|key| key.name.chars().count())
        .max()
        .unwrap_or(0);
    let columns =
        (((WIDTH - 2.0 * MARGIN) / (longest as f64 * LETTER + 40.0)) as usize).clamp(1, 5);
    let height = BARE + legend.len().div_ceil(columns) as f64 * LEGEND_ROW + 4.0;
    let mut svg = String::new();
    {
        let canvas = Canvas(
            SVGBackend::with_string(&mut svg, (WIDTH as u32, height as u32)).into_drawing_area(),
        );
        canvas.block((0.0, 0.0), (WIDTH, height), WHITE);
        // A long title gets smaller letters before it is cut.
        let title = fit(title, 75);
        let title_size = (1120 / title.chars().count().max(1)).min(20) as u32;
        canvas.write(
            &title,
            (WIDTH / 2.0, 22.0),
            HPos::Center,
            ("sans-serif", title_size).into_font().into(),
        );
        draw(&canvas);
        for (index, Key { name, colour }) in legend.iter().enumerate() {
            let x = MARGIN + (index % columns) as f64 * (WIDTH - 2.0 * MARGIN) / columns as f64;
            let y = BARE + ((index / columns) as f64 + 0.4) * LEGEND_ROW;
            canvas.line([(x, y), (x + 22.0, y)], COLOURS[*colour], 2);
            canvas.marker((x + 11.0, y), *colour);
            canvas.text(&fit(name, 54), (x + 28.0, y), HPos::Left, BLACK);
        }
    }
    svg
}

// Drawing into a string cannot fail, so results are dropped.
impl Canvas<'_> {
    pub fn line(&self, points: impl IntoIterator<Item = Point>, colour: impl Color, width: u32) {
        let mut pixels: Vec<_> = points.into_iter().map(pixel).collect();
        pixels.dedup();
        drop(
            self.0
                .draw(&PathElement::new(pixels, colour.stroke_width(width))),
        );
    }

    pub fn area(&self, points: impl IntoIterator<Item = Point>, colour: impl Color) {
        drop(self.0.draw(&Polygon::new(
            points.into_iter().map(pixel).collect::<Vec<_>>(),
            colour.filled(),
        )));
    }

    pub fn block(&self, from: Point, to: Point, colour: impl Color) {
        drop(
            self.0
                .draw(&Rectangle::new([pixel(from), pixel(to)], colour.filled())),
        );
    }

    pub fn dot(&self, at: Point, colour: impl Color) {
        drop(self.0.draw(&Circle::new(pixel(at), 4, colour.filled())));
    }

    /// Each colour has a shape of its own, filled or hollow, so that lines can be told apart in grey print.
    pub fn marker(&self, (x, y): Point, colour: usize) {
        // The corners of a regular polygon, and how far it is turned.
        const SHAPES: [(u32, f64); 5] = [(12, 0.0), (4, 0.125), (3, 0.0), (4, 0.0), (3, 0.5)];
        let (corners, turn) = SHAPES[colour % SHAPES.len()];
        let radius = if corners > 4 { 5.0 } else { 6.5 };
        let corner = |index: u32| {
            let angle = std::f64::consts::TAU * (turn + f64::from(index) / f64::from(corners));
            (x + radius * angle.sin(), y - radius * angle.cos())
        };
        let is_hollow = colour % 2 == 1;
        self.area(
            (0..corners).map(corner),
            if is_hollow { WHITE } else { COLOURS[colour] },
        );
        self.line((0..=corners + 1).map(corner), COLOURS[colour], 2);
    }

    pub fn text(&self, text: &str, at: Point, align: HPos, colour: RGBColor) {
        self.write(
            text,
            at,
            align,
            ("sans-serif", 19).into_font().color(&colour),
        );
    }

    fn write(&self, text: &str, at: Point, align: HPos, style: TextStyle<'_>) {
        drop(
            self.0
                .draw_text(text, &style.pos(Pos::new(align, VPos::Center)), pixel(at)),
        );
    }

    pub fn captions(&self, across: &str, up: &str) {
        self.text(
            &fit(across, 46),
            (f64::midpoint(LEFT, RIGHT), BOTTOM + 40.0),
            HPos::Center,
            BLACK,
        );
        let turned = ("sans-serif", 19)
            .into_font()
            .transform(FontTransform::Rotate270);
        self.write(
            &fit(up, 30),
            (14.0, f64::midpoint(BOTTOM, TOP)),
            HPos::Center,
            turned.into(),
        );
    }

    /// The two axis lines, and the marks of the upright one.
    pub fn frame(&self, scale: &Scale) {
        for (value, label) in scale.ticks() {
            let y = scale.place(value);
            self.line([(LEFT, y), (RIGHT, y)], BLACK.mix(0.12), 1);
            self.text(&label, (LEFT - 8.0, y), HPos::Right, BLACK);
        }
        self.line([(LEFT, TOP), (LEFT, BOTTOM), (RIGHT, BOTTOM)], BLACK, 1);
    }
}
