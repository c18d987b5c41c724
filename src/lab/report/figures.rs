//! The charts of a report.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::study::{Cell, Cost, Ranking, Study, censored_quartiles};
use super::words::{amount, percent};
use crate::lab::chart::{Axis, Bar, Bars, COLOURS, Heat, Lines, Series, short};
use crate::lab::runs::Run;
use crate::lab::stats;
use crate::search::{parse_count, parse_real};

/// The points of a curve, the sweeps of a group that get a heat map, and the side of the largest one.
const POINTS: usize = 80;
const HEAT_MAPS: usize = 4;
const HEAT_SIDE: usize = 16;

pub struct Figure {
    pub file: String,
    pub caption: &'static str,
    pub svg: String,
}

/// A setting keeps its colour on every chart, if there are colours enough.
fn colour(study: &Study<'_>, setting: usize, place: usize) -> usize {
    if study.manifest.settings.len() <= COLOURS.len() {
        setting
    } else {
        place
    }
}

/// Values from `least` to `most`, evenly spaced on a logarithmic axis.
fn ladder(least: f64, most: f64) -> Vec<f64> {
    let rungs =
        (0..POINTS - 1).map(|step| least * (most / least).powf(step as f64 / (POINTS - 1) as f64));
    rungs.chain([most]).collect()
}

/// A line for each of the best settings of a group.
fn curves(
    study: &Study<'_>,
    ranking: &Ranking<'_>,
    curve: impl Fn(&Cell<'_>) -> (Vec<(f64, f64)>, Vec<[f64; 2]>),
) -> Vec<Series> {
    let series = |(place, cell): (usize, &Cell<'_>)| {
        let (points, band) = curve(cell);
        Series {
            name: cell.setting.name.clone(),
            colour: colour(study, cell.index, place),
            points,
            band,
        }
    };
    ranking
        .cells
        .iter()
        .take(COLOURS.len())
        .enumerate()
        .map(series)
        .collect()
}

pub fn of_group(study: &Study<'_>, ranking: &Ranking<'_>, number: usize) -> Vec<Figure> {
    let mut figures = vec![
        Figure {
            file: format!("success-{number}.svg"),
            caption: "The share of runs that were solved within each budget.",
            svg: success(study, ranking),
        },
        Figure {
            file: format!("convergence-{number}.svg"),
            caption: "The conflicts in the best grid so far: the median, in a band from the first to the third quartile.",
            svg: convergence(study, ranking),
        },
    ];
    let mut sweeps: BTreeMap<_, Vec<&Cell<'_>>> = BTreeMap::new();
    for cell in ranking
        .cells
        .iter()
        .filter(|cell| cell.setting.sweep.len() == 2)
    {
        sweeps
            .entry((
                &cell.setting.run,
                &cell.setting.sweep[0].0,
                &cell.setting.sweep[1].0,
            ))
            .or_default()
            .push(cell);
    }
    let maps = sweeps
        .into_values()
        .filter_map(|cells| heat(&ranking.group.name, cells, study.cost))
        .take(HEAT_MAPS);
    figures.extend(maps.zip(1..).map(|(svg, map)| Figure {
        file: format!("sweep-{number}-{map}.svg"),
        caption: "A sweep of two parameters. Darker is better.",
        svg,
    }));
    figures
}

fn success(study: &Study<'_>, ranking: &Ranking<'_>) -> String {
    let floor = if study.cost == Cost::Seconds {
        1e-6
    } else {
        1.0
    };
    let costs = || {
        ranking
            .cells
            .iter()
            .take(COLOURS.len())
            .flat_map(|cell| cell.runs)
            .map(|run| study.cost.of(run).max(floor))
    };
    let budgets = ladder(
        costs().fold(f64::MAX, f64::min) * 0.9,
        costs().fold(floor, f64::max),
    );
    let series = curves(study, ranking, |cell| {
        let solved = stats::sorted(
            cell.runs
                .iter()
                .filter(|run| run.solved)
                .map(|run| study.cost.of(run)),
        );
        let share = |budget| {
            100.0 * solved.partition_point(|&cost| cost <= budget) as f64 / cell.runs.len() as f64
        };
        (
            budgets
                .iter()
                .map(|&budget| (budget.max(floor), share(budget)))
                .collect(),
            Vec::new(),
        )
    });
    let title = format!("Success against budget: {}", ranking.group.name);
    Lines {
        title: &title,
        x: Axis::logarithmic(study.cost.name()),
        y: Axis::percent("runs solved (%)"),
        series,
    }
    .svg()
}

fn convergence(study: &Study<'_>, ranking: &Ranking<'_>) -> String {
    let series = curves(study, ranking, |cell| {
        let first = cell
            .runs
            .iter()
            .filter_map(|run| run.history.first())
            .map(|best| best.0)
            .max()
            .unwrap_or(1)
            .max(1);
        let last = cell
            .runs
            .iter()
            .map(|run| run.evaluations)
            .fold(first, u64::max);
        let budgets = ladder(first as f64, last as f64);
        let mut columns = vec![Vec::with_capacity(cell.runs.len()); budgets.len()];
        for run in cell.runs {
            for (column, &budget) in columns.iter_mut().zip(&budgets) {
                let reached = run.history.partition_point(|best| best.0 as f64 <= budget);
                column.push(f64::from(
                    run.history[..reached]
                        .last()
                        .map_or(run.conflicts, |best| best.1),
                ));
            }
        }
        let quartiles = columns
            .into_iter()
            .map(|column| stats::quartiles(&stats::sorted(column)));
        quartiles
            .zip(budgets)
            .map(|([low, median, high], budget)| ((budget, median), [low, high]))
            .unzip()
    });
    let title = format!("Convergence: {}", ranking.group.name);
    Lines {
        title: &title,
        x: Axis::logarithmic("evaluations"),
        y: Axis::linear("conflicts"),
        series,
    }
    .svg()
}

/// Numbers in rising order however they are spelt, and then words.
fn by_value(a: &str, b: &str) -> Ordering {
    let number =
        |text: &str| parse_real(text.trim()).or(parse_count(text).map(|count| count as f64));
    let place = |text: &str| number(text).unwrap_or(f64::INFINITY);
    place(a).total_cmp(&place(b)).then(a.cmp(b))
}

/// It shows success; or, where success hardly tells the settings apart, their cost or their conflicts.
fn heat(group: &str, mut cells: Vec<&Cell<'_>>, cost: Cost) -> Option<String> {
    cells.sort_by_key(|cell| cell.index);
    let axes = [0, 1].map(|axis| {
        let mut values: Vec<&str> = Vec::new();
        for value in cells.iter().map(|cell| cell.setting.sweep[axis].1.as_str()) {
            values.extend((!values.contains(&value)).then_some(value));
        }
        values.sort_by(|a, b| by_value(a, b));
        (cells[0].setting.sweep[axis].0.as_str(), values)
    });
    axes.iter()
        .all(|axis| axis.1.len() <= HEAT_SIDE)
        .then_some(())?;
    let (always, seldom) = (
        cells.iter().all(|cell| cell.success() > 0.9),
        cells.iter().all(|cell| cell.success() < 0.1),
    );
    let measure = |cell: &Cell<'_>| match (always, seldom) {
        (true, _) => (
            -cell.expected[cost as usize].ln_1p(),
            amount(cell.expected[cost as usize], cost),
        ),
        (_, true) => (-cell.mean_conflicts, short(cell.mean_conflicts)),
        _ => (cell.success(), percent(cell.success())),
    };
    let (worst, best) = cells
        .iter()
        .map(|cell| measure(cell).0)
        .fold((f64::MAX, f64::MIN), |(low, high), merit| {
            (low.min(merit), high.max(merit))
        });
    let square = |cell: &&Cell<'_>| {
        let [column, row] = [0, 1].map(|axis| {
            axes[axis]
                .1
                .iter()
                .position(|&value| value == cell.setting.sweep[axis].1)
        });
        let (merit, label) = measure(cell);
        Some((
            column?,
            row?,
            (merit - worst) / (best - worst).max(1e-12),
            label,
        ))
    };
    let what = if always {
        format!("ERT in {}", cost.name())
    } else {
        (if seldom {
            "Mean conflicts left"
        } else {
            "Success"
        })
        .to_owned()
    };
    let title = format!("{what} of {}: {group}", cells[0].setting.run);
    Some(
        Heat {
            title: &title,
            cells: cells.iter().filter_map(square).collect(),
            axes,
        }
        .svg(),
    )
}

