//! From cells that say where they lie to a grid, with its regions and cages.

use std::collections::BTreeMap;

use crate::board::{Rule, Shape};
use crate::format::cells::{
    Cell, Finding, Known, ListedCage, Place, Statement, decode, is_area, is_no_label, is_side,
    likely_sides, number_labels, past_the_limit,
};

pub const UNCLEAR_COUNTING: &str =
    "rows and columns may count from 0 or from 1 here; list a corner cell, even a blank one";

/// A cell with its row and column as the file counts them, from 0 or from 1.
#[derive(Clone, Copy)]
pub struct Located<'t> {
    pub place: [usize; 2],
    pub cell: Cell,
    /// Its region, its cage and the sum of that, where the file has those.
    pub labels: [&'t str; 3],
}

/// The grid that has these cells, and blanks elsewhere.
pub fn place_on_board(located: &[Located<'_>], known: Known<'_>) -> Finding {
    let indices = || located.iter().flat_map(|cell| cell.place);
    let least = indices().min().unwrap_or(0);
    let most = indices().max().unwrap_or(0);
    let reach = most.saturating_add(usize::from(least == 0));
    if reach > Shape::MAX_SIZE {
        return Finding::fault(past_the_limit(reach));
    }
    // A line like `9 9` before the list gives the size of the board, and not of a box.
    let stated_shape = known.shape.filter(|shape| shape.size() < 2 * reach);
    let shape = known.hints.shape.or(stated_shape);
    let side = shape.map(Shape::size).or(known.side);
    let side = side.filter(|&side| is_side(side));
    let side = side.unwrap_or_else(|| infer_side(located, reach));
    let counted_from = |first: usize| match fill(located, side, first) {
        Ok(cells) => decode(&cells, known),
        Err(reason) => Finding::fault(reason),
    };
    if least == 0 || most >= side {
        return counted_from(least.min(1));
    }
    // Neither the first row nor the last is named, so only a clash can tell the two counts apart.
    let [from_zero, from_one] = [0, 1].map(counted_from);
    match (from_zero.is_sound(), from_one.is_sound()) {
        (true, true) => Finding::fault(UNCLEAR_COUNTING),
        (true, false) => from_zero,
        (false, _) => from_one,
    }
}

fn infer_side(located: &[Located<'_>], reach: usize) -> usize {
    if is_side(reach) && located.len() == reach * reach {
        return reach;
    }
    let cells = || located.iter().map(|located| located.cell);
    let sides = likely_sides(cells());
    let largest = cells().map(Cell::least_side).max().unwrap_or(0);
    // Below 9×9, one value too many is likelier a larger board than a slip.
    let least = reach.max(if largest <= 9 { largest } else { 0 });
    let fitting = sides.iter().copied().find(|&side| side >= least);
    fitting.or(sides.last().copied()).unwrap_or(9)
}

fn fill(located: &[Located<'_>], side: usize, first: usize) -> Result<Vec<Cell>, String> {
    let mut cells = vec![Cell::Empty; side * side];
    for located in located {
        let [row, column] = located.place;
        let cell = located.cell;
        let name = || format!("row {row}, column {column}");
        if row - first >= side || column - first >= side {
            return Err(format!("{} lies outside a {side}×{side} board", name()));
        }
        let place = &mut cells[(row - first) * side + (column - first)];
        if *place == Cell::Empty {
            *place = cell;
        } else if *place != cell && cell != Cell::Empty {
            return Err(format!(
                "{} is listed twice, as {place} and as {cell}",
                name()
            ));
        }
    }
    Ok(cells)
}

/// The rules that the cells state together, if they state any.
pub fn stated_by(cells: &mut [Located<'_>]) -> Option<Statement> {
    cells.sort_by_key(|cell| cell.place);
    let mut statement = cages(cells).unwrap_or_else(Statement::of_fault);
    statement.regions = regions(cells);
    (statement != Statement::default()).then_some(statement)
}

/// A list of only some cells cannot be a map. Its "regions" are then just the boxes.
fn regions(cells: &[Located<'_>]) -> Option<Vec<u32>> {
    let side = cells.len().isqrt();
    let is_a_row = |row: &[Located<'_>]| row[0].place[0] == row[side - 1].place[0];
    let is_a_map = is_area(cells.len()) && cells.chunks(side).all(is_a_row);
    let labels = Vec::from_iter(cells.iter().map(|cell| cell.labels[0].to_owned()));
    (is_a_map && !labels.concat().is_empty()).then(|| number_labels(&labels))
}

fn cages(cells: &[Located<'_>]) -> Result<Statement, String> {
    let mut cages: BTreeMap<&str, ListedCage> = BTreeMap::new();
    for located in cells {
        let [_, label, sum] = located.labels;
        if label.is_empty() || is_no_label(label) {
            continue;
        }
        let cage = cages.entry(label).or_default();
        cage.places.push(Place::Pair(located.place));

        // Many files give the sum in only one cell of each cage. pandas then writes it as `15.0`.
        let sum = sum.trim_end_matches(".0").parse().unwrap_or(0);
        if sum > 0 && cage.sum > 0 && sum != cage.sum {
            return Err(format!(
                "the cage {label} has two sums, {} and {sum}",
                cage.sum
            ));
        }
        cage.sum = cage.sum.max(sum);
    }
    if cages.values().all(|cage| cage.sum == 0) {
        // A single label, such as 0 in every cell, says that there are no cages.
        // Otherwise the sums may be stated elsewhere. If they are not, the killer is refused.
        let killer = (cages.len() > 1).then_some(Rule::Killer);
        return Ok(Statement::of_rules(killer.as_slice()));
    }
    if let Some((label, _)) = cages.iter().find(|(_, cage)| cage.sum == 0) {
        return Err(format!("the cage {label} has no sum"));
    }
    let mut listed = Vec::from_iter(cages.into_values());
    listed.sort_by_key(|cage| cage.places[0]);
    Ok(Statement::of_cages(listed))
}
