//! The runs of a study, gathered into the points of a figure or the cells of a table.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::labels::Labels;
use super::study::{Sample, Study};
use super::wording::{Text, Wording, listed};
use crate::lab::experiment::breakdown::{Breakdown, NAMING_KEYS, SETTING, Side};
use crate::lab::experiment::orders::Only;

/// One side of a figure or table, in the user's words.
pub struct NamedSide {
    pub keys: Vec<String>,
    /// For each level, its value of each key.
    pub levels: Vec<Vec<Text>>,
    pub numbers: Option<Vec<f64>>,
    /// Its values, such as the names of groups, need no key beside them to be understood.
    pub speaks_for_itself: bool,
    /// The user has a word for one of its numbers.
    pub has_labelled_numbers: bool,
    /// For the settings of one sweep: their keys, and the values of each. That is shorter than their names.
    as_a_sweep: Option<(String, Vec<String>)>,
}

/// It stands between the keys of one side, and between their values.
const BETWEEN_KEYS: &str = " / ";

impl NamedSide {
    fn new(side: &Side, wording: Wording<'_>, labels: &Labels) -> Self {
        let text = |(key, value): (&String, &String)| match key.as_str() {
            SETTING => labels.label(value).clone(),
            _ => wording.value(key, value),
        };
        let texts = |level: &Vec<String>| side.keys.iter().zip(level).map(text).collect();
        let is_a_name = |key: &String| NAMING_KEYS.contains(&&**key) || key == "method";
        let is_labelled = |level: &Vec<String>| {
            level
                .iter()
                .zip(&side.keys)
                .any(|(value, key)| wording.label_of_value(key, value).is_some())
        };
        let as_a_sweep = || {
            let keys = labels
                .keys
                .iter()
                .map(|key| wording.word(key))
                .join(BETWEEN_KEYS);
            let values =
                |level: &Vec<String>| Text::joined(labels.fields(&level[0]), BETWEEN_KEYS).shown;
            (keys, side.levels.iter().map(values).collect())
        };
        Self {
            has_labelled_numbers: side.levels.iter().any(is_labelled),
            as_a_sweep: (side.keys == [SETTING]).then(as_a_sweep),
            keys: side.keys.iter().map(|key| wording.word(key)).collect(),
            levels: side.levels.iter().map(texts).collect(),
            numbers: side.numbers(),
            speaks_for_itself: side.keys.iter().all(is_a_name),
        }
    }

    pub fn label(&self) -> String {
        self.keys.join(BETWEEN_KEYS)
    }

    pub fn name_of(&self, level: usize) -> Text {
        Text::joined(&self.levels[level], BETWEEN_KEYS)
    }

    /// The label of an axis, and the names along it.
    pub fn for_an_axis(&self) -> (String, Vec<String>) {
        self.as_a_sweep
            .clone()
            .unwrap_or_else(|| (self.label(), self.names()))
    }

    pub fn names(&self) -> Vec<String> {
        let levels = 0..self.levels.len();
        levels.map(|level| self.name_of(level).shown).collect()
    }
}

pub struct Points<'a> {
    pub sides: [NamedSide; 2],
    /// By the level on either side. A point without runs is left out.
    pub samples: BTreeMap<[usize; 2], Sample<'a>>,
    /// A sentence without its subject, if one point has the settings of several `[[run]]`s.
    pub warning_on_pooling: Option<String>,
}

impl<'a> Points<'a> {
    pub fn new(study: &Study<'a>, breakdown: &Breakdown<'_>, labels: &Labels) -> Self {
        let mut samples: BTreeMap<_, Sample<'a>> = BTreeMap::new();
        for (point, case) in &breakdown.cases {
            samples
                .entry(*point)
                .or_default()
                .runs
                .extend(study.runs_of(case));
        }
        samples.retain(|_, sample| !sample.runs.is_empty());
        let named = |side| NamedSide::new(side, study.wording, labels);
        Self {
            sides: breakdown.sides.each_ref().map(named),
            samples,
            warning_on_pooling: warning_on_pooling(breakdown),
        }
    }

    /// Those that an order asks for. Its settings are named by what varies among them alone.
    pub fn ordered(study: &Study<'a>, only: &Only, keys: [&[String]; 2]) -> Result<Self, String> {
        let breakdown = Breakdown::ordered(study.manifest, only, keys)?;
        let members = Vec::from_iter(breakdown.cases.iter().map(|(_, case)| case.member));
        let labels = Labels::of(&members, study.wording);
        Ok(Self::new(study, &breakdown, &labels))
    }
}

fn warning_on_pooling(breakdown: &Breakdown<'_>) -> Option<String> {
    let mut runs_by_point: BTreeMap<_, Vec<&str>> = BTreeMap::new();
    for (point, case) in &breakdown.cases {
        let runs = runs_by_point.entry(point).or_default();
        if !runs.contains(&case.member.source.run.as_str()) {
            runs.push(&case.member.source.run);
        }
    }
    let pooled = listed(runs_by_point.values().find(|runs| runs.len() > 1)?);
    Some(format!(
        "pools the results of {pooled}. To keep them apart, name `run` among its keys, or under `only`."
    ))
}
