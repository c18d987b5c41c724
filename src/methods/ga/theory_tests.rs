//! Each part of the genetic algorithm against theory, at work in both engines.
//!
//! Two forms of an operator can agree and both be wrong. So what is expected here comes from neither.
//! Without crossover and mutation a child is a copy of its mother, which shows who has bred.

use std::collections::HashSet;

use crate::Grid;
use crate::format::sample;
use crate::testing::solver;

const ENGINES: [&str; 2] = ["engine=plain", "engine=vector"];
const COPIES: &str = "crossover=none mutation=0 keep=0";

/// The population of `classic`, with `pairs` over it, after so many generations.
fn after(generations: u64, pairs: &str, seed: u64) -> Vec<Grid> {
    population_of("ga", generations, pairs, seed)
}

fn population_of(method: &str, generations: u64, pairs: &str, seed: u64) -> Vec<Grid> {
    let solver = solver(method, "classic", pairs).max_iters(generations);
    let puzzle = sample("hard").unwrap();
    let solver = solver.build().unwrap();
    let run = solver.run(&puzzle, seed).keep_population();
    run.finish().unwrap().population
}

fn sorted(mut grids: Vec<Grid>) -> Vec<Grid> {
    grids.sort_by(|a, b| a.cells().cmp(b.cells()));
    grids
}

fn sorted_conflicts(grids: &[Grid]) -> Vec<usize> {
    let mut conflicts: Vec<usize> = grids.iter().map(Grid::conflicts).collect();
    conflicts.sort_unstable();
    conflicts
}

fn copies_of(grid: &Grid, population: &[Grid]) -> usize {
    population.iter().filter(|&other| other == grid).count()
}

fn distinct(population: &[Grid]) -> usize {
    HashSet::<&[u8]>::from_iter(population.iter().map(Grid::cells)).len()
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let values = Vec::from_iter(values);
    values.iter().sum::<f64>() / values.len() as f64
}

/// Each of these selects everyone once.
const EVERYONE_IN_TURN: [&str; 4] = [
    "selection=ring",
    "selection=shuffled pairing=in-turn",
    "selection=elite pairing=in-turn",
    "selection=elite pairing=ranked",
];

#[test]
fn each_member_of_a_pool_breeds() {
    for engine in ENGINES {
        for everyone in EVERYONE_IN_TURN {
            for (size, children) in [(30, 1), (30, 2), (71, 1), (71, 2), (130, 2)] {
                let pairs =
                    format!("{engine} {COPIES} {everyone} population={size} children={children}");
                assert!(
                    sorted(after(8, &pairs, 1)) == sorted(after(0, &pairs, 1)),
                    "{pairs}"
                );
            }
        }
    }
}

/// How often each place in the first ranking has a copy among the last `brood` of the next generation.
fn turns_by_rank(method: &str, pairs: &str, brood: usize) -> [usize; 10] {
    let mut turns = [0; 10];
    for seed in 0..1000 / brood as u64 {
        let mut parents = population_of(method, 0, pairs, seed);
        parents.sort_by_key(Grid::conflicts);
        let children = population_of(method, 1, pairs, seed).split_off(10 - brood);
        for (parent, turns) in parents.iter().zip(&mut turns) {
            *turns += copies_of(parent, &children);
        }
    }
    turns
}

#[test]
fn where_not_all_of_a_pool_can_breed_each_has_the_same_chance() {
    let assert_even = |method, pairs: &str, brood| {
        let turns = turns_by_rank(method, &format!("population=10 {pairs}"), brood);
        let is_even = turns.iter().all(|count| (65..140).contains(count));
        assert!(is_even, "{pairs}: {turns:?}");
    };
    for engine in ENGINES {
        for everyone in EVERYONE_IN_TURN {
            for children in [1, 2] {
                let pairs = format!("{engine} {COPIES} {everyone} children={children}");
                assert_even("ga", &format!("{pairs} survival=steady-state"), 2);
                assert_even("ga", &format!("{pairs} keep=0.5"), 5);
            }
        }
    }
    for selection in ["ring", "elite"] {
        let pairs = format!("adapt=none mutation=0 keep=0.5 parents=1 selection={selection}");
        assert_even("ep", &pairs, 5);
    }
}

/// The textbook's chance that a parent is one of the best `count`, given everyone's sorted fitness.
fn chance_of_the_best(selection: &str, count: usize, fitness: &[usize]) -> f64 {
    let size = fitness.len() as f64;
    let share = count as f64 / size;
    let by_weight = |weight: &dyn Fn(usize) -> f64| {
        let sum_of = |count: usize| (0..count).map(weight).sum::<f64>();
        sum_of(count) / sum_of(fitness.len())
    };
    match selection {
        "shuffled" => share,
        "tournament" => 1.0 - (1.0 - share).powi(3),
        "truncation" => (2.0 * share).min(1.0),
        "elite parents=0.5" => (2.0 * share).min(1.0),
        "rank" => by_weight(&|rank| size - rank as f64),
        "roulette" | "sus" => by_weight(&|rank| 1.0 / (1.0 + fitness[rank] as f64)),
        "boltzmann" => by_weight(&|rank| (fitness[rank] as f64 / -4.0).exp()),
        _ => unreachable!(),
    }
}

