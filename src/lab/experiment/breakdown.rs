//! Which runs go into which point of a figure, or which cell of a table.
//!
//! A figure has keys on two sides: `x` and `series`. A table has `rows` and `columns`. A *level* is one
//! value for each key of a side.
//!
//! ```text
//! x = "tenure", series = "group"       levels of x: 0, 50        levels of series: easy, hard
//!
//! tabu tenure=50 memory=0,   on hard   goes into the point (1, 1)
//! tabu tenure=50 memory=200, on hard   goes there too, since no side has `memory`
//! ```
//!
//! It needs only the manifest, so an order can be checked before anything runs.

use std::collections::{BTreeSet, HashMap};

use itertools::Itertools;

use super::manifest::Manifest;
use super::member::{Member, by_value, number_in};
use super::orders::Only;
use crate::error::suggest;

pub const GROUP: &str = "group";
pub const PUZZLE: &str = "puzzle";
pub const SETTING: &str = "setting";
pub const RUN: &str = "run";
/// These are keys in every plan, and their values are names.
pub const NAMING_KEYS: [&str; 4] = [SETTING, GROUP, PUZZLE, RUN];

/// The runs of one member on one group, or on one puzzle of it.
#[derive(Clone, Copy)]
pub struct Case<'a> {
    manifest: &'a Manifest,
    pub member: Member<'a>,
    pub group: usize,
    pub puzzle: Option<usize>,
}

impl<'a> Case<'a> {
    /// Each of the `members` on each group. Each puzzle has a case of its own if `by_puzzle`.
    pub fn all(manifest: &'a Manifest, members: &[Member<'a>], by_puzzle: bool) -> Vec<Self> {
        let mut cases = Vec::new();
        for (&member, (group, own)) in members
            .iter()
            .cartesian_product(manifest.groups.iter().enumerate())
        {
            let puzzles = if by_puzzle { own.puzzles.len() } else { 1 };
            cases.extend((0..puzzles).map(|puzzle| Self {
                manifest,
                member,
                group,
                puzzle: by_puzzle.then_some(puzzle),
            }));
        }
        cases
    }

    fn value_of(&self, key: &str) -> Option<String> {
        let group = &self.manifest.groups[self.group];
        match key {
            GROUP => Some(group.name.clone()),
            PUZZLE => Some(group.puzzles[self.puzzle?].puzzle.clone()),
            _ => self.member.value_of(key),
        }
    }

    /// It is equal for equal values. Two puzzles may have one name, and one number many spellings.
    fn identity_of(&self, key: &str) -> Option<String> {
        let value = self.value_of(key)?;
        Some(match number_in(&value) {
            _ if key == PUZZLE => format!("{} {}", self.group, self.puzzle?),
            Some(number) if !NAMING_KEYS.contains(&key) => number.to_string(),
            _ => value,
        })
    }
}

/// One side of a figure or table. With no keys, it has one empty level.
pub struct Side {
    pub keys: Vec<String>,
    /// Numbers come in rising order, and all else in the order of the plan.
    pub levels: Vec<Vec<String>>,
}

