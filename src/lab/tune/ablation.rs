//! Looking back on a search: how its leaders do, and which of the winner's changes matter.
//!
//! The winner is settled by now, so these runs may use the test puzzles.

use super::space::Changes;
use super::trials::Trials;
use crate::Error;
use crate::lab::experiment::findings::{Performance, Round, Step};
use crate::lab::stats::{SIGNIFICANT, paired};

/// Those of the test, unless it has very many puzzles.
fn instances(trials: &Trials<'_>) -> Vec<usize> {
    let plan = trials.plan;
    let of_the_test = plan.test_seeds() as usize * plan.test.len();
    Vec::from_iter(0..of_the_test.min(2 * plan.runs_to_judge()))
}

/// Whether the `winner`'s runs are significantly better than those `without` one of its changes.
fn is_needed(winner: &[Performance], without: &[Performance]) -> bool {
    let pairs = winner.iter().zip(without);
    let test = paired::compare(pairs.map(|(own, other)| (own.ending(), other.ending())));
    test.favours_first && test.p < SIGNIFICANT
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
    let space = trials.space;
    let instances = instances(trials);

    // A change matters as much as the winner loses without it.
    let Some(of_winner) = trials.run_each(winner, &instances)? else {
        return Ok(Vec::new());
    };
    let mut undone = Vec::new();
    let mut needed = Vec::new();
    for index in 0..winner.len() {
        let mut changes = winner.clone();
        changes.remove(index);
        let without = match space.effective(changes) {
            Some(changes) => trials.run_each(&changes, &instances)?,
            None => None,
        };
        undone.push(without.as_deref().map(Performance::total));
        needed.push(without.map(|without| is_needed(&of_winner, &without)));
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
        let only = latest.first().filter(|_| latest.len() == 1);
        steps.push(Step {
            change: space.words(&changes_of(&latest)),
            performance,
            winner_without: only.and_then(|&index| undone[index]),
            is_needed: only.and_then(|&index| needed[index]),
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
