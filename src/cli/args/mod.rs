//! The command line.

mod generate;
mod shared;
mod solve;
mod tools;
mod tune;
mod values;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand};

pub use self::generate::GenerateArgs;
pub use self::shared::{Format, Shared};
pub use self::solve::{Recording, SolveArgs};
pub use self::tools::{BatchArgs, BookletArgs, CheckArgs, ConvertArgs, RateArgs};
pub use self::tune::{PlanFlags, TuneArgs};
use self::values::threads;
use crate::lab::Shard;

pub const EXAMPLES: &str = "Examples:
  evodoku                                           open the screen
  evodoku solve puzzles.txt                         print the answers
  evodoku solve sample:hard -m ga                   use the genetic algorithm
  evodoku solve sample:hard -m ga --repeat 100      measure its success rate and times
  evodoku solve sample:easy -m ga --preset cells -p population=200 --plot run.svg
  evodoku generate --level hard | evodoku rate --explain
  evodoku methods ga                                list its presets and parameters";

const BENCH_EXAMPLES: &str = r#"Examples:
  evodoku bench plan.toml --dry-run
  evodoku bench plan.toml --out results             run it again to resume
  evodoku report results --figures pdf,png --only selection=rank
  evodoku report results --ioh results-ioh

A plan:
  puzzles = ["sample:easy", "sample:hard"]
  seeds = 20
  max_evals = 1_000_000

  [[run]]
  method = "ga"
  sweep = { population = [64, 128], upset = [0.05, 0.1] }

  [[figure]]
  name = "by-population"
  kind = "bars"
  x = "population"
  y = "iterations"
  series = "group"

`evodoku plan` lists whole plans to start from."#;

/// Solve Sudoku of any size with evolutionary and other metaheuristic methods.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, max_term_width = 110, args_override_self = true)]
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
    /// Say whether each puzzle has one solution, several or none
    #[command(
        after_help = "Examples:\n  evodoku check puzzles.txt\n  evodoku check puzzle.csv --max-solutions 1000 --format json"
    )]
    Check(CheckArgs),
    /// Write puzzles in another format, or as a booklet to print
    #[command(
        after_help = "Examples:\n  evodoku convert book.xlsx --format line\n  evodoku convert puzzles.txt -o book.pdf --per-page 6 --solutions\n  evodoku convert old.txt new.txt --distinct -o all.txt"
    )]
    Convert(ConvertArgs),
    /// Say how hard each puzzle is for a person, on the scale of Sudoku Explainer
    #[command(
        after_help = "Examples:\n  evodoku rate puzzles.txt --format csv\n  evodoku rate sample:hard --explain\n  evodoku rate game.txt --hint"
    )]
    Rate(RateArgs),
    /// Make puzzles with exactly one solution, at random or to order
    #[command(after_help = generate::EXAMPLES)]
    Generate(Box<GenerateArgs>),
    /// List the methods, or the presets and parameters of one
    Methods(MethodsArgs),
    /// List the plans of the studies, or print one to start from
    #[command(after_help = "Examples:\n  evodoku plan\n  evodoku plan textbook -o plan.toml")]
    Plan {
        /// The name or the number of a study
        name: Option<String>,
    },
    /// Run every puzzle, setting and seed of a plan, and report on them
    #[command(after_help = BENCH_EXAMPLES)]
    Bench(BenchArgs),
    /// Find good parameters on some puzzles, and test them on others
    #[command(after_help = tune::EXAMPLES)]
    Tune(Box<TuneArgs>),
    /// Turn stored runs into a page, a table and charts
    #[command(after_help = BENCH_EXAMPLES)]
    Report(ReportArgs),
    /// Open the screen, to pick a puzzle and watch a method work
    Tui {
        /// A file, a folder, a puzzle, sample:NAME or set:NAME to start with
        input: Option<OsString>,
    },
    /// Print a script of completions for a shell
    #[command(
        after_help = "Example:\n  evodoku completions bash -o ~/.local/share/bash-completion/completions/evodoku"
    )]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    #[command(after_help = "Example:\n  evodoku man | man -l -")]
    Man,
}

