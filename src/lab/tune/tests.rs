use super::TuningPlan;
use super::fingerprint::fingerprint;
use super::space::Domain;
use crate::lab::PlanSpec;
use crate::lab::experiment::findings::Performance;
use crate::search::Tuning;
use crate::{Kind, Rng};

fn plan(run: &str) -> TuningPlan {
    let text = format!("puzzles = ['sample:easy']\ntest = ['sample:hard']\n[[run]]\n{run}");
    TuningPlan::new(PlanSpec::parse(&text, "plan").unwrap()).unwrap()
}

#[test]
fn every_declared_range_is_one_that_its_parameter_takes() {
    for param in crate::methods().iter().flat_map(|method| method.params()) {
        if let Some(tuning) = param.tuning {
            assert_eq!(
                matches!(tuning, Tuning::Choices(_)),
                matches!(param.kind, Kind::Choice(_))
            );
            let domain = Domain::declared(&param).unwrap();
            for end in [0.0, 1.0] {
                param.parse(&domain.value_at(end).to_string()).unwrap();
            }
        }
    }
}

#[test]
fn a_drawn_setting_is_never_refused_and_changes_nothing_in_vain() {
    for (method, preset) in [
        ("ga", "classic"),
        ("ga", "tuned"),
        ("anneal", "classic"),
        ("tabu", "tuned"),
    ] {
        let space = plan(&format!("method = '{method}'\npreset = '{preset}'"))
            .spaces
            .remove(0);
        let mut rng = Rng::new(1);
        let drawn: Vec<_> = (0..200)
            .filter_map(|_| {
                space.effective(space.near(&Vec::new(), &space.random(&mut rng), 0.3, &mut rng))
            })
            .collect();
        assert!(drawn.len() > 20);
        for changes in drawn {
            let builder = space.recipe(&changes).builder(&[]).unwrap();
            assert_eq!(builder.without_effect().len(), 0);
            builder.build().unwrap();
        }
    }
}

#[test]
fn a_parameter_that_can_never_count_is_left_out_with_a_warning() {
    let plan = plan("method = 'ga'\npreset = 'classic'\ntune = ['mutation', 'upset']");
    assert_eq!(plan.spaces[0].dimensions.len(), 1);
    assert!(plan.warnings[0].contains("survival=crowding|one-to-one"));
}

#[test]
fn a_solution_beats_none_and_then_conflicts_decide() {
    let of = |solved, cost, conflicts| Performance {
        runs: 4,
        solved,
        cost,
        conflicts,
    };
    let best_first = [
        of(2, 100.0, 9),
        of(4, 400.0, 0),
        of(0, 900.0, 8),
        of(0, 10.0, 20),
    ];
    assert!(
        best_first
            .windows(2)
            .all(|pair| pair[0].compare(pair[1]).is_lt())
    );
}

/// The numbers are from the folders of release 0.1.2. If one changes, such a folder no longer resumes.
#[test]
fn a_fingerprint_is_the_one_that_earlier_releases_stored() {
    let with_ranges = "method = 'ga'\npreset = 'classic'\n[run.tune]\n\
                       population = { from = 10, to = 80, log = true }\n\
                       mutation = { from = 0.00001, to = 1 }\n\
                       selection = ['rank', 'tournament']";
    for (run, stored) in [
        (with_ranges, 653_068_301),
        ("method = 'anneal'", 54_145_783),
        ("method = 'ga'", 12_709_436),
    ] {
        let mut plan = plan(&format!("max_evals = 200\n{run}"));
        plan.tuning_runs = 20;
        assert_eq!(fingerprint(&plan, 1), Ok(stored), "{run}");
    }
}
