//! YAML. Nearly any text is valid YAML, so only one with a list or a block in it is taken for that.

use saphyr_parser::{Event, Parser};

use super::builder::Builder;
use crate::format::cells::{Cell, is_side};
use crate::format::limits::{DOCUMENT_BYTES, TOO_LARGE};
use crate::format::lines::{Line, Lines, Spacing};

/// The lines that are looked at for a sign of YAML.
const GLANCE: usize = 60;

/// The value, if the line is `key: value`.
fn value_of_key(text: &str) -> Option<&str> {
    let (key, value) = text.split_once(':')?;
    let is_key = key.starts_with(char::is_alphabetic)
        && key
            .chars()
            .all(|symbol| symbol.is_alphanumeric() || "_- ".contains(symbol));
    (is_key && (value.is_empty() || value.starts_with(' '))).then(|| value.trim())
}

fn may_be_yaml(text: &str) -> bool {
    text.is_empty()
        || text == "..."
        || text.starts_with([' ', '-', '#', ']', '}'])
        || value_of_key(text).is_some()
}

/// `- 3 - - 8`, with dashes for blanks, is no list.
fn is_item(line: &Line) -> bool {
    let is_other_blank = |cell: &Cell| cell.marks_a_blank() && *cell != Cell::Mark('-');
    let is_row = line.content().row().is_some_and(|row| {
        row.spacing == Spacing::Spaced
            && is_side(row.width())
            && !row.cells.iter().any(is_other_blank)
    });
    line.text.trim_start().starts_with("- ") && !is_row
}

pub fn starts(lines: &mut Lines<'_>) -> bool {
    let mut opens_block = false;
    for distance in 0..GLANCE {
        let Some(line) = lines.peek(distance).filter(|line| may_be_yaml(&line.text)) else {
            return false;
        };
        let text = line.text.trim();
        let item = text.strip_prefix("- ").filter(|_| is_item(line));
        let value = value_of_key(item.unwrap_or(text));
        if distance == 0 && value.is_none() && item.is_none() && text != "---" {
            return false;
        }
        let has_nested_value = value.is_some_and(|value| {
            value.starts_with(['|', '>']) && value.len() <= 2
                || value.starts_with("[[")
                || value == "["
        });
        let is_nested_item = item.is_some_and(|item| {
            opens_block || value.is_some() || item.starts_with(['[', '"', '\'', '-'])
        });
        let is_nested_key = opens_block && value.is_some() && line.text.starts_with(' ');
        if has_nested_value || is_nested_item || is_nested_key {
            return true;
        }
        if !line.content().is_gap() {
            opens_block = value == Some("") || text == "---";
        }
    }
    false
}

/// Reads the whole document. The error has its line.
pub fn read(lines: &mut Lines<'_>, builder: &mut Builder) -> Result<(), (usize, String)> {
    let first_line = lines.seen(0).number;
    let mut text = String::new();
    while let Some(line) = lines.take() {
        if !may_be_yaml(&line.text) {
            lines.put_back(line);
            break;
        }
        text = text + &line.text + "\n";
        if text.len() as u64 > DOCUMENT_BYTES {
            return Err((line.number, TOO_LARGE.into()));
        }
    }

    let mut keys = Keys::default();
    for event in Parser::new_from_str(&text) {
        let (event, span) = event.map_err(|error| {
            let line = first_line + error.marker().line() - 1;
            (
                line,
                format!("this is not well-formed YAML: {}", error.info()),
            )
        })?;
        let line = first_line + span.start.line() - 1;
        keys.feed(event, line, builder)
            .map_err(|reason| (line, reason))?;
    }
    Ok(())
}

/// In a mapping, the parser gives keys and values by turns.
#[derive(Default)]
struct Keys {
    /// For each open group, whether it is a mapping.
    is_mapping: Vec<bool>,
    key: Option<String>,
}

impl Keys {
    fn feed(&mut self, event: Event<'_>, line: usize, builder: &mut Builder) -> Result<(), String> {
        let awaits_key = self.is_mapping.last() == Some(&true) && self.key.is_none();
        match event {
            Event::Scalar(text, ..) if awaits_key => self.key = Some(text.into_owned()),
            Event::Scalar(text, ..) => {
                let text = if text == "~" { "null" } else { &text };
                builder.scalar(&self.key.take().unwrap_or_default(), text, line)?;
            }
            Event::SequenceStart(..) | Event::MappingStart(..) => {
                self.is_mapping
                    .push(matches!(event, Event::MappingStart(..)));
                builder.open(&self.key.take().unwrap_or_default(), line)?;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                self.is_mapping.pop();
                builder.close()?;
            }
            Event::Alias(_) => return Err("YAML aliases are not read; write the value out".into()),
            _ => {}
        }
        Ok(())
    }
}
