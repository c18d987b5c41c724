//! The verifier. It shares no code with any fitness function or solver, on purpose.

use std::ops::{BitOr, Shl};

use super::cage::Cage;
use super::grid::Grid;
use super::rules::Rules;
use super::shape::Shape;

/// Whether `answer` solves `givens`: it keeps every given, and every one of the givens' rules.
///
/// ```
/// let givens = "1... .... .... ....".parse()?;
/// assert!(evodoku::verify(&givens, &"1234 3412 2143 4321".parse()?));
/// assert!(!evodoku::verify(&givens, &"1234 2341 3412 4123".parse()?));
/// # Ok::<(), evodoku::Error>(())
/// ```
pub fn verify(givens: &Grid, answer: &Grid) -> bool {
    let shape = givens.shape();
    let cells = answer.cells();
    let mut keeps_givens = true;
    for (&given, &value) in givens.cells().iter().zip(cells) {
        keeps_givens &= (given == 0) | (given == value);
    }
    if answer.shape() != shape || !keeps_givens {
        return false;
    }
    if !givens.rules().is_classic() {
        return keeps_every_rule(givens.rules(), cells);
    }
    // With narrow sets and the sides as constants, the compiler unrolls the commonest case.
    match (shape.box_rows(), shape.box_columns()) {
        (3, 3) => units_are_whole::<u32, 9>(&cells[..81], 3, 3),
        (height, width) => units_are_whole::<u128, { Shape::MAX_SIZE }>(cells, height, width),
    }
}

fn keeps_every_rule(rules: &Rules, values: &[u8]) -> bool {
    let all_differ = |cells: &[usize]| {
        let mut is_seen = [false; Shape::MAX_SIZE + 1];
        let mut held = cells.iter().map(|&cell| usize::from(values[cell]));
        held.all(|value| !std::mem::replace(&mut is_seen[value], true))
    };
    let sum_of = |cells: &[usize]| {
        cells
            .iter()
            .map(|&cell| u32::from(values[cell]))
            .sum::<u32>()
    };
    let keeps_cage = |cage: &Cage| all_differ(&cage.cells) && sum_of(&cage.cells) == cage.sum;

    !values.contains(&0)
        && rules.units().iter().all(|unit| all_differ(unit))
        && rules.cages().iter().all(keeps_cage)
}

/// A `Set` has a bit for each value.
#[inline(always)]
fn units_are_whole<Set, const MOST: usize>(cells: &[u8], height: usize, width: usize) -> bool
where
    Set: Copy + Eq + From<u8> + Shl<u8, Output = Set> + BitOr<Output = Set>,
{
    let size = height * width;
    let none = Set::from(0);
    let only = |value: u8| Set::from(1) << value;
    let [mut rows, mut columns, mut boxes] = [[none; MOST]; 3];
    for (row, values) in cells.chunks_exact(size).enumerate() {
        for (column, &value) in values.iter().enumerate() {
            let in_box = row / height * height + column / width;
            rows[row] = rows[row] | only(value);
            columns[column] = columns[column] | only(value);
            boxes[in_box] = boxes[in_box] | only(value);
        }
    }
    let all = (1..=size as u8).fold(none, |all, value| all | only(value));
    [rows, columns, boxes]
        .iter()
        .all(|units| units[..size].iter().all(|&seen| seen == all))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grid;

    #[test]
    fn only_a_true_solution_passes() {
        let givens = grid("1...............");
        assert!(verify(&givens, &grid("1234341221434321")));
        for (fault, answer) in [
            ("a given changed", "2134342112434312"),
            ("a blank", "123434122143432."),
            ("rows", "1214343221434321"),
            ("columns", "1234341212343412"),
            ("boxes", "1234234134124123"),
        ] {
            assert!(!verify(&givens, &grid(answer)), "{fault}");
        }
    }

    #[test]
    fn every_rule_is_checked() {
        let passes = |rules: &Rules, answer: &str| {
            let empty = Grid::with_rules(rules.clone(), vec![0; 16]).unwrap();
            verify(
                &empty,
                &empty.with_cells(grid(answer).cells().to_vec()).unwrap(),
            )
        };
        let classic = || Rules::new(Shape::of_size(4).unwrap());
        let with_cage =
            |sum, cells: [usize; 2]| classic().with_cages(vec![Cage::new(sum, cells)]).unwrap();
        let latin = Rules::new(Shape::without_boxes(4).unwrap());
        let jigsaw = Rules::jigsaw(&[1, 1, 1, 2, 1, 2, 2, 2, 3, 3, 4, 4, 3, 3, 4, 4]).unwrap();
        for (rules, right, wrong) in [
            (latin, "1234234134124123", "1234234134123412"),
            (jigsaw, "2143342112344312", "1234341221434321"),
            (
                classic().with_diagonals(),
                "1234341243212143",
                "1234341221434321",
            ),
            (
                classic().with_windows().unwrap(),
                "1234341243212143",
                "1234341221434321",
            ),
            (with_cage(3, [0, 1]), "1234341221434321", "3412123443212143"),
            (with_cage(4, [1, 8]), "2143432132141432", "1234341221434321"),
        ] {
            assert!(!passes(&rules, wrong), "{rules}");
            assert!(passes(&rules, right), "{rules}");
        }
    }

    #[test]
    fn rectangular_boxes_lie_the_right_way() {
        let wide = grid("123456456123231564564231312645645312");
        assert!(verify(&Grid::empty(wide.shape()), &wide));
        let tall = Grid::new("3x2".parse().unwrap(), wide.cells().to_vec()).unwrap();
        assert!(!verify(&Grid::empty(tall.shape()), &tall));
    }
}
