//! The candidates of a 9×9 in four vectors, and what follows from them.
//!
//! A word holds where one value may go in one band: bit `10 × row + column`, with a spare bit above
//! each row to catch carries. Vectors 0 to 2 are the bands, with a word for each of the values 1 to 8.
//! Vector 3 is the value 9 *by band*: each half holds bands 0, 1, 2 and 2 again.
//!
//! A *triad* is the three cells that a box shares with a row or column. In a band, a value takes one
//! triad in each row and each box, so its triads form a permutation of three; likewise in a stack.
//! Dropping the triads that lie on no such permutation finds every hidden single and locked candidate.

use super::words::Words;

pub type Stored = [[u32; 8]; 4];

/// The first cell of each row of a band.
pub const ROWS: u32 = 1 | 1 << 10 | 1 << 20;
pub const CELLS: u32 = 0x1FF * ROWS;
const SPARE: u32 = ROWS << 9;
/// The first cell of each triad of a row.
const TRIADS: u32 = 0o111 * ROWS;

macro_rules! each {
    ($index:ident => $body:expr) => {
        [
            {
                let $index = 0;
                $body
            },
            {
                let $index = 1;
                $body
            },
            {
                let $index = 2;
                $body
            },
            {
                let $index = 3;
                $body
            },
        ]
    };
}

/// Each box of a row takes the place of the one before it.
#[inline(always)]
fn turn_boxes<W: Words>(x: W) -> W {
    x.down::<3>() & W::splat(0o077 * ROWS) | x.up::<6>() & W::splat(0o700 * ROWS)
}

/// Each column of a box takes the place of the one before it.
#[inline(always)]
fn turn_columns<W: Words>(x: W) -> W {
    x.down::<1>() & W::splat(3 * TRIADS) | x.up::<2>() & W::splat(4 * TRIADS)
}

/// The row triads that the other two rows can complete to a permutation.
#[inline(always)]
fn viable_in_band<W: Words>(triads: W) -> W {
    let (next, last) = (
        triads.down::<10>() | triads.up::<20>(),
        triads.down::<20>() | triads.up::<10>(),
    );
    turn_boxes(next & turn_boxes(last) | turn_boxes(next) & last)
}

/// The same for column triads, given those of the other two bands.
#[inline(always)]
fn viable_in_stack<W: Words>(next: W, last: W) -> W {
    turn_columns(next & turn_columns(last) | turn_columns(next) & last)
}

#[inline(always)]
fn row_triads<W: Words>(x: W) -> W {
    (x | x.down::<1>() | x.down::<2>()) & W::splat(TRIADS)
}

#[inline(always)]
fn triad_cells<W: Words>(triads: W) -> W {
    let first = triads & W::splat(TRIADS);
    first.up::<3>() - first
}

/// In every row, the columns that any row has.
#[inline(always)]
fn columns<W: Words>(x: W) -> W {
    x | x.down::<10>() | x.down::<20>() | x.up::<10>() | x.up::<20>()
}

/// All cells of the rows that have any.
#[inline(always)]
fn whole_rows<W: Words>(x: W) -> W {
    let carried = (x + W::splat(CELLS)) & W::splat(SPARE);
    carried - carried.down::<9>()
}

/// Band `index` of a vector that is by band, laid out as vector `index`.
#[inline(always)]
fn spread<W: Words>(by_band: W, index: usize) -> W {
    match index {
        0 => by_band.pick::<0x00>(),
        1 => by_band.pick::<0x55>(),
        2 => by_band.pick::<0xAA>(),
        _ => by_band,
    }
}

/// The values 1 to 8 by band, two to a vector.
#[inline(always)]
fn by_band<W: Words>(x: &[W; 4]) -> [W; 4] {
    let ([low, high], [third_low, third_high]) = (x[0].zip(x[1]), x[2].zip(x[2]));
    let ([a, b], [c, d]) = (low.zip_pairs(third_low), high.zip_pairs(third_high));
    [a, b, c, d]
}

/// By band, the cells that any value has.
#[inline(always)]
fn any<W: Words>(x: &[W; 4]) -> W {
    let ([low, high], [third_low, third_high]) = (x[0].zip(x[1]), x[2].zip(x[2]));
    let [a, b] = (low | high).zip_pairs(third_low | third_high);
    let half = a | b;
    half | x[3] | half.swap_halves()
}

