//! Redrawing a cell until its value collides with no other.

use crate::board::Grid;
use crate::population::block::Block;
use crate::population::lane_rng::Probability;
use crate::population::space::{BLANK, Gene, Space};
use crate::population::traits::Mutation;
use crate::population::value_sets::{StoredSet, ValueSet, nth_bit};
use crate::population::vector_forms::{Context, VectorMutation};
use crate::population::workspace::Workspace;
use crate::search::{Params, Plugin, Rng};
use crate::simd::{Lanes, Vector, dispatch};

pub fn plugin() -> Plugin {
    let summary =
        "It gives a cell a random value that clashes with nothing, or else leaves the cell blank.";
    let make = |params: Params| Redraw {
        rate: params.value_of("mutation"),
        tries: params.value_of("tries"),
    };
    Plugin::vector_mutation("redraw", summary, make)
        .sharing_params()
        .per_gene()
        .only_under(&["cells"])
}

/// Clears some free cells, and draws values for each until one collides with no other cell. A cell
/// that runs out of tries stays blank. It is for the encoding `cells`.
#[derive(Clone, Copy, Debug)]
pub struct Redraw {
    /// The probability for each cell.
    pub rate: f64,
    /// The most draws for one cell.
    pub tries: usize,
}

impl Mutation for Redraw {
    fn mutate(&mut self, grid: &mut Grid, space: &Space, rng: &mut Rng) {
        for &cell in space.free_cells() {
            if !rng.chance(self.rate) {
                continue;
            }
            grid.set(cell, 0);
            let candidates = space.candidates(cell);
            for _ in 0..self.tries {
                let value = *rng.choose(&candidates);
                if grid.repeats(cell, value) == 0 {
                    grid.set(cell, value);
                    break;
                }
            }
        }
    }
}

/// The vector form, with the number of tries that `work` has tables for.
///
/// A gene's peers are those after it, as they were, and those before it, as they have become. One
/// pass backwards gathers the first kind, and the pass forwards keeps up with the second.
/// Returns the lanes that have changed.
#[inline(always)]
pub fn redraw_block<V: Vector>(
    rate: f64,
    genes: &mut [Lanes],
    lanes: &Lanes,
    space: &Space,
    work: &mut Workspace,
) -> Lanes {
    // Each call is compiled for its own case.
    if space.has_plain_groups {
        redraw_genes::<V>(rate, genes, lanes, true, space, work)
    } else {
        redraw_genes::<V>(rate, genes, lanes, false, space, work)
    }
}

#[inline(always)]
fn redraw_genes<V: Vector>(
    rate: f64,
    genes: &mut [Lanes],
    lanes: &Lanes,
    are_plain: bool,
    space: &Space,
    work: &mut Workspace,
) -> Lanes {
    let lanes = V::load(lanes);
    let rate = Probability::new(rate);
    let pieces = space.pieces;
    work.value_sets.clear();
    work.value_sets.resize(
        (space.units.len() + space.genes.len()) * pieces,
        [Lanes::NONE; 2],
    );
    let (by_unit, taken_later) = work.value_sets.split_at_mut(space.units.len() * pieces);
    let mut held = HeldValues {
        by_unit,
        pieces,
        are_plain,
    };

    for (index, gene) in space.genes.iter().enumerate().rev() {
        for piece in 0..pieces {
            let ruled_out = ValueSet::<V>::everywhere(!gene.open.bits(), piece);
            taken_later[index * pieces + piece] = held.near(gene, piece, ruled_out).stored();
            held.add(gene, piece, V::load(&genes[index]));
        }
    }

    held.by_unit.fill([Lanes::NONE; 2]);
    let mut differences = V::splat(0);
    let mut fitting = [[V::splat(0); 2]; 8];
    for (index, gene) in space.genes.iter().enumerate() {
        let mutates = work.lane_rng.chance::<V>(rate).and(lanes);
        let mut count = V::splat(0);
        for (piece, fitting) in fitting[..pieces].iter_mut().enumerate() {
            let later = ValueSet::<V>::load(&taken_later[index * pieces + piece]);
            let taken = held.near(gene, piece, later);
            *fitting = [taken.low.not(), taken.high.not()];
            count = count
                .add(fitting[0].count_ones())
                .add(fitting[1].count_ones());
        }
        let drawn = nth_bit(fitting[..pieces].as_flattened(), work.lane_rng.below(count));
        let failed = work
            .tries
            .all_fail(gene.allowed.len(), count, &mut work.lane_rng);
        let drawn_or_blank = drawn.or(failed.and(V::splat(BLANK)));
        let old = V::load(&genes[index]);
        let value = mutates.select(drawn_or_blank, old);
        differences = differences.or(value.xor(old));
        genes[index] = value.lanes();
        for piece in 0..pieces {
            held.add(gene, piece, value);
        }
    }
    differences.is(0).not().lanes()
}

/// For each unit, the values of the genes that a pass has been through.
struct HeldValues<'a> {
    by_unit: &'a mut [StoredSet],
    pieces: usize,
    /// Whether each gene has just its three units.
    are_plain: bool,
}

impl HeldValues<'_> {
    /// `values`, with those that the units of `gene` hold.
    #[inline(always)]
    fn near<V: Vector>(&self, gene: &Gene, piece: usize, mut values: ValueSet<V>) -> ValueSet<V> {
        let units = gene.units;
        for &unit in gene.groups_or(&units, self.are_plain) {
            values = values.union(ValueSet::load(&self.by_unit[unit * self.pieces + piece]));
        }
        values
    }

    #[inline(always)]
    fn add<V: Vector>(&mut self, gene: &Gene, piece: usize, value: V) {
        let added = ValueSet::only(value, piece);
        let units = gene.units;
        for &unit in gene.groups_or(&units, self.are_plain) {
            let held = &mut self.by_unit[unit * self.pieces + piece];
            *held = added.union(ValueSet::load(held)).stored();
        }
    }
}

impl VectorMutation for Redraw {
    fn mutate_batch(&mut self, block: &mut Block, lanes: &Lanes, run: &mut Context<'_>) {
        let Context { space, work, .. } = run;
        work.mutated = dispatch!(
            space.backend,
            redraw_block(self.rate, &mut block.genes, lanes, space, work)
        );
    }

    fn take_rate(&mut self, rate: f64) -> f64 {
        self.rate = rate;
        1.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::population::Encoding;
    use crate::population::testing::Bed;
    use crate::simd::LANES;
    use crate::testing::grid;

    #[test]
    fn two_tries_miss_one_value_in_four_nine_times_in_sixteen() {
        let mut bed =
            Bed::without_presolve(&grid(".234341221434321"), Encoding::Cells).with_tries(2);
        let mut blanks = 0;
        for _ in 0..250 {
            bed.mutate(Redraw {
                rate: 1.0,
                tries: 2,
            });
            let values: Vec<u8> = (0..LANES).map(|lane| bed.grid(lane)[0]).collect();
            assert!(values.iter().all(|&value| value <= 1));
            blanks += values.iter().filter(|&&value| value == 0).count();
        }
        assert!((8800..9200).contains(&blanks), "{blanks}");
    }

    #[test]
    fn both_forms_agree() {
        let bed = Bed::without_presolve(&grid("..34..12.1.34321"), Encoding::Cells).with_tries(2);
        let redraw = Redraw {
            rate: 0.6,
            tries: 2,
        };
        bed.assert_mutates_alike("1134241221134321", redraw);
    }
}
