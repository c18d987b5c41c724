//! The rules that the members of an object state.

use super::arrays::as_row;
use super::node::{Node, Value};
use crate::board::Rule;
use crate::format::cells::{
    Cell, ListedCage, ListedSum, Place, StatedCages, Statement, cell_name, region_labels,
};
use crate::format::entries::{RulesNamed, lists_rules, rules_in_key, rules_in_value};
use crate::format::layouts::cages_in_a_field;

/// What `member` states for the object that it is in.
pub fn rules_stated_by(member: &Node) -> Option<Statement> {
    if member.key.is_empty() {
        return None;
    }
    let statements = named_by_value(member)
        .into_iter()
        .chain(stated_by_key(member));
    statements.reduce(|mut all, statement| {
        all.add(statement);
        all
    })
}

/// `"type": "killer"`, `"rules": ["diagonal", "windoku"]` or `"rules": {"diagonal": true}`.
fn named_by_value(member: &Node) -> Vec<Statement> {
    let mut statements = Vec::new();
    let items = member.members().iter().filter(|item| item.key.is_empty());
    for name in std::iter::once(member).chain(items) {
        let is_x = matches!(name.value, Value::Cell(Cell::Letter('X')));
        let text = name.text().or(is_x.then_some("x"));
        if let Some(RulesNamed::Other(named)) =
            text.and_then(|text| rules_in_value(&member.key, text))
        {
            statements.push(*named);
        }
    }
    if lists_rules(&member.key) {
        for switch in member
            .members()
            .iter()
            .filter(|inner| !inner.key.is_empty())
        {
            let by_its_name = || match rules_in_value(&member.key, &switch.key) {
                Some(RulesNamed::Other(named)) if is_true(switch) => Some(*named),
                _ => None,
            };
            statements.extend(rules_stated_by(switch).or_else(by_its_name));
        }
    }
    statements
}

fn is_true(node: &Node) -> bool {
    let says_yes = |text: &str| text.eq_ignore_ascii_case("true") || text == "yes";
    node.text().is_some_and(says_yes) || node.number() == Some(1)
}

/// `"diagonal": true`, `"regions": […]` or `"cages": […]`.
fn stated_by_key(member: &Node) -> Option<Statement> {
    // One number, as in `"regions": 9`, is a count. So is a place, as in `"region": "Europe"`.
    let has_contents = member
        .text()
        .is_some_and(|text| text.len() >= 16 || cages_in_a_field(text).is_some())
        || member.is_group() && !member.is_off();
    if !has_contents && !is_true(member) {
        return None;
    }
    if member.key.ends_with("sums") && matches!(member.key.get(..4), Some("sums" | "cage")) {
        let sums = sums_of(member)?;
        return Some(Statement::of_cages(StatedCages {
            sums,
            ..StatedCages::default()
        }));
    }
    if &*member.key == "constraints" && member.items().iter().any(|item| item.is_group()) {
        return Some(Statement::of_name("extra constraints"));
    }
    let mut statement = rules_in_key(&member.key)?;
    if has_contents && statement.named == [Rule::Jigsaw] {
        statement.add(regions_of(member).map_or_else(Statement::of_fault, Statement::of_regions));
    } else if has_contents && statement.named == [Rule::Killer] {
        statement.add(cages_of(member).map_or_else(Statement::of_fault, Statement::of_cages));
    }
    Some(statement)
}

/// A number of any length. The tree has long ones as text.
fn number_of(node: &Node) -> Option<usize> {
    node.number().or_else(|| node.text()?.trim().parse().ok())
}

/// The labels of a map, written as one list or string, or as one for each row.
fn labels_of(map: &Node) -> Option<Vec<Cell>> {
    let packed = |text: &str| {
        text.chars()
            .filter(|symbol| !symbol.is_whitespace())
            .map(Cell::of_char)
            .collect()
    };
    let in_row = |row: &Node| match &row.value {
        Value::Cell(cell) => Some(vec![*cell]),
        Value::Text(text) if text.contains('\n') => {
            let rows = text.lines().filter(|line| !line.trim().is_empty());
            let rows =
                rows.map(|line| as_row(&row.with_text(line)).unwrap_or_else(|| packed(line)));
            Some(rows.flatten().collect())
        }
        Value::Text(text) => as_row(row).or_else(|| Some(packed(text))),
        Value::Group(_) => as_row(row),
    };
    if !map.is_group() {
        return in_row(map);
    }
    let rows: Option<Vec<Vec<Cell>>> = map.items().into_iter().map(in_row).collect();
    Some(rows?.concat())
}

