//! What 0.1.1 stored opens and grows, and its runs of a changed operator never mix with today's.

use std::collections::BTreeMap;
use std::path::Path;

use crate::support::{Folder, records};

/// The command that made the tuning among the files.
const TUNE: &str = "tune train.txt -m ga --max-evals 200 --tuning-runs 60 -p population=8";

/// A store and a tuning, as 0.1.1 wrote them. They never change.
fn old_files() -> Folder {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/files/revision-0");
    let folder = Folder::new();
    for inner in ["", "store", "tuning"] {
        let entries = fixtures.join(inner).read_dir().unwrap().flatten();
        for entry in entries.filter(|entry| entry.path().is_file()) {
            let name = Path::new(inner).join(entry.file_name());
            folder.write(name.to_str().unwrap(), std::fs::read(entry.path()).unwrap());
        }
    }
    folder
}

fn runs_by_setting(folder: &Folder) -> BTreeMap<String, usize> {
    let mut counts = BTreeMap::new();
    for record in records(&folder.read("store/runs.jsonl")) {
        let setting = record["setting"].as_str().unwrap().to_owned();
        *counts.entry(setting).or_default() += 1;
    }
    counts
}

#[test]
fn the_report_on_an_old_store_says_what_its_operators_did() {
    let ran = old_files().run("report store");
    for words in [
        "The runs of ring are from evodoku 0.1.1 or earlier, where the selected parents",
        "The runs of niche survival=crowding are from evodoku 0.1.1 or earlier, where crowding was",
    ] {
        assert!(ran.out.contains(words), "{}", ran.out);
    }
    assert_eq!(ran.out.matches("0.1.1").count(), 3, "{}", ran.out);
}

#[test]
fn unchanged_settings_grow_and_changed_ones_start_anew_beside_their_old_runs() {
    let folder = old_files();
    let old_runs = folder.read("store/runs.jsonl");
    folder.write(
        "plan.toml",
        folder.read("plan.toml").replace("seeds = 2", "seeds = 3"),
    );
    for _ in 0..2 {
        let ran = folder.run("bench plan.toml --out store");
        assert_eq!(ran.code, 0, "{}", ran.err);
        assert!(!ran.out.contains("are partial") && ran.out.contains("\"(revised)\""));
    }
    assert!(folder.read("store/runs.jsonl").starts_with(&old_runs));
    let expected = [
        ("ga tuned", 3),
        ("niche survival=crowding", 2),
        ("niche survival=crowding (revised)", 3),
        ("niche survival=shares", 3),
        ("ring", 2),
        ("ring (revised)", 3),
        ("tabu classic", 3),
        ("vector", 2),
        ("vector (revised)", 3),
    ];
    let expected = expected.map(|(name, count)| (name.to_owned(), count));
    assert_eq!(runs_by_setting(&folder), expected.into());
    let method = folder.read("store/method.txt");
    assert!(method.contains("ran 6 settings") && method.contains("gave 18 runs"));
    assert!(method.contains("6 runs of earlier settings"));
    assert!(folder.read("store/manifest.json").contains("\"format\":3"));

    // The old runs of the settings that grew are the very runs of today.
    folder.run("bench plan.toml --out fresh");
    let results = |store: &str| {
        let result = |record: serde_json::Value| {
            let key = format!("{} {}", record["setting"], record["seed"]);
            (key, record["grid"].clone())
        };
        let runs = records(&folder.read(&format!("{store}/runs.jsonl")));
        BTreeMap::from_iter(runs.into_iter().map(result))
    };
    let fresh = results("fresh");
    for (key, grid) in results("store") {
        let is_unchanged = ["tuned", "shares", "tabu"]
            .iter()
            .any(|word| key.contains(word));
        assert!(!is_unchanged || fresh[&key] == grid, "{key}");
    }
}

#[test]
fn a_plan_that_takes_the_new_name_goes_on_with_the_old_runs() {
    let folder = old_files();
    let plan = folder.read("plan.toml").replace("crowding", "one-to-one");
    folder.write("plan.toml", plan.replace("seeds = 2", "seeds = 3"));
    let ran = folder.run("bench plan.toml --out store");
    assert!(!ran.out.contains("are partial"), "{}", ran.out);
    assert_eq!(runs_by_setting(&folder)["niche survival=crowding"], 3);
}

#[test]
fn a_finished_tuning_keeps_its_winner_and_makes_no_run_again() {
    let folder = old_files();
    let log = folder.read("tuning/search.jsonl");
    let best = folder.read("tuning/best.toml");
    let runs = folder.read("tuning/runs.jsonl");
    let ran = folder.run(TUNE);
    assert_eq!(ran.code, 0, "{}", ran.err);
    assert_eq!(folder.read("tuning/search.jsonl"), log);
    assert_eq!(folder.read("tuning/runs.jsonl"), runs);
    assert_eq!(folder.read("tuning/best.toml"), best);
    folder
        .run(&format!("{TUNE} --seed 2"))
        .assert_refused("use another folder");
}

#[test]
fn an_unfinished_tuning_goes_on_and_repeats_only_the_runs_of_changed_operators() {
    let folder = old_files();
    let mut findings: serde_json::Value =
        serde_json::from_str(&folder.read("tuning/tuning.json")).unwrap();
    findings["rounds"] = serde_json::json!([]);
    folder.write("killed/tuning.json", findings.to_string());
    let log = folder.read("tuning/search.jsonl");
    let old: String = log.split_inclusive('\n').take(24).collect();
    folder.write("killed/search.jsonl", &old);

    let ran = folder.run(&format!("{TUNE} --out killed"));
    assert_eq!(ran.code, 0, "{}", ran.err);
    let new = records(&folder.read("killed/search.jsonl")[old.len()..]);
    let is_repeated = |run: &&serde_json::Value| {
        let keys = ["set", "setting", "instance"];
        new.iter()
            .any(|other| keys.iter().all(|key| other[key] == run[key]))
    };
    let old = records(&old);
    let repeated = Vec::from_iter(old.iter().filter(is_repeated));
    assert!(!repeated.is_empty() && repeated.iter().all(|run| run["setting"] != ""));
}

#[test]
fn an_old_winners_plan_still_runs_the_survival_that_won() {
    let folder = old_files();
    for name in ["tuning/best.toml", "tuning/manifest.json"] {
        let quote = if name.ends_with("json") { "\\\"" } else { "\"" };
        let with_survival =
            format!("params = {{ survival = {quote}crowding{quote}, population = 8 }}");
        folder.write(
            name,
            folder
                .read(name)
                .replace("params = { population = 8 }", &with_survival),
        );
    }
    assert!(folder.read("tuning/best.toml").contains("crowding"));
    assert_eq!(folder.run("bench tuning/best.toml --out again").code, 0);
    assert!(!folder.read("again/runs.jsonl").contains("crowding"));
}
