//! Bare answers on lines, which for an ordinary 9×9 need no whole run.

use crate::cli::writer::Rendered;
use crate::format::PlainList;
use crate::methods::QuickSolver;
use crate::simd::Simd;
use crate::{Error, Grid, Puzzle};

fn push_line(answer: &Grid, text: &mut Vec<u8>) {
    text.extend(answer.cells().iter().map(|value| b'0' + value));
    text.push(b'\n');
}

/// `whole_run` gives the result of a puzzle that has no quick answer.
pub fn of_one(
    puzzle: &Puzzle,
    simd: Simd,
    whole_run: impl Fn(&Puzzle) -> Result<Rendered, Error>,
) -> Result<Rendered, Error> {
    let givens = puzzle.givens();
    if QuickSolver::takes(givens.rules())
        && let Some(answer) = QuickSolver::new(simd).solve(givens.cells())
    {
        let mut text = Vec::with_capacity(82);
        push_line(answer, &mut text);
        return Ok(Rendered::of(text));
    }
    whole_run(puzzle)
}

/// The same for each puzzle of a list. Answers that follow one another share one text.
pub fn of_list(
    list: &PlainList,
    simd: Simd,
    whole_run: impl Fn(&Puzzle) -> Result<Rendered, Error>,
) -> Result<Rendered, Error> {
    let mut solver = QuickSolver::new(simd);
    let mut results = Vec::new();
    let mut index = 0;
    while index < list.givens.len() {
        let mut text = Vec::with_capacity(82 * (list.givens.len() - index));
        let first = index;
        while let Some(givens) = list.givens.get(index)
            && let Some(answer) = solver.solve(givens)
        {
            push_line(answer, &mut text);
            index += 1;
        }
        if index > first {
            results.push(Rendered {
                further_results: (index - first - 1) as u64,
                ..Rendered::of(text)
            });
        }
        if let Some(puzzle) = list.puzzle(index) {
            results.push(whole_run(&puzzle)?);
            index += 1;
        }
    }
    let first = results.remove(0);
    Ok(Rendered {
        following: results,
        ..first
    })
}
