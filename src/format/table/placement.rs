//! Finding the grids on a sheet whose blanks are empty cells.
//!
//! The edge of such a grid may be as empty as the padding round it, and so may a gap between its boxes.
//! So every [`Window`] that holds all the data is a rival, and the givens choose among them.
//!
//! ```text
//! Monday , , , , , ,
//!        ,┌───────┐,
//!        ,│1, , ,4│, ,easy      Words are never cells, so titles and notes may be anywhere.
//!        ,│ ,4, , │,
//!        ,│ , , , │,            This grid has a gap between its bands.
//!        ,│2, , , │,
//!        ,│ , , ,1│,
//!         └───────┘
//! ```

use std::ops::Range;

use itertools::{Itertools, iproduct};

use super::answer::Answer;
use super::rivals::{Placed, Rival, choose};
use super::span::Span;
use super::sparse::Table;
use super::window::{Window, shows_side};
use crate::board::Shape;
use crate::format::cells::{Cell, Finding, Known, decode, distinct_values, is_side, likely_sides};
use crate::format::entries::leftover::Unused;
use crate::format::entries::{Entry, UNCLEAR_PLACE};

const LAYOUT: &str = "grids somewhere on a sheet";
/// Up to this many numbers away from a grid are notes, such as its rating. More are another grid.
const MOST_STRAYS: usize = 2;

/// The two directions, as indices.
const ROWS: usize = 0;
const COLUMNS: usize = 1;

/// A cell that must belong to a grid, with its row and column.
type Datum = ([usize; 2], Cell);

/// A rectangle of the sheet.
#[derive(Clone)]
struct Area<'a> {
    table: &'a Table<'a>,
    known: Known<'a>,
    data: &'a [Datum],
    bounds: [Range<usize>; 2],
}

pub fn read(table: &Table<'_>, known: Known<'_>) -> Option<Answer> {
    let mut data = Vec::new();
    for row in table.rows.iter() {
        for field in row.data() {
            data.push(([row.position, field.column], field.cell));
        }
    }
    if data.is_empty() || data.len() <= MOST_STRAYS && table.side().is_none() {
        return None;
    }
    let bounds = table.bounds.clone();
    let sheet = Area {
        table,
        known,
        data: &data,
        bounds,
    };
    // Nine rows of nine fields are a 9×9, however few its givens.
    let placed = match table.side() {
        Some(9) if data.len() < 9 => None,
        _ => sheet.whole_grids().or_else(|| sheet.in_pieces(ROWS)),
    };
    let entries = match placed.or_else(|| sheet.one_with_few_values()) {
        Some(placed) => with_words(placed, table),
        None => vec![sheet.without_empty_lines().unwrap_or_else(|| fault(table))],
    };
    Some(Answer::maybe(LAYOUT, table.rows.len(), entries))
}

fn fault(table: &Table<'_>) -> Entry {
    let [height, width] = table.bounds.clone().map(|lines| lines.len());
    let reason = match height + 1 == width && is_side(width) {
        true => format!("there are {height} rows of {width} cells: a row is missing"),
        false => UNCLEAR_PLACE.into(),
    };
    Entry::fault(table.rows[0].line, reason)
}

