//! `evodoku generate`.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use serde_json::json;

use super::args::{Format, GenerateArgs, Shared};
use super::batch::{Finding, Style, line_cannot_hold};
use super::evolve::{self, Series};
use super::exit::Exit;
use super::guard::Guard;
use super::results::Results;
use super::{console, pipeline};
use crate::lab::watch::course::CourseRecorder;
use crate::threads::lock;
use crate::{Evolution, Generator, Order};

const BETWEEN_NOTES: Duration = Duration::from_secs(3);

pub fn run(args: &GenerateArgs, shared: &Shared) -> Result<Exit> {
    let stop = pipeline::interrupt_flag()?;
    let order = evolve::order_of(args)?;
    let generator = generator_for(args, shared, &order)?.stop_on(&stop);
    let first = args.seed.unwrap_or_else(crate::draw_seed);
    let seeds = (0..args.count).map(move |index| first.wrapping_add(index));
    pipeline::use_threads(args.threads)?;

    let columns = if order.is_empty() {
        &["seed"]
    } else {
        evolve::COLUMNS
    };
    let mut style = Style::of_puzzles(shared, &args.booklet, columns)?;
    // An evolution uses all threads by itself, and must know the puzzles before it.
    style.is_serial = !order.is_empty();
    if !order.is_empty() {
        Evolution::check(&generator, &order)?;
    }
    let recording = [args.order.trace.as_deref(), args.order.plot.as_deref()];
    let guard = Guard::new(Vec::from_iter(args.order.pattern.clone()));
    let (results, [trace, plot]) = Results::open_beside(shared, style.format, recording, &guard)?;
    if args.seed.is_none() && matches!(style.format, Format::Line | Format::Pdf) {
        console::note(&format!("seed {first}"));
    }

    let note = note_unfilled_boards(generator.clone());
    let recorder = CourseRecorder::new(trace, plot.zip(args.order.plot.as_deref()));
    let series = Arc::new(Mutex::new(Series::new(
        generator.clone(),
        order.clone(),
        recorder,
    )));
    let in_the_work = Arc::clone(&series);
    let work = move |seed| {
        if !order.is_empty() {
            return lock(&in_the_work).next(seed, style);
        }
        let finding = Finding {
            keys: json!({"seed": seed}),
            ..Finding::default()
        };
        Ok(style.item(&generator.generate(seed)?, finding))
    };
    let exit = console::with_ticks(BETWEEN_NOTES, note, || {
        style.run(seeds, Some(args.count), results, &stop, work)
    });
    lock(&series).recorder.finish()?;
    exit
}

fn generator_for(args: &GenerateArgs, shared: &Shared, order: &Order) -> Result<Generator> {
    let rules = shared.hints()?.rules;
    let size = args
        .size
        .or(order.size().filter(|_| shared.shape.is_none()));
    let mut generator = Generator::for_board(size, shared.shape, &rules)?.symmetry(args.symmetry);
    let names: Vec<&str> = rules.iter().map(|rule| rule.name()).collect();
    ensure!(
        rules.is_empty() || shared.format() != Format::Line,
        line_cannot_hold(names.join(", "))
    );
    if let Some(level) = args.level {
        generator = generator.level(level);
    }
    if let Some(percent) = args.fill {
        generator = generator.fill(percent);
    }
    Ok(generator)
}

/// Each call says so if more boards have failed to fill. A log or a pipe gets this too, since a
/// single puzzle can then take a minute.
fn note_unfilled_boards(generator: Generator) -> impl FnMut() {
    let started = Instant::now();
    let mut reported = 0;
    move || {
        let unfilled = generator.unfilled_boards();
        if unfilled > reported {
            console::note(&format!(
                "{} s: {} could not be filled under these rules; trying another",
                started.elapsed().as_secs(),
                console::counted(unfilled, "board")
            ));
        }
        reported = unfilled;
    }
}
