//! `evodoku tune`.

use evodoku::lab::{PlanSpec, Progress, TuningPlan};

use crate::support::Folder;

const PLAN: &str = r#"puzzles = ["train.txt"]
test = ["test.txt"]
max_evals = 3000
tuning_runs = 300
[[run]]
method = "ga"
preset = "classic"
params = { mutation = 0 }
tune = { population = { from = 10, to = 80, log = true }, mutation = { from = 0, to = 1 }, selection = ["rank", "tournament"] }
"#;

fn folder() -> Folder {
    let folder = Folder::new();
    for (file, seed) in [("train", 1), ("test", 100), ("other", 200)] {
        folder.run(&format!(
            "generate --size 6 --count 6 --seed {seed} -o {file}.txt"
        ));
    }
    folder.write("plan.toml", PLAN);
    folder
}

fn winner(folder: &Folder, out: &str) -> String {
    let plan = folder.read(&format!("{out}/best.toml"));
    let plan: toml::Table = plan.parse().unwrap();
    plan["run"][0]["params"].to_string()
}

#[test]
fn it_mends_a_bad_start_and_its_outputs_run() {
    let folder = folder();
    let ran = folder.run("tune plan.toml --out out");
    assert!(
        ran.code == 0 && ran.out.contains("Tuning helped"),
        "{}{}",
        ran.out,
        ran.err
    );
    let page = folder.read("out/report.html");
    assert!(
        page.contains("Which parameters mattered") && page.contains("The progress of the search")
    );
    assert!(folder.read("out/tables/ablation.csv").contains("mutation="));

    let searched = folder.read("out/search.jsonl").matches("training").count();
    assert!((250..=300).contains(&searched), "{searched}");
    let command = ran
        .out
        .lines()
        .last()
        .unwrap()
        .strip_prefix("evodoku ")
        .unwrap()
        // On Windows the path has a backslash, and so is quoted for the shell.
        .replace('"', "");
    assert_eq!(
        folder
            .run(&format!("{command} --format json"))
            .records()
            .len(),
        6
    );
    assert_eq!(folder.run("bench out/best.toml --out again").code, 0);
    assert_eq!(folder.read("again/pairs.csv"), folder.read("out/pairs.csv"));
    assert!(folder.run("report out").out.contains("Tuning helped"));
}

#[test]
fn neither_threads_nor_a_kill_nor_the_test_puzzles_change_the_winner() {
    let folder = folder();
    folder.run("tune plan.toml --out one --threads 1");
    folder.run("tune plan.toml --out three --threads 3");
    folder.write("other.toml", PLAN.replace("test.txt", "other.txt"));
    folder.run("tune other.toml --out other");

    let log = folder.read("three/search.jsonl");
    folder.write("killed/search.jsonl", &log[..log.len() / 3]);
    folder.write("killed/tuning.json", folder.read("three/tuning.json"));
    folder.run("tune plan.toml --out killed");
    let searched = |log: &str| log.matches("training").count();
    assert_eq!(
        searched(&folder.read("killed/search.jsonl")),
        searched(&log)
    );

    for out in ["three", "other", "killed"] {
        assert_eq!(winner(&folder, out), winner(&folder, "one"));
    }
    folder
        .run("tune other.toml --out one")
        .assert_refused("use another folder");
}

#[test]
fn a_tuning_in_memory_finds_what_one_in_a_folder_does() {
    let folder = folder();
    let spec = PlanSpec::read(&folder.path("plan.toml")).unwrap();
    let plan = TuningPlan::new(spec).unwrap();
    let tuned = plan.run(&Default::default(), &Progress::default()).unwrap();
    assert_eq!(folder.path("").read_dir().unwrap().count(), 4);

    folder.run("tune plan.toml --out out");
    let report = tuned.report.as_ref().unwrap();
    let mut files = report.files().to_vec();
    // Most other files show times, which differ from run to run.
    files.retain(|(name, _)| {
        ["pairs", "ablation", "rounds"]
            .iter()
            .any(|word| name.contains(word))
    });
    assert!(files.len() >= 5);
    for (name, contents) in [files, tuned.files()].concat() {
        let written = folder.read(&format!("out/{name}"));
        assert_eq!(written.as_bytes(), contents, "{name}");
    }
}

#[test]
fn every_metaheuristic_is_tuned_without_a_plan() {
    let folder = folder();
    for method in evodoku::methods()
        .iter()
        .filter(|method| method.is_metaheuristic())
    {
        let name = method.name();
        let ran = folder.run(&format!(
            "tune train.txt -m {name} --max-evals 60 --tuning-runs 20 --out {name}"
        ));
        assert!(
            ran.code == 0 && ran.out.contains("Tuning "),
            "{name}: {}",
            ran.err
        );
        assert_eq!(
            folder
                .read(&format!("{name}/test-puzzles.jsonl"))
                .lines()
                .count(),
            2
        );
        assert!(
            folder
                .read(&format!("{name}/search.jsonl"))
                .matches("training")
                .count()
                <= 20
        );
    }
}

