//! Figures and tables to order, and the plans and sets that are built in.

use serde_json::Value;

use crate::support::{Folder, records, run};

const RUNS: &str = r#"puzzles = ["set:gentle", "set:easy"]
seeds = 2
max_iters = 400
decimal = ","
[[run]]
method = "tabu"
preset = "classic"
sweep = { tenure = [50, 5], focus = ["clashes", "all"] }
[[run]]
name = "other"
method = "tabu"
preset = "classic"
sweep = { jitter = [0, 3] }
"#;

const ORDERS: &str = r#"[labels]
"set:easy" = "łatwe"
tenure = "długość listy"
iterations = "iteracje"
[[figure]]
name = "kadencja"
kind = "bars"
x = "tenure"
y = "iterations"
series = "group"
only = { focus = "all" }
width_cm = 5
[[table]]
name = "iteracje"
rows = ["tenure", "focus"]
values = ["success", "iterations", "conflicts"]
average = "mean"
"#;

fn iterations(runs: &[&Value]) -> Vec<f64> {
    let solved = runs.iter().filter(|run| run["status"] == "solved");
    let mut iterations = Vec::from_iter(solved.map(|run| run["iterations"].as_f64().unwrap()));
    iterations.sort_by(f64::total_cmp);
    iterations
}

#[test]
fn an_order_shows_the_stored_runs_in_the_users_words_and_makes_no_run() {
    let folder = Folder::new();
    folder.bench(RUNS);
    let stored = folder.read("out/runs.jsonl");
    folder.bench(&format!("{RUNS}{ORDERS}"));
    assert_eq!(folder.read("out/runs.jsonl"), stored);
    let stored = records(&stored);
    let of_setting =
        |name: &str| Vec::from_iter(stored.iter().filter(|run| run["setting"] == name));

    let points = folder.rows("out/figures/kadencja.csv");
    let names = Vec::from_iter(
        points
            .iter()
            .map(|point| format!("{} {}", point["x"], point["series"])),
    );
    assert_eq!(
        names,
        ["5 set:gentle", "5 łatwe", "50 set:gentle", "50 łatwe"]
    );
    let mut runs = of_setting("tabu classic tenure=50 focus=all");
    runs.retain(|run| run["group"] == "set:easy");
    let solved = iterations(&runs);
    assert_eq!(points[3]["y"], ((solved[9] + solved[10]) / 2.0).to_string());

    let svg = folder.read("out/figures/kadencja.svg");
    assert!(
        svg.contains("width=\"5cm\"") && svg.contains("długość listy") && !svg.contains("median")
    );
    let pdf = std::fs::read(folder.path("out/figures/kadencja.pdf")).unwrap();
    assert!(String::from_utf8_lossy(&pdf).contains("/MediaBox [0 0 141.7"));
    assert!(
        folder.path("out/figures/kadencja.png").exists() && !folder.path("out/best-1.pdf").exists()
    );

    let row = &folder.rows("out/tables/iteracje.csv")[1];
    assert_eq!([&row["długość listy"], &row["focus"]], ["5", "all"]);
    let solved = iterations(&of_setting("tabu classic tenure=5 focus=all"));
    assert_eq!(row["success"], (solved.len() as f64 / 40.0).to_string());
    let mean = solved.iter().sum::<f64>() / solved.len() as f64;
    assert!((row["iteracje"].parse::<f64>().unwrap() - mean).abs() < 1e-6);
    let latex = folder.read("out/tables/iteracje.tex");
    assert!(
        latex.contains("długość") && latex.contains("& 0,"),
        "{latex}"
    );

    // What is no longer ordered goes, and the user's own files stay.
    folder.write("out/figures/mine.png", "mine");
    folder
        .run("report out -o out/figures/kadencja.csv")
        .assert_refused("part of the report");
    folder.bench(RUNS);
    assert_eq!(folder.path("out/figures").read_dir().unwrap().count(), 1);
    assert!(!folder.path("out/tables/iteracje.tex").exists());
}

#[test]
fn each_kind_of_figure_has_a_row_for_each_point() {
    let orders = [
        (
            "lines",
            "x = 'tenure'\nseries = 'focus'\ny = 'success'\nlog_x = true",
            4,
        ),
        ("boxes", "x = 'setting'\ny = 'evaluations'\nlog_y = true", 6),
        (
            "heat-map",
            "x = ['tenure', 'focus']\nseries = 'group'\ny = 'conflicts'",
            8,
        ),
        (
            "bars",
            "x = 'puzzle'\ny = 'seconds'\nonly = { run = 'other' }",
            20,
        ),
        ("curves", "x = 'iterations'\nseries = 'group'", 0),
        ("ecdf", "y = 'iterations'\nseries = 'run'\ntitle = '漢'", 0),
    ];
    let order = |(kind, keys, _)| {
        format!("[[figure]]\nname = '{kind}'\nkind = '{kind}'\nwidth_cm = 5\n{keys}\n")
    };
    let folder = Folder::new();
    let ran = folder.bench(&(RUNS.to_owned() + &orders.map(order).concat()));
    assert!(
        ran.out
            .contains("lacks these letters, which come out as boxes: 漢")
    );
    for (kind, _, points) in &orders[..4] {
        assert_eq!(
            folder.rows(&format!("out/figures/{kind}.csv")).len(),
            *points,
            "{kind}"
        );
    }

    let stored = records(&folder.read("out/runs.jsonl"));
    let of_easy = stored.iter().filter(|run| run["group"] == "set:easy");
    let mut left = Vec::from_iter(of_easy.map(|run| run["conflicts"].as_f64().unwrap()));
    left.sort_by(f64::total_cmp);
    let curves = folder.rows("out/figures/curves.csv");
    let end = curves.last().unwrap();
    assert_eq!([&end["x"], &end["high"]], ["400", &left[89].to_string()]);

    let runs = Vec::from_iter(
        stored
            .iter()
            .filter(|run| run["setting"].as_str().unwrap().starts_with("other")),
    );
    let solved = iterations(&runs);
    for point in folder
        .rows("out/figures/ecdf.csv")
        .iter()
        .filter(|point| point["series"] == "other")
    {
        let [x, y] = ["x", "y"].map(|column| point[column].parse::<f64>().unwrap());
        assert_eq!(y, solved.partition_point(|&cost| cost <= x) as f64 / 80.0);
    }
}

