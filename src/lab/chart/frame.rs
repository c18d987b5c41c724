//! What every chart has round its data: a title, two axes and a legend.

use plotters::coord::Shift;
use plotters::prelude::*;
use textwrap::core::display_width;

use super::Drawing;
use super::axis::Scale;
use super::legend::{self, Key};
use super::text::{LETTER, SIZE, centred, fit};

/// Printed half a page wide, a chart of this width has letters of about 7 points.
const WIDTH: u32 = 520;
// The room round the plot.
const RIGHT: u32 = 24;
const TOP: u32 = 44;
const BOTTOM: u32 = 52;
/// The room round the legend, and to the left of all else.
const MARGIN: u32 = 8;

pub const PLOT_HEIGHT: f64 = 246.0;

/// The pixels that the upright axis takes. Its label must clear the labels of its ticks.
fn room_for(y: &Scale<'_>) -> u32 {
    (33.0 + y.longest_tick().max(4) as f64 * LETTER) as u32
}

pub fn plot_width(y: &Scale<'_>) -> f64 {
    f64::from(WIDTH - MARGIN - room_for(y) - RIGHT)
}

/// The area between the axes. Places in it are given as values, and not as pixels.
pub type Plot<'a, 'b> = DrawingArea<SVGBackend<'a>, Cartesian2d<Scale<'b>, Scale<'b>>>;

pub struct Frame<'a> {
    pub title: &'a str,
    pub x: Scale<'a>,
    pub y: Scale<'a>,
    pub legend: Vec<Key<'a>>,
}

impl Frame<'_> {
    /// The whole chart, with what `draw_data` draws.
    pub fn svg(self, draw_data: impl FnOnce(&Plot<'_, '_>) -> Drawing) -> String {
        let above_legend = TOP + PLOT_HEIGHT as u32 + BOTTOM;
        let height = above_legend + legend::height(&self.legend, WIDTH - 2 * MARGIN) + MARGIN;
        let mut svg = String::new();
        let page = SVGBackend::with_string(&mut svg, (WIDTH, height)).into_drawing_area();
        self.draw(page, above_legend, draw_data)
            .expect("drawing into a string cannot fail");
        svg
    }

    fn draw(
        self,
        page: DrawingArea<SVGBackend<'_>, Shift>,
        above_legend: u32,
        draw_data: impl FnOnce(&Plot<'_, '_>) -> Drawing,
    ) -> Drawing {
        page.fill(&WHITE)?;
        // A long title gets smaller letters before it is cut.
        let title = fit(self.title, 75);
        let size = (1120 / display_width(&title).max(1)).min(20) as u32;
        page.draw_text(&title, &centred(size), (WIDTH as i32 / 2, TOP as i32 / 2))?;

        let (upper, lower) = page.split_vertically(above_legend);
        legend::draw(&self.legend, &lower.margin(4, 4, MARGIN, MARGIN))?;

        let mut chart = ChartBuilder::on(&upper.margin(TOP, 0, MARGIN, RIGHT))
            .x_label_area_size(BOTTOM)
            .y_label_area_size(room_for(&self.y))
            .build_cartesian_2d(self.x.clone(), self.y.clone())?;
        let mut mesh = chart.configure_mesh();
        if !self.x.has_grid {
            mesh.disable_x_mesh();
        }
        if !self.y.has_grid {
            mesh.disable_y_mesh();
        }
        mesh.x_desc(fit(self.x.label, 46))
            .y_desc(fit(self.y.label, 30))
            .label_style(("sans-serif", SIZE))
            .set_all_tick_mark_size(4)
            .bold_line_style(BLACK.mix(0.12))
            .light_line_style(TRANSPARENT)
            .draw()?;
        draw_data(chart.plotting_area())
    }
}
