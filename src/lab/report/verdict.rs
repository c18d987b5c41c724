//! The headline of a group: its best setting, and how sure its lead is.

use super::fairness;
use super::study::{Contestant, GroupRanking, Pair, Study};
use super::wording::{duration, listed, p_value};
use crate::lab::chart::{in_full, to_digits};
use crate::lab::experiment::orders::Measure;
use crate::lab::stats;

/// What follows the name of a group's best setting.
pub fn verdict(ranking: &GroupRanking<'_>, study: &Study<'_>) -> String {
    let best = &ranking.contestants[0];
    let mut sentences = vec![feat(best, study)];
    let tied = ranking
        .contestants
        .partition_point(|one| one.rank == best.rank);
    if tied > 1 {
        sentences.push(tie(&ranking.contestants[..tied]));
    }
    if let Some(pair) = Pair::find(&ranking.pairs, 0, tied) {
        let rival = &ranking.contestants[tied];
        sentences.push(comparison(best, rival, &pair));
        sentences.push(record(&pair));
        sentences.extend(slowness(best, rival, study.cost));
    }
    sentences.extend(cheaper_rival(ranking, study));
    sentences.extend(fairness::unequal_effort(ranking, study));
    sentences.extend(fairness::unequal_candidates(ranking));
    sentences.join(" ")
}

fn feat(best: &Contestant<'_>, study: &Study<'_>) -> String {
    let sample = &best.sample;
    match sample.solved() {
        0 => format!(
            "comes closest, with {} conflicts left on average. No run was solved.",
            to_digits(sample.mean_conflicts(), 3)
        ),
        solved => format!(
            "solved {solved} of {} runs. It needs {} for each solution.",
            sample.runs.len(),
            expected(best, study)
        ),
    }
}

/// What a solution costs it, with the unit. A browser's clock may not tick during a short run.
fn expected(contestant: &Contestant<'_>, study: &Study<'_>) -> String {
    match (study.cost, contestant.sample.expected(study.cost)) {
        (Measure::Seconds, 0.0) => "no measurable time".to_owned(),
        (Measure::Seconds, seconds) => format!("about {}", duration(seconds)),
        (_, evaluations) => format!("about {} evaluations", rounded(evaluations, study)),
    }
}

pub fn rounded(count: f64, study: &Study<'_>) -> String {
    in_full(to_digits(count, 3), study.wording.between_thousands())
}

