//! The regions and cages of a list that has a record for each cell, such as `row,col,value,cage,sum`.

use super::sizes::is_area;
use super::stated_cages::{ListedCage, Place, StatedCages, is_no_label};
use super::statement::Statement;
use crate::board::Rule;

/// The names that such a record gives to its region, its cage, and the sum of its cage.
pub const REGION_KEYS: &[&str] = &["region", "region_id", "regionid", "zone", "box", "block"];
pub const CAGE_KEYS: &[&str] = &["cage", "cage_id", "cageid"];
pub const SUM_KEYS: &[&str] = &["sum", "cage_sum", "cagesum", "total", "target"];

/// What one cell belongs to, as the file writes it. A text is empty where the file says nothing.
pub struct Membership {
    /// Its row and its column.
    pub place: [usize; 2],
    pub region: String,
    pub cage: String,
    pub sum: String,
}

/// The rules that the cells state together, if they state any.
pub fn stated_by(mut cells: Vec<Membership>) -> Option<Statement> {
    cells.sort_by_key(|cell| cell.place);
    let mut statement = cages(&cells).unwrap_or_else(Statement::of_fault);
    statement.regions = regions(&cells);
    (statement != Statement::default()).then_some(statement)
}

/// A list of only some cells cannot be a map. Its "regions" are then just the boxes.
fn regions(cells: &[Membership]) -> Option<Vec<u32>> {
    if !is_area(cells.len()) || cells.iter().all(|cell| cell.region.is_empty()) {
        return None;
    }
    let side = cells.len().isqrt();
    let is_a_row = |row: &[Membership]| row[0].place[0] == row[side - 1].place[0];
    if !cells.chunks(side).all(is_a_row) {
        return None;
    }
    if let Ok(numbers) = cells.iter().map(|cell| cell.region.parse()).collect() {
        return Some(numbers);
    }
    let mut labels = Vec::new();
    let numbers = cells
        .iter()
        .map(|cell| number_of(&cell.region, &mut labels));
    Some(numbers.map(|number| number as u32).collect())
}

fn cages(cells: &[Membership]) -> Result<Statement, String> {
    let is_caged = |cell: &&Membership| !cell.cage.is_empty() && !is_no_label(&cell.cage);
    let mut labels = Vec::new();
    let mut listed = Vec::new();
    for cell in cells.iter().filter(is_caged) {
        let number = number_of(&cell.cage, &mut labels);
        if number == listed.len() {
            let places = Vec::new();
            listed.push(ListedCage { sum: 0, places });
        }
        let cage = &mut listed[number];
        cage.places.push(Place::Pair(cell.place));

        // Many files give the sum in only one cell of each cage. pandas then writes it as `15.0`.
        let sum = cell.sum.trim_end_matches(".0").parse().unwrap_or(0);
        if sum > 0 && cage.sum > 0 && sum != cage.sum {
            return Err(format!(
                "the cage {} has two sums, {} and {sum}",
                cell.cage, cage.sum
            ));
        }
        cage.sum = cage.sum.max(sum);
    }
    // A single label, such as 0 in every cell, says that there are no cages.
    let has_no_sums = listed.iter().all(|cage| cage.sum == 0);
    if has_no_sums && listed.len() <= 1 {
        return Ok(Statement::default());
    }
    // The sums may be stated elsewhere. If they are not, a killer without cages is refused.
    if has_no_sums {
        return Ok(Statement::of_rules(&[Rule::Killer]));
    }
    if let Some(number) = listed.iter().position(|cage| cage.sum == 0) {
        return Err(format!("the cage {} has no sum", labels[number]));
    }
    Ok(Statement::of_cages(StatedCages {
        listed,
        ..StatedCages::default()
    }))
}

/// The place of `label` among those `seen`. A new one is added to them.
fn number_of<'a>(label: &'a str, seen: &mut Vec<&'a str>) -> usize {
    seen.iter()
        .position(|&other| other == label)
        .unwrap_or_else(|| {
            seen.push(label);
            seen.len() - 1
        })
}
