//! Puzzles as a page to print.

use std::fmt::Write;

use super::write::printable;
use crate::board::{Grid, Puzzle};

/// The side of a board and the margin round it, in millimetres.
const SIDE: f64 = 170.0;
const MARGIN: f64 = 12.0;

/// An SVG of each puzzle under its name, one below another. Where `answers` has a grid for a puzzle,
/// its other cells are filled in, in blue.
pub fn svg(puzzles: &[Puzzle], answers: &[Grid]) -> String {
    let pitch = SIDE + 2.0 * MARGIN;
    let height = pitch * puzzles.len().max(1) as f64;
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{pitch}mm\" height=\"{height}mm\" viewBox=\"0 0 {pitch} {height}\" font-family=\"sans-serif\">\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n"
    );
    for (index, puzzle) in puzzles.iter().enumerate() {
        let givens = puzzle.givens();
        let shape = puzzle.givens().shape();
        let size = shape.size();
        let cell = SIDE / shape.size() as f64;
        let name = printable(puzzle.name());
        let _ = writeln!(
            svg,
            "<g transform=\"translate({MARGIN} {})\">",
            MARGIN + pitch * index as f64
        );
        let _ = writeln!(
            svg,
            "<text y=\"-4\" font-size=\"4.5\">{}</text>",
            quick_xml::escape::escape(name)
        );
        for line in 0..=size {
            let at = line as f64 * cell;
            let width = |side: usize| if line % side == 0 { 0.8 } else { 0.2 };
            for (path, side) in [
                (format!("M0 {at:.2}H{SIDE}"), shape.box_rows()),
                (format!("M{at:.2} 0V{SIDE}"), shape.box_columns()),
            ] {
                let _ = writeln!(
                    svg,
                    "<path d=\"{path}\" stroke=\"#000\" stroke-linecap=\"square\" stroke-width=\"{:.2}\"/>",
                    width(side) * (cell / 6.0).min(1.0)
                );
            }
        }
        let _ = writeln!(
            svg,
            "<g text-anchor=\"middle\" font-size=\"{:.2}\">",
            cell * if size > 99 { 0.45 } else { 0.6 }
        );
        for (place, &value) in answers
            .get(index)
            .unwrap_or(givens)
            .cells()
            .iter()
            .enumerate()
            .filter(|pair| *pair.1 > 0)
        {
            let x = ((place % size) as f64 + 0.5) * cell;
            let y = ((place / size) as f64 + 0.71) * cell;
            let style = if givens.cells().get(place) == Some(&0) {
                " fill=\"#0072b2\""
            } else {
                ""
            };
            let _ = writeln!(
                svg,
                "<text x=\"{x:.2}\" y=\"{y:.2}\"{style}>{}</text>",
                puzzle.symbol(value)
            );
        }
        svg += "</g></g>\n";
    }
    svg + "</svg>\n"
}
