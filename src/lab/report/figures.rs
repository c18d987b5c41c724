//! The charts of a report.

use std::collections::{BTreeMap, BTreeSet};

use super::effects;
use super::heat_map::heat_maps;
use super::study::{Contestant, Cost, GroupRanking, Study, censored, censored_quartiles};
use super::sweep::Sweep;
use crate::lab::chart::{
    Axis, Bar, Bars, BoxPlot, Boxes, COLOURS, Cluster, Drawn, Key, Lines, Series, drawn,
};
use crate::lab::experiment::runs::StoredRun;
use crate::lab::stats::{self, Quartiles};
use crate::lab::watch::curve::{Average, Spread, points_of};

/// The points of a curve.
const POINTS: usize = 80;
/// The most heat maps of a group.
const HEAT_MAPS: usize = 6;

pub struct Figure {
    /// The name of its files, without an ending.
    pub file: String,
    pub caption: &'static str,
    pub svg: String,
    pub data: Vec<Vec<String>>,
}

impl Figure {
    pub fn new(file: String, caption: &'static str, (svg, data): Drawn) -> Self {
        Self {
            file,
            caption,
            svg,
            data,
        }
    }
}

/// A setting has one colour on every chart.
fn key_of(study: &Study<'_>, setting: usize) -> Key {
    let has_own_colour = study.manifest.settings.len() <= COLOURS.len();
    let place = study.shown.iter().position(|&shown| shown == setting);
    Key {
        name: study.label(setting).to_owned(),
        colour: place.filter(|_| !has_own_colour).unwrap_or(setting),
    }
}

/// Those that the charts show, the best first.
fn shown_of<'a>(study: &Study<'_>, ranking: &'a GroupRanking<'a>) -> Vec<&'a Contestant<'a>> {
    ranking
        .contestants
        .iter()
        .filter(|contestant| study.shown.contains(&contestant.index))
        .collect()
}

/// Values from `least` to `most`, evenly spaced on a logarithmic axis.
fn log_spaced(least: f64, most: f64) -> Vec<f64> {
    let steps = POINTS - 1;
    let at = |step: usize| least * (most / least).powf(step as f64 / steps as f64);
    (0..steps).map(at).chain([most]).collect()
}

pub fn of_group(study: &Study<'_>, ranking: &GroupRanking<'_>, number: usize) -> Vec<Figure> {
    let mut figures = Vec::new();
    if !shown_of(study, ranking).is_empty() {
        figures.extend(by_iteration(study, ranking, number));
        figures.push(Figure::new(
            format!("success-{number}"),
            "The share of runs that were solved within each budget.",
            success(study, ranking),
        ));
        let caption = "The conflicts in the best grid so far: the median, with its quartiles.";
        figures.push(Figure::new(
            format!("convergence-{number}"),
            caption,
            convergence(study, ranking),
        ));
        figures.extend(box_plots(study, ranking, number));
    }
    let group = &ranking.group.name;
    let sweeps = Sweep::all_in(ranking);
    let keys = sweeps
        .iter()
        .flat_map(|sweep| (0..sweep.keys.len()).map(move |key| (sweep, key)));
    for (effect, (sweep, key)) in (1..).zip(keys) {
        for (measure, chart) in effects::charts(sweep, key, group, study.cost) {
            let file = format!("effect-{number}-{effect}-{}", measure.file_ending());
            figures.push(Figure::new(file, measure.caption(), chart));
        }
    }
    let maps = sweeps
        .iter()
        .flat_map(|sweep| heat_maps(sweep, group, study.cost));
    for (map, chart) in (1..=HEAT_MAPS).zip(maps) {
        let caption = "Two swept keys, over all values of any others. Darker is better.";
        figures.push(Figure::new(format!("sweep-{number}-{map}"), caption, chart));
    }
    figures
}

