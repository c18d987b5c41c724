//! Puzzles drawn as SVG.

use std::fmt::Write;

use super::outline::{Outline, Wall};
use super::write::printable;
use crate::board::{Grid, Puzzle, Rule, Rules};

/// The side of a board and the margin round it, in millimetres.
pub(super) const SIDE: f64 = 170.0;
const MARGIN: f64 = 12.0;
/// How far inside its cells the outline of a cage runs, as a share of a cell.
const INSET: f64 = 0.08;

/// An SVG of each puzzle under its name, one below another. Where `answers` has a grid for a puzzle,
/// its other cells are filled in, in blue.
pub fn svg(puzzles: &[Puzzle], answers: &[Grid]) -> String {
    let pitch = SIDE + 2.0 * MARGIN;
    let height = pitch * puzzles.len().max(1) as f64;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{pitch}mm\" height=\"{height}mm\" \
         viewBox=\"0 0 {pitch} {height}\" font-family=\"sans-serif\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
    );
    for (index, puzzle) in puzzles.iter().enumerate() {
        let top = MARGIN + pitch * index as f64;
        let _ = writeln!(svg, "<g transform=\"translate({MARGIN} {top})\">");
        let mut drawing = Drawing::new(puzzle, &mut svg);
        drawing.title();
        drawing.board(answers.get(index).unwrap_or(puzzle.givens()), false);
        svg += "</g>\n";
    }
    svg + "</svg>\n"
}

pub(super) struct Drawing<'a> {
    svg: &'a mut String,
    puzzle: &'a Puzzle,
    rules: &'a Rules,
    outline: Outline<'a>,
    size: usize,
    /// The side of a cell.
    cell: f64,
    /// Heavy lines are so many times as wide as usual, to make up for a board that is printed small.
    pub boldness: f64,
}

impl<'a> Drawing<'a> {
    pub fn new(puzzle: &'a Puzzle, svg: &'a mut String) -> Self {
        let rules = puzzle.givens().rules();
        let size = rules.shape().size();
        Self {
            svg,
            puzzle,
            rules,
            outline: Outline::of(rules),
            size,
            cell: SIDE / size as f64,
            boldness: 1.0,
        }
    }

    /// The board with the values of `grid`, from the origin to [`SIDE`].
    pub fn board(&mut self, grid: &Grid, marks_givens: bool) {
        self.extra_units();
        if marks_givens {
            self.discs_behind_givens();
        }
        self.lines();
        self.regions();
        self.cages();
        self.labels();
        self.values(grid);
    }

    /// They show even in black and white.
    fn discs_behind_givens(&mut self) {
        let givens = self.puzzle.givens().cells().iter().enumerate();
        for (cell, _) in givens.filter(|&(_, &value)| value != 0) {
            let [x, y] = self.corner_of(cell).map(|edge| edge + 0.5 * self.cell);
            let radius = 0.42 * self.cell;
            let _ = writeln!(
                self.svg,
                "<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.2}\" fill=\"#ccc\"/>"
            );
        }
    }

    /// The top left corner of a cell.
    fn corner_of(&self, cell: usize) -> [f64; 2] {
        [cell % self.size, cell / self.size].map(|line| line as f64 * self.cell)
    }

    /// `width` is for a cell of 6 mm or more.
    fn stroke(&mut self, path: &str, colour: &str, width: f64) {
        let width = width * (self.cell / 6.0).min(1.0);
        let _ = writeln!(
            self.svg,
            "<path d=\"{path}\" stroke=\"{colour}\" stroke-linecap=\"square\" \
             stroke-width=\"{width:.2}\"/>"
        );
    }

    fn title(&mut self) {
        let rules = self.rules;
        let mut title = printable(self.puzzle.name()).into_owned();
        if !rules.is_classic() {
            title += &format!(" ({rules})");
        }
        let title = quick_xml::escape::escape(title);
        let _ = writeln!(self.svg, "<text y=\"-4\" font-size=\"4.5\">{title}</text>");
    }

    fn extra_units(&mut self) {
        for cell in 0..self.size * self.size {
            if self.outline.is_in_window(cell) {
                let [x, y] = self.corner_of(cell);
                let side = self.cell;
                let _ = writeln!(
                    self.svg,
                    "<rect x=\"{x:.2}\" y=\"{y:.2}\" width=\"{side:.2}\" \
                     height=\"{side:.2}\" fill=\"#dde6ee\"/>"
                );
            }
        }
        if self.rules.named().contains(&Rule::Diagonal) {
            let diagonals = format!("M0 0L{SIDE} {SIDE}M{SIDE} 0L0 {SIDE}");
            self.stroke(&diagonals, "#e6b566", 0.7);
        }
    }

