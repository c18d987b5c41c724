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
fn a_puzzle_in_csv_reads_back_under_its_rules() {
    let folder = Folder::new();
    let mut records = folder.run("convert sample:easy --format json").out;
    for settings in [
        "--rules latin --size 5",
        "--rules latin --size 9",
        "--rules jigsaw,diagonal --size 7",
        "--rules jigsaw,killer --size 6",
        "--rules diagonal,windoku,killer --size 4",
        "--rules jigsaw --size 11 --fill 60",
        "--rules killer",
        "--rules windoku",
        "--box 3x2",
    ] {
        let record = folder.run(&format!("generate {settings} --seed 1 --format json"));
        records += &record.out;
    }
    let puzzles = |text: &str, keys: &[&str]| {
        let ran = folder.pipe("convert --format json", text);
        assert_eq!(ran.err, "");
        let of_record = |record: &Value| Vec::from_iter(keys.iter().map(|key| record[key].clone()));
        Vec::from_iter(ran.records().iter().map(of_record))
    };
    let keys = ["grid", "box", "rules", "regions", "cages"];
    // Each alone, and all in one file.
    for text in records.lines().chain([&*records]) {
        for (command, keys) in [
            ("convert", &keys[..]),
            ("check", &keys),
            ("solve", &keys[1..]),
        ] {
            let csv = folder.pipe(&format!("{command} --format csv"), text).out;
            assert_eq!(puzzles(&csv, keys), puzzles(text, keys), "{csv}");
        }
    }
}

#[test]
fn a_puzzle_is_never_written_on_a_line_that_would_read_back_as_another() {
    for command in ["convert", "check", "rate"] {
        let ran = run(&format!(
            "{command} sample:diagonal sample:4x4 --format line"
        ));
        ran.assert_refused("sample:diagonal: the line format cannot hold this puzzle's rules");
        assert_eq!(
            ran.out
                .lines()
                .filter(|line| !line.starts_with('#'))
                .count(),
            1
        );
    }
    run("generate --rules latin --format line").assert_refused("rules (latin)");
    // An answer is no puzzle.
    let solved = run("solve sample:killer --format line");
    assert_eq!((solved.code, solved.out.len(), &*solved.err), (0, 82, ""));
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
    let records = folder.run("generate --rules latin --size 5 --count 30 --seed 1 --format json");
    let line = |record: &Value| {
        let cells = record["grid"].as_array().unwrap().iter();
        cells.map(Value::to_string).collect::<String>() + "\n"
    };
    let lines: String = records.records().iter().map(line).collect();
    let checked = folder.pipe("check --rules latin --format json", &lines);
    assert_eq!(checked.records().len(), 30);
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

#[test]
fn a_table_with_rules_reads_back_as_pandas_saves_it() {
    let grid = "1..4.4..2......1";
    let cages = "5: r1c2 r1c3; 4: r2c1 r3c2";
    let files = [
        format!("grid,rules,cages\n{grid},NaN,NA\n{grid},diagonal,NaN\n{grid},NaN,{cages}\n"),
        json!({
            "grid": {"0": grid, "1": grid, "2": grid},
            "rules": {"0": null, "1": "diagonal", "2": null},
            "cages": {"0": null, "1": null, "2": cages},
        })
        .to_string(),
        json!({
            "columns": ["grid", "rules", "cages"],
            "index": [0, 1, 2],
            "data": [[grid, null, null], [grid, "diagonal", null], [grid, null, cages]],
        })
        .to_string(),
    ];
    for file in files {
        let ran = Folder::new().pipe("convert --format json", &file);
        let kinds = ran.records().into_iter().map(|record| {
            let cages = record["cages"].as_array().map_or(0, Vec::len);
            json!([record["rules"], cages])
        });
        let expected = json!([[null, 0], [["diagonal"], 0], [null, 2]]);
        assert_eq!(
            json!(Vec::from_iter(kinds)),
            expected,
            "{file}: {}",
            ran.err
        );
    }
}
