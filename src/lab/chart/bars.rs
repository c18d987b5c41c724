//! Bar charts.

use plotters::prelude::*;

use super::frame::Frame;
use super::legend::Key;
use super::marks::{Cluster, Mark, heights};

impl Frame {
    /// The horizontal axis has names.
    pub fn bars(&self, marks: &[Mark]) -> String {
        let series = self.legend.names.len();
        self.svg(&[], &heights(marks), |plot| {
            let cluster = Cluster::new(series, plot);
            for mark in marks {
                let x = cluster.middle(mark.x, mark.series);
                let mark = Mark { x, ..*mark };
                if !mark.is_known() {
                    mark.draw_above("×", 0, plot)?;
                    continue;
                }
                let key = Key(mark.series);
                let sides = [x - 0.46 * cluster.width, x + 0.46 * cluster.width];
                let corners = [(sides[0], mark.y.value), (sides[1], 0.0)];
                plot.draw(&Rectangle::new(corners, key.colour().filled()))?;
                // A bar of no height still has this line, so that it differs from no bar.
                let top = sides.map(|side| (side, mark.y.value));
                plot.draw(&PathElement::new(top, key.colour().stroke_width(2)))?;
                mark.draw_interval(RGBColor(70, 70, 70), plot)?;
                if cluster.has_markers {
                    plot.draw(&key.marker((x, 0.0), (0, -8)))?;
                }
            }
            Ok(())
        })
    }
}
