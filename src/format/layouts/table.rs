//! A table with a puzzle in each record, and which of its columns is which.

use std::borrow::Cow;
use std::fmt;

use crate::format::cells::{Cell, is_area};
use crate::format::entries::{names_a_companion, puzzle_name_rank, rules_in_key, spoilt_number};
use crate::format::lines::{Content, content};

pub type Record<'t> = Vec<Cow<'t, str>>;

pub struct Table {
    pub delimiter: char,
    /// In lower case.
    pub names: Vec<String>,
    pub puzzle: PuzzleColumns,
    /// Other columns of grids, whose names do not say what they are.
    pub other_grids: Vec<usize>,
    pub name: Option<usize>,
    pub shape: Option<usize>,
    /// The columns that may state other rules.
    pub rules: Vec<usize>,
}

pub enum PuzzleColumns {
    /// One column, which its name calls the puzzle.
    Named(usize),
    /// One column, which holds what look like puzzles.
    Inferred(usize),
    /// A column for each cell.
    Spread(Vec<usize>),
}

/// The cells in one field.
pub fn cells_of(field: &str) -> Option<Vec<Cell>> {
    // A spreadsheet keeps digits as text if they are written `="003…"` or `'003…`.
    let field = field
        .trim()
        .trim_start_matches(['=', '\''])
        .replace(['\n', '[', ']'], " ");
    match content(&field) {
        Content::Row(row) if row.note.is_none() => Some(row.cells),
        _ => None,
    }
}

/// What the first records hold in one column.
#[derive(Clone, Copy, Default)]
struct Sample {
    grids: usize,
    with_blanks: usize,
}

impl Sample {
    fn of(records: &[Record<'_>], column: usize, is_named: bool) -> Self {
        let mut sample = Self::default();
        for field in records.iter().filter_map(|record| record.get(column)) {
            let cells = cells_of(field).unwrap_or_default();
            let plain = cells.iter().filter(|cell| cell.is_plain()).count();
            let is_board =
                is_area(cells.len()) && (is_named || cells.len() >= 81 || plain == cells.len());
            let is_damaged = cells.len() >= 24 && plain * 5 > cells.len() * 4;
            if is_board || is_damaged || spoilt_number(field).is_some() {
                sample.grids += 1;
                sample.with_blanks += usize::from(
                    cells.iter().filter(|cell| cell.marks_a_blank()).count() * 8 > cells.len(),
                );
            }
        }
        sample
    }
}

impl Table {
    /// Settles the columns once and for all, so that no bad record can change them.
    pub fn new(delimiter: char, names: Vec<String>, records: &[Record<'_>]) -> Option<Self> {
        let rank = |column: usize| puzzle_name_rank(&names[column]);
        let states_rules = |column: usize| rules_in_key(&names[column]).is_some();
        let usable = (0..names.len())
            .filter(|&column| !names_a_companion(&names[column]) && !states_rules(column));
        let mut grids: Vec<(usize, Sample)> = usable
            .map(|column| (column, Sample::of(records, column, rank(column).is_some())))
            .collect();
        grids.retain(|(_, sample)| sample.grids > 0);
        // A column of puzzles beats one of full grids. After that, the surest name wins.
        grids.sort_by_key(|&(column, sample)| {
            (
                rank(column).is_none(),
                sample.with_blanks == 0,
                rank(column),
            )
        });

        let puzzle = match (spread_columns(&names), grids.first()) {
            (_, Some(&(column, _))) if rank(column).is_some() => PuzzleColumns::Named(column),
            (Some(columns), _) => PuzzleColumns::Spread(columns),
            (None, first) => match empty_named_column(&names, records) {
                Some(column) => PuzzleColumns::Named(column),
                None => PuzzleColumns::Inferred(first?.0),
            },
        };
        let is_puzzle = |column: usize| matches!(puzzle, PuzzleColumns::Named(one) | PuzzleColumns::Inferred(one) if one == column);
        let find = |known: &[&str]| {
            known.iter().find_map(|known| {
                names
                    .iter()
                    .position(|name| name == known)
                    .filter(|&column| !is_puzzle(column))
            })
        };
        let is_about_rules = |name: &str| {
            ["type", "kind", "mode", "variant", "rule", "constraint"]
                .iter()
                .any(|word| name.contains(word))
        };
        let name = find(&["name", "title", "puzzle"]);
        // What a column states beats what a name suggests.
        let telling_name = name.filter(|_| find(&["rules"]).is_none());
        Some(Self {
            delimiter,
            other_grids: grids
                .iter()
                .map(|&(column, _)| column)
                .filter(|&column| !is_puzzle(column) && Some(column) != name)
                .collect(),
            shape: find(&["box"]),
            rules: (0..names.len())
                .filter(|&column| {
                    states_rules(column)
                        || is_about_rules(&names[column])
                        || Some(column) == telling_name
                })
                .collect(),
            name,
            puzzle,
            names,
        })
    }
}

/// The column that is plainly called the puzzle, though its first records lack one.
fn empty_named_column(names: &[String], records: &[Record<'_>]) -> Option<usize> {
    let known = ["grid", "quiz", "quizzes", "puzzle", "sudoku"];
    let column = known
        .iter()
        .find_map(|known| names.iter().position(|name| name == known))?;
    let is_empty =
        |record: &Record<'_>| record.len() == names.len() && record[column].trim().is_empty();
    records.first().is_some_and(is_empty).then_some(column)
}

/// Columns with names like `r1c1`, `cell_17` or `17`, one for each cell of a board.
fn spread_columns(names: &[String]) -> Option<Vec<usize>> {
    let stem = |name: &str| name.replace(|symbol: char| symbol.is_ascii_digit(), "");
    let is_numbered = |name: &String| {
        name.ends_with(|symbol: char| symbol.is_ascii_digit())
            && !name.starts_with("sol")
            && !names_a_companion(name)
    };
    let numbered: Vec<usize> = (0..names.len())
        .filter(|&column| is_numbered(&names[column]))
        .collect();
    let first_stem = stem(&names[*numbered.first()?]);
    let alike: Vec<usize> = numbered
        .iter()
        .copied()
        .filter(|&column| stem(&names[column]) == first_stem)
        .collect();
    [alike, numbered]
        .into_iter()
        .find(|columns| columns.len() == 81)
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.puzzle {
            PuzzleColumns::Named(column) => write!(
                f,
                "the header names {:?} as the puzzle's column",
                self.names[*column]
            ),
            PuzzleColumns::Inferred(column) => write!(
                f,
                "inferred that the puzzle's column is {:?}",
                self.names[*column]
            ),
            PuzzleColumns::Spread(columns) => write!(
                f,
                "the header has a column for each of {} cells",
                columns.len()
            ),
        }
    }
}
