//! Heat maps.

use plotters::prelude::*;

use super::axis::Scale;
use super::frame::{Frame, plot_width};
use super::text::{LETTER, SIZE, centred, fit};
use super::{Chart, row};

/// In letters.
const LONGEST_ROW_NAME: usize = 11;

pub struct HeatAxis<'a> {
    pub name: &'a str,
    pub values: &'a [&'a str],
}

impl HeatAxis<'_> {
    fn scale(&self, letters: usize) -> Scale<'_> {
        let names = self.values.iter().map(|value| fit(value, letters));
        Scale::of_names(self.name, names)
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
    pub x: HeatAxis<'a>,
    pub y: HeatAxis<'a>,
    pub squares: Vec<Square>,
}

impl Chart for Heat<'_> {
    fn data(&self) -> Vec<Vec<String>> {
        let mut rows = vec![row(&[self.x.name, self.y.name, "value"], &[])];
        for square in &self.squares {
            let names = [self.x.values[square.column], self.y.values[square.row]];
            rows.push(row(&names, &[square.value]));
        }
        rows
    }

    fn svg(&self) -> String {
        let y = self.y.scale(LONGEST_ROW_NAME);
        let room = plot_width(&y) / self.x.values.len() as f64;
        // In narrow squares the numbers get smaller letters, so that they do not run together.
        let longest = self.squares.iter().map(|square| square.label.len()).max();
        let needed = (longest.unwrap_or(0) as f64 + 1.5) * LETTER;
        let style = centred((f64::from(SIZE) * (room / needed).min(1.0)) as u32);
        let frame = Frame {
            title: self.title,
            x: self.x.scale((room / LETTER) as usize),
            y,
            legend: Vec::new(),
        };
        frame.svg(|plot| {
            for square in &self.squares {
                let x = square.column as f64;
                let y = square.row as f64;
                let corners = [(x, y + 1.0), (x + 1.0, y)];
                plot.draw(&Rectangle::new(corners, square.colour().filled()))?;
                let ink = if square.shade > 0.55 { &WHITE } else { &BLACK };
                let middle = (x + 0.5, y + 0.5);
                plot.draw(&Text::new(&*square.label, middle, style.color(ink)))?;
            }
            Ok(())
        })
    }
}
