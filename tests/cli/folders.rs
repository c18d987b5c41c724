//! Who owns a folder: nothing in it goes stale, and nothing of the user's is lost.

use std::collections::BTreeMap;

use crate::support::Folder;

const TUNE: &str = "tune train.txt -m ga --tune upset --max-evals 100 --tuning-runs 20";

fn plan(populations: &str) -> String {
    format!(
        "puzzles = \"sample:hard\"\nseeds = 2\nmax_evals = 300\n\
         [[run]]\nmethod = \"ga\"\nsweep = {{ population = [{populations}] }}\n"
    )
}

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("plan.toml", plan("8, 16"));
    folder.run("generate --size 6 --count 6 --seed 1 -o train.txt");
    folder
}

#[track_caller]
fn succeeds(folder: &Folder, arguments: &str) -> String {
    let ran = folder.run(arguments);
    assert_eq!(ran.code, 0, "{arguments}: {}", ran.err);
    ran.out + &ran.err
}

/// The files directly in `name` that have this ending.
fn files(folder: &Folder, name: &str, ending: &str) -> BTreeMap<String, Vec<u8>> {
    let entries = folder.path(name).read_dir().unwrap().flatten();
    let named = entries.map(|entry| (entry.file_name().into_string().unwrap(), entry.path()));
    let wanted = named.filter(|(name, path)| name.ends_with(ending) && path.is_file());
    wanted
        .map(|(name, path)| (name, std::fs::read(path).unwrap()))
        .collect()
}

#[test]
fn figures_are_drawn_again_with_the_rest() {
    let folder = folder();
    succeeds(&folder, "bench plan.toml --out results");
    succeeds(&folder, "report results --figures pdf");
    let before = files(&folder, "results", ".pdf");
    for populations in ["8, 16, 32", "8, 16, 32, 64"] {
        folder.write("plan.toml", plan(populations));
        succeeds(&folder, "bench plan.toml --out results");
        succeeds(&folder, "report results --figures pdf --out fresh");
        // The objects of a PDF come in any order, so only its length is always the same.
        let lengths =
            |files: &BTreeMap<String, Vec<u8>>| Vec::from_iter(files.values().map(Vec::len));
        let now = lengths(&files(&folder, "results", ".pdf"));
        assert_eq!(now, lengths(&files(&folder, "fresh", ".pdf")));
        assert_ne!(now, lengths(&before));
    }
    assert!(files(&folder, "results", ".png").is_empty());
}

#[test]
fn the_charts_of_a_store_without_a_list_are_cleared_away_and_its_pdfs_go_on() {
    let folder = folder();
    succeeds(&folder, "bench plan.toml --out results");
    // This is how 0.1.1 left its stores.
    std::fs::remove_file(folder.path("results/evodoku-files.list")).unwrap();
    folder.write("results/effect-1-1-success.pdf", "old");
    folder.write("results/figures/mine.pdf", "mine");
    succeeds(&folder, "report results");
    assert!(!folder.path("results/effect-1-1-success.pdf").exists());
    assert!(folder.path("results/best-1.pdf").exists());
    assert_eq!(folder.read("results/figures/mine.pdf"), "mine");
}

#[test]
fn what_a_report_no_longer_has_is_removed() {
    let folder = folder();
    succeeds(&folder, "bench plan.toml --out results");
    folder.write("results/best-results.csv", "mine");
    folder.write("results/tables/mine.tex", "mine");
    let stale = [
        "results/conflicts-by-population.svg",
        "results/tables/factors-1.tex",
    ];
    assert!(stale.iter().all(|name| folder.path(name).exists()));

    let runs = "{ method = \"ga\", params = { population = 8 } }";
    let other_run = runs.replace('8', "16");
    let no_sweep = plan("").split("[[run]]").next().unwrap().to_owned();
    folder.write(
        "plan.toml",
        format!("{no_sweep}run = [{runs}, {other_run}]"),
    );
    succeeds(&folder, "bench plan.toml --out results");
    assert!(!stale.iter().any(|name| folder.path(name).exists()));
    assert_eq!(folder.read("results/best-results.csv"), "mine");
    assert_eq!(folder.read("results/tables/mine.tex"), "mine");
}

