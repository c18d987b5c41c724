//! What the objects around a grid state about it.

use itertools::Itertools;

use super::node::{FUNCTION, Node};
use crate::board::Shape;
use crate::format::cells::{Cell, Finding, Hints, Known, decode};
use crate::format::entries::puzzle_name_rank;

#[derive(Clone)]
pub struct Scope<'h> {
    known: Known<'h>,
    alphabet: Option<Vec<char>>,
    /// Cells are listed a column at a time, as R and pandas list them.
    pub by_columns: bool,
    /// Its key calls it a puzzle, so what cannot be read here is a fault and not just other data.
    pub is_named: bool,
}

impl<'h> Scope<'h> {
    pub fn new(hints: &'h Hints) -> Self {
        let known = Known::new(hints);
        Self {
            known,
            alphabet: None,
            by_columns: false,
            is_named: false,
        }
    }

    /// The scope of `node` and its members.
    pub fn within(&self, node: &Node) -> Self {
        let mut scope = self.clone();
        if !node.key.is_empty() && node.key.parse::<usize>().is_err() {
            scope.is_named = puzzle_name_rank(&node.key).is_some();
        }
        if node.keyed().next().is_none() {
            return scope;
        }
        let side = node.get(&["size", "n", "side"]).and_then(Node::number);
        scope.known.side = side.or(self.known.side);
        scope.known.shape = stated_box(node).or(self.known.shape);
        if let Some(symbols) = node.get(&["symbols", "alphabet", "letters"]) {
            let listed: Option<String> = symbols.members().iter().map(Node::label).collect();
            let all = symbols.label().or(listed);
            scope.alphabet = all.and_then(|all| Hints::alphabet(&all));
        }
        scope.by_columns ^= turns_the_grid(node);
        scope
    }

    pub fn known(&self) -> Known<'_> {
        let alphabet = self.alphabet.as_deref();
        Known {
            alphabet,
            ..self.known
        }
    }

    /// The fault of a grid of `count` cells, if the box that is stated for it makes another board.
    pub fn miscount(&self, count: usize) -> Option<Finding> {
        let is_binding = self.known.hints.shape.is_none() && self.is_named;
        let shape = self.known.shape.filter(|_| is_binding)?;
        let area = shape.area();
        let reason =
            || format!("there are {count} cells, but {shape} boxes make a board of {area}");
        (count != area && count != shape.size()).then(|| Finding::fault(reason()))
    }

    /// Reads a grid whose cells are all in one list.
    pub fn decode(&self, cells: &[Cell]) -> Finding {
        let side = cells.len().isqrt();
        if let Some(fault) = self.miscount(cells.len()) {
            return fault;
        }
        if self.by_columns && side * side == cells.len() {
            return decode(&turned(cells, side), self.known());
        }
        decode(cells, self.known())
    }
}

/// A square that was listed a column at a time, in row order.
pub fn turned(cells: &[Cell], side: usize) -> Vec<Cell> {
    tracing::info!("inferred from the syntax that the cells are listed a column at a time");
    let cell_at = |cell: usize| cells[cell % side * side + cell / side];
    (0..cells.len()).map(cell_at).collect()
}

/// `"box": [3, 2]`, `"box": "3x2"`, or a key for the height and one for the width.
fn stated_box(node: &Node) -> Option<Shape> {
    let mut sides = [None; 2];
    for member in node.keyed() {
        let key = member.key.replace(['_', '-', ' '], "");
        let Some(aspect) = key.strip_prefix("box").or(key.strip_prefix("block")) else {
            continue;
        };
        let is_whole = matches!(aspect, "" | "size" | "shape");
        if let Some(text) = member.text().filter(|_| is_whole) {
            return text.parse().ok();
        }
        let mut aspects = vec![(aspect, member)];
        for (node, by_order) in member.members().iter().zip(["rows", "cols"]) {
            let aspect = Some(&*node.key).filter(|key| !key.is_empty());
            aspects.extend(is_whole.then_some((aspect.unwrap_or(by_order), node)));
        }
        for (aspect, node) in aspects {
            match aspect {
                "rows" | "height" | "h" => sides[0] = node.number(),
                "columns" | "cols" | "width" | "w" => sides[1] = node.number(),
                _ => {}
            }
        }
    }
    Shape::new(sides[0]?, sides[1]?).ok()
}

/// Whether `call` is a function of R that fills its matrix by columns, or that transposes one.
fn turns_the_grid(call: &Node) -> bool {
    fn function(node: &Node) -> Option<&str> {
        node.get(&[FUNCTION])?.text()
    }
    let takes_a_vector = call.members().iter().map(function).contains(&Some("c"));
    match function(call) {
        Some("matrix" | "array" | "structure") => {
            takes_a_vector && call.get(&["byrow"]).is_none_or(Node::is_off)
        }
        Some("cbind" | "data.frame" | "t") => true,
        _ => false,
    }
}
