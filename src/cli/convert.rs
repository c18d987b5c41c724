//! `evodoku convert`.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use anyhow::Result;

use super::args::{BatchArgs, ConvertArgs, Format, Shared};
use super::batch::{Finding, Style};
use super::exit::Exit;
use super::{console, pipeline};
use crate::Puzzle;
use crate::tools::Disguises;

pub fn run(args: &ConvertArgs, shared: &Shared) -> Result<Exit> {
    let style = Style::of_puzzles(shared, &args.booklet, &[])?;
    let batch = BatchArgs {
        inputs: args.inputs.clone(),
        time_limit: None,
        // Only a booklet, whose puzzles are rated, has work for more.
        threads: (style.format != Format::Pdf).then_some(1),
    };
    let stop = pipeline::interrupt_flag()?;

    let left_out = Arc::new(AtomicU64::new(0));
    let count = Arc::clone(&left_out);
    let mut seen = args.distinct.then(Disguises::new);
    let is_kept = move |puzzle: &Puzzle| {
        let twin = seen
            .as_mut()
            .and_then(|seen| seen.recognise(puzzle.givens(), puzzle.place().to_owned()));
        if let Some(twin) = &twin {
            tracing::info!("{} is left out, since it repeats {twin}", puzzle.place());
            count.fetch_add(1, Relaxed);
        }
        twin.is_none()
    };
    let exit =
        style.run_on_some_inputs(&batch, shared, &stop, is_kept, |_| Ok(Finding::default()))?;
    if left_out.load(Relaxed) > 0 {
        let repeats = console::counted(left_out.load(Relaxed), "repeated puzzle");
        console::note(&format!("left out {repeats}"));
    }
    Ok(exit)
}
