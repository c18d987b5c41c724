//! The JSON of f-puzzles, and its links. There each rule is a key of its own, and new ones keep coming.
//! So a key that is not known to be harmless is a rule that evodoku lacks.

use percent_encoding::percent_decode_str;

use super::arrays::as_cell;
use super::node::Node;
use super::rules::rules_stated_by;
use super::scope::Scope;
use crate::board::{Rule, Shape};
use crate::format::cells::{Cell, Statement};
use crate::format::entries::{Entry, is_a_companion};

/// These keys are read here, or change nothing about the solution.
const KNOWN_KEYS: &str = "size grid diagonal+ diagonal- killercage title author ruleset solution \
    disabledlogic truecandidatesoptions highlightconflicts successmessage id name date difficulty source url";
const KNOWN_KEYS_OF_A_CELL: &str =
    "value given region c carray highlight centerpencilmarks cornerpencilmarks candidates";
/// A link unpacks to at most the square of its length, so it must be short.
const LONGEST_LINK: usize = 16_000;

/// The JSON in a line that is a link of f-puzzles, or one of SudokuPad to such a puzzle.
pub fn in_link(text: &str) -> Option<String> {
    let address = text
        .strip_prefix("http")
        .filter(|_| text.len() <= LONGEST_LINK)?;
    let (_, packed) = address
        .split_once("f-puzzles.com/?load=")
        .or(address.split_once("/fpuzzles"))?;
    let packed = percent_decode_str(packed.split(['&', '?', ' ']).next()?)
        .decode_utf8()
        .ok()?;
    let json = String::from_utf16(&lz_str::decompress_from_base64(&packed)?).ok()?;
    (json.starts_with('{') && json.ends_with('}')).then_some(json)
}

/// The puzzle, if `record` has a size, and a grid of objects in which a blank has no value.
pub fn read(record: &Node, scope: &Scope<'_>) -> Option<Entry> {
    let size = record.get(&["size"])?.number()?;
    let rows = record.get(&["grid"])?.members();
    let cells = Vec::from_iter(rows.iter().flat_map(Node::members));
    let is_a_cell = |cell: &&Node| {
        cell.is_group() && cell.items().is_empty() && cell.get(&["row", "r", "x"]).is_none()
    };
    let is_no_value = |one: &Node| one.is_among(KNOWN_KEYS_OF_A_CELL) && &*one.key != "value";
    let is_blank = |cell: &&Node| cell.members().iter().all(is_no_value);
    let is_square = rows.len() == size && rows.iter().all(|row| row.members().len() == size);
    if !is_square || !cells.iter().all(is_a_cell) || !cells.iter().any(is_blank) {
        return None;
    }
    // A value that is not marked as given is the player's.
    let marks_givens = cells.iter().any(|cell| cell.get(&["given"]).is_some());
    let given = |cell: &&Node| match cell.get(&["given"]) {
        None if marks_givens => Cell::Empty,
        _ => as_cell(cell).unwrap_or(Cell::Empty),
    };
    let givens = Vec::from_iter(cells.iter().map(given));
    let mut entry = Entry::new(record.line, scope.decode(&givens));
    entry.name = record.get(&["title", "name"]).and_then(Node::label);

    let mut statements = Vec::from_iter(unknown_keys(record, KNOWN_KEYS));
    for cell in &cells {
        statements.extend(unknown_keys(cell, KNOWN_KEYS_OF_A_CELL));
    }
    let has = |key| record.get(&[key]).is_some_and(Node::is_true);
    statements.extend(match (has("diagonal+"), has("diagonal-")) {
        (true, true) => Some(Statement::of_rules(&[Rule::Diagonal])),
        (false, false) => None,
        _ => Some(Statement::of_name("one diagonal")),
    });
    for key in ["killercage", "ruleset", "title"] {
        statements.extend(record.get(&[key]).and_then(rules_stated_by));
    }
    statements.extend(regions(&cells, size));
    entry.other_rules = Statement::of_all(statements).map(Box::new);
    Some(entry)
}

fn unknown_keys(object: &Node, known: &str) -> impl Iterator<Item = Statement> {
    // What stands under the name of a companion is not kept, so it only seems to be empty.
    let is_off = |member: &Node| member.is_off() && !is_a_companion(&member.key);
    let unknown = object
        .keyed()
        .filter(move |member| !member.is_among(known) && !is_off(member));
    unknown.map(|member| Statement::of_name(&format!("`{}`", member.key)))
}

/// Only a cell that has left its usual box names its region. A prime size has rows for boxes.
fn regions(cells: &[&Node], size: usize) -> Option<Statement> {
    cells.iter().find_map(|cell| cell.get(&["region"]))?;
    let box_rows = Shape::of_size(size).map_or(1, Shape::box_rows);
    let usual = |cell: usize| cell / size / box_rows * box_rows + cell % size / (size / box_rows);
    let label = |(cell, node): (usize, &&Node)| {
        let label = node
            .get(&["region"])
            .map_or(Some(usual(cell)), Node::number)?;
        u32::try_from(label).ok()?.checked_add(1)
    };
    let labels: Option<Vec<u32>> = cells.iter().enumerate().map(label).collect();
    let no_region = || Statement::of_name("cells in no region");
    Some(labels.map_or_else(no_region, Statement::of_regions))
}
