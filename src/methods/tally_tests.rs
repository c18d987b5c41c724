//! The counts of what each part did, against the rates that were set and what an observer sees.

use crate::format::sample;
use crate::search::Action;
use crate::{Control, Observer, Outcome, Snapshot, Solver, method};

/// It keeps the fitness of each individual, and the count of restarts, after every iteration.
#[derive(Default)]
struct Witness {
    fitness: Vec<Vec<f64>>,
    restarts: Vec<f64>,
}

impl Observer for Witness {
    fn observe(&mut self, snapshot: &Snapshot<'_>) -> Control {
        if snapshot.iteration() == self.fitness.len() as u64 {
            let stats = snapshot.stats().unwrap();
            self.restarts.extend(stats.column("restarts"));
            self.fitness.push(stats.population);
        }
        Control::Continue
    }

    fn due(&self) -> Option<u64> {
        Some(self.fitness.len() as u64)
    }
}

/// `words` are a method, its preset, and then parameters.
fn solver(words: &str, iterations: u64) -> Solver {
    let words = Vec::from_iter(words.split(' '));
    let mut builder = method(words[0]).unwrap().solver().preset(words[1]);
    for (key, value) in words[2..].iter().filter_map(|pair| pair.split_once('=')) {
        builder = builder.param(key, value);
    }
    builder.max_iters(iterations).build().unwrap()
}

fn counted(words: &str, iterations: u64) -> (Outcome, Witness) {
    let solver = solver(words, iterations);
    let puzzle = sample("25x25").unwrap();
    let mut witness = Witness::default();
    let run = solver.run(&puzzle, 1).observe(&mut witness);
    let outcome = run.count_parts().finish().unwrap();
    assert_eq!(outcome.grid, solver.solve(&puzzle, 1).unwrap().grid);
    (outcome, witness)
}

fn share(outcome: &Outcome, action: Action) -> f64 {
    outcome.parts[&action] as f64 / outcome.parts[&Action::Child] as f64
}

#[test]
fn children_are_crossed_and_mutated_at_the_rates_that_were_set() {
    for engine in ["plain", "vector"] {
        let run = |pairs: &str| counted(&format!("ga classic engine={engine} {pairs}"), 60).0;
        let outcome = run("crossover-rate=0.3 mutation=0.6");
        assert_eq!(outcome.parts[&Action::Child], outcome.evaluations - 100);
        assert!((share(&outcome, Action::Crossed) - 0.3).abs() < 0.03);
        assert!((share(&outcome, Action::Mutated) - 0.6).abs() < 0.03);

        let idle = run("crossover=none mutation=0");
        for action in [Action::Crossed, Action::Mutated, Action::BetterChild] {
            assert_eq!(idle.parts[&action], 0);
        }

        let blanks = sample("25x25").unwrap().givens().blanks() as f64;
        let one_gene_changes = 0.001 * 24.0 / 25.0;
        let expected = 1.0 - crate::maths::pow(1.0 - one_gene_changes, blanks);
        let by_gene = run("encoding=cells crossover=uniform mutator=reset mutation=0.001");
        assert!((share(&by_gene, Action::Mutated) - expected).abs() < 0.03);
    }
}

#[test]
fn the_better_children_are_those_that_beat_both_parents() {
    // On a ring without upsets, a child that is better than its mother takes her place.
    for (rate, is_crossed) in [(0, false), (1, true)] {
        let words = format!("ga tuned population=50 upset=0 crossover-rate={rate}");
        let (outcome, witness) = counted(&words, 30);
        let mut better = 0;
        for generations in witness.fitness.windows(2) {
            let [parents, next] = [&generations[0], &generations[1]];
            for place in 0..50 {
                let beats_father = !is_crossed || next[place] < parents[(place + 1) % 50];
                better += u64::from(next[place] < parents[place] && beats_father);
            }
        }
        assert!(better > 100);
        assert_eq!(outcome.parts[&Action::BetterChild], better);
    }
}

#[test]
fn moves_are_better_or_worse_as_the_fitness_falls_or_rises() {
    for words in [
        "anneal tuned",
        "tabu classic",
        "hill classic move=swap",
        "hill classic move=multi-swap",
        "hill classic move=swap pick=first patience=0",
    ] {
        let (outcome, witness) = counted(words, 150);
        let steps = || witness.fitness.windows(2);
        let falls = steps().filter(|step| step[1] < step[0]).count() as u64;
        let rises = steps().filter(|step| step[1] > step[0]).count() as u64;
        assert!(falls > 0, "{words}");
        assert_eq!(outcome.parts[&Action::AcceptedAndBetter], falls, "{words}");
        assert_eq!(outcome.parts[&Action::AcceptedAndWorse], rises, "{words}");
    }
}

#[test]
fn only_a_tabu_list_forbids_and_only_aspiration_allows() {
    let counts = |pairs: &str| {
        let solver = solver(&format!("tabu classic {pairs}"), 500);
        let puzzle = sample("extreme").unwrap();
        let parts = solver.run(&puzzle, 1).count_parts().finish().unwrap().parts;
        [Action::Tabu, Action::Aspired, Action::Barred].map(|action| parts[&action] > 0)
    };
    assert_eq!(counts("tenure=0 memory=0"), [false, false, false]);
    assert_eq!(counts("memory=0 aspiration=0"), [true, false, false]);
    assert_eq!(counts("memory=0 aspiration=1"), [true, true, false]);
    assert_eq!(counts("tenure=0 max-frequency=1"), [false, false, true]);
}

#[test]
fn a_restart_has_helped_if_the_search_then_beat_all_before_it() {
    let (outcome, witness) = counted("ga classic population=4 restart=2", 400);
    let mut best_of_each_life = vec![f64::MAX; outcome.parts[&Action::Restart] as usize + 1];
    for (fitness, &restarts) in witness.fitness.iter().zip(&witness.restarts) {
        let best = &mut best_of_each_life[restarts as usize];
        *best = fitness.iter().copied().fold(*best, f64::min);
    }
    let is_record = |&life: &usize| {
        let mut earlier = best_of_each_life[..life].iter();
        earlier.all(|&best| best_of_each_life[life] < best)
    };
    let records = (1..best_of_each_life.len()).filter(is_record).count();
    assert!(records > 0 && best_of_each_life.len() > 10);
    assert_eq!(outcome.parts[&Action::RestartHelped], records as u64);
}

#[test]
fn islands_count_the_same_wherever_the_steps_are_cut() {
    let solver = solver("ga tuned islands=3 restart=20", 100_000);
    let puzzle = sample("hard").unwrap();
    let run = || solver.run(&puzzle, 1).count_parts();
    let whole = run().finish().unwrap();
    let stepped = run().observe(&mut Witness::default()).finish().unwrap();
    assert!(whole.parts[&Action::Child] > 0);
    assert_eq!(whole.parts, stepped.parts);
}
