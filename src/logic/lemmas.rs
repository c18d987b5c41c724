//! What may be used within a supposition, once its singles have run out.
//!
//! Sudoku Explainer has a ladder of such means, and each rung adds 0.5 to a rating.
//!
//! | depth | it also uses |
//! |---|---|
//! | 0 | nothing but singles |
//! | 1 | locked candidates, pairs and X-wings |
//! | 2 | chains |
//! | 3 | forcing chains |
//! | 4 | dynamic forcing chains, of depth 0 |
//! | 5 and more | dynamic forcing chains, of depth 1 and more |

use super::graph::{Literal, Scope};
use super::trial::{Contradiction, Lemma, Links, Trial};

const FIRST_DYNAMIC_DEPTH: u32 = 4;

/// Follows `start` as far as the means of `depth` reach.
pub fn suppose(
    trial: &mut Trial<'_>,
    start: Literal,
    depth: u32,
    halted: &dyn Fn() -> bool,
) -> Result<(), Contradiction> {
    trial.suppose(start, Links::Dynamic)?;
    loop {
        let lemmas = simplest_lemmas(trial, depth, halted);
        if lemmas.is_empty() {
            return Ok(());
        }
        trial.accept(lemmas)?;
    }
}

/// All that the simplest means finds, among those that find anything.
fn simplest_lemmas(trial: &mut Trial<'_>, depth: u32, halted: &dyn Fn() -> bool) -> Vec<Lemma> {
    if depth == 0 || halted() {
        return Vec::new();
    }
    let mut lemmas = locked_candidates(trial);
    if lemmas.is_empty() {
        lemmas = pairs(trial);
    }
    if !lemmas.is_empty() || depth == 1 {
        return lemmas;
    }
    if let Some(inner_depth) = depth.checked_sub(FIRST_DYNAMIC_DEPTH) {
        return refuted(trial, "by a dynamic forcing chain", |trial, inner| {
            suppose(trial, inner, inner_depth, halted)
        });
    }
    let left = trial.left().to_vec();
    lemmas = refuted(trial, "by a chain", |trial, inner| {
        trial.suppose(inner, Links::Fixed(&left))
    });
    if !lemmas.is_empty() || depth == 2 {
        return lemmas;
    }
    refuted(trial, "by forcing chains", |trial, inner| {
        trial.suppose(inner, Links::FixedWithCases(&left))
    })
}

/// The open candidates that `follow` leads to a contradiction.
fn refuted(
    trial: &mut Trial<'_>,
    means: &'static str,
    follow: impl Fn(&mut Trial<'_>, Literal) -> Result<(), Contradiction>,
) -> Vec<Lemma> {
    let mark = trial.mark();
    let mut lemmas = Vec::new();
    for inner in trial.graph.literals().filter(|inner| inner.is_true()) {
        if !trial.is_open(inner) {
            continue;
        }
        if let Err(contradiction) = follow(trial, inner) {
            let proof = trial.proof(&contradiction.sides(), mark);
            lemmas.push(Lemma {
                conclusion: !inner,
                grounds: proof.grounds,
                nodes: proof.nodes,
                means,
            });
        }
        trial.undo(mark);
    }
    lemmas
}

/// The members of `constraint` that are still open, each as the claim that it is true.
fn open_members<'a>(
    trial: &'a Trial<'_>,
    constraint: usize,
) -> impl Iterator<Item = Literal> + Clone + 'a {
    let members = trial.graph.members[constraint].iter();
    let claims = members.map(|&member| Literal::new(member, true));
    claims.filter(|&claim| trial.is_open(claim))
}

/// Adds a lemma against each open member of `cover` that is in none of `bases`.
fn clear(
    trial: &Trial<'_>,
    cover: usize,
    bases: &[usize],
    means: &'static str,
    lemmas: &mut Vec<Lemma>,
) {
    let in_bases = || bases.iter().flat_map(|&base| &trial.graph.members[base]);
    for claim in open_members(trial, cover) {
        if in_bases().all(|&member| member != claim.candidate()) {
            let denials = in_bases().map(|&member| Literal::new(member, false));
            lemmas.push(Lemma {
                conclusion: !claim,
                grounds: denials.filter(|&denial| trial.holds(denial)).collect(),
                nodes: 0,
                means,
            });
        }
    }
}

/// Where all that is left of one constraint lies in another, the rest of that other is false.
fn locked_candidates(trial: &Trial<'_>) -> Vec<Lemma> {
    let constraints_of = |claim| trial.graph.links(claim, Scope::OneValue);
    let mut lemmas = Vec::new();
    for (base, &left) in trial.left().iter().enumerate() {
        if left < 2 {
            continue;
        }
        let mut members = open_members(trial, base);
        let Some(first) = members.next() else {
            continue;
        };
        for &cover in constraints_of(first) {
            let lies_in_cover = |member| constraints_of(member).contains(&cover);
            if trial.left()[cover] > left && members.clone().all(lies_in_cover) {
                clear(trial, cover, &[base], "by locked candidates", &mut lemmas);
            }
        }
    }
    lemmas
}

/// Naked pairs, hidden pairs and X-wings are one pattern, of two bases and two covers.
///
/// ```text
///             cover   cover      Each base has two members left, and one of them is true.
///   base        a       b        So each cover has its true member among these four,
///   base        c       d        and the rest of it is false.
/// ```
fn pairs(trial: &Trial<'_>) -> Vec<Lemma> {
    let constraints_of = |claim| trial.graph.links(claim, Scope::AllValues);
    let pair_of = |base: usize| {
        if trial.left()[base] != 2 {
            return None;
        }
        let mut members = open_members(trial, base);
        Some([members.next()?, members.next()?])
    };
    let pairs = Vec::from_iter((0..trial.left().len()).map(pair_of));
    let mut lemmas = Vec::new();
    let mut clear_covers = |bases: [usize; 2], [a, b]: [Literal; 2], [c, d]: [Literal; 2]| {
        let shared = |one, other| {
            let constraints = constraints_of(one).iter().copied();
            constraints.filter(move |constraint| constraints_of(other).contains(constraint))
        };
        let are_four = a != d && b != c && b != d;
        if are_four && shared(b, d).next().is_some() {
            for cover in shared(a, c).chain(shared(b, d)) {
                clear(trial, cover, &bases, "by a pair or an X-wing", &mut lemmas);
            }
        }
    };
    for (base, pair) in pairs.iter().enumerate() {
        let Some([a, b]) = *pair else {
            continue;
        };
        let covers = constraints_of(a).iter().filter(|&&cover| cover != base);
        let rivals = covers.flat_map(|&cover| open_members(trial, cover));
        for c in rivals.filter(|&c| c != a) {
            for &other_base in constraints_of(c).iter().filter(|&&other| other > base) {
                if let Some([first, second]) = pairs[other_base] {
                    let d = if first == c { second } else { first };
                    clear_covers([base, other_base], [a, b], [c, d]);
                }
            }
        }
    }
    lemmas
}
