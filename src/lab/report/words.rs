//! The findings and the warnings, in sentences.

use super::fairness;
use super::study::{Contestant, Cost, GroupRanking, Pair, SIGNIFICANT, Study};
use crate::lab::chart::short;
use crate::lab::experiment::knobs;
use crate::lab::experiment::manifest::Group;
use crate::lab::experiment::runs::StoredRun;
use crate::lab::experiment::setting::Setting;

pub fn percent(share: f64) -> String {
    // Rounding must not turn a few failures into none, or a few successes.
    let is_nearly_none = share > 0.0 && share < 0.01;
    let is_nearly_all = share > 0.99 && share < 1.0;
    let decimals = if is_nearly_none || is_nearly_all {
        2
    } else {
        0
    };
    format!("{:.decimals$}%", 100.0 * share)
}

pub fn p_value(p: f64) -> String {
    if p < 0.001 {
        "p < 0.001".to_owned()
    } else {
        format!("p = {p:.3}")
    }
}

pub fn amount(number: f64, cost: Cost) -> String {
    match cost {
        _ if !number.is_finite() => "–".to_owned(),
        Cost::Evaluations => short(number),
        Cost::Seconds if number < 1.0 => format!("{} ms", short(number * 1e3)),
        Cost::Seconds => format!("{} s", short(number)),
    }
}

/// What follows the name of a group's best setting.
pub fn verdict(ranking: &GroupRanking<'_>, study: &Study<'_>) -> String {
    let cost = study.cost;
    let best = &ranking.contestants[0].sample;
    let feat = match best.solved() {
        0 => format!(
            "comes closest, with {} conflicts left on average; no run was solved",
            short(best.mean_conflicts())
        ),
        solved => format!(
            "solved {solved} of {} runs, at {} a solution",
            best.runs.len(),
            with_unit(best.expected(cost), cost)
        ),
    };
    let mut sentences = vec![format!("{feat}.")];
    if let Some(first_two) = ranking.pairs.first() {
        sentences.push(comparison(ranking, first_two));
    }
    sentences.extend(cheaper_rival(ranking, cost));
    sentences.extend(fairness::unequal_candidates(ranking));
    sentences.join(" ")
}

/// What the test says of the first two. It looks at typical runs, and so may disagree with the ranking.
fn comparison(ranking: &GroupRanking<'_>, pair: &Pair) -> String {
    let best = &ranking.contestants[pair.better];
    let second = &ranking.contestants[pair.worse];
    let name = &second.label;
    let effect = format!("{:.2}", pair.test.effect);
    let figures = format!("(Â₁₂ = {effect}, {})", p_value(pair.test.p));
    let is_significant = pair.test.p < SIGNIFICANT;
    if effect == "0.50" {
        return format!("Run for run, it is level with {name} {figures}.");
    }
    if pair.test.effect > 0.5 {
        let significant = if is_significant {
            "significant"
        } else {
            "not significant"
        };
        return format!("Its lead over {name} is {significant} {figures}.");
    }
    let opening = if best.sample.success() > second.sample.success() {
        "Success and cost disagree: it solves more runs, but"
    } else {
        "But"
    };
    let outcome = if second.sample.solved() > 0 {
        "ends sooner"
    } else {
        "comes closer"
    };
    let significantly = if is_significant {
        "significantly so"
    } else {
        "though not significantly"
    };
    format!("{opening} a typical run of {name} {outcome}, {significantly} {figures}.")
}

/// A setting that solves fewer runs than the best, and yet spends less for each solution.
fn cheaper_rival(ranking: &GroupRanking<'_>, cost: Cost) -> Option<String> {
    let expected = |contestant: &Contestant<'_>| contestant.sample.expected(cost);
    let contestants = ranking.contestants.iter();
    let cheapest = contestants.min_by(|a, b| expected(a).total_cmp(&expected(b)))?;
    (expected(cheapest) < expected(&ranking.contestants[0])).then(|| {
        format!(
            "By cost, the best is another: {} solved only {} of {}, but at {} a solution.",
            cheapest.label,
            cheapest.sample.solved(),
            cheapest.sample.runs.len(),
            with_unit(expected(cheapest), cost)
        )
    })
}

