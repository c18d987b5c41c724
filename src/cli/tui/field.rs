//! Text being typed.

use ratatui::crossterm::event::KeyCode;

#[derive(Clone, Default)]
pub struct Field {
    pub text: String,
    /// In bytes.
    pub cursor: usize,
}

impl Field {
    pub fn new(text: impl Into<String>) -> Self {
        let text = text.into();
        Self {
            cursor: text.len(),
            text,
        }
    }

    pub fn insert(&mut self, text: &str) {
        self.text.insert_str(self.cursor, text);
        self.cursor += text.len();
    }

    pub fn edit(&mut self, key: KeyCode) {
        let (before, after) = self.text.split_at(self.cursor);
        let previous = before.char_indices().next_back().map_or(0, |(at, _)| at);
        let next = self.cursor + after.chars().next().map_or(0, char::len_utf8);
        let start = before.rfind('\n').map_or(0, |at| at + 1);
        let end = self.cursor + after.find('\n').unwrap_or(after.len());
        let column = before[start..].chars().count();
        let in_line = |start: usize| {
            let line = self.text[start..].split('\n').next().unwrap_or_default();
            start
                + line
                    .char_indices()
                    .nth(column)
                    .map_or(line.len(), |(at, _)| at)
        };
        match key {
            KeyCode::Char(symbol) => self.insert(symbol.encode_utf8(&mut [0; 4])),
            KeyCode::Backspace => {
                self.text.drain(previous..self.cursor);
                self.cursor = previous;
            }
            KeyCode::Delete => drop(self.text.drain(self.cursor..next)),
            KeyCode::Left => self.cursor = previous,
            KeyCode::Right => self.cursor = next,
            KeyCode::Home => self.cursor = start,
            KeyCode::End => self.cursor = end,
            KeyCode::Up if start > 0 => {
                self.cursor = in_line(before[..start - 1].rfind('\n').map_or(0, |at| at + 1))
            }
            KeyCode::Down if end < self.text.len() => self.cursor = in_line(end + 1),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn editing_goes_by_characters_and_lines() {
        let mut field = Field::new("1é3\n45");
        for key in [
            KeyCode::Up,
            KeyCode::Backspace,
            KeyCode::Char('2'),
            KeyCode::Down,
            KeyCode::Home,
            KeyCode::Delete,
        ] {
            field.edit(key);
        }
        assert_eq!((field.text.as_str(), field.cursor), ("123\n5", 4));
    }
}
