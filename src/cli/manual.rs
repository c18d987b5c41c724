//! `evodoku completions` and `evodoku man`.

use std::io::Write;

use anyhow::Result;
use clap_complete::Shell;
use clap_mangen::Man;

use super::args::Cli;

pub fn completions(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::program(), "evodoku", &mut script);
    script
}

/// One page, with a section for each command.
pub fn man() -> Result<Vec<u8>> {
    let program = Cli::program().disable_help_subcommand(true);
    let mut page = Vec::new();
    let whole = Man::new(program.clone());
    whole.render_title(&mut page)?;
    whole.render_name_section(&mut page)?;
    page.extend(usage(&whole)?.bytes());
    for command in program.get_subcommands() {
        let name = format!("evodoku {}", command.get_name());
        // Here, a command's own sections are parts of one.
        let text = usage(&Man::new(command.clone().bin_name(&name)))?
            .replace(".SH SYNOPSIS", ".PP")
            .replace(".SH DESCRIPTION", ".PP")
            .replace(".SH OPTIONS", ".PP")
            .replace(".SH ", ".SS ");
        write!(page, ".SH \"{}\"\n{text}", name.to_uppercase())?;
    }
    let examples = super::args::EXAMPLES.trim_start_matches("Examples:");
    let examples = examples.replace('-', "\\-");
    writeln!(page, ".SH EXAMPLES\n.nf{examples}\n.fi")?;
    Ok(page)
}

fn usage(command: &Man) -> Result<String> {
    let mut text = Vec::new();
    command.render_synopsis_section(&mut text)?;
    command.render_description_section(&mut text)?;
    command.render_options_section(&mut text)?;
    Ok(String::from_utf8(text)?)
}
