//! `evodoku generate`.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

use crate::{Error, Generator, Rule, Shape};
use anyhow::{Result, ensure};
use serde_json::json;

use crate::cli::args::{Format, GenerateArgs, Shared};
use crate::cli::batch::{Finding, Style, keys, line_cannot_hold};
use crate::cli::exit::Exit;
use crate::cli::guard::Guard;
use crate::cli::results::Results;
use crate::cli::writer::Rendered;
use crate::cli::{console, convert, pipeline};

pub fn run(args: &GenerateArgs, shared: &Shared) -> Result<Exit> {
    let rules = shared.hints()?.rules;
    let has_no_boxes = rules
        .iter()
        .any(|rule| matches!(rule, Rule::Latin | Rule::Jigsaw));
    let shape = match shared.shape {
        Some(shape) => shape,
        None if has_no_boxes => Shape::without_boxes(args.size.unwrap_or(9))?,
        None => Shape::of_size(args.size.unwrap_or(9))?,
    };
    ensure!(
        args.size.is_none_or(|size| size == shape.size()),
        "{shape} boxes make a board of size {}",
        shape.size()
    );
    let names: Vec<&str> = rules.iter().map(|rule| rule.name()).collect();
    ensure!(
        rules.is_empty() || shared.format() != Format::Line,
        line_cannot_hold(names.join(", "))
    );
    let stop = pipeline::interrupt_flag()?;
    let mut generator = Generator::new(shape)
        .rules(&rules)
        .symmetry(args.symmetry)
        .stop_on(&stop);
    if let Some(level) = args.level {
        generator = generator.level(level);
    }
    if let Some(percent) = args.fill {
        generator = generator.fill(percent);
    }
    let results = Results::open(shared, &Guard::default())?;
    let first = args.seed.unwrap_or_else(crate::draw_seed);
    let seeds = (0..args.count).map(move |index| first.wrapping_add(index));
    let _waiting = say_when_slow(&generator);
    if shared.wants_svg() {
        let puzzles: Result<Vec<_>, _> = seeds
            .take(convert::MOST_DRAWN + 1)
            .map(|seed| generator.generate(seed))
            .collect();
        return convert::draw(puzzles?.into_iter().map(Ok), results);
    }
    if args.seed.is_none() && shared.format() == Format::Line {
        console::note(&format!("seed {first}"));
    }
    pipeline::use_threads(args.threads)?;
    let style = Style {
        format: shared.format(),
        columns: &["seed"],
    };
    let work = move |seed| {
        let finding = Finding {
            keys: keys(json!({"seed": seed})),
            ..Finding::default()
        };
        match generator.generate(seed) {
            Ok(puzzle) => Ok(style.item(&puzzle, &finding)),
            Err(Error::Interrupted) => Ok(Rendered::default()),
            Err(error) => Err(error.into()),
        }
    };
    style.run(seeds, Some(args.count), results, &stop, work)
}

/// Until the sender is dropped, says every few seconds that boards are failing to fill. A log or a
/// pipe gets this too, since a single puzzle can then take a minute.
fn say_when_slow(generator: &Generator) -> Sender<()> {
    const PAUSE: Duration = Duration::from_secs(3);
    let generator = generator.clone();
    let (sender, ended) = mpsc::channel();
    std::thread::spawn(move || {
        let started = Instant::now();
        let mut reported = 0;
        while ended.recv_timeout(PAUSE) == Err(RecvTimeoutError::Timeout) {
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
    });
    sender
}
