//! Line charts as SVG.

use plotters::prelude::*;

use crate::format::printable;

/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(230, 159, 0),
    RGBColor(204, 121, 167),
    RGBColor(0, 158, 115),
    RGBColor(213, 94, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

pub struct Series {
    name: String,
    points: Vec<(f64, f64)>,
}

impl Series {
    pub fn line(name: &str, points: Vec<(f64, f64)>) -> Self {
        Self { name: printable(name).into_owned(), points }
    }
}

pub struct Chart<'a> {
    pub title: &'a str,
    pub x: &'a str,
    pub y: &'a str,
    pub series: Vec<Series>,
}

impl Chart<'_> {
    pub fn svg(&self) -> String {
        let mut svg = String::new();
        self.draw(&mut svg).expect("drawing into a string cannot fail");
        svg
    }

    fn draw(&self, svg: &mut String) -> Result<(), Box<dyn std::error::Error>> {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let (right, top) = points().fold((1.0, 1.0), |(right, top), &(x, y)| (x.max(right), y.max(top)));
        let page = SVGBackend::with_string(svg, (900, 500)).into_drawing_area();
        page.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&page)
            .caption(printable(self.title), ("sans-serif", 22))
            .margin(16)
            .margin_right(32)
            .x_label_area_size(48)
            .y_label_area_size(64)
            .build_cartesian_2d(0.0..right, 0.0..top * 1.05)?;
        let whole = |number: &f64| if number.fract() == 0.0 { format!("{number:.0}") } else { String::new() };
        (chart
            .configure_mesh()
            .x_desc(self.x)
            .y_desc(self.y)
            .x_label_formatter(&whole)
            .y_label_formatter(&whole))
        .label_style(("sans-serif", 16))
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .draw()?;
        for (series, colour) in self.series.iter().zip(COLOURS.iter().cycle()) {
            let stroke = colour.stroke_width(2);
            let dot = if series.points.len() == 1 { 4 } else { 0 };
            (chart.draw_series(LineSeries::new(series.points.iter().copied(), stroke).point_size(dot))?)
                .label(&series.name)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], stroke));
        }
        (chart.configure_series_labels().position(SeriesLabelPosition::UpperRight))
            .label_font(("sans-serif", 16))
            .background_style(WHITE.mix(0.85))
            .border_style(BLACK.mix(0.3))
            .draw()?;
        Ok(page.present()?)
    }
}
