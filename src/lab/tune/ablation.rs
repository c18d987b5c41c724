//! Looking back on a search: how its leaders do, and which of the winner's changes matter.
//!
//! The winner is settled by now, so these runs may use the test puzzles.

use super::space::Changes;
use super::trials::Trials;
use crate::Error;
use crate::lab::experiment::findings::{Round, Step};

fn instances(trials: &Trials<'_>) -> Vec<usize> {
    Vec::from_iter(0..(trials.plan.tuning_runs / 80).clamp(6, 200))
}

/// Gives each round the performance of its leader. The training runs chose those, and so would flatter them.
pub fn judge(trials: &Trials<'_>, rounds: &mut [Round], leaders: &[Changes]) -> Result<(), Error> {
    // One at a time, so that a leader of several rounds finds its runs in the log.
    for (round, leader) in rounds.iter_mut().zip(leaders) {
        if let Some(performance) = trials.measure(leader, &instances(trials))? {
            round.performance = performance;
        }
    }
    Ok(())
}

/// The first step is the start itself. It is empty if the tuning is stopped.
pub fn steps(trials: &Trials<'_>, winner: &Changes) -> Result<Vec<Step>, Error> {
    let space = &trials.plan.space;
    let instances = instances(trials);

    // A change matters as much as the winner loses without it.
    let mut undone = Vec::new();
    for index in 0..winner.len() {
        let mut changes = winner.clone();
        changes.remove(index);
        undone.push(match space.effective(changes) {
            Some(changes) => trials.measure(&changes, &instances)?,
            None => None,
        });
    }
    let mut waiting = Vec::from_iter(0..winner.len());
    waiting.sort_by(|&a, &b| match (undone[a], undone[b]) {
        (Some(first), Some(second)) => second.compare(first),
        (first, second) => first.is_some().cmp(&second.is_some()),
    });

    let mut steps = Vec::new();
    let mut made = Vec::new();
    let mut latest: Vec<usize> = Vec::new();
    let changes_of = |indices: &[usize]| -> Changes {
        let chosen = (0..winner.len()).filter(|index| indices.contains(index));
        chosen.map(|index| winner[index].clone()).collect()
    };
    loop {
        let Some(performance) = trials.measure(&changes_of(&made), &instances)? else {
            return Ok(Vec::new());
        };
        steps.push(Step {
            change: space.words(&changes_of(&latest)),
            performance,
            winner_without: if let [only] = latest[..] {
                undone[only]
            } else {
                None
            },
        });
        if waiting.is_empty() {
            return Ok(steps);
        }
        // A change waits until it is accepted and has an effect. Some are so only together.
        let can_be_made = |&index: &usize| {
            let changes = changes_of(&[&made[..], &[index]].concat());
            space.solver(&changes).is_ok()
                && space
                    .effective(changes)
                    .is_some_and(|kept| kept.contains(&winner[index]))
        };
        latest = match waiting.iter().position(can_be_made) {
            Some(place) => vec![waiting.remove(place)],
            None => std::mem::take(&mut waiting),
        };
        made.extend(&latest);
    }
}
