//! The moves that the candidates allow in each unit.
//!
//! They depend only on the arrangement of that unit, and on a small board the search keeps returning to
//! the same few. So the lists are cached by arrangement, in a fixed space.

use crate::methods::shared::moves::Move;
use crate::methods::shared::walk::{Step, Walk};

pub struct Neighbourhood {
    kind: Move,
    /// The lists that each unit keeps, and the room in each: for every swap, and some cycles of three.
    ways: usize,
    room: usize,
    /// For each list, the hash of its arrangement and its length.
    labels: Vec<Option<(u64, usize)>>,
    steps: Vec<Step>,
}

impl Neighbourhood {
    pub fn new(walk: &Walk, kind: Move) -> Self {
        let (units, size) = (walk.genes.swappable.len(), walk.genes.size());
        let widest = walk
            .genes
            .loci
            .iter()
            .map(|locus| locus.len())
            .max()
            .unwrap_or(0);
        let ways = if walk.genes.restricted {
            (50_000 / size.pow(3)).max(1)
        } else {
            1
        };
        let room = widest * widest / 2 + 4 * widest;
        Self {
            kind,
            ways,
            room,
            labels: vec![None; units * ways],
            steps: vec![Step::default(); units * ways * room],
        }
    }

    /// The moves of swappable unit `index`.
    #[inline]
    pub fn steps(&mut self, walk: &Walk, index: usize) -> &[Step] {
        let unit = walk.genes.swappable[index];
        // Without candidates every arrangement has the same moves.
        let hash = if walk.genes.restricted {
            walk.hash_of(unit)
        } else {
            0
        };
        let slot = index * self.ways + (((hash >> 32) as usize * self.ways) >> 32);
        let steps = &mut self.steps[slot * self.room..][..self.room];
        let count = match self.labels[slot] {
            Some((known, count)) if known == hash => count,
            _ => list(walk, &walk.genes.units[unit].genes, self.kind, steps),
        };
        self.labels[slot] = Some((hash, count));
        &steps[..count]
    }
}

/// Lists each move from its lowest gene, and returns their number. A cycle of three is left out if that
/// gene could swap with the one that takes its value.
#[inline(never)]
fn list(walk: &Walk, genes: &[u16], kind: Move, steps: &mut [Step]) -> usize {
    let later = |gene: u16, first: u16| {
        walk.takers(gene)
            .iter()
            .copied()
            .filter(move |&taker| taker > first)
    };
    let pairs = || {
        genes
            .iter()
            .flat_map(|&first| later(first, first).map(move |taker| (first, taker)))
    };
    let swaps = pairs()
        .filter(|&(first, taker)| walk.accepts(first, taker))
        .map(|(first, taker)| Step([first, taker, taker]));
    let open = pairs().filter(|&(first, taker)| kind == Move::Cycle && !walk.accepts(first, taker));
    let cycles = open.flat_map(|(first, taker)| {
        later(taker, first)
            .filter(move |&last| walk.accepts(first, last))
            .map(move |last| Step([first, last, taker]))
    });
    steps
        .iter_mut()
        .zip(swaps.chain(cycles))
        .map(|(slot, step)| *slot = step)
        .count()
}