#[test]
fn it_says_when_there_was_nothing_to_gain() {
    let ran = folder().run("tune train.txt -m ga --presolve full --tune upset --tuning-runs 40");
    assert!(ran.out.contains("Tuning did not help"), "{}", ran.out);
}

#[test]
fn mistakes_are_refused_before_anything_runs() {
    let folder = folder();
    let mistakes = [
        ("test.txt", "train.txt", "plan.toml:2: the test puzzle"),
        (
            "to = 80",
            "to = 5",
            "plan.toml:9: the range of `population`",
        ),
        ("to = 1 }", "to = 2 }", "from 0 to 1"),
        ("to = 1 }", "to = 1, log = true }", "must start above 0"),
        ("population", "populaton", "did you mean `population`"),
        ("\"rank\"", "\"rnak\"", "did you mean `rank`"),
        ("300\n", "3\n", "tuning_runs"),
        ("tuning_runs", "seeds", "plan.toml:4: a tuning has no key"),
    ];
    for (right, wrong, reason) in mistakes {
        folder.write("plan.toml", PLAN.replace(right, wrong));
        folder.run("tune plan.toml").assert_refused(reason);
    }
    folder
        .run("tune sample:easy -m ga")
        .assert_refused("error: tuning needs at least 3");
    folder
        .run("tune train.txt -m sat")
        .assert_refused("nothing to tune");
    folder.run("tune train.txt").assert_refused("-m ga");
    for (flags, start) in [
        ("-m gaa", "error: -m: "),
        ("-m ga --preset clasic", "error: --preset: ga has no preset"),
        ("-m ga -p mutation=7", "error: -p: ga: `mutation`"),
        ("-m ga --tune mutaton", "error: --tune: ga has no parameter"),
        ("-m ga --time-limit inf", "error: --time-limit: "),
        ("-m ga --test train.txt", "error: --test: the test puzzle"),
    ] {
        let ran = folder.run(&format!("tune train.txt {flags}"));
        ran.assert_refused(start);
    }
    assert!(!folder.path("tuning").exists());
}

#[cfg(unix)]
#[test]
fn an_interruption_gives_the_best_so_far() {
    let folder = folder();
    let mut command = folder.command("tune train.txt -m ga --preset classic --tuning-runs 1e6");
    let child = command
        .stdout(std::process::Stdio::piped())
        .stderr(std::process::Stdio::null())
        .spawn()
        .unwrap();
    while !folder.path("tuning/search.jsonl").exists() {
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    crate::support::interrupt(child.id());
    let ran = crate::support::Ran::from(child.wait_with_output().unwrap());
    assert!(ran.code == 130 && ran.out.starts_with("evodoku solve"));
    assert!(folder.path("tuning/best.toml").exists());
}

#[test]
fn several_runs_are_tuned_with_the_same_effort_and_their_winners_compared() {
    let folder = folder();
    let rival = "[[run]]\nname = 'climber'\nmethod = 'hill'\ntune = ['patience', 'kick']\n";
    folder.write("both.toml", format!("{PLAN}{rival}"));
    let ran = folder.run("tune both.toml --out both");
    assert!(
        ran.out.contains("When both are tuned with the same effort"),
        "{}{}",
        ran.out,
        ran.err
    );
    assert_eq!(ran.out.matches("evodoku solve").count(), 2);
    let log = folder.read("both/search.jsonl");
    for name in ["training ga classic mutation=0", "training climber"] {
        assert!((250..=300).contains(&log.matches(name).count()), "{name}");
    }

    // A rival does not change a search, and the same command makes no more runs.
    folder.run("tune plan.toml --out alone");
    assert_eq!(winner(&folder, "both"), winner(&folder, "alone"));
    assert_eq!(folder.run("tune both.toml --out both").code, 0);
    assert_eq!(folder.read("both/search.jsonl"), log);
    folder
        .run("tune both.toml --out alone")
        .assert_refused("use another folder");

    folder.write("both.toml", format!("{PLAN}{rival}max_evals = 9000"));
    folder
        .run("tune both.toml")
        .assert_refused("both.toml:10: each [[run]] of a tuning gets the same effort");
}

#[test]
fn the_report_counts_the_puzzles_that_were_run_and_gives_the_winner_one_cost() {
    let folder = folder();
    folder.run("generate --size 6 --count 200 --seed 1000 -o train.txt");
    folder.run("tune plan.toml --out out");
    let log = crate::support::records(&folder.read("out/search.jsonl"));
    let training = log.iter().filter(|run| run["set"] == "training");
    let used = training
        .map(|run| run["instance"].as_u64().unwrap())
        .max()
        .unwrap()
        + 1;
    assert!(used < 200);
    assert!(
        folder
            .read("out/method.txt")
            .contains(&format!("on {used} training puzzles"))
    );

    let steps = folder.rows("out/tables/ablation.csv");
    let last = steps.last().unwrap();
    assert_eq!(last["runs"], "60");
    assert_eq!(
        last["ert_evaluations"],
        folder.rows("out/summary.csv")[0]["ert_evaluations"]
    );
}
