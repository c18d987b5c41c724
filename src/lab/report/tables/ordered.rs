//! A table that the plan has ordered.

use super::table::{Cell, Column, Table};
use crate::lab::experiment::orders::{Measure, TableOrder};
use crate::lab::report::figures::too_few_solved;
use crate::lab::report::points::{NamedSide, Points};
use crate::lab::report::study::Study;
use crate::lab::report::wording::{DASH, Wording};

/// The table, and its warnings. Each of those is a sentence without its subject.
pub fn ordered(study: &Study<'_>, order: &TableOrder) -> Result<(Table, Vec<String>), String> {
    let wording = study.wording;
    let points = Points::ordered(study, &order.only, [&order.rows, &order.columns])?;
    let [rows, across] = &points.sides;
    let mut columns = Vec::new();
    for level in 0..across.levels.len() {
        let of_measure = |&measure: &Measure| column(order, measure, across, level, wording);
        columns.extend(order.values.iter().map(of_measure));
    }
    let measures = order
        .values
        .iter()
        .map(|&one| wording.measure(one, Some(order.average)));
    let title = order
        .title
        .clone()
        .unwrap_or(Vec::from_iter(measures).join(", "));
    let names = rows.keys.iter().map(|key| Column::text(key));
    let mut table = Table::new(&order.name, &title, names.collect(), columns);
    table.most_shown = usize::MAX;
    table.is_ordered = true;

    for (row, names) in rows.levels.iter().enumerate() {
        let mut cells = Vec::from_iter(names.iter().cloned().map(Cell::from));
        for level in 0..across.levels.len() {
            let cell = |&measure: &Measure| match points.samples.get(&[row, level]) {
                Some(sample) => {
                    let value = sample.estimate(measure, order.average).value;
                    wording.figure(measure, value).into()
                }
                None => Cell::words(""),
            };
            cells.extend(order.values.iter().map(cell));
        }
        table.rows.push(cells);
    }
    let unknown = table
        .rows
        .iter()
        .flatten()
        .filter(|cell| cell.text == DASH)
        .count();
    let all = points.samples.len() * order.values.len();
    let warning = (unknown > 0).then(|| too_few_solved(unknown, all, order.average));
    Ok((
        table,
        warning
            .into_iter()
            .chain(points.warning_on_pooling)
            .collect(),
    ))
}

/// That of one measure, at one level of the side `across`.
fn column(
    order: &TableOrder,
    measure: Measure,
    across: &NamedSide,
    level: usize,
    wording: Wording<'_>,
) -> Column {
    let head = wording.measure(measure, Some(order.average));
    let field = wording.word(measure.name());
    if across.keys.is_empty() {
        return Column::number(&head, &[&field]);
    }
    let name = across.name_of(level);
    let with_key = |name: &str| {
        if across.speaks_for_itself {
            name.to_owned()
        } else {
            format!("{} = {name}", across.label())
        }
    };
    let field = format!("{field}: {}", with_key(&name.plain));
    match order.values.len() {
        1 if across.speaks_for_itself => Column::number(&name.shown, &[&field]).under(&head),
        1 => Column::number(&name.shown, &[&field]).under(&across.label()),
        _ => Column::number(&head, &[&field]).under(&with_key(&name.shown)),
    }
}