fn with_unit(number: f64, cost: Cost) -> String {
    match cost {
        Cost::Evaluations => format!("{} evaluations", amount(number, cost)),
        Cost::Seconds => amount(number, cost),
    }
}

/// As many as a sentence has room for.
pub fn first_budgets(study: &Study<'_>) -> Vec<String> {
    study.budgets().into_iter().take(10).collect()
}

/// The stored runs, without those of settings that were set aside.
fn planned_runs(study: &Study<'_>) -> usize {
    let is_planned = |run: &&StoredRun| !study.manifest.settings[run.setting].is_set_aside;
    study.runs.iter().filter(is_planned).count()
}

pub fn warnings(study: &Study<'_>) -> Vec<String> {
    let manifest = study.manifest;
    let mut warnings = knobs::warnings(&manifest.settings);
    let mut warn = |warning: &str| warnings.push(warning.to_owned());

    let stored = study.runs.len() as u64;
    let planned = manifest.planned_settings() as u64 * manifest.puzzles() * manifest.seeds;
    let done = planned_runs(study) as u64;
    if done < planned {
        warn(&format!(
            "Only {done} of {planned} runs are stored, so these results are partial."
        ));
    }
    let by_presolve = study.runs.iter().filter(|run| run.by_presolve).count();
    if by_presolve > 0 {
        warn(&format!(
            "Presolve alone solved {by_presolve} of {stored} runs. \
             Those runs say nothing about the method."
        ));
    }
    let mut levels: Vec<&str> = manifest
        .settings
        .iter()
        .map(|setting| &*setting.presolve)
        .collect();
    for run in study.runs.iter().filter(|run| run.ignores_presolve) {
        levels[run.setting] = "none";
    }
    levels.sort_unstable();
    levels.dedup();
    if levels.len() > 1 {
        let levels = levels.join(", ");
        warn(&format!(
            "The settings differ in presolve ({levels}), so some start with more done for them."
        ));
    }
    let budgets = study.budgets().len();
    if budgets > 1 {
        warn(&format!(
            "Budgets are not comparable: the settings have {budgets} different ones."
        ));
    }
    let counts_iterations = |setting: &Setting| {
        setting.budget.max_iters.is_some() || setting.budget.max_stale.is_some()
    };
    if manifest.settings.len() > 1
        && manifest.settings.iter().any(counts_iterations)
        && iterations_differ(study)
    {
        warn(
            "Budgets in iterations are not comparable: \
             an iteration costs more in one setting than in another.",
        );
    }
    for warning in study.counting.warnings(study.cost == Cost::Seconds) {
        warn(&warning);
    }
    if manifest.machines.len() > 1 {
        warn("Runs come from different machines, so their times are not comparable.");
    }
    if manifest.versions.len() > 1 {
        warn("Runs come from different releases, in which a seed may take different paths.");
    }
    warnings.extend(fairness::earlier_revisions(study));
    warnings
}

/// Whether an iteration surely costs a tenth more in one setting than in another.
fn iterations_differ(study: &Study<'_>) -> bool {
    let differs_in = |ranking: &GroupRanking<'_>| {
        let longest = ranking
            .contestants
            .iter()
            .filter_map(|one| one.sample.runs.iter().max_by_key(|run| run.iterations));
        // The first state costs about one iteration, and the last may be cut short.
        let at_least = |run: &&StoredRun| run.evaluations as f64 / (run.iterations + 1) as f64;
        let at_most = |run: &&StoredRun| run.evaluations as f64 / run.iterations as f64;
        let dearest = longest.clone().map(at_least).fold(0.0, f64::max);
        let cheapest = longest.map(at_most).fold(f64::INFINITY, f64::min);
        dearest > 1.1 * cheapest
    };
    !study.counting.is_comparable() || study.rankings.iter().any(differs_in)
}