#[test]
fn each_selection_chooses_the_better_individuals_as_often_as_theory_says() {
    let selections = "shuffled,tournament,truncation,elite parents=0.5,rank,roulette,sus,boltzmann";
    for engine in ENGINES {
        for selection in selections.split(',') {
            for pairing in ["random", "ranked", "in-turn"] {
                let pairs = format!("{engine} {COPIES} selection={selection} pairing={pairing}");
                let surplus = |seed| {
                    let fitness = sorted_conflicts(&after(0, &pairs, seed));
                    let is_good = |conflicts: &usize| *conflicts <= fitness[30];
                    let count = fitness.iter().copied().filter(is_good).count();
                    let children = sorted_conflicts(&after(1, &pairs, seed));
                    let share = children.into_iter().filter(is_good).count() as f64 / 100.0;
                    share - chance_of_the_best(selection, count, &fitness)
                };
                // Its standard error is under 0.005. Roulette is 0.03 from blind chance.
                let surplus = mean((0..200).map(surplus));
                assert!(surplus.abs() < 0.016, "{pairs}: {surplus}");
            }
        }
    }
}

#[test]
fn under_sus_each_individual_has_its_expected_number_of_children_rounded() {
    for engine in ENGINES {
        let pairs = format!("{engine} {COPIES} selection=sus pairing=in-turn");
        let parents = after(0, &pairs, 1);
        let children = after(1, &pairs, 1);
        let weight = |grid: &Grid| 1.0 / (1.0 + grid.conflicts() as f64);
        let mean_weight = mean(parents.iter().map(weight));
        for parent in &parents {
            let expected = weight(parent) / mean_weight;
            assert!((copies_of(parent, &children) as f64 - expected).abs() < 1.0);
        }
    }
}

#[test]
fn takeover_takes_as_long_as_theory_says() {
    // Goldberg and Deb (1991): (ln n + ln ln n) / ln k for tournaments of k.
    let size = 128_f64;
    let of_tournaments = |k: f64| (size.ln() + size.ln().ln()) / k.ln();
    for engine in ENGINES {
        for (selection, expected) in [
            ("tournament=2", of_tournaments(2.0)),
            ("tournament=4", of_tournaments(4.0)),
            // Linear ranking is a tournament of two.
            ("selection=rank", of_tournaments(2.0)),
            // The best doubles in each generation.
            ("selection=truncation", size.log2()),
        ] {
            let pairs = format!("{engine} {COPIES} population=128 pairing=in-turn {selection}");
            let takeover = |seed| {
                let is_taken_over = |&generations: &u64| {
                    let conflicts = sorted_conflicts(&after(generations, &pairs, seed));
                    conflicts[0] == conflicts[127]
                };
                (1..).find(is_taken_over).unwrap() as f64
            };
            let ratio = mean((0..20).map(takeover)) / expected;
            assert!((0.85..1.25).contains(&ratio), "{pairs}: {ratio}");
        }
    }
}

#[test]
fn on_a_ring_the_best_spreads_by_one_neighbour_in_a_generation() {
    for engine in ENGINES {
        // With mix=1, a child is a copy of its father.
        let pairs = format!(
            "{engine} selection=ring survival=one-to-one children=1 crossover-rate=1 mix=1 mutation=0"
        );
        let first = after(0, &pairs, 1);
        let fifth = after(5, &pairs, 1);
        for (place, grid) in fifth.iter().enumerate() {
            let in_reach = (0..=5).map(|step| first[(place + step) % 100].conflicts());
            assert_eq!(Some(grid.conflicts()), in_reach.min(), "{engine}");
        }
    }
}

#[test]
fn couples_on_a_ring_change_so_that_genes_can_travel() {
    for engine in ENGINES {
        let pairs = format!("{engine} selection=ring keep=0 mutation=0 population=20");
        let founders = after(0, &pairs, 1);
        let box_of = |grid: &Grid, number: usize| {
            Vec::from_iter(grid.rules().cells_of(18 + number).map(|cell| grid[cell]))
        };
        let founders_of = |grid: &Grid| {
            let founder = |number| {
                let has_it = |other: &Grid| box_of(other, number) == box_of(grid, number);
                founders.iter().position(has_it)
            };
            HashSet::<Option<usize>>::from_iter((0..9).map(founder)).len() as f64
        };
        assert!(mean(after(30, &pairs, 1).iter().map(founders_of)) > 4.0);
    }
}

