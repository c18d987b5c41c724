//! Puzzles laid out on whole pages, with their solutions at the back. All lengths are in millimetres.

use std::fmt::Write;

use super::svg::{Drawing, SIDE};
use crate::board::{Grid, Puzzle};

const MARGIN: f64 = 15.0;
/// Between two boards, across and down.
const GAP: f64 = 9.0;
/// The room above each board for its caption.
const CAPTION: f64 = 6.0;
const FONT_SIZE: f64 = 3.8;

named_enum! {
    #[derive(Default)]
    pub enum Paper as "paper" {
        #[default]
        A4 = "a4",
        Letter = "letter",
    }
}

impl Paper {
    fn sides(self) -> [f64; 2] {
        match self {
            Self::A4 => [210.0, 297.0],
            Self::Letter => [215.9, 279.4],
        }
    }
}

/// A puzzle, with what a booklet says of it.
pub struct Exhibit {
    pub puzzle: Puzzle,
    /// Its level, or why it has none.
    pub remark: &'static str,
    pub solution: Option<Grid>,
}

#[derive(Clone, Copy, Default)]
pub struct Booklet {
    pub paper: Paper,
    /// If it is not given, it goes by the largest board.
    pub per_page: Option<usize>,
    pub has_solutions: bool,
}

/// Where the boards of a page go.
#[derive(Clone, Copy)]
struct Layout {
    columns: usize,
    rows: usize,
    side: f64,
}

impl Layout {
    /// The one that makes `count` boards the largest.
    fn best(count: usize, [width, height]: [f64; 2]) -> Self {
        let with_columns = |columns: usize| {
            let rows = count.div_ceil(columns);
            let share =
                |length: f64, parts: usize| (length - 2.0 * MARGIN + GAP) / parts as f64 - GAP;
            let side = f64::min(share(width, columns), share(height, rows) - CAPTION);
            Self {
                columns,
                rows,
                side,
            }
        };
        let larger = |best: Self, next: Self| if next.side > best.side { next } else { best };
        (2..=count).map(with_columns).fold(with_columns(1), larger)
    }

    /// The top left corner of the board at `place`. The room that is left over is shared out evenly.
    fn corner(self, place: usize, [width, height]: [f64; 2]) -> [f64; 2] {
        let start = |length: f64, needed: f64, count: usize, index: usize| {
            let pitch = (length - 2.0 * MARGIN + GAP) / count as f64;
            MARGIN + pitch * index as f64 + (pitch - GAP - needed) / 2.0
        };
        let left = start(width, self.side, self.columns, place % self.columns);
        let top = start(height, self.side + CAPTION, self.rows, place / self.columns);
        [left, top + CAPTION]
    }
}

impl Booklet {
    /// Each page as an SVG.
    pub fn pages(&self, exhibits: &[Exhibit]) -> Vec<String> {
        let largest = exhibits
            .iter()
            .map(|exhibit| exhibit.puzzle.givens().shape().size())
            .max();
        let usual = if largest > Some(10) {
            1
        } else {
            4.min(exhibits.len().max(1))
        };
        let per_page = self.per_page.unwrap_or(usual);
        let layout = Layout::best(per_page, self.paper.sides());

        let numbered = Vec::from_iter((1..).zip(exhibits));
        let parts: &[bool] = if self.has_solutions {
            &[false, true]
        } else {
            &[false]
        };
        let mut pages = Vec::new();
        for &are_solutions in parts {
            for on_this_page in numbered.chunks(per_page) {
                let mut boards = String::new();
                for (place, &(number, exhibit)) in on_this_page.iter().enumerate() {
                    let [left, top] = layout.corner(place, self.paper.sides());
                    let board = captioned(number, exhibit, are_solutions, layout.side);
                    let _ = writeln!(
                        boards,
                        "<g transform=\"translate({left:.2} {top:.2})\">{board}</g>"
                    );
                }
                pages.push(self.page(&boards, pages.len() + 1));
            }
        }
        pages
    }

    fn page(&self, boards: &str, number: usize) -> String {
        let [width, height] = self.paper.sides();
        let [middle, foot] = [width / 2.0, height - MARGIN / 2.0];
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}mm\" height=\"{height}mm\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"{FONT_SIZE}\">\n{boards}\
             <text x=\"{middle}\" y=\"{foot}\" text-anchor=\"middle\" font-size=\"3\">{number}</text>\n</svg>\n"
        )
    }
}

fn captioned(number: usize, exhibit: &Exhibit, is_solution: bool, side: f64) -> String {
    let givens = exhibit.puzzle.givens();
    let kind = if is_solution { "Solution" } else { "Puzzle" };
    let title = format!("{kind} {number}");
    let mut remark = exhibit.remark.to_owned();
    if !givens.rules().is_classic() {
        remark = format!("{}, {remark}", givens.rules());
    }
    // A letter is about 0.6 of its size wide. A long caption gets smaller letters.
    let font_size = FONT_SIZE.min(side / (0.6 * (title.len() + remark.len() + 2) as f64));
    let mut svg = format!(
        "<g font-size=\"{font_size:.2}\"><text y=\"-2\">{title}</text>\
         <text x=\"{side:.2}\" y=\"-2\" text-anchor=\"end\">{remark}</text></g>\n\
         <g transform=\"scale({:.4})\">\n",
        side / SIDE
    );
    let solution = exhibit.solution.as_ref().filter(|_| is_solution);
    let mut drawing = Drawing::new(&exhibit.puzzle, &mut svg);
    drawing.boldness = SIDE / side;
    drawing.board(solution.unwrap_or(givens), is_solution);
    svg + "</g>"
}

#[test]
fn every_board_lies_within_the_margins_and_clear_of_the_others() {
    for (&paper, count) in itertools::iproduct!(Paper::ALL, 1..=12) {
        let [width, height] = paper.sides();
        let layout = Layout::best(count, paper.sides());
        let corners = Vec::from_iter((0..count).map(|place| layout.corner(place, paper.sides())));
        for (place, &[left, top]) in corners.iter().enumerate() {
            assert!(left.min(top - CAPTION) > MARGIN - 0.01);
            assert!(
                left + layout.side < width - MARGIN + 0.01
                    && top + layout.side < height - MARGIN + 0.01
            );
            let is_apart = |&[x, y]: &[f64; 2]| {
                (x - left).abs() > layout.side || (y - top).abs() > layout.side + CAPTION
            };
            assert!(corners[..place].iter().all(is_apart));
        }
    }
}
