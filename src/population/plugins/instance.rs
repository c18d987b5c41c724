//! From a user's function that makes an operator, to that operator at work in one population.

use super::check::{check, leaves_candidates};
use crate::board::Grid;
use crate::error::Error;
use crate::population::individual::Individual;
use crate::population::ranking::Ranking;
use crate::population::space::Space;
use crate::population::traits::{Crossover, Fitness, Init, Mutation, Selection, Survival};
use crate::search::Rng;
use crate::search::{ChosenPlugins, Parameters, Params, Plugin, Slot, Slots};

/// What a plugin holds for an operator of the kind `T`.
pub type Maker<T> = Box<dyn Fn(&Params) -> Box<T> + Send + Sync>;

macro_rules! constructor {
    ($(#[$doc:meta])* $name:ident, $kind:ident, $slot:expr) => {
        $(#[$doc])*
        pub fn $name<P: Parameters, O: $kind + 'static>(
            name: &str,
            summary: &str,
            make: impl Fn(P) -> O + Send + Sync + 'static,
        ) -> Self {
            let maker: Maker<dyn $kind> = Box::new(move |params| Box::new(make(P::read(params))));
            Self::new::<P>($slot, name, summary, maker)
        }
    };
}

impl Plugin {
    constructor! {
        /// A choice for `init`, in `ga` and `ep`.
        init, Init, Slot::Init
    }
    constructor! {
        /// A choice for `fitness`, in `ga`, `ep`, `gpso`, `tabu`, `hill` and `anneal`.
        fitness, Fitness, Slot::Fitness
    }
    constructor! {
        /// A choice for `selection`, in `ga` and `ep`.
        selection, Selection, Slot::Selection
    }
    constructor! {
        /// A choice for `crossover`, in `ga`. It makes the share `crossover-rate` of the children.
        crossover, Crossover, Slot::Crossover
    }
    constructor! {
        /// A choice for `mutator`, in `ga`, `ep` and `gpso`. It gets the share `mutation` of the children.
        mutation, Mutation, Slot::Mutator
    }
    constructor! {
        /// A choice for `survival`, in `ga`. It is given as many offspring as parents.
        survival, Survival, Slot::Survival
    }
}

/// One operator of a plugin. It is made when it is first called.
pub struct Instance<T: ?Sized> {
    pub plugin: Plugin,
    params: Params,
    operator: Option<Box<T>>,
    /// It has made a grid with a value that presolve had ruled out.
    ignores_candidates: bool,
}

impl<T: ?Sized + 'static> Instance<T> {
    pub fn in_slot(slot: Slot, plugins: &ChosenPlugins) -> Option<Self> {
        let chosen = plugins.in_slot(slot)?;
        Some(Self {
            plugin: chosen.plugin.clone(),
            params: chosen.params.clone(),
            operator: None,
            ignores_candidates: false,
        })
    }

    /// Its next call makes the operator anew, so that nothing that it has gathered outlives a restart.
    pub fn restart(&mut self) {
        self.operator = None;
    }

    /// Whether [`watch`](Self::watch) can still find something new.
    #[inline]
    pub fn is_watched(&self, space: &Space) -> bool {
        space.is_restricted && !self.ignores_candidates
    }

    /// Notes whether it kept to the candidates when it made `after` from `before`, and perhaps a `mate`.
    #[inline]
    pub fn watch(&mut self, before: &Grid, mate: Option<&Grid>, after: &Grid, space: &Space) {
        if self.is_watched(space) {
            self.ignores_candidates = leaves_candidates(before, mate, after, space);
        }
    }

    /// Its slot, if it has not kept to the candidates.
    pub fn ignoring_candidates(&self) -> Slots {
        if self.ignores_candidates {
            Slots::only(self.plugin.slot)
        } else {
            Slots::default()
        }
    }

    /// `grid`, which it has returned, must be an individual.
    pub fn check(&self, grid: &Grid, space: &Space, may_have_blanks: bool) -> Result<(), Error> {
        check(grid, space, may_have_blanks)
            .map_err(|fault| self.returned(format!("a grid that {fault}")))
    }

    #[inline]
    pub fn call<R>(&mut self, work: impl FnOnce(&mut T) -> R) -> Result<R, Error> {
        self.plugin.guard(|| {
            let maker = || {
                self.plugin
                    .code::<Maker<T>>()
                    .expect("a slot has its kind of operator")
            };
            let operator = self.operator.get_or_insert_with(|| maker()(&self.params));
            work(operator)
        })
    }

    /// The error for a result that cannot be used: `what` is as in "NaN".
    pub fn returned(&self, what: impl std::fmt::Display) -> Error {
        self.plugin.fault(&format!("returned {what}"))
    }
}

impl Instance<dyn Selection> {
    pub fn select(
        &mut self,
        ranking: &Ranking,
        count: usize,
        rng: &mut Rng,
    ) -> Result<Vec<usize>, Error> {
        let pool = self.call(|selection| selection.select(ranking, count, rng))?;
        let size = ranking.fitness().len();
        if pool.len() != count {
            return Err(self.returned(format!("{} indices, not {count}", pool.len())));
        }
        if let Some(place) = pool.iter().find(|&&place| place >= size) {
            return Err(self.returned(format!("the index {place}, in a population of {size}")));
        }
        Ok(pool)
    }
}

impl Instance<dyn Survival> {
    pub fn survivors(
        &mut self,
        parents: &[Individual],
        offspring: &[Individual],
        space: &Space,
        rng: &mut Rng,
    ) -> Result<Vec<Individual>, Error> {
        let survivors = self.call(|survival| survival.survivors(parents, offspring, rng))?;
        if survivors.len() > parents.len() {
            let count = survivors.len();
            return Err(self.returned(format!("{count} survivors, for {} places", parents.len())));
        }
        for survivor in &survivors {
            self.check(&survivor.grid, space, !space.encoding().has_permutations())?;
            if survivor.fitness.is_nan() {
                return Err(self.returned("a fitness of NaN"));
            }
        }
        Ok(survivors)
    }
}
