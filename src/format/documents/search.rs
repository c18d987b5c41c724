//! Finding the puzzles in the tree of a document.

use super::node::{FUNCTION, Node, Value};
use super::rules::rules_stated_by;
use super::scope::Scope;
use super::{arrays, frame, located};
use crate::board::{Grid, Rule};
use crate::format::cells::{Cell, Finding, Statement, is_area};
use crate::format::entries::{
    Entry, names_a_companion, puzzle_name_rank, spoilt_number, without_companions,
};
use crate::format::layouts;

/// Keys whose text is about a puzzle, whatever it looks like.
const DESCRIPTIONS: [&str; 8] = [
    "name",
    "title",
    "id",
    "hash",
    "message",
    "explanation",
    "plan",
    FUNCTION,
];

pub fn entries(node: &Node, outer: &Scope<'_>) -> Vec<Entry> {
    let scope = outer.within(node);
    match &node.value {
        Value::Cell(Cell::Mark(_)) if &*node.key == "grid" => {
            vec![Entry::fault(node.line, "this record has no grid")]
        }
        Value::Cell(_) => Vec::new(),
        Value::Text(_) if DESCRIPTIONS.contains(&&*node.key) => Vec::new(),
        Value::Text(text) => in_text(node, text, &scope),
        Value::Group(_) => match frame::records(node) {
            Some(records) => entries(&records, outer),
            None => in_group(node, &scope),
        },
    }
}

fn in_text(node: &Node, text: &str, scope: &Scope<'_>) -> Vec<Entry> {
    if let Some(reason) = spoilt_number(text).filter(|_| scope.is_named || node.key.is_empty()) {
        return vec![Entry::fault(node.line, reason)];
    }
    if text.len() < 13 {
        return Vec::new();
    }
    let is_one_line = !text.trim().contains('\n');
    if let Some(cells) = arrays::as_row(node).filter(|_| is_one_line) {
        let plain = cells.iter().filter(|cell| cell.is_plain()).count();
        let is_meant = scope.is_named || node.key.is_empty();
        let is_long_and_plain = cells.len() >= 81 && plain * 4 > cells.len();
        let has_prime_side = scope.is_named && matches!(cells.len(), 25 | 49 | 121 | 169);
        let is_board = (is_area(cells.len()) || has_prime_side) && (is_meant || is_long_and_plain);
        let is_nearly_all_cells = cells.len() >= 40 && plain * 10 > cells.len() * 9;
        let is_damaged = is_nearly_all_cells || (scope.is_named && plain == cells.len());
        let finding = scope.decode(&cells);
        let is_read = is_board && !finding.is_fault();
        let may_be_a_game_code = text.contains([':', '+']);
        let is_worth_a_message = (is_board || is_damaged) && !may_be_a_game_code;
        if is_read || is_worth_a_message {
            return vec![Entry::new(node.line, finding)];
        }
    }
    // A string may hold a whole file: a drawn grid, a link, a game's ID.
    let mut hints = scope.hints.clone();
    hints.shape = hints.shape.or(scope.stated().shape);
    let mut entries = layouts::read_all(text, &hints);
    let is_meant = (scope.is_named || node.key.is_empty()) && (!is_one_line || text.len() > 60);
    entries.retain(|entry| !entry.finding.is_fault() || is_meant || entry.other_rules.is_some());
    for entry in &mut entries {
        entry.line = node.line;
    }
    entries
}

fn in_group(group: &Node, scope: &Scope<'_>) -> Vec<Entry> {
    let items = group.items();
    let grid = located::propose(group, &items, scope)
        .or_else(|| arrays::propose(&items, group.line, scope));
    let mut found = match grid {
        Some(entry) => vec![entry],
        None => in_list(&items, scope),
    };
    if !group.is_record() {
        return found;
    }
    let mut rules: Option<Statement> = None;
    let mut keyed = Vec::new();
    for member in group
        .members()
        .iter()
        .filter(|member| !member.key.is_empty())
    {
        let is_item = items.first().is_some_and(|first| !first.key.is_empty())
            && items.iter().any(|item| std::ptr::eq(*item, member));
        if let Some(stated) = rules_stated_by(member) {
            rules.get_or_insert_default().add(stated);
        } else if !is_item && !names_a_companion(&member.key) {
            keyed.push(Keyed {
                rank: puzzle_name_rank(&member.key),
                entries: entries(member, scope),
            });
        }
    }
    found.extend(choose_among(keyed));
    finish_record(group, found, rules, scope)
}

