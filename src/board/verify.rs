//! The verifier. It shares no code with any fitness function or solver, on purpose.

use super::Grid;

/// Whether `answer` solves `givens`: it keeps every given, and each row, column and box holds
/// every value.
pub fn verify(givens: &Grid, answer: &Grid) -> bool {
    let shape = givens.shape();
    let (size, height, width) = (shape.size(), shape.box_rows(), shape.box_columns());
    let cells = answer.cells();
    // A unit has `size` cells, so it holds every value if it has no blank and no repeat.
    let complete = |top: usize, left: usize, rows: usize, columns: usize| {
        let mut seen = [false; 128];
        (top..top + rows)
            .flat_map(|row| &cells[row * size + left..][..columns])
            .all(|&value| value != 0 && !std::mem::replace(&mut seen[usize::from(value)], true))
    };
    answer.shape() == shape
        && givens.cells().iter().zip(cells).all(|(&given, &value)| given == 0 || given == value)
        && (0..size).all(|index| {
            complete(index, 0, 1, size)
                && complete(0, index, size, 1)
                && complete(index / height * height, index % height * width, height, width)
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
