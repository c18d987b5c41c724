//! Clusters of bars, in percent, with whiskers.

use plotters::style::{BLACK, RGBColor};

use super::axis::Axis;
use super::canvas::{BOTTOM, COLOURS, HPos, Key, LEFT, LETTER, RIGHT, TOP, fit, page};
use super::{Chart, row};

pub struct Bar {
    pub height: f64,
    pub whisker: [f64; 2],
}

pub struct Cluster<'a> {
    pub name: &'a str,
    pub bars: Vec<Option<Bar>>,
}

pub struct Bars<'a> {
    pub title: &'a str,
    pub x: &'a str,
    pub y: &'a str,
    /// The colour and name of each bar of a cluster.
    pub legend: Vec<Key>,
    pub clusters: Vec<Cluster<'a>>,
}

impl Chart for Bars<'_> {
    fn data(&self) -> Vec<Vec<String>> {
        let mut rows = vec![row(&[self.x, "setting", self.y, "low", "high"], &[])];
        for cluster in &self.clusters {
            for (key, bar) in self.legend.iter().zip(&cluster.bars) {
                rows.extend(bar.as_ref().map(|bar| {
                    row(
                        &[cluster.name, &key.name],
                        &[bar.height, bar.whisker[0], bar.whisker[1]],
                    )
                }));
            }
        }
        rows
    }

    fn svg(&self) -> String {
        let up = Axis::percent(self.y).fit(std::iter::empty(), [BOTTOM, TOP]);
        let room = (RIGHT - LEFT) / self.clusters.len() as f64;
        let width = (0.84 * room / self.legend.len() as f64).min(56.0);
        page(self.title, &self.legend, |canvas| {
            canvas.frame(&up);
            canvas.captions(self.x, self.y);
            for (index, Cluster { name, bars }) in self.clusters.iter().enumerate() {
                let middle = LEFT + (index as f64 + 0.5) * room;
                canvas.text(
                    &fit(name, (room / LETTER) as usize),
                    (middle, BOTTOM + 16.0),
                    HPos::Center,
                    BLACK,
                );
                for (place, bar) in bars.iter().enumerate() {
                    let Some(bar) = bar else {
                        continue;
                    };
                    let left = middle + (place as f64 - bars.len() as f64 / 2.0) * width;
                    let top = up.place(bar.height).min(BOTTOM - 1.0);
                    canvas.block(
                        (left + 1.0, top),
                        (left + width - 1.0, BOTTOM),
                        COLOURS[self.legend[place].colour],
                    );
                    canvas.marker(
                        (left + width / 2.0, BOTTOM - 8.0),
                        self.legend[place].colour,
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
