//! Naked and hidden pairs, triples and quads.

use crate::board::Values;
use crate::logic::step::{Effect, Names};
use crate::logic::{Board, Finds};

/// Where k cells of a unit share k values, no other cell there holds those values.
pub fn find_naked(board: &Board, finds: &mut Finds<'_>) {
    for (count, name, rating) in [
        (2, "naked pair", 30),
        (3, "naked triple", 36),
        (4, "naked quad", 50),
    ] {
        for unit in board.shape().units() {
            if !finds.wants(rating) {
                return;
            }
            let cells = (1..)
                .zip(board.cells_of(unit))
                .map(|(place, &cell)| (place, board.of(cell)));
            closed_sets(cells, count, &mut |places, values| {
                let others = |value| {
                    board
                        .cells_at(unit, board.places(unit, value) - places)
                        .map(move |cell| (cell, value))
                };
                finds.add(
                    name,
                    rating,
                    Effect::Remove(values.iter().flat_map(others).collect()),
                    |names| {
                        format!(
                            "in {}, {} can only hold {}",
                            names.unit(unit),
                            names.cells(board.cells_at(unit, places)),
                            names.values(values)
                        )
                    },
                );
            });
        }
    }
}

/// Where k values of a unit share k cells, those cells hold no others. It is direct if that leaves a
/// hidden single in the unit.
pub fn find_hidden(board: &Board, finds: &mut Finds<'_>) {
    let kinds = [
        (2, "hidden pair", 34, Some(("direct hidden pair", 20))),
        (3, "hidden triple", 40, Some(("direct hidden triple", 25))),
        (4, "hidden quad", 54, None),
    ];
    for (count, name, rating, direct) in kinds {
        for unit in board.shape().units() {
            if !finds.wants(direct.map_or(rating, |direct| direct.1)) {
                return;
            }
            closed_sets(
                board
                    .values()
                    .map(|value| (value, board.places(unit, value))),
                count,
                &mut |values, places| {
                    let cells = board.cells_at(unit, places);
                    let reason = |names: Names<'_>| {
                        format!(
                            "in {}, {} can only be in {}",
                            names.unit(unit),
                            names.values(values),
                            names.cells(cells.clone())
                        )
                    };
                    let removed: Vec<_> = cells
                        .clone()
                        .flat_map(|cell| {
                            (board.of(cell) - values)
                                .iter()
                                .map(move |value| (cell, value))
                        })
                        .collect();
                    for (&(_, value), (name, rating)) in
                        removed.iter().zip(direct.into_iter().cycle())
                    {
                        if let Some(place) = (board.places(unit, value) - places).single() {
                            let effect = Effect::Place((
                                board.cells_of(unit)[usize::from(place) - 1],
                                value,
                            ));
                            finds.add(name, rating, effect, |names| {
                                format!(
                                    "{}, which leaves {} one place there",
                                    reason(names),
                                    names.value(value)
                                )
                            });
                        }
                    }
                    finds.add(name, rating, Effect::Remove(removed), reason);
                },
            );
        }
    }
}

/// Reports each `count` keys whose sets have just `count` members between them.
pub fn closed_sets(
    entries: impl Iterator<Item = (u8, Values)>,
    count: usize,
    found: &mut dyn FnMut(Values, Values),
) {
    fn extend(
        entries: &[(u8, Values)],
        count: usize,
        keys: Values,
        union: Values,
        found: &mut dyn FnMut(Values, Values),
    ) {
        for (index, &(key, set)) in entries.iter().enumerate() {
            let (keys, union) = (keys | Values::only(key), union | set);
            match (union.len() <= count, keys.len() == count) {
                (true, true) if union.len() == count => found(keys, union),
                (true, false) => extend(&entries[index + 1..], count, keys, union, found),
                _ => {}
            }
        }
    }
    let entries: Vec<_> = entries
        .filter(|entry| (2..=count).contains(&entry.1.len()))
        .collect();
    extend(&entries, count, Values::NONE, Values::NONE, found);
}
