//! The commands and the screen of the `evodoku` program, so that another program can carry them.

mod args;
mod batch;
mod bench;
mod check;
mod console;
mod convert;
mod evolve;
mod exit;
mod generate;
mod guard;
mod input;
mod log;
mod manual;
mod methods;
mod outputs;
mod pipeline;
mod plan;
mod progress;
mod rate;
mod records;
mod report;
mod results;
mod solve;
mod summary;
mod tui;
mod tune;
mod unpack;
mod writer;

use std::ffi::OsString;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use anyhow::Result;

use self::args::{Cli, Command};
use self::exit::Exit;
use self::results::Results;

/// Runs the command that the process's arguments name, as `evodoku` does.
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     evodoku::cli::main()
/// }
/// ```
pub fn main() -> ExitCode {
    ExitCode::from(main_with(std::env::args_os()))
}

/// The same for these arguments, of which the first is the program's name. Returns the exit status.
pub fn main_with(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let result = run(Cli::read(arguments)).and_then(|exit| log::check().map(|()| exit));
    let exit = conclude(result);
    // Under Python, nothing else would.
    let _ = std::io::stdout().flush();
    exit as u8
}

fn run(Cli { command, shared }: Cli) -> Result<Exit> {
    let show = |text: Vec<u8>| Results::write_only(&text, &shared);
    match command {
        Some(Command::Solve(args)) => solve::run(&args, &shared),
        Some(Command::Check(args)) => check::run(&args, &shared),
        Some(Command::Convert(args)) => convert::run(&args, &shared),
        Some(Command::Rate(args)) => rate::run(&args, &shared),
        Some(Command::Generate(args)) => generate::run(&args, &shared),
        Some(Command::Completions { shell }) => show(manual::completions(shell)),
        Some(Command::Man) => show(manual::man()?),
        Some(Command::Methods(args)) => show(methods::text(&args, shared.format())?),
        Some(Command::Plan { name }) => show(plan::text(name.as_deref())?.into()),
        Some(Command::Tune(args)) => tune::run(&args, &shared),
        Some(Command::Bench(args)) => bench::run(&args, &shared),
        Some(Command::Report(args)) => report::run(&args, &shared),
        Some(Command::Tui { input }) => tui::run(input.as_slice(), &shared),
        None if tui::has_terminal() => tui::run(&[], &shared),
        None => Ok(Cli::program().print_help().map(|()| Exit::Done)?),
    }
}

/// Reports an error, unless it is only that the reader of our output has left.
fn conclude(result: Result<Exit>) -> Exit {
    let error = match result {
        Ok(exit) => return exit,
        Err(error) => error,
    };
    let mut io_errors = error
        .chain()
        .filter_map(|cause| cause.downcast_ref::<std::io::Error>());
    if io_errors.any(|cause| cause.kind() == ErrorKind::BrokenPipe) {
        return Exit::Done;
    }
    console::error(&format!("{error:#}"));
    Exit::Refused
}
