//! Which written cells are values, and which are blanks.

use std::collections::BTreeMap;

use super::cell::Cell;

/// A program that counts on from `A` reaches `[` after `Z`.
const DIGITS_THEN_LETTERS: &str = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ[";

/// How often each way of writing a cell occurs in one grid.
pub struct Census {
    counts: BTreeMap<Cell, usize>,
    side: usize,
}

impl Census {
    pub fn of(cells: &[Cell], side: usize) -> Self {
        let mut counts = BTreeMap::new();
        for &cell in cells {
            *counts.entry(cell).or_default() += 1;
        }
        Self { counts, side }
    }

    fn count(&self, cell: Cell) -> usize {
        self.counts.get(&cell).copied().unwrap_or(0)
    }

    /// For a cell that is not in the alphabet. No value appears more often than there are rows.
    pub fn is_blank(&self, cell: Cell) -> bool {
        match cell {
            Cell::Empty | Cell::Mark(_) | Cell::Number(0) => true,
            Cell::Letter('X') => self.count(cell) > 1,
            Cell::Letter(_) | Cell::Stray(_) => self.count(cell) > self.side,
            Cell::Number(_) | Cell::Entered(_) | Cell::Word => false,
        }
    }

    /// The cells that are no blanks, in their natural order.
    pub fn symbols_used(&self) -> Vec<Cell> {
        let x = Cell::Letter('X');
        let x_is_a_value = self.side >= x_as_a_value() && self.count(x) <= self.side;
        let is_symbol = |&cell: &Cell| !self.is_blank(cell) || cell == x && x_is_a_value;
        self.counts.keys().copied().filter(is_symbol).collect()
    }

    /// The cell that stands for each value. Symbols count in their natural order: numbers from 1
    /// or 0, digits and then letters, or letters alone.
    pub fn alphabet(&self) -> Result<Vec<Cell>, String> {
        let used = self.symbols_used();
        let has_letters = used.iter().any(|cell| matches!(cell, Cell::Letter(_)));
        let has_numbers = used.iter().any(|cell| cell.is_number());
        let uses_letters = has_letters && (self.side > 9 || !has_numbers);

        let first = if has_letters && !has_numbers { 10 } else { 1 };
        let mut natural = self.counting_from(first, uses_letters);
        if has_numbers && self.zero_looks_like_a_value(&natural, has_letters) {
            if self.side <= 9 {
                return Err(self.zero_is_unclear());
            }
            natural = self.counting_from(0, uses_letters);
        }

        // Any other alphabet shows itself by having as many symbols as there are values.
        let is_alphanumeric = |cell: &Cell| cell.symbol().is_some_and(char::is_alphanumeric);
        let is_complete = used.len() == self.side
            && (self.side > 9 || !has_numbers)
            && used.iter().all(is_alphanumeric);
        let is_natural = used.iter().all(|cell| natural.contains(cell));
        Ok(if is_complete && !is_natural {
            used
        } else {
            natural
        })
    }

    fn counting_from(&self, first: usize, uses_letters: bool) -> Vec<Cell> {
        if uses_letters {
            let symbols = DIGITS_THEN_LETTERS.chars().skip(first).take(self.side);
            symbols.map(Cell::of_char).collect()
        } else {
            let numbers = first..first + self.side;
            numbers.map(|number| Cell::Number(number as u32)).collect()
        }
    }

    /// It does if it takes the place of the last value, and the blanks do not need it.
    fn zero_looks_like_a_value(&self, natural: &[Cell], has_letters: bool) -> bool {
        let zeros = self.count(Cell::Number(0));
        let lacks_last_value = natural.last().is_some_and(|&last| self.count(last) == 0);
        let is_other_blank = |cell: &Cell| matches!(cell, Cell::Mark(_) | Cell::Empty);
        let has_other_blanks = self.counts.keys().any(is_other_blank);
        let is_full_of_hex = zeros == self.side && has_letters;
        lacks_last_value && (1..=self.side).contains(&zeros) && (has_other_blanks || is_full_of_hex)
    }

    fn zero_is_unclear(&self) -> String {
        let last = self.side - 1;
        let from_zero = &DIGITS_THEN_LETTERS[..self.side];
        format!(
            "0 may be a blank or a value here: if the values run from 0 to {last}, give \
             --symbols {from_zero}; if not, write every blank the same way"
        )
    }

    /// Whether open cells are written as their candidates, as in `4 236 5`.
    pub fn is_pencilled(&self) -> bool {
        let lists_candidates = |cell: &Cell| match *cell {
            Cell::Number(number) => {
                let digits_rise = number.to_string().as_bytes().is_sorted_by(|a, b| a < b);
                digits_rise && (1..=self.side as u32).contains(&(number % 10))
            }
            _ => false,
        };
        let open = self.counts.range(Cell::Number(10)..=Cell::Number(u32::MAX));
        let open_cells: usize = open.map(|(_, count)| count).sum();
        self.side <= 9 && open_cells > 1 && self.counts.keys().all(lists_candidates)
    }
}

/// The side from which the letters A, B, … reach X.
fn x_as_a_value() -> usize {
    usize::from(b'X' - b'A') + 1
}
