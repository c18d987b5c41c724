//! The depth-first search over the planes.

use super::packing::{open_cells, pack, remove, unpack};
use super::planes::{BY_BAND, ROWS, Stored, count_values, load, propagate, split, store};
use crate::board::Rules;
use crate::simd::{Backend, Simd, Words, dispatch_words};

/// Why [`Kernel::advance`] came back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// [`Kernel::write`] has a solution. Advancing again looks for the next.
    Solution,
    Exhausted,
    Paused,
}

/// A depth-first search that can be paused. A *node* is one state, followed as far as deduction goes.
pub struct Kernel {
    pub(super) backend: Backend,
    /// The states still to be tried, the next one last.
    pub(super) pending: Vec<Stored>,
    /// The last state that held no contradiction.
    pub(super) latest: Stored,
}

/// A set of cells: bands 0 and 1, and band 2. A cell's *place* in it is `32 × band + bit`.
type CellSet = [u64; 2];

/// For each place, the cells that share a unit with it.
static PEERS: [CellSet; 96] = {
    let mut peers = [[0; 2]; 96];
    let mut place = 0;
    while place < 96 {
        let band = place / 32;
        let row = place % 32 / 10;
        let column = place % 32 % 10;
        if row < 3 && column < 9 {
            let own_row = 0x1FF << (10 * row);
            let own_box = (7 * ROWS) << (column / 3 * 3);
            let mut bands = [ROWS << column; 3];
            bands[band] |= own_row | own_box;
            peers[place] = [bands[0] as u64 | (bands[1] as u64) << 32, bands[2] as u64];
        }
        place += 1;
    }
    peers
};

/// For each of the values 1 to 8, the mask of its word.
const BY_VALUE: [[u32; 8]; 8] = {
    let mut masks = [[0; 8]; 8];
    let mut value = 0;
    while value < 8 {
        masks[value][value] = !0;
        value += 1;
    }
    masks
};

impl Kernel {
    /// It knows the classic rules, and no others.
    #[inline]
    pub fn fits(rules: &Rules) -> bool {
        rules.shape().size() == 9 && rules.is_classic()
    }

    /// `cells` are the 81 givens in row order.
    pub fn new(cells: &[u8], simd: Simd) -> Self {
        let latest = pack(cells);
        let mut pending = Vec::with_capacity(8);
        pending.push(latest);
        Self {
            backend: Backend::best_up_to(simd),
            pending,
            latest,
        }
    }

    /// Starts on other givens.
    #[inline]
    pub fn restart(&mut self, cells: &[u8]) {
        self.latest = pack(cells);
        self.pending.clear();
        self.pending.push(self.latest);
    }

    /// Takes a candidate away, before the search has begun.
    pub fn rule_out(&mut self, cell: usize, value: u8) {
        for state in &mut self.pending {
            remove(state, cell, value);
        }
    }

    /// Visits up to `nodes` nodes, and says how many it did.
    pub fn advance(&mut self, nodes: u64) -> (Event, u64) {
        dispatch_words!(self.backend, W, self.search::<W>(nodes))
    }

    #[inline(always)]
    pub(super) fn search<W: Words>(&mut self, nodes: u64) -> (Event, u64) {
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

            let pairs = open.without(count_values(&state).three_or_more);
            let place = self.choose_cell(cell_set(open), cell_set(pairs));
            let cell = W::new(BY_BAND[place / 32]) & W::splat(1 << (place % 32));
            // It has two values or more, so its lowest is among the first eight.
            let lowest = self.values_of(place).trailing_zeros() as usize % 8;
            let [with_value, without_value] =
                split(state, cell, W::new(BY_VALUE[lowest]), !pairs.is_zero());
            self.pending.push(store(&without_value));
            state = with_value;
        }
        self.pending.push(store(&state));
        (Event::Paused, nodes)
    }

    /// The values that a cell may take, with 1 as the lowest bit.
    #[inline(always)]
    fn values_of(&self, place: usize) -> u32 {
        let band = place / 32;
        let bit = place % 32;
        let mut values = (self.latest[3][band] >> bit & 1) << 8;
        for index in 0..8 {
            values |= (self.latest[band][index] >> bit & 1) << index;
        }
        values
    }

    /// Of the cells with the fewest values, the one that sees the most open cells. `pairs`, those with
    /// two values, count a little more, since a guess may settle them.
    #[inline(always)]
    fn choose_cell(&self, open: CellSet, pairs: CellSet) -> usize {
        let has_pairs = pairs != [0; 2];
        let [low, high] = if has_pairs { pairs } else { open };
        let mut remaining = u128::from(low) | u128::from(high) << 64;
        let mut best = 0;
        while remaining != 0 {
            let place = remaining.trailing_zeros() as usize;
            remaining &= remaining - 1;
            let seen_of = |set: CellSet| {
                (set[0] & PEERS[place][0]).count_ones() + (set[1] & PEERS[place][1]).count_ones()
            };
            let ruled_out = if has_pairs {
                0
            } else {
                9 - self.values_of(place).count_ones()
            };
            let reach = 3 * seen_of(open) + seen_of(pairs);
            // With all three in one number, the best is found without a branch.
            best = best.max(ruled_out << 16 | reach << 8 | place as u32);
        }
        (best & 0xFF) as usize
    }

    pub fn depth(&self) -> usize {
        self.pending.len()
    }

    /// The cells of the latest state that still have a choice.
    pub fn blanks(&self) -> u32 {
        let bands = &open_cells(&self.latest)[..3];
        bands.iter().map(|band| band.count_ones()).sum()
    }

    /// The latest state as 81 cells, with 0 where there is still a choice.
    pub fn write(&self, cells: &mut [u8]) {
        unpack(&self.latest, cells);
    }
}

#[inline(always)]
fn cell_set<W: Words>(by_band: W) -> CellSet {
    let bands = by_band.words();
    [
        u64::from(bands[0]) | u64::from(bands[1]) << 32,
        bands[2].into(),
    ]
}
