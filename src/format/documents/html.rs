//! A web page as the lines of text that a browser shows, with a tab between the cells of a table.

use super::html_tree::{self, Child, Element};
use crate::format::cells::{is_area, is_side};
use crate::format::limits::{DOCUMENT_BYTES, TOO_LARGE};
use crate::format::lines::{Flaw, Line, Lines};

/// Menus and links name other pages' puzzles and rules, so they are left out too.
const UNSEEN: [&str; 9] = [
    "script", "style", "template", "nav", "footer", "aside", "select", "button", "noscript",
];
const INLINE: [&str; 13] = [
    "a", "b", "i", "u", "em", "strong", "span", "font", "code", "tt", "small", "big", "input",
];

type Matrix = Vec<Vec<String>>;

/// Whether the present line opens a web page, or a table cut out of one.
pub fn starts_page(lines: &mut Lines<'_>) -> bool {
    let opening = |line: &Line| {
        line.text
            .trim_start()
            .chars()
            .take(400)
            .collect::<String>()
            .to_lowercase()
    };
    let Some(first) = lines
        .peek(0)
        .filter(|line| line.text.trim_start().starts_with('<'))
        .map(opening)
    else {
        return false;
    };
    let tag = first[1..].split([' ', '>']).next().unwrap_or_default();
    let tags = [
        "html", "head", "body", "meta", "title", "style", "table", "tbody", "tr", "div", "pre",
        "p", "h1", "h2", "h3", "form", "center",
    ];
    let is_html = |text: &str| text.contains("<html") || text.contains("<!doctype html");
    tags.contains(&tag)
        || (0..8).any(|distance| {
            lines
                .peek(distance)
                .is_some_and(|line| is_html(&opening(line)))
        })
}

#[derive(Default)]
pub struct Page {
    pub shown: Vec<Line>,
    /// Its scripts and long attributes.
    pub hidden: Vec<Line>,
    /// Where each line of the source starts, and its number.
    line_starts: Vec<(usize, usize)>,
    /// The line that is being written, and its place in the source.
    current: String,
    offset: usize,
}

impl Page {
    /// Takes all that is left of the input.
    pub fn read(lines: &mut Lines<'_>) -> Result<Self, String> {
        let mut page = Self::default();
        let mut source = String::new();
        while let Some(line) = lines.take() {
            page.line_starts.push((source.len(), line.number));
            source += &line.text;
            if line.flaw != Some(Flaw::Unfinished) {
                source.push('\n');
            }
            if source.len() as u64 > DOCUMENT_BYTES {
                return Err(TOO_LARGE.into());
            }
        }
        let root = html_tree::parse(&source);
        page.show(&root);
        page.break_line();
        page.collect_hidden(&root);
        Ok(page)
    }

    fn line_at(&self, offset: usize) -> usize {
        let after = self
            .line_starts
            .partition_point(|&(start, _)| start <= offset);
        self.line_starts[..after]
            .last()
            .map_or(1, |&(_, number)| number)
    }

    fn write(&mut self, text: &str, mut offset: usize) {
        for piece in text.split_inclusive('\n') {
            if self.current.is_empty() {
                self.offset = offset;
            }
            self.current += piece.trim_end_matches('\n');
            offset += piece.len();
            if piece.ends_with('\n') {
                self.end_line();
            }
        }
    }

    fn end_line(&mut self) {
        let text = std::mem::take(&mut self.current);
        self.shown.push(Line::new(self.line_at(self.offset), text));
    }

    /// Ends the line, unless there is nothing on it yet.
    fn break_line(&mut self) {
        if self.current.trim_matches([' ', '\t']).is_empty() {
            self.current.clear();
        } else {
            self.end_line();
        }
    }

    fn show(&mut self, element: &Element) {
        if is_unseen(element) || element.tag == "a" && element.attributes.contains_key("href") {
            return;
        }
        if let Some(rows) = table(element).or_else(|| grid_of_elements(element)) {
            self.break_line();
            // An empty line before and after keeps it apart from other tables.
            self.write("\n", element.offset);
            for row in rows.into_iter().chain(map_in_classes(element)) {
                self.offset = element.offset;
                self.current = row.join("\t");
                self.end_line();
            }
            return self.write("\n", element.offset);
        }
        let is_block = !INLINE.contains(&element.tag.as_str());
        if is_block {
            self.break_line();
        }
        let keeps_lines = matches!(element.tag.as_str(), "pre" | "textarea" | "code" | "");
        for child in &element.children {
            match child {
                Child::Element(child) => self.show(child),
                Child::Text { text, offset } if keeps_lines => self.write(text, *offset),
                Child::Text { text, offset } => {
                    for (index, line) in text.split('\n').enumerate() {
                        if index > 0 {
                            self.break_line();
                        }
                        self.write(&line.replace('\t', " "), *offset);
                    }
                }
            }
        }
        if is_block {
            self.break_line();
        }
    }

    fn collect_hidden(&mut self, element: &Element) {
        let number = self.line_at(element.offset);
        for value in element
            .attributes
            .values()
            .filter(|value| value.len() >= 81 && !value.contains(['(', '%']))
        {
            self.hidden
                .push(Line::new(number, value.replace('\n', " ")));
        }
        for child in &element.children {
            match child {
                Child::Element(child) => self.collect_hidden(child),
                Child::Text { text, .. } if element.tag == "script" => {
                    let lines = text.lines().zip(number..);
                    self.hidden
                        .extend(lines.map(|(line, number)| Line::new(number, line.to_owned())));
                }
                Child::Text { .. } => {}
            }
        }
    }
}

