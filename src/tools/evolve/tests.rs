use std::collections::HashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use proptest::prelude::*;

use super::individual::count_givens;
use super::{Evolution, Evolved, Order, Pattern, Ratings};
use crate::logic::{CATALOGUE, NamedTechnique, tenths};
use crate::testing::cases;
use crate::tools::uniqueness::{Prover, Solutions, free_values};
use crate::{Checker, Error, Generator, Grid, Level, Puzzle, Rule, Simd, Symmetry};

fn board(size: usize, rules: &[Rule]) -> Generator {
    Generator::for_board(Some(size), None, rules).unwrap()
}

/// `givens=20;hardest=1`. The budget is counted, so that no test depends on the machine.
fn order(text: &str) -> Order {
    let mut order = Order {
        max_evals: Some(200_000),
        ..Order::default()
    };
    for (key, value) in text.split(';').filter_map(|pair| pair.split_once('=')) {
        order.set(key, value).unwrap();
    }
    order
}

/// Another solver than the evolution's must find just one solution.
fn evolve(generator: &Generator, text: &str) -> Evolved {
    let evolved = Evolution::new(generator, &order(text), 1)
        .unwrap()
        .finish()
        .expect(text);
    let solver = crate::method("dlx").unwrap().solver().build().unwrap();
    assert_eq!(
        solver
            .run(&evolved.puzzle, 0)
            .count_to(2)
            .finish()
            .unwrap()
            .solutions,
        1
    );
    evolved
}

fn rating_of(puzzle: &Puzzle) -> crate::Rating {
    Checker::new(2, None).unwrap().rate(puzzle, false).unwrap()
}

fn refusal(generator: &Generator, text: &str) -> String {
    Evolution::check(generator, &order(text))
        .expect_err(text)
        .to_string()
}

proptest! {
    #![proptest_config(cases(12))]

    #[test]
    fn the_kernel_finds_just_the_givens_that_settle_a_puzzle(seed: u64, lost in 0..20_usize) {
        let mut base = board(9, &[]).generate(seed).unwrap().givens().clone();
        let given_cells = Vec::from_iter((0..81).filter(|&cell| base[cell] != 0));
        base.set(given_cells[lost], 0);
        let mut prover = Prover::new(base.rules(), Simd::detect().unwrap());
        let mut one_by_one = HashSet::new();
        for cell in base.blank_cells() {
            for value in free_values(&base, cell).iter() {
                let mut child = base.clone();
                child.set(cell, value);
                if prover.count(&child, 2) == Solutions::Exactly(1) {
                    one_by_one.insert((cell, value));
                }
            }
        }
        let as_pairs = |prover: &mut Prover| -> HashSet<(usize, u8)> {
            let settlers = prover.settlers(&base, |_| true, &|| false).into_iter();
            settlers.map(|settler| (settler.cell.into(), settler.value)).collect()
        };
        prop_assert_eq!(&as_pairs(&mut prover), &one_by_one);
        // The search for other boards may miss some, but names no wrong one.
        prop_assert!(as_pairs(&mut Prover::AnySize).is_subset(&one_by_one));
    }
}

#[test]
fn it_finds_the_fewest_givens_that_there_can_be() {
    for (size, fewest) in [(4, 4), (6, 8), (9, 17)] {
        let evolved = evolve(&board(size, &[]), &format!("givens={fewest}"));
        assert_eq!(count_givens(evolved.puzzle.givens()), fewest);
    }
}

#[test]
fn it_beats_random_puzzles_under_every_rule_and_on_larger_boards() {
    let rules = [Rule::Latin, Rule::Jigsaw, Rule::Diagonal, Rule::Windoku];
    let nine_by_nine = rules.map(|rule| board(9, &[rule]));
    for generator in nine_by_nine
        .iter()
        .chain([&board(10, &[]), &board(14, &[])])
    {
        let of_a_random_one = |seed| count_givens(generator.generate(seed).unwrap().givens());
        let fewer = (0..5).map(of_a_random_one).min().unwrap() - 2;
        let evolved = evolve(generator, &format!("givens={fewer}"));
        assert!(count_givens(evolved.puzzle.givens()) <= fewer);
        assert_eq!(evolved.puzzle.givens().rules().named(), generator.rules);
    }
}

#[test]
fn a_symmetry_is_kept() {
    for (symmetry, most) in [
        (Symmetry::Rotate180, 21),
        (Symmetry::Rotate90, 24),
        (Symmetry::Diagonal, 21),
    ] {
        let evolved = evolve(&board(9, &[]).symmetry(symmetry), &format!("givens={most}"));
        let givens = evolved.puzzle.givens();
        assert!(count_givens(givens) <= most);
        for orbit in symmetry.orbits(9) {
            assert!(
                orbit
                    .iter()
                    .all(|&cell| (givens[cell] == 0) == (givens[orbit[0]] == 0))
            );
        }
    }
}

