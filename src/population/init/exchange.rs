//! The step of a shuffle, in vectors.

use std::ops::Range;

use crate::population::space::Space;
use crate::simd::{Lanes, Vector};

/// Exchanges, in each of `lanes`, the value of `gene` with that of gene `others.start + offset`, if
/// the candidates allow. Each lane has its own offset, so it visits all the others.
#[inline(always)]
pub fn exchange<V: Vector>(
    gene: usize,
    others: Range<usize>,
    offset: V,
    genes: &mut [Lanes],
    lanes: V,
    space: &Space,
) {
    let is_restricted = space.is_restricted;
    let own = V::load(&genes[gene]);
    let mut received = own;
    for (step, other) in others.enumerate() {
        let theirs = V::load(&genes[other]);
        let mut exchanges = offset.is(step as u8).and(lanes);
        if is_restricted {
            exchanges = exchanges.and(own.lookup(space.allows_table(other)));
            exchanges = exchanges.and(theirs.lookup(space.allows_table(gene)));
        }
        own.store_where(exchanges, &mut genes[other]);
        received = exchanges.select(theirs, received);
    }
    genes[gene] = received.lanes();
}
