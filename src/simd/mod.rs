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
mod floats;
mod lanes;
mod level;
#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(any(target_arch = "aarch64", target_feature = "simd128"))]
mod pair;
mod portable;
#[cfg(any(target_arch = "aarch64", target_feature = "simd128"))]
mod quad;
#[cfg(any(target_arch = "aarch64", target_feature = "simd128"))]
mod register;
#[cfg(target_feature = "simd128")]
mod simd128;
#[cfg(test)]
mod tests;
mod vector;
mod words;

pub(crate) use backend::{Backend, dispatch, dispatch_words};
pub(crate) use floats::{Floats, Real};
pub(crate) use lanes::{LANES, Lanes, each_lane, lane_mask, sift};
pub use level::Simd;
pub(crate) use portable::Portable;
pub(crate) use vector::{Table, Vector};
pub(crate) use words::{Portable as PortableWords, Words};
#[cfg(target_arch = "x86_64")]
pub(crate) use {avx2::Avx2, avx512::Avx512, words::Avx2 as Avx2Words};
#[cfg(any(target_arch = "aarch64", target_feature = "simd128"))]
pub(crate) use {pair::Pair, quad::Quad};

// The 16-byte register of this target.
#[cfg(target_arch = "aarch64")]
pub(crate) use neon::Neon as Narrow;
#[cfg(target_feature = "simd128")]
pub(crate) use simd128::Simd128 as Narrow;
