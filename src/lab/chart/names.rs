//! The names under a horizontal axis. They stand level if they have room, and are slanted otherwise.

use std::f64::consts::FRAC_1_SQRT_2;

use super::text::{LETTER, LINE, SIZE, fit, width_of};

/// In letters.
const LONGEST_SLANTED: usize = 36;
const MOST_LINES: usize = 4;

pub struct Names {
    /// The lines of each name. A name has none if it had to be left out for want of room.
    lines: Vec<Vec<String>>,
    are_slanted: bool,
}

impl Names {
    /// Each of the `names` has so many pixels of `room`. A slanted one may `reach` so far to the left.
    pub fn new(names: &[&str], room: f64, reach: f64) -> Self {
        let letters = ((room - 4.0) / LETTER) as usize;
        let wrap = |name: &&str| {
            let whole_words = textwrap::Options::new(letters).break_words(false);
            Vec::from_iter(
                textwrap::wrap(name, whole_words)
                    .into_iter()
                    .map(String::from),
            )
        };
        let mut lines = Vec::from_iter(names.iter().map(wrap));
        let fits = |lines: &Vec<String>| {
            lines.len() <= MOST_LINES && lines.iter().all(|line| width_of(line) <= room - 4.0)
        };
        let are_slanted = !lines.iter().all(fits);
        if are_slanted {
            let stride = (f64::from(LINE) / room).ceil() as usize;
            let longest = LONGEST_SLANTED.min((reach / FRAC_1_SQRT_2 / LETTER) as usize);
            lines.fill(Vec::new());
            for (own, name) in lines.iter_mut().zip(names).step_by(stride.max(1)) {
                own.push(fit(name, longest));
            }
        }
        Self { lines, are_slanted }
    }

    /// How far each name reaches down, and to the left, if it is slanted.
    fn reaches(&self) -> impl Iterator<Item = f64> {
        let first_lines = self.lines.iter().map(|lines| lines.first());
        first_lines.map(|line| line.map_or(0.0, |line| width_of(line) * FRAC_1_SQRT_2))
    }

    /// The pixels that they take under the axis.
    pub fn height(&self) -> u32 {
        if self.are_slanted {
            return self.reaches().fold(0.0, f64::max) as u32 + LINE / 2;
        }
        LINE * self.lines.iter().map(Vec::len).max().unwrap_or(0) as u32
    }

    /// The pixels that they take to the left of the axis.
    pub fn overhang(&self, room: f64) -> f64 {
        let beyond = |(reach, place): (f64, u32)| reach - (f64::from(place) + 0.5) * room;
        let overhangs = self.reaches().zip(0..).map(beyond);
        overhangs.filter(|_| self.are_slanted).fold(0.0, f64::max)
    }

    /// Their SVG, where the axis starts at `left` and `top`. plotters cannot slant a text.
    pub fn svg(&self, left: f64, top: u32, room: f64) -> String {
        // plotters sets its fonts so much smaller than their size.
        let size = f64::from(SIZE) / 1.24;
        let mut svg = String::new();
        for (lines, place) in self.lines.iter().zip(0..) {
            let x = (left + (f64::from(place) + 0.5) * room).round();
            for (line, number) in lines.iter().zip(0..) {
                let y = top + LINE * number;
                let pose = if self.are_slanted {
                    format!(r#"dy="0.5em" text-anchor="end" transform="rotate(-45, {x}, {y})""#)
                } else {
                    r#"dy="0.76em" text-anchor="middle""#.to_owned()
                };
                let font = format!(r#"font-family="sans-serif" font-size="{size:.1}""#);
                let text = quick_xml::escape::escape(line.as_str());
                svg += &format!("<text x=\"{x}\" y=\"{y}\" {pose} {font}>\n{text}\n</text>\n");
            }
        }
        svg
    }
}
