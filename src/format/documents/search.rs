//! Finding the puzzles in the tree of a document.

use super::node::{Node, Value};
use super::rules::{rules_stated_by, unnamed_cages};
use super::scope::Scope;
use super::{arrays, fpuzzles, frame, located};
use crate::board::{Grid, Rule};
use crate::format::cells::{Cell, Statement, count_cells, is_area};
use crate::format::entries::{
    Entry, Rank, is_a_companion, names_a_companion, puzzle_name_rank, spoilt_number,
    without_companions,
};
use crate::format::split;

/// Keys whose text is about a puzzle, whatever it looks like.
const DESCRIPTIONS: &str = "name title id hash message explanation plan ()";

pub fn entries(node: &Node, outer: &Scope<'_>) -> Vec<Entry> {
    let scope = outer.within(node);
    match &node.value {
        Value::Cell(Cell::Mark(_)) if &*node.key == "grid" => {
            vec![Entry::fault(node.line, "this record has no grid")]
        }
        Value::Cell(_) => Vec::new(),
        Value::Text(_) if node.is_among(DESCRIPTIONS) => Vec::new(),
        Value::Text(text) => in_text(node, text, &scope),
        Value::Group(_) => match frame::records(node) {
            Some(records) => entries(&records, outer),
            None => in_group(node, &scope),
        },
    }
}

fn in_text(node: &Node, text: &str, scope: &Scope<'_>) -> Vec<Entry> {
    let is_meant = scope.is_named || node.key.is_empty();
    if let Some(reason) = spoilt_number(text).filter(|_| is_meant) {
        return vec![Entry::fault(node.line, reason)];
    }
    if text.len() < 13 {
        return Vec::new();
    }
    // A game's code has a colon.
    let is_one_line = !text.trim().contains('\n');
    if let Some(cells) = arrays::as_row(node).filter(|_| is_one_line && !text.contains(':')) {
        let plain = count_cells(&cells, Cell::is_plain);
        let is_long_and_plain = cells.len() >= 81 && plain * 4 > cells.len();
        let is_board = is_area(cells.len()) && (is_meant || is_long_and_plain);
        let is_nearly_all_cells = cells.len() >= 40 && plain * 10 > cells.len() * 9;
        if is_board || is_nearly_all_cells || scope.is_named && plain == cells.len() {
            return vec![Entry::new(node.line, scope.decode(&cells))];
        }
    }
    // A string may hold a whole file: a drawn grid, a link, a game's ID.
    let mut hints = scope.known().hints.clone();
    hints.shape = hints.shape.or(scope.known().shape);
    let mut entries = split::read_all(text, &hints);
    let is_meant = is_meant && (!is_one_line || text.len() > 60);
    entries.retain(|entry| !entry.finding.is_fault() || is_meant || entry.other_rules.is_some());
    for entry in &mut entries {
        entry.line = node.line;
    }
    entries
}

