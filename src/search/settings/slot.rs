//! The places that plugins fill.

/// The place that a plugin fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    Init,
    Fitness,
    Selection,
    Crossover,
    Mutator,
    Survival,
    /// The move of a local search.
    Move,
    /// The cooling schedule of annealing.
    Schedule,
    Method,
}

impl Slot {
    const ALL: [Self; 9] = [
        Self::Init,
        Self::Fitness,
        Self::Selection,
        Self::Crossover,
        Self::Mutator,
        Self::Survival,
        Self::Move,
        Self::Schedule,
        Self::Method,
    ];

    /// The reverse of [`key`](Self::key).
    pub fn of_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|slot| slot.key() == key)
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

    /// The parameter or flag that chooses what fills it.
    pub fn key(self) -> &'static str {
        match self {
            Self::Init => "init",
            Self::Fitness => "fitness",
            Self::Selection => "selection",
            Self::Crossover => "crossover",
            Self::Mutator => "mutator",
            Self::Survival => "survival",
            Self::Move => "move",
            Self::Schedule => "schedule",
            Self::Method => "method",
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
        Slot::ALL
            .into_iter()
            .filter(move |&slot| self.contains(slot))
    }

    pub fn keys(self) -> Vec<&'static str> {
        self.iter().map(Slot::key).collect()
    }
}

/// The union of several sets.
impl FromIterator<Self> for Slots {
    fn from_iter<I: IntoIterator<Item = Self>>(sets: I) -> Self {
        Self(sets.into_iter().fold(0, |union, set| union | set.0))
    }
}
