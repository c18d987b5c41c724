//! What titles, columns and keys say that their contents are.

/// The names of a puzzle's column or key, the surest first. Our own records have the puzzle's
/// name under `puzzle`, and its cells under `grid`.
const PUZZLE_NAMES: [&str; 16] = [
    "givens", "initial", "grid", "quiz", "question", "unsolved", "puzzle", "sudoku", "board",
    "problem", "mission", "input", "start", "clues", "cells", "data",
];
const SOLUTION_NAMES: &str =
    "solution answer solved completed solucion solución lösung soluzione oplossing";
/// Other things that are stored beside a puzzle.
const COMPANION_NAMES: &str = "output target mask fixed locked editable candidates notes pencil \
                               history params steps moves";

/// Whether a name only contains one of the puzzle's names, and which one. Lower is surer.
pub type Rank = (bool, usize);

/// Whether one of the words of `list` is part of `name`.
/// Most keys are names of the puzzle, so those are ruled out first.
fn has_one_of(name: &str, list: &str) -> bool {
    !PUZZLE_NAMES.contains(&name)
        && list
            .split_ascii_whitespace()
            .any(|word| name.contains(word))
}

/// How surely `name`, in lower case, is that of the puzzle itself.
pub fn puzzle_name_rank(name: &str) -> Option<Rank> {
    let exact = PUZZLE_NAMES.iter().position(|&known| known == name);
    let rank = exact.or_else(|| PUZZLE_NAMES.iter().position(|known| name.contains(known)))?;
    (!names_a_companion(name)).then_some((exact.is_none(), rank))
}

/// Whether a title, column or key is that of an answer stored beside its puzzle.
pub fn names_a_solution(name: &str) -> bool {
    let name = name.to_lowercase();
    has_one_of(&name, SOLUTION_NAMES) && !name.contains("unsolved")
}

/// Whether a column or key, in lower case, is that of something that is never itself a puzzle.
pub fn names_a_companion(name: &str) -> bool {
    has_one_of(name, COMPANION_NAMES) || names_a_solution(name)
}

/// Whether a key, in lower case, is just the name of a companion. `no_solution` may be that of a puzzle.
pub fn is_a_companion(key: &str) -> bool {
    let is_it = |name: &str| matches!(key.strip_prefix(name), Some("" | "s"));
    let has_it = |list: &str| list.split_ascii_whitespace().any(is_it);
    !key.is_empty() && (has_it(SOLUTION_NAMES) || has_it(COMPANION_NAMES))
}

/// The complaint about a word like `4.3E+78`.
pub fn spoilt_number(word: &str) -> Option<String> {
    let word = word.trim();
    let (digits, power) = word.split_once("E+").or_else(|| word.split_once("e+"))?;
    let is_number = digits.replace(',', ".").parse::<f64>().is_ok();
    let is_huge = power.parse::<u32>().is_ok_and(|power| power >= 10);
    (is_number && is_huge).then(|| {
        format!(
            "a spreadsheet has turned the digits into the number {word} (scientific notation), \
             and most are lost; import the original with that column as text"
        )
    })
}