/// A paragraph for the section on method of a paper.
pub fn method(study: &Study<'_>) -> String {
    let manifest = study.manifest;
    let group = |group: &Group| format!("{} ({})", group.name, group.puzzles.len());
    let groups: Vec<String> = manifest.groups.iter().take(20).map(group).collect();
    let mut earlier = fairness::earlier_revisions(study);
    let set_aside = study.runs.len() - planned_runs(study);
    if set_aside > 0 {
        earlier.insert(
            0,
            format!("The tables also have {set_aside} runs of earlier settings."),
        );
    }
    let paragraph = format!(
        "With evodoku {}, each setting ({} in all) was run on each puzzle of {}, \
         with the seeds 1 to {}. \
         That gave {} runs. The budget of a run was {}. \
         A run counted as solved only if a separate verifier accepted its grid. \
         Runs were compared by their {}, with unsolved runs last, in the order of their conflicts. \
         Rates of success have 95% Wilson intervals. \
         Pairs of settings were compared by van Elteren's test, stratified by puzzle, \
         with Holm's correction \
         and Vargha and Delaney's Â₁₂ as the effect size. \
         All settings were compared by Friedman's test over the pairs of puzzle and seed, \
         followed by tests on the mean ranks with Holm's correction. \
         Any swept keys were tested by a repeated-measures analysis of variance on the \
         ranks within each puzzle, \
         with the correction of Greenhouse and Geisser.",
        manifest.versions.join(" and "),
        manifest.planned_settings(),
        groups.join(", "),
        manifest.seeds,
        planned_runs(study),
        first_budgets(study).join(", or "),
        study.cost.name()
    );
    [vec![paragraph], earlier].concat().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lab::Plan;
    use crate::lab::experiment::runs::StoredRun;

    /// On `ga` and `tabu`, given the evaluations of each run. One of 1,000 is unsolved.
    fn verdict_on(costs: [[u64; 10]; 2]) -> String {
        let text = r#"puzzles = ["sample:easy"]
            seeds = 10
            max_evals = 1000
            run = [{ method = "ga" }, { method = "tabu" }]"#;
        let plan = Plan::parse(text, "plan", "".as_ref()).unwrap();
        let mut runs = Vec::new();
        for (setting, costs) in costs.into_iter().enumerate() {
            runs.extend((1..).zip(costs).map(|(seed, evaluations)| StoredRun {
                group: 0,
                setting,
                puzzle: 0,
                seed,
                solved: evaluations < 1000,
                by_presolve: false,
                counting: crate::lab::experiment::runs::COUNTING,
                ignores_presolve: false,
                ignoring_candidates: Default::default(),
                iterations: 1,
                curve: Default::default(),
                grid: Vec::new(),
                held: Default::default(),
                conflicts: u32::from(evaluations == 1000),
                evaluations,
                seconds: 1.0,
                history: Box::default(),
            }));
        }
        let study = Study::new(&plan.manifest, &runs);
        verdict(&study.rankings[0], &study)
    }

    #[test]
    fn the_words_follow_the_statistic() {
        let clear = verdict_on([[10; 10], [20; 10]]);
        assert!(clear.contains("Its lead over tabu is significant (Â₁₂ = 1.00"));
        assert!(verdict_on([[10; 10], [10; 10]]).contains("level with tabu"));

        let mostly_quick = [5, 5, 5, 5, 5, 5, 5, 1000, 1000, 1000];
        let mixed = verdict_on([[900; 10], mostly_quick]);
        assert!(mixed.contains("Success and cost disagree") && !mixed.contains("lead"));
        assert!(mixed.contains("though not significantly (Â₁₂ = 0.30"));
        assert!(mixed.contains("tabu solved only 7 of 10, but at 434 evaluations a solution"));
    }
}
