//! The candidates of a 9×9 in four vectors, and what follows from them.
//!
//! A *band* is three rows. One 32-bit word says where one value may go in one band:
//!
//! ```text
//!   where 5 may go        bits         A spare bit above each row catches carries, so that one
//!   . x x | . . . | x . .   0 to  8    addition or subtraction works on all three rows.
//!   . . . | x . x | . . .  10 to 18
//!   x . . | . . . | . x .  20 to 28
//!
//!   vector 0, 1, 2: a band each   [ 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 ]    a word for each value
//!   vector 3: the 9s, by band     [ 0 | 1 | 2 | 2 | 0 | 1 | 2 | 2 ]    a word for each band
//! ```
//!
//! A *triad* is the three cells that a box shares with a row or column. In a band, a value takes one
//! triad in each row and each box, so its triads form a permutation of three; likewise in a stack.
//! Dropping the triads that lie on no such permutation finds every hidden single and locked candidate.
//!
//! ```text
//!   triads    x . x                 x . x      The second row needs the second box. That
//!             . x .     ------->    . x .      leaves the other rows as they are here, but it
//!             x . x                 x . x      would take any x in their middle column away.
//! ```

use crate::simd::Words;

/// The four vectors, in registers and in memory.
pub type Planes<W> = [W; 4];
pub type Stored = [[u32; 8]; 4];

/// The first cell of each row of a band.
pub const ROWS: u32 = 1 | 1 << 10 | 1 << 20;
pub const CELLS: u32 = 0x1FF * ROWS;
const SPARE: u32 = ROWS << 9;
/// The first cell of each triad of a row.
const TRIADS: u32 = 0o111 * ROWS;

/// For each band, the mask of its words in a vector that is by band.
pub const BY_BAND: [[u32; 8]; 3] = [
    [!0, 0, 0, 0, !0, 0, 0, 0],
    [0, !0, 0, 0, 0, !0, 0, 0],
    [0, 0, !0, !0, 0, 0, !0, !0],
];

/// An array of `body` for each of the four vectors. A closure would lose the vector instructions.
#[rustfmt::skip]
macro_rules! each {
    ($index:ident => $body:expr) => {
        [
            { let $index = 0; $body },
            { let $index = 1; $body },
            { let $index = 2; $body },
            { let $index = 3; $body },
        ]
    };
}

#[inline(always)]
pub fn load<W: Words>(stored: &Stored) -> Planes<W> {
    each!(index => W::new(stored[index]))
}

#[inline(always)]
pub fn store<W: Words>(planes: &Planes<W>) -> Stored {
    each!(index => planes[index].words())
}

/// Follows singles and locked candidates until no more cells are settled. Returns, by band, the cells
/// that still have a choice, or `None` at a contradiction.
#[inline(always)]
pub fn propagate<W: Words>(state: &mut Planes<W>) -> Option<W> {
    let mut planes = *state;
    loop {
        let locked = lock_columns(lock_rows(planes));
        planes = place_hidden_singles(locked);
        let counts = count_values(&planes);
        if has_contradiction(&planes, counts.one_or_more) {
            return None;
        }
        let open = counts.two_or_more;
        planes = place_naked_singles(planes, open);
        if are_equal(planes, locked) {
            *state = planes;
            return (!open.is_zero() || is_complete(planes)).then_some(open);
        }
    }
}

/// A value with one cell left in a row takes that cell from the other values.
#[inline(always)]
fn place_hidden_singles<W: Words>(planes: Planes<W>) -> Planes<W> {
    // Subtracting 1 clears the lowest bit of a row, so something is left only if it had two.
    let with_choice = each!(index => whole_rows(planes[index] & (planes[index] - W::splat(ROWS))));
    let placed = each!(index => planes[index].without(with_choice[index]));
    let taken = held_by_any(&placed);
    each!(index => planes[index].without(for_vector(taken, index) & with_choice[index]))
}

