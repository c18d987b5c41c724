//! Which variable meets which factor, laid out in the order in which a sweep reads it.
//!
//! Places of one variable that share a row or a column share one *edge* to that factor. That keeps
//! the shortest loops out of the graph.
//!
//! ```text
//!   the 4 of a box     its edges                     its places
//!     4 . 4            0: row 1      2: column 3       r1c1: edges 0 and 1
//!     . . .            1: column 1   3: row 3          r1c3: edges 0 and 2
//!     . . 4                                            r3c3: edges 3 and 2
//! ```

use crate::board::Shape;
use crate::logic::ExactCover;

pub const MOST_PLACES: usize = Shape::MAX_SIZE;
/// A row, a column and a window for each place, and two diagonals.
pub const MOST_EDGES: usize = 3 * MOST_PLACES + 2;

/// How many entries a variable has in each list of the graph.
#[derive(Clone, Copy)]
pub struct Variable {
    pub places: u16,
    pub edges: u16,
    pub links: u16,
}

#[derive(Clone, Copy)]
pub struct Place {
    /// The factor of its cell.
    pub cell: u16,
    /// These two count from the first edge of its variable.
    pub row: u8,
    pub column: u8,
}

/// It says that a place lies in an extra unit. Both numbers count within their variable.
#[derive(Clone, Copy)]
pub struct Link {
    pub place: u16,
    pub edge: u16,
}

#[derive(Default)]
pub struct Graph {
    pub variables: Vec<Variable>,
    pub places: Vec<Place>,
    /// The number that each place has in the exact-cover table.
    pub placements: Vec<u32>,
    /// The factor of each edge. A factor has the number of its constraint.
    pub edges: Vec<u16>,
    pub links: Vec<Link>,
}

impl Graph {
    pub fn new(table: &ExactCover) -> Self {
        let mut graph = Self::default();
        let mut latest_edges = vec![usize::MAX; table.constraints()];
        for in_box in 3 * table.blanks..4 * table.blanks {
            graph.add_variable(table.members_of(in_box), table, &mut latest_edges);
        }
        graph
    }

    /// `latest_edges` has, for each factor, the last edge that was made to it.
    fn add_variable(&mut self, placements: &[u32], table: &ExactCover, latest_edges: &mut [usize]) {
        let first_edge = self.edges.len();
        let first_link = self.links.len();
        let mut edge_to = |factor: u16| {
            let edge = &mut latest_edges[usize::from(factor)];
            if !(first_edge..self.edges.len()).contains(edge) {
                *edge = self.edges.len();
                self.edges.push(factor);
            }
            *edge - first_edge
        };
        for &placement in placements {
            let [cell, row, column, _] = table.covers[placement as usize];
            self.places.push(Place {
                cell,
                row: edge_to(row) as u8,
                column: edge_to(column) as u8,
            });
        }
        // A cage need not hold a value, so its constraints are no factors. They come mixed with
        // those of the extra units, so a board with cages has neither.
        if !table.is_uniform() && !table.grid.rules().has_cages() {
            for (&placement, place) in placements.iter().zip(0..) {
                for &factor in table.extra_constraints_of(placement) {
                    let edge = edge_to(factor) as u16;
                    self.links.push(Link { place, edge });
                }
            }
        }
        self.placements.extend(placements);
        self.variables.push(Variable {
            places: placements.len() as u16,
            edges: (self.edges.len() - first_edge) as u16,
            links: (self.links.len() - first_link) as u16,
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::candidates;

    #[test]
    fn places_in_one_row_or_column_share_an_edge() {
        let graph = Graph::new(&ExactCover::new(candidates("................")));
        let edges_of = |place: &Place| [place.row, place.column];
        let of_first_variable = Vec::from_iter(graph.places[..4].iter().map(edges_of));
        assert_eq!(of_first_variable, [[0, 1], [0, 2], [3, 1], [3, 2]]);
        assert_eq!(graph.variables[0].edges, 4);
    }
}
