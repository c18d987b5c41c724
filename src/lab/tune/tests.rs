use super::TuningPlan;
use super::space::Domain;
use super::trials::Performance;
use crate::lab::plan::Handed;
use crate::search::Tuning;
use crate::{Kind, Rng};

fn plan(run: &str) -> TuningPlan {
    let text = format!("puzzles = ['sample:easy']\ntest = ['sample:hard']\n[[run]]\n{run}");
    TuningPlan::parse(&text, "plan", "".as_ref(), &Handed::default()).unwrap()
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
        let space = plan(&format!("method = '{method}'\npreset = '{preset}'")).space;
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
    assert_eq!(plan.space.dimensions.len(), 1);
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
