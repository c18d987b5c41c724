//! `evodoku generate` with an order.

use anyhow::{Result, ensure};
use serde_json::json;

use super::args::{Format, GenerateArgs};
use super::batch::{Finding, Style};
use super::console::counted;
use super::exit::Exit;
use super::outputs::Output;
use super::progress;
use super::writer::{Remark, Rendered};
use crate::format::read_text;
use crate::lab::watch::course::CourseRecorder;
use crate::{Error, Evolution, EvolutionProgress, Evolved, Generator, Order, Place, Puzzle};

pub const COLUMNS: &[&str] = &[
    "seed",
    "givens",
    "rating",
    "level",
    "hardest",
    "evaluations",
    "summary",
];

/// It is empty if no flag orders anything.
pub fn order_of(args: &GenerateArgs) -> Result<Order> {
    let flags = &args.order;
    let mut order = Order::default();
    if let Some(path) = &flags.pattern {
        let place = Place::named(&path.display().to_string());
        order.pattern = Some(
            read_text(path)?
                .parse()
                .map_err(|error: Error| error.at(place))?,
        );
    }
    order.givens = flags.givens;
    order.technique = flags.technique.clone();
    order.rating = flags.rating.clone();
    order.hardest = flags.hardest;
    order.hard_for = flags.hard_for.clone();
    order.easy_for = flags.easy_for.clone();
    order.time_limit = flags.time_limit;
    order.max_evals = flags.max_evals;

    let has_a_budget = flags.time_limit.is_some() || flags.max_evals.is_some();
    let is_recorded = flags.trace.is_some() || flags.plot.is_some();
    ensure!(
        !order.is_empty() || !(has_a_budget || is_recorded),
        "--time-limit, --max-evals, --trace and --plot are for an evolution; add an order, such as --givens 20 or --hardest"
    );
    Ok(order)
}

/// The evolutions of one command. Each starts from nothing, and avoids the results before it.
pub struct Series {
    generator: Generator,
    order: Order,
    made: Vec<Puzzle>,
    pub recorder: CourseRecorder<Output>,
}

impl Series {
    pub fn new(generator: Generator, order: Order, recorder: CourseRecorder<Output>) -> Self {
        Self {
            generator,
            order,
            made: Vec::new(),
            recorder,
        }
    }

    pub fn next(&mut self, seed: u64, style: Style) -> Result<Rendered, Error> {
        let mut evolution = Evolution::new(&self.generator, &self.order, seed)?;
        self.made.iter().for_each(|puzzle| evolution.avoid(puzzle));
        while !evolution.is_over() {
            evolution.generation()?;
            let progress = evolution.progress();
            progress::post(|| news(&progress));
            self.recorder.add(seed, &progress)?;
        }
        let progress = evolution.progress();
        match evolution.finish() {
            Ok(evolved) => {
                self.made.push(evolved.puzzle.clone());
                Ok(delivered(&evolved, seed, &progress, style))
            }
            Err(error @ Error::Unmet(_)) => Ok(self.unmet(&error, seed)),
            Err(error) => Err(error),
        }
    }

    /// The output gets nothing, so that it holds only puzzles that meet the order.
    fn unmet(&self, error: &Error, seed: u64) -> Rendered {
        let mut message = format!("seed {seed}: {error}");
        if !self.made.is_empty() {
            message += "; disguises of the earlier puzzles do not count";
        }
        if !self.generator.is_stopped() {
            let easier = if self.order.pattern.is_some() {
                "mark more cells"
            } else {
                "ask for less"
            };
            message += &format!("; try a larger --time-limit or --max-evals, or {easier}");
        }
        Rendered {
            remark: Some(Remark::Error(message)),
            exit: Exit::Unsolved,
            ..Rendered::default()
        }
    }
}

fn news(progress: &EvolutionProgress) -> String {
    let best = progress.best.map_or("not yet known".to_owned(), |best| {
        ((best * 100.0).round() / 100.0).to_string()
    });
    let evaluations = counted(progress.evaluations, "evaluation");
    format!("{}: {best} | {evaluations}", progress.measure)
}

fn delivered(evolved: &Evolved, seed: u64, progress: &EvolutionProgress, style: Style) -> Rendered {
    let givens = evolved.puzzle.givens();
    let mut summary = evolved.summary.clone();
    if !evolved.meets_the_order {
        summary = format!("the best so far, which does not meet the order: {summary}");
    }
    let mut keys = evolved
        .rating
        .as_ref()
        .map_or(json!({}), |rating| json!(rating));
    keys["seed"] = json!(seed);
    keys["givens"] = json!(givens.cells().len() - givens.blanks());
    keys["evaluations"] = json!(progress.evaluations);
    keys["summary"] = json!(summary);
    let finding = Finding {
        keys,
        story: vec![summary.clone()],
        ..Finding::default()
    };
    let mut item = style.item(&evolved.puzzle, finding);
    let shows_the_summary = matches!(style.format, Format::Grid | Format::Json | Format::Csv);
    if !shows_the_summary || !evolved.meets_the_order {
        item.remark.get_or_insert(Remark::Note(summary));
    }
    item
}
