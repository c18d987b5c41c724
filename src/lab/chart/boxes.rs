//! Box plots. The box plot of plotters cannot show runs that were never solved.

use plotters::prelude::*;

use super::frame::Frame;
use super::legend::Key;
use super::marks::{Cluster, Mark};

pub struct BoxPlot {
    pub series: usize,
    pub x: f64,
    /// The least value, the three quartiles, and the greatest. That of an unsolved run is infinite.
    pub five: [f64; 5],
}

impl Frame {
    /// The horizontal axis has names.
    pub fn boxes(&self, boxes: &[BoxPlot]) -> String {
        let heights = Vec::from_iter(boxes.iter().flat_map(|one| one.five));
        let series = self.legend.names.len();
        self.svg(&[], &heights, |plot| {
            let cluster = Cluster::new(series, plot);
            for one in boxes {
                let [least, low, median, high, greatest] = one.five;
                let key = Key(one.series);
                let x = cluster.middle(one.x, one.series);
                let mark = Mark::at(one.series, x, median);
                if least.is_infinite() {
                    mark.draw_above("×", 0, plot)?;
                    continue;
                }
                let line = key.colour().stroke_width(2);
                plot.draw(&PathElement::new([(x, least), (x, low)], line))?;
                plot.draw(&PathElement::new([(x, high), (x, greatest)], line))?;
                let sides = [x - 0.42 * cluster.width, x + 0.42 * cluster.width];
                let corners = [(sides[0], high), (sides[1], low)];
                plot.draw(&Rectangle::new(corners, key.colour().mix(0.55).filled()))?;
                if mark.is_known() {
                    let across = sides.map(|side| (side, median));
                    plot.draw(&PathElement::new(across, BLACK.stroke_width(2)))?;
                }
                if cluster.has_markers {
                    plot.draw(&key.marker((x, least), (0, 0)))?;
                }
                if greatest.is_infinite() {
                    mark.draw_above("↑", 0, plot)?;
                }
            }
            Ok(())
        })
    }
}
