//! Charts as SVG.

mod axis;
mod bars;
mod canvas;
mod heat;
mod lines;

pub use axis::{Axis, short};
pub use bars::{Bar, Bars};
pub use canvas::COLOURS;
pub use heat::Heat;
pub use lines::{Lines, Series};
