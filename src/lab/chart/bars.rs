//! Clusters of bars, in percent, with whiskers.

use plotters::prelude::*;

use super::axis::{Axis, Scale};
use super::frame::{Frame, plot_width};
use super::legend::Key;
use super::text::{LETTER, fit};
use super::{Chart, row};
use crate::lab::stats::Estimate;

/// In pixels.
const WIDEST_BAR: f64 = 56.0;
/// A bar of 0% is drawn as a line, so that it differs from no bar.
const LOWEST_BAR: f64 = 0.5;

pub struct Cluster<'a> {
    pub name: &'a str,
    pub bars: Vec<Option<Estimate>>,
}

pub struct Bars<'a> {
    pub title: &'a str,
    pub x: &'a str,
    pub y: &'a str,
    /// The colour and name of each bar of a cluster.
    pub legend: Vec<Key<'a>>,
    pub clusters: Vec<Cluster<'a>>,
}

impl Chart for Bars<'_> {
    fn data(&self) -> Vec<Vec<String>> {
        let mut rows = vec![row(&[self.x, "setting", self.y, "low", "high"], &[])];
        for cluster in &self.clusters {
            for (key, bar) in self.legend.iter().zip(&cluster.bars) {
                rows.extend(bar.map(|bar| row(&[cluster.name, key.name], &bar.numbers())));
            }
        }
        rows
    }

    fn svg(&self) -> String {
        let y = Axis::Percent(self.y).fit([]);
        let room = plot_width(&y) / self.clusters.len() as f64;
        let name = |cluster: &Cluster<'_>| fit(cluster.name, (room / LETTER) as usize);
        let frame = Frame {
            title: self.title,
            x: Scale::of_names(self.x, self.clusters.iter().map(name)),
            y,
            legend: self.legend.clone(),
        };
        let count = self.legend.len() as f64;
        let width = (0.84 / count).min(WIDEST_BAR / room);
        frame.svg(|plot| {
            for (index, cluster) in self.clusters.iter().enumerate() {
                for (place, (key, bar)) in self.legend.iter().zip(&cluster.bars).enumerate() {
                    let Some(bar) = bar else {
                        continue;
                    };
                    let left = index as f64 + 0.5 + (place as f64 - count / 2.0) * width;
                    let middle = left + width / 2.0;
                    let corners = [(left, bar.value.max(LOWEST_BAR)), (left + width, 0.0)];
                    let mut block = Rectangle::new(corners, key.colour().filled());
                    block.set_margin(0, 0, 1, 1);
                    plot.draw(&block)?;
                    plot.draw(&key.marker((middle, 0.0), (0, -8)))?;
                    let whisker = bar.interval.map(|end| (middle, end));
                    plot.draw(&PathElement::new(whisker, RGBColor(70, 70, 70)))?;
                }
            }
            Ok(())
        })
    }
}
