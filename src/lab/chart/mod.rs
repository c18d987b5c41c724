//! Charts as SVG. A [`Frame`] has the words and the axes, and each kind of chart draws its data inside one.

#[cfg(feature = "pictures")]
pub mod picture;

mod axis;
mod bars;
mod boxes;
mod frame;
mod heat;
mod legend;
mod lines;
mod marks;
mod names;
mod text;

pub use axis::{Axis, Spacing};
pub use boxes::BoxPlot;
pub use frame::{Frame, USUAL_WIDTH_CM};
pub use heat::Square;
pub use legend::{COLOURS, Legend};
pub use marks::Mark;
pub use text::{Decimal, field, in_full, short, to_digits};

/// The result of drawing with plotters.
type Drawing = plotters::prelude::DrawResult<(), plotters::backend::SVGBackend<'static>>;
