//! Heat maps.

use plotters::style::{BLACK, RGBColor, WHITE};

use super::canvas::{BOTTOM, HPos, LEFT, LETTER, RIGHT, TOP, fit, page};
use super::{Chart, row};

pub struct HeatAxis<'a> {
    pub name: &'a str,
    pub values: Vec<&'a str>,
}

impl HeatAxis<'_> {
    pub fn place_of(&self, value: &str) -> Option<usize> {
        self.values.iter().position(|&known| known == value)
    }
}

pub struct Square {
    pub column: usize,
    pub row: usize,
    /// From 0 for the lightest to 1.
    pub shade: f64,
    pub value: f64,
    pub label: String,
}

impl Square {
    /// One hue from light to dark reads in grey print too.
    fn colour(&self) -> RGBColor {
        let mix = |light: f64, dark: f64| (light + (dark - light) * self.shade) as u8;
        RGBColor(mix(240.0, 8.0), mix(246.0, 69.0), mix(252.0, 148.0))
    }
}

pub struct Heat<'a> {
    pub title: &'a str,
    pub across: HeatAxis<'a>,
    pub up: HeatAxis<'a>,
    pub squares: Vec<Square>,
}

impl Chart for Heat<'_> {
    fn data(&self) -> Vec<Vec<String>> {
        let mut rows = vec![row(&[self.across.name, self.up.name, "value"], &[])];
        for square in &self.squares {
            rows.push(row(
                &[
                    self.across.values[square.column],
                    self.up.values[square.row],
                ],
                &[square.value],
            ));
        }
        rows
    }

    fn svg(&self) -> String {
        let left = LEFT + 62.0;
        let width = (RIGHT - left) / self.across.values.len() as f64;
        let height = (BOTTOM - TOP) / self.up.values.len() as f64;
        let x = |column: f64| left + column * width;
        let y = |row: f64| BOTTOM - row * height;
        page(self.title, &[], |canvas| {
            canvas.captions(self.across.name, self.up.name);
            for (column, value) in self.across.values.iter().enumerate() {
                let label = fit(value, (width / LETTER) as usize);
                let at = (x(column as f64 + 0.5), BOTTOM + 16.0);
                canvas.text(&label, at, HPos::Center, BLACK);
            }
            for (row, value) in self.up.values.iter().enumerate() {
                let at = (left - 8.0, y(row as f64 + 0.5));
                canvas.text(&fit(value, 11), at, HPos::Right, BLACK);
            }
            for square in &self.squares {
                let column = square.column as f64;
                let row = square.row as f64;
                let top_left = (x(column), y(row + 1.0));
                let bottom_right = (x(column + 1.0), y(row));
                canvas.block(top_left, bottom_right, square.colour());
                let middle = (x(column + 0.5), y(row + 0.5));
                let ink = if square.shade > 0.55 { WHITE } else { BLACK };
                canvas.text(&square.label, middle, HPos::Center, ink);
            }
        })
    }
}
