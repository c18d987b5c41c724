//! How often each metaheuristic solves the benchmark puzzles of the literature, in `EVODOKU_CORPUS`.

mod common;

use std::time::Duration;

use evodoku::{Outcome, Puzzle, SolverBuilder, Status};
use rayon::prelude::*;

const THIRTY_EIGHT_GIVENS: &str =
    "650007903002100600900063004129000000304908100000300479006080305740500001581400026";

fn measure(solver: SolverBuilder, puzzles: &[Puzzle], seeds: u64) -> String {
    let solver = solver.build().unwrap();
    let runs = puzzles
        .par_iter()
        .flat_map(|puzzle| (0..seeds).into_par_iter().map(move |seed| (puzzle, seed)));
    let runs: Vec<Outcome> = runs
        .map(|(puzzle, seed)| solver.solve(puzzle, seed).unwrap())
        .collect();
    let solved = runs
        .iter()
        .filter(|run| run.status() == Status::Solved)
        .count();
    let evaluations = common::median(runs.iter().map(|run| run.evaluations as f64));
    let time = common::median(runs.iter().map(|run| run.seconds));
    if 2 * solved <= runs.len() {
        return format!("{solved}/{}", runs.len());
    }
    let evaluations = match evaluations {
        ..1e3 => format!("{evaluations:.0}"),
        1e3..1e6 => format!("{:.0}k", evaluations / 1e3),
        _ => format!("{:.1}M", evaluations / 1e6),
    };
    format!(
        "{solved}/{}; {evaluations}, {:.1} ms",
        runs.len(),
        time * 1e3
    )
}

fn method(name: &str) -> SolverBuilder {
    evodoku::method(name).unwrap().solver()
}

fn main() {
    let Some(corpus) = common::from_env("EVODOKU_CORPUS") else {
        return;
    };
    let set = |name: &str| common::puzzles(&corpus.join("sets").join(name));
    let newspapers = ["easy", "middle", "hard"]
        .map(|grade| set(&format!("papers/newspaper-{grade}.txt")))
        .concat();
    let papers = [set("papers/mantere-koljonen.txt"), newspapers].concat();
    let named = &set("papers/named-hard.txt")[..6];
    let sixteens = set("large/16x16-45");
    let sample = [evodoku::format::sample("16x16").unwrap()];
    let metaheuristics = || {
        evodoku::methods()
            .into_iter()
            .filter(|method| method.is_metaheuristic() && method.name() != "hyper")
    };

    common::header(&[
        "tuned",
        "papers, 20M evaluations",
        "six hard, 1 s",
        "16x16-45, 1 s",
        "sample:16x16, 10 s",
    ]);
    for method in
        metaheuristics().filter(|method| common::selected(&format!("tuned {}", method.name())))
    {
        let within = |seconds| method.solver().time_limit(Duration::from_secs(seconds));
        let cells = [
            measure(method.solver().max_evals(20_000_000), &papers, 10),
            measure(within(1), named, 20),
            measure(within(1), &sixteens, 2),
            measure(within(10), &sample, 10),
        ];
        println!("| `{}` | {} |", method.name(), cells.join(" | "));
    }

    if common::selected("lsga") {
        common::header(&["`ga` `lsga`, 3,000 generations", "30 runs"]);
        for puzzle in set("papers/sato-inoue.txt") {
            let solver = method("ga").preset("lsga").max_iters(3000);
            let result = measure(solver, std::slice::from_ref(&puzzle), 30);
            println!("| {} | {result} |", puzzle.name());
        }
    }

    if common::selected("study") {
        common::header(&[
            "`tabu` `classic`, 1,800 iterations",
            "newspaper-easy",
            "newspaper-middle",
            "newspaper-hard",
        ]);
        for aspiration in [1, 0] {
            let solver = method("tabu")
                .preset("classic")
                .param("aspiration", aspiration)
                .max_iters(1800);
            let cells: Vec<_> = papers[46..]
                .chunks(15)
                .map(|grade| measure(solver.clone(), grade, 10))
                .collect();
            println!("| `aspiration={aspiration}` | {} |", cells.join(" | "));
        }
        common::header(&[
            "`gpso`, 200 iterations",
            "50 givens",
            "38 givens",
            "sample:easy, 37 givens",
            "sample:medium",
        ]);
        let [easy, medium] = ["easy", "medium"].map(|name| evodoku::format::sample(name).unwrap());
        let solution = method("exact")
            .build()
            .unwrap()
            .solve(&easy, 0)
            .unwrap()
            .grid;
        let mut cells = easy.givens().cells().to_vec();
        let spread = (0..81)
            .map(|index| index * 31 % 81)
            .filter(|&cell| easy.givens().cells()[cell] == 0);
        spread
            .take(easy.givens().blanks() - 31)
            .for_each(|cell| cells[cell] = solution.cells()[cell]);
        let puzzles = [
            Puzzle::new(
                "easier",
                evodoku::Grid::new(solution.shape(), cells).unwrap(),
            ),
            Puzzle::new("38 givens", THIRTY_EIGHT_GIVENS.parse().unwrap()),
            easy,
            medium,
        ];
        for (preset, key, value) in [
            ("rows", "swarm", "100"),
            ("rows", "swarm", "5000"),
            ("sorting", "topology", "global"),
            ("sorting", "topology", "ring"),
            ("sorting", "topology", "von-neumann"),
        ] {
            let solver = method("gpso")
                .preset(preset)
                .param(key, value)
                .max_iters(200);
            let cells: Vec<_> = puzzles
                .chunks(1)
                .map(|puzzle| measure(solver.clone(), puzzle, 50))
                .collect();
            println!("| `{preset}` `{key}={value}` | {} |", cells.join(" | "));
        }
    }

    common::header(&[
        "1M evaluations",
        "newspaper-easy",
        "newspaper-middle",
        "newspaper-hard",
    ]);
    for method in
        metaheuristics().filter(|method| common::selected(&format!("presets {}", method.name())))
    {
        for preset in method.presets() {
            let solver = method.solver().preset(preset.name()).max_evals(1_000_000);
            let cells: Vec<_> = papers[46..]
                .chunks(15)
                .map(|grade| measure(solver.clone(), grade, 2))
                .collect();
            println!(
                "| `{}` `{}` | {} |",
                method.name(),
                preset.name(),
                cells.join(" | ")
            );
        }
    }
}
