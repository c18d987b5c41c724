//! The export to IOHprofiler: a setting is an algorithm, a group a function, and a board's side a dimension.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::error::Error;
use crate::format::printable;
use crate::lab::experiment::manifest::Manifest;
use crate::lab::experiment::runs::StoredRun;
use crate::lab::layout::NamedFile;

/// `runs` are sorted by group and setting. No name of the user's goes into a path.
pub fn files(manifest: &Manifest, runs: &[StoredRun]) -> Result<Vec<NamedFile>, Error> {
    let mut files = Vec::new();
    for runs in runs.chunk_by(|a, b| a.group == b.group && a.setting == b.setting) {
        let algorithm = runs[0].setting + 1;
        for (name, contents) in files_of_function(manifest, runs)? {
            files.push((format!("setting-{algorithm}/{name}"), contents));
        }
    }
    Ok(files)
}

/// Those for the runs of one setting on one group.
fn files_of_function(manifest: &Manifest, runs: &[StoredRun]) -> Result<Vec<NamedFile>, Error> {
    let group = &manifest.groups[runs[0].group];
    let setting = &manifest.settings[runs[0].setting];
    let function = runs[0].group + 1;
    let data = format!("data_f{function}_sudoku");
    let mut files = Vec::new();

    let mut by_size: BTreeMap<usize, Vec<&StoredRun>> = BTreeMap::new();
    for run in runs {
        by_size
            .entry(group.puzzles[run.puzzle].size())
            .or_default()
            .push(run);
    }
    let mut scenarios = Vec::new();
    for (size, runs) in by_size {
        let path = format!("{data}/IOHprofiler_f{function}_DIM{size}.dat");
        let mut table = String::new();
        for run in &runs {
            table += &rows(
                run,
                group.puzzles[run.puzzle].to_puzzle()?.givens().conflicts() as u32,
            );
        }
        files.push((path.clone(), table.into_bytes()));
        let summaries: Vec<Value> = runs.into_iter().map(summary).collect();
        scenarios.push(json!({"dimension": size, "path": path, "runs": summaries}));
    }
    let about = json!({
        "version": "0.3.18",
        "suite": "evodoku",
        "function_id": function,
        "function_name": printable(&group.name),
        "maximization": false,
        "algorithm": {
            "name": printable(&setting.name),
            "info": format!("{} {}", setting.method, setting.preset),
        },
        "attributes": ["evaluations", "raw_y"],
        "scenarios": scenarios,
    });
    let name = format!("IOHprofiler_f{function}_sudoku.json");
    files.push((name, about.to_string().into_bytes()));
    Ok(files)
}

fn summary(run: &StoredRun) -> Value {
    let best = run.history.iter().min_by_key(|best| best.conflicts);
    json!({
        "instance": run.puzzle + 1,
        "evals": run.evaluations.max(1),
        "best": {
            "evals": best.map_or(1, |best| best.evaluations.max(1)),
            "y": best.map_or(run.conflicts, |best| best.conflicts),
            "x": [],
        },
    })
}

/// Readers find the start of a run by its one row at evaluation 1. Unless the run had scored a grid by
/// then, that row has the conflicts of the grid that it started from.
fn rows(run: &StoredRun, at_the_start: u32) -> String {
    let mut rows = BTreeMap::from([(1, at_the_start)]);
    for best in &run.history {
        rows.insert(best.evaluations.max(1), best.conflicts);
    }
    rows.insert(run.evaluations.max(1), run.conflicts);

    let mut text = "evaluations raw_y\n".to_owned();
    for (evaluations, conflicts) in rows {
        text += &format!("{evaluations} {conflicts}.0\n");
    }
    text
}