#[test]
fn two_siblings_have_between_them_just_what_their_parents_had() {
    let values_of = |pair: [&Grid; 2]| {
        let cells = pair[0].cells().iter().zip(pair[1].cells());
        Vec::from_iter(cells.map(|(&one, &other)| [one.min(other), one.max(other)]))
    };
    for engine in ENGINES {
        for crossover in "uniform balanced one-point two-point multi-point cycle".split(' ') {
            // After an elite of one, a pair of siblings lies across two blocks.
            let pairs = format!(
                "{engine} crossover={crossover} crossover-rate=0.5 mutation=0 population=67 keep=0.01"
            );
            for seed in 0..4 {
                let parents = after(0, &pairs, seed);
                let mut couples = HashSet::new();
                for mother in &parents {
                    couples.extend(parents.iter().map(|father| values_of([mother, father])));
                }
                for siblings in after(1, &pairs, seed)[1..].chunks(2) {
                    let values = values_of([&siblings[0], &siblings[1]]);
                    assert!(couples.contains(&values), "{pairs}");
                }
            }
        }
    }
}

#[test]
fn the_rates_are_the_shares_of_the_children_that_are_changed() {
    for engine in ENGINES {
        for changes in [
            "mutation=0 crossover=one-point crossover-rate=0.3",
            "mutation=0 crossover=pmx crossover-rate=0.3",
            "crossover=none mutation=0.3",
            "crossover=none mutator=inversion mutation=0.3",
        ] {
            let pairs = format!("{engine} keep=0 selection=shuffled {changes}");
            let changed = |seed| {
                let parents = after(0, &pairs, seed);
                let children = after(1, &pairs, seed);
                mean(
                    children
                        .iter()
                        .map(|child| f64::from(!parents.contains(child))),
                )
            };
            let share = mean((0..50).map(changed));
            assert!((0.27..0.33).contains(&share), "{pairs}: {share}");
        }
    }
}

#[test]
fn each_survival_keeps_those_that_it_promises() {
    for engine in ENGINES {
        // Of the parents' sorted fitness, so many places never get worse.
        for (survival, kept) in [
            ("keep=0.1", 10),
            ("survival=steady-state", 98),
            ("survival=plus", 100),
            ("survival=crowding", 100),
            ("survival=one-to-one", 100),
        ] {
            let pairs = format!("{engine} {survival}");
            let before = sorted_conflicts(&after(3, &pairs, 1));
            let now = sorted_conflicts(&after(4, &pairs, 1));
            assert!((0..kept).all(|rank| now[rank] <= before[rank]), "{pairs}");
        }
        let pairs = format!("{engine} survival=comma mutation=1 crossover=none");
        let parents = after(0, &pairs, 1);
        assert!(!after(1, &pairs, 1).iter().any(|one| parents.contains(one)));
    }
}

/// The share of the free cells in which an individual differs from the best one.
fn diversity(population: &[Grid]) -> f64 {
    let best = population.iter().min_by_key(|one| one.conflicts()).unwrap();
    let free_cells = sample("hard").unwrap().givens().blanks() as f64;
    mean(population.iter().map(|one| f64::from(one.distance(best)))) / free_cells
}

#[test]
fn niching_keeps_diversity_where_classic_loses_it() {
    for engine in ENGINES {
        let kept = |pairs: &str| {
            let pairs = format!("{engine} {pairs}");
            mean((0..30).map(|seed| diversity(&after(96, &pairs, seed))))
        };
        assert!(kept("") < 0.12);
        // A separate program has a mean of 0.35, and its runs are about 0.08 from that.
        let crowded = kept("survival=crowding");
        assert!((0.3..0.4).contains(&crowded), "{engine}: {crowded}");
        assert!(kept("sharing=30") > 0.4);
    }
}

#[test]
fn under_crowding_a_child_replaces_only_the_parent_that_it_is_like() {
    for engine in ENGINES {
        for size in [30, 71] {
            // With mix=1, a child is its father with one swap. It must never displace its mother.
            let pairs = format!("{engine} survival=crowding mix=1 mutation=1 population={size}");
            let parents = after(0, &pairs, 1);
            let next = after(1, &pairs, 1);
            let steps = parents
                .iter()
                .zip(&next)
                .map(|(one, other)| one.distance(other));
            assert_eq!(HashSet::from_iter(steps), HashSet::from([0, 2]), "{pairs}");
        }
    }
}

#[test]
fn a_restart_brings_back_the_first_temperature() {
    // It selects blindly once, and from then on only the best.
    let cooling = "selection=boltzmann boltzmann-temperature=1000 boltzmann-cooling=0.01 \
                   boltzmann-coldest=0.01 mutation=0 keep=0 restart=4";
    for (method, more) in [
        ("ga", "crossover=none pairing=in-turn engine=plain"),
        ("ga", "crossover=none pairing=in-turn engine=vector"),
        ("ep", "adapt=none parents=1 population=100"),
    ] {
        let pairs = format!("{cooling} {more}");
        let kinds = |generations| distinct(&population_of(method, generations, &pairs, 1));
        let restart = (1..20)
            .find(|&generations| kinds(generations) == 100)
            .unwrap();
        assert!(
            kinds(restart - 1) < 10 && kinds(restart + 1) > 50,
            "{pairs}"
        );
    }
}
