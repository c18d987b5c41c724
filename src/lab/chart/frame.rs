//! What every chart has round its data: a title, two axes and a legend.

use itertools::Itertools;
use plotters::coord::Shift;
use plotters::prelude::*;

use super::Drawing;
use super::axis::{Axis, Scale};
use super::legend::Legend;
use super::names::Names;
use super::text::{Decimal, LETTER, LINE, SIZE, centred, fit, lines, width_of};

/// A little less than the text of a LaTeX article.
pub const USUAL_WIDTH_CM: f64 = 12.0;
/// With this, the letters are printed at 9 points, whatever the width of the chart.
const PIXELS_PER_CM: f64 = 48.0;

// The room round the chart, round its plot, and between an axis and the labels of its ticks.
const MARGIN: u32 = 6;
const ABOVE_PLOT: u32 = 16;
const RIGHT_OF_PLOT: u32 = 24;
const TICK_GAP: u32 = 10;

/// The area between the axes. Places in it are given as values, and not as pixels.
pub type Plot<'a> = DrawingArea<SVGBackend<'a>, Cartesian2d<Scale, Scale>>;
type Page<'a> = DrawingArea<SVGBackend<'a>, Shift>;

pub struct Frame {
    /// It may be empty.
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub legend: Legend,
    pub width_cm: f64,
    pub decimal: Decimal,
}

/// Where the parts of a frame go, in pixels from its top left corner.
struct Layout {
    width: u32,
    title: Vec<String>,
    x_label: Vec<String>,
    y_label: Vec<String>,
    x: Scale,
    y: Scale,
    names: Option<Names>,
    // The edges of the plot.
    left: u32,
    right: u32,
    top: u32,
    bottom: u32,
}

impl Frame {
    pub fn new(title: impl Into<String>, x: Axis, y: Axis, legend: Legend) -> Self {
        Self {
            title: title.into(),
            x,
            y,
            legend,
            width_cm: USUAL_WIDTH_CM,
            decimal: Decimal::Point,
        }
    }

