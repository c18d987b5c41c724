//! The verifier. It shares no code with any fitness function or solver, on purpose.

use super::Grid;

/// Whether `answer` solves `givens`: it keeps every given, and each row, column and box holds
/// every value.
pub fn verify(givens: &Grid, answer: &Grid) -> bool {
    let (shape, cells) = (givens.shape(), answer.cells());
    let kept = givens
        .cells()
        .iter()
        .zip(cells)
        .fold(true, |kept, (&given, &value)| kept & ((given == 0) | (given == value)));
    // With the sides as constants, the compiler unrolls the commonest case.
    answer.shape() == shape
        && kept
        && match (shape.box_rows(), shape.box_columns()) {
            (3, 3) => units_are_whole(&cells[..81], 3, 3),
            (height, width) => units_are_whole(cells, height, width),
        }
}

#[inline(always)]
fn units_are_whole(cells: &[u8], height: usize, width: usize) -> bool {
    let size = height * width;
    let whole = |top: usize, left: usize, rows: usize, columns: usize| {
        let values =
            (0..rows * columns).map(|index| cells[(top + index / columns) * size + left + index % columns]);
        if size < 32 {
            values.fold(0_u32, |seen, value| seen | 1 << (value % 32)) == (u32::MAX >> (31 - size)) - 1
        } else {
            values.fold(0_u128, |seen, value| seen | 1 << value) == (2 << size) - 2
        }
    };
    (0..size).all(|index| {
        whole(index, 0, 1, size)
            & whole(0, index, size, 1)
            & whole(index / height * height, index % height * width, height, width)
    })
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
