//! Colouring: chains on one value. Where a unit has two places for it, they take opposite colours, and
//! a place that would rule itself out along such links is false.

use crate::logic::board::Board;
use crate::logic::graph::Scope;
use crate::logic::step::Finds;

pub fn find(board: &Board, finds: &mut Finds<'_>) {
    super::chains::search(board, Scope::OneValue, finds);
}
