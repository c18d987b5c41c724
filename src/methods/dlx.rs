//! `dlx`: Knuth's Algorithm X, with dancing links.
//!
//! An *item* is a constraint that the givens leave open, and an *option* is a placement, with a node in
//! each of its items. The nodes of an option are adjacent, so they need no links from side to side.
//! On most boards every option has four, which start at a multiple of four: node n then has the
//! siblings `n ^ 1`, `n ^ 2` and `n ^ 3`.

use crate::board::{Grid, Rules};
use crate::logic::{ExactCover, Placement, Presolve};
use crate::search::{Approach, Config, Ledger, Method, MethodInfo, Preset, Problem, Sample, Stop};

pub static INFO: MethodInfo = MethodInfo::of::<Settings>(
    "dlx",
    "Exact cover by Algorithm X, with dancing links",
    Approach::Exact,
    "step",
    &[Preset::as_declared(
        "For exact search. It always branches where there are the fewest options.",
        Presolve::None,
    )],
);

parameters! {
    struct Settings {}
}

impl Config for Settings {
    fn evaluation(&self) -> &'static str {
        "an option tried"
    }

    fn check_rules(&self, rules: &Rules) -> Result<(), String> {
        ExactCover::check_rules(rules)
    }

    fn start(&self, problem: Problem, _: &mut Ledger) -> Box<dyn Method> {
        let table = ExactCover::new(problem.board);
        if table.is_uniform() {
            Box::new(Dlx::<true>::new(table))
        } else {
            Box::new(Dlx::<false>::new(table))
        }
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

/// Where the nodes of an option lie.
#[derive(Clone, Copy)]
struct Row {
    option: u32,
    first_node: u32,
    length: u32,
}

struct Dlx<const IN_FOURS: bool> {
    table: ExactCover,
    /// A head for each item, and then the options.
    nodes: Vec<Node>,
    /// For each node after the heads, unless they are in fours.
    rows: Vec<Row>,
    /// Each constraint, and then the root of their ring.
    items: Vec<Item>,
    /// The node of each option that is being tried.
    chosen: Vec<u32>,
    /// Whether the last of them has led nowhere.
    is_refuted: bool,
    grid: Grid,
}

impl<const IN_FOURS: bool> Dlx<IN_FOURS> {
    fn new(table: ExactCover) -> Self {
        let root = table.constraints() as u32;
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
            rows: Vec::new(),
            items: (0..=root).map(in_ring).collect(),
            chosen: Vec::with_capacity(table.solution_size),
            is_refuted: false,
            grid: table.grid.clone(),
            table,
        };
        let mut items = Vec::new();
        for option in 0..dlx.table.options() as u32 {
            items.clear();
            items.extend(dlx.table.constraints_of(option));
            let row = Row {
                option,
                first_node: dlx.nodes.len() as u32,
                length: items.len() as u32,
            };
            for &item in &items {
                dlx.append(item.into());
                dlx.rows.extend((!IN_FOURS).then_some(row));
            }
        }
        dlx
    }

    #[inline(always)]
    fn row_of(&self, node: u32) -> Row {
        let index = node - self.table.constraints() as u32;
        if IN_FOURS {
            Row {
                option: index / 4,
                first_node: node & !3,
                length: 4,
            }
        } else {
            self.rows[index as usize]
        }
    }

    /// The other nodes of the same option.
    #[inline(always)]
    fn siblings(&self, node: u32) -> impl DoubleEndedIterator<Item = u32> + use<IN_FOURS> {
        let Row {
            first_node, length, ..
        } = self.row_of(node);
        (1..length).map(move |offset| {
            if IN_FOURS {
                node ^ offset
            } else {
                first_node + (node - first_node + offset) % length
            }
        })
    }

    /// The options that a solution still needs. Without cages, those are the blank cells.
    fn options_missing(&self) -> u32 {
        (self.table.solution_size - self.chosen.len()) as u32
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
            for sibling in self.siblings(node) {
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
            for sibling in self.siblings(node).rev() {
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

    /// The placement of `node`, unless it belongs to a combination.
    fn placement(&self, node: u32) -> Option<Placement> {
        self.table
            .placements
            .get(self.row_of(node).option as usize)
            .copied()
    }

    fn choose(&mut self, node: u32) {
        for sibling in self.siblings(node) {
            self.cover(self.nodes[sibling as usize].item);
        }
        self.chosen.push(node);
        if let Some(Placement { cell, value }) = self.placement(node) {
            self.grid.cells_mut()[usize::from(cell)] = value;
        }
    }

    /// Takes back the last choice, and returns its node.
    fn take_back(&mut self) -> Option<u32> {
        let node = self.chosen.pop()?;
        for sibling in self.siblings(node).rev() {
            self.uncover(self.nodes[sibling as usize].item);
        }
        if let Some(Placement { cell, .. }) = self.placement(node) {
            self.grid.cells_mut()[usize::from(cell)] = 0;
        }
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

impl<const IN_FOURS: bool> Method for Dlx<IN_FOURS> {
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
            ledger.offer(self.options_missing(), |best| best.clone_from(&self.grid));
            // A run that counts solutions goes on from one as from a dead end.
            self.is_refuted = self.options_missing() == 0;
        }
    }

    fn sample(&self) -> Sample {
        Sample::of_one(self.options_missing(), &[])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::board::Candidates;
    use crate::testing::candidates;

    fn links_of(board: &Candidates) -> Dlx<true> {
        Dlx::new(ExactCover::new(board.clone()))
    }

    #[test]
    fn a_failed_search_leaves_every_link_as_it_was() {
        let board = candidates("4.3.......1..2..");
        let fresh = links_of(&board);
        let mut ledger = Ledger::open(board.grid());
        let mut dlx = links_of(&board);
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
        links_of(&board).step(&mut ledger);
        assert!(ledger.is_solved() && ledger.iterations() == 12);
    }
}
