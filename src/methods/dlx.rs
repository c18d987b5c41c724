//! `dlx`: Knuth's Algorithm X, with dancing links.
//!
//! An item is a constraint that the givens leave open, and an option is a placement, with a node in each
//! of its four items. The nodes of an option are adjacent, so they need no links from side to side.

use crate::board::{Candidates, Grid};
use crate::logic::Presolve;
use crate::search::{Config, Family, Ledger, Method, MethodInfo, Preset, Problem, Sample, Stop};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "dlx",
    "Exact cover by Algorithm X, with dancing links",
    Family::Exact,
    "step",
    &[Preset {
        name: "tuned",
        summary: "The item with the fewest options goes first",
        presolve: Presolve::None,
        settings: &[],
    }],
);

parameters! {
    struct Settings {}
}

impl Config for Settings {
    fn start(&self, problem: Problem, _: &mut Ledger) -> Box<dyn Method> {
        Box::new(Dlx::new(problem.board))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Node {
    up: u32,
    down: u32,
    item: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Item {
    left: u32,
    right: u32,
    options: u32,
}

struct Dlx {
    /// A head for each item, and then the options in fours.
    nodes: Vec<Node>,
    /// Cells, then each value in each unit, then the root of their ring.
    items: Vec<Item>,
    /// The node of each option that is being tried.
    chosen: Vec<u32>,
    /// Whether the last of them has led nowhere.
    refuted: bool,
    grid: Grid,
    blanks: u32,
}

impl Dlx {
    fn new(mut board: Candidates) -> Self {
        board.restrict();
        let (shape, grid) = (board.shape(), board.grid().clone());
        let (size, area) = (shape.size(), shape.area());
        let root = 4 * area as u32;
        let mut dlx = Self {
            nodes: (0..root)
                .map(|item| Node {
                    up: item,
                    down: item,
                    item,
                })
                .collect(),
            items: (0..=root)
                .map(|item| Item {
                    left: item.checked_sub(1).unwrap_or(root),
                    right: (item + 1) % (root + 1),
                    options: 0,
                })
                .collect(),
            chosen: Vec::with_capacity(area),
            refuted: false,
            blanks: grid.blanks() as u32,
            grid,
        };
        for cell in 0..area {
            let [row, column, in_box] = shape.units_of(cell).map(|unit| area + unit * size - 1);
            let items = |value: usize| {
                [cell, row + value, column + value, in_box + value].map(|item| item as u32)
            };
            match board.grid().cells()[cell] {
                0 => board
                    .of(cell)
                    .iter()
                    .flat_map(|value| items(value.into()))
                    .for_each(|item| dlx.append(item)),
                given => items(given.into())
                    .into_iter()
                    .for_each(|item| dlx.cover(item)),
            }
        }
        dlx
    }

    fn append(&mut self, item: u32) {
        let (node, up) = (self.nodes.len() as u32, self.nodes[item as usize].up);
        self.nodes.push(Node {
            up,
            down: item,
            item,
        });
        (self.nodes[up as usize].down, self.nodes[item as usize].up) = (node, node);
        self.items[item as usize].options += 1;
    }

    fn cover(&mut self, item: u32) {
        let Item { left, right, .. } = self.items[item as usize];
        (
            self.items[left as usize].right,
            self.items[right as usize].left,
        ) = (right, left);
        let mut node = self.nodes[item as usize].down;
        while node != item {
            for other in 1..4 {
                let Node { up, down, item } = self.nodes[(node ^ other) as usize];
                (self.nodes[up as usize].down, self.nodes[down as usize].up) = (down, up);
                self.items[item as usize].options -= 1;
            }
            node = self.nodes[node as usize].down;
        }
    }

    fn uncover(&mut self, item: u32) {
        let mut node = self.nodes[item as usize].up;
        while node != item {
            for other in (1..4).rev().map(|other| node ^ other) {
                let Node { up, down, item } = self.nodes[other as usize];
                (self.nodes[up as usize].down, self.nodes[down as usize].up) = (other, other);
                self.items[item as usize].options += 1;
            }
            node = self.nodes[node as usize].up;
        }
        let Item { left, right, .. } = self.items[item as usize];
        (
            self.items[left as usize].right,
            self.items[right as usize].left,
        ) = (item, item);
    }

    fn narrowest(&self) -> u32 {
        let root = self.items.len() as u32 - 1;
        let (mut item, mut best) = (self.items[root as usize].right, (u32::MAX, root));
        while item != root && best.0 > 1 {
            best = best.min((self.items[item as usize].options, item));
            item = self.items[item as usize].right;
        }
        best.1
    }

    /// Writes the option of `node` into the grid, or rubs it out.
    fn write(&mut self, node: u32, placed: bool) {
        let (shape, first) = (self.grid.shape(), node as usize & !3);
        let value = (self.nodes[first + 1].item as usize - shape.area()) % shape.size() + 1;
        self.grid.cells_mut()[self.nodes[first].item as usize] =
            if placed { value as u8 } else { 0 };
        self.blanks = if placed {
            self.blanks - 1
        } else {
            self.blanks + 1
        };
    }

    /// The node to try next: the first of a new item, or the one after the last that was tried.
    fn next_node(&mut self) -> Option<u32> {
        if !self.refuted {
            let item = self.narrowest();
            self.cover(item);
            return Some(self.nodes[item as usize].down);
        }
        let node = self.chosen.pop()?;
        (1..4)
            .rev()
            .for_each(|other| self.uncover(self.nodes[(node ^ other) as usize].item));
        self.write(node, false);
        Some(self.nodes[node as usize].down)
    }
}

impl Method for Dlx {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            let Some(node) = self.next_node() else {
                return ledger.end(Stop::Exhausted);
            };
            if node == self.nodes[node as usize].item {
                self.uncover(node);
                self.refuted = true;
                continue;
            }
            ledger.spend(1);
            (1..4).for_each(|other| self.cover(self.nodes[(node ^ other) as usize].item));
            self.chosen.push(node);
            self.write(node, true);
            ledger.offer(self.blanks, |best| best.clone_from(&self.grid));
            self.refuted = self.blanks == 0;
        }
    }

    fn sample(&self) -> Sample {
        Sample {
            fitness: vec![self.blanks],
            columns: Vec::new(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::candidates;

    #[test]
    fn a_failed_search_leaves_every_link_as_it_was() {
        let board = candidates("4.3.......1..2..");
        let (mut dlx, fresh, mut ledger) = (
            Dlx::new(board.clone()),
            Dlx::new(board.clone()),
            Ledger::open(board.grid()),
        );
        dlx.step(&mut ledger);
        assert!(ledger.evaluations() > 0 && !ledger.is_solved());
        assert_eq!(
            (dlx.nodes, dlx.items, dlx.grid),
            (fresh.nodes, fresh.items, fresh.grid)
        );
    }

    #[test]
    fn forced_cells_take_one_step_each() {
        let board = candidates("....12....14....");
        let mut ledger = Ledger::open(board.grid());
        Dlx::new(board).step(&mut ledger);
        assert!(ledger.is_solved() && ledger.iterations() == 12);
    }
}
