//! `evodoku rate`.

use anyhow::Result;
use serde_json::json;

use super::args::{RateArgs, Shared};
use super::batch::{Finding, Style};
use super::exit::Exit;
use super::pipeline;
use crate::{Check, Checker, Error, Hint, Puzzle, Rating, Verdict};

pub fn run(args: &RateArgs, shared: &Shared) -> Result<Exit> {
    let stop = pipeline::interrupt_flag()?;
    let checker = Checker::new(2, args.batch.time_limit)?.stop_on(&stop);
    let explain = args.explain;
    let wants_a_hint = args.hint;
    let columns: &[_] = if wants_a_hint {
        &["hint", "message"]
    } else if explain {
        &["rating", "level", "hardest", "message", "explanation"]
    } else {
        &["rating", "level", "hardest", "message"]
    };
    let style = Style::of_findings(shared.format(), columns);
    style.run_on_inputs(&args.batch, shared, &stop, move |puzzle| {
        let found = if wants_a_hint {
            checker.hint(puzzle).map(|hint| of_a_hint(&hint))
        } else {
            checker
                .rate(puzzle, explain)
                .map(|rating| of_a_rating(&rating, explain))
        };
        match found {
            Err(Error::Interrupted) | Ok(_) => found,
            Err(reason) if wants_a_hint => Ok(failure("no hint", &why_no_hint(&reason, puzzle))),
            Err(reason) => Ok(failure("not rated", &reason.to_string())),
        }
    })
}

fn of_a_hint(hint: &Hint) -> Finding {
    let brief = hint.to_string();
    let mut keys = json!({"hint": brief});
    match hint {
        Hint::Step(step) => keys["step"] = json!(step),
        Hint::WrongEntry { cell, .. } => keys["wrong_cell"] = json!(cell),
        Hint::Solved => {}
    }
    Finding {
        keys,
        story: vec![brief.clone()],
        brief,
        ..Finding::default()
    }
}

/// A grid with no solution has most likely been filled in wrongly.
fn why_no_hint(reason: &Error, puzzle: &Puzzle) -> String {
    let has_no_solution =
        |check: Check| matches!(check.status, Verdict::Unsolvable | Verdict::Invalid);
    if puzzle.game.is_some() || !Checker::check_within(100_000, puzzle).is_ok_and(has_no_solution) {
        return reason.to_string();
    }
    format!("{reason}; write + before each of your own entries, as in +5, to learn which is wrong")
}

fn of_a_rating(rating: &Rating, explain: bool) -> Finding {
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

fn failure(verdict: &str, reason: &str) -> Finding {
    let brief = format!("{verdict}: {reason}");
    Finding {
        keys: json!({"message": reason}),
        story: vec![brief.clone()],
        complaint: Some(brief.clone()),
        brief,
        exit: Exit::Unsolved,
    }
}
