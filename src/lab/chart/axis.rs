//! The axes of a chart: how far they reach, and where their ticks are.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;

use super::text::{Decimal, fit, width_of};

#[derive(Clone)]
pub struct Axis {
    pub label: String,
    pub spacing: Spacing,
}

/// How values are laid out along an axis.
#[derive(Clone, PartialEq)]
pub enum Spacing {
    FromZero,
    /// Evenly, over no more than the values need.
    Even,
    Logarithmic,
    /// For shares. It reaches 100%, unless they are all small.
    Percent,
    /// The first name stands at 0, the second at 1, and so on.
    Names(Vec<String>),
}

impl Axis {
    pub fn new(label: impl Into<String>, spacing: Spacing) -> Self {
        let label = label.into();
        Self { label, spacing }
    }

    /// The scale that shows `values`, with about `most_ticks` ticks at most.
    pub(super) fn fit(&self, values: &[f64], most_ticks: usize, decimal: Decimal) -> Scale {
        let is_logarithmic = self.spacing == Spacing::Logarithmic;
        let mut values = values.to_vec();
        values.retain(|value| value.abs() < 1e100 && (*value > 1e-12 || !is_logarithmic));
        let least = values.iter().copied().reduce(f64::min).unwrap_or(1.0);
        let most = values.iter().copied().reduce(f64::max).unwrap_or(1.0);
        let are_whole = values.iter().all(|value| value.fract() == 0.0);
        let (ends, ticks) = match &self.spacing {
            Spacing::FromZero => evenly(least.min(0.0)..most, are_whole, most_ticks),
            Spacing::Even => evenly(least..most, are_whole, most_ticks),
            Spacing::Percent if most > 0.0 && most < 0.4 => {
                evenly(0.0..most.max(0.05), false, most_ticks)
            }
            Spacing::Percent => evenly(0.0..1.0, false, most_ticks),
            Spacing::Logarithmic => in_decades(least..most, most_ticks),
            Spacing::Names(names) => {
                let places = (0..names.len()).map(|place| place as f64);
                (-0.5..names.len() as f64 - 0.5, places.collect())
            }
        };
        let text = |at: f64| match &self.spacing {
            Spacing::Names(names) => fit(&names[at as usize], usize::MAX),
            Spacing::Percent => format!("{:.0}%", 100.0 * at),
            _ => decimal.on_a_chart(at),
        };
        Scale {
            ends,
            ticks: ticks.into_iter().map(|at| (at, text(at))).collect(),
            is_logarithmic,
            has_names: matches!(self.spacing, Spacing::Names(_)),
        }
    }
}

/// It starts and ends at a tick. Between whole numbers it has none.
fn evenly(values: Range<f64>, are_whole: bool, most_ticks: usize) -> (Range<f64>, Vec<f64>) {
    let span = match values.end - values.start {
        0.0 => 1.0,
        span => span,
    };
    let round_numbers = RangedCoordf64::from(0.0..span).key_points(most_ticks);
    let step = round_numbers.get(1).unwrap_or(&span);
    let step = step.max(if are_whole { 1.0 } else { 0.0 });
    let first = (values.start / step + ROUNDING).floor() as i64;
    let last = ((values.start + span) / step - ROUNDING).ceil() as i64;
    let ticks = (first..=last).map(|count| count as f64 * step);
    (first as f64 * step..last as f64 * step, ticks.collect())
}

/// A value that is this near to a tick is on it.
const ROUNDING: f64 = 1e-9;

/// A short axis has ticks at 1, 2, 5, 10, 20 and so on. A long one has them at powers of ten.
fn in_decades(values: Range<f64>, most_ticks: usize) -> (Range<f64>, Vec<f64>) {
    let round = |index: usize| [1.0, 2.0, 5.0][index % 3] * 10_f64.powi(index as i32 / 3 - 12);
    let all = Vec::from_iter((0..3 * 113).map(round));
    let first = all.partition_point(|&at| at <= values.start * (1.0 + ROUNDING)) - 1;
    let last = all.partition_point(|&at| at < values.end * (1.0 - ROUNDING));
    let last = last.max(first + 1);
    let stride = match last - first {
        steps if steps < most_ticks => 1,
        steps => 3 * steps.div_ceil(3 * most_ticks),
    };
    let ticks = (first..=last).filter(|index| index % stride == 0);
    (all[first]..all[last], ticks.map(round).collect())
}

/// An axis that is fitted to its data. plotters has a type for each kind, and this one stands for all.
#[derive(Clone)]
pub struct Scale {
    pub has_names: bool,
    is_logarithmic: bool,
    ends: Range<f64>,
    pub ticks: Vec<(f64, String)>,
}

impl Scale {
    /// The width of the longest label of a tick, in pixels.
    pub fn widest_tick(&self) -> f64 {
        let widths = self.ticks.iter().map(|(_, text)| width_of(text));
        widths.fold(0.0, f64::max)
    }
}

impl Ranged for Scale {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    /// A value beyond the axis, such as an infinite one, goes to its end.
    fn map(&self, value: &f64, pixels: (i32, i32)) -> i32 {
        let value = value.clamp(self.ends.start, self.ends.end);
        if self.is_logarithmic {
            LogCoord::from(self.range().log_scale()).map(&value, pixels)
        } else {
            RangedCoordf64::from(self.range()).map(&value, pixels)
        }
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.iter().map(|&(at, _)| at).collect()
    }

    fn range(&self) -> Range<f64> {
        self.ends.clone()
    }
}

impl ValueFormatter<f64> for Scale {
    fn format_ext(&self, value: &f64) -> String {
        let tick = self.ticks.iter().find(|(at, _)| at == value);
        tick.map(|(_, text)| text.clone()).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(spacing: Spacing, values: &[f64]) -> String {
        let ticks = Axis::new("", spacing).fit(values, 7, Decimal::Comma).ticks;
        Vec::from_iter(ticks.into_iter().map(|(_, text)| text)).join(" ")
    }

    #[test]
    fn ticks_are_round_and_cover_the_values() {
        for (spacing, values, expected) in [
            (
                Spacing::FromZero,
                [3.0, 8200.0],
                "0 2000 4000 6000 8000 10\u{a0}000",
            ),
            (Spacing::FromZero, [1.0, 2.0], "0 1 2"),
            (Spacing::FromZero, [0.1, 0.38], "0 0,1 0,2 0,3 0,4"),
            (Spacing::Even, [0.9, 0.99], "0,9 0,92 0,94 0,96 0,98 1"),
            (Spacing::Percent, [0.1, 0.18], "0% 5% 10% 15% 20%"),
            (Spacing::Percent, [0.1, 0.5], "0% 20% 40% 60% 80% 100%"),
            (Spacing::Logarithmic, [0.004, 1.0], "0,01 0,1 1"),
            (Spacing::Logarithmic, [8.0, 120.0], "5 10 20 50 100 200"),
        ] {
            assert_eq!(labels(spacing, &values), expected);
        }
    }

    #[test]
    fn an_axis_with_nothing_to_show_still_has_ticks() {
        for values in [&[][..], &[0.0], &[f64::INFINITY, f64::NAN]] {
            assert_eq!(labels(Spacing::FromZero, values), "0 1");
            assert_eq!(labels(Spacing::Logarithmic, values), "1 2");
        }
    }
}
