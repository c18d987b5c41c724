use proptest::prelude::*;

use super::memory::Recent;
use super::*;
use crate::format::sample;
use crate::kernel::Rng;
use crate::testing::{any_settings, planted, problem, settings};

fn started(pairs: &str) -> (Tabu, Ledger) {
    let puzzle = sample("extreme").unwrap();
    let mut ledger = Ledger::open(puzzle.givens());
    (
        Tabu::new(
            settings(&INFO, "classic", pairs),
            &problem(puzzle.givens(), false, 1),
            &mut ledger,
        ),
        ledger,
    )
}

/// The states of the first 1,000 iterations.
fn states(pairs: &str) -> (Vec<u64>, Tabu) {
    let (mut tabu, mut ledger) = started(pairs);
    let next = |_| {
        tabu.step(ledger.allow(1));
        tabu.walk.hash()
    };
    ((0..1000).map(next).collect(), tabu)
}

fn most_visits(states: &[u64], span: usize) -> usize {
    states
        .windows(span)
        .map(|window| window.iter().filter(|&&state| state == window[0]).count())
        .max()
        .unwrap()
}

#[test]
fn an_iteration_scores_every_swap_and_takes_the_best() {
    let (mut tabu, mut ledger) = started("");
    let loci = tabu.walk.genes.loci.clone();
    let swaps: Vec<_> = loci
        .iter()
        .flat_map(|locus| {
            locus
                .clone()
                .flat_map(|a| (a + 1..locus.end).map(move |b| [a as u16, b as u16]))
        })
        .collect();
    let best = tabu.walk.fitness() as i32
        + swaps
            .iter()
            .map(|swap| tabu.walk.delta(swap))
            .min()
            .unwrap();
    tabu.step(ledger.allow(1));
    assert_eq!(
        (tabu.walk.fitness() as i32, ledger.evaluations()),
        (best, 1 + swaps.len() as u64)
    );
}

#[test]
fn undoing_a_move_is_tabu_until_its_tenure_is_over() {
    for kind in ["state", "move", "value"] {
        let (mut tabu, mut ledger) = started(&format!("tabu-on={kind} tenure=1 memory=0"));
        let [first, second] = [Step([0, 1, 1]), Step([2, 3, 3])].map(|step| Scored {
            delta: 0,
            luck: 0,
            step,
        });
        tabu.take(first, Reason::BestFree, &mut ledger);
        assert_eq!(
            [first, second].map(|next| tabu.memory.verdict(&tabu.walk, next.step)),
            [Verdict::Tabu, Verdict::Free]
        );
        (0..2).for_each(|_| tabu.take(second, Reason::BestFree, &mut ledger));
        assert_eq!(
            tabu.memory.verdict(&tabu.walk, first.step),
            Verdict::Free,
            "{kind}"
        );
    }
}

#[test]
fn a_tabu_state_is_refused_and_aspiration_admits_it() {
    assert_eq!(most_visits(&states("aspiration=0 memory=0").0, 171), 1);
    let (states, tabu) = states("memory=0");
    assert!(most_visits(&states, 171) > 2 && tabu.aspirations > 0);
}

#[test]
fn aspiration_needs_its_margin() {
    let scored = |delta| {
        Some(Scored {
            delta,
            luck: 0,
            step: Step([0, 1, 1]),
        })
    };
    let reason = |free| {
        started("aspiration=2")
            .0
            .choose([free, scored(0)])
            .unwrap()
            .1
    };
    assert_eq!(
        [scored(1), scored(2), None].map(reason),
        [Reason::BestFree, Reason::Aspiration, Reason::NoneFree]
    );
}

#[test]
fn long_term_memory_bars_a_state_that_was_seen_too_often() {
    assert_eq!(most_visits(&states("").0, 500), 2);
    assert_eq!(most_visits(&states("max-frequency=4").0, 500), 4);
}

#[test]
fn memory_forgets_the_oldest_and_never_grows() {
    let (mut recent, mut rng) = (Recent::new(3), Rng::new(1));
    [7, 8, 7, 9].into_iter().for_each(|key| recent.push(key));
    assert_eq!([7, 8, 9].map(|key| recent.count(key)), [1, 1, 1]);
    (0..10_000).for_each(|_| recent.push(rng.bits()));
    assert!(recent.counts.len() == 3 && recent.counts.capacity() < 16);
}

proptest! {
    #![proptest_config(crate::testing::cases(100))]
    #[test]
    fn every_move_keeps_the_grid_sound(settings in any_settings::<Settings>(&INFO), (givens, _) in planted(), restrict: bool) {
        let mut ledger = Ledger::open(&givens);
        let mut tabu = Tabu::new(settings, &problem(&givens, restrict, 1), &mut ledger);
        for _ in 0..10 {
            tabu.step(ledger.allow(2));
            tabu.walk.assert_true(settings.scoring.function(), &givens);
        }
    }
}
