//! `evodoku methods`.

use std::fmt::Write;

use crate::{MethodInfo, Param, Plugin, Preset};
use anyhow::Result;
use serde_json::json;

use crate::cli::args::{Format, Shared};
use crate::cli::exit::Exit;
use crate::cli::guard::Guard;
use crate::cli::results::{Results, csv_line};

pub fn run(name: Option<&str>, shared: &Shared) -> Result<Exit> {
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
            Format::Grid if name.is_some() => details(method)?.into_bytes(),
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

fn details(method: &'static MethodInfo) -> Result<String> {
    let mut text = format!("{}: {}\n", method.name(), method.summary());
    text += "\nPresets (--preset NAME)\n";
    for preset in method.presets() {
        writeln!(text, "  {:<13}{}", preset.name(), preset.summary())?;
        text += &settings_of(preset, method)?;
    }
    let evaluation = method.solver().build()?.evaluation();
    writeln!(text, "\nBy default, an evaluation is {evaluation}.")?;
    let params = method.params();
    text += if params.is_empty() {
        "\nIt has no parameters.\n"
    } else {
        "\nParameters (-p KEY=VALUE), with their defaults\n"
    };
    for Param {
        name,
        kind,
        default,
        help,
        condition,
        ..
    } in params
    {
        writeln!(text, "  {name}={default}  ({kind})\n      {help}")?;
        if !condition.is_empty() {
            writeln!(text, "      Only if {condition}")?;
        }
    }
    let operators = method.operators();
    if !operators.is_empty() {
        text += "\nOperators that are plugins\n";
    }
    for Plugin {
        slot,
        name,
        summary,
        ..
    } in operators
    {
        writeln!(text, "  {}={name}\n      {summary}", slot.key())?;
    }
    Ok(text)
}

/// Where a preset differs from the defaults, in indented lines.
fn settings_of(preset: &Preset, method: &'static MethodInfo) -> Result<String> {
    const WIDTH: usize = 78;
    let indent = " ".repeat(15);
    let solver = method.solver().preset(preset.name()).build()?;
    let defaults = method.params();
    let mut text = String::new();
    let mut line = format!("{indent}presolve {}", preset.presolve().name());
    for (name, value) in solver.params().iter() {
        if defaults
            .iter()
            .any(|param| param.name == name && param.default == value)
        {
            continue;
        }
        let setting = format!("{name}={value}");
        if line.len() + setting.len() >= WIDTH {
            writeln!(text, "{line},")?;
            line = format!("{indent}{setting}");
        } else {
            write!(line, ", {setting}")?;
        }
    }
    writeln!(text, "{line}")?;
    Ok(text)
}
