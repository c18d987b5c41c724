//! The hot loop of annealing and hill climbing: scoring random moves until one is taken.
//!
//! Drawing a move is a chain of dependent loads. Drawn a batch at a time and without branches, the chains
//! overlap in the processor. A move that the candidates have come to forbid since is passed over.

use std::hint::select_unpredictable;

use super::moves::Move;
use super::walk::{FORBIDDEN, Step, Walk};
use crate::kernel::{Rng, sift};
use crate::search::Ledger;

const BATCH: usize = 128;

pub struct Proposals {
    pub kind: Move,
    /// The genes that moves start from, in an order shuffled once, and the next of them. The first batch
    /// of it comes again at its end, so that every batch is one slice.
    order: Vec<u16>,
    next: usize,
    /// Each move, with the random number that decides on it.
    queue: [(Step, u16); BATCH],
    pending: std::ops::Range<usize>,
}

impl Proposals {
    pub fn new(kind: Move, walk: &Walk, rng: &mut Rng) -> Self {
        let mut order = walk.mobile.clone();
        rng.shuffle(&mut order);
        let order = order
            .iter()
            .copied()
            .cycle()
            .take(order.len() + BATCH)
            .collect();
        Self {
            kind,
            order,
            next: 0,
            queue: [Default::default(); _],
            pending: 0..0,
        }
    }

    fn refill(&mut self, walk: &Walk, rng: &mut Rng) {
        let (mut rng, mut lucks, mut count) = (rng.fork(), [[0; 2]; BATCH / 2], 0);
        lucks.fill_with(|| {
            let bits = rng.bits();
            [bits as u32, (bits >> 32) as u32]
        });
        // Each stage takes its own part of 32 random bits: ten, ten and twelve.
        let (lucks, mut steps) = (lucks.as_flattened(), [Step::default(); BATCH]);
        for ((step, &first), luck) in steps.iter_mut().zip(&self.order[self.next..]).zip(lucks) {
            let taker = walk.taker(first, (luck >> 16) as u16);
            *step = Step([first, taker, taker]);
        }
        if self.kind == Move::Cycle {
            for (Step([first, last, taker]), luck) in steps.iter_mut().zip(lucks) {
                *last = select_unpredictable(
                    walk.accepts(*first, *taker),
                    *taker,
                    walk.taker(*taker, (luck >> 6) as u16),
                );
            }
        }
        sift(
            BATCH,
            |index| walk.accepts(steps[index].0[0], steps[index].0[1]),
            |index| {
                self.queue[count % BATCH] =
                    (steps[index % BATCH], (lucks[index % BATCH] << 4) as u16);
                count += 1;
            },
        );
        (self.next, self.pending) = ((self.next + BATCH) % walk.mobile.len(), 0..count);
    }

    /// Scores moves until `admits(delta, luck)` takes one, which is made, or `limit` are scored. Each
    /// is an iteration and an evaluation; this returns how many there were.
    #[inline(always)]
    pub fn seek(
        &mut self,
        walk: &mut Walk,
        limit: u64,
        rng: &mut Rng,
        ledger: &mut Ledger,
        admits: impl Fn(i32, u16) -> bool,
    ) -> u64 {
        let (limit, mut scored, mut made) = (limit.min(ledger.moves_left()), 0, false);
        while scored < limit && !made {
            if self.pending.is_empty() {
                // Batches stop at three genes, and those alone may not lead to every arrangement.
                let path = &mut [0; _];
                let cycle = self.kind.draw(walk, rng, path);
                (scored, made) = (scored + 1, admits(walk.delta(cycle), rng.bits() as u16));
                if made {
                    walk.apply(cycle);
                }
                self.refill(walk, rng);
                continue;
            }
            let (mut seen, room) = (0, (limit - scored).min(self.pending.len() as u64) as usize);
            for &(step, luck) in &self.queue[self.pending.start..][..room] {
                let delta = walk.delta(&step.0);
                (seen, scored) = (seen + 1, scored + u64::from(delta < FORBIDDEN));
                if admits(delta, luck) & (delta < FORBIDDEN) {
                    walk.apply(step.cycle());
                    made = true;
                    break;
                }
            }
            self.pending.start += seen;
        }
        ledger.count_moves(scored);
        walk.offer(ledger);
        scored
    }
}
