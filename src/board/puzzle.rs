use super::{Grid, Shape};

/// Givens with a name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Puzzle {
    place: String,
    name: Option<String>,
    givens: Grid,
    symbols: Option<Box<[char]>>,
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
        }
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
        let mut named: Vec<(usize, usize, String)> = Vec::new();
        let mut more = false;
        self.givens.for_each_clash(|unit, first, second| {
            // Two cells can share a box as well as a line; that is one clash.
            if named
                .iter()
                .any(|clash| (clash.0, clash.1) == (first, second))
            {
                return;
            }
            if named.len() < NAMED {
                named.push((first, second, self.describe_clash(unit, first, second)));
            } else {
                more = true;
            }
        });
        let mut text = named
            .into_iter()
            .map(|clash| clash.2)
            .reduce(|a, b| format!("{a}; {b}"))?;
        if more {
            text += "; and more";
        }
        if let Some(turned) = self.turned_boxes_fit() {
            text += &format!(
                ". With {turned} boxes instead of {shape} nothing clashes: try --box {turned}"
            );
        }
        Some(text)
    }

    fn describe_clash(&self, unit: usize, first: usize, second: usize) -> String {
        let shape = self.givens.shape();
        let size = shape.size();
        let cells = match unit / size {
            0 => format!("columns {} and {}", first % size + 1, second % size + 1),
            1 => format!("rows {} and {}", first / size + 1, second / size + 1),
            _ => format!("{} and {}", shape.cell_name(first), shape.cell_name(second)),
        };
        let written = self.symbol(self.givens.cells()[first]);
        format!(
            "{written} is given twice in {} ({cells})",
            shape.unit_name(unit)
        )
    }

    /// Most files do not say which way a rectangular box lies.
    fn turned_boxes_fit(&self) -> Option<Shape> {
        let shape = self.givens.shape();
        let turned = Shape::new(shape.box_columns(), shape.box_rows()).ok()?;
        let grid = Grid::new(turned, self.givens.cells().to_vec()).ok()?;
        (!grid.clashing().contains(&true)).then_some(turned)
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
            "2 is given twice in box 1 (r1c1 and r2c2)"
        );
        assert_eq!(clash("12.............."), None);
    }

    #[test]
    fn a_clash_that_other_boxes_avoid_says_so() {
        let clash = puzzle("1.......1...........................")
            .clash()
            .unwrap();
        assert!(clash.ends_with("try --box 3x2"), "{clash}");
    }
}
