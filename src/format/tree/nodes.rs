//! Finding puzzles in a tree of lists and named values, as it is read.

use crate::board::{Shape, verify};
use crate::format::reader::{DEPTH_LIMIT, Entry, Reader, Source, TOO_DEEP};
use crate::format::symbols::{decode, is_area};
use crate::format::text::{Cell, Content, content, names_a_solution, spoilt_number};

const PUZZLE_KEYS: [&str; 10] = [
    "grid", "puzzle", "board", "sudoku", "givens", "data", "quiz", "quizzes", "cells", "mission",
];
/// Lists of numbers that our own records and common APIs hold, which are not grids.
const OTHER_KEYS: [&str; 5] = ["history", "params", "other", "steps", "candidates"];
/// Entries that wait for their object's name or box before they are let go regardless.
const HELD: usize = 4;
const BARREN: usize = 1 << 20;

#[derive(Default)]
struct Node {
    /// In lower case, and empty for a member of a list.
    key: String,
    line: usize,
    ignored: bool,
    cells: Vec<Cell>,
    rows: Vec<(usize, Vec<Cell>)>,
    /// Its rows have proved too many for one grid.
    is_collection: bool,
    /// Grids that wait for a `box`.
    grids: Vec<(usize, Result<Vec<Cell>, String>)>,
    entries: Vec<Entry>,
    name: Option<String>,
    shape: Option<Shape>,
    /// Its `value`, if it is one cell written as an object.
    value: Option<Cell>,
}

#[derive(Default)]
pub struct Tree {
    open: Vec<Node>,
    /// Whether any entry has come out.
    pub fruitful: bool,
    /// The values read since one last did.
    barren: usize,
}

impl Tree {
    pub fn depth(&self) -> usize {
        self.open.len()
    }

    pub fn open(&mut self, key: &str, line: usize) -> Result<(), String> {
        if self.open.len() == DEPTH_LIMIT {
            return Err(TOO_DEEP.into());
        }
        let key = key.to_lowercase();
        let ignored = names_a_solution(&key) && !self.open.is_empty()
            || OTHER_KEYS.contains(&&*key)
            || self.open.last().is_some_and(|node| node.ignored);
        self.open.push(Node {
            key,
            line,
            ignored,
            ..Node::default()
        });
        Ok(())
    }

    /// A string or a number. `quoted` text may be a whole row or puzzle.
    pub fn scalar(
        &mut self,
        key: &str,
        text: &str,
        quoted: bool,
        line: usize,
        source: &mut Source<'_>,
    ) -> Result<(), String> {
        self.barren += 1;
        if self.barren > BARREN {
            return Err(
                "no puzzle ends within a million values, which is past the limit of 1 MiB for one puzzle"
                    .into(),
            );
        }
        let Some(node) = self.open.last_mut().filter(|node| !node.ignored) else {
            return Ok(());
        };
        let (key, cell) = (key.to_lowercase(), Cell::of_word(text));
        let is_long = text.len() >= 16;
        let row = match (quoted && text.len() > 3 || is_long)
            .then(|| content(&text.replace('\n', " ")))
        {
            Some(Content::Cells(row)) => Some(row.cells).filter(|cells| cells.len() >= 4),
            _ => None,
        };
        let is_puzzle_key = PUZZLE_KEYS.contains(&&*key);
        let is_grid = |cells: &Vec<Cell>| {
            let plain = cells.iter().filter(|cell| cell.is_plain()).count();
            is_area(cells.len()) && (is_puzzle_key || cells.len() >= 81 && plain * 4 > cells.len())
                || cells.len() >= 40 && plain * 10 > cells.len() * 9
                || is_puzzle_key && plain == cells.len() && cells.len() > 12
        };
        match (&*key, row) {
            _ if names_a_solution(&key) => {}
            ("" | "puzzle" | "grid", _) if spoilt_number(text).is_some() => node
                .grids
                .extend(spoilt_number(text).map(|reason| (line, Err(reason)))),
            _ if text.trim().lines().count() >= 4
                && text.contains(|symbol: char| symbol.is_ascii_digit()) =>
            {
                let puzzles = Reader::new(text.as_bytes(), "")
                    .hints(source.hints.clone())
                    .filter(|entry| is_puzzle_key || key.is_empty() || entry.is_ok());
                let cells = |puzzle: crate::Puzzle| {
                    puzzle
                        .givens()
                        .cells()
                        .iter()
                        .map(|&value| Cell::Number(value.into()))
                        .collect()
                };
                node.grids.extend(
                    puzzles.map(|entry| (line, entry.map(cells).map_err(|error| error.reason))),
                );
            }
            ("", Some(cells)) => node.rows.push((line, cells)),
            ("", None) => node.cells.push(cell),
            (_, Some(cells)) if is_grid(&cells) => node.grids.push((line, Ok(cells))),
            ("name" | "title" | "puzzle", _) if quoted => node.name = Some(text.to_owned()),
            ("grid", _) if text == "null" => node
                .grids
                .push((line, Err("this record has no grid".into()))),
            ("box", _) => node.shape = text.parse().ok(),
            ("value" | "val" | "v" | "digit", _) => node.value = Some(cell),
            _ => {}
        }
        if node.cells.len() > 4 * Shape::MAX_SIZE.pow(2) {
            return Err("this list has more cells than the largest board, 121×121".into());
        }
        self.drain(false, source);
        Ok(())
    }

