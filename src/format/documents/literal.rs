//! JSON, and lists as Python, C, Java, R, Lisp, Prolog, MATLAB or MiniZinc write them. One lenient
//! scanner reads them all: it knows only brackets, quotes, separators, keys and comments.

use super::builder::Builder;
use super::literal_start::Start;
use super::node::FUNCTION;
use crate::format::cells::{Hints, plain};
use crate::format::entries::Entry;
use crate::format::limits::{DOCUMENT_BYTES, PUZZLE_BYTES, TOO_LARGE};
use crate::format::lines::{Flaw, Line, Lines};

#[derive(Default)]
pub struct Literal {
    pub builder: Builder,
    first_line: usize,
    line: usize,
    bytes: u64,
    is_in_program: bool,
    is_lisp: bool,
    state: Within,
    /// The word or string that is being read.
    token: String,
    /// The last token. It is a key if a colon follows, and otherwise a value.
    pending: Option<String>,
    key: String,
    /// The text so far calls for more: it ends in a comma, a colon or an opening bracket.
    expects_more: bool,
    /// The last thing was `[` or a comma after it, so another comma leaves a hole, as in `[ , ,3]`.
    awaits_item: bool,
}

#[derive(Clone, Copy, Default)]
enum Within {
    #[default]
    Data,
    /// In a string that this quote will close.
    Quoted(char),
    /// The same, just after a backslash.
    Escaped(char),
    /// Just after a `/`, which may open either kind of comment.
    Slash,
    LineComment,
    BlockComment {
        after_star: bool,
    },
    /// In the `[9]` of `new int[9]`.
    Dimension,
}

impl Literal {
    pub fn new(start: &Start<'_>, line: usize, hints: &Hints) -> Self {
        Self {
            builder: Builder::new(hints),
            first_line: line,
            line,
            is_in_program: start.is_in_program,
            is_lisp: start.is_lisp,
            key: start.name.to_owned(),
            ..Self::default()
        }
    }

    /// Whether all of it so far is on one line, as a record of JSON lines is.
    pub fn is_on_one_line(&self) -> bool {
        self.line == self.first_line
    }

    /// Reads one line, or one piece of a long one. Returns whether the document goes on.
    pub fn advance(&mut self, lines: &mut Lines<'_>) -> bool {
        let Some(line) = lines.peek(0).filter(|line| !self.starts_next_record(line)) else {
            return self.give_up(self.first_line, "this list or record is never closed");
        };
        let flaw = line.flaw;
        match self.scan_line(line) {
            Ok(rest) => {
                lines.skip(1);
                rest.into_iter().for_each(|rest| lines.put_back(rest));
            }
            // A record on one line costs that line. Within a longer document there is no place to go on from.
            Err(reason) if self.is_on_one_line() => {
                lines.skip_whole_line();
                return self.give_up(self.line, &reason);
            }
            Err(reason) => {
                *lines = Lines::default();
                let reason = reason + "; the rest of the file is not read";
                return self.give_up(self.line, &reason);
            }
        }
        // A quote or a comment may have hidden the bracket that seemed to open it.
        let is_closed = self.builder.open.is_empty();
        if is_closed && !self.builder.is_fruitful && !self.is_in_program && flaw.is_none() {
            self.give_up(self.first_line, "no puzzle found in this list or record");
        }
        !is_closed
    }

    fn give_up(&mut self, line: usize, reason: &str) -> bool {
        self.builder.salvage();
        self.builder.found.push(Entry::fault(line, reason));
        false
    }

    /// Returns the rest of the line, if another document starts there.
    fn scan_line(&mut self, line: &Line) -> Result<Option<Line>, String> {
        self.line = line.number;
        self.bytes += line.text.len() as u64 + 1;
        match line.flaw {
            Some(Flaw::NotText) => return Err(Flaw::NotText.reason().into()),
            _ if self.bytes > DOCUMENT_BYTES => return Err(TOO_LARGE.into()),
            _ if self.token.len() > PUZZLE_BYTES => {
                return Err("one value is longer than 1 MiB".into());
            }
            _ => {}
        }
        let line_end = line.flaw.is_none().then_some((line.text.len(), '\n'));
        for (index, symbol) in line.text.char_indices().chain(line_end) {
            let was_open = !self.builder.open.is_empty();
            self.scan(symbol)?;
            if was_open && self.builder.open.is_empty() {
                let rest = line.text[index + 1..].trim_start_matches([',', ';', ' ']);
                let goes_on = rest.starts_with(['[', '{']) || line.flaw.is_some();
                let next = || Line::new(line.number, rest.to_owned()).flawed(line.flaw);
                return Ok(goes_on.then(next));
            }
        }
        Ok(None)
    }

    /// An unindented line that nothing called for starts the next record: this one was cut short.
    fn starts_next_record(&self, line: &Line) -> bool {
        let text = &line.text;
        let is_puzzle = text.len() == 81 && !text.contains([' ', ',']);
        let is_uncalled_for = !self.expects_more && (is_puzzle || text.starts_with('{'));
        let is_whole_record = text.starts_with("{\"") && text.trim_end().ends_with('}');
        let follows_a_long_line = self.is_on_one_line() && self.bytes > 16;
        line.number > self.line && (is_uncalled_for || (is_whole_record && follows_a_long_line))
    }

