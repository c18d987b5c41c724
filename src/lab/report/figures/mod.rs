//! The charts of a report. Those that a plan orders and the usual ones are drawn in the same way.

// Each imports only from those above it.
mod figure;

mod averages;

mod courses;

mod draw;

mod usual;

pub use averages::too_few_solved;
pub use draw::ordered;
pub use figure::Figure;
pub use usual::Usual;