    pub fn close(&mut self, source: &mut Source<'_>) {
        let Some(mut node) = self.open.pop() else {
            return;
        };
        let (cells, is_member) = (std::mem::take(&mut node.cells), node.key.is_empty());
        let is_leaf = node.rows.is_empty()
            && node.grids.is_empty()
            && node.entries.is_empty()
            && !node.is_collection;
        match (self.open.last_mut(), &cells[..]) {
            (_, _) if !is_leaf => {}
            (Some(parent), &[Cell::Number(rows), Cell::Number(columns)]) if node.key == "box" => {
                parent.shape = Shape::new(rows as usize, columns as usize).ok()
            }
            (Some(parent), [] | [_]) if is_member && node.value.is_some() => {
                parent.cells.extend(node.value)
            }
            (_, []) => {}
            (Some(parent), _) if is_member => parent.rows.push((node.line, cells)),
            _ => {
                let is_meant = PUZZLE_KEYS.contains(&&*node.key) && cells.len() > 9
                    || cells.len() >= 60 && !cells.contains(&Cell::Word);
                if is_meant
                    || is_area(cells.len())
                        && cells
                            .iter()
                            .all(|cell| cell.is_plain() && cell.needs() <= cells.len().isqrt())
                {
                    node.grids.push((node.line, Ok(cells)));
                }
            }
        }
        node.settle_rows();
        match self.open.last_mut() {
            // A grid's box and name stand beside it, in the object that holds it.
            Some(parent) if !is_member && node.shape.is_none() && node.name.is_none() => {
                parent.entries.append(&mut node.entries);
                parent.grids.append(&mut node.grids);
            }
            Some(parent) => parent.entries.append(&mut node.finish(source)),
            None => {
                let entries = node.finish(source);
                self.fruitful |= !entries.is_empty();
                source.found.extend(entries);
            }
        }
        self.drain(false, source);
    }

    /// Lets go of what the innermost node holds, if that is a lot or if `all`.
    fn drain(&mut self, all: bool, source: &mut Source<'_>) {
        let Some(node) = self.open.last_mut() else {
            return;
        };
        let has_long_row = node
            .rows
            .last()
            .is_some_and(|row| row.1.len() > Shape::MAX_SIZE);
        if node.rows.len() > Shape::MAX_SIZE || has_long_row && node.rows.len() > HELD {
            node.is_collection = true;
            node.settle_rows();
        }
        if all || node.entries.len() + node.grids.len() > HELD {
            node.is_collection = true;
            for node in &mut self.open {
                node.name = None;
                let entries = node.finish(source);
                self.fruitful |= !entries.is_empty();
                source.found.extend(entries);
            }
            self.barren = 0;
        }
    }

    /// Lets go of the puzzles that were whole when the document broke off.
    pub fn salvage(&mut self, source: &mut Source<'_>) {
        if let Some(node) = self
            .open
            .last_mut()
            .filter(|node| node.rows.iter().all(|row| row.1.len() >= 81))
        {
            node.settle_rows();
        }
        self.drain(true, source);
    }
}

impl Node {
    /// Rows are one grid, or each is a puzzle.
    fn settle_rows(&mut self) {
        let rows = std::mem::take(&mut self.rows);
        let Some(widest) = rows
            .iter()
            .map(|row| row.1.len())
            .max()
            .filter(|&widest| widest >= 4)
        else {
            return;
        };
        let cells = || rows.iter().flat_map(|row| &row.1);
        if cells().filter(|&&cell| cell == Cell::Word).count() * 2 > cells().count() {
            return;
        }
        let are_small = cells().all(|cell| cell.needs() <= widest.isqrt());
        let are_puzzles = rows.iter().any(|row| is_area(row.1.len()))
            && (are_small || rows.len().abs_diff(widest) > 1)
            || widest > Shape::MAX_SIZE
            || rows.len() < 3 && widest > 36;
        if self.is_collection || are_puzzles {
            self.grids
                .extend(rows.into_iter().map(|(line, cells)| (line, Ok(cells))));
        } else if let Some((index, (line, row))) = rows
            .iter()
            .enumerate()
            .find(|(_, row)| row.1.len() != rows.len())
        {
            let reason = format!(
                "row {} has {} cells, but there are {} rows",
                index + 1,
                row.len(),
                rows.len()
            );
            self.grids.extend(
                (rows.len() > 2 || PUZZLE_KEYS.contains(&&*self.key))
                    .then_some((*line, Err(reason))),
            );
        } else {
            self.grids.push((self.line, Ok(cells().copied().collect())));
        }
    }

    fn finish(&mut self, source: &Source<'_>) -> Vec<Entry> {
        let decoded = self.grids.drain(..).map(|(line, cells)| {
            let reading = cells.and_then(|cells| {
                decode(&cells, &source.hints, self.shape).map_err(|fault| fault.1)
            });
            Entry {
                line,
                name: None,
                reading,
            }
        });
        let mut entries: Vec<Entry> = self.entries.drain(..).chain(decoded).collect();
        entries.sort_by_key(|entry| entry.line);
        if let [
            Entry {
                reading: Ok(first), ..
            },
            Entry {
                reading: Ok(second),
                ..
            },
        ] = &entries[..]
            && !self.is_collection
            && first.grid.blanks() > 0
            && verify(&first.grid, &second.grid)
        {
            entries.pop();
        }
        if let [only] = &mut entries[..] {
            only.name = only.name.take().or(self.name.take());
        }
        entries
    }
}
