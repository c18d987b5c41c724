//! Optimal crossover: the fullest clash-free grid that can be made of two partial grids.
//!
//! Neither parent clashes with itself, so the clashes form a bipartite graph. The child is a largest
//! set of nodes with no edge among them, and by König's theorem a maximum matching gives one.
//!
//! ```text
//!   mother           father          ═══ matched
//!   r1c1=1 ═════════ r1c1=2          r1c2=1 has no partner. From it, paths that alternate between
//!          ╲________ r1c2=1          unmatched and matched edges reach r1c1=1 and then r1c1=2.
//!   r4c4=3 ═════════ r4c4=4          The child trades what they reach: two values for one.
//! ```
//!
//! Of the largest sets, this is the one nearest the mother. The child takes from its father only
//! where he is fuller, so the population stays diverse. Each couple has another graph, so the vector form
//! goes a lane at a time.

use std::collections::VecDeque;

use crate::board::Grid;
use crate::population::block::Block;
use crate::population::partial::PartialGrid;
use crate::population::space::Space;
use crate::population::traits::Crossover;
use crate::population::vector_forms::{Context, Parents, VectorCrossover};
use crate::search::{Plugin, Rng, Score};

pub fn plugin() -> Plugin {
    let summary = "The child gets as many of both parents' values as fit without a clash. It needs the \
         encoding partial.";
    Plugin::vector_crossover("optimal", summary, |()| Optimal).only_under(&["partial"])
}

/// The largest clash-free subset of both parents' values. The child is never worse than either.
///
/// ```
/// use evodoku::operators::{Crossover, Encoding, Optimal, Space};
///
/// let space = Space::new(&"................".parse()?, Encoding::Partial)?;
/// let mother = "1..............3".parse()?;
/// let father = "21.............4".parse()?;
/// let child = Optimal.cross(&mother, &father, &space, &mut evodoku::Rng::new(1));
/// assert_eq!(child, "21.............3".parse()?);
/// # Ok::<(), evodoku::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Optimal;

impl Crossover for Optimal {
    fn cross(&mut self, mother: &Grid, father: &Grid, space: &Space, _: &mut Rng) -> Grid {
        let mother = PartialGrid::of_grid(mother, space);
        let father = PartialGrid::of_grid(father, space);
        child_of(mother, &father).to_grid()
    }
}

fn child_of<'a>(mother: PartialGrid<'a>, father: &PartialGrid<'a>) -> PartialGrid<'a> {
    let mut matching = Matching::by_cell(&mother, father);
    for gene in matching.unmatched_of_father() {
        matching.augment_from(gene);
    }
    let trade = matching.explore(matching.unmatched_of_father());

    let mut child = mother;
    for gene in (0..child.genes()).filter(|&gene| trade.reached_from[gene].is_some()) {
        if let Some(placement) = child.placement_at(gene) {
            child.evict(placement);
        }
    }
    for placement in trade.of_father {
        child.insert(placement);
    }
    child
}

/// Pairs of clashing values, one from each parent. A value goes by its gene.
struct Matching<'a> {
    mother: &'a PartialGrid<'a>,
    father: &'a PartialGrid<'a>,
    /// For each gene of the mother, the father's that it is matched with.
    partners_of_mother: Vec<Option<usize>>,
    partners_of_father: Vec<Option<usize>>,
}

/// What alternating paths reach.
struct Reached {
    /// The father's placements.
    of_father: Vec<u32>,
    /// For each gene of the mother, the father's that comes before it on a path.
    reached_from: Vec<Option<usize>>,
    /// A gene of the mother that has no partner. The search ends at the first.
    open_end: Option<usize>,
}

impl<'a> Matching<'a> {
    /// Two values of one cell clash, which matches nearly all at once.
    fn by_cell(mother: &'a PartialGrid<'a>, father: &'a PartialGrid<'a>) -> Self {
        let is_in_both =
            |gene| mother.placement_at(gene).is_some() && father.placement_at(gene).is_some();
        let partners: Vec<_> = (0..mother.genes())
            .map(|gene| is_in_both(gene).then_some(gene))
            .collect();
        Self {
            mother,
            father,
            partners_of_mother: partners.clone(),
            partners_of_father: partners,
        }
    }

    fn unmatched_of_father(&self) -> Vec<usize> {
        let has_value = |&gene: &usize| self.father.placement_at(gene).is_some();
        let has_no_partner = |&gene: &usize| self.partners_of_father[gene].is_none();
        (0..self.father.genes())
            .filter(has_value)
            .filter(has_no_partner)
            .collect()
    }