fn in_group(group: &Node, scope: &Scope<'_>) -> Vec<Entry> {
    if let Some(entry) = fpuzzles::read(group, scope) {
        return vec![entry];
    }
    let items = group.items();
    let mut found = located::read(group, &items, scope)
        .or_else(|| arrays::read(&items, group.line, scope))
        .or_else(|| unnamed_cages(&items).map(|cages| vec![Entry::new(group.line, cages)]))
        .unwrap_or_else(|| in_list(&items, scope));
    if !group.is_record() {
        return found;
    }
    let mut rules = Vec::new();
    let mut keyed = Vec::new();
    let are_items =
        |member: &Node| !items[0].key.is_empty() && items.iter().any(|item| item.key == member.key);
    for member in group.keyed() {
        if let Some(stated) = rules_stated_by(member) {
            rules.push(stated);
        } else if (items.is_empty() || !are_items(member)) && !is_a_companion(&member.key) {
            let mut found = entries(member, scope);
            if !found.is_empty() && names_a_companion(&member.key) {
                found.retain(|entry| is_own_puzzle(entry, None));
            }
            keyed.push((puzzle_name_rank(&member.key), found));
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

/// Each key of an object has a rank and its entries. Where a key names the puzzle, a grid under a less
/// telling key counts only if it is plainly another puzzle.
fn choose_among(mut keyed: Vec<(Option<Rank>, Vec<Entry>)>) -> Vec<Entry> {
    let is_full = |entry: &Entry| entry.finding.grid().is_some_and(|grid| grid.blanks() == 0);
    let named = keyed
        .iter()
        .filter_map(|(rank, entries)| Some(((*rank)?, entries.first()?)));
    let surest = named.min_by_key(|&(rank, first)| (is_full(first), rank));
    if let Some((surest, givens)) =
        surest.map(|(rank, first)| (rank, first.finding.grid().cloned()))
    {
        for (rank, entries) in &mut keyed {
            let is_collection = rank.is_some() && entries.len() > 1;
            if *rank != Some(surest) && !is_collection {
                entries.retain(|one| one.finding.is_map() || is_own_puzzle(one, givens.as_ref()));
            }
        }
    }
    without_companions(keyed.into_iter().flat_map(|(_, entries)| entries).collect())
}

/// A player's progress on the `givens` is not, nor is a solution, a mask or another list of numbers.
fn is_own_puzzle(entry: &Entry, givens: Option<&Grid>) -> bool {
    let Some(grid) = entry.finding.grid() else {
        return false;
    };
    let agrees = |givens: &Grid| {
        let mut pairs = givens.cells().iter().zip(grid.cells());
        givens.shape() == grid.shape() && pairs.all(|(&a, &b)| a == b || a == 0 || b == 0)
    };
    // A puzzle may have a slip or two. A list of other numbers has far more clashes than that.
    let count = grid.cells().len() - grid.blanks();
    let clashing = grid.clashing().into_iter().filter(|&clashes| clashes);
    let is_like_a_puzzle =
        count >= grid.shape().size() && (entry.finding.is_sound() || clashing.count() * 2 <= count);
    let is_own_puzzle = grid.blanks() > 0 && is_like_a_puzzle && !givens.is_some_and(agrees);
    if !is_own_puzzle {
        tracing::info!("line {}: passed over a grid beside the puzzle", entry.line);
    }
    is_own_puzzle
}

/// Gives the entries of an object its name and its rules.
fn finish_record(
    record: &Node,
    mut found: Vec<Entry>,
    mut rules: Vec<Statement>,
    scope: &Scope<'_>,
) -> Vec<Entry> {
    // An inner object may do nothing but state the rules, as in `"meta": {"type": "killer"}`.
    let inner = found.extract_if(.., |entry| entry.finding.is_map() && !entry.stands_alone);
    rules.extend(inner.map(Entry::into_statement));
    let is_null = |node: &Node| matches!(node.value, Value::Cell(Cell::Mark(_)));
    let has_a_grid = found.iter().any(|entry| entry.finding.grid().is_some());
    if record.get(&["box"]).is_some_and(is_null) && (has_a_grid || !rules.is_empty()) {
        rules.push(Statement::of_rules(&[Rule::Latin]));
    }
    if let Some(mut rules) = Statement::of_all(rules) {
        found
            .iter_mut()
            .for_each(|entry| entry.state(rules.clone()));
        if found.is_empty() {
            rules.shape = scope.known().shape;
            found.push(Entry::new(record.line, rules));
        }
    }
    // Our own records have the name under `puzzle`.
    let name_beside_grid = record.get(&["grid"]).and(record.get(&["puzzle"]));
    let name = record.get(&["name", "title"]).or(name_beside_grid);
    if let [only @ Entry { name: None, .. }] = &mut found[..] {
        only.name = name.and_then(Node::text).map(str::to_owned);
    }
    found
}
