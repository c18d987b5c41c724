//! How often each metaheuristic solves the benchmark puzzles of the literature, in `EVODOKU_CORPUS`.

mod common;

use std::time::Duration;

use evodoku::{Outcome, Puzzle, SolverBuilder, Status};
use rayon::prelude::*;

fn measure(solver: SolverBuilder, puzzles: &[Puzzle], seeds: u64) -> String {
    let solver = solver.build().unwrap();
    let runs =
        puzzles.par_iter().flat_map(|puzzle| (0..seeds).into_par_iter().map(move |seed| (puzzle, seed)));
    let runs: Vec<Outcome> = runs.map(|(puzzle, seed)| solver.solve(puzzle, seed).unwrap()).collect();
    let solved = runs.iter().filter(|run| run.status() == Status::Solved).count();
    let (evaluations, time) = (
        common::median(runs.iter().map(|run| run.evaluations as f64)),
        common::median(runs.iter().map(|run| run.seconds)),
    );
    if 2 * solved <= runs.len() {
        return format!("{solved}/{}", runs.len());
    }
    format!("{solved}/{}; {:.1}k, {:.1} ms", runs.len(), evaluations / 1e3, time * 1e3)
}

fn main() {
    let Some(corpus) = common::from_env("EVODOKU_CORPUS") else { return };
    let set = |name: &str| common::puzzles(&corpus.join("sets").join(name));
    let newspapers =
        ["easy", "middle", "hard"].map(|grade| set(&format!("papers/newspaper-{grade}.txt"))).concat();
    let papers = [set("papers/mantere-koljonen.txt"), newspapers].concat();
    let (named, sixteens) = (&set("papers/named-hard.txt")[..6], set("large/16x16-45"));
    let sample = [evodoku::format::sample("16x16").unwrap()];
    let metaheuristics = || evodoku::methods().iter().filter(|method| method.is_metaheuristic());

    common::header(&[
        "tuned",
        "papers, 20M evaluations",
        "six hard, 1 s",
        "16x16-45, 1 s",
        "sample:16x16, 10 s",
    ]);
    for method in metaheuristics().filter(|method| common::selected(&format!("tuned {}", method.name()))) {
        let within = |seconds| method.solver().time_limit(Duration::from_secs(seconds));
        let cells = [
            measure(method.solver().max_evals(20_000_000), &papers, 10),
            measure(within(1), named, 20),
            measure(within(1), &sixteens, 2),
            measure(within(10), &sample, 10),
        ];
        println!("| `{}` | {} |", method.name(), cells.join(" | "));
    }

    if common::selected("reported") {
        common::header(&["as reported", "newspaper-easy", "newspaper-middle", "newspaper-hard"]);
        let swarms = ["rows", "sorting"].into_iter().flat_map(|preset| {
            ["topology=global", "topology=ring", "topology=von-neumann", "swarm=5000"]
                .map(|pair| ("gpso", preset, pair, 200))
        });
        let tabus = ["aspiration=1", "aspiration=0"].map(|pair| ("tabu", "classic", pair, 1800));
        for (method, preset, pair, iterations) in swarms.chain(tabus) {
            let (key, value) = pair.split_once('=').unwrap();
            let solver = evodoku::method(method)
                .unwrap()
                .solver()
                .preset(preset)
                .param(key, value)
                .max_iters(iterations);
            let cells: Vec<_> =
                papers[46..].chunks(15).map(|grade| measure(solver.clone(), grade, 4)).collect();
            println!("| `{method}` `{preset}` `{pair}`, {iterations} iterations | {} |", cells.join(" | "));
        }
    }

    common::header(&["1M evaluations", "newspaper-easy", "newspaper-middle", "newspaper-hard"]);
    for method in metaheuristics().filter(|method| common::selected(&format!("presets {}", method.name()))) {
        for preset in method.presets() {
            let solver = method.solver().preset(preset.name()).max_evals(1_000_000);
            let cells: Vec<_> =
                papers[46..].chunks(15).map(|grade| measure(solver.clone(), grade, 2)).collect();
            println!("| `{}` `{}` | {} |", method.name(), preset.name(), cells.join(" | "));
        }
    }
}
