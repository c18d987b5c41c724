//! `evodoku methods`.

use std::fmt::Write;

use crate::search::{Situation, is_of_a_registered_plugin};
use crate::{Kind, MethodInfo, Param, Preset};
use anyhow::Result;
use serde_json::json;

use crate::cli::args::{Format, MethodsArgs, Shared};
use crate::cli::exit::Exit;
use crate::cli::guard::Guard;
use crate::cli::results::{Results, csv_line};

pub fn run(args: &MethodsArgs, shared: &Shared) -> Result<Exit> {
    let name = args.method.as_deref();
    let methods = match name {
        Some(name) => vec![crate::method(name)?],
        None => crate::methods().to_vec(),
    };
    let mut results = Results::open(shared, &Guard::default())?;
    if shared.format() == Format::Csv {
        results.push(b"method,presets,name,type,range,default,help\n")?;
    }
    for method in methods {
        let text = match shared.format() {
            Format::Json => format!("{}\n", json!(method)).into_bytes(),
            Format::Csv => csv(method),
            Format::Grid if name.is_some() => details(method, args)?.into_bytes(),
            _ => format!("{:<11}{}\n", method.name(), method.summary()).into_bytes(),
        };
        results.push(&text)?;
    }
    if name.is_none() && shared.format() == Format::Grid {
        results.push(b"\n`evodoku methods NAME` shows a method's presets and parameters.\n")?;
    }
    results.flush().map(|()| Exit::Done)
}

/// A row for each parameter, or one row if there are none.
fn csv(method: &MethodInfo) -> Vec<u8> {
    let presets: Vec<&str> = method.presets().iter().map(Preset::name).collect();
    let presets = presets.join(" ");
    let row = |about: [&str; 5]| csv_line([method.name(), &presets].iter().chain(&about));
    let mut text = Vec::new();
    for Param {
        name,
        kind,
        default,
        help,
        ..
    } in method.params()
    {
        text.extend(row([
            &name,
            kind.name(),
            &kind.to_string(),
            &default.to_string(),
            help,
        ]));
    }
    if text.is_empty() { row([""; 5]) } else { text }
}

fn details(method: &'static MethodInfo, args: &MethodsArgs) -> Result<String> {
    let preset = args.preset.as_deref().unwrap_or(method.presets()[0].name());
    let builder = method.solver().preset(preset);
    let solver = builder.clone().build()?;

    let mut text = format!("{}: {}\n", method.name(), method.summary());
    text += "\nPresets (--preset NAME)\n";
    for preset in method.presets() {
        text += &wrapped(&format!("  {:<13}", preset.name()), preset.summary());
    }
    let presolve = solver.presolve().name();
    writeln!(
        text,
        "\nThe rest describes the preset {preset}. Its presolve is {presolve}."
    )?;
    writeln!(text, "An evaluation is {}.", solver.evaluation())?;

    let params = builder.declared()?;
    if params.is_empty() {
        return Ok(text + "It has no parameters.\n");
    }
    text += "Set a parameter with -p KEY=VALUE.\n";
    let situation = Situation::new(params.clone(), solver.presolve());
    // No preset chooses an operator that the user has added, and yet its author looks for it here.
    let is_shown = |param: &&Param| {
        args.all || situation.warning(&param.name).is_none() || is_of_a_registered_plugin(param)
    };
    let shown: Vec<&Param> = params.iter().filter(is_shown).collect();
    for group in shown.chunk_by(|a, b| a.group == b.group) {
        writeln!(text, "\n{}", group[0].group.to_uppercase())?;
        for param in group {
            text += &description(param, situation.brief_warning(&param.name));
        }
    }
    if shown.len() < params.len() {
        let left_out = params.len() - shown.len();
        writeln!(
            text,
            "\nParameters that do nothing in this preset are left out ({left_out}). --all shows them."
        )?;
    }
    Ok(text)
}

/// `warning` says why the parameter has no effect, if it has none.
fn description(param: &Param, warning: Option<String>) -> String {
    const INDENT: &str = "      ";
    let mut text = format!("  {}={}", param.name, param.default);
    if !matches!(param.kind, Kind::Choice(_)) {
        text += &format!("  ({})", param.kind);
    }
    text += "\n";
    text += &wrapped(INDENT, param.help);
    for (choice, sentence) in param.choices() {
        text += &wrapped(&format!("{INDENT}  {choice:<14} "), sentence);
    }
    text.extend(warning.map(|warning| wrapped(INDENT, &format!("{warning}."))));
    text
}

/// `sentences` after `start`, in lines that fit a terminal and line up under each other.
fn wrapped(start: &str, sentences: &str) -> String {
    const WIDTH: usize = 80;
    let indent = start.chars().count();
    let mut text = start.to_owned();
    let mut column = indent;
    for word in sentences.split(' ') {
        let length = word.chars().count();
        if column > indent && column + length >= WIDTH {
            text += &format!("\n{:indent$}", "");
            column = indent;
        } else if column > indent {
            text.push(' ');
            column += 1;
        }
        text += word;
        column += length;
    }
    text + "\n"
}
