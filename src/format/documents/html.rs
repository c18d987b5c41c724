//! A web page as blocks: its tables, and the lines of text that a browser shows between them.

use super::html_tables::{map_in_classes, rows_of};
use super::html_tree::{self, Element};
use crate::format::limits::DOCUMENT_MIB;
use crate::format::lines::{Line, Lines};
use crate::format::source::Block;
use crate::format::table::{Row, Table};

const INLINE: &str = "a b i u em strong span font code tt small big input";
/// A page, or a piece that is cut out of one, starts with one of these.
const FIRST_TAGS: &str =
    "html head body meta title style table tbody tr div pre p h1 h2 h3 form center";

/// Whether the present line opens a web page.
pub fn starts(lines: &mut Lines<'_>) -> bool {
    let Some(rest) = lines.seen(0).text.trim_start().strip_prefix('<') else {
        return false;
    };
    let tag = rest.split([' ', '>']).next().unwrap_or_default();
    let is_html = |line: &Line| {
        let opening = String::from_iter(line.text.chars().take(400)).to_lowercase();
        opening.contains("<html") || opening.contains("<!doctype html")
    };
    FIRST_TAGS
        .split(' ')
        .any(|known| tag.eq_ignore_ascii_case(known))
        || (0..8).any(|distance| lines.peek(distance).is_some_and(is_html))
}

/// Takes all that is left of the input.
pub fn read(lines: &mut Lines<'_>) -> Result<Vec<Block<'static>>, String> {
    let first_line = lines.seen(0).number;
    let root = html_tree::parse(&lines.take_all(DOCUMENT_MIB)?, first_line);
    let mut page = Page::default();
    page.show(&root, false);
    page.end_text();
    let mut hidden = Vec::new();
    collect_hidden(&root, &mut hidden);
    page.blocks.push(Block::Hidden(hidden));
    Ok(page.blocks)
}

#[derive(Default)]
struct Page {
    blocks: Vec<Block<'static>>,
    /// The lines since the last table, and the one that is being written.
    shown: Vec<Line>,
    current: Option<Line>,
}

impl Page {
    /// Ends the line. An empty one is kept only where the page `keeps_lines`.
    fn end_line(&mut self, keeps_lines: bool) {
        let is_kept = |line: &Line| keeps_lines || !line.text.trim_ascii().is_empty();
        self.shown.extend(self.current.take().filter(is_kept));
    }

    fn end_text(&mut self) {
        self.end_line(false);
        let lines = Lines::prepared(std::mem::take(&mut self.shown));
        self.blocks.push(Block::Text(lines));
    }

    fn show(&mut self, element: &Element, keeps_lines: bool) {
        // Links name other pages' puzzles and rules.
        if element.is_unseen() || element.tag == "a" && element.attributes.contains_key("href") {
            return;
        }
        if let Some(rows) = rows_of(element) {
            for rows in [rows].into_iter().chain(map_in_classes(element)) {
                self.end_text();
                let row_of = |texts| Row::new(element.line, 0).with_texts(texts);
                let table = Table::new(rows.iter().map(row_of).collect());
                self.blocks.push(Block::of_table(table));
            }
            return;
        }
        for (piece, number) in element.text.split('\n').zip(element.line..) {
            if number > element.line {
                self.end_line(keeps_lines);
            }
            let line = self
                .current
                .get_or_insert_with(|| Line::new(number, String::new()));
            line.text += &piece.replace('\t', if keeps_lines { "\t" } else { " " });
        }
        let keeps_lines = element.is_among("pre textarea code root");
        for child in &element.children {
            let is_block = !child.tag.is_empty() && !child.is_among(INLINE);

            if is_block {
                self.end_line(false);
            }
            self.show(child, keeps_lines);
            if is_block {
                self.end_line(false);
            }
        }
    }
}

/// The long attributes and the scripts under `element`.
fn collect_hidden(element: &Element, hidden: &mut Vec<Line>) {
    let may_be_a_puzzle = |value: &&String| value.len() >= 81 && !value.contains(['(', '%']);
    for value in element.attributes.values().filter(may_be_a_puzzle) {
        hidden.push(Line::new(element.line, value.replace('\n', " ")));
    }
    for child in &element.children {
        let script = child.text.lines().filter(|_| element.tag == "script");
        for (text, number) in script.zip(child.line..) {
            hidden.push(Line::new(number, text.into()));
        }
        collect_hidden(child, hidden);
    }
}
