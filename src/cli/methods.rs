//! `evodoku methods`.

use std::fmt::Write;

use crate::{MethodInfo, Param, Preset};
use anyhow::Result;
use serde_json::json;

use crate::cli::Exit;
use crate::cli::args::{Format, Shared};
use crate::cli::guard::Guard;
use crate::cli::results::{Results, csv_line};

pub fn run(name: Option<&str>, shared: &Shared) -> Result<Exit> {
    let methods = name.map_or(Ok(crate::methods().to_vec()), |name| {
        crate::method(name).map(|method| vec![method])
    })?;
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

fn preset_names(method: &MethodInfo) -> Vec<&'static str> {
    method.presets().iter().map(Preset::name).collect()
}

fn csv(method: &MethodInfo) -> Vec<u8> {
    let fields = |param: Param| {
        [
            param.name,
            param.kind.name().into(),
            param.kind.to_string(),
            param.default.to_string(),
            param.help.into(),
        ]
    };
    let mut rows: Vec<[String; 5]> = method.params().into_iter().map(fields).collect();
    rows.resize(rows.len().max(1), Default::default());
    let line = |row| {
        csv_line(
            [method.name().to_owned(), preset_names(method).join(" ")]
                .into_iter()
                .chain(row),
        )
    };
    rows.into_iter().flat_map(line).collect()
}

fn details(method: &'static MethodInfo) -> Result<String> {
    let mut text = format!(
        "{}: {}\n\nPresets (--preset NAME)\n",
        method.name(),
        method.summary()
    );
    let params = method.params();
    for preset in method.presets() {
        writeln!(text, "  {:<13}{}", preset.name(), preset.summary())?;
        let solver = method.solver().preset(preset.name()).build()?;
        let changed = solver
            .params()
            .iter()
            .zip(&params)
            .filter(|((_, value), param)| *value != param.default);
        let mut line = format!("{:15}presolve {}", "", preset.presolve().name());
        for ((name, value), _) in changed {
            let setting = format!("{name}={value}");
            if line.len() + setting.len() >= 78 {
                writeln!(text, "{line},")?;
                line = format!("{:15}{setting}", "");
            } else {
                write!(line, ", {setting}")?;
            }
        }
        writeln!(text, "{line}")?;
    }
    text += if params.is_empty() {
        "\nIt has no parameters.\n"
    } else {
        "\nParameters (-p KEY=VALUE), with their defaults\n"
    };
    for param in params {
        writeln!(
            text,
            "  {}={}  ({})\n      {}",
            param.name, param.default, param.kind, param.help
        )?;
    }
    Ok(text)
}
