//! `auto`: the fastest right answer.

use super::exact;
use crate::search::{Family, MethodInfo};

pub static INFO: MethodInfo = MethodInfo::of::<exact::Settings>(
    "auto",
    "The fastest right answer, or proof that there is none",
    Family::Exact,
    "decision",
    exact::PRESETS,
);
