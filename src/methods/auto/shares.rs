//! Which methods take part in the race on a board, and how they share the work.

use crate::board::Candidates;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Contender {
    Exact,
    Guided,
    Cover,
    Sat,
}

impl Contender {
    pub const ALL: [Self; 4] = [Self::Exact, Self::Guided, Self::Cover, Self::Sat];

    /// The estimated microseconds for each placement that it costs to set it up and get it going.
    pub fn set_up_cost(self) -> f64 {
        match self {
            Self::Exact => 0.05,
            Self::Guided => 1.0,
            Self::Cover => 0.5,
            Self::Sat => 2.0,
        }
    }
}

/// What a board is like, as far as the race cares.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Up to 9×9.
    Small,
    /// Up to 16×16.
    Medium,
    Large,
    /// A large board with so few givens that `cover` fills it before beliefs would settle.
    Sparse,
}

impl Kind {
    /// `board` has its singles placed.
    pub fn of(board: &Candidates) -> Self {
        match board.shape().size() {
            ..=9 => Self::Small,
            10..=16 => Self::Medium,
            _ if is_sparse(board) => Self::Sparse,
            _ => Self::Large,
        }
    }

    /// In a run that counts solutions, `sat` gets more after the first. It is the best at proving that
    /// there is no other.
    pub fn share(self, contender: Contender, has_a_solution: bool) -> f64 {
        // In the order of `Contender::ALL`.
        let shares = match (self, has_a_solution) {
            (Self::Small, _) => [0.5, 0.05, 0.0, 0.45],
            (Self::Medium, false) => [0.15, 0.35, 0.0, 0.5],
            (Self::Medium, true) => [0.1, 0.02, 0.0, 0.88],
            // If time runs out, `cover` leaves a far fuller grid than `guided` does.
            (Self::Large, false) => [0.0, 0.77, 0.03, 0.2],
            (Self::Large, true) => [0.0, 0.49, 0.02, 0.49],
            (Self::Sparse, _) => [0.0, 0.1, 0.7, 0.2],
        };
        shares[contender as usize]
    }
}

/// The bound is where `cover` and `guided` take the same time on generated boards.
fn is_sparse(board: &Candidates) -> bool {
    let mean_candidates = board.placements() as f64 / board.grid().blanks() as f64;
    let with_boxes = 4.5 + board.shape().size() as f64 / 5.0;
    let bound = if board.rules().has_stand_ins() {
        0.65 * with_boxes
    } else {
        with_boxes
    };
    mean_candidates > bound
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Generator, Presolve, Rule};

    #[test]
    fn only_a_large_board_with_few_givens_is_sparse() {
        let kind = |size, fill, rules: &[Rule]| {
            let generator = Generator::for_board(Some(size), None, rules).unwrap();
            let puzzle = generator.fill(fill).generate(1).unwrap();
            Kind::of(&Presolve::Singles.apply(puzzle.givens(), || false).unwrap())
        };
        assert_eq!(kind(16, 10.0, &[]), Kind::Medium);
        assert_eq!(kind(25, 25.0, &[]), Kind::Sparse);
        assert_eq!(kind(36, 40.0, &[]), Kind::Large);
        assert_eq!(kind(25, 40.0, &[Rule::Latin]), Kind::Sparse);
    }
}
