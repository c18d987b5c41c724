//! What keeps an experiment from misleading: warnings, main effects and fair counts.

use std::collections::HashSet;

use crate::support::{Folder, Ran, run};

fn bench(runs: &str) -> (Folder, Ran) {
    let folder = Folder::new();
    let opening = "puzzles = [\"sample:hard\"]\nseeds = 6\nmax_evals = 20_000\n";
    folder.write("plan.toml", format!("{opening}{runs}"));
    let ran = folder.run("bench plan.toml --out out");
    assert_eq!(ran.code, 0, "{}", ran.err);
    (folder, ran)
}

#[test]
fn a_parameter_without_effect_is_warned_of_and_not_refused() {
    let ran = run("solve sample:easy -m ga -p keep=0.2 -p population=32");
    assert_eq!((ran.code, ran.err.lines().count()), (0, 1));
    assert!(
        ran.err.contains("warning: `keep` has no effect") && ran.err.contains("survival=shares")
    );
}

#[test]
fn a_plan_is_warned_before_it_runs_and_in_its_report() {
    let (folder, ran) = bench(
        r#"[[run]]
        method = "ga"
        params = { parents = 0.5, keep = 0.2 }
        sweep = { selection = ["ring", "tournament"], tournament = [2, 4] }"#,
    );
    let dry_run = folder.run("bench plan.toml --dry-run");
    for text in [
        &dry_run.err,
        &ran.err,
        &ran.out,
        &folder.read("out/report.html"),
    ] {
        assert!(text.contains("`keep` has no effect"), "{text}");
        assert!(text.contains("In 2 of the 4 settings"), "{text}");
        assert!(!text.contains("`parents` has no effect"), "{text}");
    }
}

#[test]
fn each_swept_key_gets_charts_with_all_its_values_and_a_column() {
    // The first run is also the last value of the sweep.
    let (folder, _) = bench(
        r#"[[run]]
        method = "ga"
        [[run]]
        method = "ga"
        sweep = { mutation = [0, 0.01, 0.02, 0.05, 0.11, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 1] }
        [[run]]
        method = "ga"
        sweep = { population = [8, 16], crossover_rate = [0.1, 0.9], upset = [0, 0.2] }"#,
    );
    let chart_of = |key: &str| {
        let names = folder.path("out").read_dir().unwrap();
        let mut names = names.map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let name = names.find(|name| name.ends_with(&format!("-by-{key}-in-ga.csv")));
        folder.read(&format!("out/{}", name.expect(key)))
    };
    assert_eq!(chart_of("mutation").lines().count(), 1 + 12);
    for key in ["population", "crossover_rate", "upset"] {
        assert_eq!(chart_of(key).lines().count(), 1 + 2);
    }

    let summary = folder.read("out/summary.csv");
    let header = summary.lines().next().unwrap();
    assert!(header.ends_with("mean_rank,crossover-rate,mutation,population,upset"));
    let row = summary
        .lines()
        .find(|row| row.contains(",ga mutation=0.11,"));
    assert!(row.unwrap().ends_with(",0.05,0.11,64,0.1"));
}

#[test]
fn methods_that_count_different_work_are_ranked_by_time() {
    let page_for = |other: &str| {
        let (folder, _) = bench(&format!("[[run]]\nmethod = \"ga\"\n[[run]]\n{other}"));
        folder.read("out/report.html")
    };
    for other in [
        "method = \"cover\"",
        "method = \"ga\"\npreset = \"partial\"",
    ] {
        let page = page_for(other);
        assert!(page.contains("running time in seconds") && page.contains("a placement scored"));
    }
    let page = page_for("method = \"tabu\"");
    assert!(page.contains("running time in evaluations") && !page.contains("not comparable"));
}

#[test]
fn adapting_and_the_scoring_of_bands_are_counted() {
    let evaluations = |arguments: &str| {
        let call = "solve sample:extreme --seed 1 --max-iters 1 --format json -p population=10";
        let records = run(&format!("{call} {arguments}")).records();
        records[0]["evaluations"].as_u64().unwrap()
    };
    assert_eq!(evaluations("-m ga -p crossover-rate=1"), 20);
    assert_eq!(
        evaluations("-m ga -p crossover-rate=1 -p crossover=best-bands"),
        40
    );
    assert_eq!(evaluations("-m ep -p adapt=none"), 20);
    assert!(evaluations("-m ep") > 500);
}

#[test]
fn a_store_that_mixes_ways_of_counting_says_so() {
    let (folder, ran) = bench("[[run]]\nmethod = \"ep\"");
    assert!(!ran.out.contains("warning"), "{}", ran.out);
    let runs = folder.read("out/runs.jsonl");
    folder.write("out/runs.jsonl", runs.replacen(",\"counting\":3", "", 3));
    let report = folder.run("report out").out;
    assert!(report.contains("mixes releases that count evaluations differently"));
    assert!(report.contains("The ranking is by time"));
}

#[test]
fn singles_get_the_credit_only_if_they_are_enough() {
    let needs_more =
        "..9...6...4.98..2.........3.9.4..1....51....93.75.64...........2....7.54.76......";
    assert!(
        run(&format!("solve {needs_more}"))
            .out
            .contains("deduction was enough")
    );
    assert!(run("solve sample:easy").out.contains("singles were enough"));
}

#[test]
fn one_seed_gives_each_level_another_solution() {
    let folder = Folder::new();
    let mut solutions = HashSet::new();
    for level in ["", "--level easy", "--level medium", "--level hard"] {
        let puzzles = folder
            .run(&format!("generate --seed 1 --count 5 {level}"))
            .out;
        let solved = folder.pipe("solve --format line", &puzzles).out;
        solutions.extend(solved.lines().map(str::to_owned));
    }
    assert_eq!(solutions.len(), 20);
}

#[test]
fn the_graded_puzzles_of_the_studies_each_have_one_solution_of_their_own() {
    let mut puzzles = String::new();
    for name in ["gentle", "easy", "medium", "hard", "extreme"] {
        let path = format!(
            "{}/experiments/puzzles/{name}.txt",
            env!("CARGO_MANIFEST_DIR")
        );
        puzzles += &std::fs::read_to_string(path).unwrap();
    }
    let folder = Folder::new();
    assert_eq!(folder.pipe("check", &puzzles).code, 0);
    let solved = folder.pipe("solve --format line", &puzzles).out;
    assert_eq!(solved.lines().collect::<HashSet<_>>().len(), 50);
}

#[test]
fn the_headline_says_when_only_some_settings_keep_to_the_candidates() {
    let headline = |presolve: &str, mutators: &str| {
        let plan = format!(
            "puzzles = \"sample:hard\"\nmax_evals = 500\npresolve = \"{presolve}\"\n\
             [[run]]\nmethod = \"ga\"\nsweep = {{ mutator = [{mutators}] }}"
        );
        let folder = Folder::new();
        let ran = folder
            .write("plan.toml", plan)
            .run("bench plan.toml --out out");
        ran.out.lines().next().unwrap().to_owned()
    };
    assert!(headline("candidates", r#""swap", "scramble""#).ends_with(
        "The comparison is unequal: in mutator=scramble the mutator does not keep to the \
         candidates, but in mutator=swap it does."
    ));
    assert!(!headline("none", r#""swap", "scramble""#).contains("unequal"));
    assert!(!headline("candidates", r#""inversion", "scramble""#).contains("unequal"));
}
