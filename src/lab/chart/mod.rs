//! Charts as SVG. Each kind has a file, and draws its data inside a [`frame::Frame`].

#[cfg(feature = "cli")]
pub mod picture;

mod axis;
mod bars;
mod boxes;
mod dots;
mod frame;
mod heat;
mod legend;
mod lines;
mod text;

pub use axis::Axis;
pub use bars::{Bars, Cluster};
pub use boxes::{BoxPlot, Boxes};
pub use dots::{Dot, Dots};
pub use heat::{Heat, HeatAxis, Square};
pub use legend::{COLOURS, Key};
pub use lines::{Lines, Series};
pub use text::{field, short};

/// Every chart can give the numbers that it shows.
pub trait Chart {
    fn svg(&self) -> String;

    /// A row of headings, and then a row for each point.
    fn data(&self) -> Vec<Vec<String>>;
}

/// The result of drawing with plotters.
type Drawing = plotters::prelude::DrawResult<(), plotters::backend::SVGBackend<'static>>;

/// A row of CSV: some texts, and then some numbers.
pub fn row(texts: &[&str], numbers: &[f64]) -> Vec<String> {
    let texts = texts.iter().map(|&text| text.to_owned());
    texts.chain(numbers.iter().copied().map(field)).collect()
}
