//! The levels of vector instructions, and which of them this processor has.

use std::str::FromStr;

use crate::Error;

/// A level of vector instructions. Results are the same at every level; only speed differs.
///
/// ```
/// use evodoku::Simd;
///
/// let portable = evodoku::method("ga")?.solver().simd(Simd::Scalar).build()?;
/// assert_eq!(portable.simd().name(), "scalar");
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Simd {
    /// Portable code, for any processor.
    Scalar,
    /// AVX2.
    Avx2,
    /// AVX-512 with the VBMI and BITALG extensions.
    Avx512,
    /// NEON, which every 64-bit Arm processor has.
    Neon,
    /// WebAssembly SIMD.
    Simd128,
}

impl Simd {
    /// Every level: those of x86-64, lowest first, and then those of other processors.
    pub const ALL: &[Self] = &[
        Self::Scalar,
        Self::Avx2,
        Self::Avx512,
        Self::Neon,
        Self::Simd128,
    ];

    /// The highest level that this processor has, capped by the variable `EVODOKU_SIMD`.
    pub fn detect() -> Result<Self, Error> {
        let Some(cap) = std::env::var_os("EVODOKU_SIMD").filter(|cap| !cap.is_empty()) else {
            return Ok(Self::supported());
        };
        let cap: Self = cap.to_string_lossy().parse()?;
        Ok(Self::supported().capped(cap))
    }

    /// The level as `EVODOKU_SIMD` spells it.
    pub fn name(self) -> &'static str {
        ["scalar", "avx2", "avx512", "neon", "simd128"][self as usize]
    }

    /// What a processor with this level uses, if its registers may be no wider than those of `cap`.
    pub(crate) fn capped(self, cap: Self) -> Self {
        match (self, cap) {
            (_, Self::Scalar) => Self::Scalar,
            (Self::Avx2 | Self::Avx512, Self::Neon | Self::Simd128) => Self::Scalar,
            (Self::Avx512, Self::Avx2) => Self::Avx2,
            _ => self,
        }
    }

    pub(crate) fn supported() -> Self {
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            if has!("avx2") && has!("popcnt") && has!("bmi1") {
                let wide = has!("avx512f") && has!("avx512bw") && has!("avx512vl");
                let bytes = has!("avx512vbmi") && has!("avx512bitalg");
                return if wide && bytes {
                    Self::Avx512
                } else {
                    Self::Avx2
                };
            }
        }
        if cfg!(target_arch = "aarch64") {
            Self::Neon
        } else if cfg!(target_feature = "simd128") {
            Self::Simd128
        } else {
            Self::Scalar
        }
    }
}

impl FromStr for Simd {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let level = Self::ALL
            .iter()
            .copied()
            .find(|level| level.name().eq_ignore_ascii_case(name));
        level.ok_or_else(|| {
            Error::setting(format!(
                "EVODOKU_SIMD is scalar, avx2, avx512 or neon, not `{name}`"
            ))
        })
    }
}
