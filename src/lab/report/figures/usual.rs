//! The charts that every report has. Each answers one question that the plan asks.

use std::collections::{BTreeMap, HashSet};

use itertools::Itertools;

use super::draw::draw;
use super::figure::Figure;
use crate::lab::chart::{Axis, COLOURS, Frame, Legend, Mark, Spacing, field};
use crate::lab::experiment::breakdown::{Breakdown, Case, GROUP, SETTING};
use crate::lab::experiment::member::Member;
use crate::lab::experiment::orders::{Average, FigureOrder, Kind, Measure};
use crate::lab::report::points::Points;
use crate::lab::report::shown::Shown;
use crate::lab::report::study::{GroupRanking, Sample, Study, Sweep};
use crate::lab::report::wording::in_english;

const MOST_FOR_SWEEPS: usize = 24;
/// A key with more values than this gets no heat map.
const MOST_FOR_A_MAP: usize = 16;
/// Success tells settings apart if it differs by this much on some group.
const TELLING_GAP: f64 = 0.2;

pub struct Usual<'a> {
    study: &'a Study<'a>,
    shown: &'a Shown<'a>,
    /// The names that its charts have taken.
    names: HashSet<String>,
}

impl<'a> Usual<'a> {
    pub fn new(study: &'a Study<'a>, shown: &'a Shown<'a>) -> Self {
        let names = HashSet::from(["success-by-budget".to_owned()]);
        Self {
            study,
            shown,
            names,
        }
    }

    /// Only the first groups are charted, as far as there are colours.
    fn points(&self, mut cases: Vec<Case<'_>>, x: &[&str], series: &[&str]) -> Points<'a> {
        cases.retain(|case| case.group < COLOURS.len() || ![x, series].concat().contains(&GROUP));
        let [x, series] =
            [x, series].map(|keys| Vec::from_iter(keys.iter().map(|&key| key.to_owned())));
        let breakdown = Breakdown::new(cases, [&x, &series]);
        Points::new(self.study, &breakdown, &self.study.labels)
    }

    fn draw(&self, mut order: FigureOrder, points: &Points<'_>) -> Figure {
        if order.kind != Kind::HeatMap {
            order.y_label = Some(in_english(order.y, Some(order.average)));
        }
        draw(self.study, &order, points)
    }

    fn shown_cases(&self) -> Vec<Case<'a>> {
        Case::all(self.study.manifest, &self.shown.members, false)
    }

    /// Success, if that tells the points apart. Otherwise their cost, or else their conflicts.
    /// Only points with the same level on the side `within` are compared.
    fn telling_measure(&self, points: &Points<'_>, within: Option<usize>) -> Measure {
        let samples = points.samples.iter();
        let successes =
            samples.map(|(point, sample)| (within.map(|side| point[side]), sample.success()));
        let ranges = successes
            .into_grouping_map()
            .minmax_by(|_, a, b| a.total_cmp(b));
        let mut gaps = ranges.into_values().filter_map(|range| range.into_option());
        if gaps.any(|(least, most)| most - least >= TELLING_GAP) {
            Measure::Success
        } else if points.samples.values().any(Sample::has_median) {
            self.study.cost
        } else {
            Measure::Conflicts
        }
    }

    /// A chart of the telling measure, named as in `success-by-tenure`. `by` has the words after "by".
    fn chart(
        &mut self,
        kind: Kind,
        points: &Points<'_>,
        within: Option<usize>,
        by: &[&str],
    ) -> Figure {
        let measure = self.telling_measure(points, within);
        let stem = file_name(&format!("{} by {}", measure.name(), by.join(" ")));
        let mut names = (1..).map(|number| match number {
            1 => stem.clone(),
            _ => format!("{stem}-{number}"),
        });
        let name = names.find(|name| self.names.insert(name.clone()));
        let mut order = FigureOrder::new(name.unwrap_or_default(), kind, measure);
        let by = by
            .iter()
            .map(|word| self.study.wording.word(word))
            .join(" ");
        order.title = Some(capitalised(&format!("{} by {by}", measure.name())));
        order.log_y = measure.is_cost() && spans_decades(points, measure);
        if measure == Measure::Conflicts {
            order.average = Average::Mean;
        }
        self.draw(order, points)
    }

    /// A chart for each swept key, and a heat map of two keys where the effect of one depends on the other.
    pub fn of_sweeps(&mut self) -> Vec<Figure> {
        let study = self.study;
        let mut figures = Vec::new();
        for (number, sweep) in study.sweeps.iter().enumerate() {
            if figures.len() >= MOST_FOR_SWEEPS {
                break;
            }
            for key in &sweep.keys {
                let points = self.points(sweep.cases_for(key), &[key], &[GROUP]);
                let kind = match points.sides[0].numbers {
                    Some(_) => Kind::Lines,
                    None => Kind::Bars,
                };
                let mut figure = self.chart(kind, &points, Some(1), &self.subject(sweep, &[key]));
                if sweep.keys.len() > 1 {
                    figure.caption +=
                        " A point has the runs at all values of the other swept keys.";
                }
                figures.push(figure);
            }
            figures.extend(self.heat_map(sweep, number));
        }
        figures.retain(|figure| figure.data.len() > 1);
        figures
    }

    /// That of the sweep's strongest interaction.
    fn heat_map(&mut self, sweep: &Sweep<'_>, number: usize) -> Option<Figure> {
        let factors = self
            .study
            .rankings
            .iter()
            .flat_map(|ranking| &ranking.factors);
        let interactions =
            factors.filter(|one| one.sweep == number && one.keys.len() == 2 && one.matters());
        let keys = &interactions
            .max_by(|a, b| a.test.effect.total_cmp(&b.test.effect))?
            .keys;
        let points = self.points(sweep.cases(), &[&keys[0]], &[&keys[1]]);
        if points
            .sides
            .iter()
            .any(|side| side.levels.len() > MOST_FOR_A_MAP)
        {
            return None;
        }
        let subject = self.subject(sweep, &[&keys[0], &keys[1]]);
        let mut figure = self.chart(Kind::HeatMap, &points, None, &subject);
        figure.caption += " A point has the runs on all groups.";
        Some(figure)
    }

