//! The hot loop of annealing and hill climbing: scoring random moves until one is taken.
//!
//! Drawing a move is a chain of dependent loads. Drawn a queue at a time and without branches, the
//! chains overlap in the processor. A move that the candidates have come to forbid since is passed over.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::moves::MoveKind;
use super::short_cycle::ShortCycle;
use super::walk::{FORBIDDEN, Walk};
use crate::search::{Ledger, Rng};
use crate::simd::sift;

const QUEUE: usize = 128;

#[derive(Clone, Copy, Default)]
struct Proposal {
    cycle: ShortCycle,
    /// They decide whether it is taken.
    random_bits: u16,
}

/// What came of scoring some moves.
struct Attempt {
    scored: u64,
    is_made: bool,
}

pub struct Proposals {
    pub kind: MoveKind,
    /// The genes that moves start from, in an order shuffled once. Its first queueful comes again at
    /// its end, so that every queueful is one slice.
    starts: Vec<u16>,
    next_start: usize,
    queue: [Proposal; QUEUE],
    /// The part of the queue that is still to be scored.
    pending: Range<usize>,
}

impl Proposals {
    pub fn new(kind: MoveKind, walk: &Walk, rng: &mut Rng) -> Self {
        let mut genes = walk.mobile.clone();
        rng.shuffle(&mut genes);
        Self {
            kind,
            starts: genes
                .iter()
                .copied()
                .cycle()
                .take(genes.len() + QUEUE)
                .collect(),
            next_start: 0,
            queue: [Proposal::default(); _],
            pending: 0..0,
        }
    }

    /// Scores moves until `accepts(delta, random_bits)` takes one, which is made, or `limit` are
    /// scored. Each is an iteration and an evaluation; this returns how many there were.
    #[inline(always)]
    pub fn seek(
        &mut self,
        walk: &mut Walk,
        limit: u64,
        rng: &mut Rng,
        ledger: &mut Ledger,
        accepts: impl Fn(i32, u16) -> bool,
    ) -> u64 {
        let limit = limit.min(ledger.moves_left());
        let before = walk.fitness();
        let mut scored = 0;
        let mut is_made = false;
        while scored < limit && !is_made {
            let attempt = if self.pending.is_empty() {
                self.try_any_length(walk, rng, &accepts)
            } else {
                self.try_queued(walk, limit - scored, &accepts)
            };
            scored += attempt.scored;
            is_made = attempt.is_made;
        }
        ledger.count_moves(scored);
        walk.offer(ledger);
        if is_made && let Some(tally) = &mut ledger.tally {
            tally.add_move(walk.fitness().cmp(&before));
        }
        scored
    }

    #[inline(always)]
    fn try_queued(
        &mut self,
        walk: &mut Walk,
        limit: u64,
        accepts: &impl Fn(i32, u16) -> bool,
    ) -> Attempt {
        let room = limit.min(self.pending.len() as u64) as usize;
        let mut attempt = Attempt {
            scored: 0,
            is_made: false,
        };
        let mut seen = 0;
        for proposal in &self.queue[self.pending.start..][..room] {
            let delta = walk.delta(&proposal.cycle.0);
            let is_allowed = delta < FORBIDDEN;
            seen += 1;
            attempt.scored += u64::from(is_allowed);
            if accepts(delta, proposal.random_bits) & is_allowed {
                walk.apply(proposal.cycle.genes());
                attempt.is_made = true;
                break;
            }
        }
        self.pending.start += seen;
        attempt
    }

    /// Queued moves stop at three genes, and those alone may not lead to every arrangement. So one move
    /// with no such bound comes before each refill.
    #[inline(always)]
    fn try_any_length(
        &mut self,
        walk: &mut Walk,
        rng: &mut Rng,
        accepts: &impl Fn(i32, u16) -> bool,
    ) -> Attempt {
        let path = &mut [0; _];
        let cycle = self.kind.draw(walk, rng, path);
        let is_made = accepts(walk.delta(cycle), rng.bits() as u16);
        if is_made {
            walk.apply(cycle);
        }
        self.refill(walk, rng);
        Attempt { scored: 1, is_made }
    }

    fn refill(&mut self, walk: &Walk, rng: &mut Rng) {
        // Each move gets 32 random bits: ten for each of two takers, and twelve to decide on it.
        let mut rng = rng.fork();
        let mut random_bits = [[0; 2]; QUEUE / 2];
        random_bits.fill_with(|| {
            let bits = rng.bits();
            [bits as u32, (bits >> 32) as u32]
        });
        let random_bits = random_bits.as_flattened();

        let mut cycles = [ShortCycle::default(); QUEUE];
        let starts = &self.starts[self.next_start..];
        for ((cycle, &start), bits) in cycles.iter_mut().zip(starts).zip(random_bits) {
            *cycle = ShortCycle::swap(start, walk.random_taker(start, (bits >> 16) as u16));
        }
        if self.kind == MoveKind::Cycle {
            // Where the swap is forbidden, a third gene comes between the two.
            for (ShortCycle([start, last, taker]), bits) in cycles.iter_mut().zip(random_bits) {
                let third = walk.random_taker(*taker, (bits >> 6) as u16);
                *last = select_unpredictable(walk.accepts(*start, *taker), *taker, third);
            }
        }

        let mut count = 0;
        let closes = |index: usize| walk.accepts(cycles[index].0[0], cycles[index].0[1]);
        // The remainders change nothing, but spare the bounds checks.
        sift(QUEUE, closes, |index| {
            self.queue[count % QUEUE] = Proposal {
                cycle: cycles[index % QUEUE],
                random_bits: (random_bits[index % QUEUE] << 4) as u16,
            };
            count += 1;
        });
        self.next_start = (self.next_start + QUEUE) % walk.mobile.len();
        self.pending = 0..count;
    }
}
