//! The arguments of `solve`.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use crate::methods::Recipe;
use crate::{Budget, Presolve};
use clap::Args;

use super::values::{count, pair, seconds, threads, whole};

#[derive(Args)]
pub struct SolveArgs {
    /// A file, a folder, a puzzle, sample:NAME, set:NAME, or - for standard input (the default)
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<OsString>,
    /// The method to solve with. `evodoku methods` lists them
    #[arg(short, long, default_value = "auto")]
    pub method: String,
    /// A named set of values for the method's parameters [default: tuned]
    #[arg(long, value_name = "NAME")]
    pub preset: Option<String>,
    /// Set one parameter, as in -p population=200. It may be repeated
    #[arg(short, long = "param", value_name = "KEY=VALUE", value_parser = pair)]
    pub params: Vec<(String, String)>,
    /// How much logic is applied before the search: none, candidates, singles or full [default: the preset's]
    #[arg(long, value_name = "LEVEL")]
    pub presolve: Option<Presolve>,
    /// The seed of the random numbers. The same seed gives the same run [default: a new one, which is printed]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub seed: Option<u64>,
    /// How many times each puzzle is solved. Each run takes the next seed
    #[arg(long, value_name = "N", default_value = "1", value_parser = count, allow_negative_numbers = true)]
    pub repeat: u64,
    /// How many runs are made at the same time. On a lone large board, auto and guided take a
    /// walker for each thread [default: one for each core]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    pub threads: Option<usize>,
    #[command(
        flatten,
        next_help_heading = "Limits of each run (with none given: 10 s, or 60 s for an exact method)"
    )]
    pub limits: Limits,
    #[command(flatten)]
    pub recording: Recording,
}

#[derive(Args)]
pub struct Limits {
    /// Stop after this many seconds. With `inf`, there is no time limit
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Stop after this many evaluations. An evaluation is one grid or move that is scored
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    max_evals: Option<u64>,
    /// Stop after this many iterations. An iteration is one generation or one move
    #[arg(long, value_name = "N", value_parser = whole, allow_negative_numbers = true)]
    max_iters: Option<u64>,
    /// Stop after this many iterations in which the best fitness has not improved
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
    max_stale: Option<u64>,
}

#[derive(Args)]
#[command(next_help_heading = "Recording")]
pub struct Recording {
    /// Write the settings, and the fitness at every iteration, to this file
    #[arg(long, value_name = "FILE.csv")]
    pub trace: Option<PathBuf>,
    /// Trace only every Nth iteration
    #[arg(long, value_name = "N", requires = "trace", value_parser = count)]
    pub trace_every: Option<u64>,
    /// Trace the fitness of every individual too
    #[arg(long, requires = "trace")]
    pub trace_population: bool,
    /// Chart the fitness by iteration, as .svg, .png or .pdf. Several runs are averaged
    #[arg(long, value_name = "FILE")]
    pub plot: Option<PathBuf>,
    /// Say why an unsolved run stalled, and what to change
    #[arg(long)]
    pub diagnose: bool,
}

impl SolveArgs {
    pub fn recipe(&self) -> Recipe {
        Recipe {
            method: self.method.clone(),
            preset: self.preset.clone(),
            params: self.params.clone(),
            presolve: self.presolve,
            seed: self.seed,
            budget: self.limits.budget(),
        }
    }
}

impl Limits {
    pub fn budget(&self) -> Budget {
        Budget {
            time_limit: self.time_limit,
            max_evals: self.max_evals,
            max_iters: self.max_iters,
            max_stale: self.max_stale,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Cli, Command};
    use super::*;
    use crate::Shape;

    #[cfg(unix)]
    #[test]
    fn the_command_of_a_recipe_reads_back() {
        let mut recipe = Recipe::new("ga");
        let keys = [
            "preset",
            "p.mutation",
            "presolve",
            "seed",
            "max_evals",
            "max_iters",
            "max_stale",
            "time_limit",
        ];
        for (key, value) in keys
            .into_iter()
            .zip(["boxes", "5%", "singles", "7", "9", "0", "3", "0.25"])
        {
            recipe.set(key, value).unwrap();
        }
        let command = recipe.command("Ada's $puzzles.txt", Shape::new(3, 2).unwrap());
        let cli = Cli::read(
            shlex::split(&command)
                .unwrap()
                .into_iter()
                .map(OsString::from),
        );
        let Some(Command::Solve(args)) = cli.command else {
            panic!("{command}");
        };
        assert_eq!(args.recipe(), recipe);
        assert_eq!(args.inputs, ["Ada's $puzzles.txt"]);
        assert_eq!(cli.shared.shape, Shape::new(3, 2).ok());
    }
}
