//! A puzzle, and the words for givens that clash.

use super::cage::Cage;
use super::grid::{Clash, Grid};

/// Givens with a name.
///
/// ```
/// let puzzle = evodoku::Puzzle::new("Monday", "1..4 .4.. 2... ...1".parse()?);
/// assert_eq!(puzzle.name(), "Monday");
/// assert_eq!(puzzle.givens().blanks(), 11);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Puzzle {
    place: String,
    name: Option<String>,
    givens: Grid,
    symbols: Option<Box<[char]>>,
    /// What the reader inferred that the user should hear of.
    pub(crate) notice: Option<Box<str>>,
    /// Cells that listed several candidates were taken as blanks.
    pub(crate) had_pencil_marks: bool,
    pub(crate) game: Option<Box<Game>>,
}

/// A game in progress, from a file that tells the player's entries from the givens. Each list is by cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Game {
    pub givens: Vec<u8>,
    /// The givens and the entries.
    pub played: Vec<u8>,
}

impl Game {
    pub fn of(played: &Grid, is_given: impl Fn(usize) -> bool) -> Box<Self> {
        let played = played.cells().to_vec();
        let given = |(cell, &value): (usize, &u8)| if is_given(cell) { value } else { 0 };
        let givens = played.iter().enumerate().map(given).collect();
        Box::new(Self { givens, played })
    }
}

/// A value in these symbols, or as a number; `.` for a blank.
pub(crate) fn symbol(value: u8, symbols: Option<&[char]>) -> String {
    let Some(index) = usize::from(value).checked_sub(1) else {
        return ".".to_owned();
    };
    symbols
        .and_then(|symbols| symbols.get(index))
        .map_or_else(|| value.to_string(), char::to_string)
}

impl Puzzle {
    /// A puzzle. Givens that clash are accepted here, and reported by whatever solves it.
    pub fn new(name: impl Into<String>, givens: Grid) -> Self {
        Self::found_at(name.into(), None, givens, None)
    }

    pub(crate) fn found_at(
        place: String,
        name: Option<String>,
        givens: Grid,
        symbols: Option<Box<[char]>>,
    ) -> Self {
        Self {
            place,
            name,
            givens,
            symbols,
            notice: None,
            had_pencil_marks: false,
            game: None,
        }
    }

    /// The same puzzle, written in these symbols for the values from 1 up.
    pub fn with_symbols(mut self, symbols: Option<&[char]>) -> Self {
        self.symbols = symbols.map(Box::from);
        self
    }

    /// The file and line that it came from, or else its name.
    pub fn place(&self) -> &str {
        &self.place
    }

    /// Its own name, or the file and line that it came from.
    pub fn name(&self) -> &str {
        self.name.as_deref().unwrap_or(&self.place)
    }

    /// The starting grid.
    pub fn givens(&self) -> &Grid {
        &self.givens
    }

    /// The character that each value from 1 up was written as, unless that was the number itself.
    pub fn symbols(&self) -> Option<&[char]> {
        self.symbols.as_deref()
    }

    /// A value as this puzzle writes it.
    pub fn symbol(&self, value: u8) -> String {
        symbol(value, self.symbols())
    }

    /// Words that name the clashing givens, if there are any.
    pub(crate) fn clash(&self) -> Option<String> {
        const NAMED: usize = 3;
        if !self.givens.may_clash() {
            return None;
        }
        let shape = self.givens.shape();
        let boxes = 2 * shape.size()..3 * shape.size();
        let mut are_all_in_boxes = shape.has_boxes();
        let mut clashes: Vec<Clash> = Vec::new();
        for clash in self.givens.clashes() {
            are_all_in_boxes &= boxes.contains(&clash.unit);
            // Two cells can share a box as well as a line; that is one clash.
            let is_same = |known: &Clash| known.cells == clash.cells;
            if clashes.len() <= NAMED && !clashes.iter().any(is_same) {
                clashes.push(clash);
            }
        }
        if clashes.is_empty() {
            let cage = self.givens.broken_cages().next()?;
            return Some(self.describe_broken(cage));
        }

        let named: Vec<String> = clashes
            .iter()
            .take(NAMED)
            .map(|&clash| self.describe(clash))
            .collect();
        let mut text = named.join("; ");
        if clashes.len() > NAMED {
            text += "; and more";
        }
        // Most files do not say which way a rectangular box lies.
        if !self.givens.with_turned_boxes().has_clash() {
            let turned = shape.turned();
            text += &format!(
                ". With {turned} boxes instead of {shape} nothing clashes: try --box {turned}"
            );
        }
        if are_all_in_boxes {
            text += ". No row or column has a clash: if it is a Latin square, give --rules latin";
        }
        Some(text)
    }

    fn describe_broken(&self, cage: &Cage) -> String {
        let name = cage.name(self.givens.shape());
        match self.givens.repeat_in(cage) {
            Some(value) => format!("{} is given twice in {name}", self.symbol(value)),
            None => format!("with its givens, {name} cannot make its sum"),
        }
    }

    fn describe(&self, Clash { unit, cells }: Clash) -> String {
        let [first, second] = cells;
        let shape = self.givens.shape();
        let size = shape.size();
        let cells = match unit / size {
            0 => format!("columns {} and {}", first % size + 1, second % size + 1),
            1 => format!("rows {} and {}", first / size + 1, second / size + 1),
            _ => format!("{} and {}", shape.cell_name(first), shape.cell_name(second)),
        };
        let value = self.symbol(self.givens[first]);
        format!(
            "{value} is given twice in {} ({cells})",
            self.givens.rules().unit_name(unit)
        )
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::puzzle;

    #[test]
    fn a_clash_names_its_cells_once() {
        let clash = |text| puzzle(text).clash();
        assert_eq!(
            clash("11..............").unwrap(),
            "1 is given twice in row 1 (columns 1 and 2)"
        );
        assert_eq!(
            clash("..3...........3.").unwrap(),
            "3 is given twice in column 3 (rows 1 and 4)"
        );
        assert_eq!(
            clash("2....2..........").unwrap(),
            "2 is given twice in box 1 (r1c1 and r2c2). \
             No row or column has a clash: if it is a Latin square, give --rules latin"
        );
        assert_eq!(clash("12.............."), None);
    }

    #[test]
    fn a_clash_that_other_boxes_avoid_says_so() {
        let clash = puzzle("1.......1...........................")
            .clash()
            .unwrap();
        assert!(clash.contains("try --box 3x2"), "{clash}");
    }
}
