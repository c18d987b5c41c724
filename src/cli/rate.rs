//! `evodoku rate`.

use anyhow::Result;
use serde_json::json;

use super::args::{RateArgs, Shared};
use super::batch::{Finding, Style, keys};
use super::exit::Exit;
use super::guard::Guard;
use super::results::Results;
use super::writer::{Remark, Rendered};
use super::{input, pipeline};
use crate::{Checker, Error, Puzzle, Rating};

pub fn run(args: &RateArgs, shared: &Shared) -> Result<Exit> {
    let inputs = input::open(&args.batch.inputs, shared)?;
    let stop = pipeline::interrupt_flag()?;
    let checker = Checker::new(2, args.batch.time_limit)?.stop_on(&stop);
    let results = Results::open(shared, &Guard::new(inputs.files()))?;
    pipeline::use_threads(args.batch.threads)?;

    let explain = args.explain;
    let columns: &[_] = if explain {
        &["rating", "level", "hardest", "message", "explanation"]
    } else {
        &["rating", "level", "hardest", "message"]
    };
    let style = Style {
        format: shared.format(),
        columns,
    };
    style.run_on_inputs(inputs, results, &stop, move |puzzle| {
        Ok(match checker.rate(puzzle, explain) {
            Ok(rating) => style.item(puzzle, &finding(&rating, explain)),
            Err(Error::Interrupted) => Rendered::default(),
            Err(reason) => not_rated(puzzle, &reason, style),
        })
    })
}

fn finding(rating: &Rating, explain: bool) -> Finding {
    let level = rating.level.name();
    let mut brief = format!("{level}: {}", rating.hardest);
    if !rating.rating.is_nan() {
        brief = format!("{:.1} {brief}", rating.rating);
    }
    let mut keys = keys(json!(rating));
    let mut story = Vec::new();
    for (index, step) in rating.steps.iter().enumerate() {
        story.push(format!("{}. {step}", index + 1));
    }
    let explanation = story.join(" ");
    story.push(format!("rated {brief}"));
    if explain {
        brief += &format!("; {explanation}");
        keys.insert("explanation".to_owned(), explanation.into());
    }
    Finding { keys, brief, story }
}

fn not_rated(puzzle: &Puzzle, reason: &Error, style: Style) -> Rendered {
    let brief = format!("not rated: {reason}");
    let remark = Remark::Error(format!("{}: {brief}", puzzle.place()));
    let finding = Finding {
        keys: keys(json!({"message": reason.to_string()})),
        story: vec![brief.clone()],
        brief,
    };
    Rendered {
        remark: Some(remark),
        exit: Exit::Unsolved,
        ..style.item(puzzle, &finding)
    }
}
