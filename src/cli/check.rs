//! `evodoku check`.

use crate::{Check, Checker, Puzzle, Verdict};
use anyhow::Result;
use serde_json::json;

use crate::cli::args::{CheckArgs, Shared};
use crate::cli::batch::{Finding, Item, Layout, keys};
use crate::cli::guard::Guard;
use crate::cli::input::{self, Entry};
use crate::cli::results::Results;
use crate::cli::{Exit, pipeline};

/// The differing cells that are named.
const NAMED: usize = 12;

pub fn run(args: &CheckArgs, shared: &Shared) -> Result<Exit> {
    let (inputs, stop) = (
        input::open(&args.batch.inputs, shared)?,
        pipeline::interrupt_flag()?,
    );
    let checker = Checker::new(args.max_solutions, args.batch.time_limit)?.stop_on(&stop);
    let results = Results::open(shared, &Guard::new(inputs.files()))?;
    pipeline::use_threads(args.batch.threads)?;
    let layout = Layout {
        format: shared.format(),
        columns: &["status", "solutions", "message"],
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
            let check = checker.check(&puzzle)?;
            let error = check
                .message
                .as_ref()
                .filter(|_| check.status == Verdict::Invalid)
                .map(|clash| format!("{}: {clash}", puzzle.place()));
            let exit = if check.status == Verdict::Unique {
                Exit::Done
            } else {
                Exit::Unsolved
            };
            Ok(Item {
                text: layout.puzzle(&puzzle, &finding(&puzzle, &check)),
                error,
                exit,
            })
        },
    )
}

fn finding(puzzle: &Puzzle, check: &Check) -> Finding {
    let (status, count) = (check.status.name(), check.solutions);
    let brief = match check.status {
        Verdict::Multiple if check.complete => format!("multiple: {count} solutions"),
        Verdict::Multiple => format!("multiple: {} solutions or more", count.max(2)),
        Verdict::Limit if count > 0 => "limit: it has a solution, and may have more".to_owned(),
        Verdict::Limit => "limit: no solution found yet".to_owned(),
        _ => status.to_owned(),
    };
    let mut keys = keys(json!({"status": status, "solutions": count}));
    let message = check.message.clone().or_else(|| difference(puzzle, check));
    keys.extend(
        message
            .clone()
            .map(|message| ("message".to_owned(), message.into())),
    );
    Finding {
        keys,
        story: [brief.clone()].into_iter().chain(message).collect(),
        brief,
    }
}

fn difference(puzzle: &Puzzle, check: &Check) -> Option<String> {
    let [first, second] = &check.examples[..] else {
        return None;
    };
    let (size, pairs) = (
        first.shape().size(),
        first.cells().iter().zip(second.cells()).enumerate(),
    );
    let differing = pairs.filter(|(_, (a, b))| a != b);
    let named = differing.clone().take(NAMED).map(|(cell, (&a, &b))| {
        format!(
            "r{}c{} is {} or {}",
            cell / size + 1,
            cell % size + 1,
            puzzle.symbol(a),
            puzzle.symbol(b)
        )
    });
    let count = differing.count();
    Some(format!(
        "two solutions differ in {count} cells: {}{}",
        named.collect::<Vec<_>>().join(", "),
        if count > NAMED { ", …" } else { "" }
    ))
}