    /// Matches one more pair, if a path leads from the father's `start` to an unmatched gene.
    fn augment_from(&mut self, start: usize) {
        let reached = self.explore(vec![start]);
        let mut next = reached.open_end;
        while let Some(of_mother) = next
            && let Some(of_father) = reached.reached_from[of_mother]
        {
            self.partners_of_mother[of_mother] = Some(of_father);
            next = self.partners_of_father[of_father].replace(of_mother);
        }
    }

    /// A breadth-first search from some of the father's genes: to the mother by any clash, and back
    /// by the matching.
    fn explore(&self, starts: Vec<usize>) -> Reached {
        let mut reached = Reached {
            of_father: Vec::new(),
            reached_from: vec![None; self.mother.genes()],
            open_end: None,
        };
        let mut queue = VecDeque::from(starts);
        while let Some(of_father) = queue.pop_front()
            && let Some(placement) = self.father.placement_at(of_father)
        {
            reached.of_father.push(placement);
            for of_mother in self.clashes_of(placement) {
                if reached.reached_from[of_mother].is_some() {
                    continue;
                }
                reached.reached_from[of_mother] = Some(of_father);
                let Some(partner) = self.partners_of_mother[of_mother] else {
                    reached.open_end = Some(of_mother);
                    return reached;
                };
                queue.push_back(partner);
            }
        }
        reached
    }

    /// The genes of the mother that a placement of the father's clashes with.
    fn clashes_of(&self, placement: u32) -> impl Iterator<Item = usize> {
        let constraints = self.mother.constraints_of(placement);
        constraints
            .filter_map(|constraint| self.mother.owner(constraint))
            .map(|owner| self.mother.gene_of(owner))
    }
}

impl VectorCrossover for Optimal {
    fn cross_batch(&mut self, parents: Parents<'_>, children: &mut Block, run: &mut Context<'_>) {
        children.copy_genes(parents.mothers);
        for lane in run.batch.lanes() {
            if run.work.crossed.0[lane] != 0 && !run.work.is_halted() {
                let mother = PartialGrid::of(parents.mothers.genome(lane), run.space);
                let father = PartialGrid::of(parents.fathers.genome(lane), run.space);
                children.set(lane, child_of(mother, &father).genome(), Score::UNSCORED);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::Encoding;
    use crate::testing::grid;

    /// The fewest blanks of any clash-free child, by trying every choice for each of `cells`.
    fn fewest_blanks(child: &mut Grid, cells: &[usize], parents: [&Grid; 2]) -> usize {
        let Some((&cell, later_cells)) = cells.split_first() else {
            return child.blanks();
        };
        let mut fewest = usize::MAX;
        for value in [parents[0][cell], parents[1][cell], 0] {
            child.set(cell, value);
            if !child.clashing().contains(&true) {
                fewest = fewest.min(fewest_blanks(child, later_cells, parents));
            }
        }
        fewest
    }

    #[test]
    fn no_mix_of_the_parents_is_fuller() {
        let givens = grid("................");
        let space = Space::new(&givens, Encoding::Partial).unwrap();
        let cells: Vec<usize> = (0..8).collect();
        let mut rng = Rng::new(1);
        let mut gains = 0;
        for _ in 0..60 {
            let [mother, father] = [(); 2].map(|()| {
                let mut parent = PartialGrid::random(&space, &mut rng).to_grid();
                for cell in 0..16 {
                    if !cells.contains(&cell) || rng.chance(0.3) {
                        parent.set(cell, 0);
                    }
                }
                parent
            });
            let child = Optimal.cross(&mother, &father, &space, &mut rng);
            assert!(!child.clashing().contains(&true));
            assert!((0..16).all(|cell| [0, mother[cell], father[cell]].contains(&child[cell])));
            let fewest = fewest_blanks(&mut givens.clone(), &cells, [&mother, &father]);
            assert_eq!(child.blanks(), fewest);
            gains += usize::from(fewest < mother.blanks().min(father.blanks()));
        }
        assert!(gains > 5);
    }

    #[test]
    fn a_father_who_is_nowhere_fuller_changes_nothing() {
        let space = Space::new(&grid("................"), Encoding::Partial).unwrap();
        let mother = grid("1234341221434321");
        let father = grid("2143432112343412");
        let child = Optimal.cross(&mother, &father, &space, &mut Rng::new(1));
        assert_eq!(child, mother);
    }
}
