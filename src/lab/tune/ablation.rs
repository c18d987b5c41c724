//! Looking back on a search: how its leaders do, and which of the winner's changes matter.
//!
//! The winner is settled by now, so these runs may use the test puzzles.

use super::findings::Step;
use super::space::Changes;
use super::trials::{Performance, Trials};
use crate::Error;

fn instances(trials: &Trials<'_>) -> Vec<usize> {
    Vec::from_iter(0..(trials.plan.tuning_runs / 80).clamp(6, 200))
}

/// How each of `leaders` does. Their own training runs chose them, and so would flatter them.
pub fn judge(trials: &Trials<'_>, leaders: &[Changes]) -> Result<Vec<Performance>, Error> {
    let mut performances = Vec::new();
    // One at a time, so that a leader of several rounds finds its runs in the log.
    for leader in leaders {
        performances.extend(
            trials
                .measure(std::slice::from_ref(leader), &instances(trials))?
                .into_iter()
                .flatten(),
        );
    }
    Ok(performances)
}

/// The first step is the start itself. It is empty if the tuning is stopped.
pub fn steps(trials: &Trials<'_>, winner: &Changes) -> Result<Vec<Step>, Error> {
    let space = &trials.plan.space;
    let instances = instances(trials);

    // A change matters as much as the winner loses without it.
    let without = |index: usize| {
        let mut changes = winner.clone();
        changes.remove(index);
        space.effective(changes)
    };
    let mut undone = Vec::new();
    for index in 0..winner.len() {
        let measured = trials.measure(without(index).as_slice(), &instances)?;
        undone.push(measured.and_then(|performances| performances.first().copied()));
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
        chosen.map(|index| winner[index]).collect()
    };
    loop {
        let Some(measured) = trials.measure(&[changes_of(&made)], &instances)? else {
            return Ok(Vec::new());
        };
        steps.push(Step {
            change: space.words(&changes_of(&latest)),
            performance: measured[0],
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
