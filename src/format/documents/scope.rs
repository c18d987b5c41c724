//! What the objects around a grid state about it.

use super::node::{FUNCTION, Node, Value};
use crate::board::Shape;
use crate::format::cells::{Cell, Finding, Hints, Stated, decode};
use crate::format::entries::puzzle_name_rank;

#[derive(Clone)]
pub struct Scope<'h> {
    pub hints: &'h Hints,
    shape: Option<Shape>,
    pub side: Option<usize>,
    alphabet: Option<Vec<char>>,
    /// Cells are listed a column at a time, as R and pandas list them.
    pub by_columns: bool,
    /// Its key calls it a puzzle, so what cannot be read here is a fault and not just other data.
    pub is_named: bool,
}

impl<'h> Scope<'h> {
    pub fn new(hints: &'h Hints) -> Self {
        Self {
            hints,
            shape: None,
            side: None,
            alphabet: None,
            by_columns: false,
            is_named: false,
        }
    }

    /// The scope of `node` and its members.
    pub fn within(&self, node: &Node) -> Self {
        let mut scope = self.clone();
        if !node.key.is_empty()
            && crate::format::cells::numbered(&node.key).is_none_or(|(stem, _)| !stem.is_empty())
        {
            scope.is_named = puzzle_name_rank(&node.key).is_some();
        }
        if node.members().iter().all(|member| member.key.is_empty()) {
            return scope;
        }
        scope.shape = stated_box(node).or(self.shape);
        scope.side = node
            .get(&["size", "n", "side"])
            .and_then(Node::number)
            .or(self.side);
        if let Some(symbols) = node.get(&["symbols", "alphabet", "letters"]) {
            scope.alphabet = alphabet(symbols);
        }
        scope.by_columns ^= turns_the_grid(node);
        scope
    }

    pub fn stated(&self) -> Stated<'_> {
        Stated {
            shape: self.shape,
            alphabet: self.alphabet.as_deref(),
        }
    }

    pub fn decode(&self, cells: &[Cell]) -> Finding {
        if let Some(shape) = self.shape
            && self.hints.shape.is_none()
            && self.is_named
            && shape.area() != cells.len()
            && shape.size() != cells.len()
        {
            let count = cells.len();
            return Finding::fault(format!(
                "there are {count} cells, but {shape} boxes make a board of {}",
                shape.area()
            ));
        }
        let side = cells.len().isqrt();
        if !self.by_columns || side * side != cells.len() {
            return decode(cells, self.hints, self.stated());
        }
        tracing::info!("inferred from the syntax that the cells are listed a column at a time");
        let by_rows: Vec<Cell> = (0..cells.len())
            .map(|cell| cells[cell % side * side + cell / side])
            .collect();
        decode(&by_rows, self.hints, self.stated())
    }
}

/// `"box": [3, 2]`, `"box": "3x2"`, or a key for the height and one for the width.
fn stated_box(node: &Node) -> Option<Shape> {
    let mut rows = None;
    let mut columns = None;
    for member in node.members() {
        let key = member.key.replace(['_', '-', ' '], "");
        let Some(aspect) = key.strip_prefix("box").or(key.strip_prefix("block")) else {
            continue;
        };
        match aspect {
            "" | "size" | "shape" => match (member.text(), member.members()) {
                (Some(text), _) => return text.parse().ok(),
                (_, [first, second]) if first.key.is_empty() => {
                    rows = first.number();
                    columns = second.number();
                }
                _ => {
                    rows = member.get(&["rows", "height", "h"]).and_then(Node::number);
                    columns = member
                        .get(&["columns", "cols", "width", "w"])
                        .and_then(Node::number);
                }
            },
            "rows" | "height" | "h" => rows = member.number(),
            "columns" | "cols" | "width" | "w" => columns = member.number(),
            _ => {}
        }
    }
    Shape::new(rows?, columns?).ok()
}

fn alphabet(symbols: &Node) -> Option<Vec<char>> {
    let listed = || {
        let symbol = |member: &Node| match member.value {
            Value::Cell(cell) => cell.symbol(),
            _ => None,
        };
        symbols
            .members()
            .iter()
            .map(symbol)
            .collect::<Option<String>>()
    };
    Hints::alphabet(&symbols.text().map(str::to_owned).or_else(listed)?)
}

/// Whether `call` is a function of R that fills its matrix by columns, or that transposes one.
fn turns_the_grid(call: &Node) -> bool {
    fn function(node: &Node) -> Option<&str> {
        node.get(&[FUNCTION])?.text()
    }
    let takes_a_vector = call
        .members()
        .iter()
        .any(|member| function(member) == Some("c"));
    match function(call) {
        Some("matrix" | "array" | "structure") => {
            takes_a_vector && call.get(&["byrow"]).is_none_or(Node::is_off)
        }
        Some("cbind" | "data.frame" | "t") => true,
        _ => false,
    }
}
