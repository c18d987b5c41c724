//! What a report says of a tuning: whether it helped, and how the search went.

use itertools::Itertools;

use super::figures::Figure;
use super::method::counted;
use super::study::{GroupRanking, Pair, Study};
use super::verdict::{figures_of, slowness};
use crate::lab::chart::{Axis, Frame, Legend, Mark, Spacing, field};
use crate::lab::experiment::findings::{Finding, Findings, Performance};

/// The place in the ranking of the setting that the `[[run]]` of this name comes to.
fn place_of(run: &str, ranking: &GroupRanking<'_>) -> Option<usize> {
    let mut settings = ranking.contestants.iter().map(|one| one.setting);
    settings.position(|setting| setting.sources().any(|source| source.run == run))
}

/// The answer, from the runs on the test puzzles. It has a paragraph for each comparison.
pub fn verdict(findings: &Findings, study: &Study<'_>) -> Vec<String> {
    let Some(ranking) = study.rankings.first() else {
        return Vec::new();
    };
    let mut paragraphs = contest(findings, ranking, study);
    for finding in findings.all() {
        let answer = whether_it_helped(finding, ranking, study);
        paragraphs.extend(answer.map(|answer| match finding.name.as_str() {
            "" => answer,
            name => format!("{name}: {answer}"),
        }));
    }
    paragraphs
}

/// The best of several winners, against each of the others.
fn contest(findings: &Findings, ranking: &GroupRanking<'_>, study: &Study<'_>) -> Vec<String> {
    let placed = findings
        .all()
        .filter_map(|one| Some((place_of(&one.name_of_winner(), ranking)?, &one.name)));
    let placed = Vec::from_iter(placed.sorted());
    let Some((&(first, leader), others)) = placed.split_first() else {
        return Vec::new();
    };
    let against = |&(second, rival): &(usize, &String)| {
        let opening = "When both are tuned with the same effort,";
        let Some(pair) =
            Pair::find(&ranking.pairs, first, second).filter(|pair| !pair.test.is_tie())
        else {
            return format!("{opening} {leader} is tied with {rival}.");
        };
        let figures = figures_of(&pair);
        if !pair.is_significant() {
            return format!(
                "{opening} these runs show no significant difference between {leader} and {rival} {figures}."
            );
        }
        let (places, names) = if pair.test.favours_first {
            ([first, second], [leader, rival])
        } else {
            ([second, first], [rival, leader])
        };
        let figures = Pair::find(&ranking.pairs, places[0], places[1])
            .map_or(figures, |pair| figures_of(&pair));
        let [better, worse] = places.map(|place| &ranking.contestants[place]);
        let claim = format!(
            "{opening} {} is significantly better than {} {figures}.",
            names[0], names[1]
        );
        [Some(claim), slowness(better, worse, study.cost)]
            .into_iter()
            .flatten()
            .join(" ")
    };
    others.iter().map(against).collect()
}

fn whether_it_helped(
    finding: &Finding,
    ranking: &GroupRanking<'_>,
    study: &Study<'_>,
) -> Option<String> {
    if finding.winner.is_empty() {
        return Some(
            "Tuning did not help: no setting beat the starting one on the training puzzles."
                .to_owned(),
        );
    }
    let places = [
        place_of(&finding.name_of_winner(), ranking)?,
        place_of(&finding.name_of_start(), ranking)?,
    ];
    let pair = Pair::find(&ranking.pairs, places[0], places[1])?;
    let [winner, start] = places.map(|place| &ranking.contestants[place]);
    let is_no_dearer = winner.sample.expected(study.cost) <= start.sample.expected(study.cost);
    let solves_more = winner.sample.success() > start.sample.success();
    let is_ahead = pair.test.favours_first && (is_no_dearer || solves_more) && !pair.test.is_tie();
    let answer = match (is_ahead, pair.is_significant()) {
        (true, true) => {
            "Tuning helped: on the test puzzles, the winner is significantly better than the starting setting"
        }
        (true, false) => {
            "Tuning may not have helped: on the test puzzles, the winner's lead over the starting setting may be chance"
        }
        (false, true) if pair.test.favours_first => {
            "Tuning gave a mixed result: on the test puzzles, the winner solves no more runs than the starting setting, \
             and spends more on a solution. But a typical run of it ends significantly better"
        }
        (false, _) => {
            "Tuning did not help: on the test puzzles, the winner is no better than the starting setting"
        }
    };
    let mut sentences = vec![format!("{answer} {}.", figures_of(&pair))];
    if is_ahead && let Some(caveat) = slowness(winner, start, study.cost) {
        sentences.push(format!(
            "{caveat} To tune for time, give a time_limit and no other budget."
        ));
    }
    sentences.push(format!("The winner sets {}.", finding.winner));
    Some(sentences.join(" "))
}

pub fn method(findings: &Findings) -> String {
    let mut sentences = Vec::new();
    for finding in findings.all() {
        let last = finding.rounds.last();
        let (runs, settings) = last.map_or((0, 0), |round| (round.runs, round.settings));
        let whose = match finding.name.as_str() {
            "" => String::new(),
            name => format!(" for {name}"),
        };
        let puzzles = match finding.puzzles_run {
            Some(count) => counted(count, "training puzzle"),
            None => format!(
                "puzzles from a training set of {}",
                findings.training_puzzles
            ),
        };
        sentences.push(format!(
            "The winner{whose} was chosen from {} by iterated racing with successive halving, in {} on {puzzles}.",
            counted(settings, "setting"),
            counted(runs, "run"),
        ));
    }
    sentences.push("No training puzzle was a test puzzle.".to_owned());
    sentences.join(" ")
}

pub fn progress(findings: &Findings) -> Figure {
    let mut rounds = findings.all().flat_map(|finding| &finding.rounds);
    let has_solved = rounds.any(|round| round.performance.solved > 0);
    let (measure, y): (fn(Performance) -> f64, _) = if has_solved {
        (
            Performance::expected_cost,
            Axis::new(format!("expected {}", findings.cost), Spacing::Logarithmic),
        )
    } else {
        (
            Performance::mean_conflicts,
            Axis::new("conflicts left", Spacing::FromZero),
        )
    };
    let caption = "A line begins at the starting setting, and then follows the leader of each round. \
        It was measured on the test puzzles, which the search never saw, so it can rise.";
    let mut figure = Figure::new("tuning-progress", caption, &["y"]);
    let mut marks = Vec::new();
    let mut legend = Legend::default();
    for (series, finding) in findings.all().enumerate() {
        let preset = finding.steps.first().map(|step| (0, step.performance));
        let leaders = finding
            .rounds
            .iter()
            .map(|round| (round.runs, round.performance));
        for (runs, performance) in preset.into_iter().chain(leaders) {
            figure.add_row(
                field(runs as f64),
                finding.name.clone(),
                &[measure(performance)],
            );
            marks.push(Mark::at(series, runs as f64, measure(performance)));
        }
        legend
            .names
            .extend(Some(finding.name.clone()).filter(|name| !name.is_empty()));
    }
    let x = Axis::new("runs of the search", Spacing::FromZero);
    figure.svg = Frame::new("The progress of the search", x, y, legend).lines(&marks);
    figure
}
