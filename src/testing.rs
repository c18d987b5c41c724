//! Boards for the unit tests.

use std::sync::LazyLock;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::board::{Candidates, Grid, Puzzle, Rule, Rules, Shape};
use crate::methods::method;
use crate::search::{
    Declarations, Declared, Kind, Parameters, Params, Problem, Rng, SolverBuilder,
};

/// A grid from one character a cell, `.` for a blank.
pub fn grid(text: &str) -> Grid {
    text.parse().unwrap()
}

pub fn puzzle(text: &str) -> Puzzle {
    Puzzle::new("test", grid(text))
}

pub fn candidates(text: &str) -> Candidates {
    let mut board = Candidates::unrestricted(grid(text));
    board.restrict();
    board
}

/// What a method starts from, with presolve `candidates` or `none`.
pub fn problem(givens: &Grid, restrict: bool, seed: u64) -> Problem {
    let mut board = Candidates::unrestricted(givens.clone());
    if restrict {
        board.restrict();
    }
    Problem {
        board,
        seed,
        simd: crate::Simd::Avx512,
        params: Params::default(),
    }
}

/// Small puzzles under each rule and some combinations, each with its one solution.
pub fn under_other_rules() -> &'static [(Puzzle, Grid)] {
    use Rule::{Diagonal, Jigsaw, Killer, Latin, Windoku};
    const KINDS: [(usize, &[Rule]); 11] = [
        (5, &[Latin]),
        (7, &[Jigsaw]),
        (6, &[Diagonal]),
        (9, &[Windoku]),
        (4, &[Killer]),
        (6, &[Killer]),
        (9, &[Killer]),
        (5, &[Latin, Diagonal]),
        (5, &[Latin, Killer]),
        (6, &[Jigsaw, Killer]),
        (4, &[Diagonal, Windoku, Killer]),
    ];
    static PUZZLES: LazyLock<Vec<(Puzzle, Grid)>> = LazyLock::new(|| {
        let exact = method("exact").unwrap().solver().build().unwrap();
        let make = |(size, rules): (usize, &[Rule])| {
            let shape = Shape::of_size(size).or(Shape::without_boxes(size)).unwrap();
            let puzzle = crate::Generator::new(shape)
                .rules(rules)
                .generate(1)
                .unwrap();
            let solution = exact.solve(&puzzle, 0).unwrap().grid;
            (puzzle, solution)
        };
        KINDS.map(make).into()
    });
    &PUZZLES
}

pub fn every_kind_of_rules() -> impl Iterator<Item = &'static Rules> {
    under_other_rules()
        .iter()
        .map(|(_, solution)| solution.rules())
}

/// Property tests are seeded, so that a failure comes back on every run.
pub fn cases(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES")
        .ok()
        .and_then(|more| more.parse().ok())
        .unwrap_or(cases);
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

/// Givens, with about `fill` of the cells filled and at least one blank, and a solution of them.
pub fn plant(shape: Shape, fill: f64, seed: u64) -> (Grid, Grid) {
    let mut rng = Rng::new(seed);
    let size = shape.size();
    let mut labels: Vec<u8> = (1..=size as u8).collect();
    rng.shuffle(&mut labels);
    let offset = |row: usize| row * shape.box_columns() + row / shape.box_rows();
    let solution: Vec<u8> = (0..shape.area())
        .map(|cell| labels[(offset(cell / size) + cell) % size])
        .collect();
    let mut givens: Vec<u8> = solution
        .iter()
        .map(|&value| if rng.chance(fill) { value } else { 0 })
        .collect();
    givens[rng.below(shape.area())] = 0;
    (
        Grid::new(shape, givens).unwrap(),
        Grid::new(shape, solution).unwrap(),
    )
}

/// [`plant`] on small, rectangular and larger boards, from empty to nearly full.
pub fn planted() -> impl Strategy<Value = (Grid, Grid)> {
    let boxes = prop::sample::select(vec![
        (2, 2),
        (2, 3),
        (3, 2),
        (3, 3),
        (3, 3),
        (3, 4),
        (4, 4),
        (3, 6),
        (5, 5),
    ]);
    (boxes, 0.0..0.9, any::<u64>()).prop_map(|((rows, columns), fill, seed)| {
        plant(Shape::new(rows, columns).unwrap(), fill, seed)
    })
}

fn split_pairs(pairs: &str) -> impl Iterator<Item = (&str, &str)> {
    pairs
        .split_whitespace()
        .map(|pair| pair.split_once('=').unwrap())
}

/// The declared values of some parameters, with `key=value` pairs over them.
pub fn parameters<S: Parameters>(pairs: &str) -> S {
    let mut declarations = Declarations::new(Declared::by::<S>(), "");
    for (key, text) in split_pairs(pairs) {
        declarations.set(key, declarations.parse("", key, text).unwrap());
    }
    S::read(&declarations.resolve())
}

/// A preset, with `key=value` pairs over it.
pub fn solver(name: &str, preset: &str, pairs: &str) -> SolverBuilder {
    let mut builder = method(name).unwrap().solver().preset(preset);
    for (key, value) in split_pairs(pairs) {
        builder = builder.param(key, value);
    }
    builder
}

/// The same, as the method's own struct.
pub fn settings<S: Parameters>(name: &str, preset: &str, pairs: &str) -> S {
    S::read(solver(name, preset, pairs).build().unwrap().params())
}

/// Whole numbers are kept small.
fn random_value(kind: Kind, rng: &mut Rng) -> String {
    match kind {
        Kind::Int(least, most) => {
            let span = (most - least).min(150) as usize;
            (least + rng.below(span + 1) as u64).to_string()
        }
        Kind::Real(least, most) => (least + rng.unit() * (most - least)).to_string(),
        Kind::Choice(names) => rng.choose(&names).to_string(),
    }
}

/// A selection works on no genes, and so needs none.
fn has_vector_form(plugin: &crate::Plugin) -> bool {
    plugin.vector_form.is_some() || plugin.slot.name() == "selection"
}

/// Any combination of parameters that the method accepts.
pub fn any_settings<S: Parameters + std::fmt::Debug>(
    name: &str,
) -> impl Strategy<Value = S> + use<S> {
    let method = method(name).unwrap();
    any::<u64>().prop_map(move |seed| {
        let mut rng = Rng::new(seed);
        loop {
            let mut builder = method.solver();
            for param in method.params() {
                // A long walk of `evict` would take all the time.
                let value = match &*param.name {
                    "steps" => (0.01 + rng.unit()).to_string(),
                    _ => random_value(param.kind, &mut rng),
                };
                builder = builder.param(&param.name, value);
            }
            if let Ok(solver) = builder.build()
                && solver.params().plugins().all(has_vector_form)
            {
                return S::read(solver.params());
            }
        }
    })
}