#[test]
fn a_pattern_gets_other_values_and_a_level() {
    for generator in [board(9, &[]), board(6, &[Rule::Latin])] {
        let pattern = Pattern::of(generator.generate(5).unwrap().givens());
        let evolved = evolve(
            &generator.level(Level::Medium),
            &format!("pattern={pattern}"),
        );
        assert_eq!(Pattern::of(evolved.puzzle.givens()), pattern);
        assert_eq!(rating_of(&evolved.puzzle).level, Level::Medium);
    }
}

#[test]
fn every_technique_can_be_ordered_has_its_rating_and_is_sound() {
    let generator = board(9, &[]);
    let rules = crate::Rules::new(generator.shape);
    let checker = Checker::new(2, None).unwrap();
    // A puzzle that needs the last technique needs the one before it too, and each takes seconds to find.
    let is_tried =
        |entry: &&NamedTechnique| entry.obstacle(&rules).is_none() && !entry.name.ends_with("plus");
    for entry in CATALOGUE.iter().filter(is_tried) {
        let puzzle = evolve(&generator, &format!("technique={}", entry.name)).puzzle;
        let rating = checker.rate(&puzzle, true).unwrap();
        assert_eq!(rating.hardest, entry.name);
        let solution = checker.check(&puzzle).unwrap().examples.remove(0);
        for step in rating.steps {
            let ratings = &NamedTechnique::named(step.technique).unwrap().ratings;
            assert!(ratings.contains(&tenths(step.rating)), "{step}");
            assert!(
                step.removed
                    .iter()
                    .all(|&(cell, value)| solution[cell] != value),
                "{step}"
            );
        }
    }
}

#[test]
fn a_range_of_ratings_is_met_from_above_and_from_below() {
    for (size, from, to) in [(9, 1.2, 1.2), (9, 8.8, 8.9), (9, 9.2, 9.3), (16, 2.6, 3.4)] {
        let evolved = evolve(&board(size, &[]), &format!("rating={from}..{to}"));
        assert!((from..=to).contains(&rating_of(&evolved.puzzle).rating));
    }
}

#[test]
fn the_hardest_is_beyond_many_random_puzzles() {
    let generator = board(9, &[]);
    let evolved = evolve(&generator, "hardest=1;max_evals=10000");
    let rating = rating_of(&evolved.puzzle).rating;
    assert_eq!(evolved.rating.unwrap().rating, rating);
    assert!((0..200).all(|seed| rating_of(&generator.generate(seed).unwrap()).rating < rating));
}

/// Over 15 seeds, each with the puzzle that `puzzle_of` gives for it.
fn median_cost(method: &str, puzzle_of: impl Fn(u64) -> Puzzle) -> f64 {
    let builder = crate::method(method).unwrap().solver();
    let solver = builder.max_evals(100_000_000).build().unwrap();
    let cost = |seed| solver.solve(&puzzle_of(seed), seed).unwrap().evaluations;
    let mut costs = Vec::from_iter((0..15).map(cost));
    costs.sort_unstable();
    costs[7] as f64
}

#[test]
fn a_puzzle_that_is_hard_for_a_method_costs_it_more_on_fresh_seeds() {
    let generator = board(9, &[]);
    let usual = median_cost("tabu", |seed| generator.generate(seed).unwrap());
    let hard = evolve(&generator, "hard_for=tabu;max_evals=60");
    assert!(median_cost("tabu", |_| hard.puzzle.clone()) > 4.0 * usual);
    assert!(hard.summary.contains("on 21 fresh seeds, tabu needed"));
}

#[test]
fn either_of_two_methods_can_be_made_the_loser() {
    let ga_over_tabu = |sides: &str| {
        let puzzle = evolve(&board(9, &[]), &format!("{sides};max_evals=150")).puzzle;
        median_cost("ga", |_| puzzle.clone()) / median_cost("tabu", |_| puzzle.clone())
    };
    let against_ga = ga_over_tabu("hard_for=ga;easy_for=tabu");
    let against_tabu = ga_over_tabu("hard_for=tabu;easy_for=ga");
    assert!(
        against_ga > 3.0 * against_tabu,
        "{against_ga} {against_tabu}"
    );
}

#[test]
fn a_counted_budget_is_kept_and_replays_on_any_number_of_threads() {
    let on_threads = |threads| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        pool.install(|| {
            let mut evolution =
                Evolution::new(&board(9, &[]), &order("hardest=1;max_evals=777"), 3).unwrap();
            (
                evolution.finish().unwrap().puzzle,
                evolution.progress().evaluations,
            )
        })
    };
    assert_eq!(on_threads(1).1, 777);
    assert_eq!(on_threads(1), on_threads(3));
}

#[test]
fn a_counted_budget_runs_out_even_where_there_is_nothing_new_to_find() {
    let unmet = Evolution::new(&board(4, &[]), &order("technique=X-wing;max_evals=3000"), 1)
        .unwrap()
        .finish();
    assert!(matches!(unmet, Err(Error::Unmet(_))), "{unmet:?}");
}

