//! The runs that every platform must repeat. `tests/wasm` runs this too.

use evodoku::format::sample;
use evodoku::{Evolution, Generator, Grid, Order, Rule, Shape, Simd};

pub const EXPECTED: &str = include_str!("expected.txt");

/// A sample, and the evaluations that a run on it gets.
const BOARDS: [(&str, u64); 4] = [
    ("extreme", 20_000),
    ("25x25", 3000),
    ("jigsaw", 3000),
    ("killer", 3000),
];

/// A line for each preset of each method on each board, and for some generated and evolved puzzles.
pub fn table(cap: Simd) -> String {
    let mut lines = Vec::new();
    for (board, evaluations) in BOARDS {
        let puzzle = sample(board).unwrap();
        for method in evodoku::methods() {
            // One evaluation of theirs builds a whole grid by logic.
            let is_slow = ["aco", "hyper"].contains(&method.name());
            let evaluations = if is_slow {
                evaluations / 100
            } else {
                evaluations
            };
            for preset in method.presets() {
                let builder = method.solver().preset(preset.name()).simd(cap);
                let solver = builder.max_evals(evaluations).build().unwrap();
                let result = match solver.solve(&puzzle, 7) {
                    Ok(outcome) => format!(
                        "{} {} {} {:016x}",
                        outcome.status().name(),
                        outcome.iterations,
                        outcome.evaluations,
                        digest(&outcome.grid)
                    ),
                    Err(_) => "refused".to_owned(),
                };
                lines.push(format!(
                    "{board} {} {}: {result}\n",
                    method.name(),
                    preset.name()
                ));
            }
        }
    }
    lines.extend(generated_puzzles());
    lines.extend(evolved_puzzles());
    lines.extend(["cover", "guided"].map(|method| long_run(method, cap)));
    lines.concat()
}

fn generated_puzzles() -> Vec<String> {
    let kinds: [&[Rule]; 3] = [&[], &[Rule::Jigsaw], &[Rule::Killer]];
    let line = |rules: &[Rule]| {
        let generator = Generator::new(Shape::of_size(9).unwrap()).rules(rules);
        let puzzle = generator.generate(7).unwrap();
        let solved = evodoku::method("exact")
            .unwrap()
            .solver()
            .build()
            .unwrap()
            .solve(&puzzle, 7);
        let digests = [digest(puzzle.givens()), digest(&solved.unwrap().grid)];
        format!("generate {rules:?}: {digests:016x?}\n")
    };
    kinds.map(line).to_vec()
}

fn evolved_puzzles() -> Vec<String> {
    let line = |(key, text): (&str, &str)| {
        let mut order = Order::default();
        order.set(key, text).unwrap();
        order.max_evals = Some(if key == "easy_for" { 20 } else { 1500 });
        let generator = Generator::new(Shape::of_size(9).unwrap());
        let evolved = Evolution::new(&generator, &order, 7)
            .unwrap()
            .finish()
            .unwrap();
        format!("evolve {key}: {:016x}\n", digest(evolved.puzzle.givens()))
    };
    let orders = [
        ("givens", "20"),
        ("technique", "X-wing"),
        ("hardest", "1"),
        ("easy_for", "tabu"),
    ];
    orders.map(line).to_vec()
}

/// These two work with fractions most, and only once a board has held out for a while. A single bit
/// that differed would soon send the beliefs of `guided` elsewhere.
fn long_run(method: &str, cap: Simd) -> String {
    let generator = Generator::new(Shape::of_size(36).unwrap()).fill(52.0);
    let puzzle = generator.generate(7).unwrap();
    let builder = evodoku::method(method).unwrap().solver().simd(cap);
    let solver = builder.max_evals(2_000_000).build().unwrap();
    let outcome = solver.solve(&puzzle, 7).unwrap();
    format!(
        "36x36 {method}: {} {:016x}\n",
        outcome.iterations,
        digest(&outcome.grid)
    )
}

/// FNV-1a, which no release of Rust changes.
fn digest(grid: &Grid) -> u64 {
    let mix = |hash: u64, &value: &u8| (hash ^ u64::from(value)).wrapping_mul(0x100_0000_01b3);
    grid.cells().iter().fold(0xcbf2_9ce4_8422_2325, mix)
}
