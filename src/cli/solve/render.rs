//! One result as text, in each of the four formats.

use std::sync::LazyLock;

use crate::cli::args::Format;
use crate::cli::console::{GREEN, RED, counted, duration};
use crate::cli::exit::Exit;
use crate::cli::records::{json_line, or_empty, puzzle_row};
use crate::cli::writer::{Remark, Rendered, Repeat};
use crate::format::{self, ReadError, printable, spreadsheet_text};
use crate::lab::watch::diagnosis::Diagnosis;
use crate::{
    Checker, Grid, Outcome, Presolve, Puzzle, Record, Solver, Status, Stop, Value, Verdict,
};

pub const CSV_HEADER: &str = "puzzle,size,box,grid,method,preset,presolve,params,seed,status,\
                              conflicts,iterations,evaluations,seconds,presolved,message,\
                              rules,regions,cages,ignores_candidates\n";

/// What a terminal needs before a clash, before a given, and after either.
static CODES: LazyLock<[String; 3]> = LazyLock::new(|| {
    [
        RED.to_string(),
        GREEN.to_string(),
        anstyle::Reset.to_string(),
    ]
});

pub struct Renderer {
    pub format: Format,
    pub colour: bool,
    pub repeats: u64,
    /// The user set no limit, and so may not know of them.
    pub default_budget: bool,
}

impl Renderer {
    pub fn unreadable(&self, error: &ReadError, solver: &Solver, seed: u64) -> Rendered {
        let record = Record::unreadable(&error.place, solver, seed, &error.reason);
        let text = match self.format {
            Format::Json => json_line(&record),
            _ => csv(&record, None),
        };
        Rendered::unreadable(error, self.format, text)
    }

    pub fn outcome(
        &self,
        puzzle: &Puzzle,
        solver: &Solver,
        outcome: &Outcome,
        repeat: u64,
        diagnosis: Option<&Diagnosis>,
    ) -> Rendered {
        let record = || Record::new(puzzle.name(), solver, outcome);
        let sentences = diagnosis.map_or(&[][..], |diagnosis| &diagnosis.story);
        let mut item = Rendered::of(match self.format {
            Format::Grid | Format::Svg | Format::Pdf => {
                self.grid(puzzle, solver, outcome, sentences).into()
            }
            Format::Line => (format::line(&outcome.grid) + "\n").into(),
            Format::Json => json_line(&Diagnosed {
                record: record(),
                diagnosis,
            }),
            Format::Csv => csv(&record(), Some(&outcome.grid)),
        });
        let place = puzzle.place();
        item.remark = self.remark(place, solver, outcome);
        // These two formats have no place for a diagnosis.
        if matches!(self.format, Format::Line | Format::Csv) && !sentences.is_empty() {
            let note = format!("{place}: {}. {}", verdict(outcome), sentences.join(" "));
            item.remark = Some(Remark::Note(note));
        }
        if outcome.status() != Status::Solved {
            item.exit = Exit::Unsolved;
        }
        item.repeat = (self.repeats > 1).then(|| Repeat {
            puzzle: puzzle.name().to_owned(),
            facts: outcome.into(),
            is_last: repeat + 1 == self.repeats,
        });
        item
    }

    fn remark(&self, place: &str, solver: &Solver, outcome: &Outcome) -> Option<Remark> {
        let reason = outcome.message.as_deref().unwrap_or_default();
        let mut note = match outcome.status() {
            Status::Invalid => return Some(Remark::Error(format!("{place}: {reason}"))),
            Status::Unsolvable => format!("no solution: {reason}"),
            Status::Limit if outcome.stop == Stop::Time && self.default_budget => {
                let seconds = solver.budget().time_limit.unwrap_or_default().as_secs();
                let advice =
                    "raise it with --time-limit SECONDS, or set --max-evals or --max-iters";
                format!("not solved in the default {seconds} s; {advice}")
            }
            // A bare line cannot say for itself that it is no solution.
            Status::Limit | Status::Interrupted if self.format == Format::Line => verdict(outcome),
            _ => return None,
        };
        // The other formats have a place of their own for the method's advice.
        if outcome.status() == Status::Limit && self.format == Format::Line && !reason.is_empty() {
            note += &format!("; {reason}");
        }
        Some(Remark::Note(format!("{place}: {note}")))
    }

    /// The words are comments, so that the output reads back as a puzzle file.
    fn grid(
        &self,
        puzzle: &Puzzle,
        solver: &Solver,
        outcome: &Outcome,
        diagnosis: &[String],
    ) -> String {
        let [red, green, reset] = &*CODES;
        let clashing = self.colour.then(|| outcome.grid.clashing());
        let codes_around = |cell: usize| match &clashing {
            Some(clashing) if clashing[cell] => [red.as_str(), reset],
            Some(_) if puzzle.givens()[cell] != 0 => [green.as_str(), reset],
            _ => ["", ""],
        };
        let board = format::framed_with(&outcome.grid, puzzle.symbols(), codes_around);
        let name = printable(puzzle.name());
        let mut text = format!("# {name}\n{board}# {}\n", story(puzzle, solver, outcome));
        if plainly_has_other_solutions(puzzle, solver, outcome) {
            text += "# this puzzle has several solutions, and that is one; was a given left out?\n";
        }
        text.extend(diagnosis.iter().map(|sentence| format!("# {sentence}\n")));
        text
    }
}

