//! The header of a table with a puzzle in each record: which of its columns is which.

use itertools::Itertools;

use super::row::Row;
use crate::format::cells::{Cell, count_cells, is_area};
use crate::format::entries::{
    is_key_for_rules, names_a_companion, puzzle_name_rank, rules_in_key, spoilt_number,
};
use crate::format::lines::cells_in;

pub struct Header {
    /// In lower case.
    pub names: Vec<String>,
    /// The column of the puzzle, or a column for each of its cells.
    pub puzzle: Vec<usize>,
    /// Other columns that may hold grids, and whose names do not say what they are.
    pub other_grids: Vec<usize>,
    pub name: Option<usize>,
    pub shape: Option<usize>,
    /// The columns that may state other rules.
    pub rules: Vec<usize>,
}

/// The cells in one field.
pub fn cells_of(field: &str) -> Option<Vec<Cell>> {
    // A spreadsheet keeps digits as text if they are written `="003…"` or `'003…`.
    let field = field.trim_start_matches(['=', '\'']);
    cells_in(&field.replace(['\n', '[', ']'], " "))
}

/// The cells in `field`, if it is a grid or a damaged one.
pub fn grid_in(field: &str) -> Option<Vec<Cell>> {
    if field.len() < 16 {
        return spoilt_number(field).map(|_| Vec::new());
    }
    let cells = cells_of(field)?;
    let plain = count_cells(&cells, Cell::is_plain);
    let has_blanks = cells.contains(&Cell::Mark('.'));
    let is_board =
        is_area(cells.len()) && (cells.len() >= 81 || plain == cells.len() || has_blanks);
    let is_damaged = cells.len() >= 24 && plain * 5 > cells.len() * 4;
    (is_board || is_damaged).then_some(cells)
}

impl Header {
    /// Settles the columns by their names and by one record, so that no later record can change them.
    pub fn new(row: &Row, record: &Row) -> Option<Self> {
        let columns = 0..row.width.max(row.end());
        let names = Vec::from_iter(columns.map(|column| row.text_at(column).to_lowercase()));
        let find = |name: &str| names.iter().position(|own| own == name);
        let states_rules = |name: &str| rules_in_key(name).is_some();
        let usable = names
            .iter()
            .positions(|name| !names_a_companion(name) && !states_rules(name));

        // A named column comes first, even if this record lacks its grid. Then a puzzle comes before a full grid.
        let rank = |column: usize| {
            let name_rank = puzzle_name_rank(&names[column]);
            let field = record.text_at(column);
            let is_full = match grid_in(field) {
                Some(cells) => count_cells(&cells, Cell::marks_a_blank) * 8 <= cells.len(),
                None if field.is_empty() && matches!(name_rank, Some((false, _))) => true,
                None => return None,
            };
            Some((name_rank.is_none(), is_full, name_rank, column))
        };
        let best = usable.clone().filter_map(rank).min();
        let puzzle = match (best, spread_columns(&names)) {
            (Some((false, .., column)), _) | (Some((.., column)), None) => vec![column],
            (_, columns) => columns?,
        };

        let mut named = ["name", "title", "puzzle"].into_iter().filter_map(find);
        let name = named.find(|column| !puzzle.contains(column));
        // What a column states beats what a name suggests.
        let telling_name = name.filter(|_| find("rules").is_none());
        let is_about_rules = |name: &str| {
            name.ends_with("type") || name.split(['_', '-', ' ']).any(is_key_for_rules)
        };
        let rules = names
            .iter()
            .positions(|name| states_rules(name) || is_about_rules(name));
        let may_hold_grids =
            |&column: &usize| rank(column).is_some() || record.text_at(column).is_empty();
        let others = usable.filter(|column| !puzzle.contains(column) && Some(*column) != name);
        Some(Self {
            other_grids: others.filter(may_hold_grids).collect(),
            shape: find("box"),
            rules: rules.chain(telling_name).collect(),
            name,
            puzzle,
            names,
        })
    }
}

/// Columns with names like `r1c1`, `cell_17` or `17`, one for each cell of a board.
fn spread_columns(names: &[String]) -> Option<Vec<usize>> {
    let is_digit = |symbol: char| symbol.is_ascii_digit();
    let is_numbered = |name: &String| {
        name.ends_with(is_digit) && !name.starts_with("sol") && !names_a_companion(name)
    };
    let numbered = names.iter().positions(is_numbered).collect_vec();
    let stem = |column: usize| names[column].replace(is_digit, "");
    let mut alike = numbered.clone();
    alike.retain(|&column| stem(column) == stem(numbered[0]));
    [alike, numbered].into_iter().find(|all| all.len() == 81)
}
