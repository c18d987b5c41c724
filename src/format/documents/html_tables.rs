//! The elements of a web page that are tables, or look like one.

use itertools::Itertools;

use super::html_tree::Element;
use crate::format::cells::{is_area, is_side};

/// The text in each cell, row by row.
type Matrix = Vec<Vec<String>>;

/// `None` unless `element` is a table or a grid.
pub fn rows_of(element: &Element) -> Option<Matrix> {
    table(element).or_else(|| grid_of_elements(element))
}

/// All that an element shows, on one line. A field of a form shows its value.
fn text_of(element: &Element) -> String {
    let class = element.attribute("class");
    let names_of_marks = ["pencil", "candidate", "notes"];
    if element.is_unseen() || names_of_marks.iter().any(|name| class.contains(name)) {
        return String::new();
    }
    let own = if element.tag == "input" {
        element.attribute("value")
    } else {
        &element.text
    };
    own.to_owned() + &element.children.iter().map(text_of).join("")
}

fn words_of(element: &Element) -> String {
    text_of(element).split_whitespace().join(" ")
}

/// The elements with one of `tags` below `element`, but not those inside one another.
fn found<'e>(element: &'e Element, tags: &str) -> Vec<&'e Element> {
    let in_child = |child: &'e Element| match child.is_among(tags) {
        true => vec![child],
        false if child.tag == "table" => Vec::new(),
        false => found(child, tags),
    };
    element.children.iter().flat_map(in_child).collect()
}

/// Each cell may be a table for one box. `None` for a table that only lays out the page.
fn table(element: &Element) -> Option<Matrix> {
    if !element.is_among("table tbody") && !element.children.iter().any(|child| child.tag == "tr") {
        return None;
    }
    let captions = found(element, "caption").into_iter();
    let mut rows = captions
        .map(|caption| vec![words_of(caption)])
        .collect_vec();
    for row in found(element, "tr") {
        let boxes = found(row, "td th").into_iter().map(table_cell);
        let boxes: Vec<Matrix> = boxes.collect::<Option<_>>()?;
        let height = boxes.iter().map(Vec::len).dedup().at_most_one().ok()?;
        let across = |index: usize| boxes.iter().map(|rows| rows[index].clone()).concat();
        rows.extend((0..height.unwrap_or(0)).map(across));
    }
    Some(rows)
}

fn table_cell(cell: &Element) -> Option<Matrix> {
    let words = words_of(cell);
    match found(cell, "table pre br")[..] {
        [inner] if inner.tag == "table" && words_of(inner) == words => {
            table(inner).filter(|rows| rows.len() <= 11)
        }
        // An editor puts a line break into a cell that is empty.
        ref inner => (inner.is_empty() || words.len() <= 3).then(|| vec![vec![words]]),
    }
}

/// Classes like `region_3` on every cell of a table are a map, which goes under it.
pub fn map_in_classes(table: &Element) -> Option<Matrix> {
    let labels = |stem: &str| {
        let label = |cell: &Element| {
            let (_, rest) = cell.attribute("class").split_once(stem)?;
            let label = rest.split(' ').next()?.trim_matches(['_', '-']);
            (1..=3).contains(&label.len()).then(|| label.to_owned())
        };
        let row = |row: &Element| found(row, "td").into_iter().map(label).collect();
        let rows: Option<Matrix> = found(table, "tr").into_iter().map(row).collect();
        rows.filter(|rows| rows.len() >= 4)
    };
    // The sums of cages stand among the givens, where they cannot be told apart.
    labels("cage")
        .map(|_| vec![vec!["Cages".into()]])
        .or_else(|| labels("region"))
}

/// A grid made of other elements: one for each cell, perhaps within one for each row, column or box.
fn grid_of_elements(element: &Element) -> Option<Matrix> {
    let groups = element.elements();
    let side = groups.len();
    let has_groups = is_side(side) && groups.iter().all(|group| group.elements().len() == side);
    let mut cells = groups.clone();
    if has_groups {
        cells = groups.iter().flat_map(|group| group.elements()).collect();
    } else if !is_area(cells.len()) || cells.len() < 36 {
        return None;
    }
    let side = cells.len().isqrt();
    let text =
        |cell: &&Element| Some(words_of(cell)).filter(|text| text.len() <= 3 && cell.tag != "br");
    let texts: Vec<String> = cells.iter().map(text).collect::<Option<_>>()?;

    let class = groups[0].attribute("class").to_lowercase();
    let is = |names: &[&str]| {
        has_groups && !class.contains("row") && names.iter().any(|name| class.contains(name))
    };
    let root = side.isqrt();
    let index = |row: usize, column: usize| match is(&["box", "block", "square", "region", "sub"]) {
        true if root * root == side => {
            (row / root * root + column / root) * side + row % root * root + column % root
        }
        _ if is(&["col"]) => column * side + row,
        _ => row * side + column,
    };
    let text_at = |row, column| texts[index(row, column)].clone();
    let row = |row| (0..side).map(|column| text_at(row, column)).collect();
    (!texts.concat().is_empty()).then(|| (0..side).map(row).collect())
}
