//! What local searches share: one grid, its moves, and what each move would change in its fitness.
//!
//! Start with the picture in `walk.rs`.

// Each imports only from those above it.
mod short_cycle;

mod links;

mod collision_cost;

mod extras;

mod hashes;

mod unit_sums;

mod plugged_fitness;

mod beyond;

pub mod metropolis;

pub mod schedule;

mod walk;

pub mod moves;

mod proposals;

mod plugged_move;

pub use moves::MoveKind;
pub use plugged_fitness::decode_delta;
pub use plugged_move::PluggedMove;
pub use proposals::Proposals;
pub use short_cycle::ShortCycle;
pub use walk::Walk;
