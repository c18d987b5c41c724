//! The rules that the members of an object state.

use super::arrays::as_row;
use super::located::coordinates;
use super::node::{Node, Value};
use crate::board::Rule;
use crate::format::cells::{
    Cell, ListedCage, ListedSum, Place, Statement, cell_name, number_labels, packed,
};
use crate::format::entries::{lists_rules, rules_in_key, rules_in_value};
use crate::format::table::cages_in_a_field;

const EXAMPLE: &str = r#"`"cages": [{"sum": 16, "cells": [0, 1, 9]}]`"#;

/// What `member` states for the object that it is in.
pub fn rules_stated_by(member: &Node) -> Option<Statement> {
    if member.key.is_empty() {
        return None;
    }
    let mut statements = named_by_value(member);
    statements.extend(stated_by_key(member));
    Statement::of_all(statements)
}

/// Cages that stand under no key of their own may have the givens in them, so they are refused.
pub fn unnamed_cages(items: &[&Node]) -> Option<Statement> {
    let is_a_cage = |item: &&Node| {
        item.get(&["sum", "total"]).is_some() && item.get(&["cells"]).is_some_and(Node::is_group)
    };
    let reason = "this looks like the cages of a killer; write them beside the grid";
    let fault = || Statement::of_fault(format!("{reason}, as in {EXAMPLE}"));
    (items.len() > 1 && items.iter().all(is_a_cage)).then(fault)
}

/// `"type": "killer"`, `"rules": ["diagonal", "windoku"]` or `"rules": {"diagonal": true}`.
fn named_by_value(member: &Node) -> Vec<Statement> {
    let named = |name: &str| rules_in_value(&member.key, name);
    let mut statements = Vec::new();
    let items = member.members().iter().filter(|item| item.key.is_empty());
    for name in std::iter::once(member).chain(items) {
        let is_x = matches!(name.value, Value::Cell(Cell::Letter('X')));
        statements.extend(name.text().or(is_x.then_some("x")).and_then(named));
    }
    if lists_rules(&member.key) {
        for switch in member.keyed() {
            let by_its_name = || named(&switch.key).filter(|_| switch.is_true());
            statements.extend(rules_stated_by(switch).or_else(by_its_name));
        }
    }
    statements
}

/// `"diagonal": true`, `"regions": […]` or `"cages": […]`.
fn stated_by_key(member: &Node) -> Option<Statement> {
    // One number, as in `"regions": 9`, is a count. So is a place, as in `"region": "Europe"`.
    let is_a_map = |text: &str| text.len() >= 16 || cages_in_a_field(text).is_some();
    let has_contents = member.text().is_some_and(is_a_map) || member.is_group() && !member.is_off();
    if !has_contents && !member.is_true() {
        return None;
    }
    if member.key.ends_with("sums") && matches!(member.key.get(..4), Some("sums" | "cage")) {
        return Some(Statement::of_cage_map(Vec::new(), sums_of(member)?));
    }
    if &*member.key == "constraints" && member.items().iter().any(|item| item.is_group()) {
        return Some(Statement::of_name("extra constraints"));
    }
    let mut statement = rules_in_key(&member.key)?;
    if has_contents && statement.named == [Rule::Jigsaw] {
        statement.add(regions_of(member));
    } else if has_contents && statement.named == [Rule::Killer] {
        statement.add(cages_of(member).unwrap_or_else(Statement::of_fault));
    }
    Some(statement)
}

/// The labels of a map, written as one list or string, or as one for each row.
fn labels_of(map: &Node) -> Option<Vec<String>> {
    let in_line =
        |line: &str| as_row(&map.with(Value::Text(line.into()))).unwrap_or_else(|| packed(line));
    let in_row = |row: &Node| match &row.value {
        Value::Cell(cell) => Some(vec![*cell]),
        Value::Text(text) => {
            let lines = text.lines().filter(|line| !line.trim().is_empty());
            Some(lines.flat_map(in_line).collect())
        }
        Value::Group(_) => as_row(row),
    };
    let mut cells = in_row(map).filter(|_| !map.is_group()).unwrap_or_default();
    for row in map.items() {
        cells.extend(in_row(row)?);
    }
    let is_whole = !cells.contains(&Cell::Empty) && !cells.contains(&Cell::Word);
    is_whole.then(|| cells.into_iter().map(Cell::label).collect())
}

