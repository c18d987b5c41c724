//! The part of a board that is on screen, and its lines.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::geometry::Geometry;
use super::theme;
use crate::cli::tui::app::Cells;

/// The part of the board that is on screen, centred.
pub struct View {
    pub geometry: Geometry,
    pub rows: Range<usize>,
    pub columns: Range<usize>,
    pub area: Rect,
    pub room: u16,
    right_edge: u16,
}

impl View {
    pub fn new(geometry: Geometry, inside: Rect, scroll: Cells) -> Self {
        let Cells { rows, columns } = geometry.shown(inside.as_size());
        let size = geometry.shape.size();
        let top = scroll.rows.min(size - rows);
        let left = scroll.columns.min(size - columns);
        let width = (geometry.across.span(left, columns) as u16).min(inside.width);
        let height = (geometry.down.span(top, rows) as u16).min(inside.height);
        let area = Rect::new(
            inside.x + (inside.width - width) / 2,
            inside.y + (inside.height - height) / 2,
            width,
            height,
        );
        Self {
            geometry,
            rows: top..top + rows,
            columns: left..left + columns,
            area,
            room: inside.width,
            right_edge: inside.right(),
        }
    }

    /// Each cell that is on screen, with its place there.
    pub fn cells(&self) -> impl Iterator<Item = (usize, Rect)> {
        let size = self.geometry.shape.size();
        self.rows.clone().flat_map(move |row| {
            let in_column = move |column| (row * size + column, self.place(row, column));
            self.columns.clone().map(in_column)
        })
    }

    /// Whether a mark fits after the value at `place`.
    pub fn has_room_beside(&self, place: Rect) -> bool {
        let across = self.geometry.across;
        let has_gap = if self.geometry.has_walls {
            across.trail > 1
        } else {
            across.gap > 1
        };
        has_gap && place.right() < self.right_edge
    }

    fn place(&self, row: usize, column: usize) -> Rect {
        let Geometry { across, down, .. } = self.geometry;
        let x = self.area.x + across.offset(self.columns.start, column);
        let y = self.area.y + down.offset(self.rows.start, row);
        Rect::new(x, y, across.cell as u16, down.cell as u16).intersection(self.area)
    }

    /// The lines between boxes. Without room for level ones, every other band is shaded.
    pub fn lines(&self, buffer: &mut Buffer) {
        let Geometry { across, down, .. } = self.geometry;
        let uprights = across.lines(&self.columns);
        let levels = down.lines(&self.rows);
        for position in self.area.positions() {
            let is_upright = uprights.contains(&(position.x - self.area.x));
            let is_level = levels.contains(&(position.y - self.area.y));
            let symbol = match (is_upright, is_level) {
                (true, true) => '┼',
                (true, false) => '│',
                (false, true) => '─',
                (false, false) => continue,
            };
            buffer[position].set_char(symbol).set_style(theme::FAINT);
        }
        // With no level lines, each row of the board is one row of the screen.
        for (row, area) in self.rows.clone().zip(self.area.rows()) {
            let is_odd_band = row / down.per_box % 2 == 1;
            if down.rule == 0 && is_odd_band {
                buffer.set_style(area, theme::SHADE);
            }
        }
    }

    /// Where the view is, if it scrolls.
    pub fn position(&self) -> Option<Line<'static>> {
        let Self { rows, columns, .. } = self;
        let scrolls = rows.len().min(columns.len()) < self.geometry.shape.size();
        let text = format!(
            " r{}-{} c{}-{}, hjkl scroll ",
            rows.start + 1,
            rows.end,
            columns.start + 1,
            columns.end
        );
        scrolls.then(|| text.into())
    }

    /// What the styles mean.
    pub fn legend(&self) -> Line<'static> {
        let words = [
            ("given", theme::GIVEN),
            ("presolved", theme::PRESOLVED),
            ("searched", theme::SEARCHED),
            ("clash", theme::CLASH),
        ];
        let words = words
            .into_iter()
            .filter(|(word, _)| self.room >= 32 || *word != "searched");
        words
            .flat_map(|(word, style)| [Span::raw(" "), Span::styled(word, style)])
            .chain([Span::raw(" ")])
            .collect()
    }
}
