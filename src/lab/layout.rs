//! The names of the files of a store, a tuning and a report.

pub const MANIFEST: &str = "manifest.json";
pub const LOCK: &str = "store.lock";
pub const PAGE: &str = "report.html";
pub const SUMMARY: &str = "summary.csv";

/// The other tables of data that a report writes.
pub const PAIRS: &str = "pairs.csv";
pub const FACTORS: &str = "factors.csv";
pub const EFFECTS: &str = "effects.csv";
pub const CURVES: &str = "curves.csv";
pub const PUZZLES: &str = "puzzles.csv";
pub const PARTS: &str = "parts.csv";
pub const METHOD: &str = "method.txt";
pub const METHOD_FOR_LATEX: &str = "method.tex";
/// The folder of the figures that a plan orders.
pub const FIGURES: &str = "figures";
/// The folder of the page's tables, as LaTeX and CSV.
pub const TABLES: &str = "tables";

/// The files of a tuning: its findings, the runs of its search, its winner and its test puzzles.
pub const TUNING: &str = "tuning.json";
pub const SEARCH: &str = "search.jsonl";
pub const BEST: &str = "best.toml";
pub const TEST_PUZZLES: &str = "test-puzzles.jsonl";

/// The list of the files that were written here, with a checksum of each. It is JSON, but
/// IOHprofiler's tools would take a file with that ending for one of theirs.
pub const WRITTEN: &str = "evodoku-files.list";

/// The names of a report's charts and tables, without their endings. N stands for any number.
/// Further ones are named after the user's keys and orders, and only a folder's list knows those.
const CHARTS: [&str; 4] = [
    "tuning-progress",
    "time-by-size",
    "success-by-budget",
    "best-N",
];
const TABLE_NAMES: [&str; 9] = [
    "ablation",
    "rounds",
    "ranks",
    "results-N",
    "factors-N",
    "parts-N",
    "puzzles-N",
    "stalls-N",
    "pairs-N",
];

/// The same in a report of 0.1.1, which has no list. A new report clears those files away.
const OLD_CHARTS: [&str; 14] = [
    "tuning-progress",
    "time-by-size",
    "success-by-group",
    "success-N",
    "convergence-N",
    "best-N",
    "mean-N",
    "diversity-N",
    "sweep-N-N",
    "effect-N-N-success",
    "effect-N-N-cost",
    "effect-N-N-conflicts",
    "box-N-cost",
    "box-N-conflicts",
];
const OLD_TABLE_NAMES: [&str; 8] = [
    "ablation",
    "rounds",
    "ranks",
    "post-hoc",
    "results-N",
    "factors-N",
    "stalls-N",
    "pairs-N",
];

/// A path within a folder, and the contents of that file.
pub type NamedFile = (String, Vec<u8>);

named_enum! {
    /// What a file is to the folder.
    pub enum Role as "role" {
        /// It cannot be made again.
        Store = "store",
        /// Every report writes it anew.
        Report = "report",
        /// A tuning writes it for its test.
        Tuning = "tuning",
        /// It belongs to the export to IOHprofiler.
        Export = "export",
    }
}

/// `name` is a path within the folder, with slashes. `None` for one that is the user's to use.
pub fn role_of(name: &str) -> Option<Role> {
    let (first_part, _) = name.split_once('/').unwrap_or((name, ""));
    let is_of_a_store = [MANIFEST, LOCK, TUNING, SEARCH, WRITTEN].contains(&name);
    if is_of_a_store || (name == first_part && holds_runs(name)) {
        Some(Role::Store)
    } else if [BEST, TEST_PUZZLES].contains(&name) {
        Some(Role::Tuning)
    } else if pattern_of(first_part) == "setting-N" {
        Some(Role::Export)
    } else {
        is_of_a_report(name).then_some(Role::Report)
    }
}

fn is_of_a_report(name: &str) -> bool {
    let others = [PUZZLES, PARTS, METHOD_FOR_LATEX];
    is_among(name, &CHARTS, &TABLE_NAMES) || others.contains(&name) || is_of_an_old_report(name)
}

/// Whether evodoku 0.1.1 wrote a file of this name in its reports.
pub fn is_of_an_old_report(name: &str) -> bool {
    let others = [PAGE, SUMMARY, PAIRS, FACTORS, EFFECTS, CURVES, METHOD];
    is_among(name, &OLD_CHARTS, &OLD_TABLE_NAMES) || others.contains(&name)
}

fn is_among(name: &str, charts: &[&str], tables: &[&str]) -> bool {
    let (stem, _) = name.rsplit_once('.').unwrap_or_default();
    let is_listed = match stem.split_once('/') {
        Some((TABLES, table)) => tables.contains(&&*pattern_of(table)),
        _ => charts.contains(&&*pattern_of(stem)),
    };
    is_listed && may_be_of_a_report(name)
}

/// Whether some chart or table could have this name. No such path leads out of its folder.
pub fn may_be_of_a_report(name: &str) -> bool {
    let (stem, ending) = name.rsplit_once('.').unwrap_or_default();
    let (endings, word): (&[&str], _) = match stem.split_once('/') {
        Some((TABLES, word)) => (&["tex", "csv"], word),
        Some((FIGURES, word)) => (&CHART_ENDINGS, word),
        _ => (&CHART_ENDINGS, stem),
    };
    endings.contains(&ending) && is_a_plain_name(word)
}

const CHART_ENDINGS: [&str; 4] = ["svg", "png", "pdf", "csv"];

/// Whether it suits every file system, and LaTeX.
pub fn is_a_plain_name(word: &str) -> bool {
    let is_allowed = |letter: char| letter.is_alphanumeric() || "-_".contains(letter);
    !word.is_empty() && word.chars().all(is_allowed)
}

/// Whether it is the name of a figure that a plan has ordered.
pub fn is_ordered(name: &str) -> bool {
    name.split_once('/')
        .is_some_and(|(folder, _)| folder == FIGURES)
}

/// `sweep-1-12` is `sweep-N-N`.
fn pattern_of(stem: &str) -> String {
    let words = stem.split('-').map(|word| match word.parse::<u32>() {
        Ok(_) => "N",
        Err(_) => word,
    });
    Vec::from_iter(words).join("-")
}

/// The name under which the user's own `name` is kept: `method.edited-1.txt`, and so on.
pub fn edited_name(name: &str, number: usize) -> String {
    let (stem, ending) = name.rsplit_once('.').unwrap_or((name, ""));
    format!("{stem}.edited-{number}.{ending}")
}

/// The reverse. Any other name stays as it is.
pub fn name_before_editing(name: &str) -> String {
    let mut parts: Vec<&str> = name.split('.').collect();
    parts.retain(|part| pattern_of(part) != "edited-N");
    parts.join(".")
}

/// `runs.jsonl`, or a shard's `runs-2-of-8.jsonl`.
pub fn holds_runs(name: &str) -> bool {
    name.starts_with("runs") && name.ends_with(".jsonl")
}