fn regions_of(member: &Node) -> Result<Vec<u32>, String> {
    let labels = labels_of_listed_regions(member)
        .or_else(|| labels_of_named_regions(member))
        .or_else(|| region_labels(&labels_of(member)?));
    labels.ok_or_else(|| {
        format!(
            "`{}` must have a label for each cell: a number or a letter",
            member.key
        )
    })
}

/// `["north", "north", "east", …]`
fn labels_of_named_regions(member: &Node) -> Option<Vec<u32>> {
    let items = member.items();
    let mut names: Vec<&str> = Vec::new();
    let mut labels = Vec::new();
    for item in &items {
        let name = item.text()?;
        if !names.contains(&name) {
            names.push(name);
        }
        labels.extend(
            names
                .iter()
                .position(|&known| known == name)
                .map(|index| index as u32 + 1),
        );
    }
    let side = items.len().isqrt();
    (side >= 4 && names.len() <= side + 1 && items.len() > 2 * names.len()).then_some(labels)
}

/// Regions as lists of their cells, which unlike the rows of a map have no member twice.
fn labels_of_listed_regions(member: &Node) -> Option<Vec<u32>> {
    let mut listed = Vec::new();
    for (region, label) in member.items().into_iter().zip(1..) {
        let places = places_of(region.get(&["cells"]).unwrap_or(region))?;
        listed.push(ListedCage { sum: label, places });
    }
    let lists = StatedCages {
        listed,
        ..StatedCages::default()
    };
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
        let [row, column] = match node.members() {
            [] => {
                let name = || Some(Place::Name(cell_name(node.text()?)?));
                return number_of(node).map(Place::Index).or_else(name);
            }
            [row, column] if row.key.is_empty() => [row, column],
            _ => [
                node.get(&["row", "r", "y"])?,
                node.get(&["column", "col", "c", "x"])?,
            ],
        };
        Some(Place::Pair([number_of(row)?, number_of(column)?]))
    };
    list.is_group()
        .then(|| list.members().iter().map(place_of).collect())?
}

fn cages_of(member: &Node) -> Result<StatedCages, String> {
    if let Some(cages) = member.text().and_then(cages_in_a_field) {
        return Ok(cages);
    }
    let items = member.items();
    let is_a_cage = |item: &&Node| item.is_record() || item.members().iter().any(Node::is_group);
    if !items.iter().any(is_a_cage) {
        let labels = labels_of(member).filter(|labels| labels.len() >= 16);
        let labels = labels
            .ok_or_else(|| format!("`{}` must be a list of cages, as in {EXAMPLE}", member.key))?;
        let map = labels.into_iter().map(Cell::label).collect();
        return Ok(StatedCages {
            map,
            ..StatedCages::default()
        });
    }
    let mut listed = Vec::new();
    for (item, number) in items.into_iter().zip(1..) {
        let fault = |cause| format!("cage {number} of the list {cause}; write it as {EXAMPLE}");
        let members = item.members();
        let is_pair = members.len() == 2 && !item.is_record();
        let in_pair = |is_list| {
            members
                .iter()
                .find(|member| is_pair && member.is_group() == is_list)
        };
        let sum = item
            .get(&["sum", "total", "value", "target"])
            .or(in_pair(false));
        let sum = sum
            .and_then(number_of)
            .and_then(|sum| u32::try_from(sum).ok());
        let cells = item
            .get(&["cells", "positions", "indices"])
            .or(in_pair(true));
        listed.push(ListedCage {
            sum: sum.ok_or_else(|| fault("has no sum that is a whole number above 0"))?,
            places: cells
                .and_then(places_of)
                .ok_or_else(|| fault("has no list of cells on the board"))?,
        });
    }
    Ok(StatedCages {
        listed,
        ..StatedCages::default()
    })
}

const EXAMPLE: &str = r#"{"sum": 16, "cells": [0, 1, 9]}"#;

/// `[3, 15, 22]` or `{"a": 3, "b": 15}`.
fn sums_of(member: &Node) -> Option<Vec<ListedSum>> {
    let sum_of = |item: &Node| {
        Some(ListedSum {
            label: (!item.key.is_empty()).then(|| Cell::of_word(&item.key).label()),
            sum: number_of(item)?.try_into().ok()?,
        })
    };
    member
        .is_group()
        .then(|| member.members().iter().map(sum_of).collect())?
}