/// A cell with one value left takes that value from the rest of its row.
#[inline(always)]
fn place_naked_singles<W: Words>(planes: Planes<W>, open: W) -> Planes<W> {
    let alone = each!(index => planes[index].without(for_vector(open, index)));
    each!(index => planes[index].without(whole_rows(alone[index])) | alone[index])
}

/// Whether a cell has no value, or a value no cell in some row.
#[inline(always)]
fn has_contradiction<W: Words>(planes: &Planes<W>, cells_with_a_value: W) -> bool {
    // A row that has any cell carries into its spare bit.
    let carried = each!(index => planes[index] + W::splat(CELLS));
    let rows_with_all_values = carried[0] & carried[1] & carried[2] & carried[3] & W::splat(SPARE);
    !((cells_with_a_value | rows_with_all_values) ^ W::splat(CELLS | SPARE)).is_zero()
}

/// For a state with one value in each cell, and each value in each row: whether the boxes and columns
/// agree. The last round's locks came before its last removals, and may have missed a clash.
#[inline(always)]
fn is_complete<W: Words>(planes: Planes<W>) -> bool {
    are_equal(planes, lock_columns(lock_rows(planes)))
}

#[inline(always)]
fn are_equal<W: Words>(first: Planes<W>, second: Planes<W>) -> bool {
    let differences = each!(index => first[index] ^ second[index]);
    (differences[0] | differences[1] | differences[2] | differences[3]).is_zero()
}

/// Splits on a cell, given by band: in the first state it holds the value whose words are set in
/// `value`, and in the second it does not. With `is_pair`, the cell has just one other value.
#[inline(always)]
pub fn split<W: Words>(planes: Planes<W>, cell: W, value: W, is_pair: bool) -> [Planes<W>; 2] {
    let chosen =
        each!(index => if index < 3 { for_vector(cell, index) & value } else { W::splat(0) });
    let others = each!(index => (for_vector(cell, index) & planes[index]).without(chosen[index]));
    let with_value = each!(index => planes[index].without(others[index] | whole_rows(chosen[index])) | chosen[index]);
    let settled = each!(index => others[index] & W::splat(if is_pair { CELLS } else { 0 }));
    let without_value = each!(index => planes[index].without(chosen[index] | whole_rows(settled[index])) | settled[index]);
    [with_value, without_value]
}

// Locked candidates.

#[inline(always)]
fn lock_rows<W: Words>(planes: Planes<W>) -> Planes<W> {
    // Triads leave two bits in three free, so three bands are done at once.
    let triads = each!(index => row_triads(planes[index]));
    let interleaved = viable_in_band(triads[0] | triads[1].up::<1>() | triads[2].up::<2>());
    let viable = [
        interleaved,
        interleaved.down::<1>(),
        interleaved.down::<2>(),
        viable_in_band(triads[3]),
    ];
    each!(index => planes[index] & triad_cells(viable[index]))
}

#[inline(always)]
fn lock_columns<W: Words>(planes: Planes<W>) -> Planes<W> {
    // For the 9s, the other two bands are other words of the same vector.
    const NEXT_BAND: i32 = 0x09;
    const LAST_BAND: i32 = 0x52;
    let held = each!(index => whole_columns(planes[index]));
    let nines = held[3];
    let turned_nines = turn_columns(nines);
    let nines_one_way = nines.pick::<NEXT_BAND>() & turned_nines.pick::<LAST_BAND>();
    let nines_other_way = turned_nines.pick::<NEXT_BAND>() & nines.pick::<LAST_BAND>();
    let viable = [
        viable_in_stack(held[1], held[2]),
        viable_in_stack(held[2], held[0]),
        viable_in_stack(held[0], held[1]),
        turn_columns(nines_one_way | nines_other_way),
    ];
    each!(index => planes[index] & viable[index])
}

/// The row triads that the other two rows can complete to a permutation.
#[inline(always)]
fn viable_in_band<W: Words>(triads: W) -> W {
    let next_row = triads.down::<10>() | triads.up::<20>();
    let last_row = triads.down::<20>() | triads.up::<10>();
    turn_boxes(next_row & turn_boxes(last_row) | turn_boxes(next_row) & last_row)
}

