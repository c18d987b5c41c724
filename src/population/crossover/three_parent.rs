//! The three-parent crossovers of the geometric particle swarm (Moraglio and Togelius, 2007).

use super::inherit::inherit;
use crate::board::Grid;
use crate::population::block::Block;
use crate::population::lane_rng::{LaneRng, Probability};
use crate::population::space::Space;
use crate::population::workspace::Workspace;
use crate::search::Rng;
use crate::simd::{Lanes, Vector, dispatch};

/// Crosses a particle's position with its own best and its neighbourhood's best. Each part of the
/// result comes from one of the three by their weights, which are not all 0.
#[derive(Clone, Copy, Debug)]
pub struct ThreeParent {
    /// The weight of the position.
    pub inertia: f64,
    /// The weight of the particle's own best.
    pub cognition: f64,
    /// The weight of its neighbourhood's best.
    pub sociality: f64,
}

impl ThreeParent {
    /// The mask crossover: each row or box comes whole from one parent.
    pub fn cross_units(self, parents: [&Grid; 3], space: &Space, rng: &mut Rng) -> Grid {
        let mut child = parents[0].clone();
        for locus in space.loci() {
            inherit(&mut child, parents[self.draw_parent(rng)], locus);
        }
        child
    }

    /// The sorting crossover: each cell comes from one parent, and the other two swap its value into
    /// that cell, so that all stay permutations. A unit that leaves the candidates stays as it was.
    pub fn cross_sorting(self, parents: [&Grid; 3], space: &Space, rng: &mut Rng) -> Grid {
        let mut child = parents[0].clone();
        let mut sorted = parents.map(Grid::clone);
        for locus in space.loci() {
            for &cell in locus {
                let value = sorted[self.draw_parent(rng)][cell];
                for parent in &mut sorted {
                    let holder = locus.iter().find(|&&other| parent[other] == value);
                    parent.swap(cell, *holder.unwrap_or(&cell));
                }
            }
            if locus
                .iter()
                .all(|&cell| space.allows(cell, sorted[0][cell]))
            {
                inherit(&mut child, &sorted[0], locus);
            }
        }
        child
    }

    fn draw_parent(self, rng: &mut Rng) -> usize {
        if rng.chance(self.probability_of_own_best()) {
            1
        } else if rng.chance(self.probability_of_guide_otherwise()) {
            2
        } else {
            0
        }
    }

    fn probability_of_own_best(self) -> f64 {
        self.cognition / (self.inertia + self.cognition + self.sociality)
    }

    /// Given that the own best was not drawn.
    fn probability_of_guide_otherwise(self) -> f64 {
        if self.sociality == 0.0 {
            return 0.0;
        }
        self.sociality / (self.inertia + self.sociality)
    }
}

choices! {
    /// What a parent is picked for: a whole row or box, or each cell.
    pub enum Granularity {
        /// Each whole row or box comes from one of the three parents.
        Rows = "rows",
        /// Each cell comes from one of the three parents, and swaps keep every value once in its
        /// unit.
        Sorting = "sorting",
    }
}

/// The other two parents of each particle of a block.
#[derive(Clone, Copy)]
pub struct Attractors<'a> {
    pub own_bests: &'a Block,
    /// The bests of their neighbourhoods.
    pub guides: &'a Block,
}

impl ThreeParent {
    /// The vector forms. The children replace `positions`. Unless `sources` is empty, it gets the
    /// number of the parent that each gene came from.
    pub(crate) fn cross_block(
        self,
        granularity: Granularity,
        positions: &mut Block,
        attractors: Attractors<'_>,
        sources: &mut [Lanes],
        space: &Space,
        work: &mut Workspace,
    ) {
        let weights = Weights {
            own_best: Probability::new(self.probability_of_own_best()),
            guide_otherwise: Probability::new(self.probability_of_guide_otherwise()),
        };
        let positions = &mut positions.genes[..];
        let own_bests = &attractors.own_bests.genes[..positions.len()];
        let guides = &attractors.guides.genes[..positions.len()];
        match granularity {
            Granularity::Rows => dispatch!(
                space.backend,
                weights.cross_units(positions, own_bests, guides, sources, space, work)
            ),
            Granularity::Sorting => dispatch!(
                space.backend,
                weights.cross_sorting(positions, own_bests, guides, sources, space, work)
            ),
        }
    }
}

#[derive(Clone, Copy)]
struct Weights {
    own_best: Probability,
    guide_otherwise: Probability,
}

/// The parent that each lane has drawn.
#[derive(Clone, Copy)]
struct Draw<V> {
    own_best: V,
    guide_otherwise: V,
}

impl<V: Vector> Draw<V> {
    /// 0 for the position, 1 for the own best and 2 for the guide.
    #[inline(always)]
    fn number(self) -> Lanes {
        self.own_best
            .select(V::splat(1), self.guide_otherwise.and(V::splat(2)))
            .lanes()
    }

    #[inline(always)]
    fn pick(self, position: &Lanes, own_best: &Lanes, guide: &Lanes) -> V {
        let otherwise = self
            .guide_otherwise
            .select(V::load(guide), V::load(position));
        self.own_best.select(V::load(own_best), otherwise)
    }
}

impl Weights {
    #[inline(always)]
    fn draw<V: Vector>(self, rng: &mut LaneRng) -> Draw<V> {
        Draw {
            own_best: rng.chance(self.own_best),
            guide_otherwise: rng.chance(self.guide_otherwise),
        }
    }

