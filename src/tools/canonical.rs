//! The canonical form of a puzzle: of all its disguises, the one that comes first in a dictionary.
//!
//! A classic puzzle can be disguised by relabelling its values, by transposing it, and by reordering its bands,
//! its stacks, the rows of a band and the columns of a stack. A 9×9 has 3,359,232 such arrangements.
//! The search tries each order of the columns. It then picks row after row, and gives up on an
//! arrangement as soon as that comes later than the best so far.

use itertools::Itertools;

use crate::board::{Grid, Shape};

/// A larger board has too many arrangements, so it is only turned and mirrored.
const LARGEST_REARRANGED: usize = 9;

/// Two puzzles under the same rules have the same form only if one is a disguise of the other.
pub fn canonical_form(givens: &Grid) -> Vec<u8> {
    let rules = givens.rules();
    let shape = givens.shape();
    if rules.has_cages() {
        return givens.cells().to_vec();
    }
    if rules.regions().is_some() {
        return relabelled(givens.cells().iter().copied());
    }
    let size = shape.size();
    let mut sides = vec![givens.cells().to_vec()];
    if shape
        .box_sides()
        .is_none_or(|[rows, columns]| rows == columns)
    {
        sides.push(
            (0..shape.area())
                .map(|cell| givens[cell % size * size + cell / size])
                .collect(),
        );
    }
    if rules.is_classic() && size <= LARGEST_REARRANGED {
        return first_arrangement(&sides, shape);
    }
    let mirrored = sides.iter().flat_map(|cells| mirror_images(cells, size));
    mirrored.min().unwrap_or_default()
}

/// Labels for the values, in the order in which they are first seen. A blank stays 0.
#[derive(Clone, Copy)]
struct Labels<const VALUES: usize> {
    of_value: [u8; VALUES],
    used: u8,
}

impl<const VALUES: usize> Labels<VALUES> {
    const NONE: Self = Self {
        of_value: [0; VALUES],
        used: 0,
    };

    fn of(&mut self, value: u8) -> u8 {
        let label = &mut self.of_value[usize::from(value)];
        if value != 0 && *label == 0 {
            self.used += 1;
            *label = self.used;
        }
        *label
    }
}

fn relabelled(values: impl Iterator<Item = u8>) -> Vec<u8> {
    let mut labels = Labels::<{ Shape::MAX_SIZE + 1 }>::NONE;
    values.map(|value| labels.of(value)).collect()
}

/// As it is, upside down, left to right, and both.
fn mirror_images(cells: &[u8], size: usize) -> [Vec<u8>; 4] {
    let rows = || cells.chunks(size);
    [
        relabelled(cells.iter().copied()),
        relabelled(rows().rev().flatten().copied()),
        relabelled(rows().flat_map(|row| row.iter().rev()).copied()),
        relabelled(cells.iter().rev().copied()),
    ]
}

/// Every order of `size` lines that keeps each group of `together` lines together.
fn orders_of_lines(size: usize, together: usize) -> Vec<Vec<usize>> {
    let groups = size / together;
    let within = |group: usize| (group * together..(group + 1) * together).permutations(together);
    let orders_of_groups = (0..groups).permutations(groups);
    let orders =
        orders_of_groups.flat_map(|order| order.into_iter().map(within).multi_cartesian_product());
    orders.map(|lines| lines.concat()).collect()
}

fn first_arrangement(sides: &[Vec<u8>], shape: Shape) -> Vec<u8> {
    let mut search = RowSearch {
        shape,
        best: vec![u8::MAX; shape.area()],
        chosen: Vec::new(),
    };
    for columns in orders_of_lines(shape.size(), shape.box_columns()) {
        for cells in sides {
            search.add_a_row(cells, &columns, Labels::NONE);
        }
    }
    search.best
}

struct RowSearch {
    shape: Shape,
    /// Its first rows are those that have been chosen.
    best: Vec<u8>,
    chosen: Vec<usize>,
}

impl RowSearch {
    fn may_come_next(&self, row: usize) -> bool {
        let height = self.shape.box_rows();
        let is_in_its_band = |&other: &usize| other / height == row / height;
        if self.chosen.len().is_multiple_of(height) {
            return !self.chosen.iter().any(is_in_its_band);
        }
        !self.chosen.contains(&row) && self.chosen.last().is_some_and(is_in_its_band)
    }

    fn add_a_row(
        &mut self,
        cells: &[u8],
        columns: &[usize],
        labels: Labels<{ LARGEST_REARRANGED + 1 }>,
    ) {
        let size = self.shape.size();
        let start = self.chosen.len() * size;
        for row in 0..size {
            if !self.may_come_next(row) {
                continue;
            }
            let mut labels = labels;
            let mut line = [0; LARGEST_REARRANGED];
            for (label, column) in line.iter_mut().zip(columns) {
                *label = labels.of(cells[row * size + column]);
            }
            let (best_line, later_lines) = self.best[start..].split_at_mut(size);
            if line[..size] < *best_line {
                best_line.copy_from_slice(&line[..size]);
                later_lines.fill(u8::MAX);
            }
            if line[..size] == *best_line {
                self.chosen.push(row);
                self.add_a_row(cells, columns, labels);
                self.chosen.pop();
            }
        }
    }
}
