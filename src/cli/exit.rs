//! How the program ends.

/// The exit status. Of several, the last listed wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    #[default]
    Done = 0,
    Unsolved = 1,
    Refused = 2,
    Interrupted = 130,
}
