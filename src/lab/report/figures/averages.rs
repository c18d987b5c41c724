//! Bars, lines, boxes and heat maps: each point sums up how some runs ended.

use itertools::Itertools;

use super::figure::{Figure, frame, legend, y_axis};
use crate::lab::chart::{Axis, BoxPlot, Legend, Mark, Spacing, Square};
use crate::lab::experiment::orders::{Average, FigureOrder, Kind, Measure};
use crate::lab::report::points::{NamedSide, Points};
use crate::lab::report::wording::Wording;
use crate::lab::stats::{self, Estimate};

/// The figure with its data, and the estimate at each point in the order drawn. It has no SVG yet.
fn measured(order: &FigureOrder, points: &Points<'_>) -> (Figure, Vec<([usize; 2], Estimate)>) {
    let what = match (order.y, order.average) {
        (Measure::Success, _) => "the share of its runs that were solved",
        (Measure::Conflicts, Average::Mean) => "the mean of its runs",
        (_, Average::Mean) => "the mean of its solved runs",
        (_, Average::Median) => "the median of its runs",
    };
    let caption = format!("Each point is {what}.");
    let mut figure = Figure::new(
        &order.name,
        caption,
        &["y", "low", "high", "runs", "solved"],
    );
    let mut samples = Vec::from_iter(&points.samples);
    if order.kind != Kind::Bars {
        samples.sort_by_key(|&(&[x, series], _)| (series, x));
    }
    let mut estimates = Vec::new();
    for (&point, sample) in samples {
        let estimate = sample.estimate(order.y, order.average);
        let [x, series] = [0, 1].map(|side| points.sides[side].name_of(point[side]).plain);
        let counts = [sample.runs.len() as f64, sample.solved() as f64];
        figure.add_row(x, series, &[&estimate.numbers()[..], &counts].concat());
        estimates.push((point, estimate));
    }

    let unknown = estimates.iter().filter(|(_, one)| !one.value.is_finite());
    if let count @ 1.. = unknown.count() {
        figure.caption += " A cross means that too few runs were solved to give a value.";
        figure
            .warnings
            .push(too_few_solved(count, estimates.len(), order.average));
    }
    (figure, estimates)
}

/// The warning that so many points of a figure, or cells of a table, have no value.
pub fn too_few_solved(unknown: usize, all: usize, average: Average) -> String {
    let cause = match average {
        Average::Median => {
            "half their runs or more were not solved. With average = \"mean\", they show the mean of the solved runs"
        }
        Average::Mean => "none of their runs was solved",
    };
    format!("lacks {unknown} of its {all} values, since {cause}.")
}

fn axis_of_names(side: &NamedSide) -> Axis {
    let (label, names) = side.for_an_axis();
    Axis::new(label, Spacing::Names(names))
}

/// The horizontal axis, and the place of each level on it.
fn x_axis(order: &FigureOrder, side: &NamedSide) -> (Axis, Vec<f64>) {
    let in_equal_steps = || {
        let places = (0..side.levels.len()).map(|level| level as f64);
        (axis_of_names(side), places.collect())
    };
    let Some(numbers) = side.numbers.clone().filter(|_| order.kind == Kind::Lines) else {
        return in_equal_steps();
    };
    let usual_gap = (numbers[numbers.len() - 1] - numbers[0]) / numbers.len() as f64;
    let are_crowded = numbers
        .iter()
        .tuple_windows()
        .any(|(a, b)| b - a < usual_gap / 3.0);
    let spacing = match order.log_x {
        Some(true) => Spacing::Logarithmic,
        _ if side.has_labelled_numbers => return in_equal_steps(),
        None if are_crowded => return in_equal_steps(),
        _ => Spacing::Even,
    };
    (Axis::new(side.label(), spacing), numbers)
}

