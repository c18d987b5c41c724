//! `evodoku completions` and `evodoku man`.

use anyhow::Result;
use clap_complete::Shell;

use crate::cli::args::{Cli, Shared};
use crate::cli::exit::Exit;
use crate::cli::guard::Guard;
use crate::cli::results::Results;

pub fn completions(shell: Shell, shared: &Shared) -> Result<Exit> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::program(), "evodoku", &mut script);
    write(&script, shared)
}

/// One page, with a section for each command.
pub fn man(shared: &Shared) -> Result<Exit> {
    let program = Cli::program().disable_help_subcommand(true);
    let mut page = Vec::new();
    let whole = clap_mangen::Man::new(program.clone());
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    whole.render_synopsis_section(&mut page)?;
    whole.render_description_section(&mut page)?;
    whole.render_options_section(&mut page)?;
    for command in program.get_subcommands() {
        let part = clap_mangen::Man::new(
            command
                .clone()
                .bin_name(format!("evodoku {}", command.get_name())),
        );
        let mut text = Vec::new();
        part.render_synopsis_section(&mut text)?;
        part.render_description_section(&mut text)?;
        part.render_options_section(&mut text)?;
        let text = String::from_utf8(text)?
            .replace(".SH SYNOPSIS", ".PP")
            .replace(".SH DESCRIPTION", ".PP")
            .replace(".SH OPTIONS", ".PP")
            .replace(".SH ", ".SS ");
        page.extend(
            format!(
                ".SH \"EVODOKU {}\"\n{text}",
                command.get_name().to_uppercase()
            )
            .bytes(),
        );
    }
    let examples = program
        .get_after_help()
        .map(ToString::to_string)
        .unwrap_or_default();
    page.extend(
        format!(
            ".SH EXAMPLES\n.nf{}\n.fi\n",
            examples.trim_start_matches("Examples:").replace('-', "\\-")
        )
        .bytes(),
    );
    write(&page, shared)
}

fn write(text: &[u8], shared: &Shared) -> Result<Exit> {
    let mut results = Results::open(shared, &Guard::default())?;
    results
        .push(text)
        .and_then(|()| results.flush())
        .map(|()| Exit::Done)
}
