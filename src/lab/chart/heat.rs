//! Heat maps.

use plotters::style::{BLACK, RGBColor, WHITE};

use super::canvas::{ACROSS, HPos, LETTER, UP, fit, page};

pub struct Heat<'a> {
    pub title: &'a str,
    /// The name and the values of the parameter across, and of the one upwards.
    pub axes: [(&'a str, Vec<&'a str>); 2],
    /// Column, row, shade from 0 to 1, and label.
    pub cells: Vec<(usize, usize, f64, String)>,
}

impl Heat<'_> {
    pub fn svg(&self) -> String {
        let [(across, columns), (up, rows)] = &self.axes;
        let left = ACROSS[0] + 40.0;
        let (width, height) = (
            (ACROSS[1] - left) / columns.len() as f64,
            (UP[0] - UP[1]) / rows.len() as f64,
        );
        let place = |column: f64, row: f64| (left + column * width, UP[0] - row * height);
        page(self.title, &[], |canvas| {
            canvas.captions(across, up);
            for (column, value) in columns.iter().enumerate() {
                let at = (place(column as f64 + 0.5, 0.0).0, UP[0] + 16.0);
                canvas.text(
                    &fit(value, (width / LETTER) as usize),
                    at,
                    HPos::Center,
                    BLACK,
                );
            }
            for (row, value) in rows.iter().enumerate() {
                canvas.text(
                    &fit(value, 12),
                    (left - 8.0, place(0.0, row as f64 + 0.5).1),
                    HPos::Right,
                    BLACK,
                );
            }
            for &(column, row, shade, ref label) in &self.cells {
                // One hue from light to dark reads in grey print too.
                let mix = |light: f64, dark: f64| (light + (dark - light) * shade) as u8;
                let (column, row, colour) = (
                    column as f64,
                    row as f64,
                    RGBColor(mix(240.0, 8.0), mix(246.0, 69.0), mix(252.0, 148.0)),
                );
                canvas.block(place(column, row + 1.0), place(column + 1.0, row), colour);
                canvas.text(
                    label,
                    place(column + 0.5, row + 0.5),
                    HPos::Center,
                    if shade > 0.55 { WHITE } else { BLACK },
                );
            }
        })
    }
}
