//! `evodoku rate`.

use crate::{Checker, Error};
use anyhow::Result;
use serde_json::json;

use crate::cli::args::{RateArgs, Shared};
use crate::cli::batch::{Finding, Item, Layout, keys};
use crate::cli::guard::Guard;
use crate::cli::input::{self, Entry};
use crate::cli::results::Results;
use crate::cli::{Exit, pipeline};

pub fn run(args: &RateArgs, shared: &Shared) -> Result<Exit> {
    let (inputs, stop) = (
        input::open(&args.batch.inputs, shared)?,
        pipeline::interrupt_flag()?,
    );
    let (checker, explain) = (
        Checker::new(2, args.batch.time_limit)?.stop_on(&stop),
        args.explain,
    );
    let results = Results::open(shared, &Guard::new(inputs.files()))?;
    pipeline::use_threads(args.batch.threads)?;
    let columns: &[_] = if explain {
        &["rating", "level", "hardest", "message", "explanation"]
    } else {
        &["rating", "level", "hardest", "message"]
    };
    let layout = Layout {
        format: shared.format(),
        columns,
    };
    layout.run(
        inputs.entries(),
        None,
        results,
        &stop,
        move |entry: Entry| {
            let puzzle = match entry {
                Ok(puzzle) => puzzle,
                Err(error) => return Ok(layout.unreadable(&error)),
            };
            Ok(match checker.rate(&puzzle, explain) {
                Ok(rating) => {
                    let mut brief = format!(
                        "{:.1} {}: {}",
                        rating.rating,
                        rating.level.name(),
                        rating.hardest
                    );
                    let steps: Vec<_> = rating
                        .steps
                        .iter()
                        .zip(1..)
                        .map(|(step, number): (_, usize)| format!("{number}. {step}"))
                        .collect();
                    let (mut keys, story) = (
                        keys(json!(rating)),
                        steps
                            .iter()
                            .cloned()
                            .chain([format!("rated {brief}")])
                            .collect(),
                    );
                    if explain {
                        keys.insert("explanation".to_owned(), steps.join(" ").into());
                        brief += &format!("; {}", steps.join(" "));
                    }
                    Item {
                        text: layout.puzzle(&puzzle, &Finding { keys, brief, story }),
                        ..Item::default()
                    }
                }
                Err(Error::Interrupted) => Item::default(),
                Err(reason) => {
                    let brief = format!("not rated: {reason}");
                    let finding = Finding {
                        keys: keys(json!({"message": reason.to_string()})),
                        story: vec![brief.clone()],
                        brief,
                    };
                    Item {
                        text: layout.puzzle(&puzzle, &finding),
                        error: Some(format!("{}: {}", puzzle.place(), finding.brief)),
                        exit: Exit::Unsolved,
                    }
                }
            })
        },
    )
}
