//! `evodoku generate`.

use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use serde_json::json;

use super::args::{Format, GenerateArgs, Shared};
use super::batch::{Finding, Style, line_cannot_hold};
use super::exit::Exit;
use super::guard::Guard;
use super::results::Results;
use super::{console, pipeline};
use crate::Generator;

const BETWEEN_NOTES: Duration = Duration::from_secs(3);

pub fn run(args: &GenerateArgs, shared: &Shared) -> Result<Exit> {
    let rules = shared.hints()?.rules;
    let generator = Generator::for_board(args.size, shared.shape, &rules)?;
    let names: Vec<&str> = rules.iter().map(|rule| rule.name()).collect();
    ensure!(
        rules.is_empty() || shared.format() != Format::Line,
        line_cannot_hold(names.join(", "))
    );
    let stop = pipeline::interrupt_flag()?;
    let mut generator = generator.symmetry(args.symmetry).stop_on(&stop);
    if let Some(level) = args.level {
        generator = generator.level(level);
    }
    if let Some(percent) = args.fill {
        generator = generator.fill(percent);
    }
    let results = Results::open(shared, &Guard::default())?;
    let first = args.seed.unwrap_or_else(crate::draw_seed);
    let seeds = (0..args.count).map(move |index| first.wrapping_add(index));
    if args.seed.is_none() && shared.format() == Format::Line {
        console::note(&format!("seed {first}"));
    }
    pipeline::use_threads(args.threads)?;
    let style = Style {
        format: shared.format_of_puzzles(),
        columns: &["seed"],
        is_only_puzzles: true,
    };
    let note = note_unfilled_boards(generator.clone());
    let work = move |seed| {
        let finding = Finding {
            keys: json!({"seed": seed}),
            ..Finding::default()
        };
        Ok(style.item(&generator.generate(seed)?, finding))
    };
    console::with_ticks(BETWEEN_NOTES, note, || {
        style.run(seeds, Some(args.count), results, &stop, work)
    })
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
