//! `dlx`: Knuth's Algorithm X, with dancing links.
//!
//! An *item* is a constraint that the givens leave open, and an *option* is a placement, with a node in
//! each of its four items. The nodes of an option are adjacent and start at a multiple of four, so they
//! need no links from side to side: node n has the siblings `n ^ 1`, `n ^ 2` and `n ^ 3`.

use crate::board::{Candidates, Grid};
use crate::logic::Presolve;
use crate::search::{Approach, Config, Ledger, Method, MethodInfo, Preset, Problem, Sample, Stop};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "dlx",
    "Exact cover by Algorithm X, with dancing links",
    Approach::Exact,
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
    fn evaluation(&self) -> &'static str {
        "an option tried"
    }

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
    is_refuted: bool,
    grid: Grid,
    blanks: u32,
}

/// The other nodes of the same option.
fn siblings(node: u32) -> impl DoubleEndedIterator<Item = u32> {
    (1..4).map(move |offset| node ^ offset)
}

impl Dlx {
    fn new(mut board: Candidates) -> Self {
        board.restrict();
        let shape = board.shape();
        let root = 4 * shape.area() as u32;
        let head = |item| Node {
            up: item,
            down: item,
            item,
        };
        let in_ring = |item: u32| Item {
            left: item.checked_sub(1).unwrap_or(root),
            right: (item + 1) % (root + 1),
            options: 0,
        };
        let mut dlx = Self {
            nodes: (0..root).map(head).collect(),
            items: (0..=root).map(in_ring).collect(),
            chosen: Vec::with_capacity(shape.area()),
            is_refuted: false,
            blanks: board.grid().blanks() as u32,
            grid: board.grid().clone(),
        };
        for cell in 0..shape.area() {
            let units = shape.units_of(cell);
            let items_of = |value: u8| {
                let [row, column, in_box] =
                    units.map(|unit| shape.area() + unit * shape.size() + usize::from(value) - 1);
                [cell, row, column, in_box].map(|item| item as u32)
            };
            for value in board.of(cell).iter() {
                for item in items_of(value) {
                    dlx.append(item);
                }
            }
            let given = board.grid()[cell];
            if given != 0 {
                for item in items_of(given) {
                    dlx.cover(item);
                }
            }
        }
        dlx
    }

    /// Adds a node at the bottom of `item`.
    fn append(&mut self, item: u32) {
        let node = self.nodes.len() as u32;
        let up = self.nodes[item as usize].up;
        self.nodes.push(Node {
            up,
            down: item,
            item,
        });
        self.nodes[up as usize].down = node;
        self.nodes[item as usize].up = node;
        self.items[item as usize].options += 1;
    }

    /// Takes `item` out of the ring, and its options out of their other items.
    fn cover(&mut self, item: u32) {
        let Item { left, right, .. } = self.items[item as usize];
        self.items[left as usize].right = right;
        self.items[right as usize].left = left;
        let mut node = self.nodes[item as usize].down;
        while node != item {
            for sibling in siblings(node) {
                let Node { up, down, item } = self.nodes[sibling as usize];
                self.nodes[up as usize].down = down;
                self.nodes[down as usize].up = up;
                self.items[item as usize].options -= 1;
            }
            node = self.nodes[node as usize].down;
        }
    }

    /// The same backwards. Each node still knows its neighbours, and so where it belongs.
    fn uncover(&mut self, item: u32) {
        let mut node = self.nodes[item as usize].up;
        while node != item {
            for sibling in siblings(node).rev() {
                let Node { up, down, item } = self.nodes[sibling as usize];
                self.nodes[up as usize].down = sibling;
                self.nodes[down as usize].up = sibling;
                self.items[item as usize].options += 1;
            }
            node = self.nodes[node as usize].up;
        }
        let Item { left, right, .. } = self.items[item as usize];
        self.items[left as usize].right = item;
        self.items[right as usize].left = item;
    }

    /// The first item with the fewest options, or with one at most.
    fn narrowest(&self) -> u32 {
        let root = self.items.len() as u32 - 1;
        let mut narrowest = root;
        let mut fewest = u32::MAX;
        let mut item = self.items[root as usize].right;
        while item != root && fewest > 1 {
            let Item { options, right, .. } = self.items[item as usize];
            if options < fewest {
                fewest = options;
                narrowest = item;
            }
            item = right;
        }
        narrowest
    }

    /// The cell and the value of the option of `node`.
    fn placement(&self, node: u32) -> (usize, u8) {
        let shape = self.grid.shape();
        let first = node as usize & !3;
        let cell = self.nodes[first].item as usize;
        let value = (self.nodes[first + 1].item as usize - shape.area()) % shape.size() + 1;
        (cell, value as u8)
    }

    fn choose(&mut self, node: u32) {
        for sibling in siblings(node) {
            self.cover(self.nodes[sibling as usize].item);
        }
        self.chosen.push(node);
        let (cell, value) = self.placement(node);
        self.grid.cells_mut()[cell] = value;
        self.blanks -= 1;
    }

    /// Takes back the last choice, and returns its node.
    fn take_back(&mut self) -> Option<u32> {
        let node = self.chosen.pop()?;
        for sibling in siblings(node).rev() {
            self.uncover(self.nodes[sibling as usize].item);
        }
        let (cell, _) = self.placement(node);
        self.grid.cells_mut()[cell] = 0;
        self.blanks += 1;
        Some(node)
    }

    /// The node to try next: the one after the last that was tried, or the first of a new item.
    fn next_node(&mut self) -> Option<u32> {
        let above = if self.is_refuted {
            self.take_back()?
        } else {
            let item = self.narrowest();
            self.cover(item);
            item
        };
        Some(self.nodes[above as usize].down)
    }
}

impl Method for Dlx {
    fn step(&mut self, ledger: &mut Ledger) {
        while ledger.proceed() {
            let Some(node) = self.next_node() else {
                return ledger.end(Stop::Exhausted);
            };
            let is_back_at_the_head = node == self.nodes[node as usize].item;
            if is_back_at_the_head {
                self.uncover(node);
                self.is_refuted = true;
                continue;
            }
            ledger.spend(1);
            self.choose(node);
            ledger.offer(self.blanks, |best| best.clone_from(&self.grid));
            // A run that counts solutions goes on from one as from a dead end.
            self.is_refuted = self.blanks == 0;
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
        let fresh = Dlx::new(board.clone());
        let mut ledger = Ledger::open(board.grid());
        let mut dlx = Dlx::new(board);
        dlx.step(&mut ledger);
        assert!(ledger.evaluations() > 0 && !ledger.is_solved());
        assert_eq!(dlx.nodes, fresh.nodes);
        assert_eq!(dlx.items, fresh.items);
        assert_eq!(dlx.grid, fresh.grid);
    }

    #[test]
    fn forced_cells_take_one_step_each() {
        let board = candidates("....12....14....");
        let mut ledger = Ledger::open(board.grid());
        Dlx::new(board).step(&mut ledger);
        assert!(ledger.is_solved() && ledger.iterations() == 12);
    }
}
