//! Curves and the ECDF: each line follows some runs as they spend their budget.

use super::figure::{Figure, frame, legend, y_axis};
use crate::lab::chart::{Axis, Mark, Spacing, field};
use crate::lab::experiment::orders::{Average, FigureOrder, Kind, Measure};
use crate::lab::experiment::runs::StoredRun;
use crate::lab::report::points::Points;
use crate::lab::report::study::{Sample, amount_of};
use crate::lab::report::wording::Wording;
use crate::lab::stats::{self, Estimate};
use crate::lab::watch::curve::Spread;

/// The most points of a line.
const POINTS: usize = 100;
/// Over more iterations than this, the axis is logarithmic unless the order says otherwise.
const MOST_FOR_LINEAR: u64 = 1000;

type Line = Vec<(f64, Estimate)>;

/// `iteration` is what the methods call one, such as `generation`.
pub fn draw(
    order: &FigureOrder,
    points: &Points<'_>,
    wording: Wording<'_>,
    iteration: &str,
) -> Figure {
    let runs = || points.samples.values().flat_map(|sample| &sample.runs);
    let is_short =
        order.against == Measure::Iterations && runs().all(|run| run.iterations <= MOST_FOR_LINEAR);
    let is_logarithmic = order.log_x.unwrap_or(!is_short);
    let spent = stats::sorted(runs().map(|run| amount_of(order.against, run)));

    let mut figure = Figure::new(&order.name, caption(order), &["y", "low", "high"]);
    let mut marks = Vec::new();
    for (&[_, series], sample) in &points.samples {
        let mut line = match order.y {
            Measure::Success => solved_within(sample, order.against, &spent, is_logarithmic),
            Measure::Conflicts => conflicts(sample, order, is_logarithmic),
            _ => fitness(sample, order),
        };
        line.retain(|&(x, _)| x > 0.0 || !is_logarithmic);
        let name = points.sides[1].name_of(series).plain;
        if line.is_empty() {
            figure.warnings.push(format!(
                "has no line for {name}, whose runs have not recorded that."
            ));
        }
        for (x, y) in line {
            figure.add_row(field(x), name.clone(), &y.numbers());
            marks.push(if order.has_intervals {
                Mark { series, x, y }
            } else {
                Mark::at(series, x, y.value)
            });
        }
    }

    figure.leave_out_zeros(&mut marks, order);

    let label = match wording.label(order.against.name()) {
        None if order.against == Measure::Iterations => format!("{iteration}s"),
        _ => wording.measure(order.against, None),
    };
    let spacing = if is_logarithmic {
        Spacing::Logarithmic
    } else {
        Spacing::FromZero
    };
    let y = y_axis(order, wording.measure(order.y, Some(order.average)));
    let frame = frame(
        order,
        wording,
        Axis::new(label, spacing),
        y,
        legend(&points.sides[1]),
    );
    figure.svg = match order.kind {
        Kind::Ecdf => frame.steps(&marks),
        _ => frame.lines(&marks),
    };
    figure
}

fn caption(order: &FigureOrder) -> String {
    if order.kind == Kind::Ecdf {
        return "Each line shows the share of its runs that were solved within a cost. Higher is better.".to_owned();
    }
    let spread = if order.has_intervals {
        " Its band, or its whiskers, cover the middle half of them."
    } else {
        ""
    };
    format!(
        "Each line is the {} of its runs.{spread} When a run ends, its last value is used for the rest of the line.",
        order.average.name()
    )
}

/// `spent` is what each run of the whole figure has spent, sorted. All its lines start and end together.
fn solved_within(sample: &Sample<'_>, cost: Measure, spent: &[f64], is_logarithmic: bool) -> Line {
    let costs = sample.values(cost);
    let solved = &costs[..sample.solved()];
    let least = spent.iter().find(|&&amount| amount > 0.0).unwrap_or(&1.0);
    let mut budgets = vec![if is_logarithmic { 0.9 * least } else { 0.0 }];
    budgets.extend(
        solved
            .iter()
            .rev()
            .step_by(solved.len().div_ceil(POINTS).max(1)),
    );
    budgets.push(spent[spent.len() - 1].max(*least));
    budgets.sort_by(f64::total_cmp);
    budgets.dedup();
    let share =
        |budget: f64| costs.partition_point(|&cost| cost <= budget) as f64 / costs.len() as f64;
    let point = |budget: f64| (budget, Estimate::exactly(share(budget)));
    budgets.into_iter().map(point).collect()
}

fn averaged(spread: Spread, average: Average) -> Estimate {
    spread.around(match average {
        Average::Mean => spread.mean,
        Average::Median => spread.quartiles[1],
    })
}

fn fitness(sample: &Sample<'_>, order: &FigureOrder) -> Line {
    let mut line = Line::new();
    for at in sample.averages() {
        let spread = match order.y {
            Measure::BestFitness => Some(at.best),
            Measure::MeanFitness => Some(at.mean),
            _ => at.diversity,
        };
        line.extend(spread.map(|spread| (at.iteration as f64, averaged(spread, order.average))));
    }
    line
}

/// The conflicts of the best grid so far.
fn conflicts(sample: &Sample<'_>, order: &FigureOrder, is_logarithmic: bool) -> Line {
    // For each run, when it found each of its best grids.
    let times_of = |run: &&StoredRun| match order.against {
        Measure::Iterations => run.improved_at.to_vec(),
        _ => run.history.iter().map(|best| best.evaluations).collect(),
    };
    let mut runs = Vec::from_iter(sample.runs.iter().map(|run| (run, times_of(run))));
    runs.retain(|(run, times)| times.len() == run.history.len());
    if runs.is_empty() {
        return Line::new();
    }

    // The line starts once every run has a grid.
    let firsts = runs.iter().filter_map(|(_, times)| times.first().copied());
    let start = firsts.fold(u64::from(is_logarithmic), u64::max) as f64;
    let ends = runs.iter().map(|(run, _)| amount_of(order.against, run));
    let end = ends.fold(start, f64::max);
    let budget_at = |step: usize| {
        let share = step as f64 / (POINTS - 1) as f64;
        if is_logarithmic {
            (start * (end / start).powf(share)).round()
        } else {
            (start + (end - start) * share).round()
        }
    };
    let mut budgets = Vec::from_iter((0..POINTS).map(budget_at));
    budgets.dedup();

    let point = |budget: f64| {
        let left = |(run, times): &(&&StoredRun, Vec<u64>)| {
            let found = times.partition_point(|&time| time as f64 <= budget);
            let best = run.history[..found].last();
            f64::from(best.map_or(run.conflicts, |best| best.conflicts))
        };
        let spread = Spread::of(&stats::sorted(runs.iter().map(left)));
        (budget, averaged(spread, order.average))
    };
    budgets.into_iter().map(point).collect()
}
