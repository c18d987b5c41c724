//! The arguments of `check`, `rate` and `generate`.

use std::ffi::OsString;
use std::time::Duration;

use crate::{Level, Symmetry};
use clap::Args;

use super::values::{count, percent, seconds, threads};

#[derive(Args)]
pub struct BatchArgs {
    /// A file, a folder, a puzzle, sample:NAME, set:NAME, or - for standard input (the default)
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<OsString>,
    /// Give up on a puzzle after this long [default: never]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// How many puzzles are worked on at the same time [default: one for each core]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    pub threads: Option<usize>,
}

#[derive(Args)]
pub struct CheckArgs {
    #[command(flatten)]
    pub batch: BatchArgs,
    /// Stop counting a puzzle's solutions at this many
    #[arg(long, value_name = "N", default_value = "2", value_parser = count, allow_negative_numbers = true)]
    pub max_solutions: u64,
}

#[derive(Args)]
pub struct RateArgs {
    #[command(flatten)]
    pub batch: BatchArgs,
    /// Print each step in words
    #[arg(long)]
    pub explain: bool,
}

#[derive(Args)]
pub struct GenerateArgs {
    /// The number of cells in a row [default: 9]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub size: Option<usize>,
    /// How many puzzles to make. Each takes the next seed
    #[arg(long, value_name = "N", default_value = "1", value_parser = count, allow_negative_numbers = true)]
    pub count: u64,
    /// How hard the puzzles are: easy, medium, hard or extreme [default: any]
    #[arg(long)]
    pub level: Option<Level>,
    /// The pattern of the givens: none, rotate180, rotate90, mirror, flip or diagonal
    #[arg(long, value_name = "KIND", default_value = "none")]
    pub symmetry: Symmetry,
    /// Keep this share of a random full grid as givens, as benchmarks do. Such a puzzle may have many solutions
    #[arg(long, value_name = "PERCENT", conflicts_with = "level", value_parser = percent, allow_negative_numbers = true)]
    pub fill: Option<f64>,
    /// The seed of the random numbers. The same seed gives the same puzzle [default: a new one, which is printed]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub seed: Option<u64>,
    /// How many puzzles are worked on at the same time [default: one for each core]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    pub threads: Option<usize>,
}
