//! `evodoku check`.

use anyhow::Result;
use serde_json::json;

use super::args::{CheckArgs, Shared};
use super::batch::{Finding, Style};
use super::exit::Exit;
use super::pipeline;
use crate::{Check, Checker, Puzzle, Verdict};

/// The differing cells that are named.
const NAMED: usize = 12;

pub fn run(args: &CheckArgs, shared: &Shared) -> Result<Exit> {
    let stop = pipeline::interrupt_flag()?;
    let checker = Checker::new(args.max_solutions, args.batch.time_limit)?.stop_on(&stop);
    let style = Style::of_findings(shared.format(), &["status", "solutions", "message"]);
    style.run_on_inputs(&args.batch, shared, &stop, move |puzzle| {
        Ok(finding(puzzle, &checker.check(puzzle)?))
    })
}

fn finding(puzzle: &Puzzle, check: &Check) -> Finding {
    let status = check.status.name();
    let count = check.solutions;
    let brief = match check.status {
        Verdict::Multiple if check.complete => format!("multiple: {count} solutions"),
        Verdict::Multiple => format!("multiple: {} solutions or more", count.max(2)),
        Verdict::Limit if count > 0 => "limit: it has a solution, and may have more".to_owned(),
        Verdict::Limit => "limit: no solution found yet".to_owned(),
        _ => status.to_owned(),
    };
    let mut finding = Finding {
        keys: json!({"status": status, "solutions": count}),
        story: vec![brief.clone()],
        brief,
        ..Finding::default()
    };
    if check.status != Verdict::Unique {
        finding.exit = Exit::Unsolved;
    }
    if check.status == Verdict::Invalid {
        finding.complaint.clone_from(&check.message);
    }
    if let Some(message) = check.message.clone().or_else(|| difference(puzzle, check)) {
        finding.keys["message"] = json!(message);
        finding.story.push(message);
    }
    finding
}

/// Where two solutions differ, in words.
fn difference(puzzle: &Puzzle, check: &Check) -> Option<String> {
    let [first, second] = &check.examples[..] else {
        return None;
    };
    let shape = first.shape();
    let differing: Vec<usize> = (0..shape.area())
        .filter(|&cell| first[cell] != second[cell])
        .collect();
    let describe = |&cell: &usize| {
        let one = puzzle.symbol(first[cell]);
        let other = puzzle.symbol(second[cell]);
        format!("{} is {one} or {other}", shape.cell_name(cell))
    };
    let mut named: Vec<String> = differing.iter().take(NAMED).map(describe).collect();
    let count = differing.len();
    if count > NAMED {
        named.push("…".to_owned());
    }
    Some(format!(
        "two solutions differ in {count} cells: {}",
        named.join(", ")
    ))
}
