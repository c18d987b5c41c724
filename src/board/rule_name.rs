//! The names of the rules that a board can have beside the classic ones.

named_enum! {
    /// One way in which a puzzle differs from classic Sudoku. They combine.
    pub enum Rule as "rule" {
        /// There are no boxes.
        Latin = "latin",
        /// Regions of any shape replace the boxes.
        Jigsaw = "jigsaw",
        /// Each of the two long diagonals holds every value.
        Diagonal = "diagonal",
        /// So does each window: a square as large as a box, which lies across four of them.
        Windoku = "windoku",
        /// The values of a cage differ, and add up to its sum.
        Killer = "killer",
    }
}
