//! How much the reader takes on, and what it says past that.

/// The most text that one puzzle may take.
pub const PUZZLE_BYTES: usize = 1 << 20;
pub const LINE_TOO_LONG: &str = "the line is longer than 1 MiB, the limit for one puzzle";
pub const VALUE_TOO_LONG: &str = "one value is longer than 1 MiB, the limit for one puzzle";

/// The most that a document, a workbook or an archive may take, unpacked.
pub const DOCUMENT_BYTES: u64 = 256 << 20;
pub const TOO_LARGE: &str = "the document is past the limit of 256 MiB";

/// How deep lists and elements may lie inside one another.
pub const DEPTH: usize = 32;
pub const TOO_DEEP: &str = "the document is nested past the limit of 32 levels";
