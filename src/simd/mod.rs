//! Vector instructions behind two small traits, and the only home of `unsafe`. Nothing here knows
//! about Sudoku.
//!
//! Code is written once against [`Vector`] or [`Words`], and [`dispatch!`] runs it with the best
//! back end that the processor has. All back ends give the same bytes for every operation, so a run
//! replays on any of them. `portable.rs` says in plain loops what each operation means.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod backend;
mod lanes;
mod level;
mod portable;
#[cfg(test)]
mod tests;
mod vector;
pub(crate) mod words;

pub(crate) use backend::{Backend, dispatch};
pub(crate) use lanes::{LANES, Lanes, each_lane, lane_mask, sift};
pub use level::Simd;
pub(crate) use portable::Portable;
pub(crate) use vector::{Table, Vector};
pub(crate) use words::Words;
#[cfg(target_arch = "x86_64")]
pub(crate) use {avx2::Avx2, avx512::Avx512};
