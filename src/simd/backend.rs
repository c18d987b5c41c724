//! Running generic vector code with the instructions that this processor has.

use super::level::Simd;

/// A level that the processor is known to have.
#[derive(Clone, Copy, Debug)]
pub enum Backend {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(HasAvx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(HasAvx512),
    /// NEON or WebAssembly SIMD, which the build already counts on.
    #[cfg(any(target_arch = "aarch64", target_feature = "simd128"))]
    Narrow,
}

impl Backend {
    /// The best one up to `cap`.
    pub fn best_up_to(cap: Simd) -> Self {
        match Simd::supported().capped(cap) {
            #[cfg(target_arch = "x86_64")]
            Simd::Avx512 => Self::Avx512(HasAvx512(())),
            #[cfg(target_arch = "x86_64")]
            Simd::Avx2 => Self::Avx2(HasAvx2(())),
            #[cfg(any(target_arch = "aarch64", target_feature = "simd128"))]
            Simd::Neon | Simd::Simd128 => Self::Narrow,
            _ => Self::Portable,
        }
    }
}

/// Calls a function or method that is generic over `V: Vector`, with the vector of a [`Backend`]:
/// `dispatch!(backend, count(block))` or `dispatch!(backend, operator.apply(block))`.
///
/// The function, and all that it calls with a `V`, must be `#[inline(always)]`. Otherwise it is
/// compiled apart, without the vector instructions, and is slow. A closure is such a call too.
macro_rules! dispatch {
    ($backend:expr, $receiver:ident.$method:ident($($argument:expr),* $(,)?)) => {
        dispatch!(@each $backend, V, $receiver.$method::<V>($($argument),*))
    };
    ($backend:expr, $function:ident($($argument:expr),* $(,)?)) => {
        dispatch!(@each $backend, V, $function::<V>($($argument),*))
    };
    (@each $backend:expr, $vector:ident, $call:expr) => {
        $crate::simd::dispatch!(@as $backend, $vector, $call, run: Avx512, Avx2, Quad, Portable)
    };
    // The four types are the vector of each back end. `$run` enables AVX-512 for the first.
    (
        @as $backend:expr, $vector:ident, $call:expr,
        $run:ident: $avx512:ident, $avx2:ident, $narrow:ident, $portable:ident
    ) => {
        match $backend {
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Backend::Avx512(processor) => {
                type $vector = $crate::simd::$avx512;
                processor.$run(#[inline(always)] || $call)
            }
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Backend::Avx2(processor) => {
                type $vector = $crate::simd::$avx2;
                processor.run(#[inline(always)] || $call)
            }
            #[cfg(any(target_arch = "aarch64", target_feature = "simd128"))]
            $crate::simd::Backend::Narrow => {
                type $vector = $crate::simd::$narrow<$crate::simd::Narrow>;
                $crate::simd::Backend::run_apart(#[inline(always)] || $call)
            }
            $crate::simd::Backend::Portable => {
                type $vector = $crate::simd::$portable;
                $crate::simd::Backend::run_apart(#[inline(always)] || $call)
            }
        }
    };
}

/// The same for code that is generic over `W: Words`: `dispatch_words!(backend, W, search::<W>())`.
macro_rules! dispatch_words {
    ($backend:expr, $words:ident, $call:expr) => {
        $crate::simd::dispatch!(
            @as $backend, $words, $call, run_narrow: Avx2Words, Avx2Words, Pair, PortableWords
        )
    };
}

pub(crate) use {dispatch, dispatch_words};

impl Backend {
    /// Runs plain code, such as that on [`Floats`](super::Floats), compiled with these instructions.
    /// As for [`dispatch!`], all that it calls must be `#[inline(always)]`.
    #[inline(always)]
    pub fn run<R>(self, work: impl FnOnce() -> R) -> R {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(processor) => processor.run_narrow(work),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(processor) => processor.run(work),
            _ => Self::run_apart(work),
        }
    }

    /// Kept out of line, so that one back end does not pay for another's large stack frame.
    #[inline(never)]
    pub fn run_apart<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}

/// Makes the caller's stack frame start on a cache line, by giving it a variable that must.
///
/// A vector that is spilled to the stack could otherwise straddle two lines, which costs up to 12%.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn align_the_stack() {
    std::hint::black_box(&mut std::mem::MaybeUninit::<super::Lanes>::uninit());
}

/// Proof that the processor has AVX2. Only [`Backend::best_up_to`] makes one.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy, Debug)]
pub struct HasAvx2(());

#[cfg(target_arch = "x86_64")]
impl HasAvx2 {
    /// Runs `work`, compiled with these instructions.
    #[inline(always)]
    pub fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,popcnt,bmi1")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            align_the_stack();
            work()
        }
        // SAFETY: `self` proves that the processor has them.
        unsafe { enabled(work) }
    }
}

/// Proof that the processor has AVX-512, with VBMI and BITALG.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy, Debug)]
pub struct HasAvx512(());

#[cfg(target_arch = "x86_64")]
impl HasAvx512 {
    /// Runs `work`, compiled with these instructions.
    #[inline(always)]
    pub fn run<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512bitalg,popcnt")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            align_the_stack();
            work()
        }
        // SAFETY: `self` proves that the processor has them.
        unsafe { enabled(work) }
    }

    /// The same for 256-bit code, which gains three-input logic and twice the registers.
    #[inline(always)]
    pub fn run_narrow<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,popcnt,bmi1,avx512f,avx512vl")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            align_the_stack();
            work()
        }
        // SAFETY: `self` proves that the processor has them.
        unsafe { enabled(work) }
    }
}
