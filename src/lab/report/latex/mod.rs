//! Tables and paragraphs for LaTeX. They need only the package `booktabs`, and fit a default `article`.

// Each imports only from those above it.
mod text;

mod fit;

mod table;

pub use table::table;
pub use text::{paragraph, warning_on_letters};
