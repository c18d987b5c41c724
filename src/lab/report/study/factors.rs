//! Whether each swept key matters, and whether the effect of one depends on another.

use itertools::Itertools;

use super::blocks::{self, Block, Difference};
use super::contestant::Contestant;
use super::idleness;
use super::pairs::Pair;
use super::sweep::Sweep;
use crate::lab::stats::SIGNIFICANT;

/// A key or two with more values than this between them get no test.
const MOST_CELLS: usize = 256;

pub struct Factor {
    /// The number of its sweep in the study.
    pub sweep: usize,
    /// One key, or the two of an interaction.
    pub keys: Vec<String>,
    pub test: Difference,
    /// If it shows no effect and its part hardly acted: how little, in words.
    pub idleness: Option<String>,
}

impl Factor {
    pub fn matters(&self) -> bool {
        self.test.p < SIGNIFICANT
    }
}

/// Those of the sweep with this `number`, on one group. `ranking` has all settings of that group.
pub fn of_sweep(
    sweep: &Sweep<'_>,
    number: usize,
    ranking: &[Contestant<'_>],
    pairs: &[Pair],
) -> Vec<Factor> {
    let settings = sweep.members.iter().map(|member| member.index).unique();
    let places = settings.map(|index| ranking.iter().position(|one| one.index == index));
    let Some(places) = places.collect::<Option<Vec<usize>>>() else {
        return Vec::new();
    };
    let contestants = Vec::from_iter(places.iter().map(|&place| &ranking[place]));
    let blocks = blocks::blocks_of(&contestants);

    let alone = sweep.keys.iter().map(|key| vec![key.clone()]);
    let in_twos = sweep
        .pairs_of_keys()
        .map(|two| Vec::from(two.map(String::clone)));
    let mut factors: Vec<Factor> = Vec::new();
    for keys in alone.chain(in_twos) {
        let Some(mut test) = test(sweep, &keys, &contestants, &blocks) else {
            continue;
        };
        // A sweep of two settings asks just what the test of that pair has answered.
        if let [first, second] = places[..]
            && let Some(pair) = Pair::find(pairs, first, second)
        {
            test.p = pair.test.p;
        }
        let idleness = match &keys[..] {
            _ if test.p < SIGNIFICANT => None,
            [key] => idleness::of(sweep, key, &contestants),
            _ => {
                let mut own = factors
                    .iter()
                    .filter(|one| one.keys.iter().all(|key| keys.contains(key)));
                own.find_map(|one| one.idleness.clone())
            }
        };
        factors.push(Factor {
            sweep: number,
            keys,
            test,
            idleness,
        });
    }
    factors
}

/// `None` unless the sweep has every combination of the values of the `keys`.
fn test(
    sweep: &Sweep<'_>,
    keys: &[String],
    contestants: &[&Contestant<'_>],
    blocks: &[Block],
) -> Option<Difference> {
    let (down, across) = keys.split_at(keys.len() - 1);
    let breakdown = sweep.settings_by([down, across]);
    let [rows, columns] = breakdown.sides.map(|side| side.levels.len());
    if blocks.is_empty() || rows * columns > MOST_CELLS {
        return None;
    }
    let mut cells = vec![Vec::new(); rows * columns];
    for ([row, column], case) in breakdown.cases {
        let place = contestants
            .iter()
            .position(|one| one.index == case.member.index);
        cells[row * columns + column].push(place?);
    }
    let is_whole = cells.iter().all(|cell| !cell.is_empty());
    is_whole.then(|| blocks::test(blocks, &cells, columns))
}
