//! Checking one `[[figure]]`.

use super::order_keys::{OrderKeys, measure_of_a_point};
use crate::Error;
use crate::lab::chart::COLOURS;
use crate::lab::experiment::breakdown::{SETTING, Side};
use crate::lab::experiment::member::number_in;
use crate::lab::experiment::orders::{Average, FigureOrder, Kind, Measure};

pub const FIGURE_KEYS: &[&str] = &[
    "name",
    "kind",
    "x",
    "y",
    "series",
    "only",
    "average",
    "title",
    "x_label",
    "y_label",
    "log_x",
    "log_y",
    "intervals",
    "width_cm",
];

const WIDTHS_CM: std::ops::RangeInclusive<f64> = 5.0..=40.0;
/// The most values on an axis of names.
const MOST_NAMES: usize = 200;

pub fn figure(keys: &OrderKeys<'_>) -> Result<FigureOrder, Error> {
    let kind = keys.choice("kind")?.unwrap_or(Kind::Bars);
    let mut order = FigureOrder::new(keys.name()?, kind, Measure::Success);
    order.series = keys.side("series")?;
    if matches!(kind, Kind::Curves | Kind::Ecdf) {
        read_axes_of_a_course(keys, &mut order)?;
    } else {
        read_axes_of_points(keys, &mut order)?;
    }
    let usual_average = if order.y.is_only_for_curves() {
        Average::Mean
    } else {
        Average::Median
    };
    order.average = keys.choice("average")?.unwrap_or(usual_average);
    order.only = keys.only()?;
    order.title = keys.text("title")?;
    order.x_label = keys.text("x_label")?;
    order.y_label = keys.text("y_label")?;
    let is_a_course = order.x.is_empty();
    order.log_x = keys.flag("log_x")?.or((!is_a_course).then_some(false));
    order.log_y = keys.flag("log_y")?.unwrap_or(false);
    order.has_intervals = keys.flag("intervals")?.unwrap_or(true);
    if let Some(text) = keys.text("width_cm")? {
        let width = number_in(&text).filter(|width| WIDTHS_CM.contains(width));
        let reason = format!("`width_cm` is a number from 5 to 40, not `{text}`");
        order.width_cm = width.ok_or_else(|| keys.error("width_cm", reason))?;
    }
    let breakdown = keys.breakdown(&order.only, [&order.x, &order.series], "series")?;
    check_measure(keys, &order)?;
    check_sides(keys, &order, &breakdown.sides)?;
    Ok(order)
}

/// For bars, lines, boxes and a heat map.
fn read_axes_of_points(keys: &OrderKeys<'_>, order: &mut FigureOrder) -> Result<(), Error> {
    order.x = keys.side("x")?;
    if order.x.is_empty() {
        return Err(keys.lacks("x", "setting"));
    }
    if order.kind == Kind::HeatMap && order.series.is_empty() {
        return Err(keys.lacks("series", "group"));
    }
    let y = keys.text("y")?.ok_or_else(|| keys.lacks("y", "success"))?;
    order.y = measure_of_a_point(&y).map_err(|error| keys.error("y", error.to_string()))?;
    Ok(())
}

/// Curves and an ECDF run along a cost, which either `x` or `y` may name. Keys in `x` make more lines.
fn read_axes_of_a_course(keys: &OrderKeys<'_>, order: &mut FigureOrder) -> Result<(), Error> {
    let is_cost = |measure: &Measure| measure.is_cost();
    let mut cost = match keys.list("x") {
        [only] => only.value.parse().ok().filter(is_cost),
        _ => None,
    };
    if cost.is_none() {
        order.series.splice(0..0, keys.side("x")?);
    }
    if order.series.is_empty() {
        order.series.push(SETTING.to_owned());
    }
    let mut y = keys.choice::<Measure>("y")?;
    if cost.is_none() {
        cost = y.take_if(|measure| measure.is_cost());
    }
    order.y = y.unwrap_or(match order.kind {
        Kind::Ecdf => Measure::Success,
        _ => Measure::Conflicts,
    });
    order.against = cost.unwrap_or(if order.y.is_only_for_curves() {
        Measure::Iterations
    } else {
        Measure::Evaluations
    });
    if order.y == Measure::Success {
        order.kind = Kind::Ecdf;
    }
    Ok(())
}

/// Fails if this kind of figure cannot show its measure.
fn check_measure(keys: &OrderKeys<'_>, order: &FigureOrder) -> Result<(), Error> {
    let refuse = |key: &str, reason: &str| Err(keys.error(key, reason));
    match (order.kind, order.y) {
        (Kind::Boxes, Measure::Success) => refuse(
            "y",
            "a run is solved or not, so `success` has no boxes; use bars",
        ),
        (Kind::Boxes, _) if order.average == Average::Mean => {
            refuse("average", "boxes show the median; use bars for a mean")
        }
        (Kind::Ecdf, y) if y != Measure::Success => refuse(
            "y",
            "an ECDF shows the runs solved within each cost; name only that cost",
        ),
        (Kind::Curves, y) if y.is_cost() => refuse(
            "y",
            "curves show conflicts, best, mean or diversity, against one cost",
        ),
        (Kind::Curves, _) if order.against == Measure::Seconds => refuse(
            "x",
            "curves are kept by iterations and evaluations, and not by seconds",
        ),
        (Kind::Curves, y) if y.is_only_for_curves() && order.against != Measure::Iterations => {
            refuse("x", "fitness and diversity are kept only by iterations")
        }
        (_, Measure::Success) if order.log_y => refuse(
            "log_y",
            "`success` runs from 0, so it cannot be logarithmic",
        ),
        _ => Ok(()),
    }
}

/// Fails if the values of its two sides do not suit the figure.
fn check_sides(
    keys: &OrderKeys<'_>,
    order: &FigureOrder,
    [x, series]: &[Side; 2],
) -> Result<(), Error> {
    let too_many = |key: &str, count: usize, what: &str, most: usize| {
        let reason = format!("this gives {count} {what}, and a figure has room for {most}");
        Err(keys.error(key, reason + "; choose some with `only`"))
    };
    let most_series = match order.kind {
        Kind::HeatMap => MOST_NAMES,
        _ => COLOURS.len(),
    };
    if series.levels.len() > most_series {
        return too_many("series", series.levels.len(), "series", most_series);
    }
    let numbers = x.numbers().filter(|_| order.kind == Kind::Lines);
    if numbers.is_none() && x.levels.len() > MOST_NAMES {
        return too_many("x", x.levels.len(), "names", MOST_NAMES);
    }

    let is_a_course = x.keys.is_empty();
    let reason = match numbers {
        _ if order.log_x != Some(true) || is_a_course => return Ok(()),
        None => "only lines over one key with numbers can have a logarithmic x",
        Some(numbers) if numbers[0] <= 0.0 => {
            "a logarithmic axis has no 0; leave that value out with `only`"
        }
        Some(_) => return Ok(()),
    };
    Err(keys.error("log_x", reason))
}
