//! An experiment as values: its settings, its jobs, and the runs that they give. It needs no disk.

// Each imports only from those above it.
pub mod setting;

pub mod revision;

pub mod knobs;

pub mod orders;

pub mod manifest;

pub mod member;

pub mod breakdown;

pub mod findings;

pub mod runs;

pub mod job;

pub mod shard;

pub mod queue;

pub mod estimate;

pub mod plan;
