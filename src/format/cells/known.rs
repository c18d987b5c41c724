//! What is known about a grid before its cells are read.

use super::hints::Hints;
use crate::board::Shape;

/// What the caller and the file say about a grid. The caller's [`Hints`] come first.
#[derive(Clone, Copy)]
pub struct Known<'a> {
    pub hints: &'a Hints,
    /// It counts only if it fits the number of cells.
    pub shape: Option<Shape>,
    /// The side of the board, for a list that has only the givens.
    pub side: Option<usize>,
    /// It counts only if it has every symbol of the grid.
    pub alphabet: Option<&'a [char]>,
    /// The rules have no boxes, so givens may clash in them.
    pub has_no_boxes: bool,
    /// It stands under a line like `order 50`.
    pub is_a_latin_square: bool,
    /// The line before was a whole puzzle.
    pub is_in_a_list: bool,
}

impl<'a> Known<'a> {
    pub fn new(hints: &'a Hints) -> Self {
        Self {
            hints,
            shape: None,
            side: None,
            alphabet: None,
            has_no_boxes: false,
            is_a_latin_square: false,
            is_in_a_list: false,
        }
    }

    /// The same, with the box that a frame or a field shows. A box that is stated in words comes first.
    pub fn with_box(self, shown: Option<Shape>) -> Self {
        let fits = |stated: &Shape| shown.is_none_or(|shown| shown.size() == stated.size());
        let shape = self.shape.filter(fits).or(shown);
        Self { shape, ..self }
    }
}
