//! Recognising a puzzle that has been seen before, in any disguise.

use std::collections::HashMap;

use super::canonical::canonical_form;
use super::fingerprint::Fingerprinter;
use crate::board::{Grid, Rules};

/// Puzzles, each with a `Tag` such as its name.
///
/// A canonical form takes a thousand times as long as a fingerprint. So it is worked out only for
/// puzzles that share their fingerprint.
pub struct Disguises<Tag> {
    by_rules: HashMap<Rules, (Fingerprinter, HashMap<u64, Alike<Tag>>)>,
}

/// The puzzles of one fingerprint.
struct Alike<Tag> {
    /// The first, until a second comes.
    alone: Option<(Grid, Tag)>,
    by_form: HashMap<Vec<u8>, Tag>,
}

impl<Tag: Clone> Disguises<Tag> {
    pub fn new() -> Self {
        Self {
            by_rules: HashMap::new(),
        }
    }

    /// The tag of the first puzzle that `givens` is a disguise of. If there is none, it keeps this one.
    pub fn recognise(&mut self, givens: &Grid, tag: Tag) -> Option<Tag> {
        let of_these_rules = self.by_rules.entry(givens.rules().clone());
        let (fingerprinter, known) =
            of_these_rules.or_insert_with_key(|rules| (Fingerprinter::new(rules), HashMap::new()));
        let fingerprint = fingerprinter.of(givens);
        let Some(alike) = known.get_mut(&fingerprint) else {
            let alone = Some((givens.clone(), tag));
            known.insert(
                fingerprint,
                Alike {
                    alone,
                    by_form: HashMap::new(),
                },
            );
            return None;
        };
        if let Some((first, its_tag)) = &alike.alone {
            if first == givens {
                return Some(its_tag.clone());
            }
            alike.by_form.insert(canonical_form(first), its_tag.clone());
            alike.alone = None;
        }
        let form = canonical_form(givens);
        let earlier = alike.by_form.get(&form).cloned();
        alike.by_form.entry(form).or_insert(tag);
        earlier
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{cases, grid};
    use crate::{Generator, Rng, Rule, Shape};

    fn shuffled_lines(size: usize, together: usize, rng: &mut Rng) -> Vec<usize> {
        let mut groups = (0..size)
            .collect_vec()
            .chunks(together)
            .map(<[_]>::to_vec)
            .collect_vec();
        rng.shuffle(&mut groups);
        groups.iter_mut().for_each(|group| rng.shuffle(group));
        groups.concat()
    }

    fn disguised(givens: &Grid, rng: &mut Rng) -> Grid {
        let shape = givens.shape();
        let size = shape.size();
        let rows = shuffled_lines(size, shape.box_rows(), rng);
        let columns = shuffled_lines(size, shape.box_columns(), rng);
        let mut labels = (0..=size as u8).collect_vec();
        rng.shuffle(&mut labels[1..]);
        let transposes = shape.box_rows() == shape.box_columns() && rng.chance(0.5);
        let cell = |(row, column)| {
            if transposes {
                column * size + row
            } else {
                row * size + column
            }
        };
        let cells = rows.into_iter().cartesian_product(columns).map(cell);
        givens
            .with_cells(
                cells
                    .map(|cell| labels[usize::from(givens[cell])])
                    .collect(),
            )
            .unwrap()
    }

    proptest! {
        #![proptest_config(cases(24))]

        #[test]
        fn every_disguise_is_seen_through(seed: u64, size in prop::sample::select(vec![4, 6, 8, 9, 9, 9]), fill in 10.0..100.0) {
            let givens = Generator::new(Shape::of_size(size).unwrap()).fill(fill).generate(seed).unwrap().givens().clone();
            let mut seen = Disguises::new();
            prop_assert_eq!(seen.recognise(&givens, 1), None);
            prop_assert_eq!(seen.recognise(&disguised(&givens, &mut Rng::new(seed)), 2), Some(1));
        }
    }

    /// Full grids all have one fingerprint, so only the canonical form can tell them apart.
    #[test]
    fn there_are_two_essentially_different_full_4_by_4_grids() {
        let generator = Generator::new(Shape::of_size(4).unwrap()).fill(100.0);
        let mut seen = Disguises::new();
        let is_new = |&seed: &u64| {
            seen.recognise(generator.generate(seed).unwrap().givens(), ())
                .is_none()
        };
        assert_eq!((0..100).filter(is_new).count(), 2);
    }

    #[test]
    fn the_form_is_the_first_in_a_dictionary() {
        assert_eq!(
            canonical_form(&grid("3..............4")),
            grid(".......1.....2..").cells()
        );
    }

    #[test]
    fn under_other_rules_only_what_keeps_them_is_a_disguise() {
        let givens = Generator::for_board(None, None, &[Rule::Diagonal])
            .unwrap()
            .generate(1)
            .unwrap()
            .givens()
            .clone();
        let mut turned = givens.cells().to_vec();
        turned.reverse();
        let mut with_other_rows = givens.cells().to_vec();
        with_other_rows[..18].rotate_left(9);
        let mut seen = Disguises::new();
        let all = [givens.cells().to_vec(), turned, with_other_rows];
        assert_eq!(
            all.map(|cells| seen.recognise(&givens.with_cells(cells).unwrap(), 0)),
            [None, Some(0), None]
        );
    }
}
