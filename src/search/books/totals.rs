//! Drawing one of a few weighted options, by their running totals.
//!
//! ```text
//! weights   2    1    4         A pointer at 2.5 has passed one total,
//! totals    2    3    7         so it is on option 1.
//! ```

/// No constraint has more placements than this.
const MOST_OPTIONS: usize = 128;

/// Scratch space for the running totals.
pub(crate) type Totals = [f32; MOST_OPTIONS];

/// How many of the first `count` totals are at most `pointer`. Counting in whole vectors has no branch
/// to mispredict.
#[inline(always)]
pub(crate) fn count_passed(totals: &Totals, count: usize, pointer: f32) -> usize {
    let count = count as i32;
    let mut passed = 0;
    let (sixteens, _) = totals.as_chunks::<16>();
    for (sixteen, first) in sixteens.iter().zip((0..count).step_by(16)) {
        let is_passed = |lane: usize| (sixteen[lane] <= pointer) & ((lane as i32) < count - first);
        passed += (0..16).map(|lane| u32::from(is_passed(lane))).sum::<u32>();
    }
    passed as usize
}
