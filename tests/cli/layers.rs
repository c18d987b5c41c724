//! The source keeps to its layers, so that it can be read from the top down.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// As in `docs/architecture.md`.
const LAYERS: [&str; 12] = [
    "error",
    "board",
    "format",
    "logic",
    "simd",
    "search",
    "population",
    "local",
    "methods",
    "tools",
    "lab",
    "cli",
];

fn source_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let is_for_tests = path.file_stem().unwrap().to_str().unwrap().contains("test");
        if path.is_dir() && !is_for_tests {
            files.extend(source_files(&path));
        } else if path.extension().is_some_and(|ending| ending == "rs") && !is_for_tests {
            files.push(path);
        }
    }
    files
}

/// A file's code, without its comments and its module of tests.
fn code_of(file: &Path) -> String {
    let text = std::fs::read_to_string(file).unwrap().replace("\r\n", "\n");
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = code
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    lines.collect::<Vec<_>>().join("\n")
}

/// The names that follow `prefix`, or start a member of a list in braces that follows it.
fn names_in(code: &str, prefix: &str) -> BTreeSet<String> {
    let name = |text: &str| {
        let is_in_a_name = |symbol: &char| symbol.is_alphanumeric() || *symbol == '_';
        text.trim_start()
            .chars()
            .take_while(is_in_a_name)
            .collect::<String>()
    };
    let mut names = BTreeSet::new();
    for rest in code.split(prefix).skip(1) {
        names.insert(name(rest));
        let mut depth = 0;
        for (index, symbol) in rest.char_indices() {
            depth += i32::from(symbol == '{') - i32::from(symbol == '}');
            if depth <= 0 {
                break;
            }
            if depth == 1 && matches!(symbol, '{' | ',') {
                names.insert(name(&rest[index + 1..]));
            }
        }
    }
    names
}

fn names_after(prefix: &str, file: &Path) -> BTreeSet<String> {
    names_in(&code_of(file), prefix)
}

/// The layer itself, and all that `lib.rs` exports from it.
fn names_of(layer: &str) -> BTreeSet<String> {
    let mut names = names_after(&format!("pub use {layer}::"), &source().join("lib.rs"));
    names.insert(layer.to_owned());
    names.remove("");
    names
}

#[test]
fn the_check_sees_every_form_of_import() {
    let names = names_in(
        "use crate::{Grid, lab::{A, B},\n cli}; crate::tools::f();",
        "crate::",
    );
    assert!(names.iter().eq(["", "Grid", "cli", "lab", "tools"]));
    assert!(names_of("tools").contains("Generator"));
}

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

#[test]
fn a_module_imports_only_from_those_above_it() {
    for (depth, layer) in LAYERS.iter().enumerate().skip(1) {
        for file in source_files(&source().join(layer)) {
            let imported = names_after("crate::", &file);
            for lower in &LAYERS[depth + 1..] {
                assert!(
                    imported.is_disjoint(&names_of(lower)),
                    "{} imports {lower}",
                    file.display()
                );
            }
        }
    }
}

#[test]
fn the_files_of_a_folder_import_each_other_in_no_circle() {
    let mut imports = BTreeMap::new();
    for file in source_files(&source()) {
        let siblings = names_after("super::", &file).into_iter();
        let siblings: Vec<PathBuf> = siblings
            .map(|name| file.with_file_name(name + ".rs"))
            .collect();
        imports.insert(file, siblings);
    }
    // A file that imports none of those left is in no circle.
    loop {
        let left = imports.clone();
        imports.retain(|_, siblings| siblings.iter().any(|sibling| left.contains_key(sibling)));
        if imports.len() == left.len() {
            break;
        }
    }
    assert!(imports.is_empty(), "{:?}", imports.keys());
}

/// They differ between systems in the last bit, and then a seed does not replay. `src/maths.rs` has ours.
#[test]
fn no_search_uses_the_powers_and_logarithms_of_the_system() {
    let theirs = ["exp", "exp2", "ln", "log2", "log10", "powf", "powi", "cbrt"];
    let searching = LAYERS
        .iter()
        .filter(|layer| !["error", "lab", "cli"].contains(layer));
    for file in searching.flat_map(|layer| source_files(&source().join(layer))) {
        let called = names_after(".", &file);
        for function in theirs {
            assert!(
                !called.contains(function),
                "{} calls {function}",
                file.display()
            );
        }
    }
}
