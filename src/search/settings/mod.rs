//! What a caller sets: parameters, plugins and budgets.

// Each imports only from those above it.
pub mod intern;

pub mod params;

pub mod condition;

#[macro_use]
pub mod macros;

pub mod slot;

pub mod plugin;

pub mod declarations;

pub mod budget;
