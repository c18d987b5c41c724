//! Puzzles that stand in more than one group of a plan.

use std::collections::HashMap;

use crate::lab::experiment::manifest::{Group, Instance};

/// The puzzles of `second` that `first` has too, whatever their names.
pub fn shared<'a>(first: &Group, second: &'a Group) -> Vec<&'a Instance> {
    let mut by_grid: HashMap<&[u8], Vec<&Instance>> = HashMap::new();
    for puzzle in &first.puzzles {
        by_grid.entry(&puzzle.grid).or_default().push(puzzle);
    }
    let is_in_first = |puzzle: &&Instance| {
        let mut alike = by_grid.get(&puzzle.grid[..]).into_iter().flatten();
        alike.any(|other| other.shape == puzzle.shape && other.rules == puzzle.rules)
    };
    second.puzzles.iter().filter(is_in_first).collect()
}

/// A warning for each two groups that share a puzzle.
pub fn warnings(groups: &[Group]) -> Vec<String> {
    let mut warnings = Vec::new();
    for (index, first) in groups.iter().enumerate() {
        for second in &groups[index + 1..] {
            let shared = shared(first, second);
            let Some(example) = shared.first() else {
                continue;
            };
            let puzzles = match shared.len() {
                1 => "a puzzle".to_owned(),
                count => format!("{count} puzzles"),
            };
            warnings.push(format!(
                "{} and {} share {puzzles}, such as `{}`, so their results are not independent; \
                 `evodoku generate --help` says how to make separate sets",
                first.name, second.name, example.puzzle
            ));
        }
    }
    warnings
}
