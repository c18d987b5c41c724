//! Checking the figures and tables of a plan against its settings, before anything runs.

use std::collections::HashSet;

use super::figure_order::{FIGURE_KEYS, figure};
use super::order_keys::{OrderKeys, measure_of_a_point};
use super::spec::PlanSpec;
use crate::Error;
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::orders::{Average, Orders, TableOrder};
use crate::lab::layout;

const TABLE_KEYS: &[&str] = &[
    "name", "rows", "columns", "values", "only", "average", "title",
];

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

fn table(keys: &OrderKeys<'_>) -> Result<TableOrder, Error> {
    let name = keys.name()?;
    let file = format!("{}/{}.tex", layout::TABLES, name.to_lowercase());
    if layout::role_of(&file).is_some() {
        let reason = format!("the report has a table `{name}` of its own; choose another name");
        return Err(keys.error("name", reason));
    }
    let values = keys
        .list("values")
        .iter()
        .map(|text| text.with(|text| measure_of_a_point(text)));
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