#[test]
fn a_wrong_order_is_refused_with_its_line_before_anything_runs() {
    let folder = Folder::new();
    for (right, wrong, message) in [
        (
            "\"bars\"",
            "\"pie\"",
            ":20: there is no kind of figure `pie`",
        ),
        (
            "x = \"tenure\"",
            "x = \"tenur\"",
            ":21: no [[run]] sweeps `tenur`; did you mean `tenure`?",
        ),
        (
            "x = \"tenure\"",
            "x = \"memory\"",
            ":21: no [[run]] sweeps `memory`",
        ),
        ("x = \"tenure\"", "", ":18: this [[figure]] needs `x`"),
        (
            "y = \"iterations",
            "y = \"iteratons",
            ":22: there is no measure `iteratons`; did you mean",
        ),
        (
            "series = \"group",
            "series = \"jitter",
            ":23: no [[run]] sweeps `tenure` and `jitter` together",
        ),
        (
            "series = \"group",
            "series = \"puzzle",
            ":23: this gives 20 series",
        ),
        (
            "focus = \"all\" }",
            "focus = \"al\" }",
            ":24: no chosen run has `al` as its `focus`",
        ),
        (
            "width_cm = 5",
            "width = 5",
            ":25: a [[figure]] has no key `width`; did you mean `width_cm`?",
        ),
        (
            "width_cm = 5",
            "width_cm = 500",
            ":25: `width_cm` is a number from 5 to 40",
        ),
        ("width_cm = 5", "log_x = true", ":25: only lines"),
        (
            "width_cm = 5",
            "decimal = ','",
            ":25: `decimal` is a key of the whole plan",
        ),
        (
            "\"kadencja\"",
            "\"../up\"",
            ":19: `../up` cannot name a file",
        ),
        (
            "name = \"iteracje",
            "name = \"ranks",
            ":27: the report has a table `ranks`",
        ),
        (
            "\"conflicts\"]\naverage",
            "\"best\"]\naverage",
            ":29: `best` is only for curves",
        ),
        (
            "\"set:easy\" =",
            "easy.txt =",
            ":15: a name with a dot needs quotes",
        ),
        ("decimal = \",", "decimal = \";", ":4: `decimal` is"),
    ] {
        folder.write("plan.toml", format!("{RUNS}{ORDERS}").replace(right, wrong));
        folder
            .run("bench plan.toml --out out")
            .assert_refused(message);
    }
    assert!(!folder.path("out").exists());

    folder.write(
        "plan.toml",
        format!("{RUNS}{ORDERS}").replace("tenure = \"d", "tenur = \"d"),
    );
    let warning = folder.run("bench plan.toml --dry-run").err;
    assert!(
        warning.contains(":16: the label for `tenur` fits nothing"),
        "{warning}"
    );
}

#[test]
fn every_study_is_built_in_and_needs_no_other_file() {
    let folder = Folder::new();
    let list = run("plan").out;
    let studies = Vec::from_iter(list.lines().take_while(|line| !line.is_empty()));
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/experiments")).unwrap();
    assert_eq!(studies.len(), files.count() - 1);
    for study in studies {
        let name = study.split_whitespace().nth(1).unwrap();
        folder.run(&format!("plan {name} -o {name}.toml"));
        let plan = evodoku::lab::Plan::read(&folder.path(&format!("{name}.toml"))).unwrap();
        assert!(
            !plan
                .warnings
                .iter()
                .any(|warning| warning.contains("label")),
            "{name}"
        );
    }
    run("plan textbok").assert_refused("did you mean `textbook`?");
    run("solve set:esy").assert_refused("did you mean `easy`?");
}

#[test]
fn a_parameter_may_have_a_decimal_comma() {
    let ran = run("solve set:4x4 -m ga -p mutation=0,5 --time-limit 2,5 --format json");
    assert_eq!(ran.records()[0]["params"]["mutation"], 0.5);
    run("solve set:4x4 -m anneal -p temperature=1,000").assert_refused("its comma is unclear");
}

#[test]
fn a_figure_says_what_it_pools_cuts_or_leaves_out() {
    let orders = "[labels]\nother = 'a name that is far too long for a figure of five centimetres, by any measure'\n\
        [[figure]]\nname = 'a'\nx = 'group'\ny = 'conflicts'\nlog_y = true\nwidth_cm = 5\n\
        [[figure]]\nname = 'b'\nx = 'run'\ny = 'success'\nwidth_cm = 5\n";
    let said = Folder::new().bench(&format!("{RUNS}{orders}")).out;
    for warning in [
        "`a` pools the results of tabu classic and other",
        "`a` leaves out its values of 0",
        "`b` has words that are too long",
    ] {
        assert!(said.contains(warning), "{said}");
    }
}
