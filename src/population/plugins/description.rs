//! Describing an operator: its name, its summary, and how it is made from its parameters.

use crate::population::traits::{Crossover, Fitness, Init, Mutation, Selection, Survival};
use crate::population::vector_forms::{VectorCrossover, VectorInit, VectorMutation};
use crate::search::{Chosen, Parameters, Params, Plugin, Slot, code};

macro_rules! constructor {
    ($(#[$doc:meta])* $name:ident, $kind:ident, $slot:expr) => {
        $(#[$doc])*
        pub fn $name<P: Parameters, O: $kind + 'static>(
            name: &str,
            summary: &str,
            make: impl Fn(P) -> O + Send + Sync + 'static,
        ) -> Self {
            let plain_form = code(move |settings| Box::new(make(settings)) as Box<dyn $kind>);
            Self::new::<P>($slot, name, summary, plain_form)
        }
    };
}

/// The same for an operator that has a vector form too.
macro_rules! vector_constructor {
    ($name:ident, $plain:ident, $kind:ident, $vector_kind:ident) => {
        pub(crate) fn $name<P: Parameters + 'static, O: $kind + $vector_kind + 'static>(
            name: &str,
            summary: &str,
            make: fn(P) -> O,
        ) -> Self {
            Self::$plain(name, summary, make)
                .with_vector_form(move |settings| Box::new(make(settings)) as Box<dyn $vector_kind>)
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
    constructor! {
        /// A choice for `move`, in `hill` and `anneal`. It makes a neighbour of the grid.
        local_move, Mutation, Slot::Move
    }

    vector_constructor!(vector_init, init, Init, VectorInit);
    vector_constructor!(vector_crossover, crossover, Crossover, VectorCrossover);
    vector_constructor!(vector_mutation, mutation, Mutation, VectorMutation);

    pub(crate) fn with_vector_form<P: Parameters, V: 'static>(
        mut self,
        make: impl Fn(P) -> V + Send + Sync + 'static,
    ) -> Self {
        self.vector_form = Some(code(make));
        self
    }

    /// For a survival: how many offspring it is given, for a population of this size.
    pub(crate) fn with_brood<P: Parameters + 'static>(
        mut self,
        brood: fn(P, usize) -> usize,
    ) -> Self {
        let of_params =
            move |params: Params| -> Brood { Box::new(move |size| brood(P::read(&params), size)) };
        self.brood = Some(code(of_params));
        self
    }
}

type Brood = Box<dyn Fn(usize) -> usize>;

impl Chosen {
    /// The offspring that a survival chooses among, for a population of `size`.
    pub fn brood(&self, size: usize) -> usize {
        let brood = self.plugin().brood.as_ref();
        brood.map_or(size, |code| self.make::<Brood>(code)(size))
    }
}
