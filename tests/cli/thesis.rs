//! What a student hands in: tests, curves, figures and the diagnosis of a stall.

use crate::support::{Folder, run};

const PLAN: &str = r#"puzzles = ["sample:easy", "sample:6x6"]
seeds = 6
max_evals = 4000
[[run]]
method = "ga"
preset = "classic"
sweep = { selection = ["rank", "tournament"], mutation = [0, 0.6] }
"#;

fn benched(plan: &str) -> Folder {
    let folder = Folder::new();
    let ran = folder
        .write("plan.toml", plan)
        .run("bench plan.toml --out out");
    assert_eq!(ran.code, 0, "{}", ran.err);
    folder
}

#[test]
fn the_data_files_have_their_columns_and_rows() {
    let folder = benched(PLAN);
    let files = [
        ("pairs", "group,a,b,a12,p,p_holm", 2 * 6),
        ("factors", "group,factor,p,effect", 2 * 3),
        (
            "effects",
            "group,factor,value,success,success_low,success_high",
            2 * 4,
        ),
    ];
    for (name, header, rows) in files {
        let text = folder.read(&format!("out/{name}.csv"));
        assert!(text.starts_with(header), "{text}");
        assert_eq!(text.lines().count(), 1 + rows, "{text}");
    }
    assert!(
        folder
            .read("out/curves.csv")
            .starts_with("group,setting,iteration,best,mean,diversity")
    );
    assert!(
        folder
            .read("out/method.txt")
            .contains("with the seeds 1 to 6")
    );
}

#[test]
fn budgets_that_no_run_reaches_do_not_narrow_an_interval() {
    let interval = |budgets: &str| {
        let sweep = format!("sweep = {{ population = [32, 64], max_evals = [{budgets}] }}");
        let plan = format!("puzzles = ['sample:4x4']\nseeds = 10\n[[run]]\nmethod = 'ga'\n{sweep}");
        let effects = benched(&plan).read("out/effects.csv");
        let row = effects.lines().find(|row| row.contains("population,32"));
        Vec::from_iter(row.unwrap().split(',').take(6).map(str::to_owned))
    };
    assert_eq!(
        interval("100000, 200000"),
        interval("100000, 200000, 300000, 400000")
    );
}

#[test]
fn charts_come_as_pictures_with_the_chosen_settings() {
    let folder = benched(PLAN);
    let ran = folder.run("report out --figures pdf,png --only selection=rank");
    assert_eq!(ran.code, 0, "{}", ran.err);
    let chart = folder.read("out/best-1.svg");
    assert!(chart.contains("rank") && !chart.contains("tournament"));
    let start = |name: &str| std::fs::read(folder.path(name)).unwrap()[..4].to_vec();
    assert_eq!(start("out/best-1.pdf"), b"%PDF");
    assert_eq!(start("out/best-1.png"), b"\x89PNG");
    folder
        .run("report out --only roulette")
        .assert_refused("roulette");
    folder
        .run("report out --figures gif")
        .assert_refused("choose from svg, png, pdf");
}

#[test]
fn the_columns_in_a_terminal_are_in_line_whatever_the_names() {
    let long = "x".repeat(300);
    let runs = [("ga", "遺伝的"), ("tabu", "🧬"), ("anneal", &long)]
        .map(|(method, name)| format!("[[run]]\nmethod = '{method}'\nname = '{name}'\n"));
    let plan = format!(
        "puzzles = ['sample:4x4']\nmax_evals = 99\n{}",
        runs.concat()
    );
    let said = benched(&plan).run("report out").out;
    let rows = said
        .lines()
        .skip(1)
        .take_while(|line| line.starts_with("  "));
    // The end of the long name has a line to itself.
    let whole_rows = rows.filter(|row| !row.ends_with('x'));
    let widths = Vec::from_iter(whole_rows.map(textwrap::core::display_width));
    assert_eq!(widths, [widths[0]; 4], "{said}");
    assert!(widths[0] < 300, "{said}");
}

#[test]
fn a_new_name_for_a_stored_setting_is_not_ignored_in_silence() {
    let plan = "puzzles = ['sample:4x4']\n[[run]]\nmethod = 'ga'\nname = 'first'";
    let folder = benched(plan);
    folder.write("plan.toml", plan.replace("first", "second"));
    let said = folder.run("bench plan.toml --out out").err;
    assert!(said.contains("first") && said.contains("second"), "{said}");
}

#[test]
fn a_diagnosis_agrees_with_the_run() {
    let stalled = "solve sample:hard -m ga --preset classic --seed 1 --max-iters 400 --format json";
    let record = &run(&format!("{stalled} --diagnose")).records()[0];
    let solution = &run("solve sample:hard --format json").records()[0];
    let differs = |&cell: &usize| record["grid"][cell] != solution["grid"][cell];
    assert_eq!(
        record["diagnosis"]["distance"],
        (0..81).filter(differs).count()
    );
    assert_eq!(
        record["evaluations"],
        run(stalled).records()[0]["evaluations"]
    );

    let last = record["diagnosis"]["last_improvement"].as_u64().unwrap();
    let conflicts_at = |iteration: u64| {
        run(&stalled.replace("400", &iteration.to_string())).records()[0]["conflicts"].as_u64()
    };
    assert_eq!(conflicts_at(last), record["conflicts"].as_u64());
    assert!(conflicts_at(last - 1) > conflicts_at(last));

    let advice = record["diagnosis"]["advice"].as_str().unwrap();
    assert!(advice.starts_with('-') && run(&format!("{stalled} {advice}")).code < 2);
}

#[test]
fn a_diagnosis_knows_of_several_solutions() {
    let ran = Folder::new().pipe(
        "solve - -m ga --preset classic --max-iters 1 --diagnose",
        &"0".repeat(81),
    );
    assert!((ran.out + &ran.err).contains("several solutions"));
}

#[test]
fn a_plot_of_repeats_shows_them_all() {
    let folder = Folder::new();
    folder
        .run("solve sample:easy -m ga --preset classic --max-iters 20 --repeat 5 --plot runs.svg");
    assert!(folder.read("runs.svg").contains("5 runs"));
    for (file, start) in [("run.png", b"\x89PNG"), ("run.pdf", b"%PDF")] {
        folder.run(&format!("solve sample:easy -m ga --plot {file}"));
        assert!(std::fs::read(folder.path(file)).unwrap().starts_with(start));
    }
}