/// The same for column triads, given those of the other two bands.
#[inline(always)]
fn viable_in_stack<W: Words>(next_band: W, last_band: W) -> W {
    turn_columns(next_band & turn_columns(last_band) | turn_columns(next_band) & last_band)
}

// Moving bits about within a word.

/// Each box of a row takes the place of the one before it.
#[inline(always)]
fn turn_boxes<W: Words>(cells: W) -> W {
    cells.down::<3>() & W::splat(0o077 * ROWS) | cells.up::<6>() & W::splat(0o700 * ROWS)
}

/// Each column of a box takes the place of the one before it.
#[inline(always)]
fn turn_columns<W: Words>(cells: W) -> W {
    cells.down::<1>() & W::splat(3 * TRIADS) | cells.up::<2>() & W::splat(4 * TRIADS)
}

/// The first cell of each row triad that has any.
#[inline(always)]
fn row_triads<W: Words>(cells: W) -> W {
    (cells | cells.down::<1>() | cells.down::<2>()) & W::splat(TRIADS)
}

/// All three cells of these triads.
#[inline(always)]
fn triad_cells<W: Words>(triads: W) -> W {
    let first_cells = triads & W::splat(TRIADS);
    first_cells.up::<3>() - first_cells
}

/// All cells of the columns that have any.
#[inline(always)]
fn whole_columns<W: Words>(cells: W) -> W {
    cells | cells.down::<10>() | cells.down::<20>() | cells.up::<10>() | cells.up::<20>()
}

/// All cells of the rows that have any.
#[inline(always)]
fn whole_rows<W: Words>(cells: W) -> W {
    let carried = (cells + W::splat(CELLS)) & W::splat(SPARE);
    carried - carried.down::<9>()
}

// Between a word for each value and a word for each band.

/// A vector that is by band, laid out as vector `index` of the planes.
#[inline(always)]
fn for_vector<W: Words>(by_band: W, index: usize) -> W {
    match index {
        0 => by_band.pick::<0x00>(),
        1 => by_band.pick::<0x55>(),
        2 => by_band.pick::<0xAA>(),
        _ => by_band,
    }
}

/// The values 1 to 8 by band, two to a vector: one in each half.
#[inline(always)]
fn transposed<W: Words>(planes: &Planes<W>) -> [W; 4] {
    let [low, high] = planes[0].zip(planes[1]);
    let [third_low, third_high] = planes[2].zip(planes[2]);
    let [first, second] = low.zip_pairs(third_low);
    let [third, fourth] = high.zip_pairs(third_high);
    [first, second, third, fourth]
}

/// By band, the cells that any value has.
#[inline(always)]
fn held_by_any<W: Words>(planes: &Planes<W>) -> W {
    let [low, high] = planes[0].zip(planes[1]);
    let [third_low, third_high] = planes[2].zip(planes[2]);
    let [first, second] = (low | high).zip_pairs(third_low | third_high);
    let in_each_half = first | second;
    in_each_half | planes[3] | in_each_half.swap_halves()
}

/// By band, the cells that have so many values.
pub struct Counts<W> {
    pub one_or_more: W,
    pub two_or_more: W,
    pub three_or_more: W,
}

#[inline(always)]
pub fn count_values<W: Words>(planes: &Planes<W>) -> Counts<W> {
    // First among the four values of each half.
    let [a, b, c, d] = transposed(planes);
    let one = (a | b) | (c | d);
    let two = a & b | c & d | (a | b) & (c | d);
    let three = a & b & (c | d) | c & d & (a | b);

    // Then with the other half.
    let other_one = one.swap_halves();
    let other_two = two.swap_halves();
    let three = three | three.swap_halves() | two & other_one | one & other_two;
    let two = two | other_two | one & other_one;
    let one = one | other_one;

    let nines = planes[3];
    Counts {
        one_or_more: one | nines,
        two_or_more: two | one & nines,
        three_or_more: three | two & nines,
    }
}
