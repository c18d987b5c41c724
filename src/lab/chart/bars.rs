//! Clusters of bars, in percent, with whiskers.

use plotters::style::{BLACK, RGBColor};

use super::Axis;
use super::canvas::{ACROSS, COLOURS, HPos, LETTER, UP, fit, page};

pub struct Bar {
    pub height: f64,
    pub whisker: [f64; 2],
}

pub struct Bars<'a> {
    pub title: &'a str,
    pub x: &'a str,
    pub y: &'a str,
    /// The colour and name of each bar of a cluster.
    pub legend: Vec<(usize, &'a str)>,
    pub clusters: Vec<(&'a str, Vec<Option<Bar>>)>,
}

impl Bars<'_> {
    pub fn svg(&self) -> String {
        let up = Axis::percent(self.y).fit(std::iter::empty(), UP);
        let room = (ACROSS[1] - ACROSS[0]) / self.clusters.len() as f64;
        let width = (0.84 * room / self.legend.len() as f64).min(56.0);
        page(self.title, &self.legend, |canvas| {
            canvas.frame(&up);
            canvas.captions(self.x, self.y);
            for (index, (name, bars)) in self.clusters.iter().enumerate() {
                let middle = ACROSS[0] + (index as f64 + 0.5) * room;
                canvas.text(
                    &fit(name, (room / LETTER) as usize),
                    (middle, UP[0] + 16.0),
                    HPos::Center,
                    BLACK,
                );
                for (place, bar) in bars
                    .iter()
                    .enumerate()
                    .filter_map(|(place, bar)| Some((place, bar.as_ref()?)))
                {
                    let left = middle + (place as f64 - bars.len() as f64 / 2.0) * width;
                    let top = up.place(bar.height).min(UP[0] - 1.0);
                    canvas.block(
                        (left + 1.0, top),
                        (left + width - 1.0, UP[0]),
                        COLOURS[self.legend[place].0],
                    );
                    canvas.line(
                        bar.whisker.map(|end| (left + width / 2.0, up.place(end))),
                        RGBColor(70, 70, 70),
                        1,
                    );
                }
            }
        })
    }
}