/// The best fitness, the mean fitness and the diversity, as far as the store has curves.
fn by_iteration(study: &Study<'_>, ranking: &GroupRanking<'_>, number: usize) -> Vec<Figure> {
    type Measure = fn(&Average) -> Option<Spread>;
    const CAPTION: &str =
        "The mean over the runs, with its quartiles. A run that has ended counts as it ended.";
    let contestants = shown_of(study, ranking);
    let averages: Vec<_> = contestants
        .iter()
        .map(|contestant| contestant.averages())
        .collect();
    let words: BTreeSet<&str> = contestants
        .iter()
        .map(|one| {
            crate::method(&one.setting.method).map_or("iteration", |method| method.iteration())
        })
        .collect();
    let word = words
        .first()
        .filter(|_| words.len() == 1)
        .unwrap_or(&"iteration");
    let longest = averages
        .iter()
        .filter_map(|averages| averages.last())
        .map(|last| last.iteration)
        .max();
    let is_long = longest > Some(1000);
    let measures: [(&str, &str, Axis<'_>, Measure); 3] = [
        (
            "best",
            "Best fitness",
            Axis::linear("best fitness (0 is best)"),
            |at| Some(at.best),
        ),
        ("mean", "Mean fitness", Axis::linear("mean fitness"), |at| {
            Some(at.mean)
        }),
        (
            "diversity",
            "Diversity",
            Axis::share("cells unlike the best (share)"),
            |at| at.diversity,
        ),
    ];
    let figure = |(file, title, y, measure): (&str, &str, Axis<'_>, Measure)| {
        let line = |(contestant, averages): (&&Contestant<'_>, &Vec<Average>)| {
            let points = points_of(averages, measure).filter(|point| point[0] > 0.0 || !is_long);
            Some(Series::of_averages(key_of(study, contestant.index), points))
                .filter(|line| !line.points.is_empty())
        };
        let chart = Lines {
            title: &format!("{title}: {}", ranking.group.name),
            x: if is_long {
                Axis::logarithmic(word)
            } else {
                Axis::linear(word)
            },
            y,
            series: contestants.iter().zip(&averages).filter_map(line).collect(),
        };
        (!chart.series.is_empty())
            .then(|| Figure::new(format!("{file}-{number}"), CAPTION, drawn(&chart)))
    };
    measures.into_iter().filter_map(figure).collect()
}

fn box_plots(study: &Study<'_>, ranking: &GroupRanking<'_>, number: usize) -> [Figure; 2] {
    let plot = |title: &str, x: Axis<'_>, values_of: &dyn Fn(&[StoredRun]) -> Vec<f64>| {
        let one = |contestant: &Contestant<'_>| {
            let values = values_of(contestant.runs);
            let Quartiles { low, median, high } = stats::quartiles(&values);
            BoxPlot {
                key: key_of(study, contestant.index),
                five: [values[0], low, median, high, values[values.len() - 1]],
            }
        };
        drawn(&Boxes {
            title: &format!("{title}: {}", ranking.group.name),
            x,
            boxes: shown_of(study, ranking).into_iter().map(one).collect(),
        })
    };
    let cost = plot(
        "Cost of a solution",
        Axis::logarithmic(study.cost.name()),
        &|runs| censored(runs, study.cost),
    );
    let conflicts = plot("Conflicts left", Axis::linear("conflicts"), &|runs| {
        stats::sorted(runs.iter().map(|run| run.conflicts.into()))
    });
    [
        Figure::new(
            format!("box-{number}-cost"),
            "The range, the quartiles and the median. Unsolved runs count as endless, \
             and run off at the arrow.",
            cost,
        ),
        Figure::new(
            format!("box-{number}-conflicts"),
            "The range, the quartiles and the median.",
            conflicts,
        ),
    ]
}

fn success(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Drawn {
    let contestants = shown_of(study, ranking);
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
    for contestant in &contestants {
        let solved = contestant.runs.iter().filter(|run| run.solved);
        let costs = stats::sorted(solved.map(|run| study.cost.of(run)));
        let mut curve = Series::new(key_of(study, contestant.index));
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
    drawn(&chart)
}

fn convergence(study: &Study<'_>, ranking: &GroupRanking<'_>) -> Drawn {
    let mut series = Vec::new();
    for contestant in shown_of(study, ranking) {
        // The curve starts once every run has a grid.
        let firsts = contestant.runs.iter().filter_map(|run| run.history.first());
        let start = firsts.map(|best| best.evaluations).fold(1, u64::max);
        let end = contestant
            .runs
            .iter()
            .map(|run| run.evaluations)
            .fold(start, u64::max);
        let mut curve = Series::new(key_of(study, contestant.index));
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
    drawn(&chart)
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
    let shown = &study.shown;
    let caption = "Success on each group, with 95% Wilson intervals.";
    let mut figures = vec![Figure::new(
        "success-by-group".to_owned(),
        caption,
        success_by_group(study, rankings, shown),
    )];
    let first_size = study.size_of(&study.runs[0]);
    if study
        .runs
        .iter()
        .any(|run| study.size_of(run) != first_size)
    {
        let caption = "The median time to a solution. A size at which half the runs or more were \
                       not solved has no point.";
        figures.push(Figure::new(
            "time-by-size".to_owned(),
            caption,
            time_by_size(study, shown),
        ));
    }
    figures
}

fn success_by_group(study: &Study<'_>, rankings: &[GroupRanking<'_>], settings: &[usize]) -> Drawn {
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
    let keys = settings.iter().map(|&setting| key_of(study, setting));
    let chart = Bars {
        title: "Success by difficulty",
        x: "group of puzzles",
        y: "runs solved (%)",
        legend: keys.collect(),
        clusters,
    };
    drawn(&chart)
}

fn time_by_size(study: &Study<'_>, settings: &[usize]) -> Drawn {
    let mut series = Vec::new();
    for &setting in settings {
        let mut by_size: BTreeMap<usize, Vec<&StoredRun>> = BTreeMap::new();
        for run in study.runs.iter().filter(|run| run.setting == setting) {
            by_size.entry(study.size_of(run)).or_default().push(run);
        }
        let mut curve = Series::new(key_of(study, setting));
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
    drawn(&chart)
}
