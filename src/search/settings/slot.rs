//! The places that plugins fill.

named_enum! {
    /// The place that a plugin fills. Its name is that of the parameter or flag that chooses one.
    #[derive(enumset::EnumSetType)]
    #[enumset(no_super_impls, no_ops)]
    pub(crate) enum Slot as "slot" {
        Init = "init",
        Fitness = "fitness",
        Selection = "selection",
        Crossover = "crossover",
        Mutator = "mutator",
        Survival = "survival",
        /// The move of a local search.
        Move = "move",
        /// The cooling schedule of annealing.
        Schedule = "schedule",
        Method = "method",
    }
}

impl Slot {
    /// The one that the parameter or flag `key` fills.
    pub fn of_key(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|slot| slot.name() == key)
    }

    /// The parameter that says how much of this step is done, if there is one.
    pub fn rate(self) -> Option<&'static str> {
        match self {
            Self::Selection => Some("parents"),
            Self::Crossover => Some("crossover-rate"),
            Self::Mutator => Some("mutation"),
            _ => None,
        }
    }
}

pub(crate) type Slots = enumset::EnumSet<Slot>;
