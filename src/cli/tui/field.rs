//! Text being typed. The library edits one line, and this adds the moves between lines.

use ratatui::crossterm::event::KeyCode;
use tui_input::{Input, InputRequest};

#[derive(Clone, Default)]
pub struct Field(Input);

impl Field {
    pub fn new(text: impl Into<String>) -> Self {
        Self(Input::new(text.into()))
    }

    pub fn text(&self) -> &str {
        self.0.value()
    }

    /// The text before the cursor, and the rest.
    pub fn halves(&self) -> (&str, &str) {
        let before = self.text().chars().take(self.0.cursor());
        self.text().split_at(before.map(char::len_utf8).sum())
    }

    /// The library inserts one character at a time, which is too slow for a long paste.
    pub fn insert(&mut self, text: &str) {
        let (before, after) = self.halves();
        let cursor = self.0.cursor() + text.chars().count();
        self.0 = Input::new([before, text, after].concat()).with_cursor(cursor);
    }

    pub fn edit(&mut self, key: KeyCode) {
        let (before, after) = self.halves();
        let length = |line: &str| line.chars().count();
        let mut upward = before.rsplit('\n').map(length);
        let mut downward = after.split('\n').map(length);
        let column = upward.next().unwrap_or(0);
        let start = self.0.cursor() - column;
        let end = self.0.cursor() + downward.next().unwrap_or(0);
        let above = |length: usize| start - 1 - length.saturating_sub(column);
        let below = |length: usize| end + 1 + length.min(column);
        let request = match key {
            KeyCode::Char(symbol) => Some(InputRequest::InsertChar(symbol)),
            KeyCode::Backspace => Some(InputRequest::DeletePrevChar),
            KeyCode::Delete => Some(InputRequest::DeleteNextChar),
            KeyCode::Left => Some(InputRequest::GoToPrevChar),
            KeyCode::Right => Some(InputRequest::GoToNextChar),
            KeyCode::Home => Some(InputRequest::SetCursor(start)),
            KeyCode::End => Some(InputRequest::SetCursor(end)),
            KeyCode::Up => upward.next().map(above).map(InputRequest::SetCursor),
            KeyCode::Down => downward.next().map(below).map(InputRequest::SetCursor),
            _ => None,
        };
        request.and_then(|request| self.0.handle(request));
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
        assert_eq!(field.halves(), ("123\n", "5"));
    }
}
