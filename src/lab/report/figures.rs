//! The charts of a report.

use std::collections::{BTreeMap, BTreeSet};

use super::study::{Contestant, Cost, GroupRanking, Sample, Study};
use crate::lab::chart::{Axis, Bars, BoxPlot, Boxes, COLOURS, Chart, Cluster, Key, Lines, Series};
use crate::lab::experiment::runs::StoredRun;
use crate::lab::stats::{self, Estimate};
use crate::lab::watch::curve::{self, Average, Measure};

/// The points of a curve.
const POINTS: usize = 80;

pub struct Figure {
    /// The name of its files, without an ending.
    pub file: String,
    pub caption: &'static str,
    pub svg: String,
    pub data: Vec<Vec<String>>,
}

impl Figure {
    pub fn new(file: impl Into<String>, caption: &'static str, chart: &impl Chart) -> Self {
        Self {
            file: file.into(),
            caption,
            svg: chart.svg(),
            data: chart.data(),
        }
    }
}

/// A setting has one colour on every chart.
fn key_of<'a>(study: &'a Study<'_>, setting: usize) -> Key<'a> {
    let has_own_colour = study.manifest.settings.len() <= COLOURS.len();
    let place = study.shown.iter().position(|&shown| shown == setting);
    let colour = place.filter(|_| !has_own_colour).unwrap_or(setting);
    Key::new(study.label(setting), colour)
}

/// Values from `least` to `most`, evenly spaced on a logarithmic axis.
fn log_spaced(least: f64, most: f64) -> impl Iterator<Item = f64> {
    let steps = POINTS - 1;
    let at = move |step: usize| least * (most / least).powf(step as f64 / steps as f64);
    (0..steps).map(at).chain([most])
}

/// The charts of single settings, on the group with this number.
pub fn of_group(study: &Study<'_>, ranking: &GroupRanking<'_>, number: usize) -> Vec<Figure> {
    let is_shown = |contestant: &&Contestant<'_>| study.shown.contains(&contestant.index);
    let shown = ranking.contestants.iter().filter(is_shown);
    let group = Group {
        name: &ranking.group.name,
        number,
        cost: study.cost,
        shown: shown.map(|one| (key_of(study, one.index), one)).collect(),
    };
    if group.shown.is_empty() {
        return Vec::new();
    }
    let mut figures = group.by_iteration();
    figures.extend([group.success(), group.convergence()]);
    figures.extend(group.box_plots());
    figures
}

/// What the charts of one group are made from.
struct Group<'a> {
    name: &'a str,
    number: usize,
    cost: Cost,
    /// The settings that the charts show, the best first.
    shown: Vec<(Key<'a>, &'a Contestant<'a>)>,
}

