//! Multi-point crossover.

use super::inherit::{inherit, inherit_batch};
use crate::board::Grid;
use crate::population::block::Block;
use crate::population::encoding::Encoding;
use crate::population::space::Space;
use crate::population::traits::Crossover;
use crate::population::vector_forms::{Context, Parents, VectorCrossover};
use crate::population::workspace::Workspace;
use crate::search::{Plugin, Rng, Slot, code};
use crate::simd::{LANES, Lanes, Vector, dispatch};

pub fn plugin() -> Plugin {
    let summary = "The parents are cut into several pieces, and the child takes them in turn.";
    Plugin::vector_crossover("multi-point", summary, |it: Settings| {
        it.cutting.into_fragments(it.fragments)
    })
    .sharing_params()
    .only_under(Encoding::MIXABLE)
}

choices! {
    pub enum Cuts {
        /// The cuts fall anywhere.
        Random = "random",
        /// The cuts make pieces of equal length.
        Symmetric = "symmetric",
    }
}

parameters! {
    /// What one-point and two-point crossover have too.
    pub struct Cutting {
        /// Where the parents are cut.
        cuts: Cuts = Cuts::Random, tune_choices();
    }
}

parameters! {
    struct Settings {
        /// The pieces that the parents are cut into. More pieces mix them more finely.
        fragments: usize = 4, 2..=1000, tune(2, 9);
        cutting: Cutting;
    }
}

impl Cutting {
    fn into_fragments(self, fragments: usize) -> MultiPoint {
        MultiPoint {
            fragments,
            symmetric: self.cuts == Cuts::Symmetric,
        }
    }
}

/// Describes a crossover with a fixed number of `fragments`. `plain` is its own plain form, for
/// random cuts. In all else it is a multi-point crossover.
pub fn with_fragments<C: Crossover + Copy + Sync + 'static>(
    name: &str,
    summary: &str,
    fragments: usize,
    plain: C,
) -> Plugin {
    let plain_form = move |cutting: Cutting| -> Box<dyn Crossover> {
        match cutting.cuts {
            Cuts::Random => Box::new(plain),
            Cuts::Symmetric => Box::new(cutting.into_fragments(fragments)),
        }
    };
    let vector_form = move |cutting: Cutting| -> Box<dyn VectorCrossover> {
        Box::new(cutting.into_fragments(fragments))
    };
    Plugin::new::<Cutting>(Slot::Crossover, name, summary, code(plain_form))
        .with_vector_form(vector_form)
        .sharing_params()
        .only_under(Encoding::MIXABLE)
}

/// The loci are cut into fragments, which the parents give in turn, the mother first.
#[derive(Clone, Copy, Debug)]
pub struct MultiPoint {
    /// One more than the cuts. There are never more than loci.
    pub fragments: usize,
    /// Whether the fragments are of one length, rather than cut at random.
    pub symmetric: bool,
}

impl Crossover for MultiPoint {
    fn cross(&mut self, mother: &Grid, father: &Grid, space: &Space, rng: &mut Rng) -> Grid {
        let loci = space.loci().len();
        // A cut at k falls just before locus k.
        let mut cuts: Vec<usize> = (1..loci).collect();
        rng.shuffle(&mut cuts);
        cuts.truncate(self.cuts(loci));

        let mut child = mother.clone();
        for (index, locus) in space.loci().enumerate() {
            let fragment = if self.symmetric {
                self.even_fragment(index, loci)
            } else {
                cuts.iter().filter(|&&cut| cut <= index).count()
            };
            if fragment % 2 == 1 {
                inherit(&mut child, father, locus);
            }
        }
        child
    }
}

impl MultiPoint {
    fn cuts(self, loci: usize) -> usize {
        self.fragments.min(loci).saturating_sub(1)
    }

    /// The fragment that a locus lies in, if all are of one length.
    fn even_fragment(self, locus: usize, loci: usize) -> usize {
        locus * (self.cuts(loci) + 1) / loci
    }

    /// The vector form.
    pub(crate) fn choose_parents(self, space: &Space, work: &mut Workspace) {
        let loci = space.loci.len();
        if !self.symmetric {
            return dispatch!(space.backend, cut_at_random(self.cuts(loci), work));
        }
        for (locus, from_father) in work.from_father.iter_mut().enumerate() {
            let is_fathers = self.even_fragment(locus, loci) % 2 == 1;
            *from_father = if is_fathers { Lanes::ALL } else { Lanes::NONE };
        }
    }
}

#[inline(always)]
fn cut_at_random<V: Vector>(cuts: usize, work: &mut Workspace) {
    let mut rng = work.rng.fork();
    // At first a mask marks the lanes that are cut before its locus.
    let masks = &mut work.from_father[..];
    masks.fill(Lanes::NONE);
    // Floyd's sampling gives distinct cuts with one draw each.
    for last in masks.len() - cuts..masks.len() {
        for lane in 0..LANES {
            let drawn = 1 + rng.below(last);
            let is_new = masks[drawn].0[lane] == 0;
            let cut = if is_new { drawn } else { last };
            masks[cut].0[lane] = 0xFF;
        }
    }
    // The parent changes at each cut.
    let mut is_fathers = V::splat(0);
    for mask in masks {
        is_fathers = is_fathers.xor(V::load(mask));
        *mask = is_fathers.lanes();
    }
}

impl VectorCrossover for MultiPoint {
    fn cross_batch(&mut self, parents: Parents<'_>, children: &mut Block, run: &mut Context<'_>) {
        self.choose_parents(run.space, run.work);
        run.work.share_cuts(run.space);
        inherit_batch(parents, children, run);
    }
}

#[cfg(test)]
mod tests {
    use super::MultiPoint;
    use crate::population::Encoding;
    use crate::population::testing::{assert_crosses_alike, children_of_ones_and_twos};

    #[test]
    fn symmetric_cuts_make_equal_fragments() {
        for (fragments, encoding, child) in [
            (4, Encoding::Cells, "1111222211112222"),
            (2, Encoding::Boxes, "1111111122222222"),
            (100, Encoding::Boxes, "1122112211221122"),
        ] {
            let settings = format!("crossover=multi-point cuts=symmetric fragments={fragments}");
            assert_eq!(children_of_ones_and_twos(&settings, encoding, 16)[9], child);
        }
    }

    #[test]
    fn random_cuts_are_distinct() {
        for child in children_of_ones_and_twos("crossover=multi-point", Encoding::Cells, 16) {
            let changes = child.matches("12").count() + child.matches("21").count();
            assert_eq!(changes, 3, "{child}");
        }
    }

    #[test]
    fn both_forms_agree() {
        assert_crosses_alike(
            MultiPoint {
                fragments: 4,
                symmetric: false,
            },
            "crossover=multi-point",
        );
        assert_crosses_alike(
            MultiPoint {
                fragments: 4,
                symmetric: true,
            },
            "crossover=multi-point cuts=symmetric",
        );
    }
}