    #[inline(always)]
    fn cross_units<V: Vector>(
        self,
        positions: &mut [Lanes],
        own_bests: &[Lanes],
        guides: &[Lanes],
        sources: &mut [Lanes],
        space: &Space,
        work: &mut Workspace,
    ) {
        for locus in &space.loci {
            let draw = self.draw::<V>(&mut work.lane_rng);
            if let Some(sources) = sources.get_mut(locus.clone()) {
                sources.fill(draw.number());
            }
            for gene in locus.clone() {
                positions[gene] = draw
                    .pick(&positions[gene], &own_bests[gene], &guides[gene])
                    .lanes();
            }
        }
    }

    #[inline(always)]
    fn cross_sorting<V: Vector>(
        self,
        positions: &mut [Lanes],
        own_bests: &[Lanes],
        guides: &[Lanes],
        sources: &mut [Lanes],
        space: &Space,
        work: &mut Workspace,
    ) {
        work.spare.resize(3 * space.size(), Lanes::NONE);
        let (spare, _) = work.spare.as_chunks_mut::<3>();
        for locus in &space.loci {
            // For each cell of the unit, its value in each of the three parents.
            let cells = &mut spare[..locus.len()];
            for (cell, gene) in cells.iter_mut().zip(locus.clone()) {
                cell[0] = positions[gene];
                cell[1] = own_bests[gene];
                cell[2] = guides[gene];
            }
            let mut fits_candidates = V::splat(0xFF);
            for (index, gene) in locus.clone().enumerate() {
                let displaced = cells[index];
                let [position, own_best, guide] = &displaced;
                let draw = self.draw::<V>(&mut work.lane_rng);
                let value = draw.pick(position, own_best, guide);
                if let Some(source) = sources.get_mut(gene) {
                    *source = draw.number();
                }
                // In each parent, the later cell that holds the value gets the displaced one.
                for later in &mut cells[index + 1..] {
                    for (cell, displaced) in later.iter_mut().zip(&displaced) {
                        V::load(displaced).store_where(V::load(cell).eq(value), cell);
                    }
                }
                cells[index][0] = value.lanes();
                fits_candidates = fits_candidates.and(value.lookup(space.allows_table(gene)));
            }
            for ([value, ..], gene) in cells.iter().zip(locus.clone()) {
                V::load(value).store_where(fits_candidates, &mut positions[gene]);
                if let Some(source) = sources.get_mut(gene) {
                    *source = V::load(source).and(fits_candidates).lanes();
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::population::Encoding;
    use crate::population::testing::{Bed, assert_same_distribution};
    use crate::simd::LANES;
    use crate::testing::grid;

    const WEIGHTS: ThreeParent = ThreeParent {
        inertia: 0.2,
        cognition: 0.6,
        sociality: 0.2,
    };
    const ROWS: [&str; 3] = ["1234", "2341", "4321"];

    /// The first rows of many children of parents whose rows are [`ROWS`].
    fn first_rows(weights: ThreeParent, granularity: Granularity) -> Vec<String> {
        let mut bed = Bed::without_presolve(&grid(&".".repeat(16)), Encoding::Rows);
        let [positions, own_bests, guides] = ROWS.map(|row| bed.clones(&row.repeat(4)));
        let attractors = Attractors {
            own_bests: &own_bests,
            guides: &guides,
        };
        let mut rows = Vec::new();
        for _ in 0..160 {
            bed.block = positions.clone();
            weights.cross_block(
                granularity,
                &mut bed.block,
                attractors,
                &mut [],
                &bed.space,
                &mut bed.work,
            );
            rows.extend((0..LANES).map(|lane| bed.text(lane)[..4].to_owned()));
        }
        rows
    }

    #[test]
    fn whole_rows_come_from_each_parent_by_its_weight() {
        let rows = first_rows(WEIGHTS, Granularity::Rows);
        let tenths =
            ROWS.map(|row| (rows.iter().filter(|&other| other == row).count() + 512) / 1024);
        assert_eq!(tenths, [2, 6, 2]);
    }

    #[test]
    fn the_sorting_cross_yields_the_permutations_between_its_parents() {
        // 4321 is two swaps from 1234, and each is made or not.
        let weights = ThreeParent {
            cognition: 0.0,
            ..WEIGHTS
        };
        let between = BTreeSet::from_iter(first_rows(weights, Granularity::Sorting));
        assert!(between.iter().eq(["1234", "1324", "4231", "4321"]));
    }

    #[test]
    fn both_forms_agree() {
        let space = Space::new(&grid(&".".repeat(16)), Encoding::Rows).unwrap();
        let parents = ROWS.map(|row| grid(&row.repeat(4)));
        let mut rng = Rng::new(1);
        for granularity in [Granularity::Rows, Granularity::Sorting] {
            assert_same_distribution(first_rows(WEIGHTS, granularity), || {
                let child = match granularity {
                    Granularity::Rows => WEIGHTS.cross_units(parents.each_ref(), &space, &mut rng),
                    Granularity::Sorting => {
                        WEIGHTS.cross_sorting(parents.each_ref(), &space, &mut rng)
                    }
                };
                crate::format::line(&child)[..4].to_owned()
            });
        }
    }
}
