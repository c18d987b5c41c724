//! The last step of an entry: it becomes a puzzle with a place, or an error.

use std::fmt::Write;

use super::cells::{BoxOrigin, Hints, Reading};
use super::entries::Entry;
use crate::board::{Puzzle, Rule};

/// An entry that could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {reason}")]
#[non_exhaustive]
pub struct ReadError {
    /// The source and line, as `puzzles.txt:14`.
    pub place: String,
    /// What is wrong there.
    pub reason: String,
}

#[derive(Default)]
pub struct Finisher {
    /// The name of the file, and the label of the present part.
    pub source: String,
    /// The rules that the user was last told were inferred from words.
    rules_from_words: Vec<Rule>,
    /// What the log last said was inferred.
    inferred: String,
}

impl Finisher {
    pub fn finish(&mut self, mut entry: Entry, hints: &Hints) -> Result<Puzzle, ReadError> {
        let line = entry.line;
        let place = self.place_of(line);
        let name = entry.name.take();
        let own_notice = entry.notice.map(|notice| format!("{place}: {notice}"));
        let notice = self.notice_of_inferred_rules(&entry, hints).or(own_notice);
        let reading = match entry.into_reading(hints) {
            Ok(reading) => reading,
            Err(reason) => return Err(ReadError { place, reason }),
        };
        if tracing::enabled!(tracing::Level::INFO) {
            self.log_inferences(line, &reading);
        }
        let mut puzzle = Puzzle::found_at(place, name, reading.grid, reading.symbols);
        puzzle.notice = notice.map(Box::from);
        puzzle.had_pencil_marks = reading.had_pencil_marks;
        puzzle.game = reading.game;
        Ok(puzzle)
    }

    fn place_of(&self, line: usize) -> String {
        let mut place = String::with_capacity(self.source.len() + 12);
        let _ = write!(place, "{}:{line}", self.source);
        place
    }

    /// A run of puzzles under the same rules gets one notice.
    fn notice_of_inferred_rules(&mut self, entry: &Entry, hints: &Hints) -> Option<String> {
        let Some(stated) = entry.other_rules.as_ref() else {
            self.rules_from_words.clear();
            return None;
        };
        let is_new = stated.named != self.rules_from_words && entry.finding.grid().is_some();
        let (notice, line) =
            (is_new && !hints.ignores_named_rules).then(|| stated.inference())??;
        self.rules_from_words.clone_from(&stated.named);
        let place = self.place_of(line.unwrap_or(entry.line));
        Some(format!("{place}: {notice}"))
    }

    /// It says so only when they change, so that a long list gets one line.
    fn log_inferences(&mut self, line: usize, reading: &Reading) {
        let shape = reading.grid.shape();
        let boxes = match reading.box_origin {
            _ if !shape.has_boxes() => "no boxes".to_owned(),
            BoxOrigin::Stated => format!("{shape} boxes, as stated or drawn"),
            BoxOrigin::Usual => format!("{shape} boxes, inferred as the usual ones"),
            BoxOrigin::Turned => format!("{shape} boxes, inferred from the givens"),
        };
        let size = shape.size();
        let symbols = reading.symbols.as_deref().map(String::from_iter);
        let values = symbols.unwrap_or(format!("1 to {size}"));
        let rules = reading.grid.rules();
        let inferred = format!(
            "a {size}×{size} board with {boxes}; the values are {values}; the rules are {rules}"
        );
        if inferred != self.inferred {
            tracing::info!("line {line}: {inferred}");
            self.inferred = inferred;
        }
    }
}