impl Group<'_> {
    /// What the methods call an iteration, if they agree on that.
    fn word_for_iteration(&self) -> &'static str {
        let methods = self
            .shown
            .iter()
            .map(|(_, one)| crate::method(&one.setting.method));
        let words: BTreeSet<&str> = methods
            .map(|method| method.map_or("iteration", |method| method.iteration()))
            .collect();
        words
            .first()
            .filter(|_| words.len() == 1)
            .unwrap_or(&"iteration")
    }

    /// The best fitness, the mean fitness and the diversity, as far as the store has curves.
    fn by_iteration(&self) -> Vec<Figure> {
        let averages: Vec<Vec<Average>> =
            self.shown.iter().map(|(_, one)| one.averages()).collect();
        let is_long = averages.iter().flatten().any(|at| at.iteration > 1000);
        let x = if is_long {
            Axis::Logarithmic(self.word_for_iteration())
        } else {
            Axis::Linear(self.word_for_iteration())
        };
        let figure = |file: &str, title: &str, y: Axis<'_>, measure: Measure| {
            let mut series = Vec::new();
            for ((key, _), averages) in self.shown.iter().zip(&averages) {
                let points = curve::points_of(averages, measure);
                let points = points.filter(|&[iteration, ..]| iteration > 0.0 || !is_long);
                series.push(Series::with_band(*key, points));
            }
            series.retain(|line| !line.points.is_empty());
            let title = &format!("{title}: {}", self.name);
            let chart = Lines {
                title,
                x,
                y,
                series,
            };
            let caption = "The mean over the runs, with its quartiles. \
                           A run that has ended counts as it ended.";
            let file = format!("{file}-{}", self.number);
            (!chart.series.is_empty()).then(|| Figure::new(file, caption, &chart))
        };
        let best = Axis::Linear("best fitness (0 is best)");
        let mean = Axis::Linear("mean fitness");
        let unlike = Axis::Share("cells unlike the best (share)");
        let figures = [
            figure("best", "Best fitness", best, |at| Some(at.best)),
            figure("mean", "Mean fitness", mean, |at| Some(at.mean)),
            figure("diversity", "Diversity", unlike, |at| at.diversity),
        ];
        figures.into_iter().flatten().collect()
    }

    fn success(&self) -> Figure {
        // A logarithmic axis has no 0.
        let floor = match self.cost {
            Cost::Evaluations => 1.0,
            Cost::Seconds => 1e-6,
        };
        let runs = || self.shown.iter().flat_map(|(_, one)| &one.sample.runs);
        let costs = || runs().map(|run| self.cost.of(run).max(floor));
        let least = costs().fold(f64::MAX, f64::min);
        let most = costs().fold(floor, f64::max);

        let mut series = Vec::new();
        for (key, contestant) in &self.shown {
            let costs = contestant.sample.costs(self.cost);
            let point = |budget: f64| {
                let within = costs.partition_point(|&cost| cost <= budget);
                let percent = 100.0 * within as f64 / costs.len() as f64;
                (budget.max(floor), percent)
            };
            series.push(Series::new(*key, log_spaced(least * 0.9, most).map(point)));
        }
        let chart = Lines {
            title: &format!("Success against budget: {}", self.name),
            x: Axis::Logarithmic(self.cost.name()),
            y: Axis::Percent("runs solved (%)"),
            series,
        };
        let caption = "The share of runs that were solved within each budget.";
        Figure::new(format!("success-{}", self.number), caption, &chart)
    }

    fn convergence(&self) -> Figure {
        let mut series = Vec::new();
        for (key, contestant) in &self.shown {
            let runs = || contestant.sample.runs.iter();
            // The curve starts once every run has a grid.
            let firsts = runs().filter_map(|run| run.history.first());
            let start = firsts.map(|best| best.evaluations).fold(1, u64::max);
            let end = runs().map(|run| run.evaluations).fold(start, u64::max);
            let point = |budget: f64| {
                let conflicts = runs().map(|run| conflicts_after(budget, run).into());
                let [low, median, high] = stats::quartiles(&stats::sorted(conflicts));
                [budget, median, low, high]
            };
            let budgets = log_spaced(start as f64, end as f64);
            series.push(Series::with_band(*key, budgets.map(point)));
        }
        let chart = Lines {
            title: &format!("Convergence: {}", self.name),
            x: Axis::Logarithmic("evaluations"),
            y: Axis::Linear("conflicts"),
            series,
        };
        let caption = "The conflicts in the best grid so far: the median, with its quartiles.";
        Figure::new(format!("convergence-{}", self.number), caption, &chart)
    }

    fn box_plots(&self) -> [Figure; 2] {
        let cost = Boxes {
            title: &format!("Cost of a solution: {}", self.name),
            x: Axis::Logarithmic(self.cost.name()),
            boxes: self.boxes(|sample| sample.costs(self.cost)),
        };
        let on_cost = "The range, the quartiles and the median. \
                       Unsolved runs count as endless, and run off at the arrow.";
        let conflicts = Boxes {
            title: &format!("Conflicts left: {}", self.name),
            x: Axis::Linear("conflicts"),
            boxes: self.boxes(|sample| sample.conflicts()),
        };
        let on_conflicts = "The range, the quartiles and the median.";
        let number = self.number;
        [
            Figure::new(format!("box-{number}-cost"), on_cost, &cost),
            Figure::new(format!("box-{number}-conflicts"), on_conflicts, &conflicts),
        ]
    }

    fn boxes(&self, sorted_values: impl Fn(&Sample<'_>) -> Vec<f64>) -> Vec<BoxPlot<'_>> {
        let mut boxes = Vec::new();
        for &(key, contestant) in &self.shown {
            let values = sorted_values(&contestant.sample);
            let five = [0.0, 0.25, 0.5, 0.75, 1.0].map(|share| stats::quantile(&values, share));
            boxes.push(BoxPlot { key, five });
        }
        boxes
    }
}

fn conflicts_after(evaluations: f64, run: &StoredRun) -> u32 {
    let reached = run
        .history
        .partition_point(|best| best.evaluations as f64 <= evaluations);
    run.history[..reached]
        .last()
        .map_or(run.conflicts, |best| best.conflicts)
}

/// The charts that compare groups, or sizes.
pub fn overall(study: &Study<'_>, rankings: &[GroupRanking<'_>]) -> Vec<Figure> {
    let mut figures = vec![success_by_group(study, rankings)];
    let sizes: BTreeSet<usize> = study.runs.iter().map(|run| study.size_of(run)).collect();
    if sizes.len() > 1 {
        figures.push(time_by_size(study));
    }
    figures
}

fn success_by_group(study: &Study<'_>, rankings: &[GroupRanking<'_>]) -> Figure {
    let mut clusters = Vec::new();
    for ranking in rankings {
        let bar = |&setting: &usize| {
            let contestant = ranking
                .contestants
                .iter()
                .find(|one| one.index == setting)?;
            let value = contestant.sample.success();
            let interval = contestant.sample.interval();
            Some(Estimate { value, interval }.in_percent())
        };
        clusters.push(Cluster {
            name: &ranking.group.name,
            bars: study.shown.iter().map(bar).collect(),
        });
    }
    let keys = study.shown.iter().map(|&setting| key_of(study, setting));
    let chart = Bars {
        title: "Success by group",
        x: "group of puzzles",
        y: "runs solved (%)",
        legend: keys.collect(),
        clusters,
    };
    let caption = "Success on each group, with 95% Wilson intervals.";
    Figure::new("success-by-group", caption, &chart)
}

fn time_by_size(study: &Study<'_>) -> Figure {
    let mut series = Vec::new();
    for &setting in &study.shown {
        let mut by_size: BTreeMap<usize, Sample<'_>> = BTreeMap::new();
        for run in study.runs.iter().filter(|run| run.setting == setting) {
            let sample = by_size.entry(study.size_of(run)).or_default();
            sample.runs.push(run);
        }
        let points = by_size
            .into_iter()
            .map(|(size, sample)| (size as f64, 1e3 * sample.median(Cost::Seconds)))
            .filter(|(_, time)| time.is_finite());
        series.push(Series::new(key_of(study, setting), points));
    }
    let chart = Lines {
        title: "Time against board size",
        x: Axis::Linear("side of the board"),
        y: Axis::Logarithmic("median time (ms)"),
        series,
    };
    let caption = "The median time to a solution. \
                   A size at which half the runs or more were not solved has no point.";
    Figure::new("time-by-size", caption, &chart)
}
