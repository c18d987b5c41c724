//! Other rules, from the command line.

use serde_json::{Value, json};

use crate::support::{Folder, run};

const SAMPLES: [&str; 5] = ["latin", "jigsaw", "diagonal", "windoku", "killer"];

#[test]
fn a_record_has_the_keys_of_its_rules_and_no_others() {
    for (name, key, has_boxes) in [
        ("latin", "rules", false),
        ("jigsaw", "regions", false),
        ("windoku", "rules", true),
        ("killer", "cages", true),
        ("easy", "", true),
    ] {
        for command in ["solve", "check", "rate", "convert"] {
            let record = &run(&format!("{command} sample:{name} --format json")).records()[0];
            for other in ["rules", "regions", "cages"] {
                assert_eq!(record.get(other).is_some(), other == key, "{record}");
            }
            assert_eq!(record["box"].is_array(), has_boxes);
        }
    }
}

#[test]
fn each_sample_is_unique_and_its_drawing_reads_back() {
    let folder = Folder::new();
    let samples = SAMPLES.map(|name| format!("sample:{name}")).join(" ");
    let drawn = folder.run(&format!("check {samples} sample:easy"));
    assert_eq!(drawn.code, 0);
    let solutions = |ran: crate::support::Ran| -> Vec<Value> {
        ran.records()
            .iter()
            .map(|record| record["grid"].clone())
            .collect()
    };
    assert_eq!(
        solutions(folder.pipe("solve --format json", &drawn.out)),
        solutions(folder.run(&format!("solve {samples} sample:easy --format json")))
    );
}

#[test]
fn a_format_that_loses_the_rules_says_so_once() {
    for format in ["line", "csv"] {
        let ran = run(&format!(
            "convert sample:killer sample:jigsaw --format {format}"
        ));
        assert_eq!(ran.err.matches("cannot hold a puzzle's rules").count(), 1);
    }
    assert_eq!(run("convert sample:easy --format line").err, "");
}

#[test]
fn generated_puzzles_are_unique_under_their_rules() {
    let folder = Folder::new();
    for settings in [
        "--rules jigsaw,diagonal --size 7",
        "--rules killer --level hard",
        "--rules windoku",
    ] {
        let puzzles = folder.run(&format!(
            "generate {settings} --count 2 --seed 1 --format json"
        ));
        assert_eq!(folder.pipe("check", &puzzles.out).code, 0, "{settings}");
    }
    let lines = folder
        .run("generate --rules latin --size 5 --count 30 --seed 1 --format line")
        .out;
    assert_eq!(
        folder
            .pipe("check --rules latin --format json", &lines)
            .records()
            .len(),
        30
    );
    run("generate --rules windoku --size 6").assert_refused("windoku needs a side");
}

#[test]
fn rate_claims_no_rating_off_classic_boards() {
    let record = &run("rate sample:killer --explain --format json").records()[0];
    assert_eq!(record["rating"], Value::Null);
    assert!(
        record["explanation"]
            .as_str()
            .unwrap()
            .contains("the cage of")
    );
}

#[test]
fn a_store_keeps_the_rules_in_a_format_that_older_releases_refuse() {
    let folder = Folder::new();
    let bench = |keys: &str| {
        folder.write(
            "plan.toml",
            format!("{keys}\nseeds = 2\n[[run]]\nmethod = \"tabu\""),
        );
        folder.run("bench plan.toml --out out")
    };
    let format = || {
        serde_json::from_str::<Value>(&folder.read("out/manifest.json")).unwrap()["format"].clone()
    };
    bench(r#"puzzles = ["sample:4x4"]"#);
    assert_eq!(format(), json!(1));
    assert_eq!(
        bench(r#"puzzles = ["sample:4x4", "sample:jigsaw"]"#).code,
        0
    );
    assert_eq!(format(), json!(2));
    assert!(folder.read("out/runs.jsonl").contains("\"regions\""));
    assert!(folder.read("out/report.html").contains("classic; jigsaw"));
    bench("puzzles = [\"sample:4x4\", \"sample:jigsaw\"]\nrules = [\"latin\"]")
        .assert_refused("has changed");
}

#[test]
fn a_puzzle_that_a_setting_cannot_take_does_not_end_the_batch() {
    let folder = Folder::new();
    let classic = folder.run("convert sample:4x4 --format json").out;
    let killer = folder
        .run("generate --size 4 --rules killer --seed 1 --format json")
        .out;
    folder.write("mixed.jsonl", format!("{classic}{killer}{classic}"));
    let ran = folder.run("solve mixed.jsonl -m ga --preset partial --seed 1 --format json");
    let statuses: Vec<_> = ran
        .records()
        .iter()
        .map(|record| record["status"].clone())
        .collect();
    assert_eq!(statuses, ["solved", "invalid", "solved"]);
    ran.assert_refused("mixed.jsonl:2");
}
