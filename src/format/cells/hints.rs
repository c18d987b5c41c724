//! What the caller says about a file.

use super::plain::plain;
use crate::board::{Rule, Shape};
use crate::error::Error;

/// What settles a file that can be read in more than one way.
///
/// ```
/// use evodoku::format::{Hints, Reader};
///
/// // Without the hint, nothing says whether 0 is a blank or the first value.
/// let hints = Hints::new(None, Some("0123"))?;
/// let mut reader = Reader::new("0..3\n.1..\n..2.\n3...".as_bytes(), "text").hints(hints);
/// let puzzle = reader.next().unwrap().unwrap();
/// assert_eq!(puzzle.givens().cells()[..4], [1, 0, 0, 4]);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Hints {
    pub(crate) shape: Option<Shape>,
    pub(crate) symbols: Option<Vec<char>>,
    pub(crate) rules: Vec<Rule>,
    /// `rules` hold even where a file names others.
    pub(crate) ignores_named_rules: bool,
}

impl Hints {
    /// `shape` is the box, where the usual one for the size is not wanted. `symbols` has a
    /// character for each value, in order.
    pub fn new(shape: Option<Shape>, symbols: Option<&str>) -> Result<Self, Error> {
        let rule =
            "the symbols are a different letter or digit for each value, as in 0123456789ABCDEF";
        let alphabet = |text| Self::alphabet(text).ok_or_else(|| Error::setting(rule));
        Ok(Self {
            shape,
            symbols: symbols.map(alphabet).transpose()?,
            ..Self::default()
        })
    }

    /// Whether the caller has said nothing that could change a classic puzzle.
    pub(crate) fn is_empty(&self) -> bool {
        self.shape.is_none() && self.symbols.is_none() && self.rules.is_empty()
    }

    /// Gives these rules to the puzzles whose file states none.
    #[must_use]
    pub fn rules(self, rules: &[Rule]) -> Self {
        Self {
            rules: rules.to_vec(),
            ..self
        }
    }

    /// Takes one word of `--rules`. The word `classic` sets aside the rules that a file names.
    #[cfg(feature = "lab")]
    pub(crate) fn add_rule(&mut self, word: &str) -> Result<(), Error> {
        if word.trim().eq_ignore_ascii_case("classic") {
            self.ignores_named_rules = true;
        } else {
            self.rules.push(word.parse()?);
        }
        Ok(())
    }

    /// The characters of `text` in upper case, if they can serve as the values of a board.
    pub(crate) fn alphabet(text: &str) -> Option<Vec<char>> {
        let mut symbols = Vec::new();
        for symbol in plain(text).chars() {
            let symbol = symbol.to_ascii_uppercase();
            if !symbol.is_alphanumeric() || symbols.contains(&symbol) {
                return None;
            }
            symbols.push(symbol);
        }
        (symbols.len() >= 4).then_some(symbols)
    }

    /// Whether the caller's box makes a board of this side.
    pub(crate) fn asks_for_side(&self, side: usize) -> bool {
        self.shape.is_some_and(|shape| shape.size() == side)
    }
}