/// The first of the `tied` settings is the one that the headline names.
fn tie(tied: &[Contestant<'_>]) -> String {
    let names = listed(&Vec::from_iter(
        tied[1..].iter().map(|one| one.label.as_str()),
    ));
    if tied.iter().all(|one| one.endings == tied[0].endings) {
        return format!(
            "It is tied with {names}: they ended the same way on every puzzle and seed."
        );
    }
    format!("It is tied with {names}.")
}

pub fn figures_of(pair: &Pair) -> String {
    format!("(Â₁₂ = {:.2}, {})", pair.effect, p_value(pair.test.p))
}

/// The test looks at the runs pair by pair, and so it may disagree with the ranking.
fn comparison(best: &Contestant<'_>, rival: &Contestant<'_>, pair: &Pair) -> String {
    let name = &rival.label;
    let figures = figures_of(pair);
    if !pair.is_significant() && pair.test.wins < pair.test.losses {
        return format!(
            "It ranks above {name}, but their difference is not significant {figures}."
        );
    }
    if !pair.is_significant() {
        return format!("Its lead over {name} is not significant {figures}, so it may be chance.");
    }
    if pair.test.favours_first {
        return format!("Its lead over {name} is significant {figures}.");
    }
    let opening = if best.sample.success() > rival.sample.success() {
        "Success and cost disagree: it solves more runs, but"
    } else {
        "But"
    };
    format!("{opening} a typical run of {name} ends significantly better {figures}.")
}

fn record(pair: &Pair) -> String {
    let wins = pair.test.wins;
    let losses = pair.test.losses;
    let pairs = pair.test.pairs();
    format!("On the same puzzle and seed, it won {wins} and lost {losses} of {pairs} runs.")
}

/// A sentence if `winner`, which was judged by its evaluations, took more time than its `rival`.
pub fn slowness(winner: &Contestant<'_>, rival: &Contestant<'_>, cost: Measure) -> Option<String> {
    /// The clock's noise could explain a smaller ratio, or one from fewer runs.
    const LEAST_RATIO: f64 = 1.2;
    const FEWEST_RUNS: usize = 10;
    let [own, theirs] = [winner, rival].map(|one| one.sample.expected(Measure::Seconds));
    let [own_usual, theirs_usual] = [winner, rival].map(expected_time_at_usual_pace);
    let ratio = (own / theirs).min(own_usual / theirs_usual);
    let is_slower =
        ratio.is_finite() && ratio >= LEAST_RATIO && winner.sample.runs.len() >= FEWEST_RUNS;
    (is_slower && cost != Measure::Seconds).then(|| {
        format!(
            "But it is slower: a solution takes it about {ratio:.1} times as long as it takes {}.",
            rival.label
        )
    })
}

/// Unlike the expected time itself, this is not swayed by a few runs that the machine held up.
fn expected_time_at_usual_pace(contestant: &Contestant<'_>) -> f64 {
    let runs = contestant.sample.runs.iter();
    let paces = stats::sorted(runs.map(|run| run.seconds / run.evaluations.max(1) as f64));
    stats::quantile(&paces, 0.5) * contestant.sample.expected(Measure::Evaluations)
}

/// A setting that solves fewer runs than the best, and yet spends less for each solution.
fn cheaper_rival(ranking: &GroupRanking<'_>, study: &Study<'_>) -> Option<String> {
    let best = &ranking.contestants[0];
    let cost_of = |contestant: &Contestant<'_>| contestant.sample.expected(study.cost);
    let rivals = ranking
        .contestants
        .iter()
        .filter(|one| one.sample.success() < best.sample.success());
    let cheapest = rivals.min_by(|a, b| cost_of(a).total_cmp(&cost_of(b)))?;
    (cost_of(cheapest) < cost_of(best)).then(|| {
        format!(
            "By cost, the best is another: {} solved only {} of {} runs, but needs {} for each solution.",
            cheapest.label,
            cheapest.sample.solved(),
            cheapest.sample.runs.len(),
            expected(cheapest, study)
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lab::report::study::simulation_tests::{BUDGET, manifest, runs_of};

    /// On ten blocks. `costs` gives the cost of each setting in the block with this number.
    fn verdict_on(costs: impl Fn(usize) -> Vec<f64>, seconds_of_first: f64) -> String {
        let manifest = manifest(costs(0).len(), 2);
        let mut blocks = 0..;
        let mut runs = runs_of(&manifest, |_| costs(blocks.next().unwrap()));
        for run in runs.iter_mut().filter(|run| run.setting == 0) {
            run.seconds *= seconds_of_first;
        }
        let study = Study::new(&manifest, &runs);
        verdict(&study.rankings[0], &study)
    }

    #[test]
    fn the_words_follow_the_test() {
        assert_eq!(
            verdict_on(|_| vec![10.0, 20.0], 1.0),
            "solved 10 of 10 runs. It needs about 10 evaluations for each solution. \
             Its lead over population=3 is significant (Â₁₂ = 1.00, p = 0.002). \
             On the same puzzle and seed, it won 10 and lost 0 of 10 runs."
        );
        let mostly_quick = |block| vec![900.0, if block < 9 { 5.0 } else { BUDGET }];
        let mixed = verdict_on(mostly_quick, 1.0);
        assert!(mixed.contains("not significant") && mixed.contains("won 1 and lost 9"));
        assert!(mixed.contains("solved only 9 of 10 runs, but needs about 227 evaluations"));
    }

    #[test]
    fn a_tie_is_called_a_tie() {
        let verdict = verdict_on(|_| vec![10.0, 10.0, 20.0], 1.0);
        assert!(verdict.contains("It is tied with population=3: they ended the same way"));
        assert!(verdict.contains("Its lead over population=4 is significant"));
    }

    #[test]
    fn a_winner_that_takes_more_time_is_called_slower() {
        assert!(verdict_on(|_| vec![10.0, 20.0], 6.0).contains("3.0 times as long"));
    }

    #[test]
    fn one_run_that_was_held_up_does_not_make_a_winner_slower() {
        let manifest = manifest(2, 2);
        let mut runs = runs_of(&manifest, |_| vec![10.0, 20.0]);
        runs[0].seconds *= 100.0;
        let study = Study::new(&manifest, &runs);
        assert!(!verdict(&study.rankings[0], &study).contains("slower"));
    }
}
