//! Which of the shared flags each command has no use for.
//!
//! Every command accepts them all, so that no script breaks. But its help shows only those that it
//! uses, and it warns of the others.

use clap::parser::ValueSource;
use clap::{ArgMatches, Command};

/// The ids of the flags that say how puzzles are read or made.
const OF_PUZZLES: [&str; 3] = ["shape", "rules", "symbols"];
const OF_THE_LOG: [&str; 2] = ["verbose", "log"];
const FORMAT: &str = "written";

fn unused_by(command: &str) -> Vec<&'static str> {
    match command {
        "generate" => vec!["symbols"],
        "tui" => vec![FORMAT, "output"],
        "bench" => [&OF_PUZZLES[..], &[FORMAT]].concat(),
        "tune" => vec!["shape", "symbols", FORMAT],
        "methods" => [&OF_PUZZLES[..], &OF_THE_LOG].concat(),
        "report" | "completions" | "man" => [&OF_PUZZLES[..], &OF_THE_LOG, &[FORMAT]].concat(),
        _ => Vec::new(),
    }
}

/// Hides from the help of each command the flags that it does not use.
pub fn hide_unused(program: Command) -> Command {
    let shared: Vec<_> = program.get_arguments().cloned().collect();
    program.mut_subcommands(|command| {
        let unused = unused_by(command.get_name());
        // A command's own flag takes the place of the shared one with the same id.
        let hidden = shared
            .iter()
            .filter(|flag| unused.contains(&flag.get_id().as_str()))
            .map(|flag| flag.clone().hide(true));
        command.args(hidden)
    })
}

/// A warning for each flag that was given to a command that does not use it.
pub fn warnings(program: &Command, given: &ArgMatches) -> Vec<String> {
    let Some((name, given)) = given.subcommand() else {
        return Vec::new();
    };
    let unused = unused_by(name);
    program
        .get_arguments()
        .filter(|flag| unused.contains(&flag.get_id().as_str()))
        .filter(|flag| given.value_source(flag.get_id().as_str()) == Some(ValueSource::CommandLine))
        .filter_map(|flag| flag.get_long())
        .map(|flag| format!("`{name}` does not use --{flag}, so it has no effect"))
        .collect()
}
