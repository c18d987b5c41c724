//! Short-term and long-term memory, both of a fixed size.

use std::collections::{HashMap, VecDeque};
use std::hash::{BuildHasherDefault, Hasher};

use super::settings::{Settings, TabuOn};
use crate::local::{ShortCycle, Walk};
use crate::search::Rng;

/// What memory says of a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Admission {
    Free,
    /// By short-term memory, which aspiration can overrule.
    Tabu,
    /// By long-term memory, which it cannot.
    Barred,
}

/// For keys that are hashes already.
#[derive(Default)]
pub(super) struct AsIs(u64);

impl Hasher for AsIs {
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes.try_into().map_or(0, u64::from_ne_bytes);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// The latest so many keys, first in, first out, and how often each is among them.
pub(super) struct Recent {
    span: usize,
    queue: VecDeque<u64>,
    pub(super) counts: HashMap<u64, usize, BuildHasherDefault<AsIs>>,
}

impl Recent {
    pub(super) fn new(span: usize) -> Self {
        // A map under half full cleans itself in place, and so never allocates again.
        let counts = HashMap::with_capacity_and_hasher(2 * span + 2, Default::default());
        Self {
            span,
            queue: VecDeque::with_capacity(span + 1),
            counts,
        }
    }

    pub(super) fn count(&self, key: u64) -> usize {
        self.counts.get(&key).copied().unwrap_or(0)
    }

    pub(super) fn push(&mut self, key: u64) {
        self.queue.push_back(key);
        *self.counts.entry(key).or_default() += 1;
        if self.queue.len() > self.span
            && let Some(oldest) = self.queue.pop_front()
        {
            let count = self.counts.remove(&oldest).unwrap_or(0);
            if count > 1 {
                self.counts.insert(oldest, count - 1);
            }
        }
    }
}

pub struct Memory {
    settings: Settings,
    short: Recent,
    long: Recent,
    /// With `value`: by gene and value, the iteration from which it may be taken again.
    banned_until: Vec<u64>,
    size: usize,
    now: u64,
}

/// A hash of a move.
fn move_key(cycle: ShortCycle) -> u64 {
    cycle
        .packed()
        .wrapping_mul(0x9E37_79B9_7F4A_7C15)
        .rotate_left(24)
}

impl Memory {
    pub(super) fn new(settings: &Settings, walk: &Walk) -> Self {
        let size = walk.space.size();
        let is_by_value = settings.tabu_on == TabuOn::Value;
        let bans = if is_by_value {
            walk.space.genes.len() * size
        } else {
            0
        };
        let mut long = Recent::new(settings.memory);
        long.push(walk.hash());
        Self {
            settings: settings.clone(),
            short: Recent::new(if is_by_value { 0 } else { settings.tenure }),
            long,
            banned_until: vec![0; bans],
            size,
            now: 0,
        }
    }

    fn slot(&self, gene: u16, value: u8) -> usize {
        usize::from(gene) * self.size + usize::from(value)
    }

    #[inline]
    pub fn admission(&self, walk: &Walk, cycle: ShortCycle) -> Admission {
        let state = || walk.hash_after(cycle.genes());
        if self.settings.memory > 0 && self.long.count(state()) >= self.settings.max_frequency {
            return Admission::Barred;
        }
        let is_tabu = match self.settings.tabu_on {
            TabuOn::State => self.short.count(state()) > 0,
            TabuOn::Move => self.short.count(move_key(cycle)) > 0,
            TabuOn::Value => {
                let is_banned = |taker, giver| {
                    let until = self.banned_until[self.slot(taker, walk.value(giver))];
                    (taker != giver) & (until > self.now)
                };
                let [first, second, third] = cycle.0;
                is_banned(first, second) | is_banned(second, third) | is_banned(third, first)
            }
        };
        if is_tabu {
            Admission::Tabu
        } else {
            Admission::Free
        }
    }

    /// Notes a move that is about to be made.
    pub fn remember(&mut self, walk: &Walk, cycle: ShortCycle, rng: &mut Rng) {
        self.now += 1;
        match self.settings.tabu_on {
            TabuOn::State => self.short.push(walk.hash()),
            TabuOn::Move => self.short.push(move_key(cycle)),
            TabuOn::Value => {
                for &gene in cycle.genes() {
                    let slot = self.slot(gene, walk.value(gene));
                    let tenure = self.settings.tenure + rng.below(self.settings.jitter + 1);
                    self.banned_until[slot] = self.now + tenure as u64;
                }
            }
        }
        if self.settings.memory > 0 {
            self.long.push(walk.hash_after(cycle.genes()));
        }
    }
}
