//! Heat maps.

use plotters::prelude::*;

use super::frame::Frame;
use super::text::{LETTER, SIZE, centred, width_of};

pub struct Square {
    pub column: usize,
    /// From the bottom up.
    pub row: usize,
    /// From 0 for the lightest to 1. A square without a value has none, and is grey.
    pub shade: Option<f64>,
    pub label: String,
}

impl Square {
    /// One hue from light to dark reads in grey print too.
    fn colour(&self) -> RGBColor {
        let Some(shade) = self.shade else {
            return RGBColor(200, 200, 200);
        };
        let mix = |light: f64, dark: f64| (light + (dark - light) * shade) as u8;
        RGBColor(mix(240.0, 8.0), mix(246.0, 69.0), mix(252.0, 148.0))
    }
}

impl Frame {
    /// Both axes have names.
    pub fn heat_map(&self, squares: &[Square]) -> String {
        self.svg(&[], &[], |plot| {
            // In narrow squares the numbers get smaller letters, so that they do not run together.
            let (pixels, _) = plot.dim_in_pixel();
            let room = f64::from(pixels) / (plot.get_x_range().end + 0.5);
            let widths = squares.iter().map(|square| width_of(&square.label));
            let needed = widths.fold(0.0, f64::max) + 1.5 * LETTER;
            let style = centred((f64::from(SIZE) * (room / needed).min(1.0)).ceil() as u32);
            for square in squares {
                let x = square.column as f64;
                let y = square.row as f64;
                let corners = [(x - 0.5, y + 0.5), (x + 0.5, y - 0.5)];
                plot.draw(&Rectangle::new(corners, square.colour().filled()))?;
                let ink = if square.shade > Some(0.55) {
                    &WHITE
                } else {
                    &BLACK
                };
                plot.draw(&Text::new(&*square.label, (x, y), style.color(ink)))?;
            }
            Ok(())
        })
    }
}
