use super::*;

fn plan(text: &str) -> Result<Plan, Error> {
    Plan::parse(text, "plan.toml", Path::new(""))
}

const HEAD: &str = "puzzles = [\"sample:easy\", \"sample:4x4\"]\nseeds = 3\ntime_limit = 2\n[[run]]\nmethod = \"ga\"\n";

#[test]
fn a_sweep_multiplies_out_and_a_repeated_setting_runs_once() {
    let sweep = "sweep = { population = [64, 100], max_iters = [5, 1_000] }\n[[run]]\nmethod = \"ga\"\nmax_iters = 5";
    let plan = plan(&format!("{HEAD}{sweep}")).unwrap();
    let names: Vec<_> = plan
        .manifest
        .settings
        .iter()
        .map(|setting| setting.name.as_str())
        .collect();
    assert_eq!(
        names[..2],
        [
            "ga population=64 max_iters=5",
            "ga population=64 max_iters=1000"
        ]
    );
    assert_eq!((plan.settings(), plan.runs()), (4, 24));
}

#[test]
fn the_worst_case_of_a_time_limit_is_that_limit_for_every_run() {
    assert_eq!(plan(HEAD).unwrap().worst_case(), Ok(12.0));
}

#[test]
fn an_oversized_sweep_is_blamed_on_its_own_line() {
    let values = format!("{:?}", Vec::from_iter(2..1000));
    let keys = [
        "population",
        "tournament",
        "islands",
        "elite",
        "max_evals",
        "max_iters",
        "max_stale",
    ];
    let sweep = keys.map(|key| format!("{key} = {values}")).join(", ");
    let error = plan(&format!("{HEAD}sweep = {{ {sweep} }}")).unwrap_err();
    assert_eq!(
        error.to_string(),
        "plan.toml:6: the plan has more than 10^19 settings, and the limit is 10000"
    );
}

#[test]
fn an_error_names_its_line_and_cause() {
    let faults = [
        (
            "presett = \"cells\"",
            ":6: a [[run]] has no key `presett`; did you mean `preset`?",
        ),
        ("preset = \"cell\"", ":6: ga has no preset `cell`"),
        (
            "\nparams = { mutaton = 0.1 }",
            ":7: ga has no parameter `mutaton`",
        ),
        (
            "[run.sweep]\nmutation = [\n0.1,\n7]",
            ":9: ga: `mutation` is a number from 0 to 1, not `7`",
        ),
        (
            "sweep = { mutation = [] }",
            ":6: `mutation` is an empty list",
        ),
        (
            "params = { mutation = [0.1] }",
            ":6: `mutation` takes a number or a string",
        ),
        (
            "max_evals = -1",
            ":6: `max_evals` is a whole number from 1 up",
        ),
        ("preset = “cells”", "use straight quotes"),
        (
            "[[run]]\npreset = \"tuned\"",
            ":6: this [[run]] needs a method",
        ),
        (
            "params = { population = 1000000, islands = 256 }",
            ":4: these settings need",
        ),
    ];
    for (tail, message) in faults {
        let error = plan(&format!("{HEAD}{tail}")).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    let error = plan(&HEAD.replace("seeds = 3", "seeds = 50_000_001"))
        .unwrap_err()
        .to_string();
    assert_eq!(
        error,
        "plan.toml:2: the plan has 100000002 runs, and the limit is 100 million"
    );
}
