//! Complete search on a 9×9 board. `planes.rs` has the layout and the deductions.
//!
//! The AVX-512 level runs the same 256-bit code, with three-input logic and twice the registers.

mod planes;
mod words;

use self::planes::{CELLS, ROWS, Stored, propagate, split, tally};
use self::words::{Portable, Words};
use super::Simd;

/// Why [`Nine::advance`] came back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// [`Nine::write`] has a solution. Advancing again looks for the next.
    Solution,
    Exhausted,
    Paused,
}

/// A depth-first search that can be paused. A *node* is one state, followed as far as deduction goes.
pub struct Nine {
    simd: Simd,
    /// The states still to be tried, the next one last.
    pending: Vec<Stored>,
    /// The last state that held no contradiction.
    latest: Stored,
}

/// A set of cells: bands 0 and 1, and band 2.
type Cells = [u64; 2];

/// For each place `32 × band + bit`, the cells that share a unit with it.
static PEERS: [Cells; 96] = {
    let (mut peers, mut place) = ([[0; 2]; 96], 0);
    while place < 96 {
        let (band, row, column) = (place / 32, place % 32 / 10, place % 32 % 10);
        if row < 3 && column < 9 {
            let mut bands = [ROWS << column; 3];
            bands[band] |= 0x1FF << (10 * row) | (7 * ROWS) << (column / 3 * 3);
            peers[place] = [bands[0] as u64 | (bands[1] as u64) << 32, bands[2] as u64];
        }
        place += 1;
    }
    peers
};

impl Nine {
    /// `cells` are the 81 givens in row order.
    pub fn new(cells: &[u8], simd: Simd) -> Self {
        let mut latest = [[0; 8]; 4];
        for (band, cells) in cells.as_chunks::<27>().0.iter().enumerate().take(3) {
            // The cells whose value has bit 0 set, bit 1, and so on. A product gathers a bit from each of eight bytes.
            let eights = [0, 8, 16, 19].map(|first| {
                (
                    first,
                    u64::from_le_bytes(std::array::from_fn(|index| cells[first + index])),
                )
            });
            let [one, two, four, eight] = [0, 1, 2, 3].map(|bit| {
                let gather = |bytes: u64| {
                    ((bytes >> bit & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080)
                        >> 56) as u32
                };
                let set = eights
                    .iter()
                    .fold(0, |set, &(first, bytes)| set | gather(bytes) << first);
                set & 0o777 | (set & 0o777_000) << 1 | (set & 0o777_000_000) << 2
            });
            let blanks = CELLS & !(one | two | four | eight);
            let holding = |value: usize| {
                let agreeing = |bit: usize, set: u32| if value & bit == 0 { !set } else { set };
                agreeing(1, one) & agreeing(2, two) & agreeing(4, four) & agreeing(8, eight)
                    | blanks
            };
            latest[band] = std::array::from_fn(|index| holding(index + 1));
            latest[3]
                .iter_mut()
                .zip(BY_BAND[band])
                .for_each(|(word, mask)| *word |= holding(9) & mask);
        }
        let mut pending = Vec::with_capacity(8);
        pending.push(latest);
        Self {
            simd: simd.min(Simd::supported()),
            pending,
            latest,
        }
    }

    /// Takes a candidate away, before the search has begun.
    pub fn rule_out(&mut self, cell: usize, value: u8) {
        let (band, bit) = (cell / 27, 1 << (cell % 27 / 9 * 10 + cell % 9));
        for state in &mut self.pending {
            match value {
                9 => state[3]
                    .iter_mut()
                    .zip(BY_BAND[band])
                    .for_each(|(word, mask)| *word &= !(bit & mask)),
                _ => state[band][usize::from(value - 1)] &= !bit,
            }
        }
    }

    /// Visits up to `nodes` nodes, and says how many it did.
    pub fn advance(&mut self, nodes: u64) -> (Event, u64) {
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,popcnt,bmi1")]
        fn avx2(search: &mut Nine, nodes: u64) -> (Event, u64) {
            search.run::<words::Avx2>(nodes)
        }
        #[cfg(target_arch = "x86_64")]
        #[target_feature(enable = "avx2,popcnt,bmi1,avx512f,avx512vl")]
        fn avx512(search: &mut Nine, nodes: u64) -> (Event, u64) {
            search.run::<words::Avx2>(nodes)
        }
        match self.simd {
            #[cfg(target_arch = "x86_64")]
            // SAFETY: `new` caps the level at what the processor has.
            Simd::Avx512 => unsafe { avx512(self, nodes) },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: as above.
            Simd::Avx2 => unsafe { avx2(self, nodes) },
            _ => self.run::<Portable>(nodes),
        }
    }