pub fn overall(study: &Study<'_>, rankings: &[Ranking<'_>]) -> Vec<Figure> {
    let shown: Vec<usize> = study.overall().into_iter().take(COLOURS.len()).collect();
    let legend: Vec<_> = shown
        .iter()
        .enumerate()
        .map(|(place, &index)| {
            (
                colour(study, index, place),
                study.manifest.settings[index].name.as_str(),
            )
        })
        .collect();
    let bar = |ranking: &Ranking<'_>, index: usize| {
        let cell = ranking.cells.iter().find(|cell| cell.index == index)?;
        Some(Bar {
            height: 100.0 * cell.success(),
            whisker: cell.interval().map(|end| 100.0 * end),
        })
    };
    let clusters = rankings.iter().map(|ranking| {
        (
            ranking.group.name.as_str(),
            shown.iter().map(|&index| bar(ranking, index)).collect(),
        )
    });
    let bars = Bars {
        title: "Success by difficulty",
        x: "group of puzzles",
        y: "runs solved (%)",
        legend: legend.clone(),
        clusters: clusters.collect(),
    };
    let mut figures = vec![Figure {
        file: "success-by-group.svg".to_owned(),
        caption: "Success on each group, with 95% Wilson intervals.",
        svg: bars.svg(),
    }];

    let size = |run: &Run| study.manifest.groups[run.group].puzzles[run.puzzle].size();
    if study
        .runs
        .iter()
        .any(|run| size(run) != size(&study.runs[0]))
    {
        let series = shown.iter().zip(legend).map(|(&index, (colour, name))| {
            let mut sizes: BTreeMap<usize, Vec<&Run>> = BTreeMap::new();
            study
                .runs
                .iter()
                .filter(|run| run.setting == index)
                .for_each(|run| sizes.entry(size(run)).or_default().push(run));
            let medians = sizes.into_iter().map(|(size, runs)| {
                (
                    size as f64,
                    1e3 * censored_quartiles(runs.into_iter(), Cost::Seconds)[1],
                )
            });
            Series {
                name: name.to_owned(),
                colour,
                points: medians.filter(|point| point.1.is_finite()).collect(),
                band: Vec::new(),
            }
        });
        let (x, y) = (
            Axis::linear("side of the board"),
            Axis::logarithmic("median time (ms)"),
        );
        figures.push(Figure {
            file: "time-by-size.svg".to_owned(),
            caption: "The median time to a solution. A size at which half the runs or more were not solved has no point.",
            svg: Lines { title: "Time against board size", x, y, series: series.collect() }.svg(),
        });
    }
    figures
}
