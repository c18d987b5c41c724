//! The names of the files in a store's folder.

use std::ffi::OsStr;
use std::fmt;

pub const MANIFEST: &str = "manifest.json";
pub const LOCK: &str = "store.lock";
pub const PAGE: &str = "report.html";
pub const SUMMARY: &str = "summary.csv";

/// The other tables of data that a report writes.
pub const PAIRS: &str = "pairs.csv";
pub const FACTORS: &str = "factors.csv";
pub const EFFECTS: &str = "effects.csv";
pub const CURVES: &str = "curves.csv";
pub const METHOD: &str = "method.txt";
/// The folder of the page's tables, as LaTeX and CSV.
pub const TABLES: &str = "tables";

/// The files of a tuning: its findings, the runs of its search, its winner and its test puzzles.
pub const TUNING: &str = "tuning.json";
pub const SEARCH: &str = "search.jsonl";
pub const BEST: &str = "best.toml";
pub const TEST_PUZZLES: &str = "test-puzzles.jsonl";

/// How the names of the report's charts begin, and how those of a chart and its data end.
const CHARTS: [&str; 10] = [
    "tuning-progress",
    "success-",
    "convergence-",
    "sweep-",
    "time-by-size",
    "effect-",
    "best-",
    "mean-",
    "diversity-",
    "box-",
];
const CHART_ENDINGS: [&str; 4] = [".svg", ".png", ".pdf", ".csv"];

/// What a file is to the folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It cannot be made again.
    Store,
    /// Every report writes it anew.
    Report,
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Store => "store",
            Self::Report => "report",
        })
    }
}

/// `None` for a name that is the user's to use.
pub fn role_of(name: &OsStr) -> Option<Role> {
    let name = name.to_str()?;
    let is_chart = CHART_ENDINGS.iter().any(|ending| name.ends_with(ending))
        && CHARTS.iter().any(|start| name.starts_with(start));
    if [MANIFEST, LOCK, TUNING, SEARCH].contains(&name) || holds_runs(name) {
        Some(Role::Store)
    } else if [PAGE, SUMMARY, PAIRS, FACTORS, EFFECTS, CURVES, METHOD].contains(&name) || is_chart {
        Some(Role::Report)
    } else {
        None
    }
}

/// `runs.jsonl`, or a shard's `runs-2-of-8.jsonl`.
pub fn holds_runs(name: &str) -> bool {
    name.starts_with("runs") && name.ends_with(".jsonl")
}

/// Whether `name` is that of one of our files while it is being written, as `report.4711.part` is.
pub fn is_draft(name: &str) -> bool {
    let Some((stem, process)) = name
        .strip_suffix(".part")
        .and_then(|rest| rest.rsplit_once('.'))
    else {
        return false;
    };
    let is_ours = |ending: &&str| role_of(OsStr::new(&format!("{stem}.{ending}"))).is_some();
    process.parse::<u32>().is_ok() && ["json", "html", "csv", "svg", "txt"].iter().any(is_ours)
}
