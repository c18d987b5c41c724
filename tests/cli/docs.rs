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
        let is_default = |name: &str, value| {
            params
                .iter()
                .any(|param| param.name == name && param.default == value)
        };
        let changed = solver
            .params()
            .iter()
            .filter(|&(name, value)| !is_default(name, value));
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
            text += &row(param, &described["choices"]);
        }
    }
    text
}

fn row(param: &Param, sentences: &serde_json::Value) -> String {
    let mut help = param.help.to_owned();
    if let Kind::Choice(choices) = param.kind {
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
    let condition = match param.condition {
        "" => String::new(),
        condition => format!("`{}`", condition.replace('|', "\\|")),
    };
    format!(
        "| `{}` | {} | {help} | {condition} |\n",
        param.name, param.default
    )
}

#[test]
fn each_metaheuristic_has_a_page_with_its_declared_parameters() {
    for method in evodoku::methods()
        .iter()
        .filter(|method| method.is_metaheuristic())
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
