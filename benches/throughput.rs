//! Evaluations a second on 9×9, one thread, as multiples of a plain scalar routine that only scores.
//! Each figure is the median of several rounds, and each round times the baseline next to its subject.

mod common;

use std::hint::black_box;
use std::time::{Duration, Instant};

use evodoku::frontend::ScoringBench;
use evodoku::operators::{Mutation, Space};
use evodoku::{Grid, Plugin, Rng, Simd, SolverBuilder};

const ROUND: Duration = Duration::from_millis(100);
const GRIDS: usize = 256;

/// The values missing from each row, column and box.
fn plain_score(grid: &[u8; 81]) -> u32 {
    let mut rows = [0_u16; 9];
    let mut columns = [0_u16; 9];
    let mut boxes = [0_u16; 9];
    for row in 0..9 {
        for column in 0..9 {
            let bit = 1 << (grid[row * 9 + column] & 15);
            rows[row] |= bit;
            columns[column] |= bit;
            boxes[row / 3 * 3 + column / 3] |= bit;
        }
    }
    [rows, columns, boxes]
        .as_flattened()
        .iter()
        .map(|held| 9 - held.count_ones())
        .sum()
}

/// A mutation as a user would write it.
struct OwnSwap;

impl Mutation for OwnSwap {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        let locus = rng.below(space.loci().len());
        let cells = space.loci().nth(locus).unwrap();
        grid.swap(*rng.choose(cells), *rng.choose(cells));
    }
}

/// Repeats `work`, which returns its evaluations, for one round.
fn rate(mut work: impl FnMut() -> u64) -> f64 {
    let started = Instant::now();
    let mut evaluations = 0;
    while started.elapsed() < ROUND {
        evaluations += work();
    }
    evaluations as f64 / started.elapsed().as_secs_f64()
}

/// Whether this processor has the level, and `EVODOKU_SIMD` allows it.
fn is_at_hand(level: Simd) -> bool {
    let solver = evodoku::method("ga").unwrap().solver().simd(level);
    solver.build().unwrap().simd() == level && level <= Simd::detect().unwrap()
}

fn main() {
    let puzzle = evodoku::format::sample("extreme").unwrap();
    // The kernel gets no givens, so that it has all 81 cells to score, as the baseline has.
    let blank = Grid::empty(puzzle.givens().shape());
    let kernel = |simd| ScoringBench::new(&blank, GRIDS, simd);
    let grids: Vec<[u8; 81]> = kernel(Simd::Scalar)
        .grids()
        .iter()
        .map(|grid| grid.cells().try_into().unwrap())
        .collect();
    let score_all = || {
        grids
            .iter()
            .map(|grid| plain_score(black_box(grid)))
            .sum::<u32>()
    };
    assert_eq!(score_all(), kernel(Simd::Scalar).score());
    let baseline = || {
        rate(|| {
            black_box(score_all());
            GRIDS as u64
        })
    };
    let compare = |work: &mut dyn FnMut() -> u64| {
        let rounds: Vec<[f64; 2]> = (0..7).map(|_| [baseline(), rate(&mut *work)]).collect();
        let ratio = common::median(rounds.iter().map(|[baseline, subject]| subject / baseline));
        format!(
            "{ratio:.2}× ({:.1})",
            common::median(rounds.iter().map(|round| round[1])) / 1e6
        )
    };
    let levels: Vec<Simd> = Simd::ALL
        .iter()
        .copied()
        .filter(|&level| is_at_hand(level))
        .rev()
        .collect();
    let row = |name: &str, cell: &dyn Fn(Simd) -> String| {
        if common::selected(name) {
            println!(
                "| {name} | {} |",
                levels
                    .iter()
                    .map(|&level| cell(level))
                    .collect::<Vec<_>>()
                    .join(" | ")
            );
        }
    };
    println!(
        "baseline: {:.1} million a second",
        common::median((0..7).map(|_| baseline())) / 1e6
    );
    common::header(
        &[
            &["× baseline (millions a second)"],
            &levels.iter().map(|level| level.name()).collect::<Vec<_>>()[..],
        ]
        .concat(),
    );
    row("scoring kernel", &|simd| {
        let mut kernel = kernel(simd);
        compare(&mut || {
            black_box(kernel.score());
            GRIDS as u64
        })
    });
    let solver_row = |name: &str, builder: SolverBuilder| {
        row(name, &|simd| {
            let solver = builder
                .clone()
                .simd(simd)
                .time_limit(ROUND)
                .build()
                .unwrap();
            let mut seed = 0;
            compare(&mut || {
                seed += 1;
                solver.solve(&puzzle, seed).unwrap().evaluations
            })
        });
    };
    for method in evodoku::methods() {
        // An ant's evaluation is a whole grid built by propagation, which is another kind of work.
        if !method.is_metaheuristic() || method.name() == "aco" {
            continue;
        }
        for preset in method.presets() {
            let name = format!("{} {}", method.name(), preset.name());
            solver_row(&name, method.solver().preset(preset.name()));
        }
    }
    evodoku::register(Plugin::mutation("own", "", |()| OwnSwap)).unwrap();
    let ga = evodoku::method("ga").unwrap().solver();
    solver_row("ga with a user's mutation", ga.param("mutator", "own"));
}
