//! The regions, cages, diagonals and windows of a board.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier, Style};

use super::theme;
use super::view::View;
use crate::Rules;
use crate::format::outline::{Outline, Wall};

/// It goes round the values, which are drawn already.
pub fn draw(outline: &Outline<'_>, rules: &Rules, view: &View, buffer: &mut Buffer) {
    if rules.is_classic() {
        return;
    }
    let mut canvas = Canvas {
        outline,
        rules,
        view,
        buffer,
    };
    for (cell, place) in view.cells() {
        if view.geometry.has_walls {
            canvas.draw_walls(cell, place);
        }
        canvas.mark_extra_units(cell, place);
    }
}

struct Canvas<'a> {
    outline: &'a Outline<'a>,
    rules: &'a Rules,
    view: &'a View,
    buffer: &'a mut Buffer,
}

impl Canvas<'_> {
    fn put(&mut self, x: u16, y: u16, symbol: char, style: Style) {
        if self.view.area.contains((x, y).into()) {
            self.buffer[(x, y)].set_char(symbol).set_style(style);
        }
    }

    /// Where a cell has no shade of its own.
    fn shade(&mut self, area: Rect, shade: Style) {
        for position in area.intersection(self.view.area).positions() {
            let cell = &mut self.buffer[position];
            if [theme::PLAIN.bg, theme::SHADE.bg, Some(Color::Reset)].contains(&Some(cell.bg)) {
                cell.set_style(shade);
            }
        }
    }

    fn mark_extra_units(&mut self, cell: usize, place: Rect) {
        let in_window = self.outline.is_in_window(cell).then_some('°');
        let Some(mark) = self.outline.diagonal_mark(cell).or(in_window) else {
            return;
        };
        let before = place.x.saturating_sub(1);
        if self.view.geometry.across.gap > 1 {
            self.put(before, place.y, mark, theme::WALL);
            self.shade(Rect::new(before, place.y, 1, 1), theme::EXTRA_UNIT);
        }
        self.shade(place, theme::EXTRA_UNIT);
    }

    /// Each cell draws all its walls, so that those at the edge of the view are whole.
    fn draw_walls(&mut self, cell: usize, place: Rect) {
        let across = self.view.geometry.across;
        let size = self.rules.shape().size();
        let row = cell / size;
        let column = cell % size;
        let left = place.x.saturating_sub(across.lead as u16);
        let right = place.right() + across.trail as u16 - 1;
        for (x, column) in [(left, column), (right, column + 1)] {
            if let Some([upright, _]) = self.strokes(self.outline.wall_before(row, column)) {
                self.put(x, place.y, upright, theme::WALL);
            }
        }
        if self.view.geometry.down.gap == 0 {
            return self.draw_flat(cell, left + 1..right, place.y);
        }

        let top = place.y.saturating_sub(1);
        for (y, row) in [(top, row), (place.y + 1, row + 1)] {
            if let Some([_, level]) = self.strokes(self.outline.wall_above(row, column)) {
                for x in left + 1..right {
                    self.put(x, y, level, theme::WALL);
                }
            }
            for (x, column) in [(left, column), (right, column + 1)] {
                let walls = self.outline.walls_at_corner(row, column);
                self.put(x, y, corner(walls), theme::WALL);
            }
        }
        for (x, symbol) in (left + 1..).zip(self.outline.labels[cell].chars()) {
            self.put(x, top, symbol, theme::BRIGHT);
        }
    }

    /// With no line for level walls, a cell that has one below it is underlined. Where cages take the
    /// walls, every other box is shaded.
    fn draw_flat(&mut self, cell: usize, columns: std::ops::Range<u16>, y: u16) {
        let size = self.rules.shape().size();
        for (x, symbol) in columns.clone().zip(self.outline.labels[cell].chars()) {
            self.put(x, y, raised(symbol), theme::WALL);
        }
        let below = self.outline.wall_above(cell / size + 1, cell % size);
        let has_cages = self.rules.has_cages();
        if below.of_cage || below.of_box && !has_cages {
            for x in columns.clone() {
                match self.buffer.cell_mut((x, y)) {
                    Some(spot) if spot.symbol() != " " => spot.modifier |= Modifier::UNDERLINED,
                    _ => self.put(x, y, '_', theme::WALL),
                }
            }
        }
        if has_cages && self.is_in_shaded_box(cell) {
            self.shade(
                Rect::new(columns.start, y, columns.len() as u16, 1),
                theme::SHADE,
            );
        }
    }

    /// Boxes are shaded as a chessboard is.
    fn is_in_shaded_box(&self, cell: usize) -> bool {
        let size = self.rules.shape().size();
        match self.rules.shape().box_sides() {
            Some([rows, columns]) => (cell / size / rows + cell % size / columns) % 2 == 1,
            None => self
                .rules
                .regions()
                .is_some_and(|labels| labels[cell] % 2 == 1),
        }
    }

    /// Upright and level. Beside cages a box has a heavy wall, which is dashed where a cage crosses it.
    fn strokes(&self, wall: Wall) -> Option<[char; 2]> {
        match (wall.of_box, wall.of_cage) {
            (false, false) => None,
            (true, true) => Some(['┃', '━']),
            (true, false) if self.rules.has_cages() => Some(['╏', '╍']),
            _ => Some(['│', '─']),
        }
    }
}

/// `walls` come from above, below, the left and the right.
fn corner(walls: [Wall; 4]) -> char {
    const CORNERS: [char; 16] = [
        ' ', '╵', '╷', '│', '╴', '┘', '┐', '┤', '╶', '└', '┌', '├', '─', '┴', '┬', '┼',
    ];
    let bit = |(wall, place): (Wall, usize)| usize::from(!wall.is_open()) << place;
    CORNERS[walls.into_iter().zip(0..).map(bit).sum::<usize>()]
}

/// A digit as a superscript, so that a sum is not taken for a value.
fn raised(symbol: char) -> char {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    symbol
        .to_digit(10)
        .map_or(symbol, |digit| RAISED[digit as usize])
}