fn is_unseen(element: &Element) -> bool {
    let style = element.attribute("style").replace(' ', "");
    UNSEEN.contains(&element.tag.as_str())
        || element.attributes.contains_key("hidden")
        || element.attribute("type").eq_ignore_ascii_case("hidden")
        || style.contains("display:none")
        || style.contains("visibility:hidden")
}

/// All that an element shows, on one line. A field of a form shows its value.
fn text_of(element: &Element) -> String {
    let class = element.attribute("class");
    if is_unseen(element)
        || ["pencil", "candidate", "notes"]
            .iter()
            .any(|name| class.contains(name))
    {
        return String::new();
    }
    let mut text = if element.tag == "input" {
        element.attribute("value")
    } else {
        ""
    }
    .to_owned();
    for child in &element.children {
        match child {
            Child::Element(child) => text += &text_of(child),
            Child::Text { text: piece, .. } => text += piece,
        }
    }
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The elements with one of `tags` below `element`, but not those inside one another.
fn find<'e>(element: &'e Element, tags: &[&str], found: &mut Vec<&'e Element>) {
    for child in element.elements() {
        if tags.contains(&child.tag.as_str()) {
            found.push(child);
        } else if child.tag != "table" {
            find(child, tags, found);
        }
    }
}

fn found<'e>(element: &'e Element, tags: &[&str]) -> Vec<&'e Element> {
    let mut all = Vec::new();
    find(element, tags, &mut all);
    all
}

/// The rows of a table. Each cell may be a table for one box. `None` for a table that only lays
/// out the page.
fn table(element: &Element) -> Option<Matrix> {
    if element.tag != "table"
        && element.tag != "tbody"
        && !element.elements().any(|child| child.tag == "tr")
    {
        return None;
    }
    let mut rows = Matrix::new();
    for row in found(element, &["tr"]) {
        let blocks: Vec<Matrix> = found(row, &["td", "th"])
            .into_iter()
            .map(table_cell)
            .collect::<Option<_>>()?;
        let height = blocks.first().map_or(0, Vec::len);
        if blocks.iter().any(|block| block.len() != height) {
            return None;
        }
        rows.extend((0..height).map(|index| {
            blocks
                .iter()
                .flat_map(|block| block[index].clone())
                .collect()
        }));
    }
    let captions = found(element, &["caption"])
        .into_iter()
        .map(|caption| vec![text_of(caption)]);
    Some(captions.chain(rows).collect())
}

/// Classes like `region_3` on every cell of a table are a map, which is shown under it.
fn map_in_classes(table: &Element) -> Matrix {
    let labels = |stem: &str| -> Option<Matrix> {
        let label = |cell: &Element| {
            let mut classes = cell.attribute("class").split(' ');
            let label = classes
                .find_map(|class| class.strip_prefix(stem))?
                .trim_matches(['_', '-']);
            (1..=3).contains(&label.len()).then(|| label.to_owned())
        };
        let row = |row: &Element| found(row, &["td"]).into_iter().map(label).collect();
        let rows: Matrix = found(table, &["tr"])
            .into_iter()
            .map(row)
            .collect::<Option<_>>()?;
        (rows.len() >= 4).then_some(rows)
    };
    let gap = Vec::new();
    if labels("cage").is_some() {
        // The sums stand among the givens, where they cannot be told apart.
        return vec![gap, vec!["Cages".to_owned()]];
    }
    labels("region").map_or_else(Vec::new, |map| [vec![gap], map].concat())
}

fn table_cell(cell: &Element) -> Option<Matrix> {
    match found(cell, &["table", "pre", "br"])[..] {
        [inner] if inner.tag == "table" && text_of(inner).len() == text_of(cell).len() => {
            table(inner).filter(|rows| rows.len() <= 11)
        }
        [] => Some(vec![vec![text_of(cell)]]),
        // An editor puts a line break into a cell that is empty.
        _ => Some(vec![vec![text_of(cell)]]).filter(|cell| cell[0][0].len() <= 3),
    }
}

/// A grid made of other elements: one for each cell, perhaps within one for each row or box.
fn grid_of_elements(element: &Element) -> Option<Matrix> {
    let cells = |parent: &Element| -> Option<Vec<String>> {
        parent
            .elements()
            .map(|cell| Some(text_of(cell)).filter(|text| text.len() <= 3 && cell.tag != "br"))
            .collect()
    };
    let count = element.elements().count();
    let has_groups = is_side(count)
        && element
            .elements()
            .all(|group| group.elements().count() == count);
    if !has_groups {
        let cells = cells(element)
            .filter(|_| is_area(count) && count >= 36)
            .filter(|cells| cells.iter().any(|cell| !cell.is_empty()))?;
        return Some(
            cells
                .chunks(count.isqrt())
                .map(<[String]>::to_vec)
                .collect(),
        );
    }
    let groups: Matrix = element.elements().map(cells).collect::<Option<_>>()?;
    let class = element.elements().next()?.attribute("class").to_lowercase();
    let is =
        |names: &[&str]| !class.contains("row") && names.iter().any(|name| class.contains(name));
    let box_side = count.isqrt();
    let cell = |row: usize, column: usize| {
        if is(&["box", "block", "square", "region", "sub"]) && box_side * box_side == count {
            &groups[row / box_side * box_side + column / box_side]
                [row % box_side * box_side + column % box_side]
        } else if is(&["col"]) {
            &groups[column][row]
        } else {
            &groups[row][column]
        }
    };
    Some(
        (0..count)
            .map(|row| (0..count).map(|column| cell(row, column).clone()).collect())
            .collect(),
    )
}
