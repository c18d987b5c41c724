//! From an order to its figure.

use itertools::Itertools;

use super::figure::Figure;
use super::{averages, courses};
use crate::lab::experiment::orders::{FigureOrder, Kind};
use crate::lab::layout;
use crate::lab::report::points::Points;
use crate::lab::report::study::Study;

/// One that the plan has ordered.
pub fn ordered(study: &Study<'_>, order: &FigureOrder) -> Result<Figure, String> {
    let points = Points::ordered(study, &order.only, [&order.x, &order.series])?;
    let mut figure = draw(study, order, &points);
    figure.file = format!("{}/{}", layout::FIGURES, order.name);
    figure.warnings.extend(points.warning_on_pooling.clone());
    if figure.svg.contains('…') && !study.manifest.plan.contains('…') {
        let warning = "has words that are too long, and so are cut. Give shorter labels, or a larger width_cm.";
        figure.warnings.push(warning.to_owned());
    }
    Ok(figure)
}

pub fn draw(study: &Study<'_>, order: &FigureOrder, points: &Points<'_>) -> Figure {
    let wording = study.wording;
    match order.kind {
        Kind::Bars | Kind::Lines => averages::bars_or_lines(order, points, wording),
        Kind::Boxes => averages::boxes(order, points, wording),
        Kind::HeatMap => averages::heat_map(order, points, wording),
        Kind::Curves | Kind::Ecdf => {
            courses::draw(order, points, wording, word_for_iteration(study, points))
        }
    }
}

/// What the methods call an iteration, if they agree on that.
fn word_for_iteration(study: &Study<'_>, points: &Points<'_>) -> &'static str {
    let runs = points.samples.values().flat_map(|sample| &sample.runs);
    let methods = runs
        .map(|run| &study.manifest.settings[run.setting].method)
        .unique();
    let mut words = methods.map(|name| Some(crate::method(name).ok()?.iteration()));
    words
        .all_equal_value()
        .ok()
        .flatten()
        .unwrap_or("iteration")
}
