//! A chart that has been drawn, and what all kinds of them share.

use crate::lab::chart::{Axis, Frame, Legend, Mark, Spacing, field};
use crate::lab::experiment::orders::{FigureOrder, Measure};
use crate::lab::report::points::NamedSide;
use crate::lab::report::wording::Wording;

pub struct Figure {
    /// The path of its files, without an ending.
    pub file: String,
    /// How to read it.
    pub caption: String,
    pub svg: String,
    /// A row of headings, and then a row for each point, in the order drawn.
    pub data: Vec<Vec<String>>,
    /// What it could not show. Each is a sentence without its subject.
    pub warnings: Vec<String>,
}

impl Figure {
    /// `columns` are those of its data, after `x` and `series`.
    pub fn new(file: &str, caption: impl Into<String>, columns: &[&str]) -> Self {
        let head = [&["x", "series"], columns].concat();
        Self {
            file: file.to_owned(),
            caption: caption.into(),
            svg: String::new(),
            data: vec![head.into_iter().map(str::to_owned).collect()],
            warnings: Vec::new(),
        }
    }

    /// A logarithmic axis has no place for them.
    pub fn leave_out_zeros(&mut self, marks: &mut Vec<Mark>, order: &FigureOrder) {
        let count = marks.len();
        marks.retain(|mark| !order.log_y || mark.y.value > 0.0);
        if marks.len() < count {
            let warning = "leaves out its values of 0, since its axis is logarithmic.";
            self.warnings.push(warning.to_owned());
        }
    }

    pub fn add_row(&mut self, x: String, series: String, numbers: &[f64]) {
        let numbers = numbers.iter().copied().map(field);
        self.data
            .push([x, series].into_iter().chain(numbers).collect());
    }
}

/// The frame with these axes, unless the order has words of its own for them.
pub fn frame(order: &FigureOrder, wording: Wording<'_>, x: Axis, y: Axis, legend: Legend) -> Frame {
    let mut frame = Frame::new(order.title.clone().unwrap_or_default(), x, y, legend);
    frame.x.label = order.x_label.clone().unwrap_or(frame.x.label);
    frame.y.label = order.y_label.clone().unwrap_or(frame.y.label);
    frame.width_cm = order.width_cm;
    frame.decimal = wording.0.decimal;
    frame
}

/// The upright axis for the order's measure.
pub fn y_axis(order: &FigureOrder, label: String) -> Axis {
    let spacing = match order.y {
        Measure::Success => Spacing::Percent,
        _ if order.log_y => Spacing::Logarithmic,
        _ => Spacing::FromZero,
    };
    Axis::new(label, spacing)
}

pub fn legend(series: &NamedSide) -> Legend {
    if series.keys.is_empty() {
        return Legend::default();
    }
    let heading = (!series.speaks_for_itself).then(|| series.label());
    Legend {
        heading: heading.unwrap_or_default(),
        names: series.names(),
    }
}
