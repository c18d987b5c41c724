//! A board under other rules, as text. `layouts/walled.rs` reads it back.
//!
//! ```text
//! # rules: killer (a sum stands over its cage; : and ~ part only boxes, | and - only cages)
//! +3==+===+7==+===+
//! # 1   2 # 3   4 #
//! ```

use std::fmt::Write;

use super::outline::{Outline, Wall};
use crate::board::{Grid, Rule, Rules, symbol};

pub const CAPTION: &str = "# rules: ";
pub const WINDOW_MARK: char = '*';

/// The characters of a wall that stands upright, and of one that lies level. Without cages, the walls
/// of boxes are drawn as those of cages would be.
pub const OF_CAGE: [char; 2] = ['|', '-'];
pub const OF_BOX: [char; 2] = [':', '~'];
pub const OF_BOTH: [char; 2] = ['H', '='];
const UPRIGHT: usize = 0;
const LEVEL: usize = 1;

pub fn walled(
    grid: &Grid,
    symbols: Option<&[char]>,
    style: impl Fn(usize) -> [&'static str; 2],
) -> String {
    let size = grid.shape().size();
    let outline = Outline::of(grid.rules());
    let longest_label = outline.labels.iter().map(String::len).max().unwrap_or(0);
    let drawing = Drawing {
        width: symbol(size as u8, symbols)
            .chars()
            .count()
            .max(longest_label.saturating_sub(1)),
        has_cages: grid.rules().has_cages(),
        size,
        outline,
    };
    let mut text = caption(grid.rules());
    for row in 0..size {
        text += &drawing.line_above(row);
        for column in 0..size {
            let cell = row * size + column;
            let wall = drawing.stroke(drawing.outline.wall_before(row, column), UPRIGHT);
            let diagonal = drawing.outline.diagonal_mark(cell).unwrap_or(' ');
            let window = if drawing.outline.is_in_window(cell) {
                WINDOW_MARK
            } else {
                ' '
            };
            let value = symbol(grid[cell], symbols);
            let [on, off] = style(cell);
            let width = drawing.width;
            let _ = write!(text, "{wall}{diagonal}{on}{value:>width$}{off}{window}");
        }
        text.push(drawing.stroke(drawing.outline.wall_before(row, size), UPRIGHT));
        text.push('\n');
    }
    text + &drawing.line_above(size)
}

fn caption(rules: &Rules) -> String {
    let key = |rule| match rule {
        Rule::Latin => "no boxes",
        Rule::Jigsaw => "regions replace the boxes",
        Rule::Diagonal => "\\ and / mark the diagonals",
        Rule::Windoku => "* marks the windows",
        Rule::Killer => {
            "a sum stands over its cage; | and - part cages, : and ~ boxes, H and = both"
        }
    };
    let keys: Vec<&str> = rules.named().into_iter().map(key).collect();
    format!("{CAPTION}{rules} ({})\n", keys.join("; "))
}

struct Drawing<'a> {
    outline: Outline<'a>,
    size: usize,
    /// Of a value, which has room for a mark on each side.
    width: usize,
    has_cages: bool,
}

impl Drawing<'_> {
    fn stroke(&self, wall: Wall, direction: usize) -> char {
        match (wall.of_box, wall.of_cage) {
            (false, false) => ' ',
            (true, true) => OF_BOTH[direction],
            (true, false) if self.has_cages => OF_BOX[direction],
            _ => OF_CAGE[direction],
        }
    }

    /// On a board with straight walls, a line with no level wall is left out.
    fn line_above(&self, row: usize) -> String {
        if !self.outline.is_irregular() && self.outline.wall_above(row, 0).is_open() {
            return String::new();
        }
        let mut line = String::new();
        for column in 0..self.size {
            let label = self.outline.labels.get(row * self.size + column);
            let label = label.map_or("", String::as_str);
            let stroke = self.stroke(self.outline.wall_above(row, column), LEVEL);
            line.push(self.corner(row, column));
            line += label;
            line.extend(std::iter::repeat_n(stroke, self.width + 2 - label.len()));
        }
        line.push(self.corner(row, self.size));
        line + "\n"
    }

    fn corner(&self, row: usize, column: usize) -> char {
        let walls = self.outline.walls_at_corner(row, column);
        if walls.iter().all(|wall| wall.is_open()) {
            ' '
        } else {
            '+'
        }
    }
}