    /// `tenure`, or where the plan has several sweeps, `tenure in textbook`.
    fn subject<'s>(&self, sweep: &Sweep<'s>, keys: &[&'s str]) -> Vec<&'s str> {
        let mut words = Vec::from_iter(Itertools::intersperse(keys.iter().copied(), "and"));
        if self.study.sweeps.len() > 1 && !sweep.run.is_empty() {
            words.extend(["in", sweep.run]);
        }
        words
    }

    /// The charts that set the shown settings against one another, over all groups.
    pub fn of_settings(&mut self) -> Vec<Figure> {
        let study = self.study;
        let mut figures = Vec::new();
        let runs = Member::all_in(study.manifest).into_iter();
        let is_one_sweep = study.sweeps.len() == 1 && runs.map(|one| &one.source.run).all_equal();
        if !is_one_sweep {
            figures.push(if study.rankings.len() == 1 {
                let points = self.points(self.shown_cases(), &[SETTING], &[]);
                self.chart(Kind::Bars, &points, None, &[SETTING])
            } else {
                let points = self.points(self.shown_cases(), &[GROUP], &[SETTING]);
                self.chart(Kind::Bars, &points, Some(0), &[GROUP])
            });
        }

        let points = self.points(self.shown_cases(), &[], &[SETTING]);
        if points.samples.values().any(|sample| sample.solved() > 0) {
            let mut order = FigureOrder::new("success-by-budget", Kind::Ecdf, Measure::Success);
            order.against = study.cost;
            order.title = Some("Success by budget, on all groups".to_owned());
            figures.push(self.draw(order, &points));
        }
        figures.extend(self.time_by_size(&points));
        figures.retain(|figure| figure.data.len() > 1);
        figures
            .iter_mut()
            .for_each(|figure| figure.caption += &self.shown.note);
        figures
    }

    /// `None` unless the boards have several sizes. `points` has a series for each setting.
    fn time_by_size(&self, points: &Points<'_>) -> Option<Figure> {
        let study = self.study;
        if study.runs.iter().map(|run| study.size_of(run)).all_equal() {
            return None;
        }
        let caption = "Each point is the median of its runs. \
            A cross means that too few runs were solved to give a value.";
        let mut figure = Figure::new("time-by-size", caption, &["y"]);
        let mut marks = Vec::new();
        for (&[_, series], sample) in &points.samples {
            let mut by_size: BTreeMap<usize, Sample<'_>> = BTreeMap::new();
            for run in &sample.runs {
                by_size
                    .entry(study.size_of(run))
                    .or_default()
                    .runs
                    .push(run);
            }
            for (size, sample) in by_size {
                let seconds = sample.median(Measure::Seconds);
                let name = points.sides[1].name_of(series).plain;
                figure.add_row(field(size as f64), name, &[seconds]);
                marks.push(Mark::at(series, size as f64, seconds));
            }
        }
        let x = Axis::new("side of the board", Spacing::FromZero);
        let label = in_english(Measure::Seconds, Some(Average::Median));
        let names = points.sides[1].names();
        let legend = Legend {
            names,
            ..Legend::default()
        };
        let mut frame = Frame::new(
            "Time by size",
            x,
            Axis::new(label, Spacing::Logarithmic),
            legend,
        );
        frame.decimal = study.wording.0.decimal;
        figure.svg = frame.lines(&marks);
        Some(figure)
    }

    /// How the best grid improves on the group with this number.
    /// `None` if the settings have no common measure of their progress.
    pub fn best_so_far(&self, ranking: &GroupRanking<'_>, number: usize) -> Option<Figure> {
        let mut cases = self.shown_cases();
        cases.retain(|case| case.group == ranking.index);
        let points = self.points(cases, &[], &[SETTING]);
        let members = self.shown.members.iter();
        let mut kinds = members.map(|one| ["method", "fitness"].map(|key| one.value_of(key)));
        let has_curves = |sample: &Sample<'_>| sample.runs.iter().any(|run| run.curve.0.len() > 1);

        let mut order =
            FigureOrder::new(format!("best-{number}"), Kind::Curves, Measure::Conflicts);
        if kinds.all_equal() && points.samples.values().any(has_curves) {
            order.y = Measure::BestFitness;
            order.against = Measure::Iterations;
            order.average = Average::Mean;
        } else if !self.study.counting.is_comparable() {
            return None;
        }
        order.title = Some(format!("The best grid on {}", ranking.label));
        let mut figure = self.draw(order, &points);
        figure.caption += &self.shown.note;
        (figure.data.len() > 1).then_some(figure)
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect()
}

/// Whether a linear axis would squeeze the small costs together.
fn spans_decades(points: &Points<'_>, cost: Measure) -> bool {
    let medians = points.samples.values().map(|sample| sample.median(cost));
    let range = medians
        .filter(|median| median.is_finite())
        .minmax()
        .into_option();
    range.is_some_and(|(least, most)| least > 0.0 && most > 20.0 * least)
}

/// The words of `title`, joined by hyphens. Nothing else of the user's text goes into a path.
fn file_name(title: &str) -> String {
    const MOST_LETTERS: usize = 60;
    let start = String::from_iter(title.to_lowercase().chars().take(MOST_LETTERS));
    let words = start.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
    words.filter(|word| !word.is_empty()).join("-")
}
