//! An experiment as values: its settings, its jobs, and the runs that they give.

// Each imports only from those above it.
pub mod setting;

pub mod revision;

pub mod knobs;

pub mod manifest;

pub mod shard;

pub mod runs;

pub mod job;