impl Side {
    /// The side, and the number of the level of each case.
    fn of(cases: &[Case<'_>], keys: &[String]) -> (Self, Vec<usize>) {
        let columns = Vec::from_iter(keys.iter().map(|key| places_among_values(cases, key)));
        let places_of = |case: usize| Vec::from_iter(columns.iter().map(|places| places[case]));
        let mut examples = Vec::from_iter((0..cases.len()).map(|case| (places_of(case), case)));
        examples.sort();
        examples.dedup_by(|(a, _), (b, _)| a == b);

        let level = |&(_, case): &(_, usize)| {
            Vec::from_iter(keys.iter().filter_map(|key| cases[case].value_of(key)))
        };
        let side = Self {
            keys: keys.to_vec(),
            levels: examples.iter().map(level).collect(),
        };
        let level_of = |case| examples.partition_point(|(places, _)| *places < places_of(case));
        (side, (0..cases.len()).map(level_of).collect())
    }

    /// Its levels as numbers, if it has one key and all its values are numbers.
    pub fn numbers(&self) -> Option<Vec<f64>> {
        let is_a_quantity = matches!(&self.keys[..], [key] if !NAMING_KEYS.contains(&&**key));
        let number = |level: &Vec<String>| number_in(level.first()?).filter(|_| is_a_quantity);
        self.levels.iter().map(number).collect()
    }
}

/// For each case, the place of its value of `key` among all the values.
fn places_among_values(cases: &[Case<'_>], key: &str) -> Vec<usize> {
    let identities = Vec::from_iter(cases.iter().map(|case| case.identity_of(key)));
    let mut distinct = Vec::from_iter(identities.iter().unique());
    if !NAMING_KEYS.contains(&key) {
        let number = |value: &Option<String>| number_in(value.as_ref()?);
        distinct.sort_by(|a, b| {
            let [a, b] = [a, b].map(|value| number(value).unwrap_or(f64::INFINITY));
            a.total_cmp(&b)
        });
    }
    let places: HashMap<_, _> = distinct.into_iter().zip(0..).collect();
    identities.iter().map(|value| places[value]).collect()
}

pub struct Breakdown<'a> {
    pub sides: [Side; 2],
    /// Each with the number of its level on either side. A setting counts once in a point.
    pub cases: Vec<([usize; 2], Case<'a>)>,
}

impl<'a> Breakdown<'a> {
    /// Each of the `cases` has a value for all the keys.
    pub fn new(cases: Vec<Case<'a>>, keys: [&[String]; 2]) -> Self {
        let [(first, across), (second, down)] = keys.map(|keys| Side::of(&cases, keys));
        let points = across.into_iter().zip(down).map(<[usize; 2]>::from);
        let once = points
            .zip(cases)
            .unique_by(|(point, case)| (*point, case.member.index, case.group, case.puzzle));
        Self {
            sides: [first, second],
            cases: once.collect(),
        }
    }

    /// What an order asks for, or why the latest plan cannot give it.
    pub fn ordered(
        manifest: &'a Manifest,
        only: &Only,
        keys: [&[String]; 2],
    ) -> Result<Self, String> {
        let mut members = Member::all_in(manifest);
        members.retain(|member| member.source.position.is_some());
        let mut mentioned = keys.concat();
        mentioned.extend(only.iter().map(|(key, _)| key.clone()));
        let mut cases = Case::all(
            manifest,
            &members,
            mentioned.iter().any(|key| key == PUZZLE),
        );
        for (key, wanted) in only {
            keep_only(&mut cases, key, wanted)?;
        }

        // A [[run]] that holds a key fixed would be mixed into one point of another's sweep.
        let keys_of_sides = keys.concat();
        let mut swept = keys_of_sides.clone();
        swept.retain(|key| cases.iter().any(|case| case.member.source.sweeps(key)));
        cases.retain(|case| swept.iter().all(|key| case.member.source.sweeps(key)));
        if cases.is_empty() {
            return Err(format!(
                "no [[run]] sweeps `{}` together",
                swept.join("` and `")
            ));
        }
        for key in &keys_of_sides {
            cases.retain(|case| case.value_of(key).is_some());
            if !NAMING_KEYS.contains(&&**key) && !swept.contains(key) && !varies(&cases, key) {
                return Err(format!(
                    "`{key}` does not vary among the runs that `only` and the other keys choose"
                ));
            }
        }
        Ok(Self::new(cases, keys))
    }
}

fn varies(cases: &[Case<'_>], key: &str) -> bool {
    !cases
        .iter()
        .filter_map(|case| case.identity_of(key))
        .all_equal()
}

/// Fails unless `key` tells some runs of the plan from others.
pub fn check_key(manifest: &Manifest, key: &str) -> Result<(), String> {
    let members = Member::all_in(manifest);
    let is_swept = members.iter().any(|member| member.source.sweeps(key));
    let cases = Case::all(manifest, &members, false);
    if is_swept || NAMING_KEYS.contains(&key) || varies(&cases, key) {
        return Ok(());
    }
    let sweeps = members.iter().flat_map(|member| &member.source.sweep);
    let known = sweeps
        .map(|(key, _)| key.as_str())
        .unique()
        .chain(NAMING_KEYS);
    Err(format!(
        "no [[run]] sweeps `{key}`; {}",
        suggest(key, known)
    ))
}

fn keep_only(cases: &mut Vec<Case<'_>>, key: &str, wanted: &[String]) -> Result<(), String> {
    let is_same = |own: &str, value: &str| {
        own == value || (!NAMING_KEYS.contains(&key) && by_value(own, value).is_eq())
    };
    let present = BTreeSet::from_iter(cases.iter().filter_map(|case| case.value_of(key)));
    for value in wanted {
        if !present.iter().any(|own| is_same(own, value)) {
            let known = present
                .iter()
                .map(String::as_str)
                .sorted_by(|a, b| by_value(a, b));
            let advice = suggest(value, known);
            return Err(format!(
                "no chosen run has `{value}` as its `{key}`; {advice}"
            ));
        }
    }
    cases.retain(|case| {
        let own = case.value_of(key);
        own.is_some_and(|own| wanted.iter().any(|value| is_same(&own, value)))
    });
    Ok(())
}
