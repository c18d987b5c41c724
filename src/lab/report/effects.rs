//! Main effects: how the runs of a sweep fare at each value of one key, whatever its other keys are.

use super::figures::Figure;
use super::study::{Cost, GroupRanking, Sample};
use super::sweep::Sweep;
use crate::lab::chart::{Axis, Dot, Dots};
use crate::lab::stats::{self, Estimate, inference};

/// What a chart of main effects shows.
#[derive(Clone, Copy)]
enum Measure {
    Success,
    Cost(Cost),
    Conflicts,
}

impl Measure {
    fn caption(self) -> &'static str {
        match self {
            Self::Success => {
                "Success at each value, over all values of the other swept keys, \
                 with 95% intervals. Each pair of puzzle and seed counts once."
            }
            Self::Cost(_) => {
                "The median cost at each value, over all values of the other swept keys, with 95% \
                 intervals. Unsolved runs count as endless: a cross marks a median that they hide."
            }
            Self::Conflicts => {
                "The mean of the conflicts left at each value, over all values of the other swept \
                 keys, with 95% intervals."
            }
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::Success => "Success",
            Self::Cost(_) => "Cost",
            Self::Conflicts => "Conflicts",
        }
    }

    fn axis(self) -> Axis<'static> {
        match self {
            Self::Success => Axis::Percent("runs solved (%)"),
            Self::Cost(Cost::Evaluations) => Axis::Logarithmic("median evaluations"),
            Self::Cost(Cost::Seconds) => Axis::Logarithmic("median seconds"),
            Self::Conflicts => Axis::Linear("mean conflicts left"),
        }
    }

    fn of(self, level: &Sample<'_>) -> Estimate {
        match self {
            Self::Success => success(level).in_percent(),
            Self::Cost(cost) => stats::median(&by_unit(level, |unit| unit.median(cost))),
            Self::Conflicts => stats::mean(&by_unit(level, |unit| unit.mean_conflicts())),
        }
    }
}

pub fn success(level: &Sample<'_>) -> Estimate {
    inference::success(&by_unit(level, |unit| unit.success()), level.runs.len())
}

/// One value for each pair of puzzle and seed, however many settings have run it. They are sorted.
fn by_unit(level: &Sample<'_>, value_of: impl Fn(&Sample<'_>) -> f64) -> Vec<f64> {
    let mut runs = level.runs.clone();
    runs.sort_by_key(|run| (run.puzzle, run.seed));
    let units = runs.chunk_by(|a, b| (a.puzzle, a.seed) == (b.puzzle, b.seed));
    stats::sorted(units.map(|unit| value_of(&Sample::of(unit.iter().copied()))))
}

/// Each value of a key, with its runs. Settings on which the key has no effect would only blur it.
/// They are left out, unless some value has no others.
pub fn levels<'a>(sweep: &Sweep<'a>, key: usize) -> Vec<(&'a str, Sample<'a>)> {
    let mut all = vec![Sample::default(); sweep.values[key].len()];
    let mut responding = all.clone();
    for member in &sweep.members {
        let level = sweep.level_of(member, key);
        let runs = &member.contestant.sample.runs;
        all[level].runs.extend(runs);
        if member.responds_to(key) {
            responding[level].runs.extend(runs);
        }
    }
    let has_a_gap = responding.iter().any(|level| level.runs.is_empty());
    let samples = if has_a_gap { all } else { responding };
    sweep.values[key].iter().copied().zip(samples).collect()
}

/// For each swept key, its success, and beside that its cost. Where too few runs are solved to give a
/// cost, the conflicts take its place.
pub fn figures(ranking: &GroupRanking<'_>, number: usize, cost: Cost) -> Vec<Figure> {
    let mut figures = Vec::new();
    let mut effect = 0;
    for sweep in Sweep::all_in(ranking) {
        for (key, name) in sweep.keys.iter().enumerate() {
            effect += 1;
            let levels = levels(&sweep, key);
            let mut second = Measure::Cost(cost);
            if levels
                .iter()
                .all(|(_, level)| second.of(level).value.is_infinite())
            {
                second = Measure::Conflicts;
            }
            for measure in [Measure::Success, second] {
                let dots = levels.iter().map(|(label, level)| Dot {
                    label,
                    estimate: measure.of(level),
                });
                let chart = Dots {
                    title: &format!("{} by {name}: {}", measure.title(), ranking.group.name),
                    x: name,
                    y: measure.axis(),
                    dots: dots.collect(),
                };
                let ending = measure.title().to_lowercase();
                let file = format!("effect-{number}-{effect}-{ending}");
                figures.push(Figure::new(file, measure.caption(), &chart));
            }
        }
    }
    figures
}