#[derive(Args)]
pub struct MethodsArgs {
    /// The method to describe
    pub method: Option<String>,
    /// Describe the parameters as this preset sets them [default: tuned]
    #[arg(long, value_name = "NAME", requires = "method")]
    pub preset: Option<String>,
    /// Also show the parameters that do nothing in the preset
    #[arg(long, requires = "method")]
    pub all: bool,
}

#[derive(Args)]
pub struct BenchArgs {
    /// The file that lists the puzzles, settings and seeds
    #[arg(value_name = "PLAN.toml")]
    pub plan: PathBuf,
    /// The folder that stores the runs. Runs that are already there are not made again
    #[arg(long, value_name = "DIR", required_unless_present = "dry_run")]
    pub out: Option<PathBuf>,
    /// How many runs are made at the same time [default: one for each core]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    pub threads: Option<usize>,
    /// Divide the runs into N parts, and make only part I. Use it to share a plan among machines
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
    /// Only check the plan. It prints the number of runs, and the longest that they could take
    #[arg(long)]
    pub dry_run: bool,
}

#[derive(Args)]
pub struct ReportArgs {
    /// The folder that `bench` wrote
    #[arg(value_name = "DIR")]
    pub store: PathBuf,
    /// Write the page, the table and the charts here, and leave the store untouched
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// Also write each chart in these formats: pdf, png. Later reports in that folder draw them again
    #[arg(long, value_name = "FORMAT,…", value_delimiter = ',')]
    pub figures: Vec<crate::lab::Picture>,
    /// Chart only the settings whose names have these words, such as "selection=rank". It may be repeated
    #[arg(long, value_name = "WORDS", value_delimiter = ',')]
    pub only: Vec<String>,
    /// Also export the runs in IOHprofiler's format
    #[arg(long, value_name = "DIR")]
    pub ioh: Option<PathBuf>,
}

impl Cli {
    /// The commands, each with the shared flags that it takes.
    pub fn program() -> clap::Command {
        let program = Self::command();
        let flags: Vec<_> = program.get_arguments().cloned().collect();
        program.mut_subcommands(|command| {
            let name = command.get_name().to_owned();
            let taken = flags.iter().filter(|flag| shared::takes(&name, flag));
            // clap hands the value of a global flag up to the program, where `Shared` reads it.
            command.args(taken.map(|flag| flag.clone().global(true)))
        })
    }

    /// Reads the arguments. A mistake ends the program.
    pub fn read(arguments: impl IntoIterator<Item = OsString>) -> Self {
        Self::try_read(arguments).unwrap_or_else(|error| error.exit())
    }

    fn try_read(arguments: impl IntoIterator<Item = OsString>) -> Result<Self, clap::Error> {
        let mut program = Self::program();
        let given = program.try_get_matches_from_mut(arguments)?;
        // clap has read the flags before the command's name without knowing the command.
        let command = given.subcommand_name().unwrap_or("tui");
        let misplaced = program.get_arguments().find(|flag| {
            let source = given.value_source(flag.get_id().as_str());
            source == Some(ValueSource::CommandLine) && !shared::takes(command, flag)
        });
        if let Some(flag) = misplaced.and_then(clap::Arg::get_long) {
            let message =
                format!("unexpected argument '--{flag}' found; `{command}` does not take it");
            return Err(program.error(ErrorKind::UnknownArgument, message));
        }
        let cli = Self::from_arg_matches(&given)?;
        if cli.shared.format().is_a_picture() && !["convert", "generate"].contains(&command) {
            let message = "only `convert` and `generate` write SVG and PDF; \
                           pipe this command into `evodoku convert`";
            return Err(program.error(ErrorKind::InvalidValue, message));
        }
        Ok(cli)
    }
}
