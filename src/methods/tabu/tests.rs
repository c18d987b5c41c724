use proptest::prelude::*;

use super::memory::{Admission, Recent};
use super::scan::{BestMoves, ScoredMove};
use super::search::{Reason, Tabu};
use super::settings::Settings;
use crate::format::sample;
use crate::local::ShortCycle;
use crate::search::{Ledger, Method, Rng};
use crate::testing::{any_settings, parameters, planted, problem};

fn started(pairs: &str) -> (Tabu, Ledger) {
    let puzzle = sample("extreme").unwrap();
    let mut ledger = Ledger::open(puzzle.givens());
    let tabu = Tabu::new(
        parameters(pairs),
        &problem(puzzle.givens(), false, 1),
        &mut ledger,
    );
    (tabu, ledger)
}

/// The most visits to one state within `span` iterations, over the first 1,000.
fn most_visits(pairs: &str, span: usize) -> usize {
    let (mut tabu, mut ledger) = started(pairs);
    let mut states = Vec::new();
    for _ in 0..1000 {
        tabu.step(ledger.allow(1));
        states.push(tabu.walk.hash());
    }
    let visits = |window: &[u64]| window.iter().filter(|&&state| state == window[0]).count();
    states.windows(span).map(visits).max().unwrap()
}

#[test]
fn an_iteration_scores_every_swap_and_takes_the_best() {
    let (mut tabu, mut ledger) = started("");
    let mut deltas = Vec::new();
    for locus in tabu.walk.space.loci.clone() {
        for first in locus.clone() {
            for second in first + 1..locus.end {
                deltas.push(tabu.walk.delta(&[first as u16, second as u16]));
            }
        }
    }
    let best = tabu.walk.fitness().sort_key() as i32 + deltas.iter().min().unwrap();
    tabu.step(ledger.allow(1));
    assert_eq!(tabu.walk.fitness().sort_key() as i32, best);
    assert_eq!(ledger.evaluations(), 1 + deltas.len() as u64);
}

#[test]
fn undoing_a_move_is_tabu_until_its_tenure_is_over() {
    let take = |tabu: &mut Tabu, cycle: ShortCycle| {
        tabu.memory.remember(&tabu.walk, cycle, &mut tabu.rng);
        tabu.walk.apply(cycle.genes());
    };
    let first = ShortCycle::swap(0, 1);
    let second = ShortCycle::swap(2, 3);
    for kind in ["state", "move", "value"] {
        let (mut tabu, _) = started(&format!("tabu-on={kind} tenure=1 memory=0"));
        take(&mut tabu, first);
        assert_eq!(tabu.memory.admission(&tabu.walk, first), Admission::Tabu);
        assert_eq!(tabu.memory.admission(&tabu.walk, second), Admission::Free);
        take(&mut tabu, second);
        take(&mut tabu, second);
        assert_eq!(
            tabu.memory.admission(&tabu.walk, first),
            Admission::Free,
            "{kind}"
        );
    }
}

#[test]
fn a_tabu_state_is_refused_and_aspiration_admits_it() {
    assert_eq!(most_visits("aspiration=0 memory=0", 171), 1);
    assert!(most_visits("memory=0", 171) > 2);

    let (mut tabu, mut ledger) = started("memory=0");
    tabu.step(ledger.allow(1000));
    let (name, aspirations) = tabu.sample().columns[0];
    assert!(name == "aspirations" && aspirations > 0.0);
}

#[test]
fn the_textbooks_aspiration_leaves_the_list_at_work() {
    assert_eq!(most_visits("aspire=best-ever memory=0", 171), 1);
}

#[test]
fn under_the_textbooks_rule_a_tabu_move_is_made_only_for_a_new_best() {
    // The margin of 0 must not turn this rule off.
    for kind in ["move", "value"] {
        let pairs = format!("aspire=best-ever aspiration=0 tabu-on={kind} tenure=20 memory=0");
        let puzzle = sample("extreme").unwrap();
        let mut aspirations = 0;
        for seed in 0..30 {
            let mut ledger = Ledger::open(puzzle.givens());
            let problem = problem(puzzle.givens(), false, seed);
            let mut tabu = Tabu::new(parameters(&pairs), &problem, &mut ledger);
            let mut best = tabu.walk.fitness();
            // The cells that each move has changed, with the values that they gave up.
            let mut moves: Vec<Vec<(usize, u8)>> = Vec::new();
            while moves.len() < 100 && !ledger.has_ended() {
                let before: Vec<u8> = tabu.walk.genome().collect();
                tabu.step(ledger.allow(1));
                let now: Vec<u8> = tabu.walk.genome().collect();
                let mut changed: Vec<_> = before.into_iter().enumerate().collect();
                changed.retain(|&(gene, value)| now[gene] != value);
                let forbids = |earlier: &Vec<(usize, u8)>| match kind {
                    "move" => earlier
                        .iter()
                        .zip(&changed)
                        .all(|(one, other)| one.0 == other.0),
                    _ => earlier.iter().any(|&(gene, value)| {
                        now[gene] == value && changed.iter().any(|change| change.0 == gene)
                    }),
                };
                if moves.iter().rev().take(20).any(forbids) {
                    assert!(tabu.walk.fitness() < best, "{kind}");
                    aspirations += 1;
                }
                best = best.min(tabu.walk.fitness());
                moves.push(changed);
            }
        }
        assert!(aspirations > 0, "{kind}");
    }
}

#[test]
fn aspiration_needs_its_margin() {
    let (tabu, _) = started("aspiration=2");
    let scored = |delta| {
        Some(ScoredMove {
            delta,
            tie_break: 0,
            cycle: ShortCycle::swap(0, 1),
        })
    };
    let reason = |free| {
        tabu.choose(BestMoves {
            free,
            tabu: scored(0),
            barred: None,
        })
        .unwrap()
        .1
    };
    assert_eq!(reason(scored(1)), Reason::BestFree);
    assert_eq!(reason(scored(2)), Reason::Aspiration);
    assert_eq!(reason(None), Reason::NoneFree);
}

#[test]
fn long_term_memory_bars_a_state_that_was_seen_too_often() {
    assert_eq!(most_visits("", 500), 2);
    assert_eq!(most_visits("max-frequency=4", 500), 4);
}

#[test]
fn memory_forgets_the_oldest_and_never_grows() {
    let mut recent = Recent::new(3);
    for key in [7, 8, 7, 9] {
        recent.push(key);
    }
    assert_eq!([7, 8, 9].map(|key| recent.count(key)), [1, 1, 1]);

    let mut rng = Rng::new(1);
    for _ in 0..10_000 {
        recent.push(rng.bits());
    }
    assert_eq!(recent.counts.len(), 3);
    assert!(recent.counts.capacity() < 16);
}

proptest! {
    #![proptest_config(crate::testing::cases(100))]
    #[test]
    fn every_move_keeps_the_grid_sound(
        settings in any_settings::<Settings>("tabu"),
        (givens, _) in planted(),
        restrict: bool,
    ) {
        let mut ledger = Ledger::open(&givens);
        let mut tabu = Tabu::new(settings.clone(), &problem(&givens, restrict, 1), &mut ledger);
        for _ in 0..10 {
            tabu.step(ledger.allow(2));
            tabu.walk.assert_true(settings.scoring.objective());
        }
    }
}
