use std::collections::BTreeMap;
use std::io::Cursor;
use std::path::Path;

use super::lab::{MemoryLab, Opened};
use super::task::{Done, Performer};
use crate::lab::{Plan, PlanSpec, Progress, Report, Shard, Store, TuningPlan};

const SWEEP: &str = r#"puzzles = ["sample:easy", "set:4x4"]
seeds = 2
max_evals = 600
[[run]]
method = "ga"
preset = "classic"
sweep = { population = [20, 40] }
"#;

const TUNING: &str = r#"puzzles = ["set:gentle"]
max_evals = 500
tuning_runs = 40
run = [{ method = "ga", preset = "classic", tune = ["population", "mutation"] }]
"#;

fn following(plan: &str) -> MemoryLab {
    let mut lab = MemoryLab::default();
    lab.follow(plan, Vec::new()).unwrap();
    lab
}

/// Each task goes as text, and they come back in the wrong order.
fn run(lab: &mut MemoryLab) -> Vec<Done> {
    let mut performer = Performer::default();
    let mut all = Vec::new();
    while !lab.status().is_complete {
        let mut tasks = lab.take(3);
        tasks.extend(lab.take(2));
        assert!(!tasks.is_empty());
        for task in tasks.iter().rev() {
            let task = serde_json::from_str(&serde_json::to_string(task).unwrap()).unwrap();
            all.push(performer.perform(task).unwrap());
            lab.add(all[all.len() - 1..].to_vec()).unwrap();
        }
    }
    all
}

fn zip_of(lab: &MemoryLab) -> Vec<u8> {
    lab.zip(lab.report().unwrap()).unwrap()
}

fn unpacked(lab: &MemoryLab) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let mut zip = zip::ZipArchive::new(Cursor::new(zip_of(lab))).unwrap();
    zip.extract(folder.path()).unwrap();
    folder
}

/// The lines of each of these files, in order and without their times.
fn contents(folder: &Path, names: &[&str]) -> BTreeMap<String, Vec<String>> {
    let timeless = |line: &str| match serde_json::from_str(line) {
        Ok(serde_json::Value::Object(mut record)) => {
            record.remove("seconds");
            serde_json::json!(record).to_string()
        }
        _ => line.to_owned(),
    };
    let read = |name: &&str| {
        let text = std::fs::read_to_string(folder.join(name)).unwrap();
        let mut lines = Vec::from_iter(text.lines().map(timeless));
        lines.sort();
        (name.to_string(), lines)
    };
    names.iter().map(read).collect()
}

#[test]
fn its_zip_is_the_store_that_bench_writes_and_goes_on_from() {
    let mut lab = following(SWEEP);
    run(&mut lab);
    let own = unpacked(&lab);

    let folder = tempfile::tempdir().unwrap();
    let plan = Plan::parse(SWEEP, "plan.toml", Path::new("")).unwrap();
    let store = Store::open(folder.path(), &plan, Shard::default()).unwrap();
    store.run(&Default::default()).unwrap();
    Report::write(folder.path()).unwrap();
    let names = ["runs.jsonl", "manifest.json", "pairs.csv", "best-1.svg"];
    assert_eq!(
        contents(own.path(), &names),
        contents(folder.path(), &names)
    );

    let more = Plan::parse(
        &SWEEP.replace("seeds = 2", "seeds = 3"),
        "plan",
        Path::new(""),
    )
    .unwrap();
    let store = Store::open(own.path(), &more, Shard::default()).unwrap();
    assert_eq!(store.done(), plan.runs());
    store.run(&Default::default()).unwrap();
    assert!(
        !Report::write(own.path())
            .unwrap()
            .to_string()
            .contains("changes")
    );
}

#[test]
fn its_tuning_is_that_of_tune_and_goes_on_from_kept_runs() {
    let mut lab = following(TUNING);
    let kept = run(&mut lab);
    let folder = tempfile::tempdir().unwrap();
    let plan = TuningPlan::new(PlanSpec::parse(TUNING, "plan").unwrap()).unwrap();
    plan.run_in(folder.path(), &Default::default(), &Progress::default())
        .unwrap();
    let names = ["tuning.json", "search.jsonl", "best.toml", "runs.jsonl"];
    assert_eq!(
        contents(unpacked(&lab).path(), &names),
        contents(folder.path(), &names)
    );

    let mut later = following(TUNING);
    while !later.shelves_to_restore().is_empty() {
        later.add(kept.clone()).unwrap();
    }
    assert!(later.status().is_complete);
}

#[test]
fn a_changed_plan_keeps_just_the_runs_that_still_hold() {
    let mut lab = following(SWEEP);
    let kept = run(&mut lab);
    let mut done_after = |from, to| {
        lab.follow(&SWEEP.replace(from, to), Vec::new()).unwrap();
        lab.add(kept.clone()).unwrap();
        lab.status().done as usize
    };
    assert_eq!(done_after("seeds = 2", "seeds = 5"), kept.len());
    assert_eq!(done_after("seeds = 2", "seeds = 1"), kept.len() / 2);
    assert_eq!(done_after("[20, 40]", "[10, 40]"), kept.len() / 2);
    assert_eq!(done_after("600", "700"), 0);
    assert_eq!(done_after("", ""), kept.len());
}

#[test]
fn a_zip_opens_with_its_own_puzzles_and_more_seeds_extend_it() {
    let mut lab = MemoryLab::default();
    let puzzle = crate::format::line(crate::format::sample("hard").unwrap().givens());
    lab.files.insert("mine.txt".into(), puzzle.into());
    lab.follow(&SWEEP.replace("set:4x4", "mine.txt"), Vec::new())
        .unwrap();
    run(&mut lab);

    let mut other = MemoryLab::default();
    let Opened { plan, puzzles, .. } = other.open(&zip_of(&lab)).unwrap();
    other
        .files
        .extend(puzzles.into_iter().map(|(name, text)| (name, text.into())));
    assert_eq!(other.report().unwrap(), lab.report().unwrap());
    other
        .follow(&plan.replace("seeds = 2", "seeds = 3"), Vec::new())
        .unwrap();
    assert_eq!(run(&mut other).len(), 4);
    assert!(
        other
            .open(b"PK no")
            .unwrap_err()
            .to_string()
            .contains("no zip")
    );
}

#[test]
fn any_run_can_be_made_again_alone() {
    let mut lab = following(&SWEEP.replace("max_evals = 600", "max_stale = 3"));
    run(&mut lab);
    for ending in lab.store.endings(1, 0) {
        let (recipe, puzzle) = lab.store.replay(1, 0, ending.seed).unwrap();
        assert_eq!(recipe.params, [("population".into(), "40".into())]);
        let outcome = recipe
            .solver()
            .unwrap()
            .solve(&puzzle, ending.seed)
            .unwrap();
        assert_eq!(outcome.evaluations, ending.evaluations);
    }
    assert_eq!(lab.store.endings(1, 0).len(), 2);
}

#[test]
fn an_error_has_the_path_and_the_line_of_its_value() {
    let error = MemoryLab::default().follow(&SWEEP.replace("40]", "'many']"), Vec::new());
    let message = error.unwrap_err().to_string();
    assert!(
        message.starts_with("plan/run/0/sweep/population/1:7: "),
        "{message}"
    );
}
