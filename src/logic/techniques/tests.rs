use std::collections::BTreeSet;

use proptest::prelude::*;

use super::{FAMILIES, families_for};
use crate::board::{Candidates, Grid, Puzzle, Shape, Values};
use crate::logic::{Board, Finds, deduce, rate_unique, step::Names};
use crate::testing::{candidates, cases};
use crate::{Checker, Generator};

fn unique(shape: Shape, seed: u64) -> (Puzzle, Grid) {
    let puzzle = Generator::new(shape).generate(seed).unwrap();
    let solution = Checker::new(2, None)
        .unwrap()
        .check(&puzzle)
        .unwrap()
        .examples
        .remove(0);
    (puzzle, solution)
}

/// The first step of a family on an empty 9×9, once each listed cell is down to its values.
fn first_step(family: &str, cells: &[(usize, &[u8])], prepare: impl Fn(&mut Candidates)) -> String {
    let mut open = candidates(&".".repeat(81));
    cells.iter().for_each(|&(cell, values)| {
        _ = open.remove(cell, Values::all(9) - values.iter().copied().collect())
    });
    prepare(&mut open);
    let rules = open.rules().clone();
    let mut board = Board::new(open);
    let never = || false;
    let finds = Finds::new(
        u32::MAX,
        Some(Names {
            rules: &rules,
            symbols: None,
        }),
        &never,
    );
    deduce(
        &mut board,
        FAMILIES.iter().filter(|other| other.name == family),
        finds,
    )[0]
    .to_string()
}

/// Leaves `value` only these columns in each of these rows, counted from 0.
fn confine(value: u8, rows: &'static [(usize, &[usize])]) -> impl Fn(&mut Candidates) {
    move |board| {
        for &(row, columns) in rows {
            (0..9)
                .filter(|column| !columns.contains(column))
                .for_each(|column| _ = board.remove(9 * row + column, Values::only(value)));
        }
    }
}

#[test]
fn each_pattern_is_found_and_told() {
    let step = first_step("hidden singles", &[], confine(5, &[(0, &[3])]));
    assert_eq!(
        step,
        "hidden single (1.5): 5 has one place left in row 1, so r1c4 is 5."
    );
    let step = first_step("locked candidates", &[], confine(5, &[(0, &[0, 1])]));
    assert!(
        step.starts_with("claiming (2.8): in row 1, 5 can only be in box 1, so r2c1, r2c2,"),
        "{step}"
    );
    let step = first_step("naked subsets", &[(0, &[1, 2]), (8, &[1, 2])], |_| {});
    assert!(
        step.starts_with(
            "naked pair (3.0): in row 1, r1c1 and r1c9 can only hold 1 and 2, so r1c2,"
        ),
        "{step}"
    );
    let step = first_step("hidden subsets", &[], |board| {
        (1..=2).for_each(|value| confine(value, &[(0, &[0, 8])])(board))
    });
    assert!(
        step.starts_with(
            "hidden pair (3.4): in row 1, 1 and 2 can only be in r1c1 and r1c9, so r1c1 and r1c9 cannot be 3;"
        ),
        "{step}"
    );
    let step = first_step("fish", &[], confine(7, &[(0, &[0, 4]), (4, &[0, 4])]));
    assert!(
        step.starts_with(
            "X-wing (3.2): in row 1 and row 5, 7 can only be in column 1 and column 5, so r2c1,"
        ),
        "{step}"
    );
    let step = first_step(
        "wings",
        &[(0, &[1, 2]), (4, &[1, 3]), (36, &[2, 3])],
        |_| {},
    );
    assert!(
        step.starts_with("XY-wing (4.2)")
            && step.ends_with("one of r1c5 and r5c1 is 3, so r5c5 cannot be 3."),
        "{step}"
    );
    let step = first_step(
        "uniqueness",
        &[(0, &[1, 2]), (1, &[1, 2]), (27, &[1, 2])],
        |_| {},
    );
    assert!(
        step.ends_with("two solutions, so r4c2 cannot be 1; r4c2 cannot be 2."),
        "{step}"
    );
    let step = first_step("colouring", &[], confine(7, &[(0, &[0, 4]), (4, &[0, 5])]));
    assert!(
        step.starts_with("colouring (6.6): if r2c6 is 7, then ")
            && step.ends_with("so r2c6 cannot be 7."),
        "{step}"
    );
}

#[test]
fn no_technique_removes_a_true_candidate() {
    let mut seen = BTreeSet::new();
    let never = || false;
    let sizes = [9, 9, 9, 9, 6, 8, 9, 10].into_iter().cycle();
    let classic = (0..160)
        .zip(sizes)
        .map(|(seed, size)| unique(Shape::of_size(size).unwrap(), seed));
    for (puzzle, solution) in classic.chain(crate::testing::under_other_rules().iter().cloned()) {
        let mut board = Board::new(Candidates::unrestricted(puzzle.givens().clone()));
        while board.grid().blanks() > 0 {
            let taken = deduce(
                &mut board.clone(),
                families_for(puzzle.givens().rules()),
                Finds::new(u32::MAX, None, &never),
            );
            // Wherever singles have run out, every family has its say, and not just the easiest.
            for family in families_for(puzzle.givens().rules())
                .filter(|family| taken[0].rating > 2.3 || family.easiest < 24)
            {
                for step in deduce(
                    &mut board.clone(),
                    [family],
                    Finds::new(u32::MAX, None, &never),
                ) {
                    assert!(
                        step.placed
                            .is_none_or(|(cell, value)| solution.cells()[cell] == value),
                        "{step:?} on {puzzle:?}"
                    );
                    assert!(
                        step.removed
                            .iter()
                            .all(|&(cell, value)| solution.cells()[cell] != value),
                        "{step:?} on {puzzle:?}"
                    );
                    seen.insert(family.name);
                }
            }
            deduce(
                &mut board,
                families_for(puzzle.givens().rules()),
                Finds::new(u32::MAX, None, &never),
            );
        }
    }
    let unseen = FAMILIES.iter().filter(|family| !seen.contains(family.name));
    let unseen: Vec<&str> = unseen.map(|family| family.name).collect();
    assert!(
        unseen.is_empty() || unseen == ["trial and error"],
        "{unseen:?}"
    );
}

proptest! {
    #![proptest_config(cases(60))]

    #[test]
    fn relabelling_and_transposing_keep_the_level(seed: u64, shift in 1..9_u8) {
        let (puzzle, _) = unique(Shape::of_size(9).unwrap(), seed);
        let cells = (0..81).map(|cell| puzzle.givens().cells()[cell % 9 * 9 + cell / 9]).map(|value| if value == 0 { 0 } else { (value + shift) % 9 + 1 });
        let twin = Puzzle::new("twin", Grid::new(puzzle.givens().shape(), cells.collect()).unwrap());
        let [ours, theirs] = [puzzle, twin].map(|puzzle| rate_unique(&puzzle, false, &|| false).unwrap());
        prop_assert!(ours.level == theirs.level && (ours.rating == theirs.rating || ours.rating >= 6.5));
    }
}
