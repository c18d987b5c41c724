//! The ways to change a puzzle, and which of them a parent tries.
//!
//! Under a symmetry, the cells of an orbit come and go together. Without one, each orbit is one cell.

use super::goal::Goal;
use super::individual::{Individual, count_givens};
use super::trials::Trials;
use crate::board::Grid;
use crate::search::Rng;
use crate::tools::uniqueness::blank;

/// On a board with a longer side, looking through the solutions for an exchange takes too long.
pub const LARGEST_FOR_EXCHANGES: usize = 12;
/// A parent with too many givens tries to exchange this share of them.
const EXCHANGED_SHARE: f64 = 0.4;

/// One way to change a parent. It may give several children, or none.
#[derive(Clone, Copy)]
pub enum Mutation<'a> {
    /// The orbit goes. Each other orbit that makes the solution unique again gives a child.
    Exchange(&'a [usize]),
    /// The same, after a second orbit has gone and a random one has come.
    WideExchange(&'a [usize]),
    /// The orbit comes, with its values in the solution. That makes the puzzle easier.
    Add(&'a [usize]),
    /// The orbit goes, if the puzzle can spare it.
    Remove(&'a [usize]),
    /// The orbit comes, and those that it makes needless go.
    AddAndTrim(&'a [usize]),
    /// One or two givens take other values, so the pattern stays.
    Revalue,
}

/// The orbits that are given, or those that are not, in a random order.
pub fn orbits_of<'a>(
    goal: &'a Goal,
    givens: &Grid,
    are_given: bool,
    rng: &mut Rng,
) -> Vec<&'a [usize]> {
    let all = goal.orbits.iter().map(Vec::as_slice);
    let mut orbits = Vec::from_iter(all.filter(|orbit| (givens[orbit[0]] != 0) == are_given));
    rng.shuffle(&mut orbits);
    orbits
}

/// Up to `most` mutations for `parent`.
pub fn choose<'a>(
    parent: &Individual,
    goal: &'a Goal,
    most: usize,
    rng: &mut Rng,
) -> Vec<Mutation<'a>> {
    if goal.pattern.is_some() {
        return vec![Mutation::Revalue; most];
    }
    let given = orbits_of(goal, &parent.givens, true, rng).into_iter();
    let blank = orbits_of(goal, &parent.givens, false, rng).into_iter();
    let has_too_many_givens = goal
        .most_givens
        .is_some_and(|most| count_givens(&parent.givens) > most);

    let mut mutations = if goal.rules.shape().size() > LARGEST_FOR_EXCHANGES {
        match parent {
            Individual {
                is_too_hard: true, ..
            } => Vec::new(),
            Individual {
                has_spare_givens: true,
                ..
            } => given.map(Mutation::Remove).collect(),
            _ => blank.clone().map(Mutation::AddAndTrim).collect(),
        }
    } else if parent.broods > 0 {
        // The first brood has had the nearest neighbours, so later broods look further.
        given.map(Mutation::WideExchange).collect()
    } else if has_too_many_givens {
        least_useful(given.collect(), &parent.givens, goal)
            .map(Mutation::Exchange)
            .collect()
    } else {
        given.map(Mutation::Exchange).collect()
    };
    if parent.is_too_hard {
        mutations.extend(blank.map(Mutation::Add));
        rng.shuffle(&mut mutations);
    }
    mutations.truncate(most);
    mutations
}

/// The orbits whose loss brings back the fewest candidates. Others are the most likely to make up for them.
fn least_useful<'a>(
    mut orbits: Vec<&'a [usize]>,
    givens: &Grid,
    goal: &Goal,
) -> impl Iterator<Item = &'a [usize]> {
    orbits.sort_by_cached_key(|orbit| {
        let mut rest = givens.clone();
        blank(&mut rest, orbit);
        Trials::new(&rest, goal.simd).map(|board| board.candidates().len())
    });
    let count = (EXCHANGED_SHARE * orbits.len() as f64).ceil() as usize;
    orbits.into_iter().take(count)
}
