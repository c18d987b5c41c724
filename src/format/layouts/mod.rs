//! The layouts of plain text.
//!
//! Each layout has a *recogniser*: a function that looks at the lines ahead, takes nothing, and may
//! return a `Proposal`. That says what the lines would hold in this layout, and how much of them it
//! leaves unexplained. [`choose`](choose::read_on) is the one place that picks among the proposals.
//!
//! ```text
//! 3 . 4 . . 5 . . 6        rows:      9 rows of 9 cells, nothing unexplained   <- taken
//! 9 . . . 1 . 3 . .        rewrapped: the same cells, but it is asked later
//! …                        one line:  9 cells are no board, so no proposal
//! ```

mod cage_lines;
mod cage_map;
mod choose;
mod context;
mod coordinate_list;
mod digit_line;
mod drawn;
mod game_codes;
mod heading;
mod labelled;
mod labels;
mod latex_rows;
mod latin_square;
mod long_lines;
mod on_a_sheet;
mod one_line;
mod proposal;
mod records;
mod remark;
mod rewrapped;
mod rows;
mod sentence;
mod sheet;
mod short_killer;
mod solo;
mod spacers;
mod stack;
mod statements;
mod table;
mod tiles;
mod unread;
mod walled;
mod window;

pub use cage_lines::cages_in_a_field;
pub use choose::{Progress, read_all, read_on};
pub use context::Context;
pub use digit_line::sure_givens;