pub fn bars_or_lines(order: &FigureOrder, points: &Points<'_>, wording: Wording<'_>) -> Figure {
    let (mut figure, estimates) = measured(order, points);
    let (x, places) = x_axis(order, &points.sides[0]);
    let mark = |&([x, series], y): &([usize; 2], Estimate)| {
        if order.has_intervals {
            Mark {
                series,
                x: places[x],
                y,
            }
        } else {
            Mark::at(series, places[x], y.value)
        }
    };
    let mut marks = Vec::from_iter(estimates.iter().map(mark));
    figure.leave_out_zeros(&mut marks, order);
    if order.has_intervals {
        figure.caption += " The whiskers are 95% intervals.";
    }
    let y = y_axis(order, wording.measure(order.y, Some(order.average)));
    let frame = frame(order, wording, x, y, legend(&points.sides[1]));
    figure.svg = match order.kind {
        Kind::Lines => frame.lines(&marks),
        _ => frame.bars(&marks),
    };
    figure
}

pub fn boxes(order: &FigureOrder, points: &Points<'_>, wording: Wording<'_>) -> Figure {
    let mut caption = "A box has the middle half of its runs, and its line is the median. \
        The whiskers reach the best and the worst run."
        .to_owned();
    if order.y.is_cost() {
        caption +=
            " An arrow stands for runs that were not solved, and a cross means that none was.";
    }
    let columns = ["y", "least", "q1", "q3", "greatest", "runs", "solved"];
    let mut figure = Figure::new(&order.name, caption, &columns);
    let [across, down] = &points.sides;
    let mut boxes = Vec::new();
    for (&[x, series], sample) in &points.samples {
        let values = sample.values(order.y);
        let five = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| stats::quantile(&values, share));
        let [least, low, median, high, greatest] = five;
        let [runs, solved] = [values.len(), sample.solved()].map(|count| count as f64);
        let numbers = [median, least, low, high, greatest, runs, solved];
        figure.add_row(
            across.name_of(x).plain,
            down.name_of(series).plain,
            &numbers,
        );
        let x = x as f64;
        boxes.push(BoxPlot { series, x, five });
    }
    if order.log_y && boxes.iter().any(|one| one.five[0] == 0.0) {
        figure.warnings.push(
            "has boxes that reach 0, and so run off the foot of its logarithmic axis.".to_owned(),
        );
    }
    let y = y_axis(order, wording.measure(order.y, None));
    figure.svg = frame(order, wording, axis_of_names(across), y, legend(down)).boxes(&boxes);
    figure
}

pub fn heat_map(order: &FigureOrder, points: &Points<'_>, wording: Wording<'_>) -> Figure {
    let (mut figure, estimates) = measured(order, points);
    figure.caption += " Darker is better.";
    let merit = |value: f64| match order.y {
        Measure::Success => value,
        _ if order.log_y => -value.max(1e-9).ln(),
        _ => -value,
    };
    let merits = estimates.iter().map(|(_, one)| merit(one.value));
    let known = merits.filter(|merit| merit.is_finite());
    let (worst, best) = known.minmax().into_option().unwrap_or_default();

    let [across, down] = &points.sides;
    let square = |&([column, row], Estimate { value, .. }): &([usize; 2], Estimate)| Square {
        column,
        row: down.levels.len() - 1 - row,
        shade: value
            .is_finite()
            .then(|| (merit(value) - worst) / (best - worst).max(1e-12)),
        label: match order.y {
            _ if !value.is_finite() => "×".to_owned(),
            Measure::Success => wording.figure(order.y, value).shown,
            _ => wording.0.decimal.on_a_chart(value),
        },
    };
    let (label, mut names) = down.for_an_axis();
    names.reverse();
    let y = Axis::new(label, Spacing::Names(names));
    let mut frame = frame(order, wording, axis_of_names(across), y, Legend::default());
    if order.title.is_none() {
        // Nothing else would say what the numbers are.
        frame.title = wording.measure(order.y, Some(order.average));
    }
    figure.svg = frame.heat_map(&Vec::from_iter(estimates.iter().map(square)));
    figure
}
