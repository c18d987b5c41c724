//! From 81 cells to the planes of `planes.rs`, and back. Both go by the binary digits of the values, eight
//! cells at a time, since a batch of easy puzzles spends much of its time here.

use super::planes::{BY_BAND, CELLS, Stored, count_values, load};
use crate::logic::Placement;
use crate::simd::each_lane;

/// The bit of a cell within its band's word.
pub fn bit_of(cell: usize) -> u32 {
    let row_in_band = cell % 27 / 9;
    1 << (10 * row_in_band + cell % 9)
}

pub fn may_hold(state: &Stored, cell: usize, value: u8) -> bool {
    let band = cell / 27;
    let word = match value {
        9 => state[3][band],
        _ => state[band][usize::from(value - 1)],
    };
    word & bit_of(cell) != 0
}

/// Takes one candidate away.
#[inline]
pub fn remove(state: &mut Stored, cell: usize, value: u8) {
    let band = cell / 27;
    if value < 9 {
        state[band][usize::from(value - 1)] &= !bit_of(cell);
        return;
    }
    for (word, is_this_band) in state[3].iter_mut().zip(BY_BAND[band]) {
        *word &= !(bit_of(cell) & is_this_band);
    }
}

/// Takes all other candidates of `cell` away.
#[inline(always)]
pub fn fix(state: &mut Stored, cell: usize, value: u8) {
    for (word, other) in state[cell / 27].iter_mut().zip(1..) {
        *word &= !(bit_of(cell) * u32::from(other != value));
    }
    if value != 9 {
        remove(state, cell, 9);
    }
}

/// Every candidate, value by value within each band.
pub fn placements(state: Stored) -> impl Iterator<Item = Placement> {
    let in_band = move |band: usize| {
        let words = state[band].into_iter().chain([state[3][band]]);
        words.zip(1..).flat_map(move |(word, value)| {
            each_lane(word.into()).map(move |bit| Placement {
                cell: (27 * band + bit - bit / 10) as u16,
                value,
            })
        })
    };
    (0..3).flat_map(in_band)
}

/// A given may hold only its value, and a blank any.
#[inline]
pub fn pack(cells: &[u8]) -> Stored {
    let mut state = [[0; 8]; 4];
    for (band, cells) in cells.as_chunks::<27>().0.iter().enumerate().take(3) {
        let [ones, twos, fours, eights] = binary_digits(cells);
        let blanks = CELLS & !(ones | twos | fours | eights);
        let may_hold = |value: usize| {
            let agreeing = |digit: usize, set: u32| if value & digit == 0 { !set } else { set };
            let holding =
                agreeing(1, ones) & agreeing(2, twos) & agreeing(4, fours) & agreeing(8, eights);
            holding | blanks
        };
        state[band] = std::array::from_fn(|index| may_hold(index + 1));
        for (word, is_this_band) in state[3].iter_mut().zip(BY_BAND[band]) {
            *word |= may_hold(9) & is_this_band;
        }
    }
    state
}

/// The cells of a band whose value has bit 0 set, bit 1, and so on.
#[inline(always)]
fn binary_digits(cells: &[u8; 27]) -> [u32; 4] {
    // The last eight overlap the ones before, which does no harm.
    const STARTS: [usize; 4] = [0, 8, 16, 19];
    let eights =
        STARTS.map(|start| u64::from_le_bytes(std::array::from_fn(|index| cells[start + index])));
    [0, 1, 2, 3].map(|digit| {
        let mut set = 0;
        for (start, bytes) in STARTS.into_iter().zip(eights) {
            // The product gathers the low bit of each byte into the top byte.
            let low_bits = bytes >> digit & 0x0101_0101_0101_0101;
            set |= ((low_bits.wrapping_mul(0x0102_0408_1020_4080) >> 56) as u32) << start;
        }
        // Make room for the spare bit above each row.
        set & 0o777 | (set & 0o777_000) << 1 | (set & 0o777_000_000) << 2
    })
}

/// By band, the cells that still have a choice.
#[inline(always)]
pub fn open_cells(state: &Stored) -> [u32; 8] {
    use crate::simd::{PortableWords, Words};
    count_values(&load::<PortableWords>(state))
        .two_or_more
        .words()
}

/// Writes 81 cells, with 0 where there is still a choice.
pub fn unpack(state: &Stored, cells: &mut [u8]) {
    let open = open_cells(state);
    for (band, cells) in cells.as_chunks_mut::<27>().0.iter_mut().enumerate().take(3) {
        let [one, two, three, four, five, six, seven, eight] = state[band];
        let nine = state[3][band];
        let digits = [
            one | three | five | seven | nine,
            two | three | six | seven,
            four | five | six | seven,
            eight | nine,
        ];
        let digits = digits.map(|digit| digit & CELLS & !open[band]);
        for (row, cells) in cells.as_chunks_mut::<9>().0.iter_mut().enumerate() {
            let mut first_eight = 0;
            let mut last = 0;
            for (place, digit) in digits.into_iter().enumerate() {
                let in_row = digit >> (10 * row);
                first_eight |= BITS_AS_BYTES[in_row as usize & 0xFF] << place;
                last |= (in_row >> 8 & 1) << place;
            }
            cells[..8].copy_from_slice(&first_eight.to_le_bytes());
            cells[8] = last as u8;
        }
    }
}

/// Byte i of an entry is bit i of its index.
static BITS_AS_BYTES: [u64; 256] = {
    let mut table = [0; 256];
    let mut step = 0;
    while step < 256 * 8 {
        let index = step / 8;
        let bit = step % 8;
        table[index] |= (index as u64 >> bit & 1) << (8 * bit);
        step += 1;
    }
    table
};
