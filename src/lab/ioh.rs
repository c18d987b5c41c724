//! The export to IOHprofiler: a setting is an algorithm, a group a function, and a board's side a dimension.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;

use serde_json::json;

use super::disk::{self, cannot};
use super::manifest::Manifest;
use super::runs::Run;
use crate::Error;
use crate::format::printable;

/// `runs` are sorted by group and setting. No name of the user's goes into a path.
pub fn export(manifest: &Manifest, runs: &[Run], folder: &Path) -> Result<(), Error> {
    let write = |path: &Path, text: String| disk::replace(path, text.as_bytes());
    for runs in runs.chunk_by(|a, b| (a.group, a.setting) == (b.group, b.setting)) {
        let (function, algorithm) = (runs[0].group + 1, runs[0].setting + 1);
        let (group, setting) = (
            &manifest.groups[function - 1],
            &manifest.settings[algorithm - 1],
        );
        let (folder, data) = (
            folder.join(format!("setting-{algorithm}")),
            format!("data_f{function}_sudoku"),
        );
        std::fs::create_dir_all(folder.join(&data)).map_err(cannot("write", &folder))?;
        let mut sizes: BTreeMap<usize, Vec<&Run>> = BTreeMap::new();
        runs.iter().for_each(|run| {
            sizes
                .entry(group.puzzles[run.puzzle].size())
                .or_default()
                .push(run)
        });
        let mut scenarios = Vec::new();
        for (size, runs) in sizes {
            let path = format!("{data}/IOHprofiler_f{function}_DIM{size}.dat");
            write(
                &folder.join(&path),
                runs.iter().map(|run| rows(run)).collect(),
            )?;
            let about = |run: &&Run| {
                let (found, conflicts) = run
                    .history
                    .iter()
                    .min_by_key(|best| best.1)
                    .copied()
                    .unwrap_or((1, run.conflicts));
                json!({"instance": run.puzzle + 1, "evals": run.evaluations.max(1), "best": {"evals": found.max(1), "y": conflicts, "x": []}})
            };
            scenarios.push(
                json!({"dimension": size, "path": path, "runs": runs.iter().map(about).collect::<Vec<_>>()}),
            );
        }
        let about = json!({
            "version": "0.3.18",
            "suite": "evodoku",
            "function_id": function,
            "function_name": printable(&group.name),
            "maximization": false,
            "algorithm": {"name": printable(&setting.name), "info": format!("{} {}", setting.method, setting.preset)},
            "attributes": ["evaluations", "raw_y"],
            "scenarios": scenarios,
        });
        write(
            &folder.join(format!("IOHprofiler_f{function}_sudoku.json")),
            about.to_string(),
        )?;
    }
    Ok(())
}

/// Readers find the start of a run by its one row at evaluation 1, so the first best is moved there.
fn rows(run: &Run) -> String {
    let mut rows = BTreeMap::from([(1, run.history.first().map_or(run.conflicts, |best| best.1))]);
    rows.extend(
        run.history
            .iter()
            .map(|&(evaluations, conflicts)| (evaluations.max(1), conflicts)),
    );
    rows.insert(run.evaluations.max(1), run.conflicts);
    rows.into_iter().fold(
        "evaluations raw_y\n".to_owned(),
        |mut text, (evaluations, conflicts)| {
            let _ = writeln!(text, "{evaluations} {conflicts}.0");
            text
        },
    )
}