    #[inline(always)]
    fn run<W: Words>(&mut self, nodes: u64) -> (Event, u64) {
        let Some(first) = self.pending.pop() else {
            return (Event::Exhausted, 0);
        };
        let mut state = load::<W>(&first);
        for visited in 1..=nodes {
            let Some(open) = propagate(&mut state) else {
                let Some(next) = self.pending.pop() else {
                    return (Event::Exhausted, visited);
                };
                state = load(&next);
                continue;
            };
            self.latest = store(&state);
            if open.is_zero() {
                return (Event::Solution, visited);
            }
            let pairs = open.without(tally(&state)[2]);
            let place = self.choose(cells(open), cells(pairs));
            let (band, bit) = (place / 32, place % 32);
            // It has two values or more, so its lowest is among the first eight.
            let value = self.values(place).trailing_zeros();
            let cell = W::new(BY_BAND[band]) & W::splat(1 << bit);
            let [yes, no] = split(
                state,
                cell,
                W::new(BY_VALUE[value as usize % 8]),
                !pairs.is_zero(),
            );
            self.pending.push(store(&no));
            state = yes;
        }
        self.pending.push(store(&state));
        (Event::Paused, nodes)
    }

    /// The values that a cell may take, with 1 as the lowest bit.
    #[inline(always)]
    fn values(&self, place: usize) -> u32 {
        let (band, bit) = (place / 32, place % 32);
        (0..8).fold((self.latest[3][band] >> bit & 1) << 8, |values, index| {
            values | (self.latest[band][index] >> bit & 1) << index
        })
    }

    /// Of the cells with the fewest values, the one that sees the most open cells. Those with two values
    /// count a little more, since a guess may settle them.
    #[inline(always)]
    fn choose(&self, open: Cells, pairs: Cells) -> usize {
        let any_pair = pairs != [0; 2];
        let pool = if any_pair { pairs } else { open };
        let (mut rest, mut best) = (u128::from(pool[0]) | u128::from(pool[1]) << 64, 0);
        while rest != 0 {
            let place = rest.trailing_zeros() as usize;
            rest &= rest - 1;
            let seen = |set: Cells| {
                (set[0] & PEERS[place][0]).count_ones() + (set[1] & PEERS[place][1]).count_ones()
            };
            let fewness = if any_pair {
                0
            } else {
                9 - self.values(place).count_ones()
            };
            best = best.max((fewness << 8 | (3 * seen(open) + seen(pairs))) << 8 | place as u32);
        }
        (best & 0xFF) as usize
    }

    pub fn depth(&self) -> usize {
        self.pending.len()
    }

    /// The cells of the latest state that still have a choice.
    pub fn blanks(&self) -> u32 {
        tally(&load::<Portable>(&self.latest))[1].words()[..3]
            .iter()
            .map(|band| band.count_ones())
            .sum()
    }

    /// The latest state as 81 cells, with 0 where there is still a choice.
    pub fn write(&self, cells: &mut [u8]) {
        /// Byte i is bit i of the index.
        static SPREAD: [u64; 256] = {
            let (mut spread, mut bit) = ([0; 256], 0);
            while bit < 256 * 8 {
                spread[bit / 8] |= ((bit / 8) as u64 >> (bit % 8) & 1) << (bit % 8 * 8);
                bit += 1;
            }
            spread
        };
        let open = tally(&load::<Portable>(&self.latest))[1].words();
        for (band, cells) in cells.as_chunks_mut::<27>().0.iter_mut().enumerate().take(3) {
            let ([a, b, c, d, e, f, g, h], i) = (self.latest[band], self.latest[3][band]);
            // The cells whose value has bit 0 set, bit 1, and so on.
            let digits = [a | c | e | g | i, b | c | f | g, d | e | f | g, h | i]
                .map(|digit| digit & CELLS & !open[band]);
            for (row, cells) in cells.as_chunks_mut::<9>().0.iter_mut().enumerate() {
                let rows = digits.map(|digit| digit >> (10 * row));
                let first = (0..4).fold(0, |bytes, bit| {
                    bytes | SPREAD[rows[bit] as usize & 0xFF] << bit
                });
                cells[..8].copy_from_slice(&first.to_le_bytes());
                cells[8] = (0..4).fold(0, |value, bit| value | ((rows[bit] >> 8 & 1) << bit) as u8);
            }
        }
    }
}

const BY_BAND: [[u32; 8]; 3] = [
    [!0, 0, 0, 0, !0, 0, 0, 0],
    [0, !0, 0, 0, 0, !0, 0, 0],
    [0, 0, !0, !0, 0, 0, !0, !0],
];

const BY_VALUE: [[u32; 8]; 8] = {
    let (mut masks, mut value) = ([[0; 8]; 8], 0);
    while value < 8 {
        masks[value][value] = !0;
        value += 1;
    }
    masks
};

#[inline(always)]
fn load<W: Words>(state: &Stored) -> [W; 4] {
    [
        W::new(state[0]),
        W::new(state[1]),
        W::new(state[2]),
        W::new(state[3]),
    ]
}

#[inline(always)]
fn store<W: Words>(state: &[W; 4]) -> Stored {
    [
        state[0].words(),
        state[1].words(),
        state[2].words(),
        state[3].words(),
    ]
}

#[inline(always)]
fn cells<W: Words>(by_band: W) -> Cells {
    let bands = by_band.words();
    [
        u64::from(bands[0]) | u64::from(bands[1]) << 32,
        bands[2].into(),
    ]
}