    fn scan(&mut self, symbol: char) -> Result<(), String> {
        self.state = match (self.state, symbol) {
            (Within::Data, _) => return self.scan_data(symbol),
            (Within::Quoted(quote), '\\') => Within::Escaped(quote),
            (Within::Quoted(quote), _) if closes(symbol, quote) => {
                self.pending = Some(unescaped(std::mem::take(&mut self.token)));
                self.expects_more = false;
                Within::Data
            }
            (Within::Quoted(quote), _) => {
                self.token.push(symbol);
                Within::Quoted(quote)
            }
            (Within::Escaped(quote), _) => {
                self.token.extend(['\\', symbol]);
                Within::Quoted(quote)
            }
            (Within::Slash, '*') => Within::BlockComment { after_star: false },
            (Within::Slash | Within::LineComment, '\n')
            | (Within::BlockComment { after_star: true }, '/') => Within::Data,
            (Within::Slash | Within::LineComment, _) => Within::LineComment,
            (Within::BlockComment { .. }, _) => Within::BlockComment {
                after_star: symbol == '*',
            },
            (Within::Dimension, ']' | '\n') => {
                // Another dimension may follow.
                self.token.push_str("new");
                Within::Data
            }
            (Within::Dimension, _) => Within::Dimension,
        };
        Ok(())
    }

    fn scan_data(&mut self, symbol: char) -> Result<(), String> {
        let follows_name = self.token.starts_with(char::is_alphabetic);
        if symbol == ',' && self.awaits_item {
            self.builder.scalar("", "null", self.line)?;
        }
        if !symbol.is_whitespace() && !matches!(symbol, '/' | '#' | '%') {
            self.awaits_item =
                symbol == '[' && !follows_name || symbol == ',' && self.is_in_program;
        }
        match symbol {
            ';' if self.is_lisp => self.end_token(Within::LineComment),
            '\'' | '#' if self.is_lisp => self.end_token(Within::Data),
            ':' if self.is_lisp => self.end_token(Within::Data),
            '#' | '%' => self.end_token(Within::LineComment),
            '/' => self.end_token(Within::Slash),
            '[' if follows_name && !self.token.ends_with('!') => {
                self.token.clear();
                self.state = Within::Dimension;
            }
            '[' | '{' | '(' => self.open(symbol, follows_name)?,
            ']' | '}' | ')' => {
                self.end_value()?;
                self.expects_more = false;
                self.builder.close()?;
            }
            ':' | '=' => {
                self.end_token(Within::Data);
                self.key = self.pending.take().unwrap_or_default();
                self.expects_more = true;
            }
            ',' | ';' | '|' => {
                self.is_in_program |= symbol == ';';
                self.end_value()?;
                self.expects_more = true;
            }
            '"' | '\'' | '“' | '‘' => {
                self.end_value()?;
                self.state = Within::Quoted(symbol);
            }
            // The second half of `=>`.
            '>' if self.token.is_empty() => {}
            _ if symbol.is_whitespace() => self.end_token(Within::Data),
            _ => {
                self.flush()?;
                self.token.push(symbol);
                self.expects_more = false;
            }
        }
        Ok(())
    }

    fn open(&mut self, bracket: char, follows_name: bool) -> Result<(), String> {
        // A name just before a bracket is a function or a type, and `2A` opens an array of Lisp.
        let name = std::mem::take(&mut self.token);
        if !follows_name && !name.eq_ignore_ascii_case("2A") {
            self.token.clone_from(&name);
        }
        self.end_value()?;
        self.builder
            .open(&std::mem::take(&mut self.key), self.line)?;
        if follows_name && bracket == '(' {
            self.builder.scalar(FUNCTION, &name, self.line)?;
        }
        self.expects_more = true;
        Ok(())
    }

    fn end_token(&mut self, next: Within) {
        let is_keyword =
            self.token == "new" || self.is_lisp && matches!(&*self.token, "list" | "vector");
        // MiniZinc's `array2d(1..n, 1..n, […])`
        let is_range = self.is_in_program && self.token.starts_with("1..") && self.token.len() <= 6;
        if !self.token.is_empty() && !is_keyword && !is_range {
            self.pending = Some(plain(&self.token).into_owned());
        }
        self.token.clear();
        self.state = next;
    }

    fn end_value(&mut self) -> Result<(), String> {
        self.end_token(Within::Data);
        self.flush()
    }

    fn flush(&mut self) -> Result<(), String> {
        let Some(text) = self.pending.take() else {
            return Ok(());
        };
        let key = std::mem::take(&mut self.key);
        self.builder.scalar(&key, &text, self.line)
    }
}

/// A word processor may have made the quotes curly.
fn closes(symbol: char, opening: char) -> bool {
    symbol == opening || matches!((opening, symbol), ('“', '”') | ('‘', '’') | (_, '\n'))
}

fn unescaped(text: String) -> String {
    if !text.contains('\\') {
        return text;
    }
    serde_json::from_str(&format!("\"{text}\"")).unwrap_or(text)
}