/// The evaluations that `auto` may spend on looking for a second solution.
const SECOND_LOOK: u64 = 100_000;

/// Whether `auto` finds a second solution at little cost. If it does not, there may still be one.
fn plainly_has_other_solutions(puzzle: &Puzzle, solver: &Solver, outcome: &Outcome) -> bool {
    let was_easy = outcome.status() == Status::Solved && outcome.evaluations <= SECOND_LOOK;
    let check = || Checker::check_within(2 * SECOND_LOOK, puzzle);
    let is_multiple = || check().is_ok_and(|check| check.status == Verdict::Multiple);
    solver.method().name() == "auto" && was_easy && is_multiple()
}

fn verdict(outcome: &Outcome) -> String {
    let left = counted(outcome.conflicts() as u64, "conflict");
    let why = match outcome.stop {
        Stop::Solved => return "solved".to_owned(),
        Stop::Exhausted => return "unsolvable".to_owned(),
        Stop::Clash => return "invalid".to_owned(),
        Stop::Interrupted => return format!("interrupted with {left} left"),
        Stop::Time => "the time limit",
        Stop::Evaluations => "the limit on evaluations",
        Stop::Iterations => "the limit on iterations",
        Stop::Stale => "the limit on iterations without progress",
        _ => "a dead end: the method can go no further",
    };
    format!("stopped with {left} left, at {why}")
}

fn story(puzzle: &Puzzle, solver: &Solver, outcome: &Outcome) -> String {
    let method = solver.method();
    let time = duration(outcome.seconds);
    let presolve = solver.presolve().name();
    let placed = counted(outcome.presolved as u64, "cell");
    let has_no_solution = matches!(outcome.stop, Stop::Clash | Stop::Exhausted);
    if has_no_solution && let Some(reason) = &outcome.message {
        return format!("{}: {reason}", verdict(outcome));
    }
    if puzzle.givens().blanks() == 0 {
        return "solved as given: no search was needed".to_owned();
    }
    if puzzle.givens().blanks() == outcome.presolved {
        return format!(
            "solved by presolve `{presolve}` in {time}: it placed {placed}, and no search was needed"
        );
    }
    let by = format!("{} ({})", method.name(), solver.preset().name());
    let mut story = match outcome.stop {
        Stop::Solved => format!("solved by {by} in {time}: "),
        _ => format!("{}\n# {by} ran {time}: ", verdict(outcome)),
    };
    story += &format!(
        "{}, {}",
        counted(outcome.iterations, method.iteration()),
        counted(outcome.evaluations, "evaluation")
    );
    // Spare threads add walkers unasked, and their number decides the result.
    if let Some(Value::Int(walkers @ 2..)) = solver.params().get("walkers") {
        story += &format!(", {walkers} walkers");
    }
    if method.is_metaheuristic() {
        story += &format!(", seed {}", outcome.seed);
    } else if outcome.iterations == 0 && outcome.stop == Stop::Solved {
        let logic = if singles_fill(puzzle) {
            "singles were"
        } else {
            "deduction was"
        };
        story = format!("solved by {by} in {time}: {logic} enough, and no search was needed");
    }
    if outcome.presolved > 0 {
        story += &format!("; presolve `{presolve}` placed {placed}");
    }
    for part in Record::new("", solver, outcome).ignores_candidates {
        story += &format!("\n# the {part} ignored the candidates that presolve had found");
    }
    if let Some(finding) = &outcome.message {
        story += &format!("\n# {finding}");
    }
    story
}

/// The 9×9 kernel also finds locked candidates before its first guess.
fn singles_fill(puzzle: &Puzzle) -> bool {
    let board = Presolve::Singles.apply(puzzle.givens(), || false);
    board.is_ok_and(|board| board.grid().blanks() == 0)
}

#[derive(serde::Serialize)]
struct Diagnosed<'a> {
    #[serde(flatten)]
    record: Record<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    diagnosis: Option<&'a Diagnosis>,
}

fn csv(record: &Record<'_>, grid: Option<&Grid>) -> Vec<u8> {
    let own = [
        record.method,
        record.preset,
        record.presolve,
        &record.params.to_string(),
        &record.seed.to_string(),
        record.status.name(),
        &or_empty(record.conflicts),
        &record.iterations.to_string(),
        &record.evaluations.to_string(),
        &format!("{:.6}", record.seconds),
        &record.presolved.to_string(),
        &spreadsheet_text(record.message.unwrap_or_default()),
    ];
    puzzle_row(
        record.puzzle,
        grid,
        &own,
        &[&record.ignores_candidates.join(" ")],
    )
}
