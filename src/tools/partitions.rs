//! Random regions and cages.

use crate::board::{Cage, Grid, Shape};
use crate::search::Rng;

/// The sizes that a cage is meant to have, each as likely as another.
const CAGE_SIZES: [usize; 8] = [2, 2, 2, 3, 3, 3, 4, 5];

/// A label for each cell. Compact regions trade cells along their borders, so many times.
pub fn random_regions(shape: Shape, trades: usize, rng: &mut Rng) -> Vec<u32> {
    let mut labels = compact_regions(shape);
    let mut made = 0;
    for _ in 0..100 * trades {
        if made < trades && trade_cells(&mut labels, shape, rng) {
            made += 1;
        }
    }
    labels
}

/// A path snakes down and up the columns of each band, and is cut every N cells.
fn compact_regions(shape: Shape) -> Vec<u32> {
    let size = shape.size();
    let rows: Vec<usize> = (0..size).collect();
    let mut labels = vec![0; shape.area()];
    let mut passed = 0;
    for band in rows.chunks(size.isqrt()) {
        let mut path = band.to_vec();
        for column in 0..size {
            for row in &path {
                labels[row * size + column] = (passed / size + 1) as u32;
                passed += 1;
            }
            path.reverse();
        }
    }
    labels
}

/// Two regions swap a cell each, if both then still hang together. Says whether they did.
fn trade_cells(labels: &mut [u32], shape: Shape, rng: &mut Rng) -> bool {
    let cell = rng.below(shape.area());
    let neighbours: Vec<usize> = shape.neighbours_of(cell).collect();
    let own = labels[cell];
    let other = labels[*rng.choose(&neighbours)];
    if own == other {
        return false;
    }
    let cells_of = |labels: &[u32], label: u32| -> Vec<usize> {
        (0..labels.len())
            .filter(|&cell| labels[cell] == label)
            .collect()
    };
    let mut on_the_border = cells_of(labels, other);
    on_the_border.retain(|&cell| {
        shape
            .neighbours_of(cell)
            .any(|beside| labels[beside] == own)
    });
    let partner = *rng.choose(&on_the_border);

    labels.swap(cell, partner);
    let hangs_together = |label| shape.pieces(cells_of(labels, label)).len() == 1;
    let is_sound = hangs_together(own) && hangs_together(other);
    if !is_sound {
        labels.swap(cell, partner);
    }
    is_sound
}

/// Cages that cover the board, and that `solution` keeps to. Each grows from the first free cell.
pub fn random_cages(solution: &Grid, rng: &mut Rng) -> Vec<Cage> {
    let shape = solution.shape();
    let mut is_caged = vec![false; shape.area()];
    let mut cages = Vec::new();
    while let Some(first) = is_caged.iter().position(|&is_caged| !is_caged) {
        let mut cells = vec![first];
        is_caged[first] = true;
        for _ in 1..*rng.choose(&CAGE_SIZES) {
            let is_new =
                |beside: usize| cells.iter().all(|&cell| solution[cell] != solution[beside]);
            let near = cells.iter().flat_map(|&cell| shape.neighbours_of(cell));
            let fitting: Vec<usize> = near
                .filter(|&beside| !is_caged[beside] && is_new(beside))
                .collect();
            if !fitting.is_empty() {
                let next = *rng.choose(&fitting);
                is_caged[next] = true;
                cells.push(next);
            }
        }
        cages.push(cage_of(cells, solution));
    }
    cages
}

/// The cages of `givens`, with each given split off as a cage of its own.
pub fn cages_without_givens(givens: &Grid, solution: &Grid) -> Vec<Cage> {
    let mut groups = Vec::new();
    for cage in givens.rules().cages() {
        let (blank, given): (Vec<usize>, Vec<usize>) =
            cage.cells.iter().partition(|&&cell| givens[cell] == 0);
        groups.extend(givens.shape().pieces(blank));
        groups.extend(given.into_iter().map(|cell| vec![cell]));
    }
    let mut cages: Vec<Cage> = groups
        .into_iter()
        .map(|cells| cage_of(cells, solution))
        .collect();
    cages.sort_by_key(Cage::first_cell);
    cages
}

fn cage_of(mut cells: Vec<usize>, solution: &Grid) -> Cage {
    cells.sort_unstable();
    Cage::new(
        cells.iter().map(|&cell| u32::from(solution[cell])).sum(),
        cells,
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn regions_have_the_right_size_and_hang_together() {
        for size in [4, 5, 7, 9, 13] {
            let shape = Shape::without_boxes(size).unwrap();
            let labels = random_regions(shape, shape.area(), &mut Rng::new(1));
            assert_ne!(labels, compact_regions(shape));
            for region in &crate::Rules::jigsaw(&labels).unwrap().units()[2 * size..] {
                assert_eq!(shape.pieces(region.clone()).len(), 1);
            }
        }
    }
}
