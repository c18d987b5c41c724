//! The charts of a report.

use std::collections::BTreeMap;

use super::effects;
use super::heat_map::heat_map;
use super::study::{Contestant, Cost, GroupRanking, Study, censored_quartiles};
use super::sweep::Sweep;
use crate::lab::chart::{Axis, Bar, Bars, COLOURS, Cluster, Key, Lines, Series};
use crate::lab::runs::StoredRun;
use crate::lab::stats::{self, Quartiles};

/// The points of a curve.
const POINTS: usize = 80;
/// The sweeps of a group that get a heat map.
const HEAT_MAPS: usize = 4;

pub struct Figure {
    pub file: String,
    pub caption: &'static str,
    pub svg: String,
}

/// A setting keeps its colour on every chart, if there are colours enough.
fn key_of(study: &Study<'_>, setting: usize, place: usize) -> Key {
    let settings = &study.manifest.settings;
    let has_own_colour = settings.len() <= COLOURS.len();
    Key {
        name: settings[setting].name.clone(),
        colour: if has_own_colour { setting } else { place },
    }
}

/// The settings that a group's charts have colours for.
fn best_contestants<'a>(ranking: &'a GroupRanking<'a>) -> &'a [Contestant<'a>] {
    &ranking.contestants[..ranking.contestants.len().min(COLOURS.len())]
}

/// Values from `least` to `most`, evenly spaced on a logarithmic axis.
fn log_spaced(least: f64, most: f64) -> Vec<f64> {
    let steps = POINTS - 1;
    let at = |step: usize| least * (most / least).powf(step as f64 / steps as f64);
    (0..steps).map(at).chain([most]).collect()
}

pub fn of_group(study: &Study<'_>, ranking: &GroupRanking<'_>, number: usize) -> Vec<Figure> {
    let mut figures = vec![
        Figure {
            file: format!("success-{number}.svg"),
            caption: "The share of runs that were solved within each budget.",
            svg: success(study, ranking),
        },
        Figure {
            file: format!("convergence-{number}.svg"),
            caption: "The conflicts in the best grid so far: the median, in a band from the first \
                      to the third quartile.",
            svg: convergence(study, ranking),
        },
    ];
    let group = &ranking.group.name;
    let sweeps = Sweep::all_in(ranking);
    let keys = sweeps
        .iter()
        .flat_map(|sweep| (0..sweep.keys.len()).map(move |key| (sweep, key)));
    for (effect, (sweep, key)) in (1..).zip(keys) {
        for (measure, svg) in effects::charts(sweep, key, group, study.cost) {
            figures.push(Figure {
                file: format!("effect-{number}-{effect}-{}.svg", measure.file_ending()),
                caption: measure.caption(),
                svg,
            });
        }
    }
    let maps = sweeps
        .iter()
        .filter_map(|sweep| heat_map(sweep, group, study.cost));
    for (map, svg) in (1..=HEAT_MAPS).zip(maps) {
        figures.push(Figure {
            file: format!("sweep-{number}-{map}.svg"),
            caption: "A sweep of two parameters. Darker is better.",
            svg,
        });
    }
    figures
}

fn success(study: &Study<'_>, ranking: &GroupRanking<'_>) -> String {
    let contestants = best_contestants(ranking);
    // A logarithmic axis has no 0.
    let floor = if study.cost == Cost::Seconds {
        1e-6
    } else {
        1.0
    };
    let runs = || contestants.iter().flat_map(|contestant| contestant.runs);
    let costs = || runs().map(|run| study.cost.of(run).max(floor));
    let least = costs().fold(f64::MAX, f64::min);
    let most = costs().fold(floor, f64::max);
    let budgets = log_spaced(least * 0.9, most);

    let mut series = Vec::new();
    for (place, contestant) in contestants.iter().enumerate() {
        let solved = contestant.runs.iter().filter(|run| run.solved);
        let costs = stats::sorted(solved.map(|run| study.cost.of(run)));
        let mut curve = Series::new(key_of(study, contestant.index, place));
        for &budget in &budgets {
            let within = costs.partition_point(|&cost| cost <= budget);
            let percent = 100.0 * within as f64 / contestant.runs.len() as f64;
            curve.points.push((budget.max(floor), percent));
        }
        series.push(curve);
    }
    let chart = Lines {
        title: &format!("Success against budget: {}", ranking.group.name),
        x: Axis::logarithmic(study.cost.name()),
        y: Axis::percent("runs solved (%)"),
        series,
    };
    chart.svg()
}