/// By band, the cells that at least one, two and three values have.
#[inline(always)]
pub fn tally<W: Words>(x: &[W; 4]) -> [W; 3] {
    let [a, b, c, d] = by_band(x);
    let (one, two, three) = (
        (a | b) | (c | d),
        a & b | c & d | (a | b) & (c | d),
        a & b & (c | d) | c & d & (a | b),
    );
    let (other_one, other_two) = (one.swap_halves(), two.swap_halves());
    let three = three | three.swap_halves() | two & other_one | one & other_two;
    let (one, two) = (one | other_one, two | other_two | one & other_one);
    [one | x[3], two | one & x[3], three | two & x[3]]
}

#[inline(always)]
fn lock_rows<W: Words>(x: [W; 4]) -> [W; 4] {
    // Triads leave two bits in three free, so three bands are done at once.
    let three =
        viable_in_band(row_triads(x[0]) | row_triads(x[1]).up::<1>() | row_triads(x[2]).up::<2>());
    let viable = [
        three,
        three.down::<1>(),
        three.down::<2>(),
        viable_in_band(row_triads(x[3])),
    ];
    each!(index => x[index] & triad_cells(viable[index]))
}

#[inline(always)]
fn lock_columns<W: Words>(x: [W; 4]) -> [W; 4] {
    let held = each!(index => columns(x[index]));
    let turned = each!(index => turn_columns(held[index]));
    let viable = [
        viable_in_stack(held[1], held[2]),
        viable_in_stack(held[2], held[0]),
        viable_in_stack(held[0], held[1]),
        turn_columns(
            held[3].pick::<0x09>() & turned[3].pick::<0x52>()
                | turned[3].pick::<0x09>() & held[3].pick::<0x52>(),
        ),
    ];
    each!(index => x[index] & viable[index])
}

/// For a state with one value in each cell, and each value in each row: whether the boxes and columns
/// agree. The last round's locks came before its last removals, and may have missed a clash.
#[inline(always)]
fn is_complete<W: Words>(x: [W; 4]) -> bool {
    let locked = lock_columns(lock_rows(x));
    let lost = each!(index => x[index] ^ locked[index]);
    (lost[0] | lost[1] | lost[2] | lost[3]).is_zero()
}

/// Splits on a cell, given by band: in the first state it holds the value whose words are set in
/// `value`, and in the second it does not. With `pair`, the cell has just one other value.
#[inline(always)]
pub fn split<W: Words>(x: [W; 4], cell: W, value: W, pair: bool) -> [[W; 4]; 2] {
    let chosen = each!(index => if index < 3 { spread(cell, index) & value } else { W::splat(0) });
    let others = each!(index => (spread(cell, index) & x[index]).without(chosen[index]));
    let yes =
        each!(index => x[index].without(others[index] | whole_rows(chosen[index])) | chosen[index]);
    let settled = each!(index => others[index] & W::splat(if pair { CELLS } else { 0 }));
    [
        yes,
        each!(index => x[index].without(chosen[index] | whole_rows(settled[index])) | settled[index]),
    ]
}

/// Follows singles and locked candidates until no more cells are settled. Returns, by band, the cells
/// that still have a choice, or `None` at a contradiction.
#[inline(always)]
pub fn propagate<W: Words>(state: &mut [W; 4]) -> Option<W> {
    let mut x = *state;
    loop {
        x = lock_columns(lock_rows(x));
        // A value with one cell left in a row takes that cell from the other values.
        let shared = each!(index => whole_rows(x[index] & (x[index] - W::splat(ROWS))));
        let placed = each!(index => x[index].without(shared[index]));
        let taken = any(&placed);
        let before = x;
        x = each!(index => x[index].without(spread(taken, index) & shared[index]));
        let [one, two, _] = tally(&x);
        let filled = each!(index => x[index] + W::splat(CELLS));
        let rows = filled[0] & filled[1] & filled[2] & filled[3] & W::splat(SPARE);
        if !((one | rows) ^ W::splat(CELLS | SPARE)).is_zero() {
            return None;
        }
        // A cell with one value left takes that value from the rest of its row.
        let alone = each!(index => x[index].without(spread(two, index)));
        x = each!(index => x[index].without(whole_rows(alone[index])) | alone[index]);
        let changed = each!(index => x[index] ^ before[index]);
        if (changed[0] | changed[1] | changed[2] | changed[3]).is_zero() {
            *state = x;
            return (!two.is_zero() || is_complete(x)).then_some(two);
        }
    }
}
