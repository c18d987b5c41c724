//! The elements of a web page, with the end tags that browsers infer.

use std::collections::BTreeMap;

use html5gum::{DefaultEmitter, Token, Tokenizer};

/// Elements deeper than this become the siblings of their parents, as in a browser.
const DEEPEST: usize = 200;
const VOID: [&str; 10] = [
    "br", "hr", "img", "input", "meta", "link", "col", "wbr", "source", "base",
];

#[derive(Default)]
pub struct Element {
    pub tag: String,
    pub attributes: BTreeMap<String, String>,
    pub children: Vec<Child>,
    /// Its place in the source, in bytes.
    pub offset: usize,
}

pub enum Child {
    Element(Element),
    Text { text: String, offset: usize },
}

impl Element {
    pub fn elements(&self) -> impl Iterator<Item = &Element> {
        self.children.iter().filter_map(|child| match child {
            Child::Element(element) => Some(element),
            Child::Text { .. } => None,
        })
    }

    pub fn attribute(&self, name: &str) -> &str {
        self.attributes.get(name).map_or("", String::as_str)
    }
}

pub fn parse(source: &str) -> Element {
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(true);
    let string = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let mut open = OpenElements(vec![Element::default()]);
    for token in Tokenizer::new_with_emitter(source, emitter).flatten() {
        match token {
            Token::StartTag(tag) => {
                let attributes = tag
                    .attributes
                    .iter()
                    .map(|(name, value)| (string(name), string(value)));
                let element = Element {
                    tag: string(&tag.name),
                    attributes: attributes.collect(),
                    children: Vec::new(),
                    offset: tag.span.start,
                };
                open.start(element, tag.self_closing);
            }
            Token::EndTag(tag) => open.end(&[&string(&tag.name)]),
            Token::String(text) => open.add(Child::Text {
                text: string(&text),
                offset: text.span.start,
            }),
            _ => {}
        }
    }
    open.close_down_to(1);
    open.0.pop().unwrap_or_default()
}

/// From the root down to the element that is being filled.
struct OpenElements(Vec<Element>);

impl OpenElements {
    fn add(&mut self, child: Child) {
        if let Some(parent) = self.0.last_mut() {
            parent.children.push(child);
        }
    }

    fn start(&mut self, element: Element, is_self_closing: bool) {
        match element.tag.as_str() {
            "td" | "th" => self.end(&["td", "th"]),
            "tr" | "thead" | "tbody" | "tfoot" => self.end(&["tr"]),
            "p" | "table" | "div" | "pre" => self.end(&["p"]),
            "li" => self.end(&["li"]),
            "body" => self.end(&["head"]),
            _ => {}
        }
        if is_self_closing || VOID.contains(&element.tag.as_str()) || self.0.len() > DEEPEST {
            self.add(Child::Element(element));
        } else {
            self.0.push(element);
        }
    }

    /// Closes the innermost open element with one of `tags`. Only a table's own end tag leaves a table.
    fn end(&mut self, tags: &[&str]) {
        for depth in (1..self.0.len()).rev() {
            let tag = self.0[depth].tag.as_str();
            if tags.contains(&tag) {
                return self.close_down_to(depth);
            }
            if tag == "table" {
                return;
            }
        }
    }

    fn close_down_to(&mut self, depth: usize) {
        while self.0.len() > depth {
            if let Some(element) = self.0.pop() {
                self.add(Child::Element(element));
            }
        }
    }
}
