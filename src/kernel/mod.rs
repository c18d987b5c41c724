//! Vector code, and the only home of `unsafe`.
//!
//! A population is stored 64 individuals at a time: a [`Block`] has one 64-byte vector for each gene,
//! and individual `i` is lane `i` of every vector. An operator is then written once, against the
//! `Vector` trait, as if for one individual, and runs on all 64 for any size of board. The portable,
//! AVX2 and AVX-512 vectors give the same bytes for every operation, so runs replay on any of them.

#![allow(unsafe_code)]

/// Defines a function whose body is written against `V: Vector`, and which runs it at the vector level
/// of its first argument. Whatever the body calls with a `V` must be `#[inline(always)]` and not a
/// closure, or it is compiled without the vector instructions.
macro_rules! kernel {
    ($(#[$doc:meta])* pub fn $name:ident($genes:ident: &Genes $(, $arg:ident: $type:ty)* $(,)?) $(-> $out:ty)? $body:block) => {
        $(#[$doc])*
        pub fn $name($genes: &Genes $(, $arg: $type)*) $(-> $out)? {
            use $crate::kernel::{Simd, vector};
            #[inline(always)]
            fn run<V: vector::Vector>(#[allow(unused)] $genes: &Genes $(, $arg: $type)*) $(-> $out)? $body
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx2,popcnt")]
            fn avx2($genes: &Genes $(, $arg: $type)*) $(-> $out)? {
                run::<vector::Avx2>($genes $(, $arg)*)
            }
            #[cfg(target_arch = "x86_64")]
            #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512bitalg,popcnt")]
            fn avx512($genes: &Genes $(, $arg: $type)*) $(-> $out)? {
                run::<vector::Avx512>($genes $(, $arg)*)
            }
            match $genes.simd() {
                #[cfg(target_arch = "x86_64")]
                // SAFETY: `Genes::new` caps its level at what the processor has.
                Simd::Avx512 => unsafe { avx512($genes $(, $arg)*) },
                #[cfg(target_arch = "x86_64")]
                // SAFETY: as above.
                Simd::Avx2 => unsafe { avx2($genes $(, $arg)*) },
                _ => run::<vector::Portable>($genes $(, $arg)*),
            }
        }
    };
}

pub(crate) mod adapt;
pub(crate) mod bench;
mod block;
pub(crate) mod cross;
pub(crate) mod draw;
mod genes;
pub(crate) mod nine;
pub(crate) mod permute;
mod random;
pub(crate) mod score;
pub(crate) mod select;
mod simd;
pub(crate) mod swarm;
#[cfg(test)]
pub(crate) mod testing;
mod vector;
mod workspace;

pub(crate) use block::{Block, LANES, Lanes, each_lane, sift};
pub(crate) use genes::{Encoding, Genes};
pub(crate) use random::{Rng, thin};
pub use simd::Simd;
pub(crate) use workspace::Workspace;
