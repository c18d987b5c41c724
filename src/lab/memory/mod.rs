//! The lab for a front end that has neither a disk nor threads, such as the web page.
//!
//! A [`MemoryLab`](lab::MemoryLab) follows a plan, and hands out tasks. Workers elsewhere perform those,
//! and their records come back. The folder that `bench` or `tune` would write comes out as a zip.

// Each imports only from those above it.
pub mod task;

mod archive;

pub mod store;

pub mod replay;

pub mod lab;

#[cfg(test)]
mod tests;
