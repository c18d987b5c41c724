//! `evodoku rate`.

use anyhow::Result;
use serde_json::json;

use super::args::{RateArgs, Shared};
use super::batch::{Finding, Style};
use super::exit::Exit;
use super::pipeline;
use crate::{Checker, Error, Rating};

pub fn run(args: &RateArgs, shared: &Shared) -> Result<Exit> {
    let stop = pipeline::interrupt_flag()?;
    let checker = Checker::new(2, args.batch.time_limit)?.stop_on(&stop);
    let explain = args.explain;
    let columns: &[_] = if explain {
        &["rating", "level", "hardest", "message", "explanation"]
    } else {
        &["rating", "level", "hardest", "message"]
    };
    let style = Style {
        format: shared.format(),
        columns,
        is_only_puzzles: false,
    };
    style.run_on_inputs(&args.batch, shared, &stop, move |puzzle| {
        match checker.rate(puzzle, explain) {
            Ok(rating) => Ok(finding(&rating, explain)),
            Err(Error::Interrupted) => Err(Error::Interrupted),
            Err(reason) => Ok(not_rated(&reason)),
        }
    })
}

fn finding(rating: &Rating, explain: bool) -> Finding {
    let level = rating.level.name();
    let mut brief = format!("{level}: {}", rating.hardest);
    if !rating.rating.is_nan() {
        brief = format!("{:.1} {brief}", rating.rating);
    }
    let mut keys = json!(rating);
    let mut story = Vec::new();
    for (index, step) in rating.steps.iter().enumerate() {
        story.push(format!("{}. {step}", index + 1));
    }
    let explanation = story.join(" ");
    story.push(format!("rated {brief}"));
    if explain {
        brief += &format!("; {explanation}");
        keys["explanation"] = explanation.into();
    }
    Finding {
        keys,
        brief,
        story,
        ..Finding::default()
    }
}

fn not_rated(reason: &Error) -> Finding {
    let brief = format!("not rated: {reason}");
    Finding {
        keys: json!({"message": reason.to_string()}),
        story: vec![brief.clone()],
        complaint: Some(brief.clone()),
        brief,
        exit: Exit::Unsolved,
    }
}
