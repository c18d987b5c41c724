//! The command line.

mod solve;
mod tools;
mod tune;
mod unused;
mod values;

use std::ffi::OsString;
use std::path::PathBuf;

use crate::Shape;
use crate::format::Hints;
use crate::lab::Shard;
use clap::{ArgAction, Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};

pub use self::solve::{Recording, SolveArgs};
pub use self::tools::{CheckArgs, GenerateArgs, RateArgs};
pub use self::tune::{PlanFlags, TuneArgs};
use self::values::{rule, threads};

const EXAMPLES: &str = "Examples:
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
  sweep = { population = [64, 128], upset = [0.05, 0.1] }"#;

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
    /// Write puzzles in another format, or as an SVG to print
    #[command(
        after_help = "Examples:\n  evodoku convert book.xlsx --format line\n  evodoku convert sample:hard -o hard.svg"
    )]
    Convert {
        /// A file, a folder, a puzzle, sample:NAME, or - for standard input (the default)
        #[arg(value_name = "INPUT")]
        inputs: Vec<OsString>,
    },
    /// Say how hard each puzzle is for a person, on the scale of Sudoku Explainer
    #[command(
        after_help = "Examples:\n  evodoku rate puzzles.txt --format csv\n  evodoku rate sample:hard --explain"
    )]
    Rate(RateArgs),
    /// Make puzzles with exactly one solution
    #[command(
        after_help = "Examples:\n  evodoku generate --level hard --symmetry rotate180 --count 10\n  evodoku generate --size 49 --fill 50 --seed 1\n\n\
                      Puzzle k uses seed + k, so sets with near seeds share puzzles. For separate sets, keep the seeds\n\
                      at least --count apart:\n  \
                      evodoku generate --count 100 --seed 1 -o train.txt\n  \
                      evodoku generate --count 100 --seed 1001 -o test.txt"
    )]
    Generate(GenerateArgs),
    /// List the methods, or the presets and parameters of one
    Methods(MethodsArgs),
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
        /// A file, a folder, a puzzle or sample:NAME to start with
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
#[command(next_help_heading = "Input and output")]
pub struct Shared {
    /// How the results are written. Only convert and generate can write `svg` [default: grid]
    #[arg(long = "format", global = true, value_enum, value_name = "FORMAT")]
    written: Option<Written>,
    /// The rows and columns of a box, such as 3x2. Give this if the boxes have an unusual shape
    #[arg(long = "box", global = true, value_name = "RxC")]
    pub shape: Option<Shape>,
    /// The rules of puzzles whose file names none: latin, diagonal or windoku. With `classic`, the rules
    /// that a file names are ignored. The command `generate` also takes jigsaw and killer
    #[arg(long, global = true, value_name = "RULE,…", value_delimiter = ',', value_parser = rule)]
    pub rules: Vec<String>,
    /// The characters that stand for 1, 2, 3, and so on. Give this if a file's symbols are ambiguous
    #[arg(long, global = true, value_name = "CHARS")]
    pub symbols: Option<String>,
    /// Write results to FILE instead of standard output
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Log each run. Give it twice to log what happens inside a run too
    #[arg(short, long, global = true, action = ArgAction::Count)]
    pub verbose: u8,
    /// Write the log to FILE instead of standard error
    #[arg(long, global = true, value_name = "FILE")]
    pub log: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Written {
    Grid,
    Line,
    Json,
    Csv,
    Svg,
}

/// The formats that every command has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Grid,
    Line,
    Json,
    Csv,
}

#[derive(Args)]
pub struct MethodsArgs {
    /// The method to describe
    pub method: Option<String>,
    /// Describe the parameters as this preset sets them [default: tuned]
    #[arg(long, value_name = "NAME", requires = "method")]
    pub preset: Option<String>,
    /// Also show the parameters that do nothing in the preset
    #[arg(long)]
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
    /// The commands and their flags, as help shows them.
    pub fn program() -> clap::Command {
        unused::hide_unused(Self::command())
    }

    /// Reads the arguments, and warns of flags that have no effect. A mistake ends the program.
    pub fn read(arguments: impl IntoIterator<Item = OsString>) -> Self {
        let mut program = Self::program();
        let given = program
            .try_get_matches_from_mut(arguments)
            .unwrap_or_else(|error| error.exit());
        for warning in unused::warnings(&program, &given) {
            super::console::note(&format!("warning: {warning}"));
        }
        Self::from_arg_matches(&given).unwrap_or_else(|error| error.exit())
    }

    pub fn misplaces_svg(&self) -> bool {
        self.shared.written == Some(Written::Svg)
            && !matches!(
                self.command,
                Some(Command::Convert { .. } | Command::Generate(_))
            )
    }
}

impl Shared {
    pub fn format(&self) -> Format {
        match self.written {
            Some(Written::Line) => Format::Line,
            Some(Written::Json) => Format::Json,
            Some(Written::Csv) => Format::Csv,
            Some(Written::Grid | Written::Svg) | None => Format::Grid,
        }
    }

    pub fn wants_svg(&self) -> bool {
        let is_named_so = || {
            self.output
                .as_ref()
                .and_then(|path| path.extension())
                .is_some_and(|ending| ending.eq_ignore_ascii_case("svg"))
        };
        self.written
            .map_or_else(is_named_so, |written| written == Written::Svg)
    }

    pub fn hints(&self) -> Result<Hints, crate::Error> {
        let mut hints = Hints::new(self.shape, self.symbols.as_deref())?;
        for word in &self.rules {
            hints.add_rule(word)?;
        }
        Ok(hints)
    }
}
