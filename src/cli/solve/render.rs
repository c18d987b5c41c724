//! One result as text, in each of the four formats.

use crate::cli::args::Format;
use crate::cli::batch::rule_fields;
use crate::cli::console::{counted, duration};
use crate::cli::exit::Exit;
use crate::cli::results::{csv_line, json_text};
use crate::cli::writer::{Remark, Rendered, Repeat};
use crate::format::{self, ReadError, printable, spreadsheet_text};
use crate::lab::watch::diagnosis::Diagnosis;
use crate::{Grid, Outcome, Presolve, Puzzle, Record, Solver, Status, Stop};

pub const CSV_HEADER: &str = "puzzle,size,box,grid,method,preset,presolve,params,seed,status,\
                              conflicts,iterations,evaluations,seconds,presolved,message,\
                              rules,regions,cages,ignores_candidates\n";

/// What a terminal needs before and after a value.
const PLAIN: [&str; 2] = ["", ""];
const RED: [&str; 2] = ["\x1b[1;31m", "\x1b[0m"];
const GREEN: [&str; 2] = ["\x1b[1;32m", "\x1b[0m"];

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
        Rendered::unreadable(error, self.format, || match self.format {
            Format::Json => json(&record),
            _ => csv(&record, None),
        })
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
        let mut text = match self.format {
            Format::Grid => self.grid(puzzle, solver, outcome).into_bytes(),
            Format::Line => (format::line(&outcome.grid) + "\n").into_bytes(),
            Format::Json => json(&Diagnosed {
                record: record(),
                diagnosis,
            }),
            Format::Csv => csv(&record(), Some(&outcome.grid)),
        };
        let mut remark = self.remark(puzzle.place(), solver, outcome);
        let sentences = diagnosis.map_or(&[][..], |diagnosis| &diagnosis.story);
        match self.format {
            Format::Grid => text.extend(
                sentences
                    .iter()
                    .flat_map(|sentence| format!("# {sentence}\n").into_bytes()),
            ),
            Format::Line | Format::Csv if !sentences.is_empty() => {
                remark = Some(Remark::Note(format!(
                    "{}: {}. {}",
                    puzzle.place(),
                    verdict(outcome),
                    sentences.join(" ")
                )));
            }
            _ => {}
        }
        let is_solved = outcome.status() == Status::Solved;
        let repeat = (self.repeats > 1).then(|| Repeat {
            puzzle: puzzle.name().to_owned(),
            facts: outcome.into(),
            is_last: repeat + 1 == self.repeats,
        });
        Rendered {
            text,
            remark,
            exit: if is_solved {
                Exit::Done
            } else {
                Exit::Unsolved
            },
            repeat,
            ..Rendered::default()
        }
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
    fn grid(&self, puzzle: &Puzzle, solver: &Solver, outcome: &Outcome) -> String {
        let clashing = self.colour.then(|| outcome.grid.clashing());
        let board = format::framed_with(&outcome.grid, puzzle.symbols(), |cell| {
            let is_given = puzzle.givens()[cell] != 0;
            if clashing.as_ref().is_some_and(|clashing| clashing[cell]) {
                RED
            } else if self.colour && is_given {
                GREEN
            } else {
                PLAIN
            }
        });
        let name = printable(puzzle.name());
        let mut text = format!("# {name}\n{board}# {}\n", story(puzzle, solver, outcome));
        if plainly_has_other_solutions(puzzle, solver, outcome) {
            text += "# this puzzle has several solutions, and that is one; was a given left out?\n";
        }
        text
    }
}

/// The evaluations that `auto` may spend on looking for a second solution.
const SECOND_LOOK: u64 = 100_000;

/// Whether `auto` finds a second solution at little cost. If it does not, there may still be one.
fn plainly_has_other_solutions(puzzle: &Puzzle, solver: &Solver, outcome: &Outcome) -> bool {
    let was_easy = outcome.status() == Status::Solved && outcome.evaluations <= SECOND_LOOK;
    if solver.method().name() != "auto" || !was_easy {
        return false;
    }
    let count_solutions = || {
        let counter = solver
            .method()
            .solver()
            .max_evals(2 * SECOND_LOOK)
            .build()?;
        counter.run(puzzle, 0).count_to(2).finish()
    };
    count_solutions().is_ok_and(|outcome| outcome.solutions > 1)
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

fn json(record: &impl serde::Serialize) -> Vec<u8> {
    (json_text(record) + "\n").into_bytes()
}

fn csv(record: &Record<'_>, grid: Option<&Grid>) -> Vec<u8> {
    let [rules, regions, cages] = rule_fields(grid);
    let number =
        |number: Option<usize>| number.map(|number| number.to_string()).unwrap_or_default();
    csv_line([
        &*spreadsheet_text(record.puzzle),
        &number(record.size),
        &record
            .box_shape
            .map(|[rows, columns]| format!("{rows}x{columns}"))
            .unwrap_or_default(),
        &grid.map(format::line).unwrap_or_default(),
        record.method,
        record.preset,
        record.presolve,
        &record.params.to_string(),
        &record.seed.to_string(),
        record.status.name(),
        &number(record.conflicts),
        &record.iterations.to_string(),
        &record.evaluations.to_string(),
        &format!("{:.6}", record.seconds),
        &record.presolved.to_string(),
        &spreadsheet_text(record.message.unwrap_or_default()),
        &rules,
        &regions,
        &cages,
        &record.ignores_candidates.join(" "),
    ])
}
