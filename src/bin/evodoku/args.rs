//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgAction, Args, Parser, Subcommand, ValueEnum};
use evodoku::lab::Shard;
use evodoku::{Budget, Presolve, Shape, Solver};

const EXAMPLES: &str = "Examples:
  evodoku                                           the screen
  evodoku solve puzzles.txt                         the answers, at once
  evodoku solve sample:hard -m ga                   by the genetic algorithm
  evodoku solve sample:hard -m ga --repeat 100      success rate and times
  evodoku solve sample:easy -m ga --preset cells -p population=200 --plot run.svg
  evodoku methods ga                                its presets and parameters";

const BENCH_EXAMPLES: &str = r#"Examples:
  evodoku bench plan.toml --dry-run
  evodoku bench plan.toml --out results             again to resume
  evodoku report results --ioh results-ioh

A plan:
  puzzles = ["sample:easy", "sample:hard"]
  seeds = 20
  max_evals = 1_000_000

  [[run]]
  method = "ga"
  sweep = { population = [64, 128], upset = [0.05, 0.1] }"#;

/// Solve Sudoku of any size with evolutionary and other metaheuristic methods.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, max_term_width = 110)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub shared: Shared,
}

#[derive(Subcommand)]
pub enum Command {
    /// Solve puzzles
    #[command(after_help = EXAMPLES)]
    Solve(Box<SolveArgs>),
    /// List the methods, or the presets and parameters of one
    Methods {
        /// The method to describe
        method: Option<String>,
    },
    /// Run every puzzle, setting and seed of a plan, and report on them
    #[command(after_help = BENCH_EXAMPLES)]
    Bench(BenchArgs),
    /// Turn stored runs into a page, a table and charts
    #[command(after_help = BENCH_EXAMPLES)]
    Report {
        /// The folder that `bench` wrote
        #[arg(value_name = "DIR")]
        store: PathBuf,
        /// Also export the runs in IOHprofiler's format
        #[arg(long, value_name = "DIR")]
        ioh: Option<PathBuf>,
    },
    /// Open the screen, to pick a puzzle and watch a method work
    Tui {
        /// A file, a folder, a puzzle or sample:NAME to start with
        input: Option<OsString>,
    },
}

#[derive(Args)]
#[command(next_help_heading = "Input and output")]
pub struct Shared {
    /// How results are written
    #[arg(long, global = true, value_enum, default_value = "grid")]
    pub format: Format,
    /// Rows by columns of a box, if not the usual ones for the size
    #[arg(long = "box", global = true, value_name = "RxC")]
    pub shape: Option<Shape>,
    /// Write results to FILE instead of standard output
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Log each run; twice for events within a run
    #[arg(short, long, global = true, action = ArgAction::Count)]
    pub verbose: u8,
    /// Write the log to FILE instead of standard error
    #[arg(long, global = true, value_name = "FILE")]
    pub log: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Grid,
    Line,
    Json,
    Csv,
}

#[derive(Args)]
pub struct SolveArgs {
    /// A file, a folder, a puzzle, sample:NAME, or - for standard input (the default)
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<OsString>,
    /// The method; `evodoku methods` lists them
    #[arg(short, long, default_value = "auto")]
    pub method: String,
    /// The method's settings to start from [default: tuned]
    #[arg(long, value_name = "NAME")]
    pub preset: Option<String>,
    /// Set one parameter; may be repeated
    #[arg(short, long = "param", value_name = "KEY=VALUE", value_parser = pair)]
    pub params: Vec<(String, String)>,
    /// Logic applied first: none, candidates, singles or full [default: the preset's]
    #[arg(long, value_name = "LEVEL")]
    pub presolve: Option<Presolve>,
    /// The seed of the first run [default: drawn, and reported]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub seed: Option<u64>,
    /// Runs of each puzzle; run k uses seed + k
    #[arg(long, value_name = "N", default_value = "1", value_parser = count, allow_negative_numbers = true)]
    pub repeat: u64,
    /// Runs side by side [default: one for each core]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    pub threads: Option<usize>,
    #[command(flatten)]
    pub limits: Limits,
    #[command(flatten)]
    pub recording: Recording,
}

#[derive(Args)]
#[command(next_help_heading = "Limits of each run (with none given: 10 s, or 60 s for an exact method)")]
pub struct Limits {
    /// Stop after this long; `inf` for never
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Stop after scoring this many grids or moves
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    max_evals: Option<u64>,
    /// Stop after this many generations or moves
    #[arg(long, value_name = "N", value_parser = whole, allow_negative_numbers = true)]
    max_iters: Option<u64>,
    /// Stop after this many iterations without a new best
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    max_stale: Option<u64>,
}

#[derive(Args)]
#[command(next_help_heading = "Recording")]
pub struct Recording {
    /// Write the settings and the fitness of every iteration
    #[arg(long, value_name = "FILE.csv")]
    pub trace: Option<PathBuf>,
    /// Trace only every Nth iteration
    #[arg(long, value_name = "N", requires = "trace", value_parser = count)]
    pub trace_every: Option<u64>,
    /// Trace the fitness of every individual too
    #[arg(long, requires = "trace")]
    pub trace_population: bool,
    /// Chart the best, mean and worst fitness of the first run
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
}

#[derive(Args)]
pub struct BenchArgs {
    /// The plan
    #[arg(value_name = "PLAN.toml")]
    pub plan: PathBuf,
    /// The folder of the store; runs that it holds are not run again
    #[arg(long, value_name = "DIR", required_unless_present = "dry_run")]
    pub out: Option<PathBuf>,
    /// Runs side by side [default: one for each core]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    pub threads: Option<usize>,
    /// Run only share I of N, counted from 1
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
    /// Check the plan, and print the number of runs and the worst-case time
    #[arg(long)]
    pub dry_run: bool,
}

impl SolveArgs {
    pub fn solver(&self) -> Result<Solver, evodoku::Error> {
        let mut builder = evodoku::method(&self.method)?.solver().budget(self.limits.budget());
        if let Some(preset) = &self.preset {
            builder = builder.preset(preset);
        }
        if let Some(level) = self.presolve {
            builder = builder.presolve(level);
        }
        self.params.iter().fold(builder, |builder, (key, value)| builder.param(key, value)).build()
    }
}

impl Limits {
    pub fn budget(&self) -> Budget {
        let mut budget = Budget::default();
        (budget.time_limit, budget.max_evals) = (self.time_limit, self.max_evals);
        (budget.max_iters, budget.max_stale) = (self.max_iters, self.max_stale);
        budget
    }
}

fn pair(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .map(|(key, value)| (key.into(), value.into()))
        .ok_or("write KEY=VALUE, as in population=200")
}

fn whole(text: &str) -> Result<u64, &'static str> {
    evodoku::parse_count(text).ok_or("it must be a whole number, such as 5000, 2_000_000 or 2e6")
}

fn count(text: &str) -> Result<u64, &'static str> {
    Some(whole(text)?).filter(|&number| number > 0).ok_or("it must be 1 or more")
}

fn threads(text: &str) -> Result<usize, &'static str> {
    text.parse().ok().filter(|number| (1..=1024).contains(number)).ok_or("it must be from 1 to 1024")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse::<f64>()
        .ok()
        .filter(|&seconds| seconds > 0.0)
        .ok_or("it must be a number of seconds above 0")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}
