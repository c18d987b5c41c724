//! YAML. Nearly any text is valid YAML, so only one with a list or a block in it is taken for that.

use saphyr_parser::{Event, Parser, ScanError};

use super::builder::Builder;
use crate::format::cells::{Cell, is_side};
use crate::format::limits::{DOCUMENT_BYTES, TOO_LARGE};
use crate::format::lines::{Line, Lines, Spacing};

/// The lines that are looked at for a sign of YAML.
const GLANCE: usize = 60;

/// The value, if the line is `key: value`.
fn value_of_key(text: &str) -> Option<&str> {
    let (key, value) = text.split_once(':')?;
    let is_in_a_key = |symbol: char| symbol.is_alphanumeric() || "_- ".contains(symbol);
    let is_key = key.starts_with(char::is_alphabetic) && key.chars().all(is_in_a_key);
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
    let is_row = line.row().is_some_and(|row| {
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
        if !line.is_gap() {
            opens_block = value == Some("") || text == "---";
        }
    }
    false
}

/// Reads the whole document. The error has its line.
pub fn read(lines: &mut Lines<'_>, builder: &mut Builder) -> Result<(), (usize, String)> {
    let first_line = lines.seen(0).number;
    let mut text = String::new();
    while let Some(line) = lines.peek(0).filter(|line| may_be_yaml(&line.text)) {
        text = text + &line.text + "\n";
        lines.skip(1);
        if text.len() as u64 > DOCUMENT_BYTES {
            *lines = Lines::default();
            return Err((first_line, TOO_LARGE.into()));
        }
    }

    // In a mapping, the parser gives keys and values by turns.
    let mut is_mapping = Vec::new();
    let mut key = None;
    for event in Parser::new_from_str(&text) {
        let malformed = |error: ScanError| {
            let reason = format!("this is not well-formed YAML: {}", error.info());
            (first_line + error.marker().line() - 1, reason)
        };
        let (event, span) = event.map_err(malformed)?;
        let line = first_line + span.start.line() - 1;
        let own_key: Option<String> = key.take();
        let name = own_key.as_deref().unwrap_or_default();
        let result = match event {
            Event::Scalar(text, ..) if is_mapping.last() == Some(&true) && own_key.is_none() => {
                key = Some(text.into_owned());
                Ok(())
            }
            Event::Scalar(text, ..) => {
                builder.scalar(name, if text == "~" { "null" } else { &text }, line)
            }
            Event::SequenceStart(..) | Event::MappingStart(..) => {
                is_mapping.push(matches!(event, Event::MappingStart(..)));
                builder.open(name, line)
            }
            Event::SequenceEnd | Event::MappingEnd => {
                is_mapping.pop().map_or(Ok(()), |_| builder.close())
            }
            Event::Alias(_) => Err("YAML aliases are not read; write the value out".into()),
            _ => Ok(()),
        };
        result.map_err(|reason| (line, reason))?;
    }
    Ok(())
}
