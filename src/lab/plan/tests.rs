use std::path::Path;

use crate::Error;
use crate::lab::{Plan, PlanSpec};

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
            ":6: the budget of evaluations is a whole number from 1",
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

#[test]
fn a_key_of_a_tuning_is_refused_in_an_experiment() {
    let error = plan(&format!("{HEAD}tune = ['mutation']")).unwrap_err();
    let message = "plan.toml:6: an experiment has no key `tune`; that is for `evodoku tune`";
    assert_eq!(error.to_string(), message);
}

#[test]
fn an_error_in_a_value_names_its_key() {
    let faults = [
        (r#"{ "max_evals": [1] }"#, "plan['run'][1]['max_evals']"),
        (
            r#"{ "method": "ga", "params": { "mutation": 7 } }"#,
            "plan['run'][1]['params']['mutation']",
        ),
        ("{}", "plan['run'][1]"),
    ];
    for (run, key) in faults {
        let json =
            format!(r#"{{ "puzzles": "sample:4x4", "run": [{{ "method": "ga" }}, {run}] }}"#);
        let spec = PlanSpec::from_value(&mut serde_json::Deserializer::from_str(&json), "plan");
        let Err(Error::Setting(fault)) = spec.and_then(Plan::new) else {
            panic!("{run} is accepted");
        };
        assert_eq!(fault.place.unwrap().name, key);
    }
}

#[test]
fn a_plan_keeps_the_names_of_its_settings_when_it_is_written_and_read_again() {
    let run = "params = { upset = 0.10 }\nmax_evals = 9\nsweep = { mutation = [1e-3, 0.5, '5%'] }";
    let names = |text: &str| {
        let settings = plan(text).unwrap().manifest.settings;
        Vec::from_iter(settings.into_iter().map(|setting| setting.name))
    };
    let text = format!("{HEAD}{run}");
    assert_eq!(names(&text)[0], "ga upset=0.10 max_evals=9 mutation=1e-3");

    let text = text.replace("max_evals = 9", "");
    let written = PlanSpec::parse(&text, "plan").unwrap().to_toml();
    assert_eq!(names(&written), names(&text));
}
