//! What a report concludes, on studies whose answer is known.

use crate::support::Folder;

fn sweep(seeds: u32, run: &str) -> String {
    format!("puzzles = 'set:easy'\nseeds = {seeds}\nmax_evals = 60_000\n[[run]]\n{run}")
}

const CLASSIC: &str = "method = 'ga'\npreset = 'classic'\npresolve = 'candidates'\n";

#[test]
fn a_restart_that_frees_stuck_runs_is_significant_and_has_one_p_value() {
    let folder = Folder::new();
    let ran = folder.bench(&sweep(
        5,
        &format!("{CLASSIC}sweep = {{ restart = [0, 60] }}"),
    ));
    assert!(
        ran.out.contains("Its lead over restart=0 is significant"),
        "{}",
        ran.out
    );
    let pair = &folder.rows("out/pairs.csv")[0];
    assert_ne!(pair["ties"], "0");
    assert_eq!(folder.rows("out/factors.csv")[0]["p"], pair["p_holm"]);
    assert!(!folder.read("out/tables/ranks.tex").contains("(p "));

    let parts = folder.rows("out/tables/parts-1.csv");
    assert!(parts[0]["restarts_per_run"] != "0" && parts[1]["restarts_per_run"] == "0");
    assert_eq!(folder.rows("out/puzzles.csv").len(), 2 * 10);
}

#[test]
fn a_restart_that_never_fires_is_a_tie_and_is_said_to_have_hardly_acted() {
    let run = "method = 'ga'\nsweep = { restart = [100_000, 200_000, 300_000] }";
    // The clock's noise must not break the tie either.
    for budget in ["max_evals = 60_000_000", "time_limit = 60"] {
        let folder = Folder::new();
        let ran = folder.bench(&sweep(3, run).replace("max_evals = 60_000", budget));
        assert!(ran.out.contains("they ended the same way"), "{}", ran.out);
        assert!(ran.out.contains("0 of the 90 runs had a restart"));
        assert!(
            folder
                .rows("out/summary.csv")
                .iter()
                .all(|row| row["rank"] == "1")
        );
        assert!(
            !folder
                .read("out/tables/factors-1.csv")
                .contains("no effect")
        );
    }
}

#[test]
fn a_crossover_that_touches_few_children_is_not_said_to_have_no_effect() {
    let run = "method = 'ga'\nparams = { crossover-rate = 0.002 }\nsweep = { crossover = ['uniform', 'one-point'] }";
    let ran = Folder::new().bench(&sweep(2, run));
    assert!(
        ran.out.contains("of the children were crossed"),
        "{}",
        ran.out
    );
}

#[test]
fn the_best_of_a_sweep_is_not_called_a_fair_winner_over_one_setting() {
    let runs = format!("method = 'ga'\nsweep = {{ population = [8, 64] }}\n[[run]]\n{CLASSIC}");
    let ran = Folder::new().bench(&sweep(1, &runs));
    assert!(
        ran.out
            .contains("best of 2 settings of its [[run]], while classic"),
        "{}",
        ran.out
    );
}

#[test]
fn curves_keep_the_runs_that_presolve_solved() {
    let first_row = |puzzles: &str| {
        let folder = Folder::new();
        folder.run(&format!("convert {puzzles} --format line -o set.txt"));
        folder.bench(
            "puzzles = 'set.txt'\nmax_iters = 3\npresolve = 'singles'\nrun = { method = 'ga' }",
        );
        folder.rows("out/curves.csv")[0]["mean"]
            .parse::<f64>()
            .unwrap()
    };
    let halved = first_row("sample:extreme sample:easy");
    assert!((2.0 * halved - first_row("sample:extreme")).abs() < 1e-3);
}

#[test]
fn iterations_are_said_to_differ_in_cost_only_if_they_do() {
    let warns = |run: &str| {
        let plan = sweep(2, run).replace("max_evals = 60_000", "max_iters = 200");
        Folder::new()
            .bench(&plan)
            .out
            .contains("an iteration costs more")
    };
    assert!(!warns(
        "method = 'tabu'\npreset = 'classic'\nsweep = { tenure = [0, 10, 50, 170] }"
    ));
    assert!(warns("method = 'ga'\nsweep = { population = [32, 64] }"));
}

#[test]
fn the_usual_report_has_few_charts_and_plain_tables() {
    let folder = Folder::new();
    folder.bench(
        "puzzles = ['set:gentle', 'set:easy', 'set:hard']\nmax_evals = 3000\n[[run]]\n\
         method = 'ga'\npreset = 'classic'\nsweep = { population = [20, 50], mutation = [0.2, 1] }",
    );
    let page = folder.read("out/report.html");
    assert!(page.matches("<svg").count() <= 7);
    for entry in folder.path("out/tables").read_dir().unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let rows = if name.ends_with(".csv") {
            folder.rows(&format!("out/tables/{name}"))
        } else {
            continue;
        };
        for column in rows[0].keys() {
            let is_text =
                ["a", "b", "key", "puzzle", "try", "Does it matter?"].contains(&column.as_str());
            let mut fields = rows
                .iter()
                .map(|row| &row[column])
                .filter(|field| !field.is_empty());
            assert!(
                is_text || fields.all(|field| field.parse::<f64>().is_ok()),
                "{name}: {column}"
            );
        }
    }
    let of_hard = &folder.rows("out/tables/results-3.csv")[0];
    assert!(
        of_hard.values().all(|field| !field.is_empty()),
        "{of_hard:?}"
    );
}

#[test]
fn the_paragraph_on_method_says_what_was_run() {
    let folder = Folder::new();
    let plan = sweep(
        2,
        "name = 'small'\nmethod = 'ga'\nparams = { population = 8 }\nsweep = { upset = [0, 0.1] }",
    );
    folder.bench(&plan);
    let described = "“small” had method=ga, preset=tuned, presolve=candidates, population=8, and it varied upset (0, 0.1).";
    assert!(folder.read("out/method.txt").contains(described));

    let runs = folder.read("out/runs.jsonl");
    folder
        .write("out/runs.jsonl", runs.split_once('\n').unwrap().1)
        .run("report out");
    assert!(
        folder
            .read("out/method.txt")
            .contains("Only 39 of those 40 runs were made")
    );

    let ran = folder.bench(
        &plan
            .replace("seeds = 2", "seeds = 1")
            .replace("0, 0.1", "0"),
    );
    assert!(ran.err.contains("has runs with the seeds 1 to 2"));
    assert!(ran.out.contains("The plan no longer lists small upset=0.1"));
}