#[test]
fn a_folder_with_the_users_file_under_a_needed_name_is_left_alone() {
    let folder = folder();
    succeeds(&folder, "bench plan.toml --out results");
    for name in [
        "summary.csv",
        "report.html",
        "method.txt",
        "best-1.pdf",
        "tables/results-1.tex",
    ] {
        let mine = name.replace(['/', '.'], "_");
        folder.write(&format!("{mine}/{name}"), "mine");
        for command in ["bench plan.toml", TUNE, "report results"] {
            let ran = folder.run(&format!("{command} --out {mine}"));
            ran.assert_refused("is in the way");
            assert_eq!(folder.read(&format!("{mine}/{name}")), "mine");
            assert_eq!(folder.path(&mine).read_dir().unwrap().count(), 1);
        }
    }
    folder.write("thesis/notes.txt", "mine");
    succeeds(&folder, "bench plan.toml --out thesis");
}

#[test]
fn a_folder_has_one_owner() {
    let folder = folder();
    succeeds(&folder, "bench plan.toml --out one");
    succeeds(&folder, "bench plan.toml --out two");
    succeeds(&folder, "report one --out pages --ioh export");
    succeeds(&folder, &format!("{TUNE} --out tuning"));
    for name in ["tuning.json", "search.jsonl"] {
        folder.write(
            &format!("unfinished/{name}"),
            folder.read(&format!("tuning/{name}")),
        );
    }
    for (command, reason) in [
        ("report two --out one", "the runs of another plan"),
        ("report two --out pages", "the report on the store"),
        ("report two --ioh export", "the report on the store"),
        ("report two --out tuning", "a tuning"),
        ("bench plan.toml --out pages", "the report on the store"),
        ("bench plan.toml --out unfinished", "a tuning"),
        ("bench plan.toml --out tuning", "does not fit"),
        (&format!("{TUNE} --out one"), "the runs of another plan"),
        (&format!("{TUNE} --out pages"), "the report on the store"),
        ("report tuning -o tuning/best.toml", "part of the tuning"),
        (
            "report tuning -o tuning/test-puzzles.jsonl",
            "part of the tuning",
        ),
        (
            "report one -o one/tables/results-1.tex",
            "part of the report",
        ),
        ("convert sample:easy -o one/runs.jsonl", "part of the store"),
    ] {
        folder.run(command).assert_refused(reason);
    }
    succeeds(&folder, "report one --out pages --ioh export");
    succeeds(&folder, "report one --out one/.");
    succeeds(&folder, &format!("{TUNE} --out unfinished"));
}

#[test]
fn an_edited_file_stays_until_it_is_out_of_date_and_is_then_set_aside() {
    let folder = folder();
    succeeds(&folder, "bench plan.toml --out results");
    folder.write("results/method.txt", "mine");
    // A copy that only changes the line ends is no edit.
    let summary = folder.read("results/summary.csv").replace('\n', "\r\n");
    folder.write("results/summary.csv", summary);
    assert!(succeeds(&folder, "report results").contains("is left as it is"));
    assert_eq!(folder.read("results/method.txt"), "mine");

    folder.write("plan.toml", plan("8, 16, 32"));
    let said = succeeds(&folder, "bench plan.toml --out results");
    assert_eq!(said.matches("It is kept as").count(), 1);
    assert_eq!(folder.read("results/method.edited-1.txt"), "mine");
    assert!(folder.read("results/method.txt").contains("ran 3 settings"));
}

#[test]
fn an_edited_winner_outlasts_another_tune() {
    let folder = folder();
    succeeds(&folder, TUNE);
    let edited = folder
        .read("tuning/best.toml")
        .replace("seeds = ", "seeds = 1");
    folder.write("tuning/best.toml", &edited);
    assert!(succeeds(&folder, TUNE).contains("best.toml has your changes"));
    assert_eq!(folder.read("tuning/best.toml"), edited);
}

#[test]
fn a_folder_of_puzzles_may_hold_its_own_results() {
    for out in ["tuning", "."] {
        let folder = Folder::new();
        folder.run("generate --size 6 --count 6 --seed 1 -o train.txt");
        let command = format!("{} --out {out}", TUNE.replace("train.txt", "."));
        succeeds(&folder, &command);
        let log = folder.read(&format!("{out}/search.jsonl"));
        folder.write(&format!("{out}/best.edited-1.toml"), "mine");
        succeeds(&folder, &command);
        assert_eq!(folder.read(&format!("{out}/search.jsonl")), log);
    }
}
