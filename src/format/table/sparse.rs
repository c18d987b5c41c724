//! A table that keeps only its filled fields, with their positions.

use std::borrow::Cow;
use std::ops::Range;

use super::row::Row;

/// Past the last row and column of any sheet.
const FAR: usize = 1 << 30;

#[derive(Clone)]
pub struct Table<'t> {
    /// Those that have something in them.
    pub rows: Cow<'t, [Row]>,
    /// The rows and the columns within which a grid may lie.
    pub bounds: [Range<usize>; 2],
    /// One past the last column that the file shows.
    pub width: usize,
}

impl Table<'_> {
    /// A table whose empty cells go on to the right and below, as in a workbook.
    pub fn without_edges(mut rows: Vec<Row>) -> Self {
        rows.retain(|row| !row.fields.is_empty());
        let mut next = 0;
        for row in &mut rows {
            row.gap += row.position - next;
            next = row.position + 1;
        }
        Self {
            width: rows.iter().map(Row::end).max().unwrap_or(0),
            rows: rows.into(),
            bounds: [0..FAR, 0..FAR],
        }
    }

    /// A table of these rows, empty ones included. It ends where they do, if they show their widths.
    pub fn new(mut rows: Vec<Row>) -> Self {
        let height = rows.len();
        let width = rows.iter().map(|row| row.width).max().unwrap_or(0);
        for (position, row) in rows.iter_mut().enumerate() {
            row.position = position;
        }
        let mut table = Self::without_edges(rows);
        if width > 0 {
            table.bounds = [0..height, 0..width];
            table.width = width;
        }
        table
    }

    pub fn has_edges(&self) -> bool {
        self.bounds[1].end < FAR
    }

    /// Its side, if it is a square.
    pub fn side(&self) -> Option<usize> {
        let [rows, columns] = &self.bounds;
        (self.has_edges() && rows.len() == columns.len()).then(|| rows.len())
    }

    /// The rows at these indices, with the empty rows around them.
    pub fn part(&self, indices: Range<usize>) -> Table<'_> {
        let [rows, columns] = self.bounds.clone();
        let above = self.rows[..indices.start].last();
        let top = above.map_or(rows.start, |row| row.position + 1);
        let below = self.rows.get(indices.end);
        let bottom = below.map_or(rows.end, |row| row.position);
        Table {
            rows: Cow::Borrowed(&self.rows[indices]),
            bounds: [top..bottom, columns],
            width: self.width,
        }
    }

    /// All but the first `count` rows.
    pub fn after(&self, count: usize) -> Table<'_> {
        self.part(count..self.rows.len())
    }

    /// The rows at these positions.
    pub fn rows_at(&self, positions: Range<usize>) -> &[Row] {
        let index_of = |position| self.rows.partition_point(|row| row.position < position);
        &self.rows[index_of(positions.start)..index_of(positions.end)]
    }

    /// The first row, and those that follow it without a gap.
    pub fn paragraph(&self) -> impl Iterator<Item = &Row> + Clone {
        let rest = self.rows.iter().skip(1).take_while(|row| row.gap == 0);
        self.rows.first().into_iter().chain(rest)
    }
}
