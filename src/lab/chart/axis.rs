//! The axes of a chart: how far they reach, and where their ticks are.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use textwrap::core::display_width;

use super::text::short;

/// plotters is asked for about this many ticks at most.
const MOST_TICKS: usize = 7;

/// An axis of numbers, with its label. Each but the logarithmic one starts at 0.
#[derive(Clone, Copy)]
pub enum Axis<'a> {
    /// It has no ticks between whole numbers.
    Linear(&'a str),
    Percent(&'a str),
    /// For numbers from 0 to 1.
    Share(&'a str),
    Logarithmic(&'a str),
}

impl<'a> Axis<'a> {
    pub fn label(self) -> &'a str {
        let (Self::Linear(label)
        | Self::Percent(label)
        | Self::Share(label)
        | Self::Logarithmic(label)) = self;
        label
    }

    /// The scale that shows `values`, and ends at a tick.
    pub fn fit(self, values: impl IntoIterator<Item = f64>) -> Scale<'a> {
        let is_drawable = |value: &f64| (1e-12..1e100).contains(value);
        let values: Vec<f64> = values.into_iter().filter(is_drawable).collect();
        let least = values.iter().copied().reduce(f64::min).unwrap_or(1.0);
        let most = values.iter().copied().fold(0.0, f64::max);
        let (ends, ticks) = match self {
            Self::Linear(_) => from_zero(most.max(1.0), 1.0),
            Self::Percent(_) => from_zero(100.0, 1.0),
            Self::Share(_) => from_zero(most.max(0.1), 0.0),
            Self::Logarithmic(_) => in_decades(least, most),
        };
        Scale {
            label: self.label(),
            ends,
            ticks: ticks.into_iter().map(|at| (at, short(at))).collect(),
            is_logarithmic: matches!(self, Self::Logarithmic(_)),
            has_grid: true,
        }
    }
}

fn from_zero(most: f64, least_step: f64) -> (Range<f64>, Vec<f64>) {
    let round_numbers = RangedCoordf64::from(0.0..most).key_points(MOST_TICKS);
    let step = round_numbers.get(1).unwrap_or(&most).max(least_step);
    let steps = (most / step).ceil();
    let ticks = (0..=steps as u32).map(|count| f64::from(count) * step);
    (0.0..steps * step, ticks.collect())
}

fn in_decades(least: f64, most: f64) -> (Range<f64>, Vec<f64>) {
    // Without some slack, rounding would cost plotters the ticks at the two ends.
    const SLACK: f64 = 1e-9;
    let low = least.log10().floor();
    let high = (most.log10() - SLACK).ceil().max(low + 1.0);
    let ends = 10_f64.powf(low - SLACK)..10_f64.powf(high + SLACK);
    let ticks = LogCoord::from(ends.clone().log_scale()).key_points(MOST_TICKS);
    (ends, ticks)
}

/// An axis that is fitted to its data. plotters has a type for each kind, and this one stands for all.
#[derive(Clone)]
pub struct Scale<'a> {
    pub label: &'a str,
    pub has_grid: bool,
    is_logarithmic: bool,
    ends: Range<f64>,
    ticks: Vec<(f64, String)>,
}

impl<'a> Scale<'a> {
    /// The first name has the stretch from 0 to 1, the second that from 1 to 2, and so on.
    pub fn of_names(label: &'a str, names: impl IntoIterator<Item = String>) -> Self {
        let middles = (0..).map(|place| f64::from(place) + 0.5);
        let ticks: Vec<_> = middles.zip(names).collect();
        Self {
            label,
            has_grid: false,
            is_logarithmic: false,
            ends: 0.0..ticks.len() as f64,
            ticks,
        }
    }

    /// The width of the longest label of a tick, in letters.
    pub fn longest_tick(&self) -> usize {
        let widths = self.ticks.iter().map(|(_, text)| display_width(text));
        widths.max().unwrap_or(0)
    }
}

impl Ranged for Scale<'_> {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    /// An infinite value goes to the end of the axis.
    fn map(&self, value: &f64, pixels: (i32, i32)) -> i32 {
        if self.is_logarithmic {
            LogCoord::from(self.range().log_scale()).map(value, pixels)
        } else {
            RangedCoordf64::from(self.range()).map(value, pixels)
        }
    }

    fn key_points<Hint: KeyPointHint>(&self, _: Hint) -> Vec<f64> {
        self.ticks.iter().map(|&(at, _)| at).collect()
    }

    fn range(&self) -> Range<f64> {
        self.ends.clone()
    }
}

impl ValueFormatter<f64> for Scale<'_> {
    fn format_ext(&self, value: &f64) -> String {
        let tick = self.ticks.iter().find(|(at, _)| at == value);
        tick.map(|(_, text)| text.clone()).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis<'_>, values: &[f64]) -> String {
        let ticks = axis.fit(values.iter().copied()).ticks;
        Vec::from_iter(ticks.into_iter().map(|(_, text)| text)).join(" ")
    }

    #[test]
    fn ticks_are_round_and_cover_the_values() {
        let [linear, logarithmic] = [Axis::Linear(""), Axis::Logarithmic("")];
        assert_eq!(labels(linear, &[3.0, 8200.0]), "0 2k 4k 6k 8k 10k");
        assert_eq!(labels(linear, &[1.5]), "0 1 2");
        assert_eq!(
            labels(Axis::Share(""), &[0.28]),
            "0 0.05 0.1 0.15 0.2 0.25 0.3"
        );
        assert_eq!(labels(logarithmic, &[0.004, 1.0]), "0.001 0.01 0.1 1");
        assert_eq!(labels(logarithmic, &[1000.0]), "1k 10k");
    }

    #[test]
    fn an_axis_with_nothing_to_show_still_has_ticks() {
        for values in [&[][..], &[0.0], &[f64::INFINITY, f64::NAN]] {
            assert_eq!(labels(Axis::Linear(""), values), "0 1");
            assert_eq!(labels(Axis::Logarithmic(""), values), "1 10");
        }
    }
}
