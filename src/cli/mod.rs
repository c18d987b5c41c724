//! The commands and the screen of the `evodoku` program, so that another program can carry them.

mod args;
mod batch;
mod bench;
mod check;
mod console;
mod convert;
mod generate;
mod guard;
mod input;
mod log;
mod manual;
mod methods;
mod outputs;
mod pipeline;
mod rate;
mod report;
mod results;
mod solve;
mod summary;
mod tui;

use std::io::ErrorKind;
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};

use crate::cli::args::{Cli, Command};

/// The exit status. Of several, the last listed wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Exit {
    #[default]
    Done = 0,
    Unsolved = 1,
    Refused = 2,
    Interrupted = 130,
}

/// Runs the command that the process's arguments name, as `evodoku` does.
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     evodoku::cli::main()
/// }
/// ```
pub fn main() -> ExitCode {
    let result = run(Cli::parse()).and_then(|exit| log::check().map(|()| exit));
    ExitCode::from(conclude(result) as u8)
}

fn run(cli: Cli) -> Result<Exit> {
    anyhow::ensure!(
        !cli.misplaces_svg(),
        "only `convert` and `generate` write SVG; pipe this command into `evodoku convert --format svg`"
    );
    match cli.command {
        Some(Command::Solve(args)) => solve::run(&args, &cli.shared),
        Some(Command::Check(args)) => check::run(&args, &cli.shared),
        Some(Command::Convert { inputs }) => convert::run(&inputs, &cli.shared),
        Some(Command::Rate(args)) => rate::run(&args, &cli.shared),
        Some(Command::Generate(args)) => generate::run(&args, &cli.shared),
        Some(Command::Completions { shell }) => manual::completions(shell, &cli.shared),
        Some(Command::Man) => manual::man(&cli.shared),
        Some(Command::Methods { method }) => methods::run(method.as_deref(), &cli.shared),
        Some(Command::Bench(args)) => bench::run(&args, &cli.shared),
        Some(Command::Report(args)) => report::run(&args, &cli.shared),
        Some(Command::Tui { input }) => tui::run(input.as_slice(), &cli.shared),
        None if tui::has_terminal() => tui::run(&[], &cli.shared),
        None => Ok(Cli::command().print_help().map(|()| Exit::Done)?),
    }
}

/// Reports an error, unless it is only that the reader of our output has left.
fn conclude(result: Result<Exit>) -> Exit {
    result.unwrap_or_else(|error| {
        let kinds = error
            .chain()
            .filter_map(|cause| cause.downcast_ref::<std::io::Error>())
            .map(std::io::Error::kind);
        if kinds.into_iter().any(|kind| kind == ErrorKind::BrokenPipe) {
            return Exit::Done;
        }
        console::error(&format!("{error:#}"));
        Exit::Refused
    })
}