fn regions_of(member: &Node) -> Statement {
    let labels = labels_of_listed_regions(member)
        .or_else(|| labels_of_named_regions(member))
        .or_else(|| Some(number_labels(&labels_of(member)?)));
    let key = &member.key;
    let reason = || format!("`{key}` must have a label for each cell: a number or a letter");
    labels.map_or_else(|| Statement::of_fault(reason()), Statement::of_regions)
}

/// `["north", "north", "east", …]`
fn labels_of_named_regions(member: &Node) -> Option<Vec<u32>> {
    let names = member
        .items()
        .into_iter()
        .map(|item| Some(item.text()?.into()));
    let labels = number_labels(&names.collect::<Option<Vec<_>>>()?);
    let side = labels.len().isqrt();
    let has_few_names = labels.iter().all(|&label| label as usize <= side + 1);
    (side >= 4 && has_few_names).then_some(labels)
}

/// Regions as lists of their cells, which unlike the rows of a map have no member twice.
fn labels_of_listed_regions(member: &Node) -> Option<Vec<u32>> {
    let mut listed = Vec::new();
    for (region, label) in member.items().into_iter().zip(1..) {
        let places = places_of(region.get(&["cells"]).unwrap_or(region))?;
        listed.push(ListedCage { sum: label, places });
    }
    let lists = Statement::of_cages(listed).cages;
    let side = lists.side()?;
    let mut labels = vec![0; side * side];
    for region in lists.on_a_board_of(side).ok()? {
        for cell in region.cells {
            *labels.get_mut(cell)? = region.sum;
        }
    }
    (!labels.contains(&0)).then_some(labels)
}

fn places_of(list: &Node) -> Option<Vec<Place>> {
    let place_of = |node: &Node| {
        let by_index = node.number().map(Place::Index);
        let by_name = || Some(Place::Name(cell_name(node.text()?)?));
        by_index
            .or_else(by_name)
            .or_else(|| coordinates(node).map(Place::Pair))
    };
    list.is_group()
        .then(|| list.members().iter().map(place_of).collect())?
}

fn cages_of(member: &Node) -> Result<Statement, String> {
    if let Some(cages) = member.text().and_then(cages_in_a_field) {
        return Ok(Statement::of_cages(cages));
    }
    let items = member.items();
    let is_a_cage = |item: &&Node| item.is_record() || item.members().iter().any(Node::is_group);
    if !items.iter().any(is_a_cage) {
        let map = labels_of(member).filter(|labels| labels.len() >= 16);
        let map = map
            .ok_or_else(|| format!("`{}` must be a list of cages, as in {EXAMPLE}", member.key))?;
        return Ok(Statement::of_cage_map(map, Vec::new()));
    }
    let mut listed = Vec::new();
    for (item, number) in items.into_iter().zip(1..) {
        let fault = |cause| format!("cage {number} of the list {cause}; write it as in {EXAMPLE}");
        // `[16, [0, 1, 9]]` has its two parts in either order.
        let is_pair = item.members().len() == 2 && !item.is_record();
        let pair = || item.members().iter().filter(|_| is_pair);
        let sum = item.get(&["sum", "total", "value", "target"]);
        let sum = sum.or(pair().find(|part| !part.is_group()));
        let sum = sum.and_then(|sum| u32::try_from(sum.number()?).ok());
        let cells = item.get(&["cells", "positions", "indices"]);
        let cells = cells.or(pair().find(|part| part.is_group()));
        let places = cells.and_then(places_of);
        listed.push(ListedCage {
            sum: sum.ok_or_else(|| fault("has no sum that is a whole number above 0"))?,
            places: places.ok_or_else(|| fault("has no list of cells on the board"))?,
        });
    }
    Ok(Statement::of_cages(listed))
}

/// `[3, 15, 22]` or `{"a": 3, "b": 15}`.
fn sums_of(member: &Node) -> Option<Vec<ListedSum>> {
    let sum_of = |item: &Node| {
        Some(ListedSum {
            label: (!item.key.is_empty()).then(|| Cell::of_word(&item.key).label()),
            sum: item.number()?.try_into().ok()?,
        })
    };
    let sums = member.members().iter().map(sum_of);
    member.is_group().then(|| sums.collect())?
}