#[test]
fn an_avoided_puzzle_is_not_made_again() {
    let generator = board(9, &[]);
    let first = evolve(&generator, "givens=20").puzzle;
    let mut again = Evolution::new(&generator, &order("givens=20"), 1).unwrap();
    again.avoid(&first);
    assert_ne!(again.finish().unwrap().puzzle, first);
}

#[test]
fn the_stop_flag_gives_the_best_so_far() {
    let stop = Arc::new(AtomicBool::new(false));
    let mut evolution =
        Evolution::new(&board(9, &[]).stop_on(&stop), &order("givens=17"), 1).unwrap();
    (0..3).for_each(|_| evolution.generation().unwrap());
    stop.store(true, Relaxed);
    let evolved = evolution.finish().unwrap();
    assert!(!evolved.meets_the_order);
    assert_eq!(
        Some(count_givens(evolved.puzzle.givens()) as f64),
        evolution.progress().best
    );
}

#[test]
fn an_impossible_order_is_refused_with_its_reason() {
    let classic = board(9, &[]);
    let with_empty_rows = format!("pattern={}{}", ".".repeat(18), "x".repeat(63));
    let with_empty_columns = format!("pattern={}", "xxx.x.xxx".repeat(9));
    let lopsided = format!("pattern=.{}", "x".repeat(80));
    for (generator, text, reason) in [
        (&classic, "givens=16", "at least 17 givens"),
        (&board(9, &[Rule::Jigsaw]), "givens=7", "at least 8 givens"),
        (
            &classic,
            &with_empty_rows,
            "rows 1 and 2 of the pattern are both empty",
        ),
        (&classic, &with_empty_columns, "columns 4 and 6"),
        (
            &classic.clone().symmetry(Symmetry::Mirror),
            &lopsided,
            "it marks r1c9, but not r1c1",
        ),
        (
            &classic,
            &format!("givens=30;{lopsided}"),
            "more than 30 givens",
        ),
        (
            &board(6, &[]),
            &lopsided,
            "the pattern is 9×9, and the board is 6×6",
        ),
        (
            &classic.clone().level(Level::Easy),
            "technique=swordfish",
            "swordfish is rated 3.8, and the level easy",
        ),
        (&classic, "rating=5.8..6.4", "no hardest step on this board"),
        (
            &classic,
            "technique=direct claiming",
            "direct pointing always does the same",
        ),
        (&board(6, &[]), "technique=jellyfish", "under 8×8"),
        (
            &board(9, &[Rule::Latin]),
            "technique=pointing",
            "it needs boxes",
        ),
        (
            &board(9, &[Rule::Diagonal]),
            "rating=3..4",
            "only a classic puzzle has a rating",
        ),
        (&board(9, &[Rule::Killer]), "givens=20", "killer"),
        (&classic, "hardest=1;hard_for=tabu", "one aim"),
    ] {
        let given = refusal(generator, text);
        assert!(given.contains(reason), "{given}");
    }
    // Rows of different bands cannot change places.
    let apart = format!(
        "pattern={0}{1}{0}{2}",
        ".".repeat(9),
        "x".repeat(18),
        "x".repeat(45)
    );
    assert_eq!(Evolution::check(&classic, &order(&apart)), Ok(()));
}

#[test]
fn a_pattern_is_read_however_it_is_drawn() {
    let grid: Grid = "1..4 .4.. 2... ...1".parse().unwrap();
    let framed = format!("# a puzzle\n{}", crate::format::framed(&grid));
    for drawing in [
        "x..x.x..x......x",
        "#..#\r\n.#..\r\n#...\r\n...#\r\n\r\n",
        "# _ _ #\n_ # _ _\n# _ _ _\n_ _ _ #",
        "+00-\n0|00\n■000\n000♥",
        "x,,,x\n,x,,\nx,,,\n,,,x",
        "x\t\t\tx\n\tx\t\t\nx\t\t\t\n\t\t\tx",
        "10 0 0 12\n0 12 0 0\n11 0 0 0\n0 0 0 10",
        "My pattern\nx..x\n.x..\nx...\n...x",
        &framed,
    ] {
        assert_eq!(drawing.parse(), Ok(Pattern::of(&grid)), "{drawing}");
    }
    assert!("xoox\noxoo\nxooo\nooox".parse::<Pattern>().is_err());
    let ragged = "x..x\n.x.\nx...\n...x".parse::<Pattern>().unwrap_err();
    assert!(
        ragged
            .to_string()
            .starts_with("most rows of the pattern have 4 cells, but row 2 has 3")
    );
}

#[test]
fn a_range_of_ratings_is_read_as_people_write_it() {
    let read = |text: &str| {
        text.parse::<Ratings>()
            .map(|ratings| ratings.to_string())
            .ok()
    };
    for text in ["4.2..5", "4,2..5,0", "4.2-5", " 4.2 .. 5 "] {
        assert_eq!(read(text).unwrap(), "4.2 to 5.0");
    }
    assert_eq!(
        [read("7..").unwrap(), read("4.5").unwrap()],
        ["7.0 or more", "4.5"]
    );
    assert_eq!(["5..4", "hard", "4...5", ""].map(read), [const { None }; 4]);
}
