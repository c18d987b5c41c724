//! The arguments of `check`, `rate` and `convert`.

use std::ffi::OsString;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::{Args, value_parser};

use super::shared::Format;
use super::values::{count, seconds, threads};
use crate::format::booklet::{Booklet, Paper};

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
    /// Give only the next step. If the grid marks your entries, as in +5, a wrong entry comes first
    #[arg(long, conflicts_with = "explain")]
    pub hint: bool,
}

#[derive(Args)]
pub struct ConvertArgs {
    /// A file, a folder, a puzzle, sample:NAME, set:NAME, or - for standard input (the default)
    #[arg(value_name = "INPUT")]
    pub inputs: Vec<OsString>,
    /// Keep only the first of the puzzles that differ only by symmetry or relabelling
    #[arg(long)]
    pub distinct: bool,
    #[command(flatten)]
    pub booklet: BookletArgs,
}

#[derive(Args)]
#[command(next_help_heading = "A booklet, with -o FILE.pdf")]
pub struct BookletArgs {
    /// How many puzzles go on a page, from 1 to 12 [default: 4, or 1 for large boards]
    #[arg(long, value_name = "N", value_parser = value_parser!(u8).range(1..=12), allow_negative_numbers = true)]
    per_page: Option<u8>,
    /// Add the solutions at the back, with the givens marked
    #[arg(long)]
    solutions: bool,
    /// The size of the pages: a4 or letter [default: a4]
    #[arg(long, value_name = "SIZE")]
    paper: Option<Paper>,
}

impl BookletArgs {
    /// It fails if they are given for another format than PDF.
    pub fn booklet(&self, format: Format) -> Result<Booklet> {
        let is_any_given = self.per_page.is_some() || self.solutions || self.paper.is_some();
        ensure!(
            format == Format::Pdf || !is_any_given,
            "--per-page, --solutions and --paper are for a booklet; add -o book.pdf"
        );
        Ok(Booklet {
            paper: self.paper.unwrap_or_default(),
            per_page: self.per_page.map(usize::from),
            has_solutions: self.solutions,
        })
    }
}
