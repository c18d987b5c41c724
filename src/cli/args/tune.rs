//! The arguments of `tune`.

use std::path::PathBuf;

use clap::Args;

use super::solve::Limits;
use super::values::{pair, threads, whole};
use crate::Presolve;

pub const EXAMPLES: &str = r#"Examples:
  evodoku tune puzzles.txt -m ga --preset classic
  evodoku tune puzzles.txt -m ga --preset classic --tune population,mutation --out small
  evodoku tune plan.toml --out tuning               again to resume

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
    /// Runs side by side [default: one for each core]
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
    /// The method to tune; `evodoku methods` lists them
    #[arg(short, long)]
    pub method: Option<String>,
    /// The method's settings to start from [default: tuned]
    #[arg(long, value_name = "NAME")]
    pub preset: Option<String>,
    /// Set one parameter, which is then not tuned; may be repeated
    #[arg(short, long = "param", value_name = "KEY=VALUE", value_parser = pair)]
    pub params: Vec<(String, String)>,
    /// Logic applied first: none, candidates, singles or full [default: the preset's]
    #[arg(long, value_name = "LEVEL")]
    pub presolve: Option<Presolve>,
    /// Tune only these parameters
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    pub tune: Vec<String>,
    /// Puzzles to judge the winner on [default: a third of the puzzles is held back]
    #[arg(long, value_name = "INPUT")]
    pub test: Vec<String>,
    /// The most runs that the search may make [default: 2000]
    #[arg(long, value_name = "N", value_parser = whole, allow_negative_numbers = true)]
    pub tuning_runs: Option<u64>,
    /// The seed of the search [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub seed: Option<u64>,
}
