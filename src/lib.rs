//! Solve Sudoku of any size with evolutionary and other metaheuristic methods.
//!
//! ```
//! let puzzle = evodoku::format::sample("hard")?;
//! let solver = evodoku::method("ga")?.solver().param("population", 128).max_evals(20_000_000).build()?;
//! let outcome = solver.solve(&puzzle, 1)?;
//! assert_eq!(outcome.status(), evodoku::Status::Solved);
//! print!("{}", evodoku::format::framed(&outcome.grid));
//! # Ok::<(), evodoku::Error>(())
//! ```

// Some of the library is called only by the lab or the program, which a build may leave out.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

// Each module imports only from those above it.
mod usual_names;

mod error;

#[macro_use]
mod named;

mod clock;

mod maths;

mod threads;

mod board;

pub mod format;

mod logic;

mod simd;

#[macro_use]
mod search;

mod population;

mod local;

pub mod operators;

mod methods;

mod tools;

#[cfg(feature = "lab")]
pub mod lab;

#[cfg(feature = "cli")]
pub mod cli;

#[cfg(feature = "lab")]
#[doc(hidden)]
pub mod frontend;

#[cfg(test)]
mod testing;

pub use board::{Cage, Grid, Puzzle, Rule, Rules, Shape, verify};
pub use error::{Error, Fault, Place};
pub use logic::{Level, Presolve, Rating, Step};
pub use methods::{Recipe, method, methods, register};
pub use search::{
    Budget, Condition, Control, Evaluator, Kind, MethodInfo, Milestone, Observer, Outcome, Param,
    Parameters, Params, Plugin, Preset, Record, Rng, Run, Snapshot, Solver, SolverBuilder, Stats,
    Status, Stop, Underway, Value, draw_seed,
};
pub use simd::Simd;
pub use tools::{
    Check, Checker, Evolution, EvolutionProgress, Evolved, Generator, Hint, Order, Pattern,
    Ratings, Symmetry, Verdict,
};

#[doc(hidden)]
pub use search::macro_support;
