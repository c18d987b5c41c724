use evodoku::{Checker, Status};

use crate::{path, set};

/// Field `index` of each line of a set.
fn column(name: &str, index: usize) -> Vec<f64> {
    let text = std::fs::read_to_string(path("sets").join(name)).unwrap();
    text.lines()
        .map(|line| {
            line.split([' ', ':'])
                .filter(|field| !field.is_empty())
                .nth(index)
                .unwrap()
                .parse()
                .unwrap()
        })
        .collect()
}

#[test]
fn counts_match_the_published_ones() {
    let checker = Checker::new(1000, None).unwrap();
    let name = "9x9/tdoku-counts.txt";
    let counts: Vec<_> = set(name)
        .iter()
        .map(|puzzle| checker.check(puzzle).unwrap().solutions as f64)
        .collect();
    assert_eq!(counts, column(name, 1));
}

fn spearman(first: &[f64], second: &[f64]) -> f64 {
    // Twice the distance of each mid-rank from the mean rank.
    let centred = |all: &[f64]| -> Vec<f64> {
        all.iter()
            .map(|one| {
                all.iter()
                    .map(|other| f64::from(one.total_cmp(other) as i8))
                    .sum()
            })
            .collect()
    };
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let first = centred(first);
    let second = centred(second);
    dot(&first, &second) / (dot(&first, &first) * dot(&second, &second)).sqrt()
}

#[test]
fn ratings_follow_the_published_ones_and_no_step_is_false() {
    let checker = Checker::new(2, None).unwrap();
    let exchange =
        ["easy", "medium", "hard", "diabolical"].map(|level| format!("rated/exchange-{level}.txt"));
    for (names, field, least) in [
        (&["rated/cbg000-ser.txt".to_owned()][..], 1, 0.95),
        (&exchange[..], 2, 0.9),
    ] {
        let rate =
            |puzzle| {
                let rating = checker.rate(&puzzle, true).unwrap();
                let solution = checker.check(&puzzle).unwrap().examples.remove(0);
                let is_true = |&(cell, value): &(usize, u8)| solution.cells()[cell] == value;
                assert!(rating.steps.iter().all(
                    |step| step.placed.iter().all(is_true) && !step.removed.iter().any(is_true)
                ));
                rating.rating
            };
        let ours: Vec<f64> = names.iter().flat_map(|name| set(name)).map(rate).collect();
        let theirs: Vec<f64> = names.iter().flat_map(|name| column(name, field)).collect();
        let correlation = spearman(&ours, &theirs);
        let equal = ours.iter().zip(&theirs).filter(|(a, b)| a == b).count();
        println!(
            "{}: Spearman {correlation:.4}, {equal} of {} equal",
            names[0],
            ours.len()
        );
        assert!(correlation >= least);
    }
}

#[test]
fn hyper_solves_the_papers_puzzles() {
    let solver = evodoku::method("hyper")
        .unwrap()
        .solver()
        .max_evals(1000)
        .build()
        .unwrap();
    let solved = set("papers/mantere-koljonen.txt")
        .iter()
        .filter(|puzzle| solver.solve(puzzle, 1).unwrap().status() == Status::Solved)
        .count();
    assert!(solved >= 44, "{solved} of 46");
}

#[test]
fn cover_solves_large_boards() {
    let solver = evodoku::method("cover")
        .unwrap()
        .solver()
        .max_iters(20_000)
        .build()
        .unwrap();
    for puzzle in ["25x25-45", "49x49-40", "64x64-60", "81x81-40"]
        .into_iter()
        .flat_map(|class| set(&format!("large/{class}")))
    {
        assert_eq!(
            solver.solve(&puzzle, 1).unwrap().status(),
            Status::Solved,
            "{}",
            puzzle.place()
        );
    }
}
