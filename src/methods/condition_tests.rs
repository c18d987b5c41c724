//! The conditions that parameters declare, against what their methods really do.

use super::methods;
use crate::format::sample;
use crate::testing::solver;
use crate::{Kind, Outcome, Param, SolverBuilder, Value};

#[test]
fn a_warning_names_the_cause_and_the_setting_that_would_make_a_parameter_count() {
    for (method, pairs, expected) in [
        (
            "ga",
            "keep=0.2",
            "`keep` has no effect with survival=one-to-one; it counts with survival=shares",
        ),
        (
            "ga",
            "migrants=2",
            "`migrants` has no effect with islands=1; it counts with islands above 1",
        ),
        (
            "ga",
            "repair_swap=0.5",
            "`repair-swap` has no effect with mutator=cycle; it counts with mutator=repair",
        ),
        (
            "ep",
            "tries=3",
            "`tries` has no effect with init=random and mutator=reset; \
             it counts with init=checked|hybrid, or with mutator=redraw",
        ),
        (
            "tabu",
            "empty-weight=3",
            "`empty-weight` has no effect in this method",
        ),
    ] {
        assert_eq!(solver(method, "tuned", pairs).warnings(), [expected]);
    }
}

#[test]
fn an_operator_that_is_switched_off_takes_its_parameters_with_it() {
    let warnings = solver("ga", "tuned", "mutation=0 cycle-length=5").warnings();
    assert!(warnings[0].starts_with("`cycle-length` has no effect with mutation=0"));
    assert_eq!(warnings.len(), 1);
}

#[test]
fn a_parameter_that_counts_gets_no_warning() {
    for pairs in [
        "survival=shares keep=0.2",
        "selection=tournament tournament=5 parents=0.5 crossover-rate=1",
        "crossover=none",
        "crossover-rate=0",
    ] {
        assert_eq!(solver("ga", "tuned", pairs).warnings(), [""; 0], "{pairs}");
    }
}

fn another_value(param: &Param, present: Value) -> String {
    let candidates = match param.kind.clone() {
        Kind::Int(least, most) => [least, least + 1, most.min(7)].map(Value::Int).to_vec(),
        Kind::Real(least, most) => [least, most.min(3.0)].map(Value::Real).to_vec(),
        Kind::Choice(names) => names.into_iter().take(2).map(Value::Choice).collect(),
    };
    let other = candidates.into_iter().rfind(|value| *value != present);
    other.unwrap().to_string()
}

fn run(builder: SolverBuilder) -> Option<Outcome> {
    let solver = builder.max_evals(4000).max_iters(60).build().ok()?;
    let outcome = solver.solve(&sample("extreme").unwrap(), 1).unwrap();
    Some(Outcome {
        seconds: 0.0,
        ..outcome
    })
}

#[test]
fn in_every_preset_a_parameter_that_is_warned_of_changes_nothing() {
    let mut warned = 0;
    for method in methods().iter().filter(|method| method.name() != "hyper") {
        for preset in method.presets() {
            let builder = method.solver().preset(preset.name());
            let as_it_is = builder.clone().build().unwrap();
            let expected = run(builder.clone());
            for param in method.params() {
                let present = as_it_is.params().get(&param.name);
                let value = another_value(&param, present.unwrap_or(param.default.clone()));
                let changed = builder.clone().param(&param.name, value);
                if !changed.without_effect().is_empty() {
                    assert_eq!(run(changed), expected, "{as_it_is:?}: {}", param.name);
                    warned += 1;
                }
            }
        }
    }
    assert!(warned > 100);
}

#[test]
fn a_remedy_is_named_once() {
    let builder = crate::method("ga").unwrap().solver();
    let warnings = builder
        .param("islands", 1)
        .param("migrate-every", 1)
        .warnings();
    assert_eq!(
        warnings,
        ["`migrate-every` has no effect with islands=1; it counts with islands above 1"]
    );
}

#[test]
fn no_choice_is_always_refused() {
    for method in crate::methods() {
        for param in method.params() {
            for (choice, _) in param.choices() {
                let under = |preset: &crate::Preset| {
                    method
                        .solver()
                        .preset(preset.name())
                        .param(&param.name, choice)
                };
                let helpers: [&[(&str, &str)]; 5] = [
                    &[],
                    &[("adapt", "none"), ("mutator", "swap")],
                    &[("encoding", "built"), ("mutator", "forget")],
                    &[("encoding", "cells"), ("mutator", "reset")],
                    &[("encoding", "boxes"), ("adapt", "none")],
                ];
                let is_accepted = |preset, pairs: &[(&str, &str)]| {
                    let others = pairs.iter().filter(|(name, _)| *name != param.name);
                    others
                        .fold(under(preset), |builder, (name, value)| {
                            builder.param(name, value)
                        })
                        .build()
                        .is_ok()
                };
                let is_ever_accepted = method
                    .presets()
                    .iter()
                    .any(|preset| helpers.iter().any(|pairs| is_accepted(preset, pairs)));
                assert!(
                    is_ever_accepted,
                    "{} {}={choice}",
                    method.name(),
                    param.name
                );
            }
        }
    }
}
