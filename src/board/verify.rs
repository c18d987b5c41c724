//! The verifier. It shares no code with any fitness function or solver, on purpose.

use std::ops::{BitOr, Shl};

use super::{Grid, Shape};

/// Whether `answer` solves `givens`: it keeps every given, and each row, column and box holds
/// every value.
pub fn verify(givens: &Grid, answer: &Grid) -> bool {
    let (shape, cells) = (givens.shape(), answer.cells());
    let kept = givens
        .cells()
        .iter()
        .zip(cells)
        .fold(true, |kept, (&given, &value)| {
            kept & ((given == 0) | (given == value))
        });
    // With narrow sets and the sides as constants, the compiler unrolls the commonest case.
    answer.shape() == shape
        && kept
        && match (shape.box_rows(), shape.box_columns()) {
            (3, 3) => units_are_whole::<u32, 9>(&cells[..81], 3, 3),
            (height, width) => units_are_whole::<u128, { Shape::MAX_SIZE }>(cells, height, width),
        }
}

#[inline(always)]
fn units_are_whole<Set, const MOST: usize>(cells: &[u8], height: usize, width: usize) -> bool
where
    Set: Copy + Eq + From<u8> + Shl<u8, Output = Set> + BitOr<Output = Set>,
{
    let (size, none, only) = (height * width, Set::from(0), |value: u8| {
        Set::from(1) << value
    });
    let [mut rows, mut columns, mut boxes] = [[none; MOST]; 3];
    for (row, values) in cells.chunks_exact(size).enumerate() {
        for (column, &value) in values.iter().enumerate() {
            for seen in [
                &mut rows[row],
                &mut columns[column],
                &mut boxes[row / height * height + column / width],
            ] {
                *seen = *seen | only(value);
            }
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
    fn rectangular_boxes_lie_the_right_way() {
        let wide = grid("123456456123231564564231312645645312");
        assert!(verify(&Grid::empty(wide.shape()), &wide));
        let tall = Grid::new("3x2".parse().unwrap(), wide.cells().to_vec()).unwrap();
        assert!(!verify(&Grid::empty(tall.shape()), &tall));
    }
}
