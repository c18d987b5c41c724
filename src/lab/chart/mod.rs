//! Charts as SVG.

#[cfg(feature = "cli")]
pub mod picture;

mod axis;
mod bars;
mod boxes;
mod canvas;
mod dots;
mod heat;
mod lines;

pub use axis::{Axis, short};
pub use bars::{Bar, Bars, Cluster};
pub use boxes::{BoxPlot, Boxes};
pub use canvas::{COLOURS, Key};
pub use dots::{Dot, Dots};
pub use heat::{Heat, HeatAxis, Square};
pub use lines::{Lines, Series};

/// Every chart can give the numbers that it shows.
pub trait Chart {
    fn svg(&self) -> String;

    /// A row of headings, and then a row for each point.
    fn data(&self) -> Vec<Vec<String>>;
}

/// A number as a field of CSV. One that unsolved runs hide is empty.
pub fn field(number: f64) -> String {
    if number.is_finite() {
        ((number * 1e9).round() / 1e9).to_string()
    } else {
        String::new()
    }
}

fn row(texts: &[&str], numbers: &[f64]) -> Vec<String> {
    let texts = texts.iter().map(|&text| text.to_owned());
    texts.chain(numbers.iter().copied().map(field)).collect()
}

/// The SVG of a chart, and its data.
pub type Drawn = (String, Vec<Vec<String>>);

pub fn drawn(chart: &impl Chart) -> Drawn {
    (chart.svg(), chart.data())
}
