//! JSON, and lists as Python, C, MATLAB or MiniZinc write them. One lenient scanner reads them all.

use super::{TOO_LONG, Tree};
use crate::format::encoding::plain;
use crate::format::lines::{Line, PUZZLE_LIMIT};
use crate::format::reader::{Entry, Source};
use crate::format::text::{Cell, Content, content, names_a_solution};

#[derive(Default)]
pub struct Literal {
    tree: Tree,
    first_line: usize,
    pub line: usize,
    pub bytes: u64,
    /// It follows `NAME =`, and so may be any list of a program.
    is_assigned: bool,
    /// The word or string being read, with the quote that closes it.
    token: String,
    quote: Option<char>,
    escaped: bool,
    in_comment: bool,
    /// The last token, which is a key if a colon follows; and whether it was quoted.
    pending: Option<(String, bool)>,
    key: String,
    /// Whether the text so far calls for more: it ends in a comma, a colon or an opening bracket.
    expectant: bool,
}

impl Literal {
    pub fn start(source: &mut Source<'_>) -> Option<Self> {
        let next = source.lines.peek(0)?;
        let text = next.text.trim_start();
        let start = text
            .find('=')
            .filter(|_| text.starts_with(char::is_alphabetic))
            .map_or(0, |equals| equals + 1);
        let opener = start + text[start..].find(['[', '{', '('])?;
        let (name, callee, rest) = (
            &text[..start],
            text[start..opener].trim(),
            text[opener + 1..].trim_start(),
        );
        let is_call = callee.split(' ').count() <= 2
            && callee.ends_with(char::is_alphanumeric)
            && (start > 0 || rest.starts_with('['));
        let is_tag = rest
            .find([']', ')'])
            .is_some_and(|end| end > 0 && !rest[..end].contains([',', ' ', '[', '"', '\'']))
            && !is_call;
        let opens_data = rest.is_empty()
            || text[opener..].starts_with('{')
            || is_call
            || !rest.starts_with(char::is_alphabetic)
            || rest.starts_with("None")
            || rest.starts_with("null");
        // A row printed on its own is for the layouts of text.
        let is_row = start == 0
            && !next.cut
            && text.len() < 2000
            && text.trim_end_matches([',', ' ']).ends_with([']', ')', '}'])
            && !rest.contains(['[', '{', '(', ':'])
            && matches!(content(text), Content::Cells(row) if !row.packed && !row.cells.contains(&Cell::Word) && row.cells.iter().all(|cell| cell.needs() <= 121));
        if !(callee.is_empty() || is_call)
            || is_tag && start == 0
            || !opens_data
            || is_row
            || start > 0 && name.len() > 80
        {
            return None;
        }
        let (key, skipped) = (
            if source.begun && names_a_solution(name) {
                "other"
            } else {
                ""
            },
            next.text.len() - text.len() + opener,
        );
        let mut line = source.lines.take()?;
        line.text.drain(..skipped);
        let literal = Self {
            first_line: line.number,
            line: line.number,
            is_assigned: start > 0,
            key: key.to_owned(),
            expectant: true,
            ..Self::default()
        };
        source.lines.put_back(line);
        Some(literal)
    }

    /// Reads one line, or one piece of a long one.
    pub fn advance(&mut self, source: &mut Source<'_>) -> Result<bool, String> {
        // An unindented line that nothing called for starts the next record: this one was cut short.
        let breaks_off = |line: &Line| {
            line.number > self.line
                && !self.expectant
                && line.text.starts_with(|symbol: char| {
                    symbol == '{'
                        || symbol == '.' && line.text.len() > 60
                        || symbol.is_ascii_digit() && line.text.len() == 81
                })
        };
        let Some(line) = source
            .lines
            .peek(0)
            .is_some_and(|line| !breaks_off(line))
            .then(|| source.lines.take())
            .flatten()
        else {
            self.tree.salvage(source);
            source.found.push_back(Entry {
                line: self.first_line,
                name: None,
                reading: Err("this list or record is never closed".into()),
            });
            return Ok(false);
        };
        (self.line, self.bytes) = (line.number, self.bytes + line.text.len() as u64 + 1);
        for (index, symbol) in line
            .text
            .char_indices()
            .chain((!line.cut).then_some((line.text.len(), '\n')))
        {
            self.scan(symbol, source)?;
            if self.tree.depth() == 0 {
                let rest =
                    line.text[index + symbol.len_utf8()..].trim_start_matches([',', ';', ' ']);
                if rest.starts_with(['[', '{']) {
                    source.lines.put_back(Line {
                        text: rest.to_owned(),
                        ..line
                    });
                }
                if !self.tree.fruitful && !self.is_assigned {
                    source.found.push_back(Entry {
                        line: self.first_line,
                        name: None,
                        reading: Err("no puzzle found in this list or record".into()),
                    });
                }
                return Ok(false);
            }
        }
        if self.token.len() > PUZZLE_LIMIT {
            Err(TOO_LONG.into())
        } else {
            Ok(true)
        }
    }

    fn scan(&mut self, symbol: char, source: &mut Source<'_>) -> Result<(), String> {
        if let Some(quote) = self.quote {
            match (std::mem::take(&mut self.escaped), symbol) {
                (false, '\\') => self.escaped = true,
                (false, _)
                    if symbol == quote || symbol == '\n' || quote == '”' && symbol == '“' =>
                {
                    (self.quote, self.expectant) = (None, false);
                    self.pending = Some((unescaped(std::mem::take(&mut self.token)), true));
                }
                (true, _) => self.token.extend(['\\', symbol]),
                _ => self.token.push(symbol),
            }
            return Ok(());
        }
        self.in_comment = symbol != '\n' && (self.in_comment || matches!(symbol, '#' | '%' | '/'));
        if self.in_comment {
            return Ok(());
        }
        if !(symbol.is_whitespace() || ",;|:=[]{}()\"'“‘".contains(symbol)) {
            self.flush(source)?;
            self.token.push(symbol);
            self.expectant = false;
            return Ok(());
        }
        if !self.token.is_empty() {
            self.pending = Some((plain(&std::mem::take(&mut self.token)).into_owned(), false));
        }
        match symbol {
            ':' | '=' => self.key = self.pending.take().map(|token| token.0).unwrap_or_default(),
            '[' | '{' | '(' => {
                self.pending.take_if(|callee| symbol == '(' && !callee.1);
                self.flush(source)?;
                self.tree.open(&std::mem::take(&mut self.key), self.line)?;
            }
            ']' | '}' | ')' => self.flush(source).map(|()| self.tree.close(source))?,
            '"' | '\'' | '“' | '‘' => {
                self.flush(source)?;
                self.quote = Some(match symbol {
                    '“' => '”',
                    '‘' => '’',
                    _ => symbol,
                });
            }
            _ if symbol.is_whitespace() => return Ok(()),
            _ => self.flush(source)?,
        }
        self.expectant = !matches!(symbol, ']' | '}' | ')');
        Ok(())
    }

    fn flush(&mut self, source: &mut Source<'_>) -> Result<(), String> {
        let Some((text, quoted)) = self.pending.take() else {
            return Ok(());
        };
        self.tree.scalar(
            &std::mem::take(&mut self.key),
            &text,
            quoted,
            self.line,
            source,
        )
    }
}

fn unescaped(text: String) -> String {
    if text.contains('\\') {
        serde_json::from_str(&format!("\"{text}\"")).unwrap_or(text)
    } else {
        text
    }
}
