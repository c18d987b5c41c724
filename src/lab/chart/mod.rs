//! Charts as SVG.

mod axis;
mod bars;
mod canvas;
mod dots;
mod heat;
mod lines;

pub use axis::{Axis, short};
pub use bars::{Bar, Bars, Cluster};
pub use canvas::{COLOURS, Key};
pub use dots::{Dot, Dots};
pub use heat::{Heat, HeatAxis, Square};
pub use lines::{Lines, Series};
