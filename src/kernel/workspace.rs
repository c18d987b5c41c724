use super::random::LaneRng;
use super::{Genes, Lanes, Rng};

/// What the kernels of one population share: random numbers and scratch space.
pub struct Workspace {
    pub rng: Rng,
    pub(super) dice: LaneRng,
    /// A crossover's choice of parent at each locus.
    pub(super) masks: Vec<Lanes>,
    /// Room for two copies of a unit.
    pub(super) slots: Vec<[Lanes; 2]>,
    /// Sets of values, 16 to an entry, for `redraw`.
    pub(super) held: Vec<[Lanes; 2]>,
    /// Whatever one call of a kernel needs a vector each of.
    pub(super) spare: Vec<Lanes>,
    halted: Box<dyn Fn() -> bool + Send + Sync>,
}

impl Workspace {
    /// Once `halted`, slow kernels leave their block half done: it must not be scored after that.
    pub fn new(
        genes: &Genes,
        seed: u64,
        halted: impl Fn() -> bool + Send + Sync + 'static,
    ) -> Self {
        let mut rng = Rng::new(seed);
        Self {
            dice: LaneRng::new(&mut rng),
            rng,
            masks: vec![Lanes::NONE; genes.loci.len()],
            slots: vec![[Lanes::NONE; 2]; genes.size()],
            held: Vec::new(),
            spare: Vec::new(),
            halted: Box::new(halted),
        }
    }

    /// Whether to give up at this gene of a long pass. Small boards never get as far as asking.
    #[inline(always)]
    pub(super) fn gives_up_at(&self, gene: usize) -> bool {
        gene % 256 == 255 && (self.halted)()
    }
}
