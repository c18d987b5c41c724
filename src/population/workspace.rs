//! What the vector forms of one population share: random numbers and scratch space.

use super::lane_rng::LaneRng;
use super::siblings::Siblings;
use super::space::Space;
use super::tries::Tries;
use super::value_sets::StoredSet;
use crate::search::Rng;
use crate::simd::{Lanes, dispatch};

pub struct Workspace {
    pub rng: Rng,
    pub lane_rng: LaneRng,
    pub tries: Tries,
    /// A crossover's choice at each locus: the mask of children that take it from the father.
    pub from_father: Vec<Lanes>,
    /// The lanes that the latest crossover worked on.
    pub crossed: Lanes,
    /// The lanes that the latest mutation worked on. One that draws for each gene leaves only those that changed.
    pub mutated: Lanes,
    /// Whether `from_father` says where each of its children came from.
    pub is_traced: bool,
    pub siblings: Siblings,
    /// Two vectors for each cell of a unit.
    pub per_cell: Vec<[Lanes; 2]>,
    pub value_sets: Vec<StoredSet>,
    /// Whatever else one call needs a vector each of.
    pub spare: Vec<Lanes>,
    halted: Box<dyn Fn() -> bool + Send + Sync>,
}

impl Workspace {
    /// `tries` is the number of draws that a checked operator makes for one cell. Once `halted`, slow
    /// operators leave their block half done: it must not be scored after that.
    pub fn new(
        space: &Space,
        seed: u64,
        tries: usize,
        halted: impl Fn() -> bool + Send + Sync + 'static,
    ) -> Self {
        let mut rng = Rng::new(seed);
        Self {
            lane_rng: LaneRng::new(&mut rng),
            rng,
            tries: Tries::new(space.size(), tries),
            crossed: Lanes::NONE,
            mutated: Lanes::NONE,
            is_traced: false,
            siblings: Siblings::default(),
            from_father: vec![Lanes::NONE; space.loci.len()],
            per_cell: vec![[Lanes::NONE; 2]; space.size()],
            value_sets: Vec::new(),
            spare: Vec::new(),
            halted: Box::new(halted),
        }
    }

    /// Each of `lanes`, kept with `probability`.
    #[inline]
    pub fn some_of(&mut self, lanes: &Lanes, probability: f64, space: &Space) -> Lanes {
        let rng = &mut self.lane_rng;
        dispatch!(space.backend, rng.some_of(lanes, probability))
    }

    /// Draws which of `lanes` are crossed. Two siblings are both crossed, or neither is.
    #[inline]
    pub fn draw_crossed(&mut self, lanes: &Lanes, rate: f64, space: &Space) {
        self.crossed = self.some_of(lanes, rate, space);
        self.siblings
            .share(std::slice::from_mut(&mut self.crossed), space);
    }

    /// Gives each second child the choices in `from_father` that the first has.
    #[inline]
    pub fn share_cuts(&mut self, space: &Space) {
        self.siblings.share(&mut self.from_father, space);
    }

    /// Whether time is up, or the run has been stopped.
    pub fn is_halted(&self) -> bool {
        (self.halted)()
    }

    /// Whether to give up at this step of a long pass. It asks at every 256th, so small boards never do.
    #[inline(always)]
    pub fn gives_up_at(&self, step: usize) -> bool {
        step % 256 == 255 && (self.halted)()
    }
}
