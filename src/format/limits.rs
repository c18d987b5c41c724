//! How much the reader takes on, and what it says past that.

/// The most text that one puzzle may take.
pub const PUZZLE_BYTES: usize = 1 << 20;

/// The most that a document, a workbook or an archive may take, unpacked.
pub const DOCUMENT_MIB: usize = 256;
pub const DOCUMENT_BYTES: u64 = (DOCUMENT_MIB as u64) << 20;
pub const TOO_LARGE: &str = "the document is past the limit of 256 MiB";

/// How deep lists and elements may lie inside one another.
pub const DEPTH: usize = 32;
pub const TOO_DEEP: &str = "the document is nested past the limit of 32 levels";
