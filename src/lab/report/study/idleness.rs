//! Whether the part that a swept key controls hardly acted. The runs then say nothing of that part.

use std::collections::HashMap;

use super::contestant::Contestant;
use super::sweep::Sweep;
use crate::lab::report::wording::percent;
use crate::search::Action;

/// A part has hardly acted if it touched no more than this share of the children, or of the runs.
const HARDLY: f64 = 0.1;

/// How little the part acted, in words. `None` if it acted enough. `contestants` are those of the sweep.
pub fn of(sweep: &Sweep<'_>, key: &str, contestants: &[&Contestant<'_>]) -> Option<String> {
    let by_its_count =
        action_of(key, &contestants[0].setting.method).and_then(|action| match action {
            Action::Crossed => in_few_children(action, "crossed", contestants),
            Action::Mutated => in_few_children(action, "mutated", contestants),
            _ => in_few_runs(action, contestants),
        });
    by_its_count.or_else(|| changed_few_runs(sweep, key, contestants))
}

/// What the part that `key` controls does, if runs count that.
fn action_of(key: &str, method: &str) -> Option<Action> {
    let params = crate::method(method).ok()?.params();
    let param = params.iter().find(|param| param.is_named(key))?;
    match (param.name.as_str(), param.group) {
        ("restart" | "patience" | "kick", _) => Some(Action::Restart),
        ("reheat" | "coldest", _) => Some(Action::Reheat),
        ("aspire" | "aspiration", _) => Some(Action::Aspired),
        ("memory" | "max-frequency", "memory") => Some(Action::Barred),
        ("children" | "local-search", _) => None,
        (_, "memory") => Some(Action::Tabu),
        (_, "crossover") => Some(Action::Crossed),
        (_, "mutation") => Some(Action::Mutated),
        _ => None,
    }
}

fn in_few_children(action: Action, verb: &str, contestants: &[&Contestant<'_>]) -> Option<String> {
    let shares = contestants
        .iter()
        .map(|one| one.sample.share(action, Action::Child));
    let most = shares.filter(|share| share.is_finite()).reduce(f64::max)?;
    (most <= HARDLY).then(|| format!("at most {} of the children were {verb}", percent(most)))
}

fn in_few_runs(action: Action, contestants: &[&Contestant<'_>]) -> Option<String> {
    let mut with_it = 0;
    let mut all = 0;
    for contestant in contestants {
        let counts = Vec::from_iter(contestant.sample.counts(action));
        let own = counts.iter().filter(|(_, count)| *count > 0).count();
        if own as f64 > HARDLY * counts.len() as f64 {
            return None;
        }
        with_it += own;
        all += counts.len();
    }
    let event = match action {
        Action::Restart => "a restart",
        Action::Reheat => "a reheat",
        Action::Aspired => "an aspiration",
        Action::Barred => "a best move that memory barred",
        _ => "a best move that was tabu",
    };
    (all > 0).then(|| format!("{with_it} of the {all} runs had {event}"))
}

/// This needs no count, so it serves for any key, and for the user's own operators.
fn changed_few_runs(
    sweep: &Sweep<'_>,
    key: &str,
    contestants: &[&Contestant<'_>],
) -> Option<String> {
    let mut others = sweep.keys.clone();
    others.retain(|other| other != key);
    // For each puzzle, seed and choice of the other keys: the runs at the values of this key.
    let mut alternatives: HashMap<_, Vec<_>> = HashMap::new();
    for ([level, _], case) in sweep.settings_by([&others, &[]]).cases {
        let contestant = contestants
            .iter()
            .find(|one| one.index == case.member.index)?;
        for run in &contestant.sample.runs {
            let search = (&contestant.setting.method, run.path());
            alternatives
                .entry((level, run.puzzle, run.seed))
                .or_default()
                .push(search);
        }
    }
    alternatives.retain(|_, runs| runs.len() > 1);
    let differ = |runs: &&Vec<_>| runs.iter().any(|run| *run != runs[0]);
    let changed = alternatives.values().filter(differ).count();
    let all = alternatives.len();
    let is_idle = all > 0 && changed as f64 <= HARDLY * all as f64;
    is_idle.then(|| format!("its value changed the run in {changed} of {all} cases"))
}
