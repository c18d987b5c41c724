//! Naked and hidden pairs, triples and quads.

use crate::board::Values;
use crate::logic::board::{Board, Candidate};
use crate::logic::step::{Effect, Finds, Names, Technique};

// Each of two, three and four cells.
const NAKED: [Technique; 3] = [
    Technique::new("naked pair", 30),
    Technique::new("naked triple", 36),
    Technique::new("naked quad", 50),
];
const HIDDEN: [Technique; 3] = [
    Technique::new("hidden pair", 34),
    Technique::new("hidden triple", 40),
    Technique::new("hidden quad", 54),
];
/// A hidden subset is direct if it leaves a hidden single in its unit.
const DIRECT: [Technique; 2] = [
    Technique::new("direct hidden pair", 20),
    Technique::new("direct hidden triple", 25),
];

/// Where k cells of a unit share k values, no other cell there holds those values.
pub fn find_naked(board: &Board, finds: &mut Finds<'_>) {
    for (count, technique) in (2..).zip(NAKED) {
        for unit in board.units() {
            if !finds.wants(technique.rating) {
                return;
            }
            let values_by_place =
                (1..).zip(board.cells_of(unit).iter().map(|&cell| board.of(cell)));
            closed_sets(values_by_place, count, &mut |places, values| {
                let mut removed = Vec::new();
                for value in values.iter() {
                    let others = board.cells_at(unit, board.places(unit, value) - places);
                    removed.extend(others.map(|cell| Candidate { cell, value }));
                }
                finds.add(technique, Effect::Remove(removed), |names| {
                    let cells = names.cells(board.cells_at(unit, places));
                    let values = names.values(values);
                    format!("in {}, {cells} can only hold {values}", names.unit(unit))
                });
            });
        }
    }
}

/// Where k values of a unit share k cells, those cells hold no others.
pub fn find_hidden(board: &Board, finds: &mut Finds<'_>) {
    for (count, technique) in (2..).zip(HIDDEN) {
        let direct = DIRECT.get(count - 2).copied();
        for unit in board.units() {
            if !finds.wants(direct.unwrap_or(technique).rating) {
                return;
            }
            let places_by_value = board
                .values()
                .map(|value| (value, board.places(unit, value)));
            closed_sets(places_by_value, count, &mut |values, places| {
                HiddenSubset {
                    unit,
                    values,
                    places,
                }
                .report(board, technique, direct, finds);
            });
        }
    }
}

struct HiddenSubset {
    unit: usize,
    values: Values,
    places: Values,
}

impl HiddenSubset {
    fn report(
        &self,
        board: &Board,
        plain: Technique,
        direct: Option<Technique>,
        finds: &mut Finds<'_>,
    ) {
        let cells = || board.cells_at(self.unit, self.places);
        let reason = |names: Names<'_>| {
            let unit = names.unit(self.unit);
            let values = names.values(self.values);
            format!(
                "in {unit}, {values} can only be in {}",
                names.cells(cells())
            )
        };
        let others_in = |cell| board.candidates_in(cell, board.of(cell) - self.values);
        let removed: Vec<Candidate> = cells().flat_map(others_in).collect();

        for &Candidate { value, .. } in &removed {
            let places_left = board.places(self.unit, value) - self.places;
            if let Some(direct) = direct
                && let Some(place) = places_left.single()
            {
                let cell = board.cell_at(self.unit, place);
                finds.add(direct, Effect::Place(Candidate { cell, value }), |names| {
                    format!(
                        "{}, which leaves {} one place there",
                        reason(names),
                        names.value(value)
                    )
                });
            }
        }
        finds.add(plain, Effect::Remove(removed), reason);
    }
}

/// Each entry is a key with a set. This calls `found(keys, members)` for each `count` keys whose sets
/// have just `count` members between them.
pub fn closed_sets(
    entries: impl Iterator<Item = (u8, Values)>,
    count: usize,
    found: &mut dyn FnMut(Values, Values),
) {
    let entries: Vec<_> = entries
        .filter(|(_, set)| (2..=count).contains(&set.len()))
        .collect();
    extend(&entries, count, Values::NONE, Values::NONE, found);
}

/// Tries each of `entries` as the next of `keys`.
fn extend(
    entries: &[(u8, Values)],
    count: usize,
    keys: Values,
    members: Values,
    found: &mut dyn FnMut(Values, Values),
) {
    for (index, &(key, set)) in entries.iter().enumerate() {
        let keys = keys | Values::only(key);
        let members = members | set;
        if members.len() > count {
            continue;
        }
        if keys.len() < count {
            extend(&entries[index + 1..], count, keys, members, found);
        } else if members.len() == count {
            found(keys, members);
        }
    }
}
