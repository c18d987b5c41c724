//! The step that all two-parent crossovers share: copying the chosen loci.

use crate::board::Grid;
use crate::population::block::Block;
use crate::population::space::Space;
use crate::population::vector_forms::{Context, Parents};
use crate::simd::{Lanes, Vector, dispatch};

/// Gives `child` the father's values in `cells`.
#[inline]
pub fn inherit(child: &mut Grid, father: &Grid, cells: &[usize]) {
    for &cell in cells {
        child.set(cell, father[cell]);
    }
}

/// The same for a batch. A crossover has filled `work.from_father` with a mask for each locus.
#[inline]
pub fn inherit_batch(parents: Parents<'_>, children: &mut Block, run: &mut Context<'_>) {
    let Context { space, work, .. } = run;
    work.is_traced = true;
    let genes = &mut children.genes;
    dispatch!(
        space.backend,
        inherit_block(genes, parents, &work.from_father, &work.crossed, space)
    );
}

/// Outside `lanes`, a child is a copy of its mother.
#[inline(always)]
fn inherit_block<V: Vector>(
    children: &mut [Lanes],
    parents: Parents<'_>,
    from_father: &[Lanes],
    lanes: &Lanes,
    space: &Space,
) {
    let lanes = V::load(lanes);
    let mothers = &parents.mothers.genes[..children.len()];
    let fathers = &parents.fathers.genes[..children.len()];
    let each_locus_is_one_gene = space.loci.len() == children.len();
    if each_locus_is_one_gene {
        let from_father = &from_father[..children.len()];
        for gene in 0..children.len() {
            let takes_fathers = V::load(&from_father[gene]).and(lanes);
            children[gene] = takes_fathers
                .select(V::load(&fathers[gene]), V::load(&mothers[gene]))
                .lanes();
        }
        return;
    }
    for (locus, mask) in space.loci.iter().zip(from_father) {
        let takes_fathers = V::load(mask).and(lanes);
        for gene in locus.clone() {
            children[gene] = takes_fathers
                .select(V::load(&fathers[gene]), V::load(&mothers[gene]))
                .lanes();
        }
    }
}
