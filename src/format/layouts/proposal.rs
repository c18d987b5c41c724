//! What a recogniser returns.

use super::table::Table;
use crate::format::cells::Cell;
use crate::format::entries::Entry;
use crate::format::entries::leftover::Unused;
use crate::format::lines::{Content, Lines, delimiter, fields};

/// What a proposal of last resort leaves unexplained: any other comes nearer.
pub const EVERYTHING: usize = usize::MAX;

/// One way to read the lines ahead.
pub struct Proposal {
    pub kind: Kind,
    /// The lines that it uses up, from the present one on.
    pub lines: usize,
    pub entries: Vec<Entry>,
    /// The cells that it has no place for, or that it lacks. If there are any, `entries` has a
    /// fault that says so.
    pub unexplained: usize,
    /// Whether lines that have not come yet could turn it into something else.
    pub may_change: bool,
    /// What its lines hold besides the cells. No entry becomes a puzzle before this is judged.
    pub unused: Vec<Unused>,
}

/// What the lines are, as far as that matters for the lines after them.
pub enum Kind {
    /// A puzzle on one line.
    Line,
    /// A puzzle on several lines.
    Grid,
    /// The same, which states all its own rules. Those stated before it no longer hold.
    SelfContained,
    /// The header of a table.
    Header(Box<Table>),
    /// The rows of a board past the limit, which are this wide.
    Oversized(usize),
    /// Anything that is no puzzle: a title, a size, a comment, a frame.
    Remark,
}

impl Proposal {
    /// A reading whose only unexplained cells are those that its entries complain of.
    pub fn of(kind: Kind, lines: usize, entries: Vec<Entry>) -> Self {
        let unexplained = entries
            .iter()
            .filter(|entry| entry.finding.is_fault())
            .count();
        Self {
            kind,
            lines,
            entries,
            unexplained,
            may_change: false,
            unused: Vec::new(),
        }
    }

    pub fn line(entry: Entry) -> Self {
        Self::of(Kind::Line, 1, vec![entry])
    }

    /// Grids on the first `count` lines, with any notes that stand among them.
    pub fn grids(lines: &Lines<'_>, count: usize, entries: Vec<Entry>) -> Self {
        let mut proposal = Self::of(Kind::Grid, count, entries);
        for distance in 0..count {
            let line = lines.seen(distance);
            let texts = match line.content() {
                Content::Comment | Content::Prose => vec![line.text.trim().to_owned()],
                Content::Row(row) if row.cells.contains(&Cell::Word) => {
                    words_among_fields(&line.text)
                }
                Content::Row(row) => Vec::from_iter(row.note.as_deref().map(str::to_owned)),
                Content::Rule if line.text.contains(char::is_alphabetic) => vec![line.text.clone()],
                Content::Rule | Content::Blank => continue,
            };
            proposal.leave_unused(line.number, texts);
        }
        proposal
    }

    pub fn leave_unused(&mut self, line: usize, texts: Vec<String>) {
        self.unused
            .extend(texts.into_iter().map(|text| Unused { line, text }));
    }

    /// The present line holds no puzzle.
    pub fn remark() -> Self {
        Self::of(Kind::Remark, 1, Vec::new())
    }

    pub fn leaving(self, unexplained: usize) -> Self {
        Self {
            unexplained,
            ..self
        }
    }

    /// Says that the puzzle is not known to be complete until something else follows it.
    pub fn open_ended(self) -> Self {
        Self {
            may_change: true,
            ..self
        }
    }

    pub fn explains_everything(&self) -> bool {
        self.unexplained == 0
    }
}

fn words_among_fields(text: &str) -> Vec<String> {
    let fields = fields(text, delimiter(text).unwrap_or('|'));
    let words = fields
        .into_iter()
        .filter(|field| Cell::of_word(field) == Cell::Word);
    words.map(|word| word.trim().to_owned()).collect()
}
