//! The elements of a web page, with the end tags that browsers infer.

use std::collections::BTreeMap;

use html5gum::{DefaultEmitter, Token, Tokenizer};

/// Elements deeper than this become the siblings of their parents, as in a browser.
const DEEPEST: usize = 200;
const VOID: &str = "br hr img input meta link col wbr source base";
/// Menus name other pages' puzzles and rules, so they are left out too.
const UNSEEN: &str = "script style template nav footer aside select button noscript";

/// A piece of text is an element without a tag.
#[derive(Default)]
pub struct Element {
    pub tag: String,
    pub text: String,
    pub attributes: BTreeMap<String, String>,
    pub children: Vec<Element>,
    pub line: usize,
}

impl Element {
    /// Its children that have a tag.
    pub fn elements(&self) -> Vec<&Element> {
        Vec::from_iter(self.children.iter().filter(|child| !child.tag.is_empty()))
    }

    pub fn attribute(&self, name: &str) -> &str {
        self.attributes.get(name).map_or("", String::as_str)
    }

    /// Whether its tag is one of the words of `tags`.
    pub fn is_among(&self, tags: &str) -> bool {
        tags.split(' ').any(|tag| tag == self.tag)
    }

    pub fn is_unseen(&self) -> bool {
        let style = self.attribute("style").replace(' ', "");
        self.is_among(UNSEEN)
            || self.attributes.contains_key("hidden")
            || self.attribute("type").eq_ignore_ascii_case("hidden")
            || style.contains("display:none")
            || style.contains("visibility:hidden")
    }
}

pub fn parse(source: &str, first_line: usize) -> Element {
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(true);
    let string = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let line_ends = Vec::from_iter(memchr::memchr_iter(b'\n', source.as_bytes()));
    let line_at = |offset| first_line + line_ends.partition_point(|&end| end < offset);
    let mut open = OpenElements(vec![Element::default()]);
    open.0[0].tag = "root".into();
    for token in Tokenizer::new_with_emitter(source, emitter).flatten() {
        let mut element = Element::default();
        match token {
            Token::StartTag(tag) => {
                for (name, value) in &tag.attributes {
                    element.attributes.insert(string(name), string(value));
                }
                (element.tag, element.line) = (string(&tag.name), line_at(tag.span.start));
                open.start(element, tag.self_closing);
            }
            Token::String(text) => {
                (element.text, element.line) = (string(&text), line_at(text.span.start));
                open.start(element, true);
            }
            Token::EndTag(tag) => open.end(&string(&tag.name)),
            _ => {}
        }
    }
    open.close_down_to(1);
    open.0.swap_remove(0)
}

/// From the root down to the element that is being filled.
struct OpenElements(Vec<Element>);

impl OpenElements {
    fn start(&mut self, element: Element, is_self_closing: bool) {
        match element.tag.as_str() {
            "td" | "th" => self.end("td th"),
            "tr" | "thead" | "tbody" | "tfoot" => self.end("tr"),
            "p" | "table" | "div" | "pre" => self.end("p"),
            "li" => self.end("li"),
            "body" => self.end("head"),
            _ => {}
        }
        let depth = self.0.len();
        let is_empty = is_self_closing || element.is_among(VOID) || depth > DEEPEST;
        self.0.push(element);
        self.close_down_to(depth + usize::from(!is_empty));
    }

    /// Closes the innermost open element with one of `tags`. Only a table's own end tag leaves a table.
    fn end(&mut self, tags: &str) {
        let depth = self
            .0
            .iter()
            .rposition(|open| open.is_among(tags) || open.tag == "table");
        if let Some(depth) = depth.filter(|&depth| depth > 0 && self.0[depth].is_among(tags)) {
            self.close_down_to(depth);
        }
    }

    fn close_down_to(&mut self, depth: usize) {
        for parent in (depth - 1..self.0.len() - 1).rev() {
            let child = self.0.remove(parent + 1);
            self.0[parent].children.push(child);
        }
    }
}
