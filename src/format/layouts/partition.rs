//! Cells in groups, found by joining two at a time.

use crate::format::cells::ListedCage;

/// Each cell points to another of its group, and so in the end to the group's first cell.
pub struct Partition {
    parents: Vec<usize>,
}

impl Partition {
    /// Each cell alone.
    pub fn new(cells: usize) -> Self {
        Self {
            parents: (0..cells).collect(),
        }
    }

    fn first_of(&self, mut cell: usize) -> usize {
        while self.parents[cell] != cell {
            cell = self.parents[cell];
        }
        cell
    }

    pub fn join(&mut self, cell: usize, other: usize) {
        let firsts = [cell, other].map(|cell| self.first_of(cell));
        let first = firsts[0].min(firsts[1]);
        for joined in [firsts[0], firsts[1], cell, other] {
            self.parents[joined] = first;
        }
    }

    /// In the order of their first cells.
    pub fn groups(&self) -> Vec<Vec<usize>> {
        let mut groups = vec![Vec::new(); self.parents.len()];
        for cell in 0..self.parents.len() {
            groups[self.first_of(cell)].push(cell);
        }
        groups.retain(|group| !group.is_empty());
        groups
    }

    /// Each group as a cage. It is an error if none of its cells has a sum.
    pub fn with_sums(
        &self,
        sum_at: impl Fn(usize) -> Option<u32>,
    ) -> Result<Vec<ListedCage>, String> {
        let side = self.parents.len().isqrt();
        let cage_of = |cells: Vec<usize>| match cells.iter().find_map(|&cell| sum_at(cell)) {
            Some(sum) => Ok(ListedCage::of_cells(sum, cells)),
            None => Err(format!(
                "the cage at r{}c{} has no sum",
                cells[0] / side + 1,
                cells[0] % side + 1
            )),
        };
        self.groups().into_iter().map(cage_of).collect()
    }

    /// For each cell, the number of its group, from 1.
    pub fn labels(&self) -> Vec<u32> {
        let mut labels = vec![0; self.parents.len()];
        for (group, label) in self.groups().into_iter().zip(1..) {
            for cell in group {
                labels[cell] = label;
            }
        }
        labels
    }
}
