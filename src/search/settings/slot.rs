//! The places that plugins fill.

named_enum! {
    /// The place that a plugin fills. Its name is that of the parameter or flag that chooses one.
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

/// A set of slots, with a bit for each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Slots(u16);

impl Slots {
    pub fn only(slot: Slot) -> Self {
        Self(1 << slot as u16)
    }

    pub fn contains(self, slot: Slot) -> bool {
        self.0 & Self::only(slot).0 != 0
    }

    pub fn iter(self) -> impl Iterator<Item = Slot> {
        let all = Slot::ALL.iter().copied();
        all.filter(move |&slot| self.contains(slot))
    }

    pub fn keys(self) -> Vec<&'static str> {
        self.iter().map(Slot::name).collect()
    }
}

/// The union of several sets.
impl FromIterator<Self> for Slots {
    fn from_iter<I: IntoIterator<Item = Self>>(sets: I) -> Self {
        Self(sets.into_iter().fold(0, |union, set| union | set.0))
    }
}