    /// Those of boxes, and the edges, are heavy.
    fn lines(&mut self) {
        let shape = self.puzzle.givens().shape();
        let [box_rows, box_columns] = shape.box_sides().unwrap_or([self.size; 2]);
        for line in 0..=self.size {
            let at = line as f64 * self.cell;
            let heavy = 0.8 * self.boldness;
            let width = |side: usize| if line % side == 0 { heavy } else { 0.2 };
            self.stroke(&format!("M0 {at:.2}H{SIDE}"), "#000", width(box_rows));
            self.stroke(&format!("M{at:.2} 0V{SIDE}"), "#000", width(box_columns));
        }
    }

    fn regions(&mut self) {
        if self.rules.regions().is_none() {
            return;
        }
        let mut path = String::new();
        for cell in 0..self.size * self.size {
            let [x, y] = self.corner_of(cell);
            let [row, column] = [cell / self.size, cell % self.size];
            let side = self.cell;
            if self.outline.wall_above(row, column).of_box {
                let _ = write!(path, "M{x:.2} {y:.2}h{side:.2}");
            }
            if self.outline.wall_before(row, column).of_box {
                let _ = write!(path, "M{x:.2} {y:.2}v{side:.2}");
            }
        }
        self.stroke(&path, "#000", self.boldness);
    }

    /// A dashed line runs just inside each cage.
    fn cages(&mut self) {
        let mut path = String::new();
        for &cell in self.rules.cages().iter().flat_map(|cage| &cage.cells) {
            let row = cell / self.size;
            let column = cell % self.size;
            let [left, top] = self.corner_of(cell);
            let above = self.outline.wall_above(row, column);
            let below = self.outline.wall_above(row + 1, column);
            let before = self.outline.wall_before(row, column);
            let after = self.outline.wall_before(row, column + 1);
            // At an open side, a line runs on to meet that of the next cell.
            let inset = |wall: Wall| if wall.of_cage { INSET * self.cell } else { 0.0 };
            let [x1, x2] = [left + inset(before), left + self.cell - inset(after)];
            let [y1, y2] = [top + inset(above), top + self.cell - inset(below)];
            for (wall, y) in [(above, y1), (below, y2)] {
                if wall.of_cage {
                    let _ = write!(path, "M{x1:.2} {y:.2}H{x2:.2}");
                }
            }
            for (wall, x) in [(before, x1), (after, x2)] {
                if wall.of_cage {
                    let _ = write!(path, "M{x:.2} {y1:.2}V{y2:.2}");
                }
            }
        }
        if !path.is_empty() {
            let dash = self.cell / 20.0;
            let width = self.cell / 60.0;
            let _ = writeln!(
                self.svg,
                "<path d=\"{path}\" stroke=\"#333\" stroke-width=\"{width:.2}\" \
                 stroke-dasharray=\"{dash:.2}\"/>"
            );
        }
    }

    fn labels(&mut self) {
        for (cell, label) in self.outline.labels.iter().enumerate() {
            if !label.is_empty() {
                let [left, top] = self.corner_of(cell);
                let x = left + 0.12 * self.cell;
                let y = top + 0.29 * self.cell;
                let size = 0.21 * self.cell;
                let _ = writeln!(
                    self.svg,
                    "<text x=\"{x:.2}\" y=\"{y:.2}\" font-size=\"{size:.2}\">{label}</text>"
                );
            }
        }
    }

    fn values(&mut self, grid: &Grid) {
        let givens = self.puzzle.givens();
        let must_be_small = self.size > 99 || givens.rules().has_cages();
        let font_size = self.cell * if must_be_small { 0.45 } else { 0.6 };
        let _ = writeln!(
            self.svg,
            "<g text-anchor=\"middle\" font-size=\"{font_size:.2}\">"
        );
        for (cell, &value) in grid.cells().iter().enumerate() {
            if value == 0 {
                continue;
            }
            let [left, top] = self.corner_of(cell);
            let x = left + 0.5 * self.cell;
            let y = top + 0.71 * self.cell;
            let is_filled_in = givens.cells().get(cell) == Some(&0);
            let style = if is_filled_in {
                " fill=\"#0072b2\""
            } else {
                ""
            };
            let symbol = self.puzzle.symbol(value);
            let _ = writeln!(
                self.svg,
                "<text x=\"{x:.2}\" y=\"{y:.2}\"{style}>{symbol}</text>"
            );
        }
        *self.svg += "</g>";
    }
}
