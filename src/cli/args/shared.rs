//! The flags that several commands have, and which command has which.

use std::path::PathBuf;

use clap::{Arg, ArgAction, Args, ValueEnum};

use super::values::rule;
use crate::Shape;
use crate::format::Hints;

#[derive(Args)]
#[command(next_help_heading = "Input and output", next_display_order = 100)]
pub struct Shared {
    /// How the results are written. Only convert and generate can write `svg` and `pdf` [default: grid]
    #[arg(long, value_enum)]
    pub format: Option<Format>,
    /// The rows and columns of a box, such as 3x2. Give this if the boxes have an unusual shape
    #[arg(long = "box", value_name = "RxC")]
    pub shape: Option<Shape>,
    /// The rules of puzzles whose file names none: latin, diagonal or windoku. With `classic`, the rules
    /// that a file names are ignored. The command `generate` also takes jigsaw and killer
    #[arg(long, value_name = "RULE,…", value_delimiter = ',', value_parser = rule)]
    pub rules: Vec<String>,
    /// The characters that stand for 1, 2, 3, and so on. Give this if a file's symbols are ambiguous
    #[arg(long, value_name = "CHARS")]
    pub symbols: Option<String>,
    /// Write results to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Log each run. Give it twice to log what happens inside a run too
    #[arg(short, long, action = ArgAction::Count)]
    pub verbose: u8,
    /// Write the log to FILE instead of standard error
    #[arg(long, value_name = "FILE")]
    pub log: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Grid,
    Line,
    Json,
    Csv,
    Svg,
    Pdf,
}

impl Format {
    pub fn is_a_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Pdf)
    }
}

/// Whether the command of this name takes one of the shared flags.
pub fn takes(command: &str, flag: &Arg) -> bool {
    let flags: &[&str] = match command {
        "solve" | "check" | "rate" | "convert" => return true,
        "generate" => &["format", "box", "rules", "output", "verbose", "log"],
        "tui" => &["box", "rules", "symbols", "verbose", "log"],
        "tune" => &["rules", "output", "verbose", "log"],
        "bench" => &["output", "verbose", "log"],
        "methods" => &["format", "output"],
        _ => &["output"],
    };
    flag.get_long().is_some_and(|name| flags.contains(&name))
}

impl Shared {
    pub fn format(&self) -> Format {
        self.format.unwrap_or(Format::Grid)
    }

    /// The same for a command that can draw puzzles. There, `-o book.pdf` is enough to ask for PDF.
    pub fn format_of_puzzles(&self) -> Format {
        let ending = self
            .output
            .as_ref()
            .and_then(|path| path.extension()?.to_str());
        let named = ending.and_then(|ending| Format::from_str(ending, true).ok());
        let picture = named.filter(|format| format.is_a_picture());
        self.format.or(picture).unwrap_or(Format::Grid)
    }

    pub fn hints(&self) -> Result<Hints, crate::Error> {
        let mut hints = Hints::new(self.shape, self.symbols.as_deref())?;
        for word in &self.rules {
            hints.add_rule(word)?;
        }
        Ok(hints)
    }
}