impl Area<'_> {
    fn used(&self, axis: usize) -> Vec<usize> {
        let lines = self.data.iter().map(|(at, _)| at[axis]);
        lines.sorted_unstable().dedup().collect()
    }

    fn cells(&self) -> Vec<Cell> {
        self.data.iter().map(|&(_, cell)| cell).collect()
    }

    /// One grid, or grids in rows and columns, each of which shows its size.
    fn whole_grids(&self) -> Option<Vec<Placed>> {
        let values = distinct_values(&self.cells());
        let sides = 4..=Shape::MAX_SIZE.min(values.len() + 1);
        let sides = sides.filter(|&side| shows_side(&values, side));
        self.tiled(sides.collect(), usize::MAX, Window::is_whole)
    }

    fn one_with_few_values(&self) -> Option<Vec<Placed>> {
        let mut sides = likely_sides(self.cells().into_iter());
        sides.extend(self.table.side().into_iter().chain([self.used(ROWS).len()]));
        sides.retain(|&side| is_side(side));
        self.tiled(sides, 1, |window| {
            let is_too_large = |cell: &Cell| (window.side() + 1..=9).contains(&cell.least_side());
            let fits = window.is_spread_out() && !window.cells.iter().any(is_too_large);
            fits || self.table.side() == Some(window.side())
        })
    }

    /// Lays at most `most` evenly spaced windows over the data. Each must be empty, or pass `test`.
    fn tiled(
        &self,
        sides: Vec<usize>,
        most: usize,
        test: impl Fn(&Window) -> bool,
    ) -> Option<Vec<Placed>> {
        let hinted = self.known.hints.shape;
        let used = [self.used(ROWS), self.used(COLUMNS)];
        let covers = |side: usize, axis: usize| {
            // A padded table has seldom kept the empty last lines of its grid.
            let edges = &self.table.bounds[axis];
            let is_padded = edges.len() > side || edges.len() == side && edges.start > 0;
            let slack = 2 * usize::from(self.bounds[axis].end == edges.end && is_padded);
            let spacings = Span::spacings(side, hinted.or(self.known.shape));
            let all = spacings.flat_map(|span| span.covers(&used[axis], &self.bounds[axis], slack));
            all.filter(|spans| spans.len() <= most).collect_vec()
        };
        let is_filled = |cell: &Cell| !matches!(cell, Cell::Empty | Cell::Word);
        let mut rivals = Vec::new();
        for side in hinted.map_or(sides, |shape| vec![shape.size()]) {
            for (down, across) in iproduct!(&covers(side, ROWS), &covers(side, COLUMNS)) {
                let windows = iproduct!(down, across)
                    .map(|(&rows, &columns)| Window::new(rows, columns, self.table));
                let filled = windows.filter(|window| window.cells.iter().any(is_filled));
                let windows: Option<_> = filled.map(|window| Some(window).filter(&test)).collect();
                rivals.extend(windows.and_then(|windows| Rival::new(windows, self.known)));
            }
        }
        choose(rivals, self.table)
    }

    /// Grids that are not evenly spaced, or have a few numbers beside them. It cuts off the longest
    /// piece that holds grids, again and again. The data must be in the order of `axis`.
    fn in_pieces(&self, axis: usize) -> Option<Vec<Placed>> {
        let mut placed = Vec::new();
        let mut strays = Vec::new();
        let mut rest = self.clone();
        while !rest.data.is_empty() && strays.len() <= MOST_STRAYS * (placed.len() + 1) {
            let cuts = rest.cuts(axis);
            let with_grids =
                |&cut: &usize| Some((cut, rest.split(axis, cut).0.as_one_piece(axis)?));
            let longest = cuts.iter().rev().find_map(with_grids);
            let (cut, grids) = longest.unwrap_or((cuts[0], Vec::new()));
            if grids.is_empty() {
                strays.extend(&rest.data[..cut]);
            }
            placed.extend(grids);
            rest = rest.split(axis, cut).1;
        }
        let windows = || placed.iter().map(|(window, _)| window);
        let is_a_note =
            |&(at, cell): &Datum| !windows().any(|one| one.may_own(axis, at[axis], cell));
        let are_notes = strays.len() <= MOST_STRAYS * placed.len() && strays.iter().all(is_a_note);
        (are_notes && !placed.is_empty()).then_some(placed)
    }

    /// A piece that is cut off between two rows may have to be cut between columns too.
    fn as_one_piece(&self, axis: usize) -> Option<Vec<Placed>> {
        self.whole_grids().or_else(|| {
            let mut data = (axis == ROWS).then(|| self.data.to_vec())?;
            data.sort_by_key(|(at, _)| at[COLUMNS]);
            let mut by_columns = self.clone();
            by_columns.data = &data;
            by_columns.in_pieces(COLUMNS)
        })
    }

    /// How many data a first piece may have. It ends at an empty line, or at a count under the grid.
    fn cuts(&self, axis: usize) -> Vec<usize> {
        let first_data = self.data.iter().take(50).map(|(_, cell)| cell.least_side());
        let largest = first_data.sorted().nth_back(MOST_STRAYS);
        let side = largest.unwrap_or(0).max(6);
        let line = |index: usize| self.data[index].0[axis];
        let is_near = |&index: &usize| line(index - 1) < line(0) + 3 * side;
        let starts_a_piece = |&index: &usize| {
            let is_a_count =
                |&(at, cell): &Datum| at[axis] > line(index - 1) && cell.least_side() > side + 4;
            let next = self.data.get(index);
            next.is_none_or(|next| line(index) > line(index - 1) + 1 || is_a_count(next))
        };
        let mut ends = (1..=self.data.len()).filter(starts_a_piece);
        Vec::from_iter(ends.next().into_iter().chain(ends.take_while(is_near)))
    }

    fn split(&self, axis: usize, cut: usize) -> (Self, Self) {
        let [mut first, mut second] = [self.clone(), self.clone()];
        (first.data, second.data) = self.data.split_at(cut);
        if let Some((next, _)) = second.data.first() {
            first.bounds[axis].end = next[axis];
            second.bounds[axis].start = first.data[cut - 1].0[axis] + 1;
        }
        (first, second)
    }

    /// One grid with gaps anywhere, if it has no empty line of its own.
    fn without_empty_lines(&self) -> Option<Entry> {
        let [rows, columns] = [self.used(ROWS), self.used(COLUMNS)];
        let side = distinct_values(&self.cells()).len();
        // A lone number at an edge is rather a note.
        let is_lone =
            |axis: usize, line| self.data.iter().filter(|(at, _)| at[axis] == line).count() == 1;
        let is_square = rows.len() == side && columns.len() == side;
        if !is_square || is_lone(ROWS, rows[side - 1]) || is_lone(COLUMNS, columns[side - 1]) {
            return None;
        }
        let rows = rows
            .iter()
            .flat_map(|&row| self.table.rows_at(row..row + 1));
        let cells = iproduct!(rows, &columns).map(|(row, &column)| row.cell_at(column));
        let finding = decode(&cells.collect_vec(), self.known);
        let finding = Some(finding).filter(Finding::survives_singles)?;
        Some(Entry::new(self.table.rows[0].line, finding))
    }
}

/// Each word goes to the grid that it stands over or beside.
fn with_words(mut placed: Vec<Placed>, table: &Table<'_>) -> Vec<Entry> {
    let bottom = |grid: &Placed| grid.0.rows.lines().end;
    let mut first = 0;
    for row in table.rows.iter() {
        while first + 1 < placed.len() && bottom(&placed[first]) <= row.position {
            first += 1;
        }
        for word in row.fields.iter().filter(|field| field.is_word()) {
            let is_further_right = |&next: &usize| {
                let Window { rows, columns, .. } = placed[next].0;
                rows.start < bottom(&placed[first]) && columns.start <= word.column
            };
            let owner = (first + 1..placed.len())
                .take_while(is_further_right)
                .last();
            let entry = &mut placed[owner.unwrap_or(first)].1;
            entry.unused.push(Unused::new(row.line, row.text_of(word)));
        }
    }
    placed.into_iter().map(|(_, entry)| entry).collect()
}
