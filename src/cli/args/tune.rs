//! The arguments of `tune`.

use std::path::PathBuf;

use clap::Args;

use super::solve::Limits;
use super::values::{pair, threads, whole};
use crate::Presolve;

pub const EXAMPLES: &str = r#"Examples:
  evodoku tune puzzles.txt -m ga --preset classic
  evodoku tune puzzles.txt -m ga --preset classic --tune population,mutation --out small
  evodoku tune plan.toml --out tuning               run it again to resume

A plan can also give ranges:
  puzzles = ["train.txt"]
  test = ["test.txt"]
  max_evals = 50_000
  tuning_runs = 3000

  [[run]]
  method = "ga"
  preset = "classic"
  tune = { population = { from = 20, to = 400, log = true }, selection = ["rank", "tournament"] }"#;

#[derive(Args)]
pub struct TuneArgs {
    /// A plan that ends in .toml, or files of puzzles
    #[arg(value_name = "INPUT", required = true)]
    pub inputs: Vec<String>,
    /// The folder for the runs, the report and best.toml
    #[arg(long, value_name = "DIR", default_value = "tuning")]
    pub out: PathBuf,
    /// How many runs are made at the same time [default: one for each core]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    pub threads: Option<usize>,
    #[command(flatten)]
    pub plan: PlanFlags,
    #[command(
        flatten,
        next_help_heading = "Limits of each run (with none given: 50,000 evaluations)"
    )]
    pub limits: Limits,
}

/// What a plan would say.
#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "Without a plan")]
pub struct PlanFlags {
    /// The method to tune. `evodoku methods` lists them
    #[arg(short, long)]
    pub method: Option<String>,
    /// The named set of parameter values that tuning starts from [default: tuned]
    #[arg(long, value_name = "NAME")]
    pub preset: Option<String>,
    /// Set one parameter, which is then not tuned. It may be repeated
    #[arg(short, long = "param", value_name = "KEY=VALUE", value_parser = pair)]
    pub params: Vec<(String, String)>,
    /// How much logic is applied before the search: none, candidates, singles or full [default: the preset's]
    #[arg(long, value_name = "LEVEL")]
    pub presolve: Option<Presolve>,
    /// Tune only these parameters
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    pub tune: Vec<String>,
    /// The puzzles that the winner is tested on [default: a third of the puzzles, which tuning does not see]
    #[arg(long, value_name = "INPUT")]
    pub test: Vec<String>,
    /// The most runs that tuning may make. More runs find better parameters [default: 2000]
    #[arg(long, value_name = "N", value_parser = whole, allow_negative_numbers = true)]
    pub tuning_runs: Option<u64>,
    /// The seed of the tuner's random numbers [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub seed: Option<u64>,
}
