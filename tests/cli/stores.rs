//! Stores as other programs, other machines and earlier releases leave them.

use std::path::Path;

use crate::support::Folder;

/// A plan, its puzzles and its store, as the first release wrote them. They never change.
fn first_release() -> Folder {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/files/format-1");
    let folder = Folder::new();
    for name in [
        "plan.toml",
        "puzzles.txt",
        "store/manifest.json",
        "store/runs.jsonl",
    ] {
        folder.write(name, std::fs::read(fixtures.join(name)).unwrap());
    }
    folder
}

#[track_caller]
fn assert_whole(folder: &Folder) {
    let before = folder.read("store/runs.jsonl");
    let report = folder.run("report store");
    assert!(
        report.code == 0 && !report.out.contains("partial"),
        "{}",
        report.err
    );
    let resumed = folder.run("bench plan.toml --out store");
    assert!(
        resumed.err.contains("36 of 36 runs are stored already"),
        "{}",
        resumed.err
    );
    assert_eq!(folder.read("store/runs.jsonl"), before);
}

#[test]
fn the_first_releases_store_opens_whole_and_grows() {
    let folder = first_release();
    assert_whole(&folder);
    folder.write(
        "plan.toml",
        folder.read("plan.toml").replace("seeds = 2", "seeds = 3"),
    );
    assert_eq!(folder.run("bench plan.toml --out store").code, 0);
    assert_eq!(folder.read("store/runs.jsonl").lines().count(), 54);
}

#[test]
fn line_ends_and_byte_order_marks_lose_nothing() {
    for (start, line_end) in [
        ("", "\r"),
        ("", "\r\n"),
        ("\u{feff}", "\n"),
        ("\u{feff}", "\r"),
    ] {
        let folder = first_release();
        for name in ["store/runs.jsonl", "store/manifest.json"] {
            folder.write(
                name,
                start.to_owned() + &folder.read(name).replace('\n', line_end),
            );
        }
        assert_whole(&folder);
    }
}

#[test]
fn records_that_lost_their_line_ends_are_damage_and_are_not_cut() {
    let folder = first_release();
    let joined = folder.read("store/runs.jsonl").replace('\n', " ");
    folder.write("store/runs.jsonl", &joined);
    folder
        .run("bench plan.toml --out store")
        .assert_refused("runs.jsonl:1: the record is damaged");
    assert_eq!(folder.read("store/runs.jsonl"), joined);
}

#[test]
fn a_last_line_torn_anywhere_is_left_out() {
    let folder = first_release();
    let runs = folder.read("store/runs.jsonl");
    let record = runs.lines().next().unwrap();
    for cut in
        (1..record.len()).filter(|&cut| cut % 20 == 0 || record[..cut].ends_with(['.', '-', 'e']))
    {
        let filler = "\0".repeat(cut % 3);
        folder.write(
            "store/runs.jsonl",
            format!("{record}\n{}{filler}", &record[..cut]),
        );
        let plan = evodoku::lab::Plan::read(&folder.path("plan.toml")).unwrap();
        let store = evodoku::lab::Store::open(&folder.path("store"), &plan, Default::default());
        assert_eq!(store.unwrap().done(), 1);
        assert_eq!(folder.read("store/runs.jsonl"), format!("{record}\n"));
    }
}

#[test]
fn a_store_that_cannot_be_written_is_reported_elsewhere() {
    let folder = first_release();
    // Permissions do not stop root, but a folder in the place of the lock does.
    folder.write("store/store.lock/blocked", "");
    let ran = folder.run("report store");
    ran.assert_refused("--out DIR");
    assert_eq!(ran.err.matches("os error").count(), 1, "{}", ran.err);
    assert!(ran.out.contains("puzzles.txt: "));
    assert_eq!(folder.run("report store -o ranking.txt").code, 0);
    assert_eq!(folder.run("report store --out pages").code, 0);
    assert!(folder.read("pages/report.html").contains("<svg"));
    assert!(!folder.path("store/report.html").exists());
}

#[test]
fn our_leftover_drafts_are_cleared_and_no_other_file() {
    let folder = first_release();
    let names = [".evodoku-x7Kq2p.part", "film.1.part", "report.part"];
    for name in names {
        folder.write(&format!("store/{name}"), "half");
    }
    folder.run("report store");
    let are_left = names.map(|name| folder.path("store").join(name).exists());
    assert_eq!(are_left, [false, true, true]);
}

#[test]
fn odd_names_and_spellings_get_their_report() {
    let spellings: Vec<String> = (1..=12)
        .flat_map(|percent| {
            [
                format!("\"{percent}%\""),
                format!("\"{percent}5e-3\""),
                format!("0.{percent:02}2"),
            ]
        })
        .collect();
    let plan = format!(
        "puzzles = \"sample:4x4\"\nmax_evals = 100\n\
         [[run]]\nmethod = \"ga\"\nsweep = {{ mutation = [{}], population = [8] }}\n\
         [[run]]\nmethod = \"tabu\"\nname = \"\\uFFFE{}\"\n",
        spellings.join(", "),
        "n".repeat(70_000)
    );
    let folder = Folder::new();
    let ran = folder
        .write("plan.toml", plan)
        .run("bench plan.toml --out store");
    assert_eq!(ran.code, 0, "{}", ran.err);
    assert!(!folder.read("store/report.html").contains('\u{fffe}'));
}

#[test]
fn the_cause_of_an_error_is_printed_once() {
    let folder = first_release();
    folder.write("store/manifest.json", "{");
    let ran = folder.run("report store");
    ran.assert_refused("manifest.json is damaged: EOF");
    assert_eq!(ran.err.matches("EOF").count(), 1);
}
