use evodoku::{Puzzle, SolverBuilder, Status};
use rayon::prelude::*;

use crate::set;

fn newspapers() -> Vec<Puzzle> {
    ["easy", "middle", "hard"]
        .iter()
        .flat_map(|grade| set(&format!("papers/newspaper-{grade}.txt")))
        .collect()
}

fn solver(method: &str) -> SolverBuilder {
    evodoku::method(method).unwrap().solver()
}

/// The percentage of runs that are solved.
fn success(solver: SolverBuilder, puzzles: &[Puzzle], seeds: u64) -> f64 {
    let solver = solver.build().unwrap();
    let solved = |puzzle| {
        (0..seeds)
            .filter(|&seed| solver.solve(puzzle, seed).unwrap().status() == Status::Solved)
            .count()
    };
    100.0 * puzzles.par_iter().map(solved).sum::<usize>() as f64
        / (puzzles.len() as u64 * seeds) as f64
}

#[test]
fn tuned_presets_solve_the_benchmarks_of_the_literature() {
    let puzzles = [set("papers/mantere-koljonen.txt"), newspapers()].concat();
    for method in evodoku::methods()
        .iter()
        .filter(|method| method.is_metaheuristic())
    {
        let rate = success(solver(method.name()).max_evals(20_000_000), &puzzles, 2);
        assert!(rate >= 98.0, "{}: {rate}%", method.name());
    }
}

#[test]
fn classic_tabu_search_solves_most_newspaper_puzzles_within_1800_iterations() {
    let rate = success(
        solver("tabu").preset("classic").max_iters(1800),
        &newspapers(),
        10,
    );
    assert!(rate >= 60.0, "{rate}%");
}
