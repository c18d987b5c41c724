//! What a caller sets: parameters, plugins and budgets.

// Each imports only from those above it.
pub mod value;

pub mod condition;

pub mod param;

pub mod situation;

pub mod slot;

pub mod plugin;

pub mod params;

#[macro_use]
pub mod macros;

pub mod chosen;

pub mod declarations;

pub mod budget;
