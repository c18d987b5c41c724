//! The reference tables in `docs/methods/` come from the declarations. `UPDATE_DOCS=1` rewrites them.

use std::fmt::Write;

use evodoku::{Kind, MethodInfo, Param};

const MARKS: [&str; 2] = ["<!-- declared -->\n", "<!-- end -->"];

fn tables(method: &'static MethodInfo) -> String {
    let params = method.params();
    let mut text =
        "| preset | what it is | presolve | where it differs from `tuned` |\n|---|---|---|---|\n"
            .to_owned();
    for preset in method.presets() {
        let solver = method.solver().preset(preset.name()).build().unwrap();
        let is_default = |name: &str, value: &evodoku::Value| {
            params
                .iter()
                .any(|param| param.name == name && param.default == *value)
        };
        let changed = solver
            .params()
            .iter()
            .filter(|(name, value)| !is_default(name, value));
        let changed: Vec<_> = changed
            .map(|(name, value)| format!("`{name}={value}`"))
            .collect();
        let name = preset.name();
        let summary = preset.summary();
        let presolve = preset.presolve().name();
        writeln!(
            text,
            "| `{name}` | {summary} | {presolve} | {} |",
            changed.join(" ")
        )
        .unwrap();
    }
    let described = serde_json::json!(params);
    let groups = described
        .as_array()
        .unwrap()
        .chunk_by(|a, b| a["group"] == b["group"]);
    for group in groups {
        let name = group[0]["group"].as_str().unwrap();
        writeln!(
            text,
            "\n| {name} | in `tuned` | what it does | only if |\n|---|---|---|---|"
        )
        .unwrap();
        for described in group {
            let param = params
                .iter()
                .find(|param| described["name"] == *param.name)
                .unwrap();
            let condition = within(&params, described["condition"].as_str().unwrap());
            text += &row(param, &described["choices"], &condition);
        }
    }
    text
}

/// Methods share some parameters. This leaves out of a condition what this method does not have.
fn within(params: &[Param], condition: &str) -> String {
    let mut alternatives = Vec::new();
    for alternative in condition.split(" or ") {
        let terms = alternative.split_whitespace();
        let terms: Option<Vec<String>> = terms.map(|term| term_within(params, term)).collect();
        if let Some(mut terms) = terms {
            terms.retain(|term| !term.is_empty());
            alternatives.push(terms.join(" "));
        }
    }
    if alternatives.is_empty() {
        return "never".to_owned();
    }
    if alternatives.iter().any(String::is_empty) {
        return String::new();
    }
    format!("`{}`", alternatives.join(" or ").replace('|', "\\|"))
}

/// An empty term always holds in this method, and `None` never does.
fn term_within(params: &[Param], term: &str) -> Option<String> {
    let Some((left, values)) = term.split_once('=') else {
        return Some(term.to_owned());
    };
    let name = left.trim_end_matches('!');
    let choices = match params.iter().find(|param| param.name == name) {
        Some(param) => match &param.kind {
            Kind::Choice(choices) => choices.as_slice(),
            _ => return Some(term.to_owned()),
        },
        None if name == "presolve" => return Some(term.to_owned()),
        None => &[],
    };
    let mut values: Vec<&str> = values.split('|').collect();
    values.retain(|value| choices.iter().any(|choice| choice == value));
    if values.is_empty() {
        return left.ends_with('!').then(String::new);
    }
    Some(format!("{left}={}", values.join("|")))
}

fn row(param: &Param, sentences: &serde_json::Value, condition: &str) -> String {
    let mut help = param.help.to_owned();
    if let Kind::Choice(choices) = &param.kind {
        for choice in choices {
            let sentence = sentences[choice].as_str().unwrap();
            assert!(
                sentence.ends_with('.'),
                "{}={choice} has no sentence",
                param.name
            );
            write!(help, "<br>`{choice}`: {sentence}").unwrap();
        }
    } else {
        write!(help, " ({})", param.kind).unwrap();
    }
    format!(
        "| `{}` | {} | {help} | {condition} |\n",
        param.name, param.default
    )
}

#[test]
fn each_method_with_something_to_tune_has_a_page_with_its_declared_parameters() {
    for method in evodoku::methods()
        .iter()
        .filter(|method| method.is_metaheuristic() || method.name() == "guided")
    {
        let path = format!(
            "{}/docs/methods/{}.md",
            env!("CARGO_MANIFEST_DIR"),
            method.name()
        );
        let page = std::fs::read_to_string(&path).expect(&path);
        let (before, rest) = page.split_once(MARKS[0]).expect(&path);
        let (_, after) = rest.split_once(MARKS[1]).expect(&path);
        let current = [before, MARKS[0], &tables(method), MARKS[1], after].concat();
        if std::env::var_os("UPDATE_DOCS").is_some() {
            std::fs::write(&path, current).unwrap();
        } else {
            assert!(
                page == current,
                "{path} is out of date: run UPDATE_DOCS=1 cargo test docs"
            );
        }
    }
}

#[test]
fn the_changelog_has_the_steps_to_this_release() {
    let heading = format!("## {}\n", env!("CARGO_PKG_VERSION"));
    assert!(include_str!("../../CHANGELOG.md").contains(&heading));
}
