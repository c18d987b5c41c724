//! XML: a puzzle is an attribute, an element's text, or elements for its rows or cells.

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::builder::Builder;
use crate::format::limits::DOCUMENT_MIB;
use crate::format::lines::Lines;

/// Elements that are the members of a list when they are repeated. Others are named values.
const MEMBERS: [&str; 13] = [
    "row", "r", "tr", "line", "cell", "c", "td", "col", "item", "int", "v", "field", "given",
];

#[derive(Default)]
struct Xml {
    line: usize,
    /// The tag and the line of the innermost element, while it has neither attributes nor children.
    /// It may be a mere value.
    leaf: Option<(String, usize)>,
    /// The text of the innermost element so far.
    text: String,
}

pub fn starts(text: &str) -> bool {
    let tag = text.trim_start().strip_prefix('<').unwrap_or_default();
    tag.starts_with(|symbol: char| symbol.is_alphabetic() || "?!".contains(symbol))
        && !tag.starts_with("http")
}

fn malformed(error: impl std::fmt::Display) -> String {
    format!("this is not well-formed XML: {error}")
}

/// Takes all that is left of the input. The error has its line.
pub fn read(lines: &mut Lines<'_>, builder: &mut Builder) -> Result<(), (usize, String)> {
    let line = lines.seen(0).number;
    let source = lines
        .take_all(DOCUMENT_MIB)
        .map_err(|reason| (line, reason))?;
    let mut reader = quick_xml::Reader::from_str(&source);
    reader.config_mut().expand_empty_elements = true;
    let mut xml = Xml {
        line,
        ..Xml::default()
    };
    loop {
        let start = reader.buffer_position() as usize;
        let result = match reader.read_event() {
            Ok(Event::Eof) if builder.open.is_empty() && xml.leaf.is_none() => return Ok(()),
            Ok(event) => xml.take(event, builder),
            Err(error) => Err(malformed(error)),
        };
        result.map_err(|reason| (xml.line, reason))?;
        let markup = &source.as_bytes()[start..reader.buffer_position() as usize];
        xml.line += memchr::memchr_iter(b'\n', markup).count();
    }
}

impl Xml {
    fn take(&mut self, event: Event<'_>, builder: &mut Builder) -> Result<(), String> {
        match event {
            Event::Start(element) => return self.open(&element, builder),
            Event::End(_) => return self.close(builder),
            Event::Text(text) => self.text += &text,
            Event::CData(text) => self.text += &text,
            Event::GeneralRef(name) => {
                self.text += &unescape(&format!("&{};", &*name)).unwrap_or(" ".into())
            }
            Event::Eof => return Err("an element is never closed".into()),
            _ => {}
        }
        Ok(())
    }

    fn open(&mut self, element: &BytesStart<'_>, builder: &mut Builder) -> Result<(), String> {
        if let Some((parent, line)) = self.leaf.take() {
            builder.open(&parent, line)?;
        }
        self.text.clear();
        let tag = element.local_name().as_ref().to_owned();
        if element.attributes().next().is_none() && !builder.open.is_empty() {
            self.leaf = Some((tag, self.line));
            return Ok(());
        }
        builder.open(&tag, self.line)?;
        for attribute in element.attributes() {
            let attribute = attribute.map_err(malformed)?;
            let value = unescape(&attribute.value).unwrap_or(attribute.value.clone());
            builder.scalar(attribute.key.local_name().as_ref(), &value, self.line)?;
        }
        Ok(())
    }

    fn close(&mut self, builder: &mut Builder) -> Result<(), String> {
        let text = std::mem::take(&mut self.text);
        if let Some((tag, line)) = self.leaf.take() {
            return builder.scalar(&tag, text.trim(), line);
        }
        if !text.trim().is_empty() {
            builder.scalar("", text.trim(), self.line)?;
        }
        let members = builder
            .open
            .last_mut()
            .map_or(&mut [][..], |group| &mut group.members);
        for tag in MEMBERS {
            let repeated = Vec::from_iter(members.iter_mut().filter(|member| &*member.key == tag));
            if repeated.len() > 1 {
                repeated.into_iter().for_each(|node| node.key = "".into());
            }
        }
        builder.close()
    }
}
