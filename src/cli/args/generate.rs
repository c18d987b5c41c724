//! The arguments of `generate`.

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;

use super::tools::BookletArgs;
use super::values::{count, percent, seconds, threads};
use crate::{Level, Ratings, Recipe, Symmetry};

pub const EXAMPLES: &str = "Examples:
  evodoku generate --level hard --symmetry rotate180 --count 10
  evodoku generate --level easy --count 12 -o book.pdf --solutions
  evodoku generate --size 49 --fill 50 --seed 1
  evodoku generate --givens 17
  evodoku generate --pattern heart.txt --technique X-wing
  evodoku generate --hardest --time-limit 60 --plot course.svg
  evodoku generate --hard-for \"tabu classic\" --easy-for anneal

Puzzle k uses seed + k, so sets with near seeds share puzzles. For separate sets, keep the seeds
at least --count apart:
  evodoku generate --count 100 --seed 1 -o train.txt
  evodoku generate --count 100 --seed 1001 -o test.txt";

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
    /// The symmetry of the givens: none, rotate180, rotate90, mirror, flip or diagonal
    #[arg(long, value_name = "KIND", default_value = "none")]
    pub symmetry: Symmetry,
    /// Keep this share of a random full grid as givens, as benchmarks do. Such a puzzle may have many solutions
    #[arg(long, value_name = "PERCENT", conflicts_with = "level", value_parser = percent, allow_negative_numbers = true)]
    pub fill: Option<f64>,
    /// The seed of the random numbers. The same seed gives the same puzzle [default: a new one, which is printed]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub seed: Option<u64>,
    /// How many threads do the work [default: one for each core]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    pub threads: Option<usize>,
    #[command(flatten)]
    pub order: OrderArgs,
    #[command(flatten)]
    pub booklet: BookletArgs,
}

#[derive(Args)]
#[command(next_help_heading = "A puzzle to order, by evolution")]
pub struct OrderArgs {
    /// At most this many givens
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub givens: Option<usize>,
    /// Givens on just the cells that this drawing marks. `.`, `0` and `_` are blanks, and anything else is a mark
    #[arg(long, value_name = "FILE")]
    pub pattern: Option<PathBuf>,
    /// The hardest step, under the name that `rate` gives it, such as X-wing or "hidden triple"
    #[arg(long, value_name = "NAME")]
    pub technique: Option<String>,
    /// The range of the rating, such as 4.2..5
    #[arg(long, value_name = "FROM..TO")]
    pub rating: Option<Ratings>,
    /// The highest rating that is found within the budget
    #[arg(long)]
    pub hardest: bool,
    /// A high cost for this setting: a method, and perhaps a preset and parameters, as in "ga classic mutation=0.3"
    #[arg(long, value_name = "SETTING")]
    pub hard_for: Option<Recipe>,
    /// A low cost for this setting
    #[arg(long, value_name = "SETTING")]
    pub easy_for: Option<Recipe>,
    /// The time for each puzzle [default: 60, or 10 for --hardest, --hard-for and --easy-for]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// Score at most this many candidates for each puzzle. With no time limit, a seed then replays
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    pub max_evals: Option<u64>,
    /// Write a row for each generation to this file
    #[arg(long, value_name = "FILE.csv")]
    pub trace: Option<PathBuf>,
    /// Chart the course of the evolution, as .svg, .png or .pdf
    #[arg(long, value_name = "FILE")]
    pub plot: Option<PathBuf>,
}