fn convergence(study: &Study<'_>, ranking: &GroupRanking<'_>) -> String {
    let mut series = Vec::new();
    for (place, contestant) in best_contestants(ranking).iter().enumerate() {
        // The curve starts once every run has a grid.
        let firsts = contestant.runs.iter().filter_map(|run| run.history.first());
        let start = firsts.map(|best| best.evaluations).fold(1, u64::max);
        let end = contestant
            .runs
            .iter()
            .map(|run| run.evaluations)
            .fold(start, u64::max);
        let mut curve = Series::new(key_of(study, contestant.index, place));
        for budget in log_spaced(start as f64, end as f64) {
            let conflicts = contestant
                .runs
                .iter()
                .map(|run| conflicts_after(budget, run).into());
            let Quartiles { low, median, high } = stats::quartiles(&stats::sorted(conflicts));
            curve.points.push((budget, median));
            curve.band.push([low, high]);
        }
        series.push(curve);
    }
    let chart = Lines {
        title: &format!("Convergence: {}", ranking.group.name),
        x: Axis::logarithmic("evaluations"),
        y: Axis::linear("conflicts"),
        series,
    };
    chart.svg()
}

fn conflicts_after(evaluations: f64, run: &StoredRun) -> u32 {
    let reached = run
        .history
        .partition_point(|best| best.evaluations as f64 <= evaluations);
    run.history[..reached]
        .last()
        .map_or(run.conflicts, |best| best.conflicts)
}

pub fn overall(study: &Study<'_>, rankings: &[GroupRanking<'_>]) -> Vec<Figure> {
    let mut shown = study.overall();
    shown.truncate(COLOURS.len());
    let mut figures = vec![Figure {
        file: "success-by-group.svg".to_owned(),
        caption: "Success on each group, with 95% Wilson intervals.",
        svg: success_by_group(study, rankings, &shown),
    }];
    let first_size = study.size_of(&study.runs[0]);
    if study
        .runs
        .iter()
        .any(|run| study.size_of(run) != first_size)
    {
        figures.push(Figure {
            file: "time-by-size.svg".to_owned(),
            caption: "The median time to a solution. A size at which half the runs or more were \
                      not solved has no point.",
            svg: time_by_size(study, &shown),
        });
    }
    figures
}

fn success_by_group(
    study: &Study<'_>,
    rankings: &[GroupRanking<'_>],
    settings: &[usize],
) -> String {
    let mut clusters = Vec::new();
    for ranking in rankings {
        let bar = |&setting: &usize| {
            let contestant = ranking
                .contestants
                .iter()
                .find(|contestant| contestant.index == setting)?;
            Some(Bar {
                height: 100.0 * contestant.success(),
                whisker: contestant.interval().map(|end| 100.0 * end),
            })
        };
        clusters.push(Cluster {
            name: &ranking.group.name,
            bars: settings.iter().map(bar).collect(),
        });
    }
    let keys = settings
        .iter()
        .enumerate()
        .map(|(place, &setting)| key_of(study, setting, place));
    let chart = Bars {
        title: "Success by difficulty",
        x: "group of puzzles",
        y: "runs solved (%)",
        legend: keys.collect(),
        clusters,
    };
    chart.svg()
}

fn time_by_size(study: &Study<'_>, settings: &[usize]) -> String {
    let mut series = Vec::new();
    for (place, &setting) in settings.iter().enumerate() {
        let mut by_size: BTreeMap<usize, Vec<&StoredRun>> = BTreeMap::new();
        for run in study.runs.iter().filter(|run| run.setting == setting) {
            by_size.entry(study.size_of(run)).or_default().push(run);
        }
        let mut curve = Series::new(key_of(study, setting, place));
        for (size, runs) in by_size {
            let seconds = censored_quartiles(runs, Cost::Seconds).median;
            if seconds.is_finite() {
                curve.points.push((size as f64, 1e3 * seconds));
            }
        }
        series.push(curve);
    }
    let chart = Lines {
        title: "Time against board size",
        x: Axis::linear("side of the board"),
        y: Axis::logarithmic("median time (ms)"),
        series,
    };
    chart.svg()
}