    /// The whole chart, with what `draw_data` draws. Its axes show all of `xs` and `ys`.
    pub(super) fn svg(
        &self,
        xs: &[f64],
        ys: &[f64],
        draw_data: impl FnOnce(&Plot<'_>) -> Drawing,
    ) -> String {
        let layout = Layout::of(self, xs, ys);
        let width = layout.width;
        let height = layout.top_of_legend() + self.legend.height(width - 2 * MARGIN) + MARGIN;
        let mut svg = String::new();
        let page = SVGBackend::with_string(&mut svg, (width, height)).into_drawing_area();
        layout
            .draw(page, &self.legend, draw_data)
            .expect("drawing into a string cannot fail");

        let in_cm = |pixels: u32| f64::from(pixels) * self.width_cm / f64::from(width);
        let size = format!(
            r#"width="{}cm" height="{:.3}cm""#,
            self.width_cm,
            in_cm(height)
        );
        let names = layout.names.as_ref().map_or(String::new(), |names| {
            names.svg(layout.left.into(), layout.bottom + TICK_GAP, layout.room())
        });
        svg.replacen(&format!(r#"width="{width}" height="{height}""#), &size, 1)
            .replacen("</svg>", &format!("{names}</svg>"), 1)
    }
}

impl Layout {
    fn of(frame: &Frame, xs: &[f64], ys: &[f64]) -> Self {
        let width = (frame.width_cm * PIXELS_PER_CM) as u32;
        let right = width - RIGHT_OF_PLOT;
        let title = lines(&frame.title, f64::from(width - 2 * MARGIN));
        let top = MARGIN + height_of(&title) + ABOVE_PLOT;

        let mut height = (width * 9 / 20).clamp(150, 340);
        let mut y = frame.y.fit(ys, 7, frame.decimal);
        if y.has_names {
            height = height.max((LINE + 3) * y.ticks.len() as u32);
            let letters = (0.45 * f64::from(width) / LETTER) as usize;
            for (_, name) in &mut y.ticks {
                *name = fit(name, letters);
            }
        }
        let y_label = lines(&frame.y.label, f64::from(height + 2 * ABOVE_PLOT));
        let left = 2 * MARGIN + height_of(&y_label) + y.widest_tick() as u32 + TICK_GAP;
        let left = left.min(width * 2 / 3);
        let has_room = |x: &Scale| {
            (x.widest_tick() + LETTER) * (x.ticks.len() as f64 - 1.0) < f64::from(right - left)
        };
        let scales = (3..=7)
            .rev()
            .map(|most_ticks| frame.x.fit(xs, most_ticks, frame.decimal));
        let x = scales.find_or_last(|x| x.has_names || has_room(x));
        let mut layout = Self {
            width,
            title,
            x_label: Vec::new(),
            y_label,
            x: x.expect("there are scales to choose from"),
            y,
            names: None,
            left,
            right,
            top,
            bottom: top + height,
        };
        if layout.x.has_names {
            layout.place_names();
        }
        // Half of the last label of a tick stands out to the right.
        let last_tick = layout
            .x
            .ticks
            .last()
            .map_or(0.0, |(_, text)| width_of(text));
        layout.right = layout.right.min(width - MARGIN - last_tick as u32 / 2);
        let beside_middle = width - MARGIN - (layout.left + layout.right) / 2;
        layout.x_label = lines(&frame.x.label, (2 * beside_middle).into());
        layout
    }

    /// Takes the names of the horizontal axis from plotters, and moves the plot right if they need that.
    fn place_names(&mut self) {
        let texts = Vec::from_iter(self.x.ticks.iter().map(|(_, text)| text.as_str()));
        let names = Names::new(&texts, self.room(), f64::from(self.width / 2 - 3 * MARGIN));
        let overhang = names.overhang(self.room()) as u32 + 3 * MARGIN;
        self.left = self.left.max(overhang.min(self.width / 2));
        self.names = Some(names);
        self.x.ticks.iter_mut().for_each(|(_, text)| text.clear());
    }

    /// The pixels that each name of the horizontal axis has.
    fn room(&self) -> f64 {
        f64::from(self.right - self.left) / self.x.ticks.len() as f64
    }

    fn top_of_x_label(&self) -> u32 {
        self.bottom + TICK_GAP + self.names.as_ref().map_or(LINE, Names::height)
    }

    fn top_of_legend(&self) -> u32 {
        self.top_of_x_label() + height_of(&self.x_label) + MARGIN
    }

    fn draw(
        &self,
        page: Page<'_>,
        legend: &Legend,
        draw_data: impl FnOnce(&Plot<'_>) -> Drawing,
    ) -> Drawing {
        page.fill(&WHITE)?;
        self.draw_words(&page)?;
        legend.draw(&page.margin(self.top_of_legend(), 0, MARGIN, MARGIN))?;

        let (upper, _) = page.split_vertically(self.bottom + TICK_GAP + LINE);
        let mut chart = ChartBuilder::on(&upper.margin(self.top, 0, 0, self.width - self.right))
            .x_label_area_size(TICK_GAP + LINE)
            .y_label_area_size(self.left)
            .build_cartesian_2d(self.x.clone(), self.y.clone())?;
        let mut mesh = chart.configure_mesh();
        if self.x.has_names {
            mesh.disable_x_mesh();
        }
        if self.y.has_names {
            mesh.disable_y_mesh();
        }
        mesh.label_style(("sans-serif", SIZE))
            .set_all_tick_mark_size(4)
            .bold_line_style(BLACK.mix(0.12))
            .light_line_style(TRANSPARENT)
            .draw()?;
        draw_data(chart.plotting_area())
    }

    /// The title and the labels of the axes.
    fn draw_words(&self, page: &Page<'_>) -> Drawing {
        let middles = |start: u32| (0..).map(move |line| (start + LINE * line + LINE / 2) as i32);
        let level = centred(SIZE);
        for (line, y) in self.title.iter().zip(middles(MARGIN)) {
            page.draw_text(line, &level, (self.width as i32 / 2, y))?;
        }
        let across = (self.left + self.right) as i32 / 2;
        for (line, y) in self.x_label.iter().zip(middles(self.top_of_x_label())) {
            page.draw_text(line, &level, (across, y))?;
        }
        let upright = level.transform(FontTransform::Rotate270);
        let down = (self.top + self.bottom) as i32 / 2;
        let needed = MARGIN + height_of(&self.y_label) + self.y.widest_tick() as u32 + TICK_GAP;
        for (line, x) in self
            .y_label
            .iter()
            .zip(middles(self.left.saturating_sub(needed)))
        {
            page.draw_text(line, &upright, (x, down))?;
        }
        Ok(())
    }
}

fn height_of(lines: &[String]) -> u32 {
    LINE * lines.len() as u32
}
