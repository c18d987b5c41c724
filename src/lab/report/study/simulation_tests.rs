//! Made-up studies, which show how often the report raises a false alarm, and how often it finds a real gain.
//!
//! `cargo test --lib simulation -- --nocapture` prints the figures.

use super::{Sample, Study};
use crate::Rng;
use crate::lab::Plan;
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::orders::{Average, Measure};
use crate::lab::experiment::runs::{COUNTING, StoredRun};
use crate::lab::stats::SIGNIFICANT;

/// The puzzles differ a hundredfold in their typical cost.
const DIFFICULTIES: [f64; 5] = [100.0, 300.0, 1000.0, 3000.0, 10_000.0];
/// A run that would cost more than this is unsolved.
pub const BUDGET: f64 = 2000.0;

/// A sweep of so many settings on five puzzles.
pub fn manifest(settings: usize, seeds: u64) -> Manifest {
    let values = Vec::from_iter(2..2 + settings);
    let text = format!(
        "puzzles = 'set:4x4'\nseeds = {seeds}\nmax_evals = {BUDGET}\n\
         run = {{ method = 'ga', sweep = {{ population = {values:?} }} }}"
    );
    Plan::parse(&text, "plan", "".as_ref()).unwrap().manifest
}

/// `costs` gives the cost of each setting in one block, from the difficulty of its puzzle.
pub fn runs_of(manifest: &Manifest, mut costs: impl FnMut(f64) -> Vec<f64>) -> Vec<StoredRun> {
    let mut runs = Vec::new();
    for (puzzle, difficulty) in DIFFICULTIES.into_iter().enumerate() {
        for seed in 1..=manifest.seeds {
            let costs = costs(difficulty).into_iter().enumerate();
            runs.extend(costs.map(|(setting, cost)| StoredRun {
                setting,
                puzzle,
                seed,
                solved: cost < BUDGET,
                conflicts: if cost < BUDGET {
                    0
                } else {
                    2 + cost as u32 % 3
                },
                evaluations: cost.min(BUDGET).ceil() as u64,
                seconds: cost.min(BUDGET),
                counting: COUNTING,
                ..StoredRun::default()
            }));
        }
    }
    runs.sort_by_key(StoredRun::key);
    runs
}

fn exponential(mean: f64, rng: &mut Rng) -> f64 {
    -mean * crate::maths::ln(1.0 - rng.unit())
}

/// The share of studies in which some pair is significant, and that in which the swept key is.
/// With one group and one key, the test of all the settings is that of the key.
fn alarms(
    name: &str,
    studies: usize,
    manifest: &Manifest,
    costs: impl Fn(f64, &mut Rng) -> Vec<f64>,
) -> [f64; 2] {
    let mut rng = Rng::new(1);
    let mut alarms = [0.0; 2];
    for _ in 0..studies {
        let runs = runs_of(manifest, |difficulty| costs(difficulty, &mut rng));
        let study = Study::new(manifest, &runs);
        let ranking = &study.rankings[0];
        let factor = &ranking.factors[0];
        let overall = study.overall.as_ref().unwrap().p;
        assert!(overall.is_none_or(|p| (p < SIGNIFICANT) == factor.matters()));
        alarms[0] += f64::from(ranking.pairs.iter().any(|pair| pair.is_significant()));
        alarms[1] += f64::from(factor.matters());
    }
    let shares = alarms.map(|count| count / studies as f64);
    println!(
        "{name}: some pair {:.3}, all settings {:.3}",
        shares[0], shares[1]
    );
    shares
}

/// Settings of one `class` are copies of one run. The classes are all equally good. They share a run
/// until it has cost `parting` times the puzzle's difficulty, and from there each goes its own way.
fn assert_few_false_alarms(classes: &[usize], parting: f64, seeds: u64) {
    let name = format!("no effect, classes {classes:?}, parting at {parting}, {seeds} seeds");
    let shares = alarms(
        &name,
        1000,
        &manifest(classes.len(), seeds),
        |difficulty, rng| {
            let shared = exponential(difficulty, rng);
            let parts_at = parting * difficulty;
            let own_way = |_| {
                if shared < parts_at {
                    shared
                } else {
                    parts_at + exponential(difficulty, rng)
                }
            };
            let costs = Vec::from_iter(classes.iter().map(own_way));
            classes.iter().map(|&class| costs[class]).collect()
        },
    );
    assert!(
        shares.iter().all(|&share| share <= 0.07),
        "{name}: {shares:?}"
    );
}

#[test]
fn two_equal_settings_raise_few_false_alarms() {
    for (parting, seeds) in [(0.0, 2), (0.0, 10), (0.0, 40), (2.0, 10)] {
        assert_few_false_alarms(&[0, 1], parting, seeds);
    }
}

#[test]
fn copies_of_a_run_raise_few_false_alarms() {
    assert_few_false_alarms(&[0, 0, 0, 0, 0, 1], 0.0, 10);
    assert_few_false_alarms(&[0, 0, 0, 1, 1, 1], 0.0, 2);
    assert_few_false_alarms(&[0, 0, 0, 1, 1, 2], 2.0, 10);
}

#[test]
fn independent_settings_raise_few_false_alarms() {
    assert_few_false_alarms(&[0, 1, 2, 3], 0.0, 6);
}

#[test]
fn real_gains_are_found() {
    let halved = |difficulty: f64, rng: &mut Rng| {
        vec![
            exponential(difficulty, rng),
            exponential(difficulty / 2.0, rng),
        ]
    };
    let [power, _] = alarms("half the cost", 300, &manifest(2, 10), halved);
    assert!(power > 0.55);

    // Half the runs get stuck, and only a restart frees them. Until then, the settings are one run.
    let freed = |_, rng: &mut Rng| {
        if rng.chance(0.5) {
            vec![exponential(200.0, rng); 2]
        } else {
            vec![BUDGET, 1000.0 + exponential(1000.0, rng)]
        }
    };
    let [power, _] = alarms("a restart frees stuck runs", 300, &manifest(2, 10), freed);
    assert!(power > 0.95);

    let one_among_copies = |difficulty: f64, rng: &mut Rng| {
        let [usual, better] = [1.0, 0.5].map(|share| exponential(share * difficulty, rng));
        vec![usual, usual, usual, better]
    };
    let powers = alarms(
        "half the cost, beside copies",
        300,
        &manifest(4, 10),
        one_among_copies,
    );
    assert!(powers.iter().all(|&power| power > 0.55));
}

#[test]
fn an_interval_covers_the_truth_in_about_nineteen_studies_of_twenty() {
    let rng = &mut Rng::new(2);
    let any_cost = |rng: &mut Rng| exponential(*rng.choose(&DIFFICULTIES), rng);
    let very_many = runs_of(&manifest(1, 40_000), |_| vec![any_cost(rng)]);
    let manifest = manifest(4, 10);
    for (measure, average) in [
        (Measure::Success, Average::Mean),
        (Measure::Evaluations, Average::Median),
        (Measure::Evaluations, Average::Mean),
    ] {
        let truth = Sample::of(&very_many).estimate(measure, average).value;
        // The four runs of a block are copies, which must not narrow the interval.
        let covers = |_: &u32| {
            let runs = runs_of(&manifest, |_| vec![any_cost(rng); 4]);
            let [low, high] = Sample::of(&runs).estimate(measure, average).interval;
            (low..=high).contains(&truth)
        };
        let share = (0..1000).filter(covers).count() as f64 / 1000.0;
        println!("{measure:?}, {average:?}: covered {share}");
        assert!((0.92..0.985).contains(&share), "{share}");
    }
}
