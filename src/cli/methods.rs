//! `evodoku methods`.

use std::fmt::Write;

use anyhow::{Result, ensure};
use comfy_table::{ContentArrangement, Table, presets};

use super::args::{Format, MethodsArgs};
use super::console::wrap;
use super::records::{csv_line, json_line};
use crate::search::Situation;
use crate::{Kind, MethodInfo, Param, Preset};

/// The columns of a terminal.
const WIDTH: u16 = 80;

pub fn text(args: &MethodsArgs, format: Format) -> Result<Vec<u8>> {
    ensure!(
        format == Format::Grid || args.preset.is_none() && !args.all,
        "--preset and --all apply only to the description in words; leave them out, or leave out --format"
    );
    let methods = match &args.method {
        Some(name) => vec![crate::method(name)?],
        None => crate::methods(),
    };
    let mut text = Vec::new();
    match format {
        Format::Json => text.extend(methods.iter().flat_map(json_line)),
        Format::Csv => {
            text.extend(b"method,presets,name,type,range,default,help\n");
            text.extend(methods.into_iter().flat_map(csv));
        }
        Format::Grid if args.method.is_some() => text = details(methods[0], args)?.into(),
        _ => {
            // The table has no width here, so that each method keeps to one line.
            let rows = methods
                .iter()
                .map(|method| (method.name(), method.summary()));
            text = table(0, None, rows).into();
            if format == Format::Grid {
                text.extend(b"\n`evodoku methods NAME` shows a method's presets and parameters.\n");
            }
        }
    }
    Ok(text)
}

/// A row for each parameter, or one row if there are none.
fn csv(method: &MethodInfo) -> Vec<u8> {
    let presets: Vec<&str> = method.presets().iter().map(Preset::name).collect();
    let presets = presets.join(" ");
    let row = |about: [&str; 5]| csv_line([method.name(), &presets].iter().chain(&about));
    let mut text = Vec::new();
    for param in method.params() {
        let range = param.kind.to_string();
        let default = param.default.to_string();
        text.extend(row([
            &param.name,
            param.kind.name(),
            &range,
            &default,
            param.help,
        ]));
    }
    if text.is_empty() { row([""; 5]) } else { text }
}

fn details(method: &MethodInfo, args: &MethodsArgs) -> Result<String> {
    let preset = args.preset.as_deref().unwrap_or(method.presets()[0].name());
    let builder = method.solver().preset(preset);
    let solver = builder.clone().build()?;

    let mut text = format!("{}: {}\n", method.name(), method.summary());
    text += "\nPresets (--preset NAME)\n";
    let presets = method.presets().iter();
    let rows = presets.map(|preset| (preset.name(), preset.summary()));
    text += &table(2, Some(WIDTH), rows);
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
    let is_shown =
        |param: &&Param| args.all || situation.warning(&param.name).is_none() || param.is_users;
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
    let mut text = format!("  {}={}", param.name, param.default);
    if !matches!(param.kind, Kind::Choice(_)) {
        text += &format!("  ({})", param.kind);
    }
    text += "\n";
    text += &paragraph(param.help);
    text += &table(8, Some(WIDTH), param.choices());
    text.extend(warning.map(|warning| paragraph(&format!("{warning}."))));
    text
}

fn paragraph(sentences: &str) -> String {
    let indent = "      ";
    let lines = wrap(sentences, usize::from(WIDTH) - indent.len());
    textwrap::indent(&lines.join("\n"), indent) + "\n"
}

/// Names, with a sentence beside each. With a `width`, the sentences are wrapped.
fn table<'a>(
    indent: u16,
    width: Option<u16>,
    rows: impl IntoIterator<Item = (&'a str, &'a str)>,
) -> String {
    let mut table = Table::new();
    table.load_style(presets::NOTHING);
    for (name, sentence) in rows {
        table.add_row([name, sentence]);
    }
    if let Some(width) = width {
        table.set_content_arrangement(ContentArrangement::Dynamic);
        table.set_width(width);
    }
    for (column, left) in table.column_iter_mut().zip([indent, 2]) {
        column.set_padding((left, 0));
    }
    table
        .lines()
        .map(|line| format!("{}\n", line.trim_end()))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::table;

    #[test]
    fn a_wide_letter_takes_two_columns() {
        let rows = [("数独", "一二 三四 五六"), ("abc", "x")];
        assert_eq!(
            table(1, Some(17), rows),
            " 数独  一二 三四\n       五六\n abc   x\n"
        );
    }
}
