//! Checking the figures, tables and labels of a plan against its settings, before anything runs.

use std::collections::{BTreeSet, HashSet};

use super::order_keys::OrderKeys;
use super::spec::PlanSpec;
use crate::error::suggest;
use crate::lab::chart::COLOURS;
use crate::lab::experiment::breakdown::{Breakdown, NAMING_KEYS};
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::member::{Member, by_value, number_in};
use crate::lab::experiment::orders::{Average, FigureOrder, Kind, Measure, Orders, TableOrder};
use crate::lab::layout;
use crate::{Error, Param};

const FIGURE_KEYS: &[&str] = &[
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
const TABLE_KEYS: &[&str] = &[
    "name", "rows", "columns", "values", "only", "average", "title",
];

const WIDTHS_CM: std::ops::RangeInclusive<f64> = 5.0..=40.0;
/// The most values on an axis of names.
const MOST_NAMES: usize = 200;
const MOST_CELLS: usize = 20_000;

pub fn check(spec: &PlanSpec, manifest: &Manifest) -> Result<Orders, Error> {
    let mut orders = Orders::default();
    if let Some(sign) = &spec.decimal {
        let refusal = |_| sign.error("`decimal` is \".\" or \",\"");
        orders.decimal = sign.value.parse().map_err(refusal)?;
    }
    for (word, label) in &spec.labels {
        orders.labels.insert(word.clone(), label.value.clone());
    }
    // Some file systems do not tell capitals from small letters.
    let mut names = HashSet::new();
    let mut keys_of = |order, what, known| {
        let keys = OrderKeys::new(order, manifest, what, known)?;
        let name = keys.name()?;
        if !names.insert((what, name.to_lowercase())) {
            return Err(keys.error("name", format!("another {what} is named `{name}` too")));
        }
        Ok(keys)
    };
    let check_figure = |order| figure(&keys_of(order, "[[figure]]", FIGURE_KEYS)?);
    orders.figures = spec
        .figures
        .iter()
        .map(check_figure)
        .collect::<Result<_, _>>()?;
    let check_table = |order| table(&keys_of(order, "[[table]]", TABLE_KEYS)?);
    orders.tables = spec
        .tables
        .iter()
        .map(check_table)
        .collect::<Result<_, _>>()?;
    Ok(orders)
}

fn figure(keys: &OrderKeys<'_>) -> Result<FigureOrder, Error> {
    let kind = keys.choice("kind")?.unwrap_or(Kind::Bars);
    let mut order = FigureOrder::new(keys.name()?, kind, Measure::Success);
    order.series = keys.side("series")?;
    if matches!(kind, Kind::Curves | Kind::Ecdf) {
        read_axes_of_a_course(keys, &mut order)?;
    } else {
        read_axes_of_points(keys, &mut order)?;
    }
    let usual_average = match order.y.is_only_for_curves() {
        true => Average::Mean,
        false => Average::Median,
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
    match objection(&order, &breakdown) {
        Some((key, reason)) => Err(keys.error(key, reason)),
        None => Ok(order),
    }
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
    order.y = keys
        .choice("y")?
        .ok_or_else(|| keys.lacks("y", "success"))?;
    refuse_unless_final(order.y).map_err(|reason| keys.error("y", reason))
}

fn refuse_unless_final(measure: Measure) -> Result<(), String> {
    match measure.is_only_for_curves() {
        true => Err(format!(
            "`{}` is only for curves; choose from success, iterations, evaluations, seconds, conflicts",
            measure.name()
        )),
        false => Ok(()),
    }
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
        order.series.push("setting".to_owned());
    }
    let mut y = keys.choice::<Measure>("y")?;
    if cost.is_none() {
        cost = y.take_if(|measure| measure.is_cost());
    }
    order.y = y.unwrap_or(match order.kind {
        Kind::Ecdf => Measure::Success,
        _ => Measure::Conflicts,
    });
    order.against = cost.unwrap_or(match order.y.is_only_for_curves() {
        true => Measure::Iterations,
        false => Measure::Evaluations,
    });
    if order.y == Measure::Success {
        order.kind = Kind::Ecdf;
    }
    Ok(())
}

/// Why the figure cannot be drawn, with the key that is to blame.
fn objection(order: &FigureOrder, breakdown: &Breakdown<'_>) -> Option<(&'static str, String)> {
    let [x, series] = &breakdown.sides;
    let is_a_course = order.x.is_empty();
    let most_series = match order.kind {
        Kind::HeatMap => MOST_NAMES,
        _ => COLOURS.len(),
    };
    let too_many = |count: usize, most: usize, what: &str| {
        format!(
            "this gives {count} {what}, and a figure has room for {most}; choose some with `only`"
        )
    };
    let numbers = x.numbers().filter(|_| order.kind == Kind::Lines);
    let (key, reason) = match (order.kind, order.y) {
        _ if series.levels.len() > most_series => {
            return Some((
                "series",
                too_many(series.levels.len(), most_series, "series"),
            ));
        }
        _ if numbers.is_none() && x.levels.len() > MOST_NAMES => {
            return Some(("x", too_many(x.levels.len(), MOST_NAMES, "names")));
        }
        (Kind::Boxes, Measure::Success) => (
            "y",
            "a run is solved or not, so `success` has no boxes; use bars",
        ),
        (Kind::Boxes, _) if order.average == Average::Mean => {
            ("average", "boxes show the median; use bars for a mean")
        }
        (Kind::Ecdf, y) if y != Measure::Success => (
            "y",
            "an ECDF shows the runs that were solved within each cost; name only that cost",
        ),
        (Kind::Curves, y) if y.is_cost() => (
            "y",
            "curves show conflicts, best, mean or diversity, against one cost",
        ),
        (Kind::Curves, _) if order.against == Measure::Seconds => (
            "x",
            "curves are kept by iterations and by evaluations, but not by seconds",
        ),
        (Kind::Curves, y) if y.is_only_for_curves() && order.against != Measure::Iterations => {
            ("x", "fitness and diversity are kept only by iterations")
        }
        (_, Measure::Success) if order.log_y => (
            "log_y",
            "`success` runs from 0, so it cannot be logarithmic",
        ),
        _ if order.log_x != Some(true) || is_a_course => return None,
        _ => match numbers {
            None => (
                "log_x",
                "only lines over one key with numbers can have a logarithmic x",
            ),
            Some(numbers) if numbers[0] <= 0.0 => (
                "log_x",
                "a logarithmic axis has no 0; leave that value out with `only`",
            ),
            Some(_) => return None,
        },
    };
    Some((key, reason.to_owned()))
}

fn table(keys: &OrderKeys<'_>) -> Result<TableOrder, Error> {
    let name = keys.name()?;
    let file = format!("{}/{}.tex", layout::TABLES, name.to_lowercase());
    if layout::role_of(&file).is_some() {
        let reason = format!("the report has a table `{name}` of its own; choose another name");
        return Err(keys.error("name", reason));
    }
    let measure = |text: &String| {
        let measure = text.parse()?;
        refuse_unless_final(measure).map_err(Error::setting)?;
        Ok(measure)
    };
    let values = keys.list("values").iter().map(|text| text.with(measure));
    let order = TableOrder {
        name,
        rows: keys.side("rows")?,
        columns: keys.side("columns")?,
        values: values.collect::<Result<_, _>>()?,
        average: keys.choice("average")?.unwrap_or(Average::Median),
        only: keys.only()?,
        title: keys.text("title")?,
    };
    if order.rows.is_empty() {
        return Err(keys.lacks("rows", "setting"));
    }
    if order.values.is_empty() {
        return Err(keys.lacks("values", "success"));
    }
    let breakdown = keys.breakdown(&order.only, [&order.rows, &order.columns], "rows")?;
    let [rows, columns] = breakdown.sides.map(|side| side.levels.len());
    if rows * columns > MOST_CELLS {
        let reason =
            format!("this gives {rows} rows and {columns} columns; choose some with `only`");
        return Err(keys.error("rows", reason));
    }
    Ok(order)
}

/// A warning for each label that nothing in the plan would get.
pub fn unused_labels(spec: &PlanSpec, manifest: &Manifest) -> Vec<String> {
    if spec.labels.is_empty() {
        return Vec::new();
    }
    let words = words_of(manifest);
    let mut warnings = Vec::new();
    for (word, label) in &spec.labels {
        let is_word = |own: &String| Param::is_same_key(own, word) || by_value(own, word).is_eq();
        if !words.iter().any(is_word) {
            let advice = suggest(word, words.iter().map(String::as_str));
            let advice = match advice.ends_with('?') {
                true => format!("; {advice}"),
                false => ".".to_owned(),
            };
            let warning = label.error(format!(
                "the label for `{word}` fits nothing in this plan{advice}"
            ));
            warnings.push(warning.to_string());
        }
    }
    warnings
}

fn words_of(manifest: &Manifest) -> BTreeSet<String> {
    let mut words = BTreeSet::from_iter(NAMING_KEYS.map(str::to_owned));
    words.extend(["method", "preset", "presolve"].map(str::to_owned));
    words.extend(Measure::ALL.iter().map(|measure| measure.name().to_owned()));
    for group in &manifest.groups {
        words.insert(group.name.clone());
        words.extend(group.puzzles.iter().map(|one| one.puzzle.clone()));
    }
    for Member {
        setting, source, ..
    } in Member::all_in(manifest)
    {
        let names = [
            &setting.name,
            &source.run,
            &setting.method,
            &setting.preset,
            &setting.presolve,
        ];
        words.extend(names.map(String::clone));
        let limits = setting
            .budget
            .pairs()
            .map(|(key, limit)| (key.to_owned(), limit));
        let params = setting.pairs().map(|(key, value)| (key.to_owned(), value));
        for (key, value) in limits.chain(params).chain(source.sweep.clone()) {
            words.extend([format!("{key}={value}"), key, value]);
        }
    }
    words
}