fn in_list(items: &[&Node], scope: &Scope<'_>) -> Vec<Entry> {
    // Among puzzles, a member that is none is a fault.
    let mut scope = scope.clone();
    let is_board = |item: &&Node| {
        arrays::as_row(item)
            .is_some_and(|cells| is_area(cells.len()) && !cells.contains(&Cell::Word))
    };
    scope.is_named |= items.len() > 1 && items.iter().take(3).any(is_board);
    let mut found = Vec::new();
    for item in items {
        let mut entries = entries(item, &scope);
        for entry in &mut entries {
            entry.stands_alone |= item.is_record();
        }
        found.append(&mut entries);
    }
    without_companions(found)
}

/// What was found under one key of an object.
struct Keyed {
    /// How surely the key calls it the puzzle.
    rank: Option<usize>,
    entries: Vec<Entry>,
}

/// Where a key names the puzzle, a grid under another key counts only if it is plainly another puzzle.
fn choose_among(mut keyed: Vec<Keyed>) -> Vec<Entry> {
    keyed.retain(|keyed| !keyed.entries.is_empty());
    let has_blanks = |entry: &Entry| entry.finding.grid().is_none_or(|grid| grid.blanks() > 0);
    let named = keyed
        .iter()
        .enumerate()
        .filter(|(_, keyed)| keyed.rank.is_some());
    let surest = named
        .min_by_key(|(_, keyed)| (!has_blanks(&keyed.entries[0]), keyed.rank))
        .map(|(index, _)| index);
    if let Some(surest) = surest {
        let givens = keyed[surest].entries[0].finding.grid().cloned();
        for (index, other) in keyed.iter_mut().enumerate() {
            let is_collection = other.rank.is_some() && other.entries.len() > 1;
            if index != surest && !is_collection {
                other
                    .entries
                    .retain(|entry| is_of_interest(entry, givens.as_ref()));
            }
        }
    }
    without_companions(keyed.into_iter().flat_map(|keyed| keyed.entries).collect())
}

/// A map is, and a puzzle of its own. A player's progress, a mask and other lists of numbers are not.
fn is_of_interest(entry: &Entry, givens: Option<&Grid>) -> bool {
    let Some(grid) = entry.finding.grid() else {
        return !entry.finding.is_fault();
    };
    let agrees = |givens: &Grid| {
        let mut pairs = givens.cells().iter().zip(grid.cells());
        givens.cells().len() == grid.cells().len()
            && pairs.all(|(&a, &b)| a == b || a == 0 || b == 0)
    };
    let has_givens = grid.cells().len() - grid.blanks() >= grid.shape().size();
    let is_own_puzzle =
        grid.blanks() > 0 && has_givens && entry.finding.is_sound() && !givens.is_some_and(agrees);
    if !is_own_puzzle {
        tracing::info!(
            "line {}: passed over a grid beside the one that its key calls the puzzle",
            entry.line
        );
    }
    is_own_puzzle
}

/// Gives the entries of an object its name and its rules.
fn finish_record(
    record: &Node,
    mut found: Vec<Entry>,
    mut rules: Option<Statement>,
    scope: &Scope<'_>,
) -> Vec<Entry> {
    // An inner object may do nothing but state the rules, as in `"meta": {"type": "killer"}`.
    let states_rules =
        |entry: &Entry| matches!(entry.finding, Finding::OtherRules(_)) && !entry.stands_alone;
    for inner in found.extract_if(.., |entry| states_rules(entry)) {
        if let Finding::OtherRules(stated) = inner.finding {
            rules.get_or_insert_default().add(*stated);
        }
    }
    let has_no_boxes = record
        .get(&["box"])
        .is_some_and(|shape| matches!(shape.value, Value::Cell(Cell::Mark(_))));
    let has_a_grid = found
        .iter()
        .any(|entry| entry.finding.grid_under_any_rules().is_some());
    if has_no_boxes && (has_a_grid || found.is_empty() && rules.is_some()) {
        rules
            .get_or_insert_default()
            .add(Statement::of_rules(&[Rule::Latin]));
    }
    match rules {
        Some(mut rules) if found.is_empty() => {
            rules.shape = scope.stated().shape;
            found.push(Entry::new(
                record.line,
                Finding::OtherRules(Box::new(rules)),
            ));
        }
        Some(rules) => found
            .iter_mut()
            .for_each(|entry| entry.state(rules.clone())),
        None => {}
    }
    if let [only] = &mut found[..]
        && only.name.is_none()
    {
        let is_name = |node: &&Node| &*node.key != "puzzle" || record.get(&["grid"]).is_some();
        only.name = record
            .get(&["name", "title", "puzzle"])
            .filter(is_name)
            .and_then(Node::text)
            .map(str::to_owned);
    }
    found
}
